package figure

import "testing"

func TestFiguresReadAsPeopleWriteThem(t *testing.T) {
	for _, c := range [][2]string{
		{Fixed(1234567.891, 2), "1,234,567.89"},
		{Fixed(-999.6, 0), "-1,000"},
		{Fixed(-0.001, 2), "0.00"},
		{Short(0.25349), "0.253"},
		{Short(44.44), "44.4"},
		{Short(1234.5), "1,235"},
		{Percent(0.3724), "37.2%"},
		{Percent(0.005), "0.5%"},
		{Count(1, "item"), "1 item"},
		{Count(1200, "item"), "1,200 items"},
		{Span(18.25 / 365), "18 days"},
		{Span(0.5 / 365), "12 hours"},
		{Span(2.5), "2.5 years"},
	} {
		if c[0] != c[1] {
			t.Errorf("got %s, want %s", c[0], c[1])
		}
	}
}

func TestRoundDropsOnlyNoise(t *testing.T) {
	for v, want := range map[float64]float64{999.9999999999999: 1000, 0.30000000000000004: 0.3, 1.23456789012: 1.23456789012} {
		if got := Round(v); got != want {
			t.Errorf("Round(%v) = %v", v, got)
		}
	}
}
