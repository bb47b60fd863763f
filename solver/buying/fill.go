package buying

import (
	"cmp"
	"math"
	"slices"

	"lotwise/solver"
)

// fill tops up a purchase order to the minimum value, and to free delivery where
// that pays. One that cannot reach the minimum is left as it is.
func (g *group) fill(day int) {
	for _, m := range g.members {
		if m.filler > 0 { // the search only estimates what will sell in time
			unfilled := m.quantity - m.filler
			if unfilled == 0 && m.needsThisDelivery() {
				unfilled = m.rules.allowed(m.lasting(m.nextArrival(m.shelf.day)), m.quantity)
			}
			m.quantity = max(min(m.quantity, g.roomToFill(m, day)), unfilled)
			m.filler = m.quantity - unfilled
		}
	}
	value := g.value(day)
	if value > 0 && !reaches(value, g.cal.MinimumValue) {
		g.fillTo(day, g.cal.MinimumValue, math.Inf(1))
		value = g.value(day)
	}
	if value > 0 && g.cal.FreeFrom > 0 && g.cal.DeliveryFor(value) > 0 && !g.search.done {
		g.fillTo(day, g.cal.FreeFrom, g.cal.DeliveryCost)
	}
}

// markForcing finds the items whose limits ask for more purchase orders than the demand of all can fill.
// To fill every one of those would pile up stock for good.
func (g *group) markForcing(day int) {
	g.forced = false
	if g.cal.MinimumValue == 0 || !slices.ContainsFunc(g.members, func(m *member) bool { return m.limited() }) {
		return
	}
	daily := 0.0
	for _, m := range g.members {
		p := m.paceOn(day + m.lead.days)
		daily += p.demand * p.tier.price
	}
	const fortnight = 14.0
	orderDays := 0.0
	for next := day; next < day+fortnight; next = g.cal.nextOrderDay(next + 1) {
		orderDays++
	}
	for _, m := range g.members {
		m.forces = m.limited() && max(m.paceOn(day+m.lead.days).longest, fortnight/orderDays)*daily < g.cal.MinimumValue
		g.forced = g.forced || m.forces
	}
}

// mayFill reports whether an item may be brought forward. Only those that force an order are, unless another needs it too.
func (g *group) mayFill() func(*member) bool {
	isNeeded := !g.forced || slices.ContainsFunc(g.members, func(m *member) bool { return m.quantity > 0 && !m.forces })
	return func(m *member) bool { return isNeeded || m.forces }
}

// value returns what the purchase order being decided is worth.
func (g *group) value(day int) float64 {
	value := g.firm[day]
	for _, m := range g.members {
		value += m.valueOf(m.quantity) * m.times
	}
	return value
}

func (it *item) valueOf(quantity float64) float64 { return quantity * it.rules.tierFor(quantity).price }

// filling is a way to add to a purchase order.
type filling struct {
	*member
	index int     // among the members, which settles a tie
	rate  float64 // the extra cost for each unit of value
	units float64 // how many it is good for
	room  float64 // the largest line, or -1 until it is known
	had   [2]float64
}

// fillTo adds what is needed soonest and is cheapest to keep, round by round,
// until a value is reached. If it is not, within the budget, nothing changes.
func (g *group) fillTo(day int, target, budget float64) {
	options, mayFill := g.fillings[:0], g.mayFill()
	for i, m := range g.members {
		if mayFill(m) && m.times == 1 && m.rules.tiers[0].price > 0 && m.ready(day) {
			options = append(options, filling{member: m, index: i, room: -1, had: [2]float64{m.quantity, m.filler}})
		}
	}
	g.fillings = options
	const mostRounds = 40
	lacking, cost := target-g.value(day), 0.0
	for round := 0; round < mostRounds && len(options) > 0 && cost < budget; round++ {
		for i := range options {
			options[i].weigh(lacking, round)
		}
		slices.SortFunc(options, func(a, b filling) int { return cmp.Or(cmp.Compare(a.rate, b.rate), a.index-b.index) })
		grown := false
		for i := range options {
			f := &options[i]
			if cost+f.rate*min(lacking, f.valueOf(f.units)) >= budget {
				continue
			}
			added := g.add(f, day, lacking)
			grown = grown || added != 0
			lacking -= added
			cost += f.rate * max(added, 0)
			if reaches(target-lacking, target) && cost < budget {
				return
			}
		}
		if !grown {
			break
		}
	}
	for _, f := range options {
		f.quantity, f.filler = f.had[0], f.had[1]
	}
}

// weigh works out what it costs to add a cycle's worth, or in later rounds more.
func (f *filling) weigh(lacking float64, round int) {
	arrives := f.shelf.day
	p := f.paceOn(arrives)
	price := p.tier.price
	f.units = max(p.quantity, f.rules.least) * float64(1+round*round)

	// The days until the units would be needed anyway.
	const farthest = 3 * solver.DaysPerYear
	early := (f.spare() + f.quantity) / p.demand
	f.rate = p.carrying * early / price
	if !(float64(arrives)+early+min(f.units, lacking/price)/p.demand <= float64(f.demand.last+1)) || !(early < farthest) { // it may never sell
		f.rate = 1 + float64(round)
	}
	if f.quantity == 0 { // a line of its own, which may be more than is lacking
		f.rate *= max(f.valueOf(p.quantity)/lacking, 1)
	}
}

// spare returns the units above the floor that are on the shelf or on their way.
func (it *item) spare() float64 {
	units := it.shelf.stock - it.floor(it.shelf.day)
	for _, l := range it.lots[it.shelf.arrived:] {
		units += l.units
	}
	return max(units, 0)
}

// add raises a line, by no more than is lacking unless it is a new one. It
// returns the value that this adds.
func (g *group) add(f *filling, day int, lacking float64) float64 {
	r := &f.rules
	if f.room < 0 {
		f.room = g.roomToFill(f.member, day)
	}
	before := f.valueOf(f.quantity)
	quantity := min(f.quantity+f.units, f.quantityWorth(before+lacking))
	if f.quantity == 0 && f.demand.last == never {
		quantity = max(quantity, f.paceOn(f.shelf.day).quantity)
	}
	if f.quantity == 0 && f.needsThisDelivery() { // it gets no second order for that day
		quantity = max(quantity, f.lasting(f.nextArrival(f.shelf.day)))
		if r.up(quantity) > f.room {
			return 0
		}
	}
	quantity = min(max(r.up(quantity), r.least), f.room)
	if quantity <= f.quantity {
		return 0
	}
	f.filler += quantity - f.quantity
	f.quantity = quantity
	return f.valueOf(quantity) - before
}

// quantityWorth returns the smallest order with at least some value.
func (it *item) quantityWorth(value float64) float64 {
	for _, t := range it.rules.tiers {
		if quantity := max(it.rules.up(value/t.price), t.least); quantity <= t.most {
			return quantity
		}
	}
	return it.rules.most
}

// roomToFill returns the largest line that fits, and that sells before it expires, or 0.
func (g *group) roomToFill(m *member, day int) float64 {
	if !m.ready(day) {
		return 0
	}
	room := min(m.rules.most, m.mostToFill(m.shelf.stock))
	if m.life < never || m.MaximumStock > 0 {
		o := &g.outlook
		m.look(o, min(m.lastLimit(), m.shelf.day+longestCycle))
		room = min(room, o.days[0].fits, o.days[0].sells)
		if m.life < never && o.ended {
			room = min(room, m.rules.up(o.days[len(o.days)-1].need))
		}
	}
	if m.rules.down(room) < m.rules.least {
		return 0
	}
	return m.rules.down(room)
}

// mostToFill returns the most that is bought to reach a value, on top of some stock.
func (it *item) mostToFill(stock float64) float64 { return it.fillYears*it.Demand - stock }

// fillYears returns how many years' demand may be stocked to reach a value: one,
// or up to three where the minimum is that large against all that is bought.
func fillYears(terms *Terms, items []Item) float64 {
	yearly := 0.0
	for i := range items {
		if !items[i].Discontinued {
			yearly += items[i].Demand * items[i].UnitCost
		}
	}
	if yearly == 0 {
		return 1
	}
	return min(max(2*terms.MinimumValue/yearly, 1), 3)
}

// firmOn reports whether the planner has a line of their own on a day, which the plan leaves as it is.
func (it *item) firmOn(day int) bool {
	return slices.ContainsFunc(it.Open, func(o Open) bool { return it.cal.dayOrNever(o.Ordered) == day })
}
