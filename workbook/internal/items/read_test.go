package items

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
)

// sheetOf returns a sheet of text cells, between "|".
func sheetOf(name, text string) cells.Sheet {
	return cells.Sheet{Name: name, Scan: func(visit func(*cells.Row) bool) (cells.Whole, error) {
		for y, line := range strings.Split(text, "\n") {
			row := cells.Row{Index: y}
			for x, cell := range strings.Split(line, "|") {
				if cell != "" {
					row.Cells = append(row.Cells, cells.Cell{Kind: cells.Text, Text: cell, Column: int32(x)})
				}
			}
			if !visit(&row) {
				break
			}
		}
		return cells.Whole{}, nil
	}}
}

// itemsOf returns an item sheet with one item for each supplier's name.
func itemsOf(suppliers ...string) cells.Sheet {
	text := "Item|Supplier|Demand|Unit cost|Holding rate"
	for i, name := range suppliers {
		text += fmt.Sprintf("\n%c|%s|1200|10|20%%", 'A'+i, name)
	}
	return sheetOf("Items", text)
}

func read(t *testing.T, set []string, sheets ...cells.Sheet) *Result {
	t.Helper()
	overrides, err := NewOverrides(set, nil, nil)
	if err != nil {
		t.Fatal(err)
	}
	result, err := Read(t.Context(), File{Sheets: sheets}, overrides)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func TestOneSupplierUnderThreeNames(t *testing.T) {
	for _, headers := range []string{"Supplier code|Supplier name", "Code|Supplier", "Supplier|Name"} {
		r := read(t, nil, itemsOf("Acme Ltd", "S01", "Acme  Ltd"),
			sheetOf("Suppliers", headers+"|Order cost\nS01|Acme Ltd|50"),
			sheetOf("What-if", "Name|Items|Input|Change by\nname|Acme Ltd|Unit cost|10%\ncode|s01|Unit cost|10%"))
		if len(r.Problems) > 0 || len(r.Scenarios) != 2 {
			t.Fatalf("%s: %v, %v", headers, r.Problems, r.Scenarios)
		}
		for _, row := range r.Rows {
			if row.SuppliedBy != r.Rows[0].SuppliedBy || row.Supplier != row.SuppliedBy.Name || row.OrderCost != 50 {
				t.Errorf("%s: %s has the supplier %q and the Order cost %v", headers, row.Name, row.Supplier, row.OrderCost)
			}
		}
		for _, s := range r.Scenarios {
			if got := s.Changes[0].Rows; !slices.Equal(got, []int{0, 1, 2}) {
				t.Errorf("%s: the what-if %s moves the rows %v", headers, s.Name, got)
			}
		}
	}
}

func TestASuppliersName(t *testing.T) {
	for want, typed := range map[string][]string{"S01": {"S01", "S01"}, "Acme Ltd": {"S01", "ACME LTD"}, "bolt co": {"bolt co", "Bolt Co"}} {
		r := read(t, []string{"Order cost=9"}, itemsOf(typed...), sheetOf("Suppliers", "Supplier code|Supplier name|Order cost\nS01|Acme Ltd|50"))
		for _, row := range r.Rows {
			if row.Supplier != want || row.SuppliedBy.Name != want {
				t.Errorf("%q: got %q, want %q", typed, row.Supplier, want)
			}
		}
	}
}

func TestDefaultsComeFromSupplierThenFlagThenSettings(t *testing.T) {
	r := read(t, []string{"Order cost=20"}, itemsOf("Acme", ""),
		sheetOf("Suppliers", "Supplier|Order cost\nacme|10"), sheetOf("Settings", "Order cost|30\nLead time|7"))
	acme, none := &r.Rows[0], &r.Rows[1]
	if acme.OrderCost != 10 || none.OrderCost != 20 || acme.LeadDays != 7 || none.SuppliedBy != nil {
		t.Errorf("got %+v", r.Rows)
	}
	if got := acme.Source.Place(acme, templates.OrderCost).String(); got != "Suppliers!B2" {
		t.Errorf("the Order cost is said to stand in %s", got)
	}
}

func TestANumberThatACommaSplitsInACSVFileOfSettingsGetsANote(t *testing.T) {
	const list, note = "Item,Demand,Holding cost\nA,1200,2\n", "beside it is not used"
	for _, settings := range []string{
		"Order cost,1,200\n", "Order cost,$1,200.50\n", "Setting,Value,Note\nOrder cost,1,200,per order\n", "Lead time,1,5 weeks\n",
		"Holding rate,0,2250\n", "Order cost,1,200,Lead time,7\n", "Lead time,Order cost\n7,1,200\n",
	} {
		if _, problems := readWith(t, list, "settings.csv", settings); !strings.Contains(problems, note) {
			t.Errorf("%q: %s", settings, problems)
		}
	}
	for _, settings := range []string{
		"Order cost,1200,EUR\n", "Order cost,\"1,200.00\",5\n", "Order cost,1200.00,900.00\n", "Order cost,Lead time\n1200,7\n",
	} {
		if rows, problems := readWith(t, list, "settings.csv", settings); rows[0].OrderCost != 1200 || strings.Contains(problems, note) {
			t.Errorf("%q: the Order cost is %v: %s", settings, rows[0].OrderCost, problems)
		}
	}
	held := read(t, nil, sheetOf("Items", "Item|Demand|Holding cost\nA|1200|2"), sheetOf("settings.csv", "Order cost|1|200"))
	wantAll(t, fmt.Sprint(held.Problems), `settings.csv!B1: Order cost is read as 1, and the "200" `+note)
}
