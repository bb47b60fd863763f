package solver

import "math"

// Items that come in one delivery share a base cycle, and each is ordered every
// whole number of those. The cycle then comes first, as with a horizon, and the
// order plan rounds the quantity to packs.

// shares reports whether the item keeps to a base cycle. One with a horizon, or
// of a published model, has a cycle of its own.
func (it *Item) shares() bool {
	return it.BaseCycleDays > 0 && it.Model == General && it.HorizonYears == 0
}

// bestMultiple returns the best point whose cycle is a multiple of the base.
func (g *general) bestMultiple(allowed packs) point {
	s := g.searchByCycle(allowed)
	return s.bestMultiple(s.dips(), g.it.BaseCycleDays/DaysPerYear)
}

// dips returns the cycles at which the loss has a local minimum.
func (s *cycleSearch) dips() (cycles []float64) {
	s.Minima(s.slope, func(cycle float64) { cycles = append(cycles, cycle) })
	return cycles
}

// bestMultiple tries the multiples of a base on either side of each dip.
func (s *cycleSearch) bestMultiple(dips []float64, base float64) point {
	best := noPoint
	fewest := max(math.Ceil(s.Lo/base*(1-slack)), 1)
	most := math.Floor(s.Hi / base * (1 + 4*slack))
	for _, dip := range dips {
		if !(fewest <= most) {
			break
		}
		below := min(max(math.Floor(dip/base), fewest), most)
		above := min(max(math.Ceil(dip/base), fewest), most)
		best.keepBetter(s.at(below * base))
		if above != below {
			best.keepBetter(s.at(above * base))
		}
		best.endless = best.endless || s.g.atEnd(point{stocked: min(dip, best.stocked+base), cycle: dip}) && best.cycle == most*base
	}
	best.quantity = min(max(best.quantity, s.allowed.lo), s.allowed.hi)
	return best
}

// Multiples costs an item at one base cycle after another, with far less work
// than solving it for each.
type Multiples struct {
	it    Item
	cases []multiplesCase
}

type multiplesCase struct {
	cycleSearch
	dips, losses []float64
}

// Multiple is an item at its best multiple of a base cycle. Its figures are for a
// year, and include the safety stock. Less loss is better, as in Policy.ChargedLoss.
type Multiple struct {
	Loss  float64 // +Inf if the item's limits allow no multiple
	Value float64 // of its purchases, before any cash discount

	// Floor is a loss that no longer base cycle can beat. It is +Inf if the limits
	// allow no cycle this long.
	Floor float64
}

// NewMultiples prepares an item. It fails for one that has no best policy, or
// that cannot share a cycle because it has a horizon or a published model.
func NewMultiples(it Item) (*Multiples, error) { return newMultiples(it, 1) }

func newMultiples(it Item, days float64) (*Multiples, error) {
	m := &Multiples{it: it}
	m.it.BaseCycleDays = days
	branches, reason := branchesOf(&m.it)
	if reason == Solved && !m.it.shares() {
		reason = EmptyCase
	}
	if reason != Solved {
		return nil, &Failure{Reason: reason}
	}
	for _, b := range branches {
		g := b.(*general)
		allowed, _ := g.allowedOrders()
		if allowed.empty() || g.longestStocked < 0 || it.Case != "" && it.Case != g.name {
			continue
		}
		c := multiplesCase{cycleSearch: g.searchByCycle(allowed)}
		c.dips = c.cycleSearch.dips()
		for _, dip := range c.dips {
			p := c.at(dip)
			if g.atEnd(p) {
				return nil, &Failure{Reason: whyEndless(&m.it, &g.curve, p.stocked, p.cycle)}
			}
			c.losses = append(c.losses, p.loss)
		}
		m.cases = append(m.cases, c)
	}
	return m, nil
}

// limitsFollowBase reports whether a longer base cycle means more safety stock,
// and so less room or shelf life for an order.
func (it *Item) limitsFollowBase() bool {
	return it.calculatesSafety() && !it.ReviewDays.Set && (it.ShelfLifeDays > 0 || it.MaximumStock > 0)
}

// At returns the item at its best multiple of a base cycle in days.
func (m *Multiples) At(days float64) Multiple {
	best := Multiple{Loss: math.Inf(1), Floor: math.Inf(1)}
	if m == nil || !(days > 0) {
		return best
	}
	if m.it.limitsFollowBase() {
		again, err := newMultiples(m.it, days)
		if err != nil {
			return best
		}
		m = again
	}
	it, base := &m.it, days/DaysPerYear
	it.BaseCycleDays = days
	safety := it.safetyStock()
	chosen := math.Inf(1) // the loss without the safety stock, by which Solve chooses
	for i := range m.cases {
		c := &m.cases[i]
		head := c.g.head()
		constant := c.g.perUnit * it.Demand // which the search leaves out
		keeping := safety * (it.carrying(&head) + it.spoiling(&head) + it.StockCharge*head.UnitPrice)
		p := c.bestMultiple(c.dips, base)
		if p.loss+constant < chosen {
			chosen = p.loss + constant
			best.Loss = chosen + keeping
			best.Value = p.quantity * head.UnitPrice / c.g.curve.Span(0, p.cycle)
		}
		for n, dip := range c.dips {
			if dip >= base {
				p.loss = min(p.loss, c.losses[n])
			}
		}
		best.Floor = min(best.Floor, p.loss+constant+keeping)
	}
	return best
}
