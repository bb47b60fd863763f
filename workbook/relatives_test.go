package workbook

import (
	"fmt"
	"strings"
	"testing"

	"lotwise/report"
	"lotwise/templates"
)

const (
	costsOfOne  = "Item,Unit cost,Order cost,Holding rate,Lead time,On hand\nA,5,50,20%,7,100\n"
	demandOfOne = "Item,Demand,Order cost,Holding cost,Lead time\nA,1200,50,1,7\n"
)

// eachMonth repeats some lines for the months of a year, which stand in for @.
func eachMonth(year int, lines string) (text string) {
	for month := 1; month <= 12; month++ {
		text += "\n" + strings.ReplaceAll(lines, "@", fmt.Sprintf("%d-%02d", year, month))
	}
	return text
}

// readWith returns the rows of a list that has other files, and all that is said about them.
func readWith(t *testing.T, list string, namesAndTexts ...string) ([]report.Row, string) {
	t.Helper()
	options := others(namesAndTexts...)
	options.PlanDate, options.Assume = fourthOfJanuary, true
	f, err := Read(t.Context(), []byte(list), options)
	if err != nil {
		t.Fatal(err)
	}
	return f.Input.Rows, fmt.Sprint(f.Input.Problems)
}

//nolint:misspell // Not all are English.
func TestOtherDatedLinesAreNoSales(t *testing.T) {
	for _, name := range []string{"stock history", "supplier invoices", "sales returns", "demand plan", "inventario", "consumables"} {
		rows, said := readWith(t, demandOfOne, name+".csv", "Item,Date,Quantity"+eachMonth(2026, "A,@-01,500"))
		if rows[0].History != nil || said == "[]" {
			t.Errorf("%s gives %v: %s", name, rows[0].History, said)
		}
	}
	dated := grid{"Demand", "Item|Demand|Date\nA|1200|2026-12-01\nB|600|2026-12-01"}
	rows := rowsOf(t, book(dated, grid{"Settings", "Order cost|50\nHolding cost|2"}), Options{})
	wantPrefix(t, inputsOf(&rows[0], templates.Demand), "1200|")
}

func TestLinesAfterThePlansFirstDay(t *testing.T) {
	past := "Item,Month,Quantity" + eachMonth(2026, "A,@,100")
	r := planWith(t, []byte(costsOfOne), others("sales.csv", past+eachMonth(2027, "A,@,0")))
	wantPrefix(t, shown(linesOf(&r.Forecast), "History", "May 2027"), "12 months|100|")
	_, said := readWith(t, costsOfOne, "sales.csv", past+eachMonth(2027, "A,@,150"))
	wantAll(t, said, "The lines run to December 2027")
}

func TestATotalOfTheHistoryIsNoYearsDemand(t *testing.T) {
	const costs = "Item,Order cost,Holding cost,"
	rows, _ := readWith(t, costs+"Oct 2026,Nov 2026,Dec 2026,Total usage\nA,50,1,30,30,30,90")
	wantPrefix(t, inputsOf(&rows[0], templates.Demand), "360|")
	twoYears := "Item,Date,Quantity" + eachMonth(2025, "A,@-05,10") + eachMonth(2026, "A,@-05,10")
	r := planWith(t, []byte(costs+"Total units sold\nA,50,1,240"), others("sales.csv", twoYears))
	wantPrefix(t, shown(linesOf(&r.Forecast), "May 2027"), "10|")
	wantAll(t, problemsOf(r), "Demand is just the total")
}

func TestSheetsThatAreAboutSomethingElse(t *testing.T) {
	const months = "Item|2027-01|2027-02|2027-03\nA|9|9|9"
	for _, other := range []grid{
		{"Revenue", months}, {"Prices", months}, {"Stock levels", months},
		{"Old stock", "Item|On hand\nA|5000"},
		{"Safety stock", "Item|Qty\nA|70"},
		{"Price list", "Item|Customer|Price|MOQ\nA|X|9|5000"},
		{"KPIs", "Service level|92%\nLead time|12"},
		{"Try", "Order cost|75\nUnit cost|9\nLead time|30\nEOQ|400"},
		{"Calc", "Item|Demand|Order cost|Holding cost|Q*\nA|20000|50|2|1000"},
		{"Berechnung", "Item|Demand|Order cost|Holding cost|Optimale Bestellmenge\nA|20000|50|2|1000"},
	} {
		rows := rowsOf(t, book(grid{"Items", oneItem}, other), Options{})
		alone := rowsOf(t, itemSheet(oneItem), Options{})
		if len(rows) != 1 || rows[0].Filled != alone[0].Filled || rows[0].Monthly != nil {
			t.Errorf("%s is used", other.name)
		}
	}
}

func TestAlternativesShareOneStock(t *testing.T) {
	const headers = "Item,Supplier,Demand,Unit cost,Order cost,Holding rate,Lead time,On hand,Reserved\n"
	r := planYear(t, []byte(headers+"A,S1,1200,5,50,20%,7,30,\nA,S2,1200,4,50,20%,7,30,\nA,S2,1200,3,50,20%,9,30,"))
	wantPrefix(t, fmt.Sprint(r.Stock.Rows), "1")
	r = planYear(t, []byte(headers+"A,S1,1200,5,50,20%,7,130,100\nA,S2,1200,4,50,20%,7,130,"))
	alone := planYear(t, []byte(headers+"A,S2,1200,4,50,20%,7,130,100"))
	wantPrefix(t, shown(linesOf(&r.Orders), "Order date", "Quantity"), shown(linesOf(&alone.Orders), "Order date", "Quantity"))
}
