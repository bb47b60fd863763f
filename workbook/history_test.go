package workbook

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"
	"time"

	"lotwise/report"
)

func planWith(t testing.TB, data []byte, options Options) *report.Report {
	t.Helper()
	options.PlanDate = fourthOfJanuary
	_, r := build(t, data, options, report.Options{AsOf: fourthOfJanuary, Months: 12, Charts: 1})
	return r
}

func others(namesAndTexts ...string) (o Options) {
	for i := 0; i < len(namesAndTexts); i += 2 {
		o.With = append(o.With, Other{namesAndTexts[i], []byte(namesAndTexts[i+1])})
	}
	return o
}

func wantNear(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s is %v, want %v", what, got, want)
	}
}

func firstPolicy(r *report.Report) line { return linesOf(&r.Policies)[0] }

// each returns a text for each of n days or months, up to the last of 2026.
func each(n, months, days int, text func(i int, day time.Time) string) (all string) {
	for i := range n {
		all += text(i, time.Date(2027, time.January, 1, 0, 0, 0, 0, time.UTC).AddDate(0, (i-n)*months, (i-n)*days))
	}
	return all
}

func monthly(n int, format, layout string) string {
	return each(n, 1, 0, func(_ int, day time.Time) string { return fmt.Sprintf(format, day.Format(layout)) })
}

const costsOnly = "Item,Unit cost,Order cost,Holding rate,Lead time (days)\nA,10,50,25%,30\n"

func TestTheFaultsOfSafetyStockAndHistory(t *testing.T) {
	r := planYear(t, fault("sales-lines.csv"))
	wantPrefix(t, shown(linesOf(&r.Policies), "Item", "Demand", "Demand from")+problemsOf(r)+"end", "A|1,200|sales history|\nend")

	wantNear(t, "a deviation beside months", firstPolicy(planYear(t, fault("deviation-of-months.csv"))).number("Safety stock"), 34.1, 0.05)
	wantNear(t, "with a lead time deviation", firstPolicy(planYear(t, fault("lead-time-deviation.csv"))).number("Safety stock"), 85.2, 0.05)
	asked := Options{Set: []string{"Service level=95%"}}
	wantNear(t, "from demand_std", firstPolicy(planWith(t, fault("service-level-dropped.csv"), asked)).number("Safety stock"), 49.0, 0.05)

	r = planWith(t, itemSheet(oneItem+"\nB|5|50|2"), asked)
	wantAll(t, problemsOf(r), "The default for Service level is not used for 2 items")
	if len(r.ProblemList) != 1 {
		t.Errorf("it is not named once:\n%s", problemsOf(r))
	}
	r = planYear(t, fault("service-and-backorders.csv"))
	wantAll(t, problemsOf(r), "note Items!F2: A: Service level and Backorder cost conflict", "The same holds for 1 more")
}

func TestEveryShapeOfHistoryGivesTheSameDemand(t *testing.T) {
	daily := func(format, layout string) string {
		return each(365, 0, 1, func(_ int, day time.Time) string { return fmt.Sprintf(format, day.Format(layout)) })
	}
	weekly := func(format string, name func(time.Time) string) string {
		return each(52, 0, 7, func(_ int, day time.Time) string { return fmt.Sprintf(format, name(day)) })
	}
	numbered := func(day time.Time) string { year, week := day.ISOWeek(); return fmt.Sprintf("%d-W%02d", year, week) }
	for name, test := range map[string]struct {
		sales  string
		demand float64
	}{
		"months":            {"SKU,Month,Qty\n" + monthly(12, "A,%s,100\n", "2006-01"), 1200},
		"named months":      {"SKU,Period,Qty\n" + monthly(14, "a,%s,100\n", "Jan-06"), 1200},
		"firsts of months":  {"Item;Datum;Menge\n" + monthly(12, "A;%s;1.000,5\n", "02/01/2006"), 12006},
		"year and month":    {"Item,Year,Month,Units\n" + monthly(6, "A,%s,100\n", "2006,1"), 1200},
		"unfinished month":  {"Item,Date,Qty\n" + monthly(12, "A,%s,100\n", "2006-01") + "A,2027-01,9\n", 1200},
		"unfinished by day": {"Item,Date,Qty\n" + daily("A,%s,2\n", "1/2/2006 15:04") + "A,1/1/2027,900\n", 730},
		"returns":           {"Item,Date,Qty\n" + monthly(12, "A,%s,100\n", "2006-01") + "A,2026-05,-60\nTotal,,1140\n", 1140},
		"a month with none": {"Item,Date,Qty\n" + monthly(12, "Z,%s,1\n", "2006-01") + "A,2026-07,60\nA,2026-10,60\n", 240},
		"weeks":             {"Item,Week,Qty\n" + weekly("A,%s,7\n", numbered), 365},
		"ten days":          {"Item,Date,Qty\n" + each(10, 0, 1, func(_ int, d time.Time) string { return "A," + d.Format(time.DateOnly) + ",3\n" }), 1095},
		"issues":            {"Item,Date,Qty\n" + monthly(12, "A,%s,-100\n", "2006-01"), 1200},
		"a typed ledger":    {"Item,Date,Kind,Qty\n" + monthly(12, "A,%[1]s,Sale,-100\nA,%[1]s,Purchase,110\n", "2006-01"), 1200},
		"a stray year":      {"Item,Date,Qty\n" + monthly(12, "A,%s,100\n", "2006-01") + "A,2062-01,5\n", 1200},
	} {
		r := planWith(t, []byte(costsOnly), others("sales.csv", test.sales))
		wantNear(t, name+": "+problemsOf(r), firstPolicy(r).number("Demand"), test.demand, 1e-6)
	}
	slashed := func(day time.Time) string { return day.Format("w/c 02/01/2006") }
	for _, name := range []func(time.Time) string{numbered, slashed} {
		sheet := "Item,Order cost,Holding cost" + weekly(",%s", name) + "\nA,50,2" + strings.Repeat(",7", 52)
		r := planWith(t, []byte(sheet), Options{})
		wantNear(t, "week columns: "+problemsOf(r), firstPolicy(r).number("Demand"), 365, 1e-6)
	}
}

func TestBadHistoryIsNamed(t *testing.T) {
	year := monthly(12, "A,%s,100\n", "2006-01")
	for sales, want := range map[string]string{
		year + "Q7,2026-03,5\n":                         `note [sales.csv]!A14: Q7: There is no item "Q7", so its sales are not used.`,
		strings.Replace(year, "A,2026-04,100\n", "", 1): "no item has a line for April 2026",
		"A,2026-11,5\nA,2026-12,7\n":                    "too little history to be sure of: only 2 months",
		strings.ReplaceAll(year, "2026", "2024"):        "The sales history ends in December 2024",
		year + "A,2026-03,lots\n":                       `error [sales.csv]!C14: A: Quantity is "lots", which is not a number. The line is left out.`,
		year + "A,soon,4\n":                             `error [sales.csv]!B14: A: The Date "soon" is not a date`,
	} {
		wantAll(t, problemsOf(planWith(t, []byte(costsOnly), others("sales.csv", "Item,Date,Quantity\n"+sales))), want)
	}
	for _, test := range [][3]string{
		{"sales.csv", year + monthly(4, "A,%s,-300\n", "2006-01"), "a stock ledger that mixes receipts with sales"},
		{"sales.csv", "A,03/04/2026,1\nA,05/06/2026,1\n", "is ambiguous"},
		{"export.csv", year, "does not say that they are sales"},
	} {
		_, err := Read(t.Context(), []byte(costsOnly), others(test[0], "Item,Date,Quantity\n"+test[1]))
		wantAll(t, fmt.Sprint(err), test[2])
	}
}

func TestAListWithADateIsNoHistory(t *testing.T) {
	r := planYear(t, book(grid{"Sales", "Item|Date|Units sold|Order cost|Holding cost\nA|2026-12-01|20000|50|2\nB|2026-11-05|5000|50|2"}))
	wantPrefix(t, shown(linesOf(&r.Policies), "Order quantity"), "1,000|\n500|\n")
}

func TestThePlannersOwnFiguresComeFirst(t *testing.T) {
	const head = "Item,Demand,Order cost,Holding cost,Jan 2027,Feb 2027\n"
	sales := "Item,Date,Qty\n" + monthly(24, "A,%[1]s,100\nB,%[1]s,100\nC,%[1]s,100\n", "2006-01")
	r := planWith(t, []byte(head+"A,,50,2,,\nB,600,50,2,,\nC,,50,2,30,50\n"), others("sales.csv", sales))
	wantPrefix(t, shown(linesOf(&r.Forecast), "Item", "Jan 2027", "Mar 2027", "Demand from"), "A|100|100|sales history|\nB|50|50|your Demand|\nC|30|40|your forecast|\n")
	wantAll(t, problemsOf(r), "B: Demand is over 10% from what the sales history suggests")
}

func TestMonthsWithNoYearMayBeHistory(t *testing.T) {
	r := planWith(t, fault("season.csv"), Options{Set: []string{"Month columns=history"}})
	first := linesOf(&r.Forecast)[0]
	wantNear(t, "July beside January", first.number("Jul 2027"), first.number("Jan 2027"), 0)
}

func TestZerosBeforeALaunchAreNoSales(t *testing.T) {
	sheet := "Item,Order cost,Holding cost" + monthly(12, ",%s", "Jan 2006") + "\nNEW,50,2,0,0,0,0,0,0,0,0,90,110,95,105\nRARE,50,2,0,0,6,0,0,0,0,3,0,0,3,0"
	r := planYear(t, []byte(sheet))
	wantPrefix(t, shown(linesOf(&r.Policies), "Demand"), "1,200|\n12|\n")
}

func TestTheReviewPeriodIsTheSuppliersRhythmUnlessTyped(t *testing.T) {
	r := planYear(t, book(
		grid{"Items", "Item|Supplier|Demand|Order cost|Holding cost|Lead time|Demand CV (a day)|Service level|Review period\n" +
			"A|Any|3650|50|2|9|30%|95%\nB|Twice|3650|50|2|5|30%|95%\nC|Pinned|3650|50|2|4|30%|95%\nD|Twice|3650|50|2|2|30%|95%|2 weeks"},
		grid{"Suppliers", "Supplier|Order days|Order cycle\nAny\nTwice|Mon, Thu\nPinned||21"}))
	for i, want := range []struct{ review, protected float64 }{{0, 9}, {4, 9}, {21, 25}, {14, 16}} {
		l := linesOf(&r.Policies)[i]
		safety := 1.6448536 * 3 * math.Sqrt(want.protected)
		wantNear(t, "the review period", l.number("Review period (days)"), want.review, 0)
		wantNear(t, "the reorder point", l.number("Reorder point"), 10*want.protected+safety, 1e-4)
		wantPrefix(t, l.text("Safety stock")+"|", fmt.Sprint(math.Round(safety), "|"))
	}
	wantAll(t, r.Policies.About, "Safety stock assumes that stock is looked at")
}

func TestACalculatedSafetyStockFollowsTheSeason(t *testing.T) {
	const months = ",0,0,0,0,600,1200,1200,600,0,0,0,0\n"
	r := planYear(t, []byte("Item,Order cost,Holding cost,Lead time,On hand,Service level,Demand deviation (a month),Safety stock,Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec\n"+
		"CALCULATED,1,20,30,0,95%,50,"+months+"TYPED,1,20,30,80,,,80"+months))
	stock := byItem(&r.Stock)
	wantPrefix(t, shown(stock["CALCULATED"], "End of Mar 2027", "Attention"), "0||")
	// June sells four times the average, so its deviation is twice the typed one.
	if got := stock["CALCULATED"][0].number("End of Jun 2027"); got < 1.645*100 || got > 1.645*100+120 {
		t.Errorf("June ends with %v", got)
	}
	wantPrefix(t, shown(stock["TYPED"], "End of Mar 2027"), "80|")
	wantPrefix(t, shown(linesOf(&r.Policies), "Reorder point"), "0|\n80|\n")
}

func TestALumpyItemIsOrderedAtItsReorderPoint(t *testing.T) {
	const head = "Item,Demand,Order cost,Holding cost,Lead time,Service level,Demand deviation (a day),On hand\nA,365,50,2,7,95%,6,"
	point := firstPolicy(planYear(t, []byte(head+"0"))).number("Reorder point")
	r := planYear(t, []byte(head+fmt.Sprint(point+10)))
	wantPrefix(t, shown(linesOf(&r.Orders), "Order date"), "14 Jan 2027|")
}

func TestAReportOfSalesLinesIsReadAgain(t *testing.T) {
	written := plan(t, fault("sales-lines.csv"), report.Options{AsOf: fourthOfJanuary, Charts: 1})
	wantPrefix(t, shown(linesOf(&planWith(t, written, Options{}).Policies), "Item", "Demand"), "A|1,200|\n")
}

func BenchmarkSalesLines(b *testing.B) {
	for _, lines := range []int{100_000, 1_000_000} {
		var sales bytes.Buffer
		sales.WriteString("Item,Date,Units sold\n")
		for i := range lines {
			fmt.Fprintf(&sales, "P%d,%s,%d\n", i%(lines/200), fourthOfJanuary.AddDate(0, 0, -5-i*1000/lines).Format(time.DateOnly), 1+i%9)
		}
		b.Run(fmt.Sprint(lines), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				planWith(b, sales.Bytes(), Options{Set: []string{"Order cost=50", "Holding cost=2"}})
			}
		})
	}
}
