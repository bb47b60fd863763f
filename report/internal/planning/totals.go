package planning

import (
	"cmp"
	"math"
	"slices"

	"lotwise/solver"
	"lotwise/templates"
)

// Counts are the plan's items by how far they got.
type Counts struct {
	Planned   int // with no error
	Scheduled int // with dated orders
	Unstocked int // with a policy but no On hand figure
	Unpriced  int // scheduled, but with no cost
	Stopped   int // discontinued, or with an End date within the plan

	StockValue float64 // of what is on hand
}

// Count counts the plan's items.
func (p *Plan) Count() (c Counts) {
	for i := range p.Items {
		it := &p.Items[i]
		if it.Failed() {
			continue
		}
		c.Planned++
		if it.Choice.Instead != nil { // its stock is counted on the other row
			continue
		}
		c.StockValue += max(it.OnHand.Value, 0) * it.UnitCost
		if it.Stopped || !it.EndDate.IsZero() && p.Period.dayOf(it.EndDate) < p.Period.Reach() {
			c.Stopped++
		}
		switch {
		case it.Schedule != nil && it.UnitCost == 0 && len(it.PriceBreaks) == 0 && it.Schedule.NextOrder != None:
			c.Scheduled++
			c.Unpriced++
		case it.Schedule != nil:
			c.Scheduled++
		case it.Best != nil:
			c.Unstocked++
		}
	}
	return c
}

// ModelTotal is an ordinary year of the items of one model. The models keep
// different accounts, so their figures are never added together.
type ModelTotal struct {
	Model solver.Model
	Ledger
	Gain Gain // of the policies, without deliveries
}

// accounts returns the model whose totals take the supplier's deliveries: general,
// unless none of its items with a policy is.
func (s *Supplier) accounts() solver.Model {
	model := solver.General
	for _, it := range s.Items {
		if it.Best != nil && it.Model == solver.General {
			return solver.General
		}
		if it.Best != nil {
			model = it.Model
		}
	}
	return model
}

// TotalsByModel returns the totals of each model in use, that with the most items first.
func (p *Plan) TotalsByModel() []ModelTotal {
	all := make([]ModelTotal, len(solver.Models()))
	for i := range p.Items {
		it := &p.Items[i]
		if it.Best == nil {
			continue
		}
		t := &all[it.Model]
		t.Model = it.Model
		t.add(new(it.steady()), 1)
		t.Gain.add(it.Gain())
	}
	for _, s := range p.Suppliers {
		all[s.accounts()].addDeliveries(s.Cycle.Delivery)
	}
	for i := range all { // a profit of only some items would pass for the whole
		all[i].Profit.Set = all[i].Priced == all[i].Items
	}
	all = slices.DeleteFunc(all, func(t ModelTotal) bool { return t.Items == 0 })
	slices.SortStableFunc(all, func(a, b ModelTotal) int { return b.Items - a.Items })
	return all
}

// Offer is one supplier's cash discount, and what taking it gains in a year, if that is advised.
type Offer struct {
	Supplier       *templates.SupplierInputs
	Discount, Rate float64
	Take           bool
	Gain           float64
}

// Offers returns the cash discounts, by falling gain.
func (p *Plan) Offers() (offers []Offer) {
	at := map[Offer]int{}
	for _, it := range p.Ranked {
		if it.Model != solver.General || it.CashDiscount == 0 || it.Case != "" {
			continue
		}
		o := Offer{Supplier: it.SuppliedBy, Discount: it.CashDiscount, Rate: it.DiscountRate(), Take: it.Best.CashDiscount > 0}
		if _, seen := at[o]; !seen {
			at[o] = len(offers)
			offers = append(offers, o)
		}
		if o.Take {
			offers[at[o]].Gain += it.gainOverOtherWayToPay()
		}
	}
	slices.SortStableFunc(offers, func(a, b Offer) int { return cmp.Compare(b.Gain, a.Gain) })
	return offers
}

func (it *Item) gainOverOtherWayToPay() float64 {
	other := math.Inf(1)
	for i := range it.Result.Cases {
		p := &it.Result.Cases[i]
		if p.Reason == solver.Solved && p.Case != it.Best.Case {
			other = min(other, p.ChargedLoss())
		}
	}
	if math.IsInf(other, 1) {
		return 0
	}
	return other - it.Best.ChargedLoss()
}
