package planning

import (
	"context"

	"lotwise/report/internal/parallel"
	"lotwise/solver"
	"lotwise/solver/buying"
)

// shareCycles gives each supplier whose terms tie its items together a cycle.
func (p *Plan) shareCycles(ctx context.Context) error {
	return parallel.Try(ctx, len(p.Suppliers), func(i int) (err error) {
		s := p.Suppliers[i]
		if !s.Joint() {
			return nil
		}
		s.Cycle, err = s.bestCycle(s.whole().items)
		return err
	})
}

// bestCycle returns the supplier's cycle for some items, which is zero if nothing is bought.
func (s *Supplier) bestCycle(sharers []*Item) (buying.Cycle, error) {
	items, demand := make([]solver.Item, len(sharers)), 0.0
	for i, it := range sharers {
		items[i] = it.Item
		demand += it.Demand
	}
	if demand == 0 {
		return buying.Cycle{}, nil
	}
	cycle, err := buying.BestCycle(s.plannedTerms(), items)
	if s.DeliveryFor(cycle.Value) == 0 {
		cycle.Delivery = 0
	}
	return cycle, err
}

// ForSolver returns the item as it was solved.
func (it *Item) ForSolver() solver.Item {
	return onTerms(it.Item, &it.From.Terms, it.SharedCycle())
}

// SharedCycle returns the supplier's cycle if the item's policy keeps to it, or else 0.
func (it *Item) SharedCycle() float64 {
	if it.OffCycle {
		return 0
	}
	return it.cycleWith(it.From.Cycle.Days)
}

// cycleWith returns a supplier's cycle, or 0 for an item that has a cycle of its own.
func (it *Item) cycleWith(days float64) float64 {
	if it.Model != solver.General || it.HorizonYears > 0 {
		return 0
	}
	return days
}
