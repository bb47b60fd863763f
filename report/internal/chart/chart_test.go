package chart

import (
	"bytes"
	"errors"
	"image/png"
	"math"
	"testing"

	"gonum.org/v1/plot/plotter"
)

func TestTicksAreRoundNumbers(t *testing.T) {
	got := ""
	for _, tick := range ticks(-120, 2300) {
		got += tick.Label + " "
	}
	if got != "0 500 1,000 1,500 2,000 " {
		t.Error(got)
	}
}

func TestEveryKindIsDrawnWithItsText(t *testing.T) {
	for label, f := range map[string]Figure{
		"Stock":   &Lines{Curves: []Curve{{Name: "Stock", Points: plotter.XYs{{X: 0, Y: 5}, {X: 1, Y: 0}}}}},
		"January": &Bars{Labels: []string{"January"}, Series: []Series{{Values: []float64{3}}}},
		"Demand":  &Tornado{Swings: []Swing{{Input: "Demand", Lower: -1, Higher: 2}}},
	} {
		svg, err := SVG("Title", f)
		if err != nil || !bytes.Contains(svg, []byte(">"+label)) {
			t.Errorf("%s is missing: %v", label, err)
		}
		picture, err := PNG("Title", f)
		if err != nil {
			t.Fatal(err)
		}
		size, err := png.DecodeConfig(bytes.NewReader(picture))
		if err != nil || math.Abs(float64(size.Width)/float64(size.Height)-float64(Width)/Height) > 0.01 {
			t.Errorf("%s: %+v, %v", label, size, err)
		}
	}
}

func TestAFigureThatIsNotANumberIsRefused(t *testing.T) {
	_, err := SVG("Title", &Lines{Curves: []Curve{{Points: plotter.XYs{{Y: math.NaN()}}}}})
	if !errors.Is(err, errNotFinite) {
		t.Error(err)
	}
}
