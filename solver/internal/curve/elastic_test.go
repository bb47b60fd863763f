package curve

import (
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/integrate/quad"
)

// A cube smooths the curve's end, so that 400 nodes have all the digits.
func TestTheSeriesAgreesWithAFineQuadrature(t *testing.T) {
	random := rand.New(rand.NewPCG(22, 1))
	for range 200 {
		c := Curve{Demand: 100, Scale: 80, Elasticity: 0.01 + 0.5*random.Float64(), Decay: random.Float64(), Trend: random.Float64() - 0.5, Growth: random.Float64() - 0.5}
		const stocked, due = 0.15, 0.05
		integral := func(from float64, weight func(t float64) float64) float64 {
			return quad.Fixed(func(s float64) float64 {
				at := stocked - (stocked-from)*s*s*s
				return 3 * (stocked - from) * s * s * weight(at) * c.Level(at, stocked)
			}, 0, 1, 400, nil, 0)
		}
		one := func(float64) float64 { return 1 }
		var got, slope Integrals
		if !c.elasticSeries(stocked, due, &got, &slope) {
			t.Fatalf("%+v has no series", c)
		}
		for _, pair := range [][2]float64{{got.Held, integral(0, one)}, {got.Aged, integral(0, func(t float64) float64 { return t })}, {got.Late, integral(due, one)}} {
			if math.Abs(pair[0]/pair[1]-1) > 1e-12 {
				t.Errorf("%+v: %v, want %v", c, pair[0], pair[1])
			}
		}
	}
}
