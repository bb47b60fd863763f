package solver

import (
	"math"

	"lotwise/solver/internal/curve"
)

// Stock follows an item's net stock over time under a policy. Net stock leaves
// out the safety stock and is negative while demand is waiting.
type Stock struct {
	curve    curve.Curve
	gap      float64 // years out of stock in each cycle
	low      float64 // the planned low point, ≤ 0
	backlog  float64 // units a year by which net stock falls below zero
	ceiling  float64
	quantity packs
}

// NewStock returns the stock curve of an item under one of its policies.
func NewStock(it Item, p *Policy) Stock {
	s := Stock{
		curve:    it.modelCurve(),
		gap:      p.Cycle - p.Stocked,
		backlog:  it.Demand,
		ceiling:  math.Inf(1),
		quantity: packs{hi: math.Inf(1), size: 1},
	}
	if s.gap > 0 {
		s.low = min(p.PeakStock-p.Quantity, 0)
		s.backlog = -s.low / s.gap
	}
	if it.Model != General {
		return s
	}
	s.quantity.lo = it.MinimumOrder
	if it.PackSize > 0 {
		s.quantity.size = it.PackSize
	}
	if it.MaximumOrder > 0 {
		s.quantity.hi = it.MaximumOrder
	}
	if longest := it.longestStocked(); longest < s.curve.End() {
		s.ceiling = s.curve.Level(0, longest)
	}
	if it.MaximumStock > 0 {
		s.ceiling = min(s.ceiling, it.MaximumStock-it.safetyStock())
	}
	return s
}

// modelCurve returns the curve of the item's model. A call through the table of models would move every item to the heap.
func (it *Item) modelCurve() curve.Curve {
	if it.Model == General {
		return it.curve()
	}
	return models[it.Model].curve(new(*it))
}

// Low returns the net stock at which a delivery is due.
func (s *Stock) Low() float64 { return s.low }

// Ceiling returns the most net stock that Maximum stock and Shelf life allow, or +Inf.
//
// Deprecated: It knows no calendar. Use package buying.
func (s *Stock) Ceiling() float64 { return s.ceiling }

// End returns the years until a falling trend reaches zero demand, or +Inf.
//
// Deprecated: It knows no calendar. Use package buying.
func (s *Stock) End() float64 { return s.curve.End() }

// Empty returns the years until an opening stock is gone, or +Inf.
//
// Deprecated: It knows no calendar. Use package buying.
func (s *Stock) Empty(opening float64) float64 { return s.curve.Lasts(opening) }

// Lasts returns the years until an opening stock reaches the low point. It is
// negative if the stock is already below that, and +Inf if demand dies first.
//
// Deprecated: It knows no calendar. Use package buying.
func (s *Stock) Lasts(opening float64) float64 {
	switch {
	case opening >= 0:
		return s.curve.Lasts(opening) + s.gap
	case opening >= s.low:
		return (opening - s.low) / s.backlog
	}
	return (opening - s.low) / s.curve.Demand
}

// After returns what an opening stock has become after some years.
func (s *Stock) After(opening, years float64) float64 {
	empty := s.curve.Lasts(opening)
	switch {
	case years >= empty:
		return min(opening, 0) - s.backlog*(years-empty)
	case finite(empty):
		return s.curve.Level(years, empty)
	}
	return s.curve.Left(opening, years)
}

// Needed returns the opening stock that reaches the low point after some years.
//
// Deprecated: It knows no calendar. Use package buying.
func (s *Stock) Needed(years float64) float64 {
	if years <= s.gap {
		return s.low + s.backlog*years
	}
	return s.curve.Level(0, min(years-s.gap, s.curve.End()))
}

// Limits returns the smallest and largest order that the order rules allow on
// top of the given net stock. The largest may be +Inf.
func (s *Stock) Limits(onTopOf float64) (smallest, largest float64) {
	return s.quantity.lo, min(s.quantity.hi, s.ceiling-onTopOf)
}

// Whole rounds an order up to whole packs, or to whole units if the item has no
// pack size, and down where up would break a limit. If no whole order is
// allowed, it returns the smallest that meets the minimum, and false.
func (s *Stock) Whole(quantity, onTopOf float64) (float64, bool) {
	allowed := s.quantity.between(s.Limits(onTopOf))
	if allowed.empty() {
		return allowed.lo, false
	}
	const noise = 1e-6 // of a pack: 1000.0000001 is 1000
	_, above := allowed.around(quantity - noise*allowed.size)
	return above, true
}

// reorderPoint returns the net stock a lead time and a review period before a
// cycle ends, plus the orders that are then on their way.
func reorderPoint(it *Item, p *Policy) float64 {
	c := it.modelCurve()
	lead := (it.LeadDays + it.reviewDays()) / DaysPerYear
	onTheWay := math.Floor(lead / p.Cycle)
	t := min(max(p.Cycle-(lead-onTheWay*p.Cycle), 0), p.Cycle)
	net := c.Level(t, p.Stocked)
	if t > p.Stocked {
		if it.Model != General { // published models hold demand steady while out of stock
			c = curve.Curve{}
		}
		net = (p.PeakStock - p.Quantity) * c.Span(p.Stocked, t) / c.Span(p.Stocked, p.Cycle)
	}
	return net + onTheWay*p.Quantity
}
