package solver

import "testing"

// Best returns the zero policy with an error.
func TestCostOfKeepingIsBlankWithoutABestPolicy(t *testing.T) {
	it := Item{Demand: 20000, UnitCost: 10, OrderCost: 50, HoldingRate: 0.2}
	if got := CostOfKeeping(it, &Policy{Quantity: 500}, &Policy{}); got.Set {
		t.Error(got)
	}
}
