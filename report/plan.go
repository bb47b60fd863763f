package report

import (
	"cmp"
	"math"
	"slices"
	"strings"
	"time"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/orderplan"
	"lotwise/solver"
)

const paymentMonths = 12

// plan is the dated orders and payments of all items.
type plan struct {
	start      time.Time
	days       int                // how long orders are listed for
	monthEnds  [paymentMonths]int // the day after each calendar month of payments
	orders     []*order           // by supplier, day and item
	suppliers  []*supplierPlan    // by name
	payments   [paymentMonths]float64
	total      float64 // of the orders listed
	unstocked  int     // items with a policy but no On hand figure
	unpriced   int     // items with orders but no Unit cost
	scheduled  int
	stockValue float64 // of what is on hand
}

// schedule is one item's part of the plan.
type schedule struct {
	orders   []order
	payments [paymentMonths]float64
	runsOut  int // the day, or -1
}

type order struct {
	orderplan.Order
	item          *item
	payBy         int
	price, amount float64
}

type supplierPlan struct {
	name     string
	orders   int
	total    float64
	payments [paymentMonths]float64
}

func newPlan(start time.Time, months int) plan {
	year, month, day := start.Date()
	p := plan{start: time.Date(year, month, day, 0, 0, 0, 0, time.UTC)}
	daysTo := func(t time.Time) int { return int(t.Sub(p.start).Hours() / 24) }
	// A month from 31 January ends with February.
	p.days = min(daysTo(p.start.AddDate(0, months, 0)), daysTo(p.month(months+1)))
	for i := range p.monthEnds {
		p.monthEnds[i] = daysTo(p.month(i + 1))
	}
	return p
}

// month returns the first day of the plan's nth calendar month.
func (p *plan) month(n int) time.Time { return p.start.AddDate(0, n, 1-p.start.Day()) }

func (p *plan) day(n int) time.Time { return p.start.Add(time.Duration(n) * 24 * time.Hour) }

func (p *plan) period() string {
	return p.start.Format(dayLayout) + " to " + p.day(p.days-1).Format(dayLayout)
}

func cents(v float64) float64 { return math.Round(100*v) / 100 }

func (p *plan) schedule(it *item) *schedule {
	if !it.OnHand.Set {
		return nil
	}
	stock := orderplan.Item{
		Stock: solver.NewStock(it.Item, it.best), Quantity: it.best.Quantity,
		Position: it.OnHand.Value + it.OnOrder, SafetyStock: it.result.SafetyStock, LeadDays: it.LeadDays,
	}
	s := &schedule{runsOut: -1}
	if day, ok := stock.RunsOut(); ok {
		s.runsOut = day
		it.notes = append(it.notes, "Stock runs out before the first delivery can arrive; Orders has the date.")
	}
	if lasts := stock.Stock.Empty(it.OnHand.Value); it.Model == solver.General && it.ShelfLifeDays > 0 && lasts*solver.DaysPerYear > it.ShelfLifeDays+1 {
		it.notes = append(it.notes, "The stock on hand lasts "+figure.Span(min(lasts, 100))+", past its Shelf life. The plan counts all of it as good.")
	}
	if it.best.Orders > 0 && it.HorizonYears*solver.DaysPerYear < float64(max(p.days, p.monthEnds[paymentMonths-1]))-1 {
		it.notes = append(it.notes, "Orders and Payments go on in the same way past the Horizon.")
	}
	month := 0
	for planned := range stock.Orders(max(p.days, p.monthEnds[paymentMonths-1])) {
		o := order{Order: planned, item: it, payBy: planned.Arrives + int(it.best.PayAfterDays), price: it.UnitCost}
		if it.Model == solver.General {
			o.price = it.PriceFor(o.Quantity)
		}
		// A few orders in a day are listed one by one, and more as one line.
		const mostLines = 6
		lines := 1
		if o.Times <= mostLines {
			lines, o.Times = int(o.Times), 1
		}
		o.amount = cents(o.Times * o.Quantity * o.price * (1 - it.best.CashDiscount))
		for month < paymentMonths && o.payBy >= p.monthEnds[month] {
			month++
		}
		if month < paymentMonths {
			s.payments[month] += float64(lines) * o.amount
		}
		for ; lines > 0 && o.Day < p.days; lines-- {
			s.orders = append(s.orders, o)
		}
	}
	return s
}

// gather adds up the items' schedules.
func (p *plan) gather(items []item) {
	bySupplier := map[string][]*item{}
	for i := range items {
		it := &items[i]
		if it.status != Error {
			p.stockValue += max(it.OnHand.Value, 0) * it.UnitCost
		}
		if it.schedule != nil {
			key := strings.ToLower(it.Supplier)
			bySupplier[key] = append(bySupplier[key], it)
			p.scheduled++
		} else if it.best != nil {
			p.unstocked++
		}
	}
	keys := make([]string, 0, len(bySupplier))
	for key := range bySupplier {
		keys = append(keys, key)
	}
	slices.Sort(keys)
	for _, key := range keys {
		p.addSupplier(bySupplier[key])
	}
}

func (p *plan) addSupplier(items []*item) {
	s := &supplierPlan{name: items[0].Supplier}
	first := len(p.orders)
	for _, it := range items {
		for i := range it.schedule.orders {
			p.orders = append(p.orders, &it.schedule.orders[i])
			s.total += it.schedule.orders[i].amount
		}
		for month, amount := range it.schedule.payments {
			s.payments[month] += amount
			p.payments[month] += amount
		}
		if it.best.UnitPrice == 0 {
			p.unpriced++
		}
	}
	slices.SortStableFunc(p.orders[first:], func(a, b *order) int { return cmp.Compare(a.Day, b.Day) })
	s.orders = len(p.orders) - first
	p.suppliers, p.total = append(p.suppliers, s), p.total+s.total
}

// leftOut says which items the plan has no orders or no amounts for.
func (p *plan) leftOut() (lines []string) {
	if p.unstocked > 0 {
		lines = append(lines, "No dated orders for "+figure.Count(p.unstocked, "item")+" without an On hand figure.")
	}
	if p.unpriced > 0 {
		lines = append(lines, "No amounts for "+figure.Count(p.unpriced, "item")+" without a Unit cost.")
	}
	return lines
}
