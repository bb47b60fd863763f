package solver

import (
	"math"

	"lotwise/solver/internal/curve"
	"lotwise/solver/internal/search"
)

// With stock-outs a policy has two decisions, the time in stock T₁ and the
// cycle T, and with a backorder discount a third, the share σ that waits. The
// search fixes either T or the order quantity and splits it by the sign of the
// exact slope in T₁. Shelf elasticity is zero throughout this file.

// gap is the out-of-stock part of a cycle.
type gap struct {
	missed float64 // X, the demand in it
	wait   float64 // how long a unit of that demand waits on average
}

func (g *general) gapOf(stocked, cycle float64) gap {
	span := g.curve.Span(stocked, cycle)
	if span <= 0 {
		return gap{}
	}
	return gap{g.it.Demand * span, g.curve.Wait(stocked, cycle) / span}
}

// missCost returns the cost of meeting a unit of demand with an empty shelf,
// if the share that waits does so for the given time.
func (g *general) missCost(share, wait float64) float64 {
	return (share-1)*(g.perUnit-g.it.LostSaleCost) + share*(g.perWait*share+g.it.BackorderCost*wait)
}

// shareSlope is the slope of missCost in the share.
func (g *general) shareSlope(share, wait float64) float64 {
	return g.perUnit - g.it.LostSaleCost + 2*g.perWait*share + g.it.BackorderCost*wait
}

// withGap returns the point with these three decisions.
// total is the curve's integrals for that time in stock.
func (g *general) withGap(total *curve.Integrals, stocked, cycle, share float64) (point, gap) {
	out := g.gapOf(stocked, cycle)
	cost := g.it.OrderCost + g.weigh(total) + out.missed*g.missCost(share, out.wait)
	return point{
		stocked: stocked, cycle: cycle, share: share,
		quantity: total.Peak + share*out.missed, loss: cost / g.curve.Span(0, cycle),
	}, out
}

// stockedSlope returns what it costs to serve the first unit of the gap from
// stock instead. That takes more goods, and if the order quantity is fixed
// they come off the end of the gap, where each saves perGood.
func (g *general) stockedSlope(stocked, cycle, share, perGood float64) float64 {
	slope := g.curve.Slopes(stocked, g.due)
	moreGoods := 1 - share + slope.Extra/g.it.Demand
	return g.weigh(&slope)/g.it.Demand - g.missCost(share, cycle-stocked) - perGood*moreGoods
}

// cycleSlope returns the slope of a point's loss in its cycle, for each unit
// of demand that a longer gap takes in.
func (g *general) cycleSlope(p point, out gap) float64 {
	a := g.it.Demand
	return g.missCost(p.share, out.missed/(a*g.curve.Shape(p.cycle))) - p.loss/a
}

// stockedTimes returns the range to search for a time in stock. In a regular
// case with a fixed share the slope rises throughout and needs no grid.
func (g *general) stockedTimes(lo, hi float64) search.Range {
	r := search.Range{Lo: lo, Hi: hi, Kink: g.due, Steps: 8}
	switch {
	case g.marginal:
		r.Steps = 48
	case g.regular() && g.perWait > 0:
		r.Steps = 3
	case g.regular():
		r.Steps = 1
	}
	return r
}

// splitCycle returns the best point with the given cycle and an order quantity
// from allowed.lo to allowed.hi.
func (g *general) splitCycle(cycle float64, allowed packs) point {
	lo, hi := 0.0, min(cycle, g.longestStocked)
	least := g.share // the least share that may wait
	if g.perWait > 0 {
		least = 0
	}
	if allowed.lo > 0 {
		lo = search.Root(func(t float64) float64 { return g.goods(t, cycle, g.share) - allowed.lo*(1-slack) }, 0, hi)
	}
	if finite(allowed.hi) {
		hi = search.Root(func(t float64) float64 { return g.goods(t, cycle, least) - allowed.hi*(1+slack) }, lo, hi)
	}
	slope := func(stocked float64) float64 {
		share, perGood := g.bestShare(stocked, cycle, allowed)
		return g.stockedSlope(stocked, cycle, share, perGood)
	}
	best := noPoint
	g.stockedTimes(lo, hi).Minima(slope, func(stocked float64) {
		share, _ := g.bestShare(stocked, cycle, allowed)
		total, _ := g.curve.Totals(stocked, g.due)
		p, _ := g.withGap(&total, stocked, cycle, share)
		best.keepBetter(p)
	})
	return best
}

// goods returns the order quantity of a cycle.
func (g *general) goods(stocked, cycle, share float64) float64 {
	return g.curve.Level(0, stocked) + share*g.it.Demand*g.curve.Span(stocked, cycle)
}

// bestShare returns the best share for a given gap. If a limit on the order
// quantity holds it back, perGood is the slope of the loss in that quantity.
func (g *general) bestShare(stocked, cycle float64, allowed packs) (share, perGood float64) {
	if g.perWait == 0 {
		return g.share, 0
	}
	out := g.gapOf(stocked, cycle)
	free := min(max(-g.shareSlope(0, out.wait)/(2*g.perWait), 0), g.share)
	if out.missed == 0 || allowed.lo == 0 && !finite(allowed.hi) {
		return free, 0
	}
	peak := g.curve.Level(0, stocked)
	share = min(max(free, (allowed.lo*(1-slack/2)-peak)/out.missed), (allowed.hi*(1+slack/2)-peak)/out.missed)
	share = min(max(share, 0), g.share)
	if share == free {
		return share, 0
	}
	return share, g.shareSlope(share, out.wait)
}

// backorderCycles returns the shortest and longest cycle with an allowed order.
func (g *general) backorderCycles(allowed packs) (lo, hi float64) {
	c, perYear := &g.curve, g.share*g.it.Demand
	lo, hi = c.Lasts(allowed.lo), g.longestCycle
	if lo > g.longestStocked {
		lo = c.Until(g.longestStocked, (allowed.lo-c.Level(0, g.longestStocked))/perYear)
	}
	if g.perWait == 0 {
		hi = min(hi, c.Until(0, allowed.hi/perYear))
	}
	return lo, hi
}

// splitQuantity returns the best point with the given order quantity.
func (g *general) splitQuantity(quantity float64) point {
	best := noPoint
	lasts := g.curve.Lasts(quantity)
	hi := min(lasts, g.longestStocked)
	short := func(t float64) float64 { return g.goods(t, g.longestCycle, g.share) - quantity*(1-slack) }
	if hi < 0 || short(hi) < 0 {
		return best
	}
	slope := func(stocked float64) float64 {
		p, perGood := g.fillGap(stocked, quantity)
		return g.stockedSlope(stocked, p.cycle, p.share, perGood)
	}
	r := g.stockedTimes(search.Root(short, 0, hi), hi)
	r.Steps = max(r.Steps, 4)
	try := func(stocked float64) {
		p, _ := g.fillGap(stocked, quantity)
		if stocked == lasts && p.share > 1e-6 {
			p, _ = g.inStock(lasts)
		}
		best.keepBetter(p)
	}
	r.Minima(slope, try)
	if g.marginal { // a short gap may be the only one that beats losing every sale
		r.Lo = max(r.Lo, 0.9*r.Hi)
		r.Minima(slope, try)
	}
	best.quantity, best.endless = quantity, g.atEnd(best)
	return best
}

// fillGap returns the best point with the given time in stock and order
// quantity, and the slope of its loss in the goods that go to the gap.
func (g *general) fillGap(stocked, quantity float64) (best point, perGood float64) {
	total, _ := g.curve.Totals(stocked, g.due)
	// Rounding must not leave the gap empty: its share would then be unknown.
	owed := max(quantity-total.Peak, 1e-15*quantity) / g.it.Demand
	at := func(share float64) (point, gap) {
		return g.withGap(&total, stocked, min(g.curve.Until(stocked, owed/share), g.longestCycle), share)
	}
	if g.perWait == 0 {
		p, out := at(g.share)
		return p, g.cycleSlope(p, out) / p.share
	}
	least := min(owed/g.curve.Span(stocked, g.longestCycle), g.share)
	best = noPoint
	search.Range{Lo: least, Hi: g.share, First: g.share / 16}.Minima(func(share float64) float64 {
		p, out := at(share)
		return share*g.shareSlope(share, out.wait) - g.cycleSlope(p, out)
	}, func(share float64) {
		p, out := at(share)
		if p.loss < best.loss {
			best, perGood = p, g.cycleSlope(p, out)/share
			if share < g.share {
				perGood = g.shareSlope(share, out.wait)
			}
		}
	})
	return best, perGood
}

func (g *general) bestWithBackorders(allowed packs) point {
	best := noPoint
	reachable := allowed.between(0, g.goods(g.longestStocked, g.longestCycle, g.share))
	if reachable.empty() {
		return best
	}
	try := func(free point) {
		p := free
		below, above := reachable.around(free.quantity)
		if below != free.quantity || above != below {
			p = g.nearest(reachable, free.quantity)
		}
		p.endless = p.endless || g.atEnd(free) && allowed.lo <= free.quantity && free.quantity < allowed.hi
		best.keepBetter(p)
	}
	anyOrder := packs{hi: math.Inf(1)}
	g.cycles(0, g.longestCycle).Minima(func(cycle float64) float64 {
		p := g.splitCycle(cycle, anyOrder)
		if p.stocked == cycle {
			return g.inStockSlope(cycle) / (g.it.Demand * g.curve.Span(0, cycle))
		}
		return g.cycleSlope(p, gap{missed: g.it.Demand * g.curve.Span(p.stocked, cycle)})
	}, func(cycle float64) {
		p := g.splitCycle(cycle, anyOrder)
		if cycle-p.stocked < 1e-10*cycle {
			p, _ = g.inStock(p.stocked)
		}
		try(p)
	})
	// Where a cycle can be split in several good ways, the best split may hide a
	// local minimum that the order rules then favour. Those lie at no stock-out
	// or at a limit.
	if !g.regular() && allowed != anyOrder {
		g.stockedCycles(0, g.longestStocked, func(cycle float64) {
			p, _ := g.inStock(cycle)
			try(p)
		})
		if reachable.lo > 0 {
			best.keepBetter(g.splitQuantity(reachable.lo))
		}
	}
	return best
}
