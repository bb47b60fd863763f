package planning

import (
	"math"
	"slices"

	"lotwise/solver"
	"lotwise/solver/buying"
)

// Reason is why an order is over a quarter off its item's policy.
type Reason uint8

// The reasons. The first that holds counts.
const (
	AsAdvised   Reason = iota
	Explained          // it is the buyer's own, catches up or fills its purchase order
	ToTheEnd           // demand ends
	AtABreak           // it earns a lower price
	UnderABreak        // the policy's price break does not pay for it
	Busier             // demand is higher than in an average month
	Quieter
	Limited  // by shelf life, room or the largest order
	InStep   // it lasts until a day on which its supplier delivers anyway
	Cheapest // on the calendar ahead
)

// reasonFor returns why a line differs from the policy. next is the day on which the following one arrives.
func (it *Item) reasonFor(o *Order, next int, p *buying.Projection, period *Period) Reason {
	const quarter, seasonal = 0.25, 0.12
	if it.Best == nil || o.Times > 1 || math.Abs(o.Quantity/it.Result.Order-1) <= quarter {
		return AsAdvised
	}
	larger := o.Quantity > it.Result.Order
	switch {
	case o.Firm, larger && o.Filler+o.CatchUp > 0:
		return Explained
	case !it.EndDate.IsZero() && period.dayOf(it.EndDate) < next:
		return ToTheEnd
	case larger && o.Price < it.Best.UnitPrice:
		return AtABreak
	case !larger && o.Price > it.Best.UnitPrice:
		return UnderABreak
	}
	middle := (o.Arrives + min(next, o.Arrives+solver.DaysPerYear)) / 2
	season := (p.Demand(o.Arrives)+p.Demand(middle))/2*solver.DaysPerYear/it.Demand - 1
	switch {
	case larger && season > seasonal:
		return Busier
	case !larger && season < -seasonal:
		return Quieter
	case it.From.Joint() || len(it.From.Closed) > 0:
		return InStep
	case !larger && it.ShelfLifeDays+it.MaximumStock+it.MaximumOrder > 0:
		return Limited
	}
	return Cheapest
}

// explain gives each of an item's lines its reason, and sums up those of the year. They come by their arrival.
func (s *Schedule) explain(it *Item, lines []Order, p *buying.Projection, period *Period) {
	var counts [Cheapest + 1]int
	var room [32]float64
	quantities := room[:0]
	for i := range lines {
		o, next := &lines[i], math.MaxInt/2
		if i+1 < len(lines) {
			next = lines[i+1].Arrives
		}
		o.Why = it.reasonFor(o, next, p, period)
		if o.Day < period.Year {
			counts[o.Why]++
			quantities = append(quantities, o.Quantity)
		}
	}
	if s.Placed = len(quantities); s.Placed == 0 {
		return
	}
	slices.Sort(quantities)
	s.Usual, s.Off = quantities[(s.Placed-1)/2], s.Placed-counts[AsAdvised]
	s.Least, s.Most = quantities[0], quantities[s.Placed-1]
	s.Why = Reason(1 + slices.Index(counts[1:], slices.Max(counts[1:])))
}

// lastsUntil returns the last day on which any of an order is in stock, if the oldest units go first, or None.
func (it *Item) lastsUntil(o *Order, p *buying.Projection, period *Period) int {
	const longest = 10 * solver.DaysPerYear
	last := o.Arrives + longest
	if it.ShelfLifeDays > 0 && it.Model == solver.General {
		last = o.Arrives + max(int(it.ShelfLifeDays), 1) - 1
	}
	if !it.EndDate.IsZero() {
		last = min(last, max(period.dayOf(it.EndDate), o.Arrives))
	}
	left := p.Stock(o.Arrives) + o.Quantity*o.Times
	if o.Arrives < len(p.Start) {
		left = p.Start[o.Arrives]
	}
	for day := o.Arrives; day < last; day++ {
		if day < len(p.Start) {
			left -= p.Start[day] - p.End[day]
		} else {
			left -= p.Demand(day)
		}
		if left < 1e-6 {
			return day
		}
	}
	if last == o.Arrives+longest {
		return None
	}
	return last
}
