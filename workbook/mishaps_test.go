package workbook

import (
	"strings"
	"testing"

	"lotwise/report"

	"github.com/xuri/excelize/v2"
)

// These are the things that go wrong between one month and the next.

func withStock(onHand string) string { return strings.Replace(tenADay, "|300", "|"+onHand, 1) }

func TestAnOlderOrderThatIsLateDoesNotStandInForANewLine(t *testing.T) {
	for name, open := range map[string][2]string{
		"put back, by its number":   {"A|100|2027-01-20|47,11", "A|100|2027-02-20|47,11"},
		"put back, by its quantity": {"A|100|2027-01-30|", "A|100|2027-02-05|"},
		"delivered in part":         {"A|100|2027-01-20|", "A|60|2027-01-20|"},
	} {
		const headers = "Item|Quantity|Due date|PO number\n"
		january, _ := later(t, book(grid{"Items", withStock("200")}, grid{"Open orders", headers + open[0]}), nil, 0, Options{})
		if _, r := later(t, book(grid{"Items", withStock("0")}, grid{"Open orders", headers + open[1]}), january, 31, Options{}); r.LastOrders.Rows != 2 {
			t.Errorf("%s: %d of January's two lines are asked about", name, r.LastOrders.Rows)
		}
	}
}

func TestAReportOfALaterMonthIsPointedOut(t *testing.T) {
	january, _ := later(t, itemSheet(tenADay), nil, 0, Options{})
	mistake, _ := later(t, itemSheet(withStock("90")), january, 330, Options{})
	_, r := later(t, itemSheet(withStock("90")), mistake, 31, placed)
	wantAll(t, problemsOf(r), "orders that were placed before it may be missing")
}

func TestAnOpenOrderThatVanishesIsPointedOut(t *testing.T) {
	january, _ := later(t, book(grid{"Items", tenADay}, grid{"Open orders", "Item|Quantity|Due date\nA|70|2027-03-20"}), nil, 0, Options{})
	for onHand, isMissed := range map[string]bool{"90": true, "160": false} {
		_, r := later(t, itemSheet(withStock(onHand)), january, 31, Options{})
		if strings.Contains(problemsOf(r), "70, due on 20 Mar 2027") != isMissed {
			t.Errorf("with %s on hand: %s", onHand, problemsOf(r))
		}
	}
}

func TestYourQuantitySurvivesTidyingOrders(t *testing.T) {
	january, _ := later(t, itemSheet(tenADay), nil, 0, Options{})
	for name, tidy := range map[string]func(*excelize.File){
		"no title": func(f *excelize.File) {
			for range 3 {
				check(f.RemoveRow("Orders", 1))
			}
		},
		"a table": func(f *excelize.File) { check(f.AddTable("Orders", &excelize.Table{Range: "A4:Q7", Name: "Mine"})) },
	} {
		f := reopen(typed(january, "Orders", "Q5", "40"))
		tidy(f)
		edited := bytesOf(f)
		if _, r := later(t, edited, edited, 0, Options{}); quantities(r) != "40|100|100|" || strings.Contains(shown(linesOf(&r.Orders), "Attention"), "Your own line") {
			t.Errorf("%s: %s", name, shown(linesOf(&r.Orders), "Quantity", "Attention"))
		}
	}
	f := reopen(typed(january, "Orders", "Q5", "40"))
	check(f.AddTable("Orders", &excelize.Table{Range: "A4:Q7", Name: "Mine"}))
	again, _ := later(t, bytesOf(f), bytesOf(f), 0, Options{})
	again = typed(again, "Orders (lotwise)", "Q5", "60")
	if _, r := later(t, again, again, 0, Options{}); quantities(r) != "60|100|100|" {
		t.Errorf("the sheet that takes its place gives %s", quantities(r))
	}

	renamed := typed(january, "Orders", "Q4", "Mine")
	_, r := later(t, renamed, renamed, 0, Options{})
	wantAll(t, problemsOf(r), "has no column Your quantity")
}

func TestEditsInACopyOfTheSameDayCount(t *testing.T) {
	january, _ := later(t, itemSheet(tenADay), nil, 0, Options{})
	items := itemSheet(withStock("90"))
	february, _ := later(t, items, january, 31, placed)
	replaced, copied := must(ReadPrevious(t.Context(), february)), must(ReadPrevious(t.Context(), typed(february, "Last orders", "H5", "2027-04-20")))
	_, r := build(t, items, Options{}, report.Options{AsOf: dateOf(31), Previous: &copied.Snapshot, Changed: []*report.Snapshot{&replaced.Snapshot}})
	wantAll(t, shown(linesOf(&r.LastOrders), "Arrives"), "20 Apr 2027")

	_, r = later(t, items, february, 31, Options{Set: []string{"Last orders=not placed"}})
	wantAll(t, problemsOf(r), "you said before that")
}
