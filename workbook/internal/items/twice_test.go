package items

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
)

func TestSalesPastedTwiceAreNoted(t *testing.T) {
	year := eachMonth(2026, "A,@-05,60\nA,@-20,40")
	lastMonths := year[strings.Index(year, "\nA,2026-09"):]
	const short = "\nA,2026-10,5\nA,2026-11,6\nA,2026-12,7"
	for name, lines := range map[string]string{
		"whole":        year + year,
		"with headers": year + "\n" + salesHeaders + year,
		"in part":      year + lastMonths,
		"sorted":       eachMonth(2026, "A,@-05,60\nA,@-05,60"),
		"three times":  eachMonth(2026, "A,@-05,60\nA,@-05,60\nA,@-05,60"),
		"short":        short + short,
	} {
		if _, said := readWith(t, costsOfOne, "sales.csv", salesHeaders+lines); !strings.Contains(said, "pasted twice") {
			t.Errorf("%s: %s", name, said)
		}
	}
	_, said := readWith(t, costsOfOne, "sales.csv", salesHeaders+year+year)
	wantAll(t, said, "A26", "24 lines", "repeats row 2.")
}

func TestSalesThatAreOnlyAlikeAreNotNoted(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	var till []string
	for range 3000 {
		till = append(till, fmt.Sprintf("\nA,2026-%02d-%02d,%d", 1+random.IntN(12), 1+random.IntN(28), 1+random.IntN(2)))
	}
	for name, file := range map[string]string{
		"a few":       salesHeaders + eachMonth(2026, "A,@-05,60") + "\nA,2026-12-05,60\nA,2026-03-05,60",
		"two stores":  salesHeaders + ",Store" + eachMonth(2026, "A,@-05,60,North") + eachMonth(2026, "A,@-05,60,South"),
		"till":        salesHeaders + strings.Join(till, ""),
		"sorted till": salesHeaders + strings.Join(slices.Sorted(slices.Values(till)), ""),
	} {
		if _, said := readWith(t, costsOfOne, "sales.csv", file); said != "[]" {
			t.Errorf("%s: %s", name, said)
		}
	}
}

func TestTheSameSalesOnTwoSheetsCountOnce(t *testing.T) {
	daily, monthly := eachMonth(2026, "A,@-05,60\nA,@-20,40"), eachMonth(2026, "A,@,100")
	for _, test := range []struct {
		first, second string
		units         float64
		said          string
	}{
		{daily, daily, 1200, "counts once"},
		{daily, monthly, 1200, "total for a month"},
		{monthly, daily, 1200, "total for a month"},
		{daily, eachMonth(2025, "A,@,50") + monthly, 1800, "counts once"},
		{daily, eachMonth(2026, "A,@,70"), 2040, "the two are added"},
	} {
		rows, said := readWith(t, costsOfOne, "sales 1.csv", salesHeaders+test.first, "sales 2.csv", salesHeaders+test.second)
		saysBoth := strings.Contains(said, "counts once") && strings.Contains(said, "are added")
		if got := unitsSold(&rows[0]); got != test.units || !strings.Contains(said, test.said) || saysBoth {
			t.Errorf("got %v, want %v: %s", got, test.units, said)
		}
	}
}

const salesHeaders = "Item,Date,Quantity"
