package buying

import (
	"errors"
	"math"
	"slices"

	"lotwise/solver"
)

// Projection is an item's stock, day by day.
type Projection struct {
	// Start is the stock at the start of each day, once its deliveries are in, and
	// End that at its end. Both are negative while customers are owed.
	Start, End []float64

	Arrivals []Arrival // of what was ordered outside the plan
	Events   []Event   // by kind, and then by day

	FirstOrderDay int // the first day on which a new order can be placed
	Soonest       int // and on which it arrives

	// The way to pay: the policy's, or the better one for an item without.
	CashDiscount, PayAfterDays float64

	it *item
}

// Arrival is a delivery of an open order, or of what is on order with no date.
type Arrival struct {
	Day      int
	Quantity float64
	Price    float64 // of a unit, before any cash discount
	Open     int     // which of Item.Open it is, or -1

	lot float64 // the size of the orders that it is made of
}

// Event is some days on which the stock is not as it should be.
type Event struct {
	Kind     EventKind
	From, To int
	Units    float64 // at its worst
	Lost     float64 // for Out, the demand that does not wait
}

// EventKind says what is wrong with the stock.
type EventKind int

// The kinds of event.
const (
	Low     EventKind = iota // days end under the safety stock, or under the planned backorder
	Out                      // demand finds no stock, beyond what the policy plans
	Over                     // days start over Maximum stock by more than their demand
	Expires                  // stock is left at the end of its last day
	Left                     // stock is left at the end of the last day of demand
)

func (k EventKind) String() string {
	names := [...]string{"low", "out", "over", "expires", "left"}
	if k < 0 || int(k) >= len(names) {
		return "unknown"
	}
	return names[k]
}

// Project follows an item's stock under its open orders and some others, for the
// days of the options. It fails if a figure is out of range.
func Project(terms Terms, in Item, orders []Order, options Options) (*Projection, error) {
	if err := check(&terms, options, in); err != nil {
		return nil, err
	}
	it := newItem(&in, newCalendar(options.Start, &terms))
	p := &Projection{it: it, CashDiscount: it.rules.discount, PayAfterDays: it.rules.payAfter}
	p.FirstOrderDay = it.cal.nextOrderDay(0)
	p.Soonest = it.cal.arrival(p.FirstOrderDay, it.lead)
	for i, o := range in.Open {
		p.Arrivals = append(p.Arrivals, Arrival{Day: it.dueDay(o), Quantity: o.Quantity, Open: i, lot: o.Quantity})
	}
	p.Arrivals = append(p.Arrivals, it.dateOnOrder()...)
	for i := range p.Arrivals {
		p.Arrivals[i].Price = it.listPrice(p.Arrivals[i].lot)
	}
	for _, o := range orders {
		if o.Arrives < 0 || !inRange(o.Quantity, o.Times) {
			return nil, errors.New("buying: an order is out of range")
		}
		it.expect(o.Arrives, o.Quantity*max(o.Times, 1))
	}
	p.run(options.Days)
	return p, nil
}

// listPrice returns the unit price of an order that need not keep to the rules.
func (it *item) listPrice(quantity float64) float64 {
	if it.Model != solver.General {
		return it.UnitCost
	}
	return it.PriceFor(quantity)
}

func (p *Projection) run(days int) {
	it := p.it
	both := make([]float64, 2*days)
	p.Start, p.End = both[:days:days], both[days:]
	var events [Left + 1][]Event
	note := func(kind EventKind, from, to int, units float64) {
		list := events[kind]
		if n := len(list) - 1; n >= 0 && kind < Expires && list[n].To >= from-1 {
			list[n].To = to
			list[n].Units = max(list[n].Units, units)
			return
		}
		events[kind] = append(list, Event{Kind: kind, From: from, To: to, Units: units})
	}
	s := it.opening()
	for day := range days {
		if day >= s.event {
			if expired, _ := it.open(&s); expired > it.tolerance && day <= it.demand.last {
				note(Expires, day-1, day-1, expired)
			}
		}
		p.Start[day] = s.stock
		if over := s.stock - it.rules.room; over > 0 && over > it.demand.on(day)+it.tolerance {
			note(Over, day, day, over)
		}
		it.sell(&s)
		p.End[day] = s.stock
		if it.low(&s) {
			note(Low, day, day, max(it.floor(day)-s.stock, 0))
			if it.out(&s) {
				note(Out, max(s.day-wholeDays(math.Ceil(s.empty-noise)), 0), day, max(-s.stock, 0))
				events[Out][len(events[Out])-1].Lost += (1 - it.flow.waits) * it.demand.on(day) * min(s.empty, 1)
			}
		}
		if day == it.demand.last && s.stock > it.tolerance {
			note(Left, day, day, s.stock)
		}
	}
	if expired, _ := it.open(&s); expired > it.tolerance && days <= it.demand.last {
		note(Expires, days-1, days-1, expired)
	}
	p.Events = slices.Concat(events[:]...)
}

// out reports whether a shelf that is low has more customers waiting than the
// policy plans, even without a safety stock.
func (it *item) out(s *shelf) bool {
	planned := it.floor(s.day-1) - it.safety(s.day-1)
	return s.stock < planned-it.tolerance || it.flow.waits == 0 && s.empty > it.flow.gap+noise
}

// Stock returns the stock at the dawn of a day, before its deliveries.
func (p *Projection) Stock(day int) float64 {
	if p.it == nil {
		return 0
	}
	if day <= 0 || len(p.End) == 0 {
		return p.it.OnHand
	}
	return p.End[min(day, len(p.End))-1]
}

// Demand returns that of any day, without what the stock on display adds.
func (p *Projection) Demand(day int) float64 {
	if p.it == nil {
		return 0
	}
	return p.it.demand.on(max(day, 0))
}

// Cover returns for how many days the stock at the dawn of a day would last with
// no delivery. It is +Inf if that is over three years, or until demand ends.
func (p *Projection) Cover(day int) float64 {
	const longest = 3 * solver.DaysPerYear
	it := p.it
	s := shelf{day: max(day, 0), stock: p.Stock(day)}
	if s.stock <= 0 {
		return 0
	}
	first := s.day
	s.arrived = it.held
	lastDay := it.lots[it.held-1].lastDay // of the stock on hand, or of any lot that has come since
	for _, l := range it.lots[it.held:] {
		if l.arrives < first {
			lastDay = l.lastDay
			s.arrived++
		}
	}
	for s.day <= min(first+longest, it.demand.last) {
		if s.day > lastDay {
			return float64(s.day - first)
		}
		if it.held > 1 {
			it.expire(&s)
		}
		it.sell(&s)
		if s.empty > 0 {
			return float64(s.day-first) - s.empty
		}
	}
	return math.Inf(1)
}
