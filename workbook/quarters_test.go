package workbook

import (
	"strings"
	"testing"
)

func TestQuartersAndYearsAreSpreadOverTheirMonths(t *testing.T) {
	for _, test := range []struct{ dates, units, said string }{
		{"2026-01-01 2026-04-01 2026-07-01 2026-10-01", "300", "a quarter, and spread evenly over its months, from January 2026 to December 2026"},
		{"2026-03-31 2026-06-30 2026-09-30 2026-12-31", "300", "from January 2026 to December 2026"},
		{"2026-03 2026-06 2026-09 2026-12", "300", "from January 2026 to December 2026"},
		{"2026-04-01 2026-07-01 2026-10-01 2027-01-01", "300", "is not over"},
		{"2025-12-31 2026-12-31", "1200", "a year, and spread evenly over its months, from January 2025 to December 2026"},
	} {
		sales := "Item,Date,Quantity"
		for date := range strings.FieldsSeq(test.dates) {
			sales += "\nA," + date + "," + test.units
		}
		options := others("sales.csv", sales)
		r := planWith(t, []byte(costsOfOne), options)
		wantPrefix(t, shown(linesOf(&r.Forecast), "May 2027"), "100|")
		if said := problemsOf(r); !strings.Contains(said, test.said) || strings.Contains(said, "gap") {
			t.Errorf("%s: %s", test.dates, said)
		}
	}
	_, said := readWith(t, costsOfOne, "sales.csv", "Item,Date,Quantity"+"\nA,2026-01,5\nA,2026-04,5\nA,2026-05,5")
	wantAll(t, said, "There is a gap")
}
