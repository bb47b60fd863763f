package planning

import (
	"cmp"

	"lotwise/solver"
	"lotwise/solver/buying"
)

// Year is an item's next twelve months, as read off its projection.
type Year struct {
	Ledger Ledger
	Used   Used
	Gain   float64 // over its Current order quantity, without deliveries

	Placed      int     // how many order lines
	Usual       float64 // the quantity of the middle one
	Least, Most float64
	Off         int    // how many are over a quarter off the policy's quantity
	Why         Reason // most of those are
}

// Used is an item's orders as far as their units go within the year. Counted so, a
// delivery just before or after the year's end makes no difference.
type Used struct {
	Units, Goods, Lines float64 // the units, what they cost, and what placing their orders does
	Sold                float64
}

// unitValue returns what a unit in stock is valued at.
func (it *Item) unitValue() float64 {
	if it.Best != nil {
		return it.Best.UnitPrice
	}
	return it.UnitCost
}

// flows are sums over the days of a year, in units or unit-years.
type flows struct {
	held, paidFor, aged, owed float64
	sold, lost, waited        float64
	spoiled, discarded        float64
	lastDelivery              int
}

func flowsOf(in *buying.Item, p *buying.Projection, days int) (f flows) {
	const year = solver.DaysPerYear
	credit := int(p.PayAfterDays)
	arrived := func(day int) float64 { return max(p.Start[day]-p.Stock(day), 0) }
	unpaid := 0.0
	for day, start := range p.Start[:days] {
		end := p.End[day]
		held := (max(start, 0) + max(end, 0)) / 2
		if units := arrived(day); units > 0 {
			unpaid, f.lastDelivery = unpaid+units, day
		}
		if day >= credit {
			unpaid -= arrived(day - credit)
		}
		f.held += held / year
		f.paidFor += max(held-unpaid, 0) / year
		f.aged += held * (float64(day-f.lastDelivery) + 0.5) / (year * year)
		f.sold += start - end
		if end <= 0 {
			f.owed += (max(-start, 0) - end) / 2 / year
			f.waited += min(start, 0) - end
			f.lost += max(p.Demand(day)-(start-end), 0)
		}
	}
	f.spoiled = in.SpoilageRate * f.held
	f.sold -= f.spoiled
	for _, e := range p.Events {
		if (e.Kind == buying.Expires || e.Kind == buying.Left) && e.From < days {
			f.discarded += e.Units
		}
	}
	return f
}

// closeYear fills the schedule's ledger. lines are all of the item's new orders, by their arrival.
func (s *Schedule) closeYear(it *Item, in *buying.Item, lines []Order, p *buying.Projection, period *Period, book *purchaseBook) {
	days := period.Year
	f := flowsOf(in, p, days)
	value := it.unitValue()
	paid := value * (1 - p.CashDiscount)
	earned := in.InterestEarned.Or(in.InterestCharged)
	credit := earned * p.PayAfterDays / solver.DaysPerYear // on each amount
	l := &s.Ledger
	l.Items = 1
	l.Stock = f.held * solver.DaysPerYear / float64(days) * value
	l.Excess = s.excessHeld(p, days) * value
	l.Holding = (in.HoldingCost+(in.HoldingRate-in.Inflation)*paid)*f.held + in.AgeingCost*f.aged
	l.Interest = paid * (earned*f.held + (in.InterestCharged-earned)*f.paidFor)
	l.Shortage = in.BackorderCost*f.owed + in.LostSaleCost*f.lost
	if it.Best != nil {
		l.Shortage += it.Best.BackorderDiscount * f.waited
	}
	disposal := in.SpoilageCost * (f.spoiled + f.discarded)
	l.Waste = disposal + paid*(f.spoiled+f.discarded)

	// What is left at the end is of the latest deliveries, unless its demand has ended.
	left := p.End[days-1]
	if !in.EndDate.IsZero() && period.dayOf(in.EndDate) < days {
		left = 0
	}
	s.Used.Sold = f.sold
	// A delivery's stock is highest at first, so the last one has cost more to hold than its share of the units used.
	ahead := max(left-it.Safety(), 0) * float64(days-f.lastDelivery) / 2 / solver.DaysPerYear
	if len(lines) == 0 || lines[0].Arrives >= days {
		ahead = 0
	}
	for i := len(lines) - 1; i >= 0; i-- {
		o := &lines[i]
		units := o.Quantity * o.Times
		if o.Day < days {
			l.Purchases += o.Amount
			l.Ordering += in.OrderCost * o.Times
		}
		if o.Arrives < days {
			unused := min(max(left, 0), units)
			left -= unused
			share := 1 - unused/units
			s.Used.Units, s.Used.Goods, s.Used.Lines = s.Used.Units+share*units, s.Used.Goods+share*o.Amount, s.Used.Lines+share*in.OrderCost*o.Times
			book.use(o, share)
		}
	}
	s.Used.Units, s.Used.Goods = s.Used.Units-left, s.Used.Goods-left*paid // what is owed must still be bought, and what is left was owned before
	l.Loss = s.Used.Goods*(1-credit) + s.Used.Lines + l.Holding + l.Interest + l.Shortage + disposal - cmp.Or(in.Price, value)*s.Used.Sold
	l.Loss -= ahead * (l.Holding + l.Interest + paid*f.spoiled) / max(f.held, 1e-12)
	l.Interest -= credit * l.Purchases
}

// excessHeld returns the mean of the units that are in hand beyond what the item needs, until they are gone.
func (s *Schedule) excessHeld(p *buying.Projection, days int) (mean float64) {
	if s.Excess == 0 {
		return 0
	}
	left := s.Excess
	for day := 0; day < days && left > 0; day++ {
		left -= max(p.Stock(day)-p.Start[day], 0) // it has expired
		after := max(left-(p.Start[day]-p.End[day]), 0)
		mean += max(left+after, 0) / 2 / float64(days)
		left = after
	}
	return mean
}
