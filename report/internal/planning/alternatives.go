package planning

import (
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

// chooseSuppliers keeps, of each stock's rows, the one that costs least a year.
func (p *Plan) chooseSuppliers() {
	if len(p.Suppliers) < 2 {
		return
	}
	var groups [][]*Item
	first := make(map[Key]int, len(p.Items))
	for i := range p.Items {
		it := &p.Items[i]
		if !it.needsPolicy() || it.Supplier == "" || it.Model != solver.General {
			continue
		}
		at, seen := first[it.Key()]
		switch {
		case !seen:
			first[it.Key()] = len(groups)
			groups = append(groups, []*Item{it})
		case groups[at][0].IsAlternative(it.Inputs):
			groups[at] = append(groups[at], it)
		}
	}
	for _, group := range groups {
		if len(group) > 1 {
			choose(group, &p.Period)
		}
	}
}

func choose(group []*Item, period *Period) {
	costs := make([]float64, len(group))
	for i, it := range group {
		costs[i] = it.costAlone()
	}
	least := slices.Min(costs)
	if math.IsInf(least, 1) { // the first is left to show the error, or to order what is owed
		least, costs = 0, make([]float64, len(group))
	}
	best := group[slices.Index(costs, least)]
	best.Inputs = new(*best.Inputs) // the caller's stay as they are
	for i, it := range group {
		if it != best {
			it.Choice = Choice{Instead: best, Dearer: costs[i] - least}
			best.Choice.Others = append(best.Choice.Others, it)
			best.expect(it, period)
			best.takeFactsOfStock(it)
		}
	}
}

// costAlone returns a year's cost with the safety stock, or +Inf. Sales are the same
// from any supplier, and a delivery counts in full unless other items share it.
func (it *Item) costAlone() float64 {
	alone := onTerms(it.Item, &it.From.Terms, 0)
	if len(it.From.Items) == 1 {
		alone.OrderCost += it.From.DeliveryCost
	}
	result, err := solver.Solve(alone)
	if err != nil {
		return math.Inf(1)
	}
	return result.Best().AnnualCost.Value + result.SafetyStockCost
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
