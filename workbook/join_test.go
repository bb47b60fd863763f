package workbook

import (
	"fmt"
	"math"
	"strings"
	"testing"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
)

func TestThreeExportsAndASettingsFileMakeOneRun(t *testing.T) {
	files := []string{
		"demand.csv", "SKU,Annual demand\nA,20000\nB,5000\n",
		"costs.csv", "Artikel;Einkaufspreis;Lieferant\nb;8,00;S\nA;8,00;S\n",
		"stock.csv", "Item,Store,Qty\nA,North,100\nA,South,50\nB,North,7\n",
		"mine.csv", "Parameter,Value\nOrder cost,50\nHolding rate,25%\nLead time,0\n",
	}
	for first := 0; first < len(files); first += 2 { // whichever is the planned one
		options := others(append(append([]string{}, files[:first]...), files[first+2:]...)...)
		options.Name = files[first]
		r := planWith(t, []byte(files[first+1]), options)
		wantPrefix(t, shown(linesOf(&r.Policies), "Item", "Supplier", "Order quantity")+shown(linesOf(&r.Stock), "On hand"), "A|S|1,000|\nB|S|500|\n150|\n7|\n")
		wantAll(t, problemsOf(r), "locations are pooled")
	}
}

const listOfTwo = "Item|Demand|Order cost|Holding cost|Lead time\nA|20000|50|2|7\nB|5000|50|2|7"

func TestJoiningSettlesNothingInSilence(t *testing.T) {
	r := planYear(t, book(grid{"Items", listOfTwo}, grid{"More", "Item|On hand|Lead time (weeks)\nA|900|2\nC|1|1\n0B|5|1"}))
	wantAll(t, problemsOf(r),
		"note More!C2: A: Lead time (days) is 14 here, but 7 in Items!E2, which is used.",
		`note More!A3: C: There is no item "C"`, `error More!A4: 0B: There is no item "0B"`, "Items!A3: B: An item has no row on More")
	wantPrefix(t, shown(linesOf(&r.Stock), "Item", "On hand")+"end", "A|900|\nend")
}

func TestWhichSheetsAreJoined(t *testing.T) {
	for name, test := range map[string]struct {
		other       grid
		items, said string
	}{
		"own calculations": {grid{"Calc", "Item|Demand|Order cost|Holding cost|EOQ\nA|20000|50|2|1000"}, "A|\nB|\n", "would be planned twice"},
		"another store":    {grid{"South", "Item|Demand|Order cost|Holding cost\nA|300|50|2"}, "A|\nB|\nA|\n", "duplicate"},
		"other things":     {grid{"Tools", "Item|Price\nX|1\nY|2"}, "A|\nB|\n", "none of its codes"},
		"receipts":         {grid{"Receipts", "Item|Date|Quantity|Unit cost\nA|2026-01-04|5|99"}, "A|\nB|\n", "This sheet is not used"},
		"a dashboard":      {grid{"Overview", "Safety stock|4000\nHolding cost|52000"}, "A|\nB|\n", ""},
	} {
		r := planYear(t, book(test.other, grid{"Items", listOfTwo}))
		got, said := shown(linesOf(&r.Policies), "Item"), problemsOf(r)
		if len(got) != len(test.items) || !strings.Contains(said, test.said) || test.said == "" && said != "" {
			t.Errorf("%s gives\n%s%s", name, got, said)
		}
		wantPrefix(t, shown(linesOf(&r.Policies)[r.Policies.Rows-1:], "Annual cost", "Safety stock"), "1,000.00|0|")
	}
}

func TestYearsOfSalesOnSheetsOfTheirOwn(t *testing.T) {
	year := func(name string) grid {
		head := strings.ReplaceAll(monthly(12, "|%s", "Jan 2006"), "2026", name)
		return grid{name, "Item" + head + "\nA|10|10|10|10|10|70|10|10|10|10|10|10"}
	}
	r := planYear(t, book(grid{"Items", "Item|Order cost|Holding cost\nA|50|2"}, year("2026"), year("2025")))
	wantPrefix(t, shown(linesOf(&r.Forecast), "History", "May 2027", "Jun 2027"), "24 months|10|70|")
}

func TestProposalsForMissingCosts(t *testing.T) {
	const sheet = "Item,Demand,Unit cost,Current order quantity\nA,1200,10,%s\nB,4800,10,%s\nC,300,10,%s\n"
	unknown, known := []byte(fmt.Sprintf(sheet, "", "", "")), []byte(fmt.Sprintf(sheet, "300", "400", "75"))
	wantAll(t, refusalOf(t, unknown, Options{}), "--assume", "Order cost 10.4, at which the typical item is ordered once a month", "Holding rate 25%")

	r := planWith(t, unknown, Options{Assume: true})
	wantNear(t, "the middle item's cycle", firstPolicy(r).number("Cycle (days)"), 365.0/12, 0.05)
	top := r.Summary.Rows[0][0].Table
	wantAll(t, shown(linesOf(top), "What")+top.About, "Order cost 10.4|", "Holding rate 25%|", "about 6% more")

	orders := 0.0
	for _, l := range linesOf(&planWith(t, known, Options{Assume: true}).Policies) {
		orders += 365 / l.number("Cycle (days)")
	}
	wantNear(t, "the orders a year", orders, 4+12+4, 0.05)

	f := must(Read(t.Context(), []byte("Item,Demand,Order cost,Holding cost\nA,20000,50,2\nB,1200,,2\n"), Options{Assume: true}))
	if a := f.Input.Assumptions; len(a) != 1 || a[0].Items != 1 || math.Abs(a[0].Value-2400.0/288) > 0.01 || f.Input.Rows[0].OrderCost != 50 {
		t.Errorf("it assumes %v", a)
	}
}

func TestTheTemplatesExampleIsNotOrdered(t *testing.T) {
	example := templates.ExampleOf(solver.General)
	own := templates.Example{templates.Item: "A", templates.Demand: "20000", templates.OrderCost: "50", templates.HoldingCost: "2", templates.OnHand: "0"}
	for want, rows := range map[string][]templates.Example{"A|": {example, own}, "end": {example}} {
		var file strings.Builder
		check(WriteBlank(&file, []templates.Sheet{templates.ItemSheet(solver.General, rows)}))
		r := planYear(t, []byte(file.String()))
		wantPrefix(t, shown(linesOf(&r.Orders), "Item")+"end", want)
		if strings.Contains(shown(linesOf(&r.Orders), "Item"), "EXAMPLE") {
			t.Error("the example is ordered")
		}
		wantAll(t, problemsOf(r)+firstPolicy(r).text("Notes"), "the template's example")
	}
}

func TestAMisspeltSupplierIsNamedAsTheCause(t *testing.T) {
	r := planYear(t, book(grid{"Items", "Item|Supplier|Demand|Holding cost\nA|Milrace|100|2"}, grid{"Suppliers", "Supplier|Order cost\nMillrace|50\nOther|9"}))
	wantPrefix(t, problemsOf(r), `error Items!B2: A: The supplier "Milrace" is not on the Suppliers sheet, so none of its values apply. It is likely "Millrace". Order cost is blank.`)
}

func TestNotesOnTheRunAsAWhole(t *testing.T) {
	data := book(grid{"Items", "Item|Demand|Order cost|Holding cost|On hand\nA|20000|50|2|0\nB|5000|50|2|0"}, grid{"Settings", "Plan date|2027-01-04"})
	_, first := build(t, data, Options{}, report.Options{})
	_, second := build(t, data, Options{}, report.Options{Previous: &first.Snapshot})
	wantAll(t, problemsOf(first), "There is no Lead time for 2 items")
	wantAll(t, problemsOf(second), "The Plan date, 4 Jan 2027, is the same as the last report's.")
	if len(first.ProblemList) != 1 || len(second.ProblemList) != 2 {
		t.Errorf("got\n%s\nand then\n%s", problemsOf(first), problemsOf(second))
	}
}

func TestSetTakesEverySetting(t *testing.T) {
	data := book(grid{"Items", "Item|Offtake|Order cost|Holding cost\nA|20000|50|2"}, grid{"Old", oneItem})
	f := must(Read(t.Context(), data, Options{Set: []string{"Skip sheet=Old", "Offtake=Demand", "As of=2027-01-04", "Report title=T"}}))
	if in := f.Input; len(in.Rows) != 1 || in.Title != "T" || !in.PlanDate.Equal(fourthOfJanuary) {
		t.Errorf("got %+v", in)
	}
}
