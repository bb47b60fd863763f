package buying

import (
	"math"
	"slices"

	"lotwise/solver"
)

// path finds an item's cheapest orders over given days of arrival, as a shortest
// path. An order falls on the last stop that is soon enough, and is the least
// allowed quantity that lasts until a later one, a break quantity, or the largest.
//
// With packs and minimums, routes reach a stop with different stock left, so each
// stop keeps its best two. With neither, this is the method of Wagner and Whitin (1958).
type path struct {
	it     *item
	o      *outlook
	stops  []stop // the last is the outlook's end
	credit float64
}

type stop struct {
	at    int     // its day in the outlook
	must  bool    // there must be an order
	value float64 // and it must be worth this much, if its limits allow
	best  [2]route

	quantity float64 // what the cheapest route orders here
}

// route is a way to reach a stop.
type route struct {
	supply, cost float64
	rank         float64 // the cost, less what the stock left is worth
	quantity     float64 // its last order
	from         int32   // 2 × the stop of that order + which of its routes; -1 if there is none
}

// over sets the stops for some order days.
func (p *path) over(it *item, o *outlook, days []int) {
	p.it, p.o = it, o
	p.stops = p.stops[:0]
	end := len(o.days) - 1
	for _, day := range days {
		at := it.cal.arrival(day, it.lead) - o.first
		if at >= end {
			break
		}
		p.stops = append(p.stops, stop{at: at})
	}
	p.stops = append(p.stops, stop{at: end})
	p.credit = it.rules.tiers[0].perUnit
	if o.after.tier != nil {
		p.credit = o.after.tier.perUnit
	}
}

// solve gives each stop its quantity, and returns the cost.
func (p *path) solve() float64 {
	for i := range p.stops {
		s := &p.stops[i]
		s.best[0].rank, s.best[1].rank = math.Inf(1), math.Inf(1)
		s.quantity = 0
	}
	first := 0
	if !p.stops[0].must {
		first = p.lastStop(0, 0)
	}
	t := &p.it.rules.tiers[0]
	p.reach(first, route{cost: (t.perHeld + t.perLate) * p.o.days[p.stops[first].at].held, from: -1})

	end := len(p.stops) - 1
	for i := first; i < end; i++ {
		for which := range p.stops[i].best {
			if p.stops[i].best[which].rank < math.Inf(1) {
				p.orderAt(i, which)
			}
		}
	}
	best := p.stops[end].best[0]
	for r := best; r.rank < math.Inf(1) && r.from >= 0; r = p.stops[r.from/2].best[r.from%2] {
		p.stops[r.from/2].quantity = r.quantity
	}
	return best.rank
}

// lastStop returns the stop by which a supply needs another order, from stop i on.
func (p *path) lastStop(i int, supply float64) int {
	for i+1 < len(p.stops) && p.o.days[p.stops[i+1].at].need <= supply {
		i++
		if p.stops[i].must {
			break
		}
	}
	return i
}

// orderAt tries the orders that a route could place at its stop.
func (p *path) orderAt(i, which int) {
	s := &p.stops[i]
	day := &p.o.days[s.at]
	r := &p.it.rules
	supply := s.best[which].supply
	fits := r.down((day.fits - supply) * day.kept)
	sells := r.down((day.sells - supply) * day.kept)
	needed := p.needed(i, p.after(i), supply)
	smallest := max(r.up(needed), r.least)
	if needed <= 0 && smallest > min(fits, sells) { // nothing is bought to overflow or expire unless it is needed
		return
	}
	if smallest > min(fits, r.most) { // no order will do, so take the nearest
		spare := p.it.demand.on(p.o.first + s.at) // a delivery comes at dawn, so the room may be passed by what sells that day
		quantity := r.allowed(smallest, (day.fits-supply)*day.kept+spare)
		p.try(i, which, r.tierFor(quantity), quantity)
		return
	}
	// Only the smallest order that will do may be one that partly expires.
	largest := max(min(fits, sells), smallest)
	if s.value > 0 {
		largest = max(min(largest, r.down(p.mostToFill(i, supply))), smallest)
	}
	tried := false
	for n := range r.tiers {
		t := &r.tiers[n]
		least, most := max(t.least, smallest), min(t.most, largest)
		if s.value > 0 {
			least = max(least, r.up(s.value/t.price))
		}
		if least <= most {
			p.orderWithin(i, which, t, least, most)
			tried = true
		}
	}
	if !tried { // the value is out of reach, so come as near as the limits allow
		largest = min(largest, r.most)
		p.try(i, which, r.tierFor(largest), largest)
	}
}

// mostToFill returns the most that may be ordered at a stop for the sake of its
// value. Of an item with a shelf life, that is no more than the outlook needs.
func (p *path) mostToFill(i int, supply float64) float64 {
	day := &p.o.days[p.stops[i].at]
	most := p.it.mostToFill((day.supplied - day.used + supply) * day.kept)
	if p.it.life == never {
		return most
	}
	return min(most, p.it.rules.up(p.needed(i, len(p.stops)-1, supply)))
}

// orderWithin tries ever larger orders at one price, until two would be cheaper than one.
func (p *path) orderWithin(i, which int, t *tier, least, most float64) {
	supply := p.stops[i].best[which].supply
	if usual := p.it.preferred; usual > least && usual <= most {
		p.try(i, which, t, usual)
	}
	for quantity := least; ; {
		next := p.try(i, which, t, quantity)
		if next == len(p.stops)-1 { // what is over is for the days after the outlook
			usual := min(p.o.after.quantity, most)
			if usual > quantity {
				p.try(i, which, t, usual)
			}
			return
		}
		if quantity == most || p.stops[next].must || p.worthSplitting(i, next, t, supply, quantity) {
			return
		}
		longer := min(p.it.rules.up(p.needed(i, next+1, supply)), most)
		if !(longer > quantity) {
			return
		}
		quantity = longer
	}
}

// after returns the first stop that is later than stop i. Several order days may
// share a day of arrival, but an item gets only one order for it.
func (p *path) after(i int) int {
	next := i + 1
	for p.stops[next].at == p.stops[i].at {
		next++
	}
	return next
}

// needed returns the order at stop i that lasts until stop next, or until it expires.
func (p *path) needed(i, next int, supply float64) float64 {
	at := p.stops[i].at
	return (p.o.days[min(p.stops[next].at, at+p.it.life)].need - supply) * p.o.days[at].kept
}

// worthSplitting reports whether ordering part of a quantity later, halfway or at
// the last stop that it covers, would save more than another order costs.
func (p *path) worthSplitting(i, next int, t *tier, supply, quantity float64) bool {
	if quantity < 2*t.least || next-i < 2 {
		return false
	}
	day := &p.o.days[p.stops[i].at]
	for _, split := range [...]int{(i + next) / 2, next - 1} {
		then := &p.o.days[p.stops[split].at]
		later := quantity/day.kept - (max(then.need, supply) - supply) - p.it.PackSize/day.kept
		saving := (t.perHeld+min(t.perLate, 0))*(then.heldKept-day.heldKept) + t.perUnit*(day.kept-then.kept)
		if later*then.kept >= t.least && later*saving > p.it.OrderCost {
			return true
		}
	}
	return false
}

// penalty is the cost of a unit too few or too many, in unit prices and order
// costs. It makes any route without such a fault the better one.
const penalty = 1000

// nearTie is the share of an order's cost that it is worth to keep to the policy's quantity.
const nearTie = 0.02

// try follows one order to the stop where the next is due, which it returns.
func (p *path) try(i, which int, t *tier, quantity float64) (next int) {
	it, days := p.it, p.o.days
	s := &p.stops[i]
	day, before := &days[s.at], &s.best[which]
	supply := before.supply + quantity/day.kept
	next = p.lastStop(i, supply+slack*it.rules.pack/day.kept)
	r := route{supply: supply, quantity: quantity, from: int32(2*i + which)}

	expires := s.at + it.life
	if expires < len(days)-1 && supply > day.sells {
		r.supply = max(day.sells, before.supply)
		for next > i && p.stops[next].at > expires && days[p.stops[next].at].need > r.supply {
			next--
		}
	}
	faults := max(supply-day.fits, 0) * day.kept
	if p.stops[next].at == s.at && !p.stops[next].must || next == i {
		next = p.after(i)
		faults += max(days[p.stops[next].at].need-r.supply, 0) * day.kept
	}
	r.cost = before.cost + it.OrderCost + t.perUnit*quantity + p.carrying(t, s.at, p.stops[next].at, supply)
	if quantity == it.preferred {
		r.cost -= nearTie * it.OrderCost
	}
	r.cost += it.SpoilageCost * (supply - r.supply) * day.kept
	if faults > it.tolerance {
		r.cost += penalty * (faults*t.perUnit + it.OrderCost + 1)
	}
	p.reach(next, r)
	return next
}

// carrying returns the cost of the stock between two days of the outlook.
func (p *path) carrying(t *tier, from, to int, supply float64) float64 {
	days := p.o.days
	a, b := &days[from], &days[to]
	held := b.held - a.held + supply*(b.heldKept-a.heldKept)
	cost := t.perHeld * held
	if t.perLate != 0 {
		paid := &days[min(from+wholeDays(p.it.rules.payAfter), to)]
		cost += t.perLate * (b.held - paid.held + supply*(b.heldKept-paid.heldKept))
	}
	if p.it.AgeingCost > 0 {
		aged := b.aged - a.aged + supply*(b.agedKept-a.agedKept) - float64(from)*held
		cost += p.it.AgeingCost * aged / (solver.DaysPerYear * solver.DaysPerYear)
	}
	return cost
}

// reach keeps a route if it is one of the best two to its stop. A tie goes to the
// one found first, whatever the last digits say.
func (p *path) reach(i int, r route) {
	s := &p.stops[i]
	day := &p.o.days[s.at]
	if i == len(p.stops)-1 {
		r.rank = r.cost - p.o.after.worth(p.o.left+r.supply*day.kept)
	} else {
		r.rank = r.cost - p.credit*(r.supply-day.need)*day.kept
	}
	rank := r.rank + 1e-10*math.Abs(r.rank)
	alike := math.Abs(r.supply-s.best[0].supply)*day.kept < p.it.rules.pack/100
	switch {
	case rank < s.best[0].rank && alike:
		s.best[0] = r
	case rank < s.best[0].rank:
		s.best[0], s.best[1] = r, s.best[0]
	case rank < s.best[1].rank && !alike:
		s.best[1] = r
	}
}

// cheapest returns the quantity to order on a day, for an item that needs an
// order then and may be ordered on any order day after it.
func (w *workspace) cheapest(it *item, day int) float64 {
	arrives := it.shelf.day
	until, cycle := it.lookahead(arrives, w.effort.cycles)
	until = it.horizon(until, arrives)
	it.look(&w.outlook, max(until, it.nextArrival(arrives)))

	// Where a cycle has many order days, a few of them tell its cost well enough.
	stride := max(wholeDays(cycle/w.effort.stops), 1)
	w.days = append(w.days[:0], day)
	for last := arrives; last < arrives+len(w.outlook.days); {
		day = max(it.cal.orderDayFor(last+stride, it.lead), it.cal.orderDayFor(it.nextArrival(last), it.lead))
		last = it.cal.arrival(day, it.lead)
		w.days = append(w.days, day)
	}
	return w.firstOrder(it, &w.outlook, slices.Compact(w.days))
}

// firstOrder returns the quantity to order on the first of some order days.
func (w *workspace) firstOrder(it *item, o *outlook, days []int) float64 {
	w.path.over(it, o, days)
	w.path.stops[0].must = true
	w.path.solve()
	return max(w.path.stops[0].quantity, it.rules.least)
}

// horizon stretches a lookahead to the item's end, if that is near.
func (it *item) horizon(until, from int) int {
	if it.demand.last < from+2*(until-from) {
		return it.demand.last + 1
	}
	return until
}

// nextArrival returns the first day after a given one on which an order can arrive.
func (it *item) nextArrival(day int) int { return it.cal.arrivalAfter(day, it.lead) }
