package buying

import (
	"context"
	"errors"
	"slices"
	"time"
)

// Options say what a plan covers.
type Options struct {
	Start time.Time // the date of day 0
	Days  int       // how many days' orders are wanted; more never change the earlier ones

	// Quick takes a tenth of the time or less, for a plan that costs a little more.
	Quick bool

	// Spread, if not nil, calls do with each number below n, side by side if it likes,
	// and waits for them. It speeds up a supplier with many items, and changes no order.
	Spread func(n int, do func(i int))
}

// mostDays is the longest plan: a century.
const mostDays = 36_525

// Order is one line of a plan.
type Order struct {
	Day, Arrives int
	Quantity     float64
	Times        float64 // above 1 where several such orders come over one day
	Price        float64 // of a unit, before any cash discount

	Late    bool    // the stock is under its floor before it arrives
	CatchUp float64 // the units in it that make up for that

	// Filler is the units in it that are brought forward, so that its purchase
	// order reaches the minimum value or free delivery.
	Filler float64
}

// Plan returns the orders of each of a supplier's items, by day. It leaves out
// their open orders. It fails if ctx is done, or if a figure is out of range.
func Plan(ctx context.Context, terms Terms, items []Item, options Options) ([][]Order, error) {
	if err := check(&terms, options, items...); err != nil {
		return nil, err
	}
	cal := newCalendar(options.Start, &terms)
	w := &workspace{effort: thorough, spread: oneByOne}
	if options.Spread != nil {
		w.spread = options.Spread
	}
	if options.Quick {
		w.effort = quick
	}
	if terms.Joint() {
		return w.planTogether(ctx, cal, items, options.Days)
	}
	orders := make([][]Order, len(items))
	for i := range items {
		if ctx.Err() != nil {
			return nil, ctx.Err()
		}
		it := newItem(&items[i], cal)
		it.begin()
		if it.Policy != nil && it.demand.steady() {
			it.preferred = it.regular()
		}
		w.planAlone(it, options.Days)
		orders[i] = it.orders
	}
	return orders, nil
}

func check(terms *Terms, options Options, items ...Item) error {
	if !inRange(terms.DeliveryCost, terms.FreeFrom, terms.MinimumValue, terms.CycleDays) || terms.CycleDays > longestCycle {
		return errOutOfRange
	}
	if options.Days < 0 || options.Days > mostDays {
		return errors.New("buying: a plan covers from 0 days to a century")
	}
	for i := range items {
		if err := items[i].check(); err != nil {
			return err
		}
	}
	return nil
}

// effort is how hard the cheapest plan is sought. It counts work, never time, so
// that a plan is the same on every run.
type effort struct {
	cycles float64 // how many of an item's cycles to look ahead
	stops  float64 // how many order days to consider in each, at least
	search float64 // how many stops may be solved in seeking a year's days for purchase orders
}

var (
	thorough = effort{cycles: 6, stops: 24, search: 3e6}
	quick    = effort{cycles: 2.5, stops: 6}
)

// workspace is the room that one decision after another is worked out in.
type workspace struct {
	effort  effort
	spread  func(n int, do func(i int))
	outlook outlook
	path    path
	days    []int
}

// planAlone orders an item whenever it needs it, whatever the other items do.
func (w *workspace) planAlone(it *item, days int) {
	if it.Discontinued {
		return
	}
	limit := it.cal.arrival(it.cal.nextOrderDay(days), it.lead)
	for it.cal.orderDayFor(it.soonest, it.lead) < days && it.dueBefore(limit) {
		day := it.cal.orderDayFor(it.due, it.lead)
		arrives := it.cal.arrival(day, it.lead)
		soonest := it.nextArrival(arrives)
		if it.firmOn(day) {
			it.soonest, it.scout, it.due = soonest, it.shelf, never
			continue
		}
		it.runTo(&it.shelf, arrives)
		switch {
		case it.follows():
			quantity, times := w.follow(it, it.cycleEnd(arrives), soonest)
			it.order(day, quantity, times)
		case it.ordersADay(arrives) > 1:
			quantity, times := w.follow(it, soonest, soonest)
			it.order(day, quantity, times)
		default:
			it.order(day, w.cheapest(it, day), 1)
		}
	}
}

// progress is how far an item's planning has come.
type progress struct {
	orders  []Order
	shelf   shelf // no later than the next order's arrival
	soonest int   // the first day on which that order could arrive
	scout   shelf // runs ahead to find when it must
	due     int   // that day, or never if the scout has not found it yet

	firm      []lot     // the open orders
	reserves  []float64 // by day
	usual     float64   // the policy's quantity as a whole order, once it is known
	preferred float64   // that, if demand is steady and the item is ordered alone
	fillYears float64   // of demand, the most that is stocked to fill purchase orders
	pace      pace
	paced     span // the days of that pace
}

func (it *item) begin() {
	it.dateOnOrder()
	if it.MaximumOrder > 0 {
		it.firm = slices.Clone(it.lots[it.held:])
	}
	it.orders = make([]Order, 0, 16)
	it.shelf = it.opening()
	it.scout = it.shelf
	it.due = never
	it.paced = span{0, -1}
	first := 0
	if !it.OrderFrom.IsZero() {
		first = max(it.cal.dayOf(it.OrderFrom), 0)
	}
	it.soonest = it.cal.arrival(it.cal.nextOrderDay(first), it.lead)
}

// dueBefore reports whether the item needs a delivery before a day.
func (it *item) dueBefore(limit int) bool {
	s := &it.scout
	for it.due == never && s.day < limit && it.soonest < limit {
		it.pass(s)
		day := s.day - 1
		if day >= it.soonest && (it.low(s) || s.stock < it.floor(day)+it.reserve(day)-it.tolerance) {
			it.due = day
		}
	}
	return it.due < limit
}

// lacking returns how far the stock is under its floor when the shelf's day starts.
// What expired overnight leaves no day short, and so does not count.
func (it *item) lacking() float64 {
	s := it.shelf
	expired, _ := it.open(&s)
	return it.floor(s.day) - s.stock - expired
}

// late reports whether a delivery on the shelf's day comes after it was needed.
func (it *item) late() bool {
	return it.lacking() > it.tolerance || it.flow.waits == 0 && it.shelf.empty > it.flow.gap+noise
}

// order places an order that arrives on the shelf's day.
func (it *item) order(day int, quantity, times float64) {
	arrives := it.shelf.day
	o := Order{Day: day, Arrives: arrives, Quantity: quantity, Times: times, Price: it.rules.tierFor(quantity).price, Late: it.late()}
	switch {
	case o.Late && it.Policy != nil && it.repeats() && times == 1:
		o.CatchUp = max(quantity-it.regular(), 0)
	case o.Late:
		o.CatchUp = min(max(it.rules.up(it.lacking()-it.tolerance), 0), quantity*times)
	}
	it.orders = append(it.orders, o)
	it.expect(arrives, quantity*times)
	it.shelf.event = arrives
	it.scout = it.shelf
	it.due = never
	it.soonest = it.nextArrival(arrives)
}
