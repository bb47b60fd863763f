package solver

import "math"

// A published model of demand D = α·I^γ under inflation and trade credit, with a
// holding cost h + h₂·t; its title and authors are not known to this project.
// With k the present value rate less inflation and T = H/n, it minimises over
// whole n the present value of cost, Z = Y·(1 − e^(−kH))/(1 − e^(−kT)):
//
//	Y = K + c·Q + ∫₀^T (h + h₂t)·I·e^(−kt) dt + c·Ic·∫_M^T I·e^(−kt) dt
//	    − c·Ie·[ ∫₀^T t·D·e^(−kt) dt + max(M − T, 0)·e^(−kT)·Q ]
//
// Case I has T ≥ M and case II has T < M.
var inflationHorizonModel = definition{
	name:  "inflation-horizon",
	cases: []string{"I", "II"},
	curve: powerCurve,
	branches: func(it *Item) ([]branch, Reason) {
		switch {
		case it.HorizonYears == 0:
			return nil, NeedsHorizon
		case it.UnitCost == 0:
			return nil, NeedsUnitCost
		}
		return []branch{
			&inflationHorizon{newPublished(it, powerCurve(it), "I", PaidInStock)},
			&inflationHorizon{newPublished(it, powerCurve(it), "II", PaidAfterOut)},
		}, Solved
	},
	notes: func(it *Item, _ *Policy) []Note {
		if it.ShelfElasticity > 0 {
			return []Note{{Kind: StarvesDemand}}
		}
		return nil
	},
}

type inflationHorizon struct{ published }

func (m *inflationHorizon) policy(cycle float64) Policy {
	it, c := m.it, m.it.UnitCost
	k := it.PresentValueRate - it.Inflation
	n, _ := m.curve.Totals(cycle, m.due)
	cost := it.OrderCost + c*n.Peak
	integrate := func(span float64, perUnit func(t float64) float64) {
		m.curve.Nodes(span, k, func(left, weight float64) {
			t := cycle - left
			cost += weight * perUnit(t) * m.curve.Level(0, left) * math.Exp(-k*t)
		})
	}
	// By parts, ∫ t·D·e^(−kt) dt = ∫ (1 − kt)·I·e^(−kt) dt.
	integrate(cycle, func(t float64) float64 { return it.holding(c) + it.AgeingCost*t - c*it.earned()*(1-k*t) })
	if m.head.Timing == PaidInStock {
		integrate(cycle-m.due, func(float64) float64 { return c * it.InterestCharged })
	} else {
		cost -= c * it.earned() * (m.due - cycle) * math.Exp(-k*cycle) * n.Peak
	}
	p := m.inStock(cycle, n)
	p.Orders = math.Round(it.HorizonYears / cycle)
	p.PresentValue = Some(cost * it.annuity(it.HorizonYears) / it.annuity(cycle))
	return p
}

func (m *inflationHorizon) best() Policy {
	r := m.head.Timing.within(m.due, m.it.HorizonYears)
	if m.head.Timing == PaidAfterOut {
		r.Hi = min(r.Hi, m.due*(1-4*slack)) // T = M belongs to case I
	}
	value := func(cycle float64) float64 { return m.policy(cycle).PresentValue.Value }
	best := m.without(EmptyCase)
	wholeCycles(m.it, r, func(cycle float64) float64 { return r.Slope(value, cycle) }, func(cycle float64) {
		p := m.policy(cycle)
		if best.Reason != Solved || p.Loss() < best.Loss() {
			best = p
		}
	})
	if best.Reason == Solved && m.it.Orders == 0 && vanishes(m.it, best.Cycle) {
		best.Reason = OrderVanishes
	}
	return best
}

func (m *inflationHorizon) at(quantity float64) (Policy, bool) {
	return m.atCycle(quantity, m.policy)
}
