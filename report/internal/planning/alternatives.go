package planning

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"
	"time"

	"lotwise/solver"
	"lotwise/templates"
)

// Choice is how an item stands among the rows that offer the same stock from different suppliers.
type Choice struct {
	Instead *Item   // the cheaper row, if this one is passed over
	Dearer  float64 // by how much a year; +Inf if it has no policy
	Others  []*Item // the rows that are passed over for this one
}

// findOffers links the rows that offer the same stock.
func (p *Plan) findOffers() {
	if len(p.Suppliers) < 2 {
		return
	}
	first := make(map[Key]*Item, len(p.Items))
	for i := range p.Items {
		it := &p.Items[i]
		if !it.needsPolicy() || it.Supplier == "" || it.Model != solver.General {
			continue
		}
		other, seen := first[it.Key()]
		if !seen {
			first[it.Key()] = it
		} else if other.IsAlternative(it.Inputs) {
			if other.offers == nil {
				other.offers = []*Item{other}
			}
			other.offers = append(other.offers, it)
		}
	}
	for _, it := range first {
		for _, offer := range it.offers {
			offer.offers = it.offers
		}
	}
}

// sourcing is a choice of suppliers on its way to the cheapest.
type sourcing struct {
	stocks [][]*Item         // the offers of each
	alone  map[*Item]float64 // what each costs a year without deliveries
	costs  map[*Supplier]float64
	work   int // the items solved so far
}

// mostSourcingWork bounds the search. It counts work, not time, so that a plan is always the same.
const mostSourcingWork = 60_000

// chooseSuppliers keeps, of each stock's rows, the one with which the whole costs least a year. It starts
// from the cheapest rows, and then tries each supplier that has deliveries to pay for with none
// of its offers and with all, and each stock elsewhere.
func (p *Plan) chooseSuppliers(ctx context.Context) error {
	s := &sourcing{alone: map[*Item]float64{}, costs: map[*Supplier]float64{}}
	for i := range p.Items {
		if it := &p.Items[i]; len(it.offers) > 1 && it == it.offers[0] {
			s.stocks = append(s.stocks, it.offers)
		}
	}
	for _, offers := range s.stocks {
		for _, it := range offers {
			s.alone[it] = yearlyCost(it, solveOn(solveBriefly, &it.Item, &it.From.Terms, 0))
		}
		choose(s.cheapest(offers, nil))
	}
	for improved := len(s.stocks) > 0; improved && ctx.Err() == nil; {
		improved = false
		for _, supplier := range p.Suppliers {
			improved = supplier.Joint() && s.tryAllOrNone(supplier) || improved
		}
		for _, it := range slices.Concat(s.stocks...) {
			improved = it.Choice.Instead != nil && s.try([]*Item{it}) || improved
		}
	}
	for _, offers := range s.stocks {
		settleChoice(cmp.Or(offers[0].Choice.Instead, offers[0]), &p.Period)
	}
	return ctx.Err()
}

// yearlyCost returns the cost of a policy with its safety stock and any charge, or +Inf if there is none.
// Sales are the same from any supplier, though only one row may have a Price.
func yearlyCost(it *Item, solved Policy) float64 {
	if solved.Best == nil || !it.needsPolicy() && it.Choice.Instead == nil {
		return math.Inf(1)
	}
	l := (&Item{Entry: it.Entry, Policy: solved}).steady()
	if it.offers == nil {
		return l.Loss + l.Charge
	}
	return l.Cost.Value + l.Charge
}

// cheapest returns the offer that costs least alone, but for those of one supplier. If none has a policy it is
// the first, which is left to show the error or to order what is owed.
func (s *sourcing) cheapest(offers []*Item, but *Supplier) *Item {
	others := slices.DeleteFunc(slices.Clone(offers), func(it *Item) bool { return it.From == but })
	if len(others) == 0 {
		return offers[0]
	}
	return slices.MinFunc(others, func(a, b *Item) int { return cmp.Compare(s.alone[a], s.alone[b]) })
}

func choose(best *Item) {
	for _, it := range best.offers {
		it.Choice.Instead = best
	}
	best.Choice.Instead = nil
}

func (s *sourcing) tryAllOrNone(supplier *Supplier) bool {
	var all, none []*Item
	for _, it := range supplier.Items {
		switch {
		case len(it.offers) < 2 || math.IsInf(s.alone[it], 1):
		case it.Choice.Instead != nil:
			all = append(all, it)
		default:
			none = append(none, s.cheapest(it.offers, supplier))
		}
	}
	return len(none) > 1 && s.try(none) || len(all) > 1 && s.try(all)
}

// try chooses some rows if that is cheaper, and reports whether it is. If not, one row is told by how much.
func (s *sourcing) try(rows []*Item) bool {
	var before []*Item
	var touched []*Supplier
	dearer := 0.0
	for _, it := range rows {
		was := cmp.Or(it.Choice.Instead, it)
		before = append(before, was)
		for i, row := range []*Item{it, was} {
			if sign := float64(1 - 2*i); !row.From.Joint() || s.work > mostSourcingWork {
				dearer += sign * s.alone[row]
			} else if !slices.Contains(touched, row.From) {
				touched = append(touched, row.From)
			}
		}
	}
	costs := map[*Supplier]float64{}
	for _, supplier := range touched {
		if _, known := s.costs[supplier]; !known {
			s.costs[supplier] = s.costOf(supplier)
		}
	}
	isSure := s.work <= mostSourcingWork
	for _, it := range rows {
		choose(it)
	}
	for _, supplier := range touched {
		costs[supplier] = s.costOf(supplier)
		dearer += costs[supplier] - s.costs[supplier]
	}
	if slices.ContainsFunc(rows, func(it *Item) bool { return math.IsInf(s.alone[it], 1) }) {
		dearer = math.Inf(1)
	}
	if dearer < -0.005 && isSure {
		maps.Copy(s.costs, costs)
		return true
	}
	for _, it := range before {
		choose(it)
	}
	if len(rows) == 1 {
		rows[0].Choice.Dearer = max(dearer, 0)
	}
	return false
}

// costOf returns a year's cost of a supplier's chosen items with their deliveries. What its orders lack of the minimum counts as lost.
func (s *sourcing) costOf(supplier *Supplier) float64 {
	items := supplier.whole().items
	s.work += len(items) + 1
	cycle, err := supplier.bestCycle(items)
	if err != nil || cycle.Days == 0 { // solving it for good meets any error too
		return 0
	}
	total := cycle.Delivery + supplier.Lacks(cycle.Value)*solver.DaysPerYear/cycle.Days
	for _, it := range items {
		if cost := yearlyCost(it, solveOn(solveBriefly, &it.Item, &supplier.Terms, it.cycleWith(cycle.Days))); !math.IsInf(cost, 1) {
			total += cost
		}
	}
	return total
}

// settleChoice gives the chosen row what the others say about their stock.
func settleChoice(best *Item, period *Period) {
	best.Inputs = new(*best.Inputs) // the caller's stay as they are
	best.Choice = Choice{}
	for _, it := range best.offers {
		if it != best {
			best.Choice.Others = append(best.Choice.Others, it)
			best.expect(it, period)
			best.takeFactsOfStock(it)
		}
	}
}

// expect counts on what is on order from another of the stock's suppliers. Its lines stay that
// supplier's to be paid, so here they count as paid already.
func (it *Item) expect(other *Item, period *Period) {
	undated := max(it.OnOrder-it.listedOnOrder(period), 0)
	if other.OnOrder != it.OnOrder { // the same figure on both rows is the same stock
		undated += max(other.OnOrder-other.listedOnOrder(period), 0)
	} else {
		undated = max(undated-other.listedOnOrder(period), 0)
	}
	it.OpenOrders = slices.Clone(it.OpenOrders)
	for _, o := range other.OpenOrders {
		o.Due = other.dueDay(&o)
		o.Ordered, o.PayBy = time.Time{}, period.Day(-1)
		it.OpenOrders = append(it.OpenOrders, o)
	}
	if it.DueDate.IsZero() {
		it.DueDate = other.DueDate
	}
	if total := undated + it.listedOnOrder(period); total > 0 {
		it.SetNumber(templates.OnOrder, total)
	}
}

// takeFactsOfStock takes what only another supplier's row says about the stock that they share.
func (it *Item) takeFactsOfStock(other *Item) {
	facts := templates.SetOf(templates.Reserved, templates.ExpiryDate, templates.EndDate)
	if !it.Filled.Has(templates.ServiceLevel) {
		facts |= templates.SetOf(templates.SafetyStock)
	}
	it.Take(other.Inputs, facts&other.Filled&^it.Filled)
}

// Bridge returns the other supplier's row that could deliver soonest, and the day,
// if that is before the item's own supplier can.
func (it *Item) Bridge() (other *Item, day int) {
	day = it.Schedule.Soonest
	for _, o := range it.Choice.Others {
		if o.soonest < day {
			other, day = o, o.soonest
		}
	}
	return other, day
}
