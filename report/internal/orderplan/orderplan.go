// Package orderplan turns an item's policy and its stock into dated orders.
// Days are whole, and counted from the plan's first day.
package orderplan

import (
	"iter"
	"math"

	"lotwise/solver"
)

// Item is what the plan needs to know of an item.
type Item struct {
	Stock       solver.Stock
	Quantity    float64 // the policy's, before rounding
	Position    float64 // on hand plus on order
	SafetyStock float64
	LeadDays    float64
}

// Order is one or more equal orders, placed on one day.
type Order struct {
	Day, Arrives int
	Quantity     float64
	Times        float64 // above 1 where a delivery lasts less than a day
	Late         bool    // it should have been placed earlier
	Extra        float64 // what it adds for the shortfall
	PastLimit    bool    // no whole quantity meets the item's limits
}

const (
	day   = 1.0 / solver.DaysPerYear
	noise = 1e-6 // of a day
)

func (it *Item) lead() int { return int(math.Ceil(it.LeadDays - noise)) }

// RunsOut returns the day on which the item's stock is gone, if that is before
// any delivery can arrive and beyond the stock-out that its policy plans.
func (it *Item) RunsOut() (int, bool) {
	if it.Stock.Lasts(it.Position)/day+noise >= float64(it.lead()) {
		return 0, false
	}
	return int(it.Stock.Empty(it.Position)/day + noise), true
}

// Orders yields the orders to place within some days, in order.
//
// It follows the stock from delivery to delivery. Each arrives on the last day
// that is soon enough, and the next is timed from what is then really there,
// so neither rounding up nor arriving early adds up over time.
func (it *Item) Orders(days int) iter.Seq[Order] {
	return func(yield func(Order) bool) {
		s, lead := &it.Stock, it.lead()
		regular, allowed := s.Whole(it.Quantity, s.Low())
		forOneDay := s.Needed(day)
		mostInADay := math.Ceil((forOneDay-s.Low())/regular - noise)
		// After this day, most of a delivery would outlast a demand that is ending.
		lastUseful := (s.End() - min(s.Lasts(regular), s.End(), 1e9)/2) / day
		level, today := it.Position-it.SafetyStock, 0
		for earliest := 0; earliest < days; {
			due := math.Floor(float64(today) + s.Lasts(level)/day + noise - float64(lead))
			if !(due < float64(days)) || max(due, float64(earliest))+float64(lead) > lastUseful {
				return
			}
			o := Order{Day: int(max(due, float64(earliest))), Quantity: regular, Times: 1, PastLimit: !allowed}
			o.Arrives, o.Late = o.Day+lead, due < float64(earliest)
			level, today = s.After(level, float64(o.Arrives-today)*day), o.Arrives
			if o.Late && allowed {
				level = it.catchUp(&o, level)
			}
			level += o.Quantity
			more := min(math.Ceil((forOneDay-level)/regular-noise), mostInADay-1)
			if more > 0 && o.Extra == 0 {
				o.Times += more
			}
			if !yield(o) || more > 0 && o.Extra > 0 && !yield(Order{Day: o.Day, Arrives: o.Arrives, Quantity: regular, Times: more}) {
				return
			}
			level += max(more, 0) * regular
			earliest = o.Day + 1
		}
	}
}

// catchUp adds to a late order what the stock lacks when it arrives, as far as
// the limits allow, and returns the stock that the plan goes on from.
func (it *Item) catchUp(o *Order, level float64) float64 {
	s, regular := &it.Stock, o.Quantity
	wanted := it.Quantity + max(s.Low()-level, 0)
	// Demand that found the shelf empty may not have waited, so it makes no room.
	onShelf := min(max(level, s.Low()-it.SafetyStock), s.Low())
	topped, _ := s.Whole(wanted, onShelf)
	o.Quantity = max(topped, regular)
	o.Extra = o.Quantity - regular
	if onShelf+wanted > s.Ceiling() { // nor may later orders make up for it, past the limit
		return max(level, onShelf)
	}
	return level
}
