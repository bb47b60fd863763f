package solver

import (
	"math"
	"testing"
)

// everyMultiple returns the least loss over every allowed multiple of a base
// cycle, each solved as the one order of a horizon.
func everyMultiple(it Item, days float64, most int) float64 {
	if it.PackSize > 0 {
		it.MinimumOrder = it.PackSize * max(math.Ceil(it.MinimumOrder/it.PackSize), 1)
		if it.MaximumOrder > 0 {
			it.MaximumOrder = max(it.PackSize*math.Floor(it.MaximumOrder/it.PackSize), 1e-9)
		}
	}
	it.PackSize, it.Orders = 0, 1
	least := math.Inf(1)
	for k := 1; k <= most; k++ {
		it.HorizonYears = float64(k) * days / DaysPerYear
		if p, err := Best(it); err == nil {
			least = min(least, p.Loss())
		}
	}
	return least
}

func TestASharedCycleTakesItsBestMultiple(t *testing.T) {
	t.Parallel()
	const most = 60
	compared := 0
	for seed := range *draws / 4 {
		d := seeded(seed)
		it := d.item()
		it.HorizonYears, it.Orders = 0, 0
		own, err := Best(it)
		if err != nil || own.Cycle > 5 {
			continue
		}
		it.BaseCycleDays = own.Cycle * DaysPerYear * d.wide(0.15, 2)
		r, err := Solve(it)
		days := it.BaseCycleDays
		it.BaseCycleDays = 0
		want := everyMultiple(it, days, most)
		if err != nil || r.Best().Cycle*DaysPerYear > most*days {
			if failureIs(err, LimitsConflict) && !math.IsInf(want, 1) {
				t.Errorf("seed %d: %v, but a multiple loses %v", seed, err, want)
			}
			continue
		}
		compared++
		best, scale := r.Best(), r.Best().AnnualCost.Value+math.Abs(want)
		if math.Abs(best.Loss()-want) > 1e-8*scale {
			t.Errorf("seed %d: a loss of %v, want %v\n%+v", seed, best.Loss(), want, it)
		}
		if m, err := NewMultiples(it); err == nil {
			at := m.At(days)
			if math.Abs(at.Loss-best.Loss()-r.SafetyStockCost) > 1e-8*scale || m.At(1.5*days).Loss < at.Floor-1e-8*scale {
				t.Errorf("seed %d: %+v, but solved it loses %v", seed, at, best.Loss()+r.SafetyStockCost)
			}
		}
	}
	if compared < *draws/12 {
		t.Errorf("only %d items were compared", compared)
	}
}

func failureIs(err error, reason Reason) bool {
	failure, ok := err.(*Failure) //nolint:errorlint // the solver never wraps it
	return ok && failure.Reason == reason
}
