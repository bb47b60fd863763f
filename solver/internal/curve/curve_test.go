package curve

import (
	"math"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

// byDefinition integrates the equation's solution with nested quadrature.
func byDefinition(c Curve, t1, due float64) Integrals {
	e := 1 - c.Elasticity
	level := func(t float64) float64 {
		return math.Pow(e*c.Scale*quad.Fixed(func(s float64) float64 {
			return (1 + c.Trend*s) * math.Exp(c.Growth*s+e*c.Decay*(s-t))
		}, t, t1, 40, nil, 0), 1/e)
	}
	return Integrals{
		Peak: level(0),
		Held: quad.Fixed(level, 0, t1, 400, nil, 0),
		Aged: quad.Fixed(func(t float64) float64 { return t * level(t) }, 0, t1, 400, nil, 0),
		Late: quad.Fixed(level, due, t1, 400, nil, 0),
	}
}

func TestTotalsKeepTheirDigitsNearZeroRates(t *testing.T) {
	const t1, due = 1.7, 0.4
	for _, gamma := range []float64{0, 1e-12, 0.2, 0.9} {
		for _, decay := range []float64{0, 1e-12, 1e-6, 0.3, 6} {
			for _, growth := range []float64{0, 1e-12, -1e-6, -decay, -decay + 1e-9, 2, -4} {
				for _, trend := range []float64{0, 0.8, -0.5} {
					c := Curve{Demand: 70, Scale: 70, Trend: trend, Growth: growth, Decay: decay, Elasticity: gamma}
					got, slope := c.Totals(t1, due)
					want := byDefinition(c, t1, due)
					above, _ := c.Totals(t1+1e-5, due)
					below, _ := c.Totals(t1-1e-5, due)
					for name, field := range map[string]func(Integrals) float64{
						"Peak": func(n Integrals) float64 { return n.Peak }, "Held": func(n Integrals) float64 { return n.Held },
						"Aged": func(n Integrals) float64 { return n.Aged }, "Late": func(n Integrals) float64 { return n.Late },
					} {
						if !(math.Abs(field(got)/field(want)-1) < 1e-9) {
							t.Errorf("%+v: %s is %v, want %v", c, name, field(got), field(want))
						}
						difference := (field(above) - field(below)) / 2e-5 / c.Shape(t1)
						if !(math.Abs(field(slope)/difference-1) < 1e-6) {
							t.Errorf("%+v: the slope of %s is %v, want %v", c, name, field(slope), difference)
						}
					}
					if back := c.Lasts(got.Peak); !(math.Abs(back/t1-1) < 1e-10) {
						t.Errorf("%+v: the peak lasts %v, want %v", c, back, t1)
					}
				}
			}
		}
	}
}

func TestStockOutlastsDyingDemand(t *testing.T) {
	for _, c := range []Curve{{Demand: 10, Scale: 10, Growth: -1}, {Demand: 10, Scale: 10, Trend: -0.5}} {
		if got := c.Lasts(10.001); !math.IsInf(got, 1) { // both sell 10 in all
			t.Errorf("%+v: lasts %v", c, got)
		}
		if got := c.Left(15, 40); math.Abs(got-5) > 1e-9 {
			t.Errorf("%+v: %v left, want 5", c, got)
		}
	}
}
