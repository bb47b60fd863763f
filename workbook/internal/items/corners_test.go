package items

import (
	"fmt"
	"strings"
	"testing"
)

func TestMonthsGoWithWhicheverColumnOfDemandIsUsed(t *testing.T) {
	const months = "Jan,Feb,Mar,Apr,May,Jun,Jul,Aug,Sep,Oct,Nov,Dec"
	for _, c := range [][2]string{
		{"Demand,Annual demand", ",120"}, {"Demand,Annual demand", "120,"}, {"Demand,Annual demand", ","},
		{"Demand (cases),Demand", "5,120"}, {"Demand,Demand (cases)", "120,5"},
	} {
		list := "Item,Unit cost," + c[0] + "," + months + "\nA,10," + c[1] + strings.Repeat(",10", 12)
		if rows, problems := readWith(t, list); rows[0].Demand != 120 || rows[0].Monthly == nil {
			t.Errorf("%q: the Demand is %v, by month %v: %s", c, rows[0].Demand, rows[0].Monthly, problems)
		}
	}
}

func TestALineOfTotalsDoesNotHideThePurchaseUnit(t *testing.T) {
	_, problems := readWith(t, "Item,Demand,Unit cost,UoM,Purchase UoM\nA,1200,10,pcs,box\nB,100,2,pcs,box\nTotal,1300,,,2\n")
	wantAll(t, problems, `It is bought in "box"`)
}

func TestSpacedDatesSettleTheirColumn(t *testing.T) {
	rows, problems := readWith(t, demandOfOne, "open orders.csv", "Item,Quantity,Due date\nA,5,13 - 04 - 2027\nA,6,03 - 04 - 2027\n")
	if got := rows[0].OpenOrders[1].Due.Format("2 January"); got != "3 April" {
		t.Errorf("it is due on %s: %s", got, problems)
	}
}

func TestAStockRowWithNoCodeAddsNoLocation(t *testing.T) {
	r, err := readFiles(t, Options{Assume: true, Set: []string{"Plan by location=yes"}}, "Item,Description,Unit cost\nA,Bolt,1\n",
		"stock.csv", "Item,Description,Location,On hand\nA,Bolt,N,5\n,Bolt,Z,7\n", "sales.csv", "Item,Location,Date,Quantity"+eachMonth(2026, "A,N,@,10"))
	if err != nil || len(r.Rows) != 1 {
		t.Fatalf("got %+v, %v", r, err)
	}
	wantAll(t, fmt.Sprint(r.Problems), "This row names no item")
}

func TestASheetCalledSkipCanBeGivenAKind(t *testing.T) {
	r, err := readFiles(t, Options{Sheets: []string{"skip=sales"}}, costsOfOne, "skip.csv", "Item,Date,Quantity"+eachMonth(2026, "A,@,10"))
	if err != nil || unitsSold(&r.Rows[0]) != 120 {
		t.Fatalf("got %+v, %v", r, err)
	}
}
