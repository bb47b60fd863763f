package planning

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lotwise/report/internal/parallel"
	"lotwise/solver"
	"lotwise/templates"
)

// Concessions are what better terms from a supplier would be worth in a year. One is
// blank where there is nothing to concede, or nothing by which to value it.
type Concessions struct {
	Credit   solver.Optional // 30 days more
	PriceCut solver.Optional // the share off all prices that is worth as much as that
	Minimums solver.Optional // half of each Minimum order, and of the Minimum order value
	LeadTime solver.Optional // a week less

	Sampled bool // they are scaled up from some of the items
}

// mostBargained is the most items of one supplier that are solved for each concession.
const mostBargained = 4000

// bargain values changes to one supplier's terms.
type bargain struct {
	ctx      context.Context
	plan     *Plan
	supplier *Supplier
	groups   []group
	before   Ledger
	err      error // the first

	halvesMinimum bool
}

func (r *Review) valueConcessions(ctx context.Context, p *Plan) error {
	if p.Budget.Unmet { // the charge is then no price of anything
		return nil
	}
	b := &bargain{ctx: ctx, plan: p, supplier: r.Supplier, groups: p.around(r.Items, (*Supplier).isJoint)}
	if countItems(b.groups) > mostBargained {
		b.groups, r.Sampled = []group{r.whole().thinned(mostBargained)}, len(r.Items) > mostBargained
	}
	if r.Sampled {
		b.before = b.after(func(*solver.Item) {}, 1)
	} else {
		b.before = p.copyOf(b.groups).Steady()
	}
	has := func(test func(*Item) bool) bool {
		return slices.ContainsFunc(r.Items, func(it *Item) bool { return it.Best != nil && it.Best.AnnualCost.Set && test(it) })
	}
	var tasks []func(*bargain)
	if has(func(it *Item) bool { return it.UnitCost > 0 && it.InterestCharged+it.InterestEarned.Value > 0 }) {
		tasks = append(tasks, func(b *bargain) {
			r.Credit = b.worth(func(item *solver.Item) { item.CreditDays += 30 })
			r.PriceCut = b.priceCutWorth(r.Credit.Value, r.Purchases)
		})
	}
	if r.MinimumValue > 0 || has(func(it *Item) bool { return it.MinimumOrder > 0 }) {
		tasks = append(tasks, func(b *bargain) {
			b.halvesMinimum = true
			r.Minimums = b.worth(func(item *solver.Item) { item.MinimumOrder /= 2 })
		})
	}
	if has(func(it *Item) bool { return it.LeadDays > 0 && it.CalculatesSafety() }) {
		tasks = append(tasks, func(b *bargain) {
			r.LeadTime = b.worth(func(item *solver.Item) { item.LeadDays = max(item.LeadDays-7, 0) })
		})
	}
	err := parallel.Try(ctx, len(tasks), func(i int) error {
		own := *b // with an error of its own
		tasks[i](&own)
		return own.err
	})
	return cmp.Or(b.err, err)
}

// after returns the ledger once the supplier's items are edited, under some share of a budget's charge.
func (b *bargain) after(edit func(*solver.Item), share float64) Ledger {
	other, err := b.plan.again(b.ctx, b.groups, change{
		item: func(it *Item, in *templates.Inputs) {
			if it.base.From == b.supplier && !it.base.Failed() {
				edit(&in.Item)
				in.StockCharge *= share
			}
		},
		terms: func(s *Supplier, terms *templates.SupplierInputs) {
			if s == b.supplier && b.halvesMinimum {
				terms.MinimumValue /= 2
			}
		},
	})
	b.err = cmp.Or(b.err, err)
	for i := range other.Items {
		if it := &other.Items[i]; it.Failed() { // it counts as it stands
			it.Policy = it.base.Policy
		}
	}
	return other.Steady()
}

// worth returns what a change gains. Stock that it frees under a budget gains its charge,
// as the money can go to other items, but no more than they could save with it.
// A concession need not be used, so none loses.
func (b *bargain) worth(edit func(*solver.Item)) solver.Optional {
	gain, capped := b.gainOf(edit, 1)
	// Much freed stock would lower the charge, so the supplier's own items need not shrink so far.
	for share := 0.5; capped && share > 1e-6; share /= 2 {
		var eased float64
		eased, capped = b.gainOf(edit, share)
		gain = max(gain, eased)
	}
	if gain < 1e-10*math.Abs(b.before.Loss) {
		gain = 0
	}
	return solver.Some(gain)
}

// gainOf returns what a change gains, and whether the stock that it frees is worth well under its charge.
func (b *bargain) gainOf(edit func(*solver.Item), share float64) (gain float64, capped bool) {
	after := b.after(edit, share)
	freed := b.before.Stock - after.Stock
	forStock := b.plan.Budget.Charge * freed
	if freed > 0 {
		most := b.plan.mostSaved(freed)
		capped = most < 0.9*forStock
		forStock = min(forStock, most)
	}
	return b.before.Loss - after.Loss + forStock, capped
}

// priceCutWorth returns the share off all prices that gains a given amount. The gain is so
// nearly in proportion to the cut that one correction is usually enough.
func (b *bargain) priceCutWorth(amount, purchases float64) solver.Optional {
	const rounds, closeEnough = 4, 0.05
	cut := amount / purchases
	for range rounds {
		if !(cut > 0 && cut < 1) {
			return solver.Optional{}
		}
		gain := b.worth(func(item *solver.Item) {
			item.UnitCost *= 1 - cut
			scaleBreaks(item, 1-cut)
		})
		cut *= amount / gain.Value
		if math.Abs(gain.Value/amount-1) < closeEnough {
			return solver.Some(cut)
		}
	}
	return solver.Optional{}
}
