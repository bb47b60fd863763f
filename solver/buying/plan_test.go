package buying

import (
	"math"
	"slices"
	"testing"
	"time"

	"lotwise/solver"
)

// mixed returns an item and terms with some of everything, or false if the item has no policy.
func (d dice) mixed() (Item, Terms, bool) {
	it := d.seasonal()
	if d.oneIn(2) {
		it.Months = nil
	}
	daily := it.Demand / 365
	it.LeadDays = float64(d.IntN(25))
	it.OnHand = math.Round(daily * (it.LeadDays + 40*d.Float64()))
	if d.oneIn(2) {
		it.Safety = math.Round(daily * d.wide(1, 10))
	}
	if d.oneIn(3) {
		it.SpoilageRate = d.wide(0.1, 4)
	}
	if d.oneIn(3) {
		it.PackSize = math.Ceil(daily * d.wide(0.2, 6))
	}
	if d.oneIn(4) {
		it.MinimumOrder = daily * d.wide(3, 40)
	}
	if d.oneIn(5) {
		it.MaximumOrder = daily * d.wide(8, 60)
	}
	if d.oneIn(5) {
		it.MaximumStock = daily * d.wide(30, 90)
	}
	if d.oneIn(4) {
		it.PriceBreaks = []solver.PriceBreak{{Quantity: math.Ceil(daily * d.wide(15, 90)), Price: 0.98 * it.UnitCost}}
	}
	if d.oneIn(3) {
		it.CreditDays, it.InterestCharged, it.InterestEarned = 30, 0.1, solver.Some(0.02)
	}
	if d.oneIn(6) {
		it.BackorderCost = it.HoldingCost * d.wide(1, 10)
	}
	if d.oneIn(5) {
		it.EndDate = date(100 + d.IntN(300))
	}
	var terms Terms
	if d.oneIn(2) {
		terms.OrderDays = Weekdays(1 + d.IntN(127))
		terms.DeliveryDays = mondayToFriday
	}
	if d.oneIn(4) {
		from := 30 + d.IntN(200)
		terms.Closed = []Closure{{date(from), date(from + d.IntN(20))}}
	}
	return it, terms, solved(&it)
}

// rolled returns an item as it stands on a later day of January to March, if all has gone as planned.
func rolled(t *testing.T, terms Terms, it Item, orders []Order, day int) Item {
	later := it
	later.OnHand = project(t, terms, it, orders, day+1).Stock(day)
	if it.Months != nil {
		month := int(date(day).Month()) - 1
		later.Months = slices.Concat(it.Months[month:], it.Months[:month])
	}
	later.Open = slices.DeleteFunc(slices.Clone(it.Open), func(o Open) bool { return o.Due.Before(date(day)) })
	for _, o := range orders {
		if o.Day < day && o.Arrives >= day {
			later.Open = append(later.Open, Open{Quantity: o.Quantity * o.Times, Due: date(o.Arrives)})
		}
	}
	return later
}

func sameOrders(earlier, later []Order, day int) bool {
	earlier = slices.DeleteFunc(slices.Clone(earlier), func(o Order) bool { return o.Day < day })
	return slices.EqualFunc(earlier, later, func(a, b Order) bool {
		return a.Day == b.Day+day && a.Arrives == b.Arrives+day && a.Quantity == b.Quantity
	})
}

func TestALaterPlanAgreesWithAnEarlierOne(t *testing.T) {
	d := newDice(4)
	for trial := range 400 {
		it, terms, ok := d.mixed()
		if !ok {
			continue
		}
		quick, day := d.oneIn(2), 1+d.IntN(80)
		first := plan(t, terms, Options{Start: monday, Days: 365, Quick: quick}, it)[0]
		if len(project(t, terms, it, first, 365).Events) > 1 {
			continue // stock that is short is ordered at once, and then again a day later
		}
		second := plan(t, terms, Options{Start: date(day), Days: 365 - day, Quick: quick}, rolled(t, terms, it, first, day))[0]
		if !sameOrders(first, second, day) {
			t.Fatalf("trial %d, from day %d:\n%v\n%v\n%+v\n%+v", trial, day, first, second, it, terms)
		}
	}
}

func TestMoreDaysNeverChangeAnOrder(t *testing.T) {
	d := newDice(5)
	for trial := range 200 {
		it, terms, ok := d.mixed()
		if !ok {
			continue
		}
		days := 1 + d.IntN(400)
		short := plan(t, terms, Options{Start: monday, Days: days, Quick: true}, it)[0]
		long := plan(t, terms, Options{Start: monday, Days: 1500, Quick: true}, it)[0]
		long = slices.DeleteFunc(long, func(o Order) bool { return o.Day >= days })
		if !slices.Equal(short, long) {
			t.Fatalf("trial %d:\n%v\n%v", trial, short, long)
		}
	}
}

func TestStockIsBuiltUpWhereTheLargestOrderCannotKeepUp(t *testing.T) {
	it := Item{Item: solver.Item{Demand: 3650, OrderCost: 5, HoldingCost: 10, MaximumOrder: 100}, OnHand: 50}
	solved(&it)
	terms := Terms{OrderDays: weekdays(time.Monday), Closed: []Closure{{date(140), date(167)}}}
	orders := plan(t, terms, Options{Start: monday, Days: 365}, it)[0]
	if events := project(t, terms, it, orders, 365).Events; len(events) > 0 {
		t.Errorf("%+v\n%+v", events, orders)
	}
	if i := slices.IndexFunc(orders, func(o Order) bool { return o.Quantity > 100 || o.Times > 1 }); i >= 0 {
		t.Errorf("%+v", orders[i])
	}
}

func TestFiguresOutOfRangeAreErrors(t *testing.T) {
	for name, it := range map[string]Item{
		"stock":  {OnHand: math.NaN()},
		"month":  {Months: []float64{-1}},
		"open":   {Open: []Open{{Quantity: math.Inf(1)}}},
		"policy": {Policy: &solver.Policy{}},
	} {
		if _, err := Plan(t.Context(), Terms{}, []Item{it}, Options{Days: 10}); err == nil {
			t.Errorf("%s was planned", name)
		}
	}
	if orders := plan(t, Terms{}, Options{Days: 10}, Item{}); len(orders[0]) > 0 {
		t.Errorf("an empty item orders %v", orders)
	}
}

func TestALaterPlanOfASupplierAgreesWithAnEarlierOne(t *testing.T) {
	d := newDice(7)
	compared := 0
	for trial := range 40 {
		var items []Item
		var terms Terms
		yearly := 0.0
		for range 2 + d.IntN(5) {
			if it, own, ok := d.mixed(); ok {
				it.LeadDays = 7
				items, terms = append(items, it), own
				yearly += it.Demand * it.UnitCost
			}
		}
		terms.DeliveryCost = d.wide(20, 300)
		if d.oneIn(2) {
			terms.MinimumValue = yearly / d.wide(10, 40)
		}
		if d.oneIn(3) {
			terms.FreeFrom = yearly / d.wide(8, 25)
		}
		quick, day := trial%4 > 0, 1+d.IntN(60)
		first := plan(t, terms, Options{Start: monday, Days: 200, Quick: quick}, items...)
		var later []Item
		for i, it := range items {
			later = append(later, rolled(t, terms, it, first[i], day))
		}
		second := plan(t, terms, Options{Start: date(day), Days: 250 - day, Quick: quick}, later...)
		for i := range items {
			compared += len(first[i])
			second[i] = slices.DeleteFunc(second[i], func(o Order) bool { return o.Day+day >= 200 })
			if !sameOrders(first[i], second[i], day) {
				t.Fatalf("trial %d, item %d, from day %d:\n%v\n%v\n%+v", trial, i, day, first[i], second[i], terms)
			}
		}
	}
	if compared < 500 {
		t.Errorf("only %d orders were compared", compared)
	}
}
