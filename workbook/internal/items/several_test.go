package items

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"lotwise/report"
	"lotwise/templates"
)

// describe shows what an item's several rows bear on.
func describe(rows []report.Row) (text string) {
	for i := range rows {
		r := &rows[i]
		text += fmt.Sprintf("%s@%s d%v s%v c%v", r.Name, r.Location, r.Demand+unitsSold(r), r.OnHand.Value, r.UnitCost)
		for _, l := range r.Lots {
			text += fmt.Sprintf(" %v%% to %s", 100*l.Share, l.Expiry.Format("Jan"))
		}
		for _, o := range r.OpenOrders {
			text += fmt.Sprintf(" o%v", o.Quantity)
		}
		text += strings.TrimSuffix(" "+r.BreaksText(), " ") + "; "
	}
	return strings.TrimSpace(text)
}

func TestSeveralRowsAreSettledByWhatTellsThemApart(t *testing.T) {
	const bare = "Item,Demand\nA,100"
	for _, test := range []struct{ headers, lines, want string }{
		{"Lot,On hand,Expiry date,Unit cost", "L1,25,2027-03-01,4\nL2,75,2027-09-01,5", "A@ d100 s100 c5 75% to Sep 25% to Mar;"},
		{"Bin,On hand,Unit cost", "B1,25,5\nB2,75,5\nTotal,100,5", "A@ d100 s100 c5;"},
		{"MOQ,Unit cost,On hand", "1,10,7\n500,9,7\n1000,8,7", "A@ d100 s7 c10 500: 9; 1000: 8;"},
		{"Break quantity,Unit cost", "1,10\n500,9", "A@ d100 s0 c10 500: 9;"},
		{"Bin,On hand,Unit cost", ",100,5\nB1,25,5\nB2,75,5", "A@ d100 s100 c5;"},
		{"Valid from,MOQ,Unit cost", "2026-01-01,1,10\n2026-01-01,500,9\n2026-06-01,500,8", "A@ d100 s0 c10 500: 8;"},
		{"Valid from,MOQ,Unit cost", "2026-01-01,1,10\n2026-06-01,50,11", "A@ d100 s0 c11;"},
		{"Date,Lot,On hand,Unit cost", "2026-11-30,L1,9,5\n2026-11-30,L2,4,5\n2026-12-31,L2,2,5", "A@ d100 s2 c5;"},
		{"From quantity,Unit cost", "0,10\n500,9", "A@ d100 s0 c10 500: 9;"},
		{"Valid from,Unit cost", "2026-01-01,4\n2026-07-01,5\n2027-06-01,6", "A@ d100 s0 c5;"},
		{"Valid from,Valid to,Unit cost", "2026-01-01,,10\n2026-11-01,2026-11-30,6", "A@ d100 s0 c10;"},
		{"Valid from,Valid to,MOQ,Unit cost", "2026-01-01,,1,10\n2026-03-01,,100,9\n2026-01-01,2026-06-30,500,5\n2027-05-01,,900,4", "A@ d100 s0 c10 100: 9;"},
		{"Date,Lot,On hand,Unit cost", "2026-11-30,L1,9,5\n2026-12-31,L1,4,5\n2026-12-31,L2,2,5", "A@ d100 s6 c5;"},
	} {
		lines := strings.Split(test.lines, "\n")
		for range 2 {
			slices.Reverse(lines)
			joined, _ := readWith(t, bare, "more.csv", "Item,"+test.headers+"\nA,"+strings.Join(lines, "\nA,"))
			if got := describe(joined); got != test.want {
				t.Errorf("joined %s: got %s, want %s", lines, got, test.want)
			}
			if strings.HasPrefix(test.headers, "Date") { // a Demand on several dates is a history
				continue
			}
			own, _ := readWith(t, "Item,Demand,"+test.headers+"\nA,100,"+strings.Join(lines, "\nA,100,"))
			if got := describe(own); got != test.want {
				t.Errorf("listed %s: got %s, want %s", lines, got, test.want)
			}
		}
	}
}

func TestLocations(t *testing.T) {
	const (
		single = "Item,Unit cost\nA,5"
		each   = "Item,Depot,Unit cost,On hand\nA,North,5,600\nA,South,6,0"
		stock  = "Item,Warehouse,On hand\nA,north,600\nA,south,0"
		orders = "Item,Site,Quantity,Due date\nA,SOUTH,70,2027-01-09"
	)
	sales := "Item,Store,Date,Quantity" + eachMonth(2026, "A,North,@-15,20\nA,South,@-15,100")
	for _, test := range []struct {
		setting string
		files   []string
		want    string
		said    string
	}{
		{"", []string{each, "sales.csv", sales, "open orders.csv", orders}, "A@North d240 s600 c5; A@South d1200 s0 c6 o70;", ""},
		{"no", []string{each, "sales.csv", sales, "open orders.csv", orders}, "A@ d1440 s600 c5 o70;", "pooled"},
		{"", []string{single, "sales.csv", sales, "stock.csv", stock}, "A@ d1440 s600 c5;", "pooled"},
		{"yes", []string{single, "sales.csv", sales, "stock.csv", stock}, "A@north d240 s600 c5; A@south d1200 s0 c5;", ""},
		{"yes", []string{"Item,Unit cost,On hand\nA,5,90", "sales.csv", sales}, "A@North d240 s0 c5; A@South d1200 s0 c5;", "its On hand cannot be used"},
		{"yes", []string{"Item,Demand,Unit cost\nA,9,5", "stock.csv", stock}, "A@ d9 s600 c5;", "no demand is given by location"},
		{"", []string{single, "demand.csv", "Item,Store,Demand\nA,N,600\nA,S,60"}, "A@N d600 s0 c5; A@S d60 s0 c5;", ""},
		{"no", []string{single, "demand.csv", "Item,Store,Demand\nA,N,600\nA,S,60"}, "A@ d660 s0 c5;", "pooled"},
		{"", []string{"Item,Location,Demand,Unit cost\nA,1-1,600,5\nA,1-2,600,5"}, "A@1-1 d600 s0 c5; A@1-2 d600 s0 c5;", "the same Demand"},
		{"", []string{"Item,Depot,Unit cost,On hand\nA,Central,5,6\nA,Annex,5,1", "sales.csv", sales}, "A@ d1440 s7 c5;", "pooled"},
		{"", []string{"Item,Demand,Unit cost\nA,9,5", "stock n.csv", "Item,Site,On hand\nA,N,4", "stock s.csv", "Item,Site,On hand\nA,S,1"}, "A@ d9 s5 c5;", "pooled"},
		{"", []string{"Item,Demand,Unit cost\nA,9,5", "open orders.csv", orders, "in transit.csv", orders}, "A@ d9 s0 c5 o70;", "counts once"},
		{"", []string{each, "sales.csv", sales + "\nA,Web,2026-12-15,9"}, "A@North d240 s600 c5; A@South d1200 s0 c6;", `at the location "Web"`},
		{"", []string{each, "sales.csv", sales, "open orders.csv", "Item,Quantity\nA,5"}, "A@North d240 s600 c5; A@South d1200 s0 c6;", "names none of the item's locations"},
		{"yes", []string{"Item,Store,Date,Units sold,Unit cost" + eachMonth(2026, "A,N,@-15,20,5\nA,S,@-15,100,6")}, "A@S d1200 s0 c6; A@N d240 s0 c5;", ""},
	} {
		o := Options{Set: []string{"Order cost=5", "Holding rate=20%"}}
		if test.setting != "" {
			o.Set = append(o.Set, "Plan by location="+test.setting)
		}
		r, err := readFiles(t, o, test.files[0], test.files[1:]...)
		if err != nil {
			t.Fatal(err)
		}
		said := fmt.Sprint(r.Problems)
		if got := describe(r.Rows); got != test.want || !strings.Contains(said, test.said) || test.said == "" && len(r.Problems) > 0 {
			t.Errorf("%q, %.60q:\ngot  %s\nwant %s\n%s", test.setting, test.files, got, test.want, said)
		}
	}
}

func TestManyOpenOrdersAreNoItems(t *testing.T) {
	rows, _ := readWith(t, "Item,Demand,Unit cost\nA,9,5", "open orders.csv", "Item,Supplier,Qty on PO,Quantity,Due date"+strings.Repeat("\nA,S,1,1,2027-02-01", 255_000))
	if len(rows[0].OpenOrders) != 255_000 {
		t.Errorf("got %d", len(rows[0].OpenOrders))
	}
}

func TestAmongSuppliersRowsTheOrderDecidesNothing(t *testing.T) {
	const list = "Item,Demand,Order cost,Holding rate,Supplier\nA,1200,50,20%,"
	for name, c := range map[string]struct {
		supplier, headers string
		lines             []string
		want              string
	}{
		"the cheapest, before any break": {"", "Item,Supplier,Unit cost,Minimum order", []string{"A,Acme,6,1", "A,Acme,3,500", "A,Bolt,5,1", "A,Cog,,1"}, "Bolt 5|0|"},
		"the least minimum first":        {"", "Item,Supplier,Unit cost,Minimum order", []string{"A,Acme,4,5000", "A,Bolt,5,"}, "Bolt 5|0|"},
		"the item's own":                 {"Acme", "Item,Supplier,Unit cost", []string{"A,Acme,6", "A,Bolt,5"}, "Acme 6|0|"},
		"two offers for one stock":       {"", "Item,Supplier,Unit cost,On hand", []string{"A,Acme,6,40", "A,Bolt,5,40"}, "Bolt 5|40|"},
		"another supplier's lot":         {"Acme", "Item,Supplier,Lot,Unit cost,On hand", []string{"A,Acme,L1,6,40", "A,Bolt,L2,5,70"}, "Acme 6|110|"},
	} {
		for range 2 {
			rows, _ := readWith(t, list+c.supplier, "more.csv", c.headers+"\n"+strings.Join(c.lines, "\n"))
			if got := rows[0].Supplier + " " + inputsOf(&rows[0], templates.UnitCost, templates.OnHand); got != c.want {
				t.Errorf("%s, from %v: got %s, want %s", name, c.lines, got, c.want)
			}
			slices.Reverse(c.lines)
		}
	}
}

func TestAPriceThatIsNotValidYetGetsANote(t *testing.T) {
	rows, said := readWith(t, "Item,Demand,Order cost,Holding rate\nA,1200,50,20%", "prices.csv", "Item,Unit cost,Valid from\nA,7,2027-06-01")
	wantNear(t, "Unit cost", rows[0].UnitCost, 7, 0)
	wantAll(t, said, "no row here that is valid on the plan's first day")
}

func TestEverySheetOfSuppliersIsRead(t *testing.T) {
	r, err := readFiles(t, Options{Sheets: []string{"north.csv=suppliers", "south.csv=suppliers"}}, "Item,Demand,Holding cost,Supplier\nA,100,1,Acme\nB,100,1,Bolt",
		"north.csv", "Supplier,Order cost\nAcme,20", "south.csv", "Supplier,Order cost\nBolt,30")
	if err != nil {
		t.Fatal(err)
	}
	wantPrefix(t, inputsOf(&r.Rows[0], templates.OrderCost)+inputsOf(&r.Rows[1], templates.OrderCost), "20|30|")
}
