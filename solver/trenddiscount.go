package solver

import "lotwise/solver/internal/curve"

// Tripathi, "EOQ model for deteriorating items with linear time dependent
// demand rate under permissible delay in payments", International Journal of
// Operations Research 9(1), 2012. Demand is a + b·t. It minimises the paper's
// series form of the annual cost, for a price c′ due at m:
//
//	Z = K/T + c′·[ a·(1 + θT/2) + (bT/2)·(1 + θT) ] + h·T·(a + bT)/2 + F
//	F = c′·Ic·(a + bT)·(T − m)²/(2T) − p·Ie·m²·(3a + 2bm)/(6T)   if T ≥ m
//	F = −p·Ie·[ a·(m − T/2) + (bT/2)·(m − T/3) ]                  if T ≤ m
//
// Cases 1 and 2 take the cash discount, 3 and 4 pay in full. The odd ones have T ≥ m.
var trendDiscountModel = definition{
	name:     "trend-discount",
	cases:    []string{"1", "2", "3", "4"},
	curve:    trendCurve,
	branches: trendDiscountBranches,
	notes: func(it *Item, best *Policy) []Note {
		if spoiled := it.SpoilageRate * best.Cycle; spoiled > 0.2 {
			return []Note{{SeriesStretched, spoiled}}
		}
		return nil
	},
}

func trendCurve(it *Item) curve.Curve {
	return curve.Curve{Demand: it.Demand, Scale: it.Demand, Trend: it.DemandTrend / it.Demand, Decay: it.SpoilageRate}
}

func trendDiscountBranches(it *Item) ([]branch, Reason) {
	switch {
	case it.DemandTrend < 0:
		return nil, FallingTrend
	case it.UnitCost == 0:
		return nil, NeedsUnitCost
	case it.Price == 0 && it.earned() > 0 && it.CreditDays > 0:
		return nil, NeedsPrice
	case it.CashDiscount > 0 && it.DiscountDays > it.CreditDays:
		return nil, DiscountAfterDue
	}
	var branches []branch
	for i, name := range [...]string{"1", "2", "3", "4"} {
		m := &trendDiscount{newPublished(it, trendCurve(it), name, [...]Timing{PaidInStock, PaidAfterOut}[i%2])}
		if i < 2 {
			if it.CashDiscount == 0 {
				continue
			}
			m.head.CashDiscount, m.head.PayAfterDays, m.due = it.CashDiscount, it.DiscountDays, it.DiscountDays/DaysPerYear
		}
		branches = append(branches, m)
	}
	return branches, Solved
}

type trendDiscount struct{ published }

func (d *trendDiscount) policy(t float64) Policy {
	it := d.it
	a, b, theta, m := it.Demand, it.DemandTrend, it.SpoilageRate, d.due
	paid := it.UnitCost * (1 - d.head.CashDiscount)
	n, _ := d.curve.Totals(t, m)
	p := d.inStock(t, n)
	p.Costs = Costs{
		Ordering:  it.OrderCost / t,
		Purchases: paid * (a*(1+theta*t/2) + b*t/2*(1+theta*t)),
		Holding:   it.holding(it.UnitCost) * t * (a + b*t) / 2,
	}
	if d.head.Timing == PaidInStock {
		p.Costs.InterestCharged = paid * it.InterestCharged * (a + b*t) * (t - m) * (t - m) / (2 * t)
		p.Costs.InterestEarned = it.Price * it.earned() * m * m * (3*a + 2*b*m) / (6 * t)
	} else {
		p.Costs.InterestEarned = it.Price * it.earned() * (a*(m-t/2) + b*t/2*(m-t/3))
	}
	p.AnnualCost = Some(p.Costs.Total())
	return p
}

func (d *trendDiscount) best() Policy { return d.bestCycle(d.policy) }

func (d *trendDiscount) at(quantity float64) (Policy, bool) { return d.atCycle(quantity, d.policy) }
