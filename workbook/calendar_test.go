package workbook

import (
	"math"
	"os"
	"strings"
	"testing"
	"time"

	"lotwise/report"
)

var fourthOfJanuary = time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)

// line is a row of a report's table, by header.
type line map[string]report.Cell

func (l line) text(header string) string    { return l[header].String() }
func (l line) number(header string) float64 { return l[header].Number }

// day returns a date as days from 4 January 2027.
func (l line) day(header string) int {
	return int(math.Round(l[header].Time().Sub(fourthOfJanuary).Hours() / 24))
}

func linesOf(t *report.Table) (all []line) {
	for i := range t.Rows {
		l := line{}
		for _, c := range t.Columns {
			l[c.Header] = c.Cell(i)
		}
		all = append(all, l)
	}
	return all
}

func byItem(t *report.Table) map[string][]line {
	items := map[string][]line{}
	for _, l := range linesOf(t) {
		items[l.text("Item")] = append(items[l.text("Item")], l)
	}
	return items
}

// shown returns some columns of some lines, a line to a line.
func shown(lines []line, headers ...string) (text string) {
	for _, l := range lines {
		for _, header := range headers {
			text += l.text(header) + "|"
		}
		text += "\n"
	}
	return text
}

func needsAttention(r *report.Report) string {
	return shown(linesOf(r.Summary.Rows[0][0].Table), "What", "Why")
}

func problemsOf(r *report.Report) (text string) {
	for _, p := range r.ProblemList {
		text += string(p.Severity) + " " + p.String() + "\n"
	}
	return text
}

func planYear(t testing.TB, data []byte) *report.Report {
	t.Helper()
	_, r := build(t, data, Options{}, report.Options{AsOf: fourthOfJanuary, Months: 12})
	return r
}

func fault(name string) []byte { return must(os.ReadFile("testdata/faults/" + name)) }

func wantPrefix(t *testing.T, got, want string) {
	t.Helper()
	if !strings.HasPrefix(got, want) {
		t.Errorf("got:\n%s\nwant it to start with:\n%s", got, want)
	}
}

func TestSeasons(t *testing.T) {
	r := planYear(t, fault("season.csv"))
	orders, stock := byItem(&r.Orders), byItem(&r.Stock)
	// 600 last 12.4 days at 1,500 in January's 31.
	wantPrefix(t, shown(orders["SALT"], "Order date", "Arrives"), "4 Jan 2027|18 Jan 2027|")
	wantPrefix(t, shown(stock["SALT"], "Runs out", "Days of cover"), "16 Jan 2027|12.4|")
	wantAll(t, needsAttention(r), "SALT|Runs out on Sat 16 Jan 2027")
	// 100 last 10.3 days at 300 in May's 31.
	wantPrefix(t, shown(orders["FAN"], "Arrives"), "11 May 2027|")
	wantPrefix(t, shown(stock["FAN"], "Attention", "End of Mar 2027", "End of Sep 2027"), "|100|0|")
}

func TestTrendsRunOn(t *testing.T) {
	r := planYear(t, fault("trend.csv"))
	bought := map[string]float64{}
	for _, l := range linesOf(&r.Orders) {
		bought[l.text("Item")] += l.number("Quantity")
	}
	// The falling item sells 3,650 / 2 in all, and has 100.
	if r.Flagged > 0 || bought["down"] != 1725 || bought["up"] < 3650+1460/2-100 {
		t.Errorf("bought %v\n%s", bought, needsAttention(r))
	}
}

func TestTheFirstOrderOfEachFault(t *testing.T) {
	for name, want := range map[string]struct{ order, attention string }{
		// Each sells 10 a day, and orders 383 unless its shelf life is 10 days.
		"late-open-order.csv": {"7 Jan 2027|14 Jan 2027|383|", "The open order of 600 is due on Thu 15 Apr 2027, but is needed on Thu 14 Jan 2027."},
		"expiry.csv":          {"14 Jan 2027|21 Jan 2027|383|", "730 expire unsold on Wed 20 Jan 2027."},
		"past-shelf-life.csv": {"12 Jan 2027|14 Jan 2027|100|", "200 expire unsold on Wed 13 Jan 2027."},
		"reserved.csv":        {"4 Jan 2027|11 Jan 2027|403|", "Runs out on Sat 9 Jan 2027 and is out until Sun 10 Jan 2027, with up to 20 owed."},
		"ending.csv":          {"4 Jan 2027|20 Mar 2027|357|", "Runs out on Thu 14 Jan 2027"}, // 3,650 × 0.25 / 2 − 100
	} {
		r := planYear(t, fault(name))
		wantPrefix(t, shown(linesOf(&r.Orders), "Order date", "Arrives", "Quantity"), want.order)
		wantPrefix(t, shown(linesOf(&r.Stock), "Attention"), want.attention)
		wantAll(t, needsAttention(r), want.attention)
		wantAll(t, shown(linesOf(&r.Policies), "Status", "Notes"), "note|"+want.attention)
	}
}

func TestDiscontinuedItemsAreNotOrdered(t *testing.T) {
	const head = "Item|Demand|Order cost|Holding cost|On hand|"
	for _, data := range [][]byte{
		fault("discontinued.csv"),
		itemSheet(head + "Status\nOLD|3650|50|2|100|Discontinued"),
		itemSheet(head + "Item status\nOLD|3650|||100|obsolete"),
		itemSheet(head + "End date\nOLD|3650|50|2|100|2026-12-31"),
	} {
		r := planYear(t, data)
		if r.Orders.Rows > 0 || len(r.ProblemList) > 0 {
			t.Errorf("%d orders\n%s", r.Orders.Rows, problemsOf(r))
		}
		wantAll(t, needsAttention(r), "stops the orders for 1 item")
	}
	r := planYear(t, itemSheet(head+"Status\nA|3650|50|2|100|Active\nB|3650|50|2|100|yes\nC|3650|50|2|100|Inactive"))
	if len(byItem(&r.Orders)) != 3 || !strings.Contains(problemsOf(r), `C: Its status is "Inactive", and it is planned all the same`) {
		t.Error(problemsOf(r))
	}
}

func TestWhatIsOwedIsOrdered(t *testing.T) {
	wantPrefix(t, shown(linesOf(&planYear(t, fault("zero-demand.csv")).Orders), "Item", "Quantity")+"end", "OWED|8|\nSPARE|2|\nend")
	for _, lines := range byItem(&planYear(t, fault("owed.csv")).Orders) {
		wantPrefix(t, shown(lines, "Quantity"), "1,383|\n383|\n")
	}
}

func TestSafetyStockSpoils(t *testing.T) {
	r := planYear(t, fault("safety-spoils.csv"))
	wantPrefix(t, shown(linesOf(&r.Policies), "Safety stock cost"), "4,250.00|") // 100 × 10 × (25% + 400%)
	for header, cell := range linesOf(&r.Stock)[0] {
		if strings.HasPrefix(header, "End of") && cell.Number < 100 {
			t.Errorf("%s: %v", header, cell.Number)
		}
	}
}

func TestGoodsDoNotSpoilOnTheirWay(t *testing.T) {
	_, r := build(t, fault("on-order-spoils.csv"), Options{}, report.Options{AsOf: fourthOfJanuary.AddDate(0, 1, 0)})
	wantPrefix(t, shown(linesOf(&r.Stock), "Runs out", "Attention"), "|The shelf is empty from Sat 13 Feb 2027, unless the 216 on order with no date come as they are needed.|")
}

func TestAPackThatOutlastsItsShelfLifeIsAnError(t *testing.T) {
	wantAll(t, problemsOf(planYear(t, fault("horizon-pack-life.csv"))), "error", "No order meets Shelf life (days) 30 and Pack size 600 together")
}

func TestWorkingDaysAndDeliveryDays(t *testing.T) {
	// Three working days before a Tuesday is the Thursday.
	for _, l := range linesOf(&planYear(t, fault("working-days.csv")).Orders) {
		if l["Arrives"].Time().Weekday() != time.Tuesday || l["Order date"].Time().Weekday() != time.Thursday {
			t.Fatal(shown([]line{l}, "Order date", "Arrives"))
		}
	}
}

const twoItems = "Item|Supplier|Demand|Unit cost|Order cost|Holding cost|Lead time|On hand|On order|Terms\n" +
	"A|North|36500|10|50|3.65|5|1000|1500|Net 30\nB|South|36500|10|50|3.65|5|1000||Net 30"

func TestOpenOrders(t *testing.T) {
	r := planYear(t, book(grid{"Items", twoItems}, grid{"Open orders", "Item|Open quantity|Expected delivery|PO number|Amount|Payment date|Order date|Status\n" +
		"A|1000|2027-01-14|P1||||\n" + // with 500 more that have no date
		"B|700|2027-01-14|P2|6000|2027-01-20|2027-01-06|\n" +
		"B|5000|2026-12-01|P0||||Received\n" +
		"0B|10|2027-01-14|P3||||"}))
	orders := byItem(&r.Orders)
	wantPrefix(t, shown(orders["A"], "Arrives", "Quantity"), "29 Jan 2027|1,000|")
	wantPrefix(t, shown(orders["B"], "Order date", "Arrives", "Quantity", "Amount", "Attention"),
		"6 Jan 2027|14 Jan 2027|700|6,000.00|Your own line, from the open orders.|\n16 Jan 2027|21 Jan 2027|1,000|10,000.00||")
	wantPrefix(t, shown(linesOf(&r.Payments), "Month", "Supplier", "Amount", "For open orders"),
		"Jan 2027|South|6,000.00||\nFeb 2027|North|25,000.00|15,000.00|")
	wantAll(t, problemsOf(r), `error Open orders!A5: 0B: There is no item "0B", so this open order is left out. If it is the item "B"`,
		`note Open orders!H4: B: A line whose status is "Received" is left out`)
}

func TestOnlyPurchasesAreOpenOrders(t *testing.T) {
	const lines = "\nB|5000|2027-01-05|x"
	for sheet, used := range map[grid]bool{
		{"Purchase orders", "Item|Quantity|Due date" + lines}:      true,
		{"Export", "SKU|Qty|ETA|Vendor" + lines}:                   true,
		{"Orders", "Item|Quantity|Due date" + lines}:               false,
		{"Open orders", "Item|Quantity|Due date|Customer" + lines}: false,
	} {
		r := planYear(t, book(grid{"Items", twoItems}, sheet))
		asked := strings.Contains(problemsOf(r), "they may be your customers'")
		if onOrder := byItem(&r.Stock)["B"][0].number("On order"); (onOrder == 5000) != used || asked == used {
			t.Errorf("%s: %v on order\n%s", sheet.name, onOrder, problemsOf(r))
		}
	}
}

func TestBadCalendarsNameTheirCellAndStopNoOtherSupplier(t *testing.T) {
	for want, north := range map[string]string{
		`error Suppliers!B2: North: Order days "Tuesdy" cannot be read. Type days of the week`:   "Tuesdy|",
		`error Suppliers!C2: North: Closed "26 March to 29 March" cannot be read. Type days`:     "|26 March to 29 March",
		`error Suppliers!C2: North: Closed "2027-03-29 to 2027-03-26" ends before it starts`:     "|2027-03-29 to 2027-03-26",
		`error Suppliers!C2: North: Closed leaves no day for an order and its delivery in the n`: "|2027-01-01 to 2028-06-30",
	} {
		r := planYear(t, book(grid{"Items", twoItems}, grid{"Suppliers", "Supplier|Order days|Closed\nNorth|" + north + "\nSouth|Mon|2027-05-03"}))
		wantAll(t, problemsOf(r), want)
		if orders := byItem(&r.Orders); orders["A"] != nil || orders["B"] == nil {
			t.Errorf("%s: %d and %d orders", north, len(orders["A"]), len(orders["B"]))
		}
	}
}

func TestTheCalendarsNamesDoNoHarmToOtherColumns(t *testing.T) {
	const item = "Item|Demand|Order cost|Holding cost|On hand|%\nA|36500|50|3.65|1000|"
	want := shown(linesOf(&planYear(t, itemSheet(strings.Replace(item, "%", "", 1))).Orders), "Order date", "Quantity")
	for headers, values := range map[string]string{
		"Delivery days": "5", "Closed": "no", "Reserved": "yes", "Due date": "soon", "Discontinued": "2026-05-01", "Available": "yes",
		"Last delivery date": "2026-05-01", "Expiry date": "n/a", "End date": "9999-12-31", "Reserved (value)": "500", "Reserved|Allocated": "0|0",
	} {
		r := planYear(t, itemSheet(strings.Replace(item, "%", headers, 1)+values))
		if got := shown(linesOf(&r.Orders), "Order date", "Quantity"); got != want || r.Errors() > 0 {
			t.Errorf("%s changes the plan\n%s", headers, problemsOf(r))
		}
	}
	r := planYear(t, itemSheet(strings.Replace(item, "On hand|%", "Available stock|Allocated", 1)+"400"))
	if got := shown(linesOf(&r.Orders), "Order date", "Quantity"); got != want {
		t.Errorf("Allocated comes off Available stock:\n%s", got)
	}
}

func TestDatedMonths(t *testing.T) {
	const costs = "Item|Order cost|Holding cost|On hand|"
	for want, sheet := range map[string]string{
		// The stock falls by each month's demand from the 4th. April takes the year before's, and May the forecast's mean.
		"9,720|9,520|9,220|9,180|8,910|": costs + "Apr 2026|May 2026|Jun 2026|Jul 2026|Aug 2026|Sep 2026|Oct 2026|Nov 2026|Dec 2026|Jan 2027|Feb 2027|Mar 2027\nA|50|2|10000|40|270|1|1|1|1|1|1|1|310|200|300",
		"9,720|9,520|9,220|8,950|8,680|": costs + "Demand|2027-03|2027-01|2027-02\nA|50|2|10000|99999|300|310|200",
		// A typed Demand sets the level of undated months.
		"9,440|9,040|9,040|9,040|9,040|": costs + "Demand|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec\nA|50|2|10000|1020|310|200|0|0|0|0|0|0|0|0|0|0",
	} {
		r := planYear(t, itemSheet(sheet))
		wantPrefix(t, shown(linesOf(&r.Stock), "End of Jan 2027", "End of Feb 2027", "End of Mar 2027", "End of Apr 2027", "End of May 2027"), want)
		if strings.Contains(sheet, "Demand") {
			wantAll(t, problemsOf(r), "Demand is over 10% from")
		}
	}
	_, err := Read(t.Context(), itemSheet(costs+"Jan 2027|Feb 2027|Apr 2027\nA|50|2|0|1|2|3"), Options{})
	if err == nil || !strings.Contains(err.Error(), "have none for March 2027") {
		t.Error(err)
	}
}

func TestChangesKnowsTheCalendar(t *testing.T) {
	const head = "Item|Order cost|Holding cost|On hand|Reserved|End date|Discontinued|Jan|Feb|Mar|Apr|May|Jun|Jul|Aug|Sep|Oct|Nov|Dec\n"
	const year = "|5|5|5|5|5|5|5|5|5|5"
	before := plan(t, itemSheet(head+"A|50|2|9|1|||5|5"+year+"\nB|50|2|9|1|||5|5"+year+"\nC|50|2|9|1|||5|5"+year), report.Options{AsOf: fourthOfJanuary})
	previous := must(ReadPrevious(t.Context(), before))
	now := itemSheet(head + "A|50|2|7|4|||5|5" + year + "\nB|50|2|9|1|2027-06-30||4|6" + year + "\nC|50|2|9|1||yes|5|5" + year)
	options := report.Options{AsOf: fourthOfJanuary.AddDate(0, 1, 0), Previous: &previous.Snapshot}
	_, r := build(t, now, Options{}, options)
	wantPrefix(t, shown(linesOf(&r.Changes), "Item", "Inputs that moved"),
		"B|End date blank → 2027-06-30; Demand in January 5 → 4; Demand in February 5 → 6|\nC|Discontinued blank → yes|\n")
	_, r = build(t, now, Options{Set: []string{"Order days=Thu, Mon"}}, options)
	wantPrefix(t, shown(linesOf(&r.Changes), "Item", "Inputs that moved"), "A|Order days blank → Mon, Thu|")
}

func TestTheRemedyComesBeforeTheNextOrder(t *testing.T) {
	r := planYear(t, fault("expiry.csv"))
	wantPrefix(t, shown(linesOf(&r.Stock), "Advice"), "Sell them off or return them. Order 383 on Thu 14 Jan 2027.|")
}

func TestALineThatLastsUntilTheNextDeliveryHasNoRemark(t *testing.T) {
	r := planYear(t, must(os.ReadFile("../samples/wholesaler.xlsx")))
	remarks := shown(linesOf(&r.Orders), "Attention")
	wantAll(t, remarks, "as demand is lower at the time", "to earn a price break")
	if strings.Contains(remarks, "next delivery") {
		t.Error(remarks)
	}
}
