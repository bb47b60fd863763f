package solver

import (
	"math"

	"lotwise/solver/internal/search"
)

// setRange works out how long stock and a cycle may last.
func (g *general) setRange() {
	c := &g.curve
	g.endCycle = max(longestCycle, g.it.HorizonYears)
	if c.Growth != 0 { // beyond this e^(gt) overflows, or is lost in rounding
		g.endCycle = min(g.endCycle, max(200/c.Growth, -30/c.Growth))
	}
	g.endStocked = g.endCycle
	if end := searchEnd(c); end < longestCycle {
		g.endStocked = min(g.endCycle, end)
	}
	g.limitTo(g.endStocked, g.endCycle)
	if h := g.it.HorizonYears; h > 0 {
		g.limitTo(g.endStocked, min(g.endCycle, h))
	}
}

func (g *general) limitTo(stocked, cycle float64) {
	g.longestCycle = min(cycle, g.curve.End()*(1-slack))
	g.longestStocked = min(stocked, g.longestCycle, g.it.longestStocked())
	if g.share == 0 {
		g.longestCycle = g.longestStocked
	}
}

// unending returns a copy of g whose search has no end but the item's limits.
func (g general) unending() *general {
	const ages = 1e9
	g.endStocked, g.endCycle = math.Inf(1), math.Inf(1)
	g.limitTo(ages, ages)
	return &g
}

// best finds every local minimum as if any quantity could be ordered, and then
// tries the allowed orders next to each. Between two local minima the objective
// only rises and falls again, so no other allowed order can be better.
func (g *general) best() Policy {
	it := g.it
	allowed, smallest := g.allowedOrders()
	best := g.bestAllowed(allowed, smallest)
	if g.perWait > 0 && best.found() && best.loss > 0.95*it.Demand*g.missCost(0, 0) {
		closer := *g
		closer.marginal = true
		best = closer.bestAllowed(allowed, smallest)
	}
	if !best.found() {
		p := g.head()
		p.Reason = LimitsConflict
		return p
	}
	p := g.policy(best)
	if best.endless {
		p.Reason = whyEndless(it, &g.curve, best.stocked, best.cycle)
	} else if allowed.lo == 0 && !it.shares() && it.Orders*it.HorizonYears == 0 && vanishes(it, best.cycle) {
		p.Reason = OrderVanishes
	}
	return p
}

// allowedOrders returns the orders at this case's price, and the item's smallest at any price.
func (g *general) allowedOrders() (allowed packs, smallest float64) {
	it := g.it
	rules := packs{hi: math.Inf(1)}
	if it.HorizonYears == 0 {
		rules.size = it.PackSize
	}
	if it.MaximumOrder > 0 {
		rules.hi = it.MaximumOrder
	}
	rules = rules.between(it.MinimumOrder, rules.hi)
	if it.StockCharge > 0 {
		rules = rules.between(it.ChargeFloor, rules.hi)
	}
	if it.shares() { // whole packs only bound it
		rules.size = 0
	}
	return rules.between(g.from.Quantity, g.upTo), rules.lo
}

// bestAllowed returns the best point with an allowed order. smallest is the
// item's smallest order at any price.
func (g *general) bestAllowed(allowed packs, smallest float64) point {
	switch {
	case allowed.empty() || g.longestStocked < 0:
		return noPoint
	case g.it.HorizonYears > 0 && !g.packFits():
		return noPoint
	case g.it.HorizonYears > 0:
		return g.bestInHorizon(allowed)
	case g.it.shares():
		return g.bestMultiple(allowed)
	case g.curve.Lasts(smallest) > g.endCycle: // a slow mover
		if allowed.lo > smallest {
			return noPoint
		}
		return g.unending().atQuantity(smallest)
	case g.share > 0:
		return g.bestWithBackorders(allowed)
	}
	return g.bestInStock(allowed)
}

// packFits reports whether any order of whole packs keeps to the item's limits.
// A horizon leaves the rounding to the order plan, which must have one to round to.
func (g *general) packFits() bool {
	it := g.it
	if it.PackSize == 0 {
		return true
	}
	most := math.Inf(1)
	if it.MaximumOrder > 0 {
		most = it.MaximumOrder
	}
	if lasts := it.longestStocked(); g.share == 0 && lasts < g.curve.End() {
		most = min(most, g.curve.Level(0, lasts))
	}
	return !packs{hi: most, size: it.PackSize}.between(it.MinimumOrder, most).empty()
}

func (g *general) at(quantity float64) (Policy, bool) { return g.costAt(quantity, true) }

// costAt returns the policy at a quantity. waive says whether the limits on stock give way
// even where backorders could keep to them.
func (g *general) costAt(quantity float64, waive bool) (Policy, bool) {
	if quantity*(1+slack) < g.from.Quantity || quantity > g.upTo {
		return Policy{}, false
	}
	free := g
	if g.it.HorizonYears > 0 || g.curve.Lasts(quantity) > g.endCycle {
		free = g.unending()
	}
	p := free.atQuantity(quantity)
	// Cost it as it would run, past the limits on stock, and not with backorders made up to fit them.
	if !p.found() || p.cycle >= g.endCycle || waive && g.share > 0 && p.stocked >= g.it.longestStocked()*(1-1e-6) {
		unlimited := *g
		unlimited.it = new(g.it.without(MaximumStock | ShelfLife))
		p = unlimited.unending().atQuantity(quantity)
	}
	return g.policy(p), p.found()
}

// atQuantity returns the best point with the given order quantity.
func (g *general) atQuantity(quantity float64) point {
	if g.share > 0 {
		return g.splitQuantity(quantity)
	}
	lasts := g.curve.Lasts(quantity)
	// Quantities are compared too: where demand dies away, times are ill-conditioned.
	if lasts > g.longestStocked && quantity > g.curve.Level(0, g.longestStocked)*(1+4*slack) {
		return noPoint
	}
	p, _ := g.inStock(min(lasts, g.longestStocked))
	p.quantity = quantity
	return p
}

// inStock returns the point with this cycle and no stock-out, and a multiple of
// the slope of its loss: for a loss N/τ, that is N′·τ/φ − N.
func (g *general) inStock(cycle float64) (point, float64) {
	total, slope := g.curve.Totals(cycle, g.due)
	cost, years := g.it.OrderCost+g.weigh(&total), g.curve.Span(0, cycle)
	p := point{stocked: cycle, cycle: cycle, share: g.share, quantity: total.Peak, loss: cost / years}
	return p, g.weigh(&slope)*years - cost
}

func (g *general) inStockSlope(cycle float64) float64 {
	_, slope := g.inStock(cycle)
	return slope
}

// stockedCycles calls found with each local minimum among the cycles without a stock-out.
//
// One more unit of demand takes some more goods, and each of those costs perUnit and its keeping. Both grow with the
// cycle. So once the keeping outweighs the margin, a loss that is rising has no more dips, and the search can end.
func (g *general) stockedCycles(lo, hi float64, found func(cycle float64)) {
	var latest point
	r := g.cycles(lo, hi)
	if !r.Single && min(g.perHeld, g.perHeld+g.perLate) >= 0 {
		r.Settled = func(cycle, slope float64) bool {
			marginal := latest.loss + slope/g.curve.Span(0, cycle)
			return latest.cycle == cycle && marginal+g.perUnit*g.it.Demand > 0
		}
	}
	r.Minima(func(cycle float64) (slope float64) {
		latest, slope = g.inStock(cycle)
		return slope
	}, found)
}

// cycles returns the range to search for a cycle from lo to hi. Its grid
// starts where the order cost still outweighs every other cost.
func (g *general) cycles(lo, hi float64) search.Range {
	it, c := g.it, &g.curve
	carrying := math.Abs(g.perHeld) + math.Abs(g.perLate) + it.AgeingCost + math.Abs(g.perUnit)*c.Decay
	first := min(math.Sqrt(it.OrderCost/(it.Demand*carrying)), 1/(1+c.Decay+math.Abs(c.Growth))) / 2
	if !(first > 0) {
		first = 1e-5
	}
	// Two dips can lie close together around the due date if late money is the
	// cheaper.
	single := g.regular() && (c.Elasticity == 0 || c.Trend == 0 && c.Growth == 0 && g.perLate >= 0)
	fine := !single && (g.perLate < 0 || g.marginal)
	return search.Range{Lo: max(lo, shortestCycle), Hi: hi, Kink: g.due, First: first, Fine: fine, Single: single}
}

// regular reports whether a unit costs more to carry the longer it is carried.
// The cost of one more unit of demand then rises with the cycle, so the loss has
// a single dip. A backorder discount adds others only near the cost of losing
// every sale, where the search is run again as marginal.
func (g *general) regular() bool {
	held := g.perHeld + g.perUnit*g.curve.Decay
	return !g.marginal && min(held, held+g.perLate) >= 0
}

// atEnd reports whether a point lies where the search ends.
func (g *general) atEnd(p point) bool {
	return max(p.stocked/g.endStocked, p.cycle/g.endCycle) > 1-1e-9
}

func (g *general) bestInStock(allowed packs) point {
	best := noPoint
	reachable := allowed.between(0, g.curve.Level(0, g.longestStocked))
	if reachable.empty() {
		return best
	}
	lo := min(g.curve.Lasts(reachable.lo), g.longestStocked)
	hi := g.longestStocked
	if reachable.hi == allowed.hi {
		hi = max(lo, min(hi, g.curve.Lasts(allowed.hi)))
	}
	g.stockedCycles(lo, max(hi, shortestCycle), func(cycle float64) {
		quantity := g.curve.Level(0, cycle)
		switch cycle {
		case lo:
			quantity = reachable.lo
		case hi:
			quantity = reachable.hi
		}
		p := g.nearest(reachable, quantity)
		p.endless = g.atEnd(point{stocked: cycle, cycle: cycle}) && reachable.hi < allowed.hi
		best.keepBetter(p)
	})
	return best
}

// nearest returns the better of the allowed orders on either side of a quantity.
func (g *general) nearest(allowed packs, quantity float64) point {
	below, above := allowed.around(quantity)
	best := noPoint
	best.keepBetter(g.atQuantity(below))
	if above != below {
		best.keepBetter(g.atQuantity(above))
	}
	return best
}

// bestInHorizon returns the best cycle that fits a whole number of times into
// the horizon.
func (g *general) bestInHorizon(allowed packs) point {
	s := g.searchByCycle(allowed)
	best := noPoint
	wholeCycles(g.it, s.Range, s.slope, func(cycle float64) { best.keepBetter(s.at(cycle)) })
	best.quantity = min(max(best.quantity, allowed.lo), allowed.hi)
	best.endless = best.stocked >= g.endStocked && g.endStocked < g.endCycle
	return best
}

// cycleSearch is the cycles that some orders allow, for a search in which the cycle comes first.
type cycleSearch struct {
	search.Range
	g       *general
	allowed packs
}

func (g *general) searchByCycle(allowed packs) cycleSearch {
	lo, hi := g.curve.Lasts(allowed.lo), min(g.longestCycle, g.curve.Lasts(allowed.hi))
	if g.share > 0 {
		lo, hi = g.backorderCycles(allowed)
	}
	cycles := g.cycles(lo, hi)
	// Limits on the quantity bend the slope of a cycle with a stock-out.
	unbent := allowed.lo == 0 && !finite(allowed.hi) && g.perWait == 0
	cycles.Single = cycles.Single && (g.share == 0 || unbent && g.it.shares())
	return cycleSearch{cycles, g, allowed}
}

// at returns the best point with a given cycle.
func (s *cycleSearch) at(cycle float64) point {
	if s.g.share > 0 {
		return s.g.splitCycle(cycle, s.allowed)
	}
	p, _ := s.g.inStock(cycle)
	return p
}

func (s *cycleSearch) slope(cycle float64) float64 {
	if s.g.share > 0 {
		return s.at(min(cycle*(1+1e-6), s.Hi)).loss - s.at(max(cycle*(1-1e-6), s.Lo)).loss
	}
	return s.g.inStockSlope(cycle)
}

// wholeCycles calls try with the cycles in r that divide the horizon and lie
// next to a local minimum, or with the one that Item.Orders pins.
func wholeCycles(it *Item, r search.Range, slope func(float64) float64, try func(cycle float64)) {
	h := it.HorizonYears
	fewest, most := max(1, math.Ceil(h/r.Hi*(1-slack))), math.Floor(h/r.Lo*(1+slack))
	if !(fewest <= most) || r.Hi <= 0 {
		return
	}
	if it.Orders > 0 {
		if fewest <= it.Orders && it.Orders <= most {
			try(h / it.Orders)
		}
		return
	}
	r.Lo, r.Hi = h/most, h/fewest
	r.Minima(slope, func(cycle float64) {
		try(h / max(fewest, math.Floor(h/cycle)))
		try(h / min(most, math.Ceil(h/cycle)))
	})
}
