package planning

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lotwise/solver"
	"lotwise/solver/buying"
)

// The gain is that of the dated plan over the same plan with each item held to its Current order quantity.

// weighGain schedules the items that have one again, with all that share their purchase orders.
func (p *Plan) weighGain(ctx context.Context) error {
	var groups []group
	for _, s := range p.Suppliers {
		compared := slices.DeleteFunc(slices.Clone(s.Items), func(it *Item) bool { return it.Result.Current == nil })
		for _, it := range compared {
			if it.Schedule == nil {
				p.Gain.add(it.Gain())
			}
		}
		dated := slices.DeleteFunc(slices.Clone(s.Items), func(it *Item) bool { return it.Schedule == nil || !s.Joint() && it.Result.Current == nil })
		if slices.ContainsFunc(compared, (*Item).dated) {
			groups = append(groups, group{s, dated, 1, 1})
		} else if len(compared) > 0 && len(dated) == 0 {
			p.Gain.Deliveries += s.deliveriesToday() - s.Cycle.Delivery
		}
	}
	const mostAtOnce = 5000 // items, so that the copy takes little room
	for len(groups) > 0 {
		n, items := 0, 0
		for ; n < len(groups) && items < mostAtOnce; n++ {
			items += len(groups[n].items)
		}
		if err := p.compareWithToday(ctx, groups[:n]); err != nil {
			return err
		}
		groups = groups[n:]
	}
	return nil
}

func (p *Plan) compareWithToday(ctx context.Context, groups []group) error {
	today := p.copyOf(groups)
	today.Period.Days = 0 // no order is listed
	for i := range today.Items {
		it := &today.Items[i]
		it.held = it.Result.Current != nil
	}
	for _, s := range today.Suppliers {
		s.paysDelivery = false
		s.minimumDays = min(s.MinimumValue/max(s.base.steady().Purchases, 1e-9), 1) * solver.DaysPerYear
	}
	if err := today.schedule(ctx); err != nil {
		return err
	}
	for _, s := range today.Suppliers {
		p.Gain.Deliveries += s.deliveries.used - s.base.deliveries.used
		for _, it := range s.Items {
			gain := it.base.gainOver(it.Schedule)
			it.base.Schedule.Gain = gain.Total()
			p.Gain.add(gain)
		}
	}
	return nil
}

// holdToCurrent allows the item only its Current order quantity, or as many of those as it takes to last until its supplier can deliver again.
func (it *Item) holdToCurrent(b *buying.Item) {
	s, quantity := it.From, it.CurrentQuantity
	gap := max(s.CycleDays, 2*s.minimumDays, longestGap(s.OrderDays), longestGap(s.DeliveryDays), 1)
	daily := it.Demand / solver.DaysPerYear
	if len(it.Months) > 0 {
		daily = slices.Max(it.Months[:Months]) * Months / solver.DaysPerYear
	}
	b.Policy, b.StockCharge = it.Result.Current, 0
	b.PackSize, b.MinimumOrder, b.MaximumOrder = quantity, quantity, quantity*max(math.Ceil(gap*daily/quantity-1e-9), 1)
}

// gainOver breaks down what the item's schedule gains over another.
func (it *Item) gainOver(today *Schedule) (g Gain) {
	ours, theirs := &it.Schedule.Used, &today.Used
	if it.Result.Current != nil {
		g.Items = 1
	}
	g.Stock = it.Schedule.Ledger.Stock - today.Ledger.Stock
	g.Ordering = theirs.Lines - ours.Lines
	if ours.Units > 0 && theirs.Units > 0 && len(it.PriceBreaks) > 0 {
		g.Prices = theirs.Goods/theirs.Units*ours.Units - ours.Goods
	}
	if sellsOtherwise := it.ShelfEffect+it.ShelfElasticity > 0 || it.BackorderShare.Or(1) < 1; it.Price > 0 && sellsOtherwise {
		g.Sales = (it.Price - it.unitValue()) * (ours.Sold - theirs.Sold)
	}
	g.Waste = today.Ledger.Waste - it.Schedule.Ledger.Waste
	g.Carrying = today.Ledger.Loss - it.Schedule.Ledger.Loss - g.Total()
	return g
}

// deliveriesToday returns what those cost a year where no item has a dated plan. The
// others are taken to come with the item that is ordered most often.
func (s *Supplier) deliveriesToday() float64 {
	orders, value := 0.0, 0.0
	for _, it := range s.Items {
		if policy := cmp.Or(it.Result.Current, it.Best); policy != nil {
			orders, value = max(orders, 1/policy.Cycle), value+it.Purchases()
		}
	}
	orders = min(orders, s.orderDaysAYear(), solver.DaysPerYear/max(s.CycleDays, 1))
	return orders * s.DeliveryFor(value/orders)
}
