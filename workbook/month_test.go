package workbook

import (
	"bytes"
	"fmt"
	"math"
	"os"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
)

// tenADay orders 100 on days 5, 15 and 25, and they take 25 days.
const tenADay = "Item|Supplier|Demand|Unit cost|Order cost|Holding cost|Lead time|On hand\nA|S|3650|10|10|7.3|25|300"

// later plans a file some days on, after the report in it or another.
func later(t *testing.T, data, last []byte, days int, options Options) ([]byte, *report.Report) {
	t.Helper()
	o := report.Options{AsOf: dateOf(days)}
	if last != nil {
		o.Previous = &must(ReadPrevious(t.Context(), last)).Snapshot
	}
	options.PlanDate = o.AsOf
	f, r := build(t, data, options, o)
	var out bytes.Buffer
	check(f.Write(t.Context(), &out, r))
	return out.Bytes(), r
}

func typed(data []byte, sheet, cell, text string) []byte {
	f := reopen(data)
	check(f.SetCellDefault(sheet, cell, text))
	return bytesOf(f)
}

func quantities(r *report.Report) string {
	return strings.ReplaceAll(shown(linesOf(&r.Orders), "Quantity"), "\n", "")
}

var placed = Options{Set: []string{"Last orders=placed"}}

func TestTheBuyersQuantityIsKept(t *testing.T) {
	january, _ := later(t, itemSheet(tenADay), nil, 0, Options{})
	for _, c := range []struct{ sheet, cell, text, want, says string }{
		{"Orders", "Q5", "40", "40|100|100|", ""},
		{"Orders", "Q6", "0", "100|0|100|", ""},
		{"Orders", "Q5", "200", "200|100|", ""},
		{"Orders", "E5", "40", "40|100|100|", ""},
		{"Purchase orders", "C7", "40", "40|100|100|", ""},
		{"Orders", "Q5", "-4", "100|100|100|", `error Orders!Q5: A: In the last report, Your quantity for 9 Jan 2027 is "-4"`},
		{"Purchase orders", "C7", "half", "100|100|100|", "error Purchase orders!C7: A:"},
		{"Orders", "Q9", "70", "100|100|100|", `Orders!Q9: The "70" that was typed in the last report matches no line`},
		{"Purchase orders", "A7", "Z", "100|100|100|", "was deleted from the last report"},
	} {
		edited := typed(january, c.sheet, c.cell, c.text)
		again, r := later(t, edited, edited, 0, Options{})
		if got := quantities(r); got != c.want || !strings.Contains(problemsOf(r), c.says) || c.says == "" && problemsOf(r) != "" {
			t.Errorf("%+v: %s\n%s", c, got, problemsOf(r))
		}
		if _, r = later(t, again, again, 0, Options{}); quantities(r) != c.want || problemsOf(r) != "" {
			t.Errorf("%+v, a second time: %s\n%s", c, quantities(r), problemsOf(r))
		}
	}
}

func TestACutIsBoughtAgainOnlyAfterItsPeriod(t *testing.T) {
	january, before := later(t, itemSheet(tenADay), nil, 0, Options{})
	edited := typed(january, "Orders", "Q5", "0")
	cut, r := later(t, edited, edited, 0, Options{})
	wantAll(t, shown(linesOf(&r.Orders), "Attention"), "Cancelled by you; it was 100. Stock runs out on Wed 3 Feb 2027.")
	wantAll(t, needsAttention(r), "You cut its order of 9 Jan 2027")
	wantNear(t, "a year's purchases", totalsOf(r).Purchases, totalsOf(before).Purchases, 1000)

	_, r = later(t, typed(cut, "Items", "H2", "200"), cut, 10, Options{})
	wantPrefix(t, quantities(r), "100|100|")
	wantAll(t, shown(linesOf(&r.Orders), "Attention"), "to catch up")

	cleared := typed(cut, "Orders", "Q5", "")
	_, r = later(t, cleared, cleared, 0, Options{})
	wantPrefix(t, quantities(r), "100|100|100|")
}

func TestAChangeThatNoLongerFitsIsReported(t *testing.T) {
	january, _ := later(t, itemSheet(tenADay), nil, 0, Options{})
	edited := typed(january, "Orders", "Q5", "40")
	for from, want := range map[[2]string]string{
		{"A|S", "B|S"}:   "Your quantity of 40 for 9 Jan 2027 is not used, as the item is no longer in the list",
		{"|300", "|900"}: "stands, but the plan would no longer order the item on that day",
		{"|300", "|"}:    "is not used, as the item has no dated orders",
	} {
		_, r := later(t, itemSheet(strings.Replace(tenADay, from[0], from[1], 1)), edited, 0, Options{})
		wantAll(t, problemsOf(r), want)
	}
}

func TestAnotherSupplierOrArrivalOnOrdersIsReported(t *testing.T) {
	january, _ := later(t, itemSheet(tenADay), nil, 0, Options{})
	if _, r := later(t, january, january, 0, Options{}); len(r.ProblemList) > 0 {
		t.Error(problemsOf(r))
	}
	edited := typed(typed(january, "Orders", "B5", "Other"), "Orders", "F6", "2027-03-01")
	_, r := later(t, edited, edited, 0, Options{})
	wantAll(t, problemsOf(r), `Orders!B5: A: In the last report, Supplier was changed to "Other"`, `Orders!F6: A: In the last report, Arrives was changed to "2027-03-01"`)
}

func TestThePlanAddsNothingBesideTheBuyersOwnLine(t *testing.T) {
	for _, terms := range []string{"0", "50"} {
		r := planYear(t, book(grid{"Items", tenADay}, grid{"Suppliers", "Supplier|Delivery cost\nS|" + terms}, grid{"Open orders", "Item|Quantity|Order date\nA|4|2027-01-09"}))
		if got := shown(linesOf(&r.Orders), "Order date"); strings.Count(got, "\n9 Jan 2027")+strings.Count(got[:11], "9 Jan 2027") != 1 {
			t.Error(got)
		}
	}
}

func TestLastOrdersCountOnce(t *testing.T) {
	january, _ := later(t, itemSheet(tenADay), nil, 0, Options{})
	items := strings.Replace(tenADay, "|300", "|90", 1)
	for open, lacking := range map[string]int{
		"":                                   2,
		"A|100|2027-02-20":                   1,
		"A|100|2027-03-20\nA|100|2027-03-21": 0,
		"A|200|2027-02-20":                   0,
		"A|96|2027-02-13":                    1,
	} {
		data := book(grid{"Items", items}, grid{"Open orders", "Item|Quantity|Due date\n" + open})
		asked, r := later(t, data, january, 31, Options{})
		if r.LastOrders.Rows != lacking || (r.Question != "") != (lacking > 0) {
			t.Errorf("%q: %d lines, %q", open, r.LastOrders.Rows, r.Question)
		}
		answered, _ := later(t, data, asked, 31, placed)
		_, r = later(t, data, answered, 31, Options{})
		wantNear(t, "what is on order with "+open, linesOf(&r.Stock)[0].number("On order"), 200, 4)
	}

	_, r := later(t, itemSheet(strings.Replace(tenADay, "|300", "|190", 1)), january, 31, placed)
	wantAll(t, problemsOf(r), "may have come already")
}

func TestAnOldOpenOrderDoesNotStandInForANewOne(t *testing.T) {
	open := grid{"Open orders", "Item|Quantity|Due date\nA|100|2027-04-01"}
	january, _ := later(t, book(grid{"Items", tenADay}, open), nil, 0, Options{})
	if _, r := later(t, book(grid{"Items", tenADay}, open), january, 31, Options{}); r.LastOrders.Rows != 2 {
		t.Error(r.LastOrders.Rows)
	}
}

func TestOlderReportsAskToo(t *testing.T) {
	stored := must(os.ReadFile("testdata/format-2-wholesaler.xlsx"))
	if previous := must(ReadPrevious(t.Context(), stored)).Snapshot; len(previous.Lines) < 100 || previous.Problems != nil {
		t.Errorf("%d lines, %v", len(previous.Lines), previous.Problems)
	}
	stored = must(os.ReadFile("testdata/format-3.xlsx"))
	_, r := later(t, stored, stored, 31, Options{})
	wantPrefix(t, shown(linesOf(&r.LastOrders), "Quantity", "Your quantity"), "40|40|\n100||\n")
}

func TestChangesSayHowTheLastPlanCameTrue(t *testing.T) {
	sales := func(january string, stock int) []byte {
		text, months := "Item|Unit cost|Order cost|Holding rate|On hand", strings.Repeat("|300", 24)
		for month := range 24 + strings.Count(january, "|")/2 {
			text += "|" + dateOf(0).AddDate(-2, month, 0).Format("Jan 2006")
		}
		same, fallen, _ := strings.Cut(january, ";")
		return itemSheet(fmt.Sprintf("%s\nSAME|10|10|20%%|%d%s%s\nFALLEN|10|10|20%%|%d%s%s", text, 2000-stock, months, same, 2000-stock/12, months, fallen))
	}
	january, _ := later(t, sales("", 0), nil, -3, Options{})
	_, r := later(t, sales("|303;|24", 303), january, 28, Options{})
	if got := shown(linesOf(&r.Changes), "Item", "Forecast", "Sold", "Planned stock", "On hand"); got != "FALLEN|300|24|1,700|1,975|\n" {
		t.Error(got)
	}
	wantAll(t, needsAttention(r), "Sales were 55% of its forecast", "1 surprise")
}

func TestAReportBringsItsAnswersAndItsFiles(t *testing.T) {
	options := others("stock.csv", "Item;Bestand;Unit cost\nA;1.200,5;2,5\n", "suppliers.csv", "Supplier,Lead time\nS,7\n")
	options.Set, options.Columns = []string{"Order cost=50", "Holding rate=20%", "Plan date=2020-01-01", "Last orders=placed"}, []string{"Offtake=Demand"}
	january, first := later(t, []byte("Item,Supplier,Offtake\nA,S,20000\n"), nil, 0, options)
	_, r := later(t, january, january, 0, Options{})
	if got, want := shown(linesOf(&r.Orders), "Order date", "Arrives", "Quantity", "Amount"), shown(linesOf(&first.Orders), "Order date", "Arrives", "Quantity", "Amount"); got != want || want == "" {
		t.Errorf("%s\nwant %s\n%s", got, want, problemsOf(r))
	}
	wantAll(t, needsAttention(r), "Kept from the last report: Order cost=50; Holding rate=20%; Offtake=Demand.")

	f := reopen(january)
	must(f.NewSheet("Settings"))
	check(f.SetSheetRow("Settings", "A1", &[]string{"Ordering cost", "200"}))
	for want, o := range map[float64]Options{4000: {}, 1000: {Set: []string{"Order cost=12.5"}}} {
		_, r = later(t, bytesOf(f), january, 0, o)
		wantNear(t, "the order", firstPolicy(r).number("Order quantity"), want, 1e-6)
	}

	_, r = later(t, january, january, 0, others("stock.csv", "Item,On hand,Unit cost\nA,70,2.5\n"))
	wantPrefix(t, shown(linesOf(&r.Stock), "On hand"), "70|")
}

func TestAPurchaseOrderCanBeSentAsItIs(t *testing.T) {
	data, _ := later(t, book(
		grid{"Items", "Item|Supplier's code|Demand|Unit cost|Order cost|Holding cost|On hand|Pack size|Price breaks\nA|X-9|3650|10|10|7.3|0|10|100: 9.99"},
		grid{"Settings", "Buyer|Invented Ltd\nDeliver to|1 Invented Road"}), nil, 0, Options{})
	f := reopen(data)
	wantAll(t, fmt.Sprint(must(f.GetRows("Purchase orders"))), "[From: Invented Ltd] [Deliver to: 1 Invented Road]", "A Your code X-9. 100 10 × 10 9.99 999.00")
	check(f.SetCellValue("Purchase orders", "C9", 40))
	for cell, want := range map[string]string{"D9": "4 × 10", "E9": "10", "F9": "400"} {
		got := must(f.CalcCellValue("Purchase orders", cell, excelize.Options{RawCellValue: true}))
		if got = strings.Replace(got, ".000000000000001", "", 1); got != want { // excelize's ROUND leaves that
			t.Errorf("%s is %s, want %s", cell, got, want)
		}
	}
}

func TestTheFaultsOfWriting(t *testing.T) {
	planned := func(name string) []byte { return plan(t, fault(name), report.Options{AsOf: fourthOfJanuary}) }
	styles := unzip(planned("many-number-formats.xlsx"))["xl/styles.xml"]
	wantBetween(t, "the custom formats", float64(strings.Count(styles, "<numFmt ")), 200, 206)
	wantAll(t, unzip(planned("no-styles.xlsx"))["xl/styles.xml"], "<cellXfs")

	width := func(data []byte) float64 { return must(reopen(data).GetColWidth("Summary", "A")) }
	small := fault("small-default-font.xlsx")
	usual := reopen(small)
	check(usual.SetDefaultFont("Calibri"))
	wantNear(t, "a column in Arial 8, against Calibri 8", width(planned("small-default-font.xlsx"))/width(plan(t, bytesOf(usual), report.Options{AsOf: fourthOfJanuary})), 0.507/0.556, 0.01)

	for name, want := range map[string]string{"price-decimals.csv": "12.3450", "a-cent-apart.xlsx": "0.8358333"} {
		f := reopen(planned(name))
		wantPrefix(t, must(f.GetCellValue("Purchase orders", "E7")), want)
		value := func(cell string) float64 {
			return float(must(f.GetCellValue("Purchase orders", cell, excelize.Options{RawCellValue: true})))
		}
		wantNear(t, name, value("F7"), math.Round(value("C7")*value("E7")*100+1e-9)/100, 1e-9)
	}
}

func TestAChangeFollowsALineThatMoves(t *testing.T) {
	january, _ := later(t, itemSheet(tenADay), nil, 0, Options{})
	_, r := later(t, itemSheet(strings.Replace(tenADay, "|300", "|280", 1)), typed(january, "Orders", "Q5", "0"), 0, Options{})
	wantPrefix(t, quantities(r)+"end", "0|100|100|end")
}

func TestAnAnswerCanBeCorrected(t *testing.T) {
	january, _ := later(t, itemSheet(tenADay), nil, 0, Options{})
	items := itemSheet(strings.Replace(tenADay, "|300", "|90", 1))
	onOrder := func(last []byte, days int, options Options) float64 {
		_, r := later(t, items, last, days, options)
		return linesOf(&r.Stock)[0].number("On order")
	}
	denied, _ := later(t, items, january, 31, Options{Set: []string{"Last orders=not placed"}})
	wantNear(t, "on second thoughts", onOrder(denied, 31, placed), 200, 0)
	if _, r := later(t, items, denied, 32, placed); strings.Contains(shown(linesOf(&r.LastOrders), "Order date"), "Jan") {
		t.Error("the next answer is about the next report's orders")
	}

	asked, _ := later(t, items, january, 31, Options{})
	some, r := later(t, items, typed(asked, "Last orders", "G5", "0"), 31, placed)
	wantPrefix(t, shown(linesOf(&r.LastOrders), "Quantity", "Counted"), "0|no|\n100|yes|")
	wantNear(t, "with the 0 cleared", onOrder(typed(some, "Last orders", "G5", ""), 31, Options{}), 200, 0)
}

func TestANewExportReplacesTheReportsCopy(t *testing.T) {
	items := []byte("Item,Demand,Unit cost,Order cost,Holding rate\nA,3650,10,10,20%\n")
	january, _ := later(t, items, nil, 0, others("stock.csv", "Item,On hand\nA,950\n"))
	_, r := later(t, january, january, 31, others("stock (1).csv", "Item,On hand\nA,390\n"))
	wantPrefix(t, shown(linesOf(&r.Stock), "On hand"), "390|")

	_, r = later(t, items, nil, 31, Options{With: []Other{{"items-plan.xlsx", january}}})
	wantAll(t, problemsOf(r), "give it with --previous")
}

func TestACutDoesNotStockABareShelf(t *testing.T) {
	items := strings.Replace(tenADay, "|25|300", "|3|40", 1) // it orders on days 1, 11 and 21
	january, _ := later(t, itemSheet(items), nil, 0, Options{})
	_, r := later(t, itemSheet(strings.Replace(items, "|40", "|0", 1)), typed(january, "Orders", "Q5", "0"), 11, placed)
	wantPrefix(t, shown(linesOf(&r.Orders), "Order date"), "15 Jan 2027|")
}

func TestAnOldTotalOnOrderDoesNotStandInForANewLine(t *testing.T) {
	items := strings.NewReplacer("On hand", "On hand|On order", "|300", "|150|100").Replace(tenADay)
	january, _ := later(t, itemSheet(items), nil, 0, Options{})
	_, r := later(t, itemSheet(strings.Replace(items, "|150", "|80", 1)), january, 7, Options{})
	wantPrefix(t, shown(linesOf(&r.LastOrders), "Order date"), "4 Jan 2027|")
}

func TestACancelledOrderLeavesTheOthersTheirNumbers(t *testing.T) {
	january, before := later(t, itemSheet(tenADay+"\nB|T|3650|10|10|7.3|25|300"), nil, 0, Options{})
	edited := typed(january, "Orders", "Q5", "0")
	_, r := later(t, edited, edited, 0, Options{})
	wantPrefix(t, shown(byItem(&r.Orders)["B"], "Purchase order"), shown(byItem(&before.Orders)["B"], "Purchase order"))
	february := func(r *report.Report) float64 { return sumOf(&r.PaymentsGrid, "Feb 2027") / 2 } // it has a row of totals
	wantNear(t, "February's payments", february(r), february(before)-1000, 0)
}
