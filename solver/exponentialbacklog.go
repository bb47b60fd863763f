package solver

import (
	"math"

	"lotwise/solver/internal/curve"
)

// Shukla, Shukla and Yadav, "EOQ model for deteriorating items with exponential
// demand rate and shortages", Uncertain Supply Chain Management, 2013. Demand is
// a·e^(gt) while in stock and a while out, all of it backordered. With
// u = h + θ·(c + d), it minimises the paper's series form of the annual cost:
//
//	C = a·(u + s₁)·T₁²/(2T) + s₁·a·T/2 − s₁·a·T₁ + 2K/T
//	T = √( 4K·(u + s₁) / (a·s₁·u) ),   T₁ = T·s₁/(u + s₁)
//
// The 2K is the paper's own slip, kept so that its tables come out.
var exponentialBacklogModel = definition{
	name:  "exponential-backlog",
	cases: []string{"1"},
	curve: growthCurve,
	branches: func(it *Item) ([]branch, Reason) {
		if it.BackorderCost == 0 {
			return nil, NeedsBackorderCost
		}
		m := &exponentialBacklog{newPublished(it, growthCurve(it), "1", AnyTiming)}
		m.head.PayAfterDays = 0
		return []branch{m}, Solved
	},
	notes: func(*Item, *Policy) []Note { return []Note{{Kind: OrderCostDoubled}} },
}

func growthCurve(it *Item) curve.Curve {
	return curve.Curve{Demand: it.Demand, Scale: it.Demand, Growth: it.DemandGrowth, Decay: it.SpoilageRate}
}

type exponentialBacklog struct{ published }

func (m *exponentialBacklog) rates() (holding, spoilage float64) {
	return m.it.holding(m.it.UnitCost), m.it.SpoilageRate * (m.it.UnitCost + m.it.SpoilageCost)
}

func (m *exponentialBacklog) policy(stocked, gap float64) Policy {
	it := m.it
	holding, spoilage := m.rates()
	n, _ := m.curve.Totals(stocked, 0)
	p := m.inStock(stocked+gap, n)
	p.Stocked, p.Quantity, p.BackorderShare = stocked, n.Peak+it.Demand*gap, 1
	p.Costs = Costs{
		Ordering: 2 * it.OrderCost,
		Holding:  holding * it.Demand * stocked * stocked / 2,
		Spoilage: spoilage * it.Demand * stocked * stocked / 2,
		Shortage: it.BackorderCost * it.Demand * gap * gap / 2,
	}.per(p.Cycle)
	p.AnnualCost = Some(p.Costs.Total())
	return p
}

func (m *exponentialBacklog) best() Policy {
	holding, spoilage := m.rates()
	u, s := holding+spoilage, m.it.BackorderCost
	cycle := math.Sqrt(4 * m.it.OrderCost * (u + s) / (m.it.Demand * s * u))
	switch {
	case m.it.OrderCost == 0:
		return m.without(OrderVanishes)
	case cycle >= longestCycle:
		return m.without(CycleTooLong)
	}
	return m.policy(cycle*s/(u+s), cycle*u/(u+s))
}

func (m *exponentialBacklog) at(quantity float64) (Policy, bool) {
	along := func(stocked float64) Policy {
		return m.policy(stocked, (quantity-m.curve.Level(0, stocked))/m.it.Demand)
	}
	r := AnyTiming.within(0, min(m.curve.Lasts(quantity), longestCycle))
	stocked := r.Best(func(t float64) float64 { return along(t).AnnualCost.Value })
	return along(stocked), true
}
