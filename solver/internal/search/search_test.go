package search

import (
	"math"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/google/go-cmp/cmp/cmpopts"
)

func TestMinimaFindsEveryDipAndFallingEnd(t *testing.T) {
	var got []float64
	Range{Lo: 1, Hi: 17, Steps: 16}.Minima(math.Cos, func(x float64) { got = append(got, x) }) // the slope of sin
	if diff := cmp.Diff([]float64{1, 1.5 * math.Pi, 3.5 * math.Pi, 17}, got, cmpopts.EquateApprox(1e-13, 0)); diff != "" {
		t.Error(diff)
	}
}

func TestBestIsNotMisledByAKinkAtTheEnd(t *testing.T) {
	f := func(x float64) float64 { return (x-0.95)*(x-0.95) - 5*max(x-1, 0) }
	if got := (Range{Lo: 0.1, Hi: 1, First: 0.1}).Best(f); math.Abs(got-0.95) > 1e-9 {
		t.Errorf("got %v, want 0.95", got)
	}
}

func TestRootSurvivesJumpsAndOverflow(t *testing.T) {
	for _, beyond := range []float64{1, math.Inf(1), math.NaN()} {
		got := Root(func(x float64) float64 {
			if x < 0.3 {
				return -1
			}
			return beyond
		}, 0, 50)
		if math.Abs(got-0.3) > 1e-13 {
			t.Errorf("beyond the jump %v: got %v", beyond, got)
		}
	}
}
