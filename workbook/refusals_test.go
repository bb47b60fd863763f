package workbook

import (
	"fmt"
	"strings"
	"testing"
)

func TestUndatedPeriodsArePlannedRowByRow(t *testing.T) {
	for _, label := range []string{"", "P", "Week ", "Q"} {
		list := strings.ReplaceAll("Item,Period,Demand,Order cost,Holding cost\nA,@1,100,50,2\nA,@2,120,50,2\nA,@3,90,50,2", "@", label)
		rows, said := readWith(t, list)
		if len(rows) != 3 || rows[1].Demand != 120 {
			t.Errorf("%q gives %d rows", label, len(rows))
		}
		wantAll(t, said, `"Period" holds no dates`, "duplicate")
	}
	periods := grid{"Demand", "Item|Period|Demand\nA|1|100\nA|2|120"}
	wantAll(t, solve(t, book(periods, grid{"Settings", "Order cost|50\nHolding cost|2"}), Options{}).problems, "holds no dates")
}

func TestARefusalSaysWhyThereIsNoDemand(t *testing.T) {
	const months = "Item,Oct 2026,Nov 2026,Dec 2026\nA,30,30,30"
	for _, test := range []struct {
		file    []byte
		options Options
		said    string
	}{
		{[]byte(costsOfOne), others("revenue.csv", months), "by its name, its months or weeks are not demand"},
		{book(grid{"Revenue", strings.ReplaceAll(months, ",", "|")}), Options{}, "by its name, its months or weeks are not demand"},
		{[]byte(costsOfOne), others("budget.csv", "Item,Date,Quantity"+eachMonth(2026, "A,@,5")), "by its name, its lines are not past sales"},
		{[]byte("Item,Period,Units sold\nA,1,5\nA,2,6"), Options{}, "is not a date"},
		{[]byte("Item,Date,Demand,Order cost,Holding cost\nA,03/04/2026,5,50,2\nA,04/05/2026,6,50,2"), Options{}, "ambiguous"},
	} {
		_, err := Read(t.Context(), test.file, test.options)
		said := fmt.Sprint(err)
		if !strings.Contains(said, test.said) || strings.Contains(said, "no sheet has a row of headers") {
			t.Errorf("want %q in: %s", test.said, said)
		}
	}
}
