package classify

import (
	"slices"
	"strings"
	"testing"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// sheetOf returns a sheet of text cells, with "|" between cells and ";" between rows.
func sheetOf(name, text string) cells.Sheet {
	return cells.Sheet{Name: name, Scan: func(visit func(*cells.Row) bool) (cells.Whole, error) {
		for y, line := range strings.Split(text, ";") {
			row := cells.Row{Index: y}
			for x, cell := range strings.Split(line, "|") {
				if cell = cells.Trim(cell); cell != "" {
					row.Cells = append(row.Cells, cells.Cell{Kind: cells.Text, Text: cell, Column: int32(x)})
				}
			}
			if len(row.Cells) > 0 && !visit(&row) {
				break
			}
		}
		return cells.Whole{}, nil
	}}
}

// verdictOn returns the verdict on a sheet that stands beside a list of items.
func verdictOn(t *testing.T, name, text string, told ...Told) Verdict {
	t.Helper()
	all, err := Open([]cells.Sheet{sheetOf(name, text), sheetOf("The list", "Item|Demand|Order cost|Holding cost;A|1|2|3;B|1|2|3")}, "", told)
	if err != nil {
		t.Fatal(err)
	}
	all.Classify(table.NewVocabulary(header.Items, nil))
	all.SettleLists(0, nil)
	return all.All[0].Verdict
}

const (
	dated  = "Item|Date|Quantity;A|2026-01-05|3;A|2026-02-05|4"
	due    = "Item|Quantity|Due date;A|3|2027-01-05"
	months = "Item|Jan 2026|Feb 2026|Mar 2026;A|1|2|3"
)

func TestVerdicts(t *testing.T) {
	for want, sheets := range map[Kind][][2]string{
		Sales: {
			{"Sales Copenhagen", dated}, {"salesdata", dated}, {"Monatsabsatz", dated}, {"Sales Plano", dated}, {"POS sales", dated},
			{"Log", "Item|Date|Type|Qty;A|2026-01-05|In|3;A|2026-01-06|Out|1"}, {"Sales", "Date|A|B;2026-01-05|1|2"},
			{"Orders", "Item|Customer|Status|Units sold|Due;A|C|closed|1|2026-01-05;A|C|closed|1|2026-02-05"},
		},
		OpenOrders: {{"Open orders Aarhus", due}, {"POs", due}, {"Data", "Item|Vendor|Quantity|Due date;A|S|3|2027-01-05"}},
		More:       {{"Stock Oldham", "Item|Qty;A|3"}, {"Costa Rica", months}, {"Anything", "SKU|Lead time;A|3"}},
		Items:      {{"South", "Item|Demand|Order cost|Holding cost;C|1|2|3"}},
		Settings:   {{"Mine", "Order cost|5;Lead time|3"}},
		Suppliers:  {{"Vendor list", "Vendor|Terms;S|Net 30"}},
		Ignore: {
			{"Open sales", dated}, {"Sales plan 2027", dated}, {"Purchases", "Item|Invoice date|Units sold;A|2026-01-05|3;A|2026-02-05|4"}, {"Sausages", dated},
			{"Stockholm", "Item|Qty;A|3"}, {"Old stock", "Item|On hand;A|3"}, {"Revenue", months}, {"Orders", due}, {"Sales", "Date|Revenue|Profit;2026-01-05|1|2"},
			{"Forecast", "Item|Month|Demand|Unit cost;A|2027-01|3|5;A|2027-02|4|5"}, {"Notes", "Some words"}, {"Empty", ""},
		},
	} {
		for _, s := range sheets {
			if got := verdictOn(t, s[0], s[1]); got.Kind != want || got.Reason == "" {
				t.Errorf("%q: got %+v, want %s", s, got, want)
			}
		}
	}
}

func TestWhatIsToldOverrules(t *testing.T) {
	for kind, text := range map[Kind]string{Sales: dated, OpenOrders: due, More: months, Items: "Item|Unit cost;C|5", Ignore: "Order cost|5;Lead time|3"} {
		if got := verdictOn(t, "Old budget", text, Told{"OLD BUDGET", kind}); got.Kind != kind {
			t.Errorf("got %+v, want %s", got, kind)
		}
	}
	if got := verdictOn(t, "Notes", "Some words", Told{"Notes", Sales}); got != lacksSalesHeaders {
		t.Errorf("got %+v", got)
	}
}

// FuzzVerdict holds that any sheet gets a kind and a reason.
func FuzzVerdict(f *testing.F) {
	for _, text := range []string{dated, due, months, "Date|A|B;2026-01-05|1|2", "Sheet X|sales;Order cost|5"} {
		f.Add("Sales", text, uint8(9))
	}
	f.Fuzz(func(t *testing.T, name, text string, kind uint8) {
		var told []Told
		if int(kind) < len(Kinds) {
			told = append(told, Told{name, Kinds[kind]})
		}
		if got := verdictOn(t, name, text, told...); !slices.Contains(Kinds, got.Kind) || got.Reason == "" {
			t.Errorf("got %+v", got)
		}
	})
}
