package solver

import (
	"math"
	"testing"
)

// Programs may still call these, though lotwise does not.
func TestTheDeprecatedStockMethodsKeepWorking(t *testing.T) {
	item := Item{Demand: 1000, OrderCost: 20, HoldingCost: 4, MaximumStock: 300, SafetyStock: Some(50)}
	policy, err := Best(item)
	if err != nil {
		t.Fatal(err)
	}
	s := NewStock(item, &policy)
	for name, pair := range map[string][2]float64{
		"Ceiling": {s.Ceiling(), 250},
		"Empty":   {s.Empty(200), 0.2},
		"Lasts":   {s.Lasts(-100), -0.1},
		"Needed":  {s.Needed(0.25), 250},
		"End":     {1 / s.End(), 0},
	} {
		if math.Abs(pair[0]-pair[1]) > 1e-9 {
			t.Errorf("%s gives %v, want %v", name, pair[0], pair[1])
		}
	}
}
