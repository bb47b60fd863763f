package planning

import (
	"cmp"
	"slices"

	"lotwise/templates"
)

// Class is an ABC class: A makes up the first 80% of purchases, B the next 15%
// and C the rest.
type Class int

// The classes. Where nothing has a cost, every item is unclassed.
const (
	Unclassed Class = iota
	A
	B
	C
)

// Purchases returns a year's demand at list price.
func (it *Item) Purchases() float64 { return it.Demand * it.UnitCost }

// rank returns the items with a policy by falling purchases, and gives them their classes.
func rank(items []Item) []*Item {
	type entry struct {
		purchases float64
		index     int
	}
	entries := make([]entry, 0, len(items))
	total := 0.0
	for i := range items {
		if items[i].Best != nil {
			entries = append(entries, entry{items[i].Purchases(), i})
			total += items[i].Purchases()
		}
	}
	slices.SortFunc(entries, func(a, b entry) int { return cmp.Or(cmp.Compare(b.purchases, a.purchases), a.index-b.index) })

	ranked := make([]*Item, len(entries))
	sum := 0.0
	for i, e := range entries {
		ranked[i] = &items[e.index]
		ranked[i].Class = classAfter(sum, total)
		sum += e.purchases
	}
	return ranked
}

// classAfter returns the class of the item that follows some of the total purchases.
func classAfter(sum, total float64) Class {
	switch {
	case total == 0:
		return Unclassed
	case sum < 0.8*total:
		return A
	case sum < 0.95*total:
		return B
	}
	return C
}

// ClassTotal is the sum over one class.
type ClassTotal struct {
	Class                Class
	Items                int
	Purchases            float64
	OfItems, OfPurchases float64 // its shares
}

// Classes returns the classes that have items, in order.
func (p *Plan) Classes() (classes []ClassTotal) {
	total := 0.0
	for _, it := range p.Ranked {
		if it.Class == Unclassed {
			return nil
		}
		if len(classes) == 0 || classes[len(classes)-1].Class != it.Class {
			classes = append(classes, ClassTotal{Class: it.Class})
		}
		c := &classes[len(classes)-1]
		c.Items++
		c.Purchases += it.Purchases()
		total += it.Purchases()
	}
	for i := range classes {
		c := &classes[i]
		c.OfItems = float64(c.Items) / float64(len(p.Ranked))
		c.OfPurchases = c.Purchases / total
	}
	return classes
}

// byInterest returns the items with a policy in the order in which they get
// detail: those marked for it, the unmarked, and those marked against it.
func byInterest(ranked []*Item) []*Item {
	var first, last []*Item
	usual := make([]*Item, 0, len(ranked))
	for _, it := range ranked {
		switch {
		case it.Detail:
			first = append(first, it)
		case it.Filled.Has(templates.Detail):
			last = append(last, it)
		default:
			usual = append(usual, it)
		}
	}
	return slices.Concat(first, usual, last)
}
