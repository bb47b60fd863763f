package solver

import "lotwise/solver/internal/curve"

// Tripathi and Mishra, "Optimal ordering policy with stock-dependent demand
// rate under permissible delay in payments", 2013. Demand is D = α·I^γ and
// stock never runs out. It maximises the annual profit Z:
//
//	Z·T = (p − c)·Q − K − h·∫₀^T I dt − c·Ic·∫_M^T I dt
//	      + p·Ie·[ ∫₀^min(T,M) t·D dt + max(M − T, 0)·Q ]
//
// Case I has T ≤ M and case II has T ≥ M. Each may hold a peak.
var stockPowerModel = definition{
	name:  "stock-power",
	cases: []string{"I", "II"},
	curve: powerCurve,
	branches: func(it *Item) ([]branch, Reason) {
		switch {
		case it.UnitCost == 0:
			return nil, NeedsUnitCost
		case it.Price == 0:
			return nil, NeedsPrice
		}
		return []branch{
			&stockPower{newPublished(it, powerCurve(it), "I", PaidAfterOut)},
			&stockPower{newPublished(it, powerCurve(it), "II", PaidInStock)},
		}, Solved
	},
}

// powerCurve is the curve of a demand α·I^γ.
func powerCurve(it *Item) curve.Curve {
	c := it.curve()
	c.Trend, c.Growth, c.Decay = 0, 0, 0
	return c
}

type stockPower struct{ published }

func (m *stockPower) policy(cycle float64) Policy {
	it := m.it
	n, _ := m.curve.Totals(cycle, m.due)
	// By parts, ∫₀^x t·D dt = ∫₀^x I dt − x·I(x).
	deposited := n.Held - n.Late - m.due*m.curve.Level(m.due, cycle) + max(m.due-cycle, 0)*n.Peak
	p := m.inStock(cycle, n)
	p.Costs = Costs{
		Purchases:       it.UnitCost * n.Peak,
		Ordering:        it.OrderCost,
		Holding:         it.holding(it.UnitCost) * n.Held,
		InterestCharged: it.UnitCost * it.InterestCharged * n.Late,
		InterestEarned:  it.Price * it.earned() * deposited,
	}.per(cycle)
	p.AnnualProfit = Some(it.Price*n.Peak/cycle - p.Costs.Total())
	return p
}

func (m *stockPower) best() Policy { return m.bestCycle(m.policy) }

func (m *stockPower) at(quantity float64) (Policy, bool) { return m.atCycle(quantity, m.policy) }
