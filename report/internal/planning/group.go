package planning

import (
	"cmp"
	"context"
	"slices"

	"lotwise/report/internal/parallel"
	"lotwise/solver"
	"lotwise/solver/buying"
)

// group is items whose policies are settled together: those of a supplier that share
// a cycle, or else any of one supplier's. The budget and the concessions solve groups
// again and again.
type group struct {
	terms  buying.Terms
	items  []*Item // that need a policy
	weight float64 // how many like it it stands for, in a sample
}

// Standing is what some policies come to in a steady year, with safety stock and deliveries.
type Standing struct {
	Stock  float64 // the average, at cost
	Loss   float64 // as in solver.Policy, over the items with yearly figures
	Charge float64 // on the stock, under a budget
}

func (s *Standing) add(other Standing, weight float64) {
	s.Stock += weight * other.Stock
	s.Loss += weight * other.Loss
	s.Charge += weight * other.Charge
}

func standingOf(t *Trial, charge float64) Standing {
	p := t.Policy
	s := Standing{Stock: p.AverageStock*p.UnitPrice + t.Reserve, Charge: p.Charge + charge*t.Reserve}
	if p.AnnualCost.Set {
		s.Loss = p.Loss() + t.Safety
	}
	return s
}

// standing returns the standing of the item's own policy.
func (it *Item) standing() Standing {
	t := Trial{Policy: it.Best, Safety: it.Result.SafetyStockCost, Reserve: it.Result.SafetyStock * it.Best.UnitPrice}
	return standingOf(&t, it.StockCharge)
}

// Standing returns the standing of the plan's policies.
func (p *Plan) Standing() (total Standing) {
	for _, s := range p.Suppliers {
		total.add(s.standing(), 1)
	}
	return total
}

func (s *Supplier) standing() Standing {
	total := Standing{Loss: s.Cycle.Delivery}
	for _, it := range s.Items {
		if it.Best != nil {
			total.add(it.standing(), 1)
		}
	}
	return total
}

// whole returns all of a supplier's items as a group.
func (s *Supplier) whole() group {
	items := slices.DeleteFunc(slices.Clone(s.Items), func(it *Item) bool { return !it.needsPolicy() })
	return group{terms: s.Terms, items: items, weight: 1}
}

// groups returns the smallest groups that can be solved apart.
func (p *Plan) groups() (groups []group) {
	for _, s := range p.Suppliers {
		if s.Joint() {
			groups = append(groups, s.whole())
			continue
		}
		for i, it := range s.Items {
			if it.Best != nil {
				groups = append(groups, group{terms: s.Terms, items: s.Items[i : i+1], weight: 1})
			}
		}
	}
	return groups
}

// thinned returns a group of about the given number of items that stands for g: every
// nth by size, with the supplier's charges and thresholds cut to their share.
func (g group) thinned(most int) group {
	if len(g.items) <= most {
		return g
	}
	bySize := slices.Clone(g.items)
	slices.SortStableFunc(bySize, func(a, b *Item) int { return cmp.Compare(b.Purchases(), a.Purchases()) })
	thin := group{terms: g.terms}
	for i := range most {
		thin.items = append(thin.items, bySize[(2*i+1)*len(bySize)/(2*most)])
	}
	share := float64(most) / float64(len(bySize))
	if stock := thin.stock(); stock > 0 {
		share = stock / g.stock()
	}
	thin.weight = g.weight / share
	thin.terms.DeliveryCost *= share
	thin.terms.FreeFrom *= share
	thin.terms.MinimumValue *= share
	return thin
}

// stock returns the value of the group's planned stock.
func (g group) stock() (value float64) {
	for _, it := range g.items {
		if it.Best != nil {
			value += it.StockValue()
		}
	}
	return value
}

// solved is a group after a change.
type solved struct {
	Standing
	cycle   buying.Cycle
	charges []float64 // that each item could bear
}

// solve chooses the group's cycle and policies afresh, with each item edited.
// An item that the edit leaves with no policy counts as it stands.
func (g group) solve(ctx context.Context, edit func(*Item, *solver.Item)) (solved, error) {
	items := make([]solver.Item, len(g.items))
	for i, it := range g.items {
		items[i] = it.Item
		edit(it, &items[i])
	}
	cycle, err := bestCycle(g.terms, items)
	if err != nil {
		return solved{}, err
	}
	s := solved{Standing{Loss: cycle.Delivery}, cycle, make([]float64, len(items))}
	each := make([]Standing, len(items))
	one := func(i int) {
		it := g.items[i]
		if it.Best == nil {
			return
		}
		t := tryBearable(&items[i], &g.terms, it.cycleWith(cycle.Days))
		s.charges[i] = items[i].StockCharge
		each[i] = it.standing()
		if t.Policy != nil {
			each[i] = standingOf(&t, s.charges[i])
		}
	}
	if len(items) == 1 {
		one(0)
	} else {
		err = parallel.ForEach(ctx, len(items), one)
	}
	for _, standing := range each {
		s.add(standing, 1)
	}
	return s, err
}

// tryBearable solves an item, and halves its charge on stock until it has a policy.
// Under a high one it may be cheaper to lose every sale, which is no plan.
func tryBearable(item *solver.Item, terms *buying.Terms, cycleDays float64) Trial {
	const trifle = 1e-4
	for {
		t := tryItem(item, terms, cycleDays)
		if t.Policy != nil || item.StockCharge == 0 {
			return t
		}
		item.StockCharge /= 2
		if item.StockCharge < trifle {
			item.StockCharge = 0
		}
	}
}

// solveAll solves some groups with the same edit, and weighs their standings together.
func solveAll(ctx context.Context, groups []group, edit func(*Item, *solver.Item)) (each []solved, total Standing, err error) {
	each = make([]solved, len(groups))
	err = parallel.Try(ctx, len(groups), func(i int) (err error) {
		each[i], err = groups[i].solve(ctx, edit)
		return err
	})
	for i := range each {
		total.add(each[i].Standing, groups[i].weight)
	}
	return each, total, err
}
