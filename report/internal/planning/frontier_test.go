package planning

import (
	"fmt"
	"math"
	"testing"

	"lotwise/templates"
)

// In the textbook's case, a share s of the cheapest plan's stock costs (s + 1/s)/2 times as much.
func TestTheFrontierMatchesTheClosedForm(t *testing.T) {
	for _, items := range []int{3, 3 * mostSampled} {
		entries := make([]Entry, items)
		for i := range entries {
			in := &templates.Inputs{}
			in.Name = fmt.Sprint(i)
			in.SetNumber(templates.Demand, 100+1e6/float64(i+1))
			in.SetNumber(templates.UnitCost, float64(1+i%9))
			in.SetNumber(templates.OrderCost, 500)
			in.SetNumber(templates.HoldingRate, 0.2)
			entries[i].Inputs = in
		}
		p := run(t, entries...)
		cheapest := p.Steady()
		if len(p.Frontier) != len(frontierCharges) {
			t.Fatal(p.Frontier)
		}
		for i, point := range p.Frontier {
			share := math.Sqrt(0.2 / (0.2 + frontierCharges[i]))
			extra := 0.2 * cheapest.Stock * (share + 1/share - 2)
			if math.Abs(point.Stock/cheapest.Stock-share) > 1e-9 || math.Abs(point.Loss-cheapest.Loss-extra) > 1e-6*cheapest.Stock {
				t.Errorf("%d items, point %d: %+v, want %v of the stock for %v more", items, i, point, share, extra)
			}
		}
	}
}
