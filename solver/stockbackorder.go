package solver

import (
	"math"

	"lotwise/solver/internal/curve"
	"lotwise/solver/internal/search"
)

// Pal and Chandra, "A periodic review inventory model with stock dependent
// demand, permissible delay in payment and price discount on backorders", 2013.
// Demand is a + β·I while in stock. With G(x) the stock held over a last x
// years and w = T − T₁, it minimises the annual cost C over T₁, w and σ:
//
//	C·T = K + (h − c·Ie)·G(T₁) + s₁·σ·a·w²/2 + s₂·(1 − σ)·a·w + F
//	F = c·Ic·G(T₁ − M)           in case 1, T₁ ≥ M
//	F = −c·Ie·σ·a·(M − T₁)²/2    in case 2, T₁ ≤ M
//
// The cost is linear in σ, so the best σ is 0 or b₀.
var stockBackorderModel = definition{
	name:     "stock-backorder",
	cases:    []string{"1", "2", tabulated},
	curve:    shelfCurve,
	branches: stockBackorderBranches,
}

// tabulated is the case that the paper's tables print. It fixes w = 2·s₂/s₁ and
// σ = b₀, so it is no minimum, and wins only when pinned.
const tabulated = "tabulated"

func shelfCurve(it *Item) curve.Curve {
	return curve.Curve{Demand: it.Demand, Scale: it.Demand, Decay: it.ShelfEffect}
}

func stockBackorderBranches(it *Item) ([]branch, Reason) {
	if it.BackorderCost == 0 {
		return nil, NeedsBackorderCost
	}
	if it.Case != tabulated && creditPays(it) {
		return nil, CreditPays
	}
	return []branch{
		&stockBackorder{newPublished(it, shelfCurve(it), "1", PaidInStock)},
		&stockBackorder{newPublished(it, shelfCurve(it), "2", PaidAfterOut)},
		&stockBackorder{newPublished(it, shelfCurve(it), tabulated, AnyTiming)},
	}, Solved
}

// creditPays reports whether a cycle of no length earns more interest than an
// order costs, so that the cost falls without limit as the cycle shrinks.
func creditPays(it *Item) bool {
	due := it.CreditDays / DaysPerYear
	earned := it.UnitCost * it.earned() * it.share() * it.Demand * due * due / 2
	return earned > 0 && it.OrderCost <= earned
}

type stockBackorder struct{ published }

func (m *stockBackorder) policy(stocked, gap, share float64) Policy {
	it, cycle := m.it, stocked+gap
	n, _ := m.curve.Totals(stocked, m.due)
	early := max(m.due-stocked, 0)
	p := m.inStock(cycle, n)
	p.Stocked, p.Quantity = stocked, n.Peak+share*it.Demand*gap
	if gap > 0 && share > 0 {
		p.BackorderShare, p.BackorderDiscount = share, max(it.Price-it.UnitCost, 0)*share/it.share()
	}
	p.Costs = Costs{
		Ordering:        it.OrderCost,
		Holding:         it.holding(it.UnitCost) * n.Held,
		Shortage:        it.Demand * gap * (it.BackorderCost*share*gap/2 + it.LostSaleCost*(1-share)),
		InterestCharged: it.UnitCost * it.InterestCharged * n.Late,
		InterestEarned:  it.UnitCost * it.earned() * (n.Held + share*it.Demand*early*early/2),
	}.per(cycle)
	p.AnnualCost = Some(p.Costs.Total())
	return p
}

func (m *stockBackorder) tabulatedGap() float64 { return 2 * m.it.LostSaleCost / m.it.BackorderCost }

// bestGap returns the best w for a time in stock and a share above zero. With
// N the cost of the stocked part, it minimises (N + u·w + v·w²)/(T₁ + w).
func (m *stockBackorder) bestGap(stocked, share float64) float64 {
	u, v := m.it.LostSaleCost*(1-share)*m.it.Demand, m.it.BackorderCost*share*m.it.Demand/2
	cost := m.policy(stocked, 1, share).AnnualCost.Value*(stocked+1) - u - v
	if stocked > 0 {
		cost = m.policy(stocked, 0, share).AnnualCost.Value * stocked
	}
	excess := max(cost-u*stocked, 0) / v
	return min(excess/(stocked+math.Sqrt(stocked*stocked+excess)), max(longestCycle-stocked, 0))
}

// lowest returns the best of the policies along a range of times in stock.
func (m *stockBackorder) lowest(r search.Range, along func(stocked float64) Policy) Policy {
	stocked := r.Best(func(t float64) float64 { return along(t).AnnualCost.Value })
	return along(stocked)
}

func (m *stockBackorder) best() Policy {
	b0 := m.it.share()
	r := m.head.Timing.within(m.due, searchEnd(&m.curve))
	switch {
	case r.Lo > r.Hi:
		return m.without(EmptyCase)
	case m.head.Timing == PaidAfterOut && creditPays(m.it):
		return m.without(CreditPays)
	}
	var best Policy
	if m.head.Case == tabulated {
		best = m.lowest(r, func(t float64) Policy { return m.policy(t, m.tabulatedGap(), b0) })
	} else {
		best = m.lowest(r, func(t float64) Policy {
			if b0 == 0 {
				return m.policy(t, 0, 0)
			}
			return m.policy(t, m.bestGap(t, b0), b0)
		})
		// With nobody waiting, the cost is monotone in w: a gap is all or nothing.
		lost := m.lowest(r, func(t float64) Policy { return m.policy(t, max(longestCycle-t, 0), 0) })
		if lost.Loss() < best.Loss() {
			best = lost
		}
	}
	best.Reason = verdict(m.it, &m.curve, best.Stocked, best.Cycle)
	return best
}

func (m *stockBackorder) at(quantity float64) (Policy, bool) {
	b0, lasts := m.it.share(), m.curve.Lasts(quantity)
	if m.head.Case == tabulated {
		peak := quantity - b0*m.it.Demand*m.tabulatedGap()
		return m.policy(m.curve.Lasts(peak), m.tabulatedGap(), b0), peak >= 0
	}
	if b0 == 0 {
		return m.policy(lasts, 0, 0), m.head.Timing.holds(m.due, lasts)
	}
	r := m.head.Timing.within(m.due, lasts)
	return m.lowest(r, func(t float64) Policy {
		return m.policy(t, (quantity-m.curve.Level(0, t))/(b0*m.it.Demand), b0)
	}), r.Lo <= r.Hi
}
