package solver

import "lotwise/solver/internal/curve"

// published is what the cases of the published models have in common.
type published struct {
	it    *Item
	curve curve.Curve
	head  Policy  // the fields that name the case
	due   float64 // years until the supplier is paid
}

func newPublished(it *Item, c curve.Curve, name string, timing Timing) published {
	return published{
		it: it, curve: c, due: it.CreditDays / DaysPerYear,
		head: Policy{Case: name, Timing: timing, UnitPrice: it.UnitCost, PayAfterDays: it.CreditDays},
	}
}

// inStock returns the case's policy for a cycle with no stock-out, uncosted.
func (m *published) inStock(cycle float64, n curve.Integrals) Policy {
	p := m.head
	p.Cycle, p.Stocked, p.Quantity, p.PeakStock, p.AverageStock = cycle, cycle, n.Peak, n.Peak, n.Held/cycle
	return p
}

// without returns the policy of a case that has none.
func (m *published) without(reason Reason) Policy {
	p := m.head
	p.Reason = reason
	return p
}

// bestCycle searches the case's own range, for a model whose only decision is
// the cycle.
func (m *published) bestCycle(policy func(cycle float64) Policy) Policy {
	r := m.head.Timing.within(m.due, searchEnd(&m.curve))
	if r.Lo > r.Hi {
		return m.without(EmptyCase)
	}
	r.Fine = m.curve.Elasticity > 0 // a peak and a trough may then lie close together
	cycle := r.Best(func(cycle float64) float64 {
		p := policy(cycle)
		return p.Loss()
	})
	p := policy(cycle)
	p.Reason = verdict(m.it, &m.curve, cycle, cycle)
	return p
}

// atCycle is branch.at for a model whose only decision is the cycle.
func (m *published) atCycle(quantity float64, policy func(cycle float64) Policy) (Policy, bool) {
	cycle := m.curve.Lasts(quantity)
	return policy(cycle), m.head.Timing.holds(m.due, cycle)
}
