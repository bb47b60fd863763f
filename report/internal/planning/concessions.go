package planning

import (
	"cmp"
	"context"
	"math"
	"slices"

	"lotwise/report/internal/parallel"
	"lotwise/solver"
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
	ctx    context.Context
	plan   *Plan
	group  group
	before Standing
	err    error // the first
}

func (r *Review) valueConcessions(ctx context.Context, p *Plan) error {
	whole := r.whole()
	b := &bargain{ctx: ctx, plan: p, group: whole.thinned(mostBargained), before: r.standing()}
	r.Sampled = len(b.group.items) < len(whole.items)
	if r.Sampled {
		b.before = b.after(b.group, func(*solver.Item) {})
	}
	has := func(test func(*Item) bool) bool {
		return slices.ContainsFunc(r.Items, func(it *Item) bool { return it.Best != nil && it.Best.AnnualCost.Set && test(it) })
	}
	var tasks []func(*bargain)
	if has(func(it *Item) bool { return it.UnitCost > 0 && it.InterestCharged+it.InterestEarned.Value > 0 }) {
		tasks = append(tasks, func(b *bargain) {
			r.Credit = b.worth(b.group, func(item *solver.Item) { item.CreditDays += 30 })
			r.PriceCut = b.priceCutWorth(r.Credit.Value, r.Purchases)
		})
	}
	if r.MinimumValue > 0 || has(func(it *Item) bool { return it.MinimumOrder > 0 }) {
		tasks = append(tasks, func(b *bargain) {
			halved := b.group
			halved.terms.MinimumValue /= 2
			r.Minimums = b.worth(halved, func(item *solver.Item) { item.MinimumOrder /= 2 })
		})
	}
	if has(func(it *Item) bool { return it.LeadDays > 0 && it.CalculatesSafety() }) {
		tasks = append(tasks, func(b *bargain) {
			r.LeadTime = b.worth(b.group, func(item *solver.Item) { item.LeadDays = max(item.LeadDays-7, 0) })
		})
	}
	err := parallel.Try(ctx, len(tasks), func(i int) error {
		own := *b // with an error of its own
		tasks[i](&own)
		return own.err
	})
	return cmp.Or(b.err, err)
}

func (b *bargain) after(g group, edit func(*solver.Item)) Standing {
	s, err := g.solve(b.ctx, func(_ *Item, item *solver.Item) { edit(item) })
	if b.err == nil {
		b.err = err
	}
	return s.Standing
}

// worth returns what a change gains. Stock that it frees under a budget gains its charge,
// as the money can go to other items, but no more than they could save with it.
// A concession need not be used, so none loses.
func (b *bargain) worth(g group, edit func(*solver.Item)) solver.Optional {
	gain, capped := b.gainOf(g, edit)
	// Much freed stock would lower the charge, so the supplier's own items need not shrink so far.
	for share := 0.5; capped && share > 1e-6; share /= 2 {
		var eased float64
		eased, capped = b.gainOf(g, func(item *solver.Item) {
			edit(item)
			item.StockCharge *= share
		})
		gain = max(gain, eased)
	}
	if gain < 1e-10*math.Abs(b.before.Loss) {
		gain = 0
	}
	return solver.Some(gain)
}

// gainOf returns what a change gains, and whether the stock that it frees is worth well under its charge.
func (b *bargain) gainOf(g group, edit func(*solver.Item)) (gain float64, capped bool) {
	after := b.after(g, edit)
	freed := g.weight * (b.before.Stock - after.Stock)
	forStock := b.plan.Budget.Charge * freed
	if freed > 0 {
		most := b.plan.mostSaved(freed)
		capped = most < 0.9*forStock
		forStock = min(forStock, most)
	}
	return g.weight*(b.before.Loss-after.Loss) + forStock, capped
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
		gain := b.worth(b.group, func(item *solver.Item) {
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
