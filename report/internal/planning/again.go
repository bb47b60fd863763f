package planning

import (
	"cmp"
	"context"
	"slices"

	"lotwise/templates"
)

// group is some of a supplier's items, to be solved again. If they share a cycle, they are all of them or a sample.
type group struct {
	supplier *Supplier
	items    []*Item
	share    float64 // of the supplier's charges and thresholds that falls to them
	weight   float64 // how many like it it stands for, in a sample
}

// change is how a plan is solved again. Either part may be nil.
type change struct {
	item  func(*Item, *templates.Inputs)
	terms func(*Supplier, *templates.SupplierInputs)
}

// copyOf returns a plan of some groups, whose items are as they stand.
func (p *Plan) copyOf(groups []group) *Plan {
	other := &Plan{Period: p.Period, Items: make([]Item, 0, countItems(groups)), brief: true}
	offers := map[*Item][]*Item{} // by the first of each stock's
	for _, g := range groups {
		terms := *g.supplier.SupplierInputs
		terms.DeliveryCost *= g.share
		terms.FreeFrom *= g.share
		terms.MinimumValue *= g.share
		s := &Supplier{SupplierInputs: &terms, Location: g.supplier.Location, Cycle: g.supplier.Cycle, weight: g.weight, base: g.supplier, paysDelivery: g.supplier.paysDelivery}
		for _, base := range g.items {
			other.Items = append(other.Items, *base)
			it := &other.Items[len(other.Items)-1]
			it.From, it.base, it.charted, s.Items = s, base, false, append(s.Items, it)
			if base.offers != nil {
				offers[base.offers[0]] = append(offers[base.offers[0]], it)
			}
		}
		other.Suppliers = append(other.Suppliers, s)
	}
	for _, rows := range offers {
		slices.SortFunc(rows, func(a, b *Item) int { return a.Index - b.Index })
		for _, it := range rows {
			it.offers = rows
		}
	}
	return other
}

// again solves a copy of some groups with a change. A budget's charges stay as they are, unless it changes them.
func (p *Plan) again(ctx context.Context, groups []group, c change) (*Plan, error) {
	other := p.copyOf(groups)
	for _, s := range other.Suppliers {
		if c.terms != nil {
			c.terms(s.base, s.SupplierInputs)
		}
	}
	err := other.solve(ctx, func(it *Item, in *templates.Inputs) {
		in.StockCharge, in.ChargeFloor = it.base.StockCharge, it.base.ChargeFloor
		if c.item != nil {
			c.item(it, in)
		}
	}, nil)
	return other, err
}

// around returns some items with all whose policies depend on theirs: the other offers of
// their stocks, and those that share a cycle with any. isJoint says which suppliers have one.
func (p *Plan) around(items []*Item, isJoint func(*Supplier) bool) (groups []group) {
	seen, at := map[*Item]bool{}, map[*Supplier]int{}
	for queue := slices.Clone(items); len(queue) > 0; queue = queue[1:] {
		it := queue[0]
		if seen[it] {
			continue
		}
		seen[it] = true
		queue = append(queue, it.offers...)
		if _, known := at[it.From]; !known {
			at[it.From] = len(groups)
			groups = append(groups, group{supplier: it.From, share: 1, weight: 1})
			if isJoint(it.From) {
				queue = append(queue, it.From.Items...)
			}
		}
		g := &groups[at[it.From]]
		g.items = append(g.items, it)
	}
	for _, g := range groups {
		slices.SortFunc(g.items, func(a, b *Item) int { return a.Index - b.Index })
	}
	return groups
}

func (s *Supplier) isJoint() bool { return s.Joint() }

// whole returns all of a supplier's items that need a policy.
func (s *Supplier) whole() group {
	items := slices.DeleteFunc(slices.Clone(s.Items), func(it *Item) bool { return !it.needsPolicy() })
	return group{s, items, 1, 1}
}

// groups returns the smallest groups that can be solved apart, if the suppliers stay as they are chosen.
func (p *Plan) groups() []group {
	groups := make([]group, 0, len(p.Ranked))
	for _, s := range p.Suppliers {
		if s.Joint() {
			groups = append(groups, s.whole())
			continue
		}
		for i, it := range s.Items {
			if it.Best != nil {
				groups = append(groups, group{s, s.Items[i : i+1], 1, 1})
			}
		}
	}
	return groups
}

// thinned returns a group of about the given number of items that stands for g: every nth by size.
func (g group) thinned(most int) group {
	if len(g.items) <= most {
		return g
	}
	bySize := slices.Clone(g.items)
	slices.SortStableFunc(bySize, func(a, b *Item) int { return cmp.Compare(b.Purchases(), a.Purchases()) })
	thin := group{supplier: g.supplier, share: float64(most) / float64(len(bySize))}
	for i := range most {
		thin.items = append(thin.items, bySize[(2*i+1)*len(bySize)/(2*most)])
	}
	if stock := thin.stock(); stock > 0 {
		thin.share = stock / g.stock()
	}
	thin.weight = g.weight / thin.share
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

func countItems(groups []group) (items int) {
	for _, g := range groups {
		items += len(g.items)
	}
	return items
}
