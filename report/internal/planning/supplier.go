package planning

import (
	"cmp"
	"slices"

	"lotwise/solver/buying"
	"lotwise/templates"
)

// Supplier is one supplier's part of a plan, for one location. The items that name no supplier
// share one with no name.
type Supplier struct {
	*templates.SupplierInputs
	Location string
	Items    []*Item
	Cycle    buying.Cycle // zero if its items do not share one
	Spending
	UnderMinimum []Purchase // within the plan's reach, without their lines

	// The first day for an order, and for a delivery of any item. They are 0 if no item has a schedule.
	FirstOrderDay, Soonest int

	shown        SupplierTerms
	deliveries   deliveries
	weight       float64   // how many like it it stands for, in a sample
	base         *Supplier // in a plan that is solved again, what it is a copy of
	quick        bool      // its orders are not sought thoroughly
	minimumDays  float64   // of demand, to reach its minimum value; only where the items are held
	paysDelivery bool      // under a budget, it fills no order to earn free delivery
}

// groupBySupplier returns the suppliers by name, and points every item at its own.
func groupBySupplier(items []Item) (suppliers []*Supplier) {
	byName := map[string]*templates.SupplierInputs{}
	for i := range items {
		if given := items[i].SuppliedBy; given != nil {
			byName[given.Name] = given
		}
	}
	byKey := map[string]*templates.SupplierInputs{}
	type route struct {
		from *templates.SupplierInputs
		to   string
	}
	byRoute := map[route]*Supplier{}
	for i := range items {
		it := &items[i]
		if it.SuppliedBy == nil {
			key := templates.SupplierKey(it.Supplier)
			if byKey[key] == nil {
				byKey[key] = cmp.Or(byName[it.Supplier], &templates.SupplierInputs{Name: it.Supplier})
			}
			it.SuppliedBy = byKey[key]
		}
		s := byRoute[route{it.SuppliedBy, it.Location}]
		if s == nil {
			s = &Supplier{SupplierInputs: it.SuppliedBy, Location: it.Location, weight: 1}
			for _, c := range templates.SupplierColumns() {
				s.shown = append(s.shown, s.Show(c))
			}
			byRoute[route{it.SuppliedBy, it.Location}] = s
			suppliers = append(suppliers, s)
		}
		s.Items = append(s.Items, it)
		it.From = s
	}
	slices.SortStableFunc(suppliers, func(a, b *Supplier) int {
		return cmp.Or(cmp.Compare(templates.SupplierKey(a.Name), templates.SupplierKey(b.Name)), cmp.Compare(a.Location, b.Location))
	})
	return suppliers
}

// gatherOrders adds up the supplier's spending, and returns its orders by day.
func (s *Supplier) gatherOrders() (orders []*Order) {
	first := true
	for _, it := range s.Items {
		if it.Schedule == nil {
			continue
		}
		if first || it.Schedule.Soonest < s.Soonest {
			s.FirstOrderDay, s.Soonest = it.Schedule.firstOrderDay, it.Schedule.Soonest
		}
		first = false
		s.add(&it.Schedule.Spending)
		for i := range it.Schedule.Orders {
			orders = append(orders, &it.Schedule.Orders[i])
		}
	}
	slices.SortStableFunc(orders, func(a, b *Order) int { return a.Day - b.Day })
	return orders
}

// PlannedOrders returns how many purchase orders the dated plan has in the year, if its terms are about them.
func (s *Supplier) PlannedOrders() int { return s.deliveries.count }

// plannedTerms returns the terms by which its orders are chosen.
func (s *Supplier) plannedTerms() buying.Terms {
	terms := s.Terms
	if s.paysDelivery {
		terms.FreeFrom = 0
	}
	return terms
}
