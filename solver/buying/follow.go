package buying

import (
	"math"

	"lotwise/solver"
)

// Some items follow their policy instead of seeking the cheapest path: those for
// which the policy is the cheapest already, those with no order cost that keep to a
// base cycle of their own, and those whose stock changes what they
// sell or whose accounts are a paper's.

// follows reports whether the item's orders follow its policy.
func (it *item) follows() bool {
	if it.Policy == nil {
		return false
	}
	keepsToBase := it.OrderCost == 0 && it.BaseCycleDays > 0 && !it.cal.Joint()
	return it.repeats() || keepsToBase || it.Model != solver.General || it.flow.displays || it.flow.gap > 0
}

// repeats reports whether every cycle is like the policy's own.
func (it *item) repeats() bool { return it.demand.steady() && !it.cal.restricts() }

// regular returns the policy's quantity as a whole order: rounded up, or down
// where up would break a limit.
func (it *item) regular() float64 {
	if it.usual == 0 {
		stock := solver.NewStock(it.Item.Item, it.Policy)
		it.usual, _ = stock.Whole(it.Policy.Quantity, stock.Low())
	}
	return it.usual
}

// cycleEnd returns the day on which the delivery after this one should come.
func (it *item) cycleEnd(arrives int) int {
	cycle := it.Policy.Cycle * solver.DaysPerYear
	if float64(arrives)+1.5*cycle > float64(it.demand.last) {
		return max(it.demand.last, arrives) + 1
	}
	ideal := arrives + min(wholeDays(math.Round(cycle)), longestCycle)
	before := it.cal.arrival(it.cal.orderDayFor(ideal, it.lead), it.lead)
	after := it.nextArrival(ideal)
	if before > arrives && ideal-before <= after-ideal {
		return before
	}
	return after
}

// longestCycle is the most days that an order is worked out for. An item whose
// policy is slower still orders the policy's quantity.
const longestCycle = 10 * solver.DaysPerYear

// follow returns the order that arrives on the shelf's day, and how many of it.
// The next delivery is meant for the day until, and can come no sooner than soonest.
func (w *workspace) follow(it *item, until, soonest int) (quantity, times float64) {
	r := &it.rules
	s := it.shelf
	it.open(&s)
	lacking := max(it.floor(s.day)-s.stock, 0)
	toLast := it.lasting(min(soonest, s.day+it.life))

	var wanted, usual float64
	if it.Policy != nil && (it.repeats() || until-s.day >= longestCycle) {
		usual = it.regular()
		wanted = usual
		if it.late() {
			wanted = max(usual, it.Policy.Quantity+lacking, toLast)
		}
	} else {
		wanted = it.toBreak(max(it.lasting(until), toLast))
	}
	fits, sells := w.limits(it, &s)
	spare := it.demand.on(s.day) // a delivery comes at dawn, so the room may be passed by what sells that day
	quantity = r.allowed(wanted, max(min(fits, sells), min(max(usual, r.up(toLast)), fits+spare, max(sells, r.up(toLast)))))

	// Several orders come over a day that one would not last.
	several := it.repeats() || it.ordersADay(s.day) > 1
	if !several || quantity >= toLast-it.tolerance {
		return quantity, 1
	}
	if it.repeats() {
		aDay := toLast - (it.floor(s.day) - s.stock)
		if quantity >= aDay {
			return quantity, 1
		}
		quantity = min(quantity, usual)
	}
	return quantity, max(math.Ceil(min(toLast, max(fits+spare, lacking+spare))/quantity-slack), 1)
}

// toBreak raises an order to the policy's break quantity if it is not far under it.
func (it *item) toBreak(quantity float64) float64 {
	const near = 0.75
	if it.Policy != nil && quantity >= near*it.Policy.BreakQuantity {
		return max(quantity, it.Policy.BreakQuantity)
	}
	return quantity
}

// limits returns the most that can arrive on the shelf's day and fit, and the most
// that would sell before it expires. s is the shelf with that day opened.
func (w *workspace) limits(it *item, s *shelf) (fits, sells float64) {
	fits = it.rules.room - s.stock
	sells = math.Inf(1)
	if it.life < never && it.flow.displays {
		sells = it.selling(s.day+it.life) - s.stock
	}
	awaited := s.arrived < len(it.lots)
	if it.life == never && (it.MaximumStock == 0 || !awaited) {
		return fits, sells
	}
	until := it.lastLimit()
	if it.Policy != nil { // no order lasts much longer than a cycle
		until = min(until, it.nextArrival(s.day)+wholeDays(4*it.Policy.Cycle*solver.DaysPerYear)+31)
	}
	it.look(&w.outlook, min(until, s.day+longestCycle))
	first := &w.outlook.days[0]
	if it.flow.displays && !awaited {
		return fits, sells
	}
	if it.flow.displays {
		return min(fits, first.fits), sells
	}
	return min(fits, first.fits), first.sells
}

// lastLimit returns the day after the last on which a delivery on the shelf's day
// could overflow or expire, or make an open order do so.
func (it *item) lastLimit() int {
	day := max(it.shelf.day, it.lots[len(it.lots)-1].arrives) + 1
	if it.life < never {
		day += it.life
	}
	return day
}

// selling returns the stock on the shelf's day that is just gone by the dawn of
// a later one, for an item that sells more for being on display.
func (it *item) selling(until int) (stock float64) {
	for day := min(until, it.shelf.day+longestCycle) - 1; day >= it.shelf.day; day-- {
		stock = it.before(stock, day, 1)
	}
	return stock
}

// lasting returns the order that, arriving on the shelf's day, keeps the stock at
// its floor until the dawn of a later one.
func (it *item) lasting(until int) float64 {
	s := it.shelf
	it.open(&s)
	until = min(until, s.day+longestCycle)
	needed := it.neededToLast(s, until)
	quantity := needed - s.stock
	if !it.perishes {
		return quantity
	}
	// What expires meanwhile is older than this order, and so does not depend on it.
	first := s.day
	for it.sell(&s); s.day < min(until, first+it.life); it.sell(&s) {
		if s.day >= s.event {
			expired, _ := it.open(&s)
			quantity += expired / it.flow.keptFor(s.day-first)
		}
	}
	return quantity
}

// neededToLast works back from the dawn of a day to the stock needed at the start
// of the shelf's, with the open orders that arrive between.
func (it *item) neededToLast(s shelf, until int) (stock float64) {
	awaited := it.lots[s.arrived:]
	empty := it.flow.gap // the days that are still to be planned empty
	if until > it.demand.last {
		empty = 0
	}
	stock = math.Inf(-1)
	for day := until - 1; day >= s.day; day-- {
		stock = max(stock, it.floor(day)+it.reserve(day))
		if it.flow.waits == 0 && empty > 0 {
			stock = it.before(stock, day, max(1-empty, 0))
			empty--
		} else {
			stock = it.before(stock, day, 1)
		}
		for ; len(awaited) > 0 && awaited[len(awaited)-1].arrives >= day; awaited = awaited[:len(awaited)-1] {
			if last := awaited[len(awaited)-1]; last.arrives == day {
				stock -= last.units
			}
		}
	}
	return stock
}

// before undoes sell: it returns the stock at the start of a day that leaves a
// given stock after some part of it.
func (it *item) before(stock float64, day int, part float64) float64 {
	f := &it.flow
	demand := it.demand.on(day)
	if stock < 0 {
		waiting := f.waits * demand * part
		if stock+waiting <= 0 {
			return stock + waiting
		}
		part *= 1 + stock/waiting
		stock = 0
	}
	kept, taken := f.kept, f.taken
	if part < 1 {
		kept, taken = factors(f.spoilage, part)
	}
	plain := (stock + demand*taken) / kept
	safety := it.safety(day)
	if !f.displays || plain <= safety || day > it.demand.last {
		return plain
	}
	if stock < safety {
		part *= (plain - safety) / (plain - stock)
		stock = safety
	}
	kept, taken = f.shownKept, f.shownTaken
	if part < 1 {
		kept, taken = factors(f.power*f.decay, part)
	}
	shown := stock - safety*(1-part*(1-f.kept))
	raised := (raise(shown, f.power) + demand*f.power*f.perDemand*taken) / kept
	return safety + raise(raised, 1/f.power)
}
