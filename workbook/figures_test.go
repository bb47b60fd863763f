package workbook

import (
	"bytes"
	"cmp"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/samples"
)

func TestTheFaultsOfFigures(t *testing.T) {
	whatIfs := func(name string) []line { return linesOf(&planYear(t, fault(name)).WhatIfs) }
	wantPrefix(t, shown(whatIfs("whatif-safety.xlsx"), "Change in annual cost"), "2,868.08|\n8,439.43|")
	wantAll(t, shown(whatIfs("whatif-price.xlsx"), "Change in annual profit", "Notes"),
		"The profit covers only the 1 item with a Price.", "0.00|Totals of 2 items. The change in profit leaves out 1 item")

	first := func(name string, headers ...string) string {
		return shown(linesOf(&planYear(t, fault(name)).Policies), headers...)
	}
	wantPrefix(t, first("slow-mover.csv", "Annual saving", "Advice"), "0.00|Order 1 every")
	wantPrefix(t, first("horizon-pack.csv", "Annual saving", "Advice"), "0.00|Order 600 every")
	wantPrefix(t, first("saving-max.csv", "Annual saving"), "419.92|")
	wantPrefix(t, first("saving-life.csv", "Annual saving", "Notes"), "|The current order quantity would be kept for 40 days")
	wantPrefix(t, first("mostly-spoiled.csv", "Status", "Notes"), "note|60% of each order spoils")
}

func TestTheGainIsBrokenDown(t *testing.T) {
	// At 400: 1,200 to order and 1,000 to hold. At the break: 480, and 2,250 on a price that is 1 lower.
	r := planYear(t, []byte("Item,Demand,Unit cost,Order cost,Holding rate,Price breaks,Current order quantity\nA,9600,10,50,50%,1000: 9,400"))
	wantPrefix(t, shown(linesOf(&r.Policies), "Annual saving", "Gain from prices", "Gain from ordering", "Gain from carrying", "Gain from sales", "Stock value added"),
		"9,070.00|9,600.00|720.00|-1,250.00|0.00|2,500.00|")
}

func TestMuchCashForLittleGainIsFlagged(t *testing.T) {
	const head = "Item,Demand,Unit cost,Order cost,Holding rate,Price breaks\nA,1000,100,50,10%,"
	// The 100 of the textbook cost 101,000 a year. 1,000 at 95.9 cost 95,900 + 50 + 4,795.
	wantAll(t, needsAttention(planYear(t, []byte(head+"1000: 95.9"))), "An order commits 95,900 instead of 10,000, to gain 255 a year.")
	wantPrefix(t, needsAttention(planYear(t, []byte(head+"1000: 90"))), "Orders|")
}

func TestNeedsAttentionGoesByTheMoneyAtStake(t *testing.T) {
	r := planYear(t, book(
		grid{"Items", "Item|Demand|Unit cost|Order cost|Holding rate|Lead time|On hand|Expiry date\n" +
			"FINE|3650|10|50|25%|7|200\nOUT|3650|10|50|25%|14|100\nEXCESS|365|20|50|25%|7|1000\nDEAD|0|30|50|25%|7|100\n" +
			"EXPIRES|3650|1|50|25%|7|900|2027-01-23\nEARLY|3650|2|50|25%|7|1500\nLATE|3650|5|50|25%|7|200"},
		grid{"Open orders", "Item|Quantity|Due date\nEARLY|500|2027-01-10\nLATE|400|2027-03-01"}))
	wantPrefix(t, shown(linesOf(r.Summary.Rows[0][0].Table), "What", "At stake"), "OUT|400|\nEXCESS|18,280|\nDEAD|3,000|\nLATE|1,800|\nEXPIRES|700|\n1 more|99|\n")
	wantAll(t, needsAttention(r), "lasts until Sun 30 Sep 2029", "Ask to bring it forward to Sun 24 Jan 2027", "1 to put back",
		"700 expire unsold on Sat 23 Jan 2027", "100 in hand on Mon 4 Jan 2027 have no demand")
	wantAll(t, shown(byItem(&r.Stock)["EARLY"], "Attention"), "not needed until Thu 3 Jun 2027.")
	wantPrefix(t, shown(byItem(&r.Stock)["FINE"], "Attention", "Excess value", "At stake"), "|||")

	r = planYear(t, fault("mostly-spoiled.csv"))
	wantPrefix(t, needsAttention(r), "Notes|There is a note to check on 1 item")
}

func TestNotesHoldOnlyWhatNeedsAction(t *testing.T) {
	r := planYear(t, []byte("Item,Demand,Order cost,Holding cost,Pack size,Minimum order\nA,20000,50,2,12,10\nB,20000,50,2,2500,"))
	wantPrefix(t, shown(linesOf(&r.Policies), "Notes", "Limit that binds", "For information"), "||Does not bind: Minimum order.|\n|Pack size||")
}

func TestASecondRunInAMonthComparesWithTheMonthBefore(t *testing.T) {
	var previous *report.Snapshot
	var r *report.Report
	for _, run := range []struct{ day, demand int }{{0, 20000}, {28, 5000}, {30, 1250}, {31, 1250}} {
		options := report.Options{AsOf: fourthOfJanuary.AddDate(0, 0, run.day), Previous: previous}
		data := itemSheet(fmt.Sprintf("Item|Demand|Order cost|Holding cost\nSAME|20000|50|2\nA|%d|50|2", run.demand))
		_, r = build(t, data, Options{}, options)
		previous = &must(ReadPrevious(t.Context(), plan(t, data, options))).Snapshot
	}
	wantPrefix(t, shown(linesOf(&r.Changes), "Item", "Inputs that moved")+"end", "A|Demand 20000 → 1250|\nend")
	f := r.Summary.Figures[1]
	wantPrefix(t, fmt.Sprint(f.Label, f.Value, f.Since, f.Before), "Ordering and keeping stock a year2,5004 Jan 20274,000")
}

// sampleSheets is the sample's report, read back by another library.
type sampleSheets struct {
	*excelize.File
	read map[string][]map[string]string
}

func (s sampleSheets) rows(sheet string) []map[string]string {
	if s.read[sheet] == nil {
		s.read[sheet] = resultRows(s.File, sheet)
	}
	return s.read[sheet]
}

// sum adds up a column over the rows that pass a test, or over all.
func (s sampleSheets) sum(sheet, header string, only ...func(map[string]string) bool) (total float64) {
	for _, row := range s.rows(sheet) {
		if row[header] != "" && (only == nil || only[0](row)) {
			total += float(row[header])
		}
	}
	return total
}

func is(header, value string) func(map[string]string) bool {
	return func(row map[string]string) bool { return row[header] == value }
}

// items returns the rows of the sample's own item sheet, by code.
func (s sampleSheets) items() map[string]map[string]string {
	all := must(s.GetRows("Items", excelize.Options{RawCellValue: true}))
	items := map[string]map[string]string{}
	for _, cells := range all[3:] {
		items[cells[0]] = map[string]string{}
		for i, text := range cells {
			items[cells[0]][all[2][i]] = text
		}
	}
	return items
}

func (s sampleSheets) purchaseOrders(only func(map[string]string) bool) float64 {
	numbers := map[string]bool{}
	for _, row := range s.rows("Orders") {
		if only(row) {
			numbers[row["Purchase order"]] = true
		}
	}
	return float64(len(numbers))
}

// expected returns a figure of the summary from the other sheets, by its panel, its row's label and its column.
func (s sampleSheets) expected(panel, label, column string) float64 {
	const january = "46388"
	code, _, _ := strings.Cut(label, " ")
	inClass := is("ABC class", label[:1])
	listPrice := func(only func(map[string]string) bool) (total float64) {
		items := s.items()
		for _, row := range s.rows("Policies") {
			if row["ABC class"] != "" && only(row) {
				total += float(row["Demand"]) * float(items[row["Item"]]["Unit cost"])
			}
		}
		return total
	}
	all := func(map[string]string) bool { return true }
	switch panel + "|" + column {
	case "Needs attention|At stake":
		return cmp.Or(s.sum("Stock", "At stake", is("Item", code)), math.NaN())
	case "Purchase orders by supplier|Orders":
		return s.purchaseOrders(is("Supplier", label))
	case "Purchase orders by supplier|Value":
		return s.sum("Orders", "Amount", is("Supplier", label)) + s.sum("Orders", "Delivery cost", is("Supplier", label))
	case "Largest gains from a better order size|Current":
		return float(s.items()[code]["Current order quantity"])
	case "Discounts for paying early|Yearly rate":
		terms := map[string][2]float64{"Millrace": {0.02, 20}, "Rimefield": {0.01, 20}, "Packhaus": {0.02, 16}, "Saltquay": {0.005, 50}}[code]
		return terms[0] / (1 - terms[0]) * 365 / terms[1]
	case "Discounts for paying early|Gain a year":
		return s.discountGain(label)
	case "Where the money goes, by ABC class|Items":
		return float64(len(slices.DeleteFunc(slices.Clone(s.rows("Policies")), func(row map[string]string) bool { return !inClass(row) })))
	case "Where the money goes, by ABC class|At list price":
		return listPrice(inClass)
	case "Where the money goes, by ABC class|Share":
		return listPrice(inClass) / listPrice(all)
	}
	onHand := 0.0
	for _, item := range s.items() {
		onHand += float(item["On hand"]) * float(item["Unit cost"])
	}
	want, known := map[string]float64{
		"Purchase orders to place":                  s.purchaseOrders(all),
		"Value of these orders":                     s.sum("Orders", "Amount") + s.sum("Orders", "Delivery cost"),
		"To pay in January for goods still to come": s.sum("Payments", "Amount", is("Month", january)),
		"Stock on hand, at cost":                    onHand,
		"Items planned":                             float64(len(s.rows("Policies"))),
	}[panel+label]
	if !known {
		return math.NaN()
	}
	return want
}

func (s sampleSheets) discountGain(supplier string) (gain float64) {
	for code, item := range s.items() {
		least := math.Inf(1)
		for _, c := range s.rows("Cases") {
			if item["Supplier"] == supplier && c["Item"] == code && c["Case"] == "net" && c["Worse by"] != "" {
				least = min(least, float(c["Worse by"]))
			}
		}
		if !math.IsInf(least, 1) {
			gain += least
		}
	}
	return gain
}

func TestSummaryFollowsFromTheOtherSheets(t *testing.T) {
	_, r := build(t, samples.Wholesaler(), Options{}, report.Options{})
	sheets := sampleSheets{reopen(plan(t, samples.Wholesaler(), report.Options{})), map[string][]map[string]string{}}
	printed := slices.Concat(must(sheets.GetRows("Summary", excelize.Options{RawCellValue: true}))...)
	checked := 0
	compare := func(panel, label, column string, c report.Cell) {
		if want := sheets.expected(panel, label, column); !math.IsNaN(want) { // the year's totals have a replay of their own
			checked++
			wantNear(t, panel+" "+label+" "+column, c.Number, want, 1e-6*math.Abs(c.Number))
		}
		if !slices.Contains(printed, fmt.Sprint(c.Number)) && !slices.Contains(printed, fmt.Sprintf("%.0f", c.Number)) && c.Number < 1e6 {
			t.Errorf("%s %s, %v, is not on the sheet", label, column, c.Number)
		}
	}
	for _, f := range slices.Concat(r.Summary.Figures, r.Summary.More) {
		compare("", f.Label, "", f.Value)
	}
	for _, panel := range slices.Concat(r.Summary.Rows...) {
		for i := 0; panel.Table != nil && i < panel.Table.Rows; i++ {
			for _, column := range panel.Table.Columns {
				if c := column.Cell(i); c.Format != report.AsText && column.Header != "First on" {
					compare(strings.TrimSuffix(panel.Table.Title, " (EUR)"), panel.Table.Columns[0].Cell(i).Text, strings.TrimSuffix(column.Header, " (EUR)"), c)
				}
			}
		}
	}
	wantNear(t, "the grid's total", sheets.sum("Payments", "Total", is("By supplier", "Total")), sheets.sum("Payments", "Amount"), 0.01)
	wantNear(t, "the gain's parts", summaryTable(r, "Gain in profit over today's order quantities")["Total"], totalsOf(r).Gain, 0.01)
	if checked < 40 {
		t.Errorf("only %d figures were checked", checked)
	}
}

func TestAMonthWithTheSameInputsHasNoChanges(t *testing.T) {
	sample := must(os.ReadFile("../samples/wholesaler.xlsx"))
	_, january := build(t, sample, Options{}, report.Options{})
	february := fourthOfJanuary.AddDate(0, 0, 28)
	_, r := build(t, sample, Options{PlanDate: february}, report.Options{AsOf: february, Previous: &january.Snapshot})
	if r.Changes.Rows > 0 {
		t.Error(shown(linesOf(&r.Changes), "Item", "Inputs that moved"))
	}
}

func TestAStoredFebruaryReportStillKnowsJanuary(t *testing.T) {
	stored := must(os.ReadFile("testdata/format-2-february.xlsx"))
	previous := must(ReadPrevious(t.Context(), stored))
	_, r := build(t, stored, Options{}, report.Options{AsOf: fourthOfJanuary.AddDate(0, 1, 0), Previous: &previous.Snapshot})
	if got := shown(linesOf(&r.Changes), "Item", "Inputs that moved"); got != "B|Demand 5000 → 80000|\n" {
		t.Error(got)
	}
	running := r.Summary.Figures[1] // of ordering and holding: 2,000 + 1,000 in January
	if running.Before.Number != 3000 || running.Since != "4 Jan 2027" {
		t.Errorf("%+v", running)
	}
}

func TestTheStoredSampleReportOpensWhole(t *testing.T) {
	stored := must(os.ReadFile("testdata/format-2-wholesaler.xlsx"))
	previous := must(ReadPrevious(t.Context(), stored))
	file, r := build(t, stored, Options{}, report.Options{Previous: &previous.Snapshot, Charts: 1, Detail: 1})
	if len(previous.Snapshot.Records) != 60 || r.Planned != 60 || r.Errors() > 0 {
		t.Errorf("%d items are remembered and %d planned:\n%s", len(previous.Snapshot.Records), r.Planned, problemsOf(r))
	}
	var updated bytes.Buffer
	check(file.Write(t.Context(), &updated, r))
	before, after := reopen(stored), reopen(updated.Bytes())
	sheets := before.GetSheetList()
	if got := after.GetSheetList()[:len(sheets)]; !slices.Equal(got, sheets) {
		t.Errorf("the sheets %q became %q", sheets, got)
	}
	for _, sheet := range file.sheets {
		if !slices.EqualFunc(must(before.GetRows(sheet)), must(after.GetRows(sheet)), slices.Equal) {
			t.Errorf("%s has changed", sheet)
		}
	}
}
