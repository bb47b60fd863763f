package solver

import "math"

// CostOfKeeping returns what an item loses in a year by keeping to a policy that was
// made for other inputs, against best, which is its own.
//
// What is kept is the order quantity and the way to pay. The result is blank where that
// would leave a pinned case, or break one of the item's limits. Stock that would outlast
// its shelf life is costed as thrown away.
func CostOfKeeping(it Item, kept, best *Policy) Optional {
	branches, reason := branchesOf(&it)
	if reason != Solved || kept == nil || best == nil || !(best.Quantity > 0) {
		return Optional{}
	}
	least := math.Inf(1)
	for _, b := range branches {
		p, ok := keep(b, kept.Quantity)
		samePayment := (p.CashDiscount > 0) == (kept.CashDiscount > 0)
		if ok && p.finite() && samePayment && it.mayChoose(&p) {
			least = min(least, p.ChargedLoss())
		}
	}
	loss := least - best.ChargedLoss()
	rounding := 1e-11 * (math.Abs(best.Loss()) + best.Costs.Purchases)
	switch {
	case !finite(loss):
		return Optional{}
	case math.Abs(loss) <= rounding:
		return Some(0)
	case loss < 0 && (it.HorizonYears > 0 || it.shares()): // it gains only by leaving the rhythm
		return Some(0)
	case loss < 0:
		return Optional{}
	case it.Model == InflationHorizon:
		return Some(loss / it.annuity(it.HorizonYears))
	}
	return Some(loss)
}

// keep returns a case's policy at a quantity.
func keep(b branch, quantity float64) (Policy, bool) {
	g, isGeneral := b.(*general)
	if !isGeneral {
		return b.at(quantity)
	}
	p, ok := g.withExpiry(quantity)
	stock := NewStock(g.it.without(ShelfLife), &p)
	smallest, largest := stock.Limits(stock.Low())
	const rounding = 1 + 1e-9
	return p, ok && quantity*rounding >= smallest && quantity <= largest*rounding
}

// withExpiry returns the policy at a quantity, where what outlasts the shelf life is thrown away.
func (g *general) withExpiry(quantity float64) (Policy, bool) {
	it := g.it
	life := new(it.without(MaximumStock)).longestStocked()
	if it.ShelfLifeDays == 0 || g.share > 0 || g.curve.Lasts(quantity) <= life*(1+1e-9) {
		return g.at(quantity)
	}
	if life <= 0 || quantity*(1+slack) < g.from.Quantity || quantity > g.upTo {
		return Policy{}, false
	}
	sold, _ := g.inStock(min(life, g.curve.End()*(1-slack)))
	p := g.policy(sold)
	perUnit := g.paid + it.SpoilageCost + it.carrying(&p)*p.Cycle
	waste := perUnit * (quantity - sold.quantity) / g.curve.Span(0, p.Cycle)
	p.AnnualCost.Value += waste
	p.AnnualProfit.Value -= waste
	return p, true
}
