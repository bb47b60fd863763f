package buying

import (
	"context"
	"slices"
)

// group is a supplier's items, which share purchase orders.
//
// A purchase order is placed on the last day that is soon enough for the first
// item in need. What goes into it depends on when the later ones will be, so those
// days are guessed from the rhythm, or sought. Only the one order is then placed.
type group struct {
	*workspace
	cal     *calendar
	members []*member
	firm    map[int]float64 // the value of the planner's own lines, by order day
	lead    int             // the shortest of the items'
	end     int             // no order from this day on arrives before all demand has ended

	forced bool // by some member

	rhythms  []float64 // by month; 0 until it is asked for
	paces    []orderPace
	dates    []int // this purchase order's day, and the later ones'
	fillings []filling
	search   search
	lanes    []*workspace
}

// member is an item of a group, with its line in the purchase order being decided.
type member struct {
	*item
	orderBy int // the last order day that is soon enough, once due is known

	quantity, times, filler float64
	forces                  bool // it cannot wait until the others have used up a minimum order
}

func (w *workspace) planTogether(ctx context.Context, cal *calendar, items []Item, days int) ([][]Order, error) {
	g := newGroup(w, cal, items)
	if cal.CycleDays > 0 { // the cycle starts with the first order that is needed
		first := g.nextDay(0, days)
		cal.pinned = []int{cal.nextOrderDay(first)}
		g = newGroup(w, cal, items)
	}
	for day := g.nextDay(0, days); day < days; day = g.nextDay(day+1, days) {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		g.decide(day)
	}
	orders := make([][]Order, len(items))
	next := 0
	for i := range items {
		if !items[i].Discontinued {
			orders[i] = g.members[next].orders
			next++
		}
	}
	return orders, nil
}

func newGroup(w *workspace, cal *calendar, items []Item) *group {
	g := &group{workspace: w, cal: cal, firm: map[int]float64{}, lead: never}
	years := fillYears(cal.Terms, items)
	for i := range items {
		it := newItem(&items[i], cal)
		it.fillYears = years
		for _, o := range it.Open {
			if day := cal.dayOrNever(o.Ordered); day >= 0 && day < never && o.Quantity > 0 {
				g.firm[day] += o.Quantity * it.listPrice(o.Quantity)
			}
		}
		if it.Discontinued {
			continue
		}
		it.begin()
		g.members = append(g.members, &member{item: it, orderBy: never})
		g.lead = min(g.lead, it.lead.days)
		if it.demand.last == never {
			g.end = never
		} else {
			g.end = max(g.end, cal.orderDayFor(it.demand.last, it.lead)+1)
		}
	}
	return g
}

// nextDay returns the day of the next purchase order from a day on, or limit if
// there is none before it. A day with a line of the planner's own has one anyway.
func (g *group) nextDay(from, limit int) int {
	next := limit
	for day := range g.firm {
		if day >= from && g.cal.nextOrderDay(day) == day {
			next = min(next, day)
		}
	}
	for _, m := range g.members {
		if m.needsOrderBefore(next) {
			next = max(m.orderBy, g.cal.nextOrderDay(from))
		}
	}
	return next
}

// needsOrderBefore reports whether the item must be ordered before a day.
func (m *member) needsOrderBefore(day int) bool {
	if m.orderBy == never && m.dueBefore(m.cal.arrival(m.cal.nextOrderDay(day), m.lead)) {
		m.orderBy = m.cal.orderDayFor(m.due, m.lead)
	}
	return m.orderBy < day
}

// ready takes the item's shelf to the arrival of an order, and reports whether it
// can have one: it gets one delivery a day, none beside the planner's own, and none after its end unless it owes.
func (m *member) ready(day int) bool {
	arrives := m.cal.arrival(day, m.lead)
	if arrives < m.soonest || m.firmOn(day) || arrives > m.demand.last && !m.needsOrderBefore(day+1) {
		return false
	}
	m.runTo(&m.shelf, arrives)
	return true
}

// needsThisDelivery reports whether the item cannot wait for a later day of arrival
// than its shelf's, although it may be able to wait for a later order day.
func (m *member) needsThisDelivery() bool { return m.dueBefore(m.nextArrival(m.shelf.day)) }

// decide places the purchase order of a day.
func (g *group) decide(day int) {
	for _, m := range g.members {
		m.quantity, m.times, m.filler = 0, 1, 0
	}
	g.dates = append(g.dates[:0], day, g.reachable(day, g.beat(day, 1)))
	g.markForcing(day)
	sought := g.seek(day)
	g.chooseLines(day, sought)
	if !sought && g.leavesTooLittle(day) {
		g.dates = append(g.dates[:1], g.reachable(day, g.cal.nextOrderDay(g.end)))
		g.chooseLines(day, false)
	}
	g.fill(day)
	for _, m := range g.members {
		if m.quantity > 0 && !m.firmOn(day) {
			m.order(day, m.quantity, m.times)
			m.orders[len(m.orders)-1].Filler = m.filler
			m.orderBy = never
		}
	}
}

// chooseLines gives a line to each item that cannot wait for the next purchase
// order, unless the search has.
func (g *group) chooseLines(day int, sought bool) {
	g.inLanes(day, func(lane *group) { lane.chooseOwnLines(day, sought) })
}

func (g *group) chooseOwnLines(day int, sought bool) {
	for _, m := range g.members {
		isDue := m.needsOrderBefore(g.dates[1]) || m.quantity > 0 && m.needsThisDelivery()
		switch {
		case !isDue || !m.ready(day):
		case m.follows() || m.ordersADay(m.shelf.day) > 1:
			g.followDates(m)
		case !sought || m.quantity == 0:
			m.quantity = g.cheapestOnDates(m)
		}
	}
}

// leavesTooLittle reports whether all that is needed after this purchase order,
// until the items end, would be under the minimum value.
func (g *group) leavesTooLittle(day int) bool {
	if g.cal.MinimumValue == 0 || g.dates[1] >= g.end || g.end-day > 4*(g.dates[1]-day) {
		return false
	}
	value := 0.0
	for _, m := range g.members {
		if m.ready(day) {
			m.look(&g.outlook, m.demand.last+1)
			value += m.valueOf(max(g.outlook.days[len(g.outlook.days)-1].need-m.quantity, 0))
		}
	}
	return value < g.cal.MinimumValue
}

// reachable returns a day for the next purchase order: the one wished for, or the
// last before it that every item can last until within its limits.
func (g *group) reachable(day, wished int) int {
	soonest := g.cal.nextOrderDay(day + 1)
	for _, m := range g.members {
		if wished == soonest {
			break
		}
		if !m.limited() || !m.needsOrderBefore(wished) || !m.ready(day) {
			continue
		}
		o := &g.outlook
		m.look(o, m.cal.arrival(wished, m.lead))
		first := &o.days[0]
		largest := m.rules.allowed(m.rules.most, min(first.fits, first.sells))
		short := slices.IndexFunc(o.days, func(a ahead) bool { return a.need > largest })
		if m.life < len(o.days)-1 && (short < 0 || short > m.life) && o.days[len(o.days)-1].need > max(first.sells, 0) {
			short = m.life + 1
		}
		if short > 0 {
			wished = min(wished, max(m.cal.orderDayFor(o.first+short-1, m.lead), soonest))
		}
	}
	return wished
}

// limited reports whether the item has a limit on how long an order can last.
func (it *item) limited() bool { return it.life < never || it.MaximumStock > 0 || it.MaximumOrder > 0 }

// followDates gives a line to an item that follows its policy. It lasts until the
// purchase order that is nearest to the end of its cycle.
func (g *group) followDates(m *member) {
	soonest := max(m.cal.arrival(g.dates[1], m.lead), m.nextArrival(m.shelf.day))
	until := soonest
	if m.follows() {
		ideal := m.cycleEnd(m.shelf.day)
		g.dates = g.beats(g.dates, 1, min(ideal, m.shelf.day+longestRhythm))
		for _, day := range g.dates[1:] {
			if arrives := m.cal.arrival(day, m.lead); arrives > until && arrives-ideal < ideal-until {
				until = arrives
			}
		}
		if ideal > m.demand.last || ideal > m.shelf.day+longestRhythm {
			until = max(ideal, until)
		}
	}
	quantity, times := g.follow(m.item, until, soonest)
	if m.filler == 0 || quantity >= m.quantity {
		m.quantity, m.times, m.filler = quantity, times, 0
	}
}

// cheapestOnDates returns what to order of an item, if the later purchase orders
// are on the group's dates.
func (g *group) cheapestOnDates(m *member) float64 {
	arrives := m.shelf.day
	until, cycle := m.lookahead(arrives, g.effort.cycles)
	until = max(until, arrives+wholeDays(g.effort.cycles*float64(g.dates[1]-g.dates[0])))
	until = max(m.horizon(until, arrives), m.cal.arrival(g.dates[1], m.lead), m.nextArrival(arrives))
	m.look(&g.outlook, until)
	g.dates = g.beats(g.dates, 1, g.dates[0]+len(g.outlook.days))

	stride := wholeDays(cycle / g.effort.stops)
	g.days = append(g.days[:0], g.dates[:2]...)
	for _, day := range g.dates[2:] {
		if day >= g.dates[0]+len(g.outlook.days) {
			break
		}
		if day >= g.days[len(g.days)-1]+stride {
			g.days = append(g.days, day)
		}
	}
	return g.firstOrder(m.item, &g.outlook, g.days)
}
