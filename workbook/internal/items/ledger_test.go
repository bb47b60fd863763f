package items

import (
	"strings"
	"testing"
)

func TestAColumnOfReturnsComesOffTheSales(t *testing.T) {
	for _, test := range []struct{ headers, lines, said string }{
		{"Units sold,Units returned", "A,@-05,110,10", `"Units returned" are taken off "Units sold"`},
		{"Quantity,Returns", "A,@-05,110,\nA,@-06,,-10", "are taken off"},
		{"Quantity,Return Qty,Revenue", "A,@-05,110,0,550\nA,@-06,-10,10,-50", "are taken off"},
		{"Net quantity,Returned quantity", "A,@-05,100,10", ""},
		{"Quantity,Gross sales,Returns", "A,@-05,100,500,-50", "may not be a count"},
		{"Quantity,Returned", "A,@-05,100,No", "may not be a count"},
		{"Quantity,Return reason", "A,@-05,100,Late", ""},
	} {
		rows, said := readWith(t, costsOfOne, "sales.csv", "Item,Date,"+test.headers+eachMonth(2026, test.lines))
		if got := unitsSold(&rows[0]); got != 1200 || !strings.Contains(said, test.said) || test.said == "" && said != "[]" {
			t.Errorf("%s gives %v: %s", test.headers, got, said)
		}
	}
}
