package planning

import (
	"math"

	"lotwise/solver/buying"
)

// None stands for a day that does not come within the plan.
const None = -1

// Stock is an item's stock today and over the plan's months.
type Stock struct {
	OnOrder float64 // placed before the plan, with a date or without
	Cover   float64 // the days that the free stock lasts; +Inf if over three years, or for good
	RunsOut int     // the first day on which demand finds none, even with the plan

	NextOrder    int // the day
	NextQuantity float64
	FirstArrival int // of an order of the plan's own
	Soonest      int // the first day on which any new order can arrive

	Excess    float64 // the units in hand beyond the safety stock and one order, or that will never sell
	MonthEnds ByMonth

	firstOrderDay int
}

func stockOf(it *Item, period *Period, orders []buying.Order, p *buying.Projection) Stock {
	s := Stock{Cover: p.Cover(0), RunsOut: None, NextOrder: None, FirstArrival: math.MaxInt, Soonest: p.Soonest, firstOrderDay: p.FirstOrderDay}
	s.OnOrder = max(it.OnOrder, it.listedOnOrder(period))
	for _, e := range p.Events {
		if e.Kind == buying.Out {
			s.RunsOut = e.From
			break
		}
	}
	if len(orders) > 0 {
		s.NextOrder = orders[0].Day
		s.NextQuantity = orders[0].Quantity * orders[0].Times
		s.FirstArrival = orders[0].Arrives
	}
	for i := range it.OpenOrders {
		if o := &it.OpenOrders[i]; period.isNew(o) && (s.NextOrder == None || period.dayOf(o.Ordered) < s.NextOrder) {
			s.NextOrder = period.dayOf(o.Ordered)
			s.NextQuantity = o.Quantity
		}
	}
	for month, end := range period.monthEnds {
		s.MonthEnds[month] = p.End[end-1]
		if it.Discontinued { // nobody waits for it
			s.MonthEnds[month] = max(s.MonthEnds[month], 0)
		}
	}
	s.Excess = excessOf(it, orders, p, s.Cover)
	return s
}

func excessOf(it *Item, orders []buying.Order, p *buying.Projection, cover float64) float64 {
	spare := it.Free() - it.Safety()
	switch {
	case it.Best != nil && len(orders) > 0:
		spare -= max(it.Best.Quantity, orders[0].Quantity)
	case it.Best != nil:
		spare -= it.Best.Quantity
	case !math.IsInf(cover, 1): // it is selling off
		spare = 0
	case it.Demand > 0:
		spare = min(spare, p.End[len(p.End)-1])
	}
	unsold := 0.0
	for _, e := range p.Events {
		beforeAnyDelivery := len(orders) == 0 || e.From < orders[0].Arrives
		if beforeAnyDelivery && (e.Kind == buying.Expires || e.Kind == buying.Left) {
			unsold += e.Units
		}
	}
	return math.Floor(max(spare, min(unsold, it.Free()), 0) + 1e-6)
}

// flaggedExcess returns as much of an excess as an exception names. A little more than one order is none.
func flaggedExcess(excess float64, exceptions []Exception) float64 {
	named := 0.0
	for _, e := range exceptions {
		if e.Trouble == Expires || e.Trouble >= LeftOver {
			named += e.Units
		}
	}
	return min(excess, named)
}
