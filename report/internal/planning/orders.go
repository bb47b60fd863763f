package planning

import (
	"math"
	"slices"

	"lotwise/solver"
	"lotwise/solver/buying"
	"lotwise/templates"
)

// Schedule is one item's part of the dated plan. All of it is read off one
// projection of the item's stock.
type Schedule struct {
	Orders []Order // those within the period
	Spending
	Stock
	Year
	Exceptions []Exception // the gravest first

	Course      Course
	PastHorizon bool   // orders go on after the item's horizon
	Trace       *Trace // only for the items that are charted
}

// Trace is an item's stock and all its orders.
type Trace struct {
	*buying.Projection
	Orders []buying.Order
}

// Order is one line of the dated plan.
type Order struct {
	buying.Order
	Item          *Item
	PayBy         int
	Discount      float64 // for paying early
	Amount        float64
	Purchase      *Purchase
	OnHand, Cover float64 // as projected for the start of its day
	LastsUntil    int     // or None
	Why           Reason
	Firm          bool       // the planner's own, from the open orders
	Amendment     *Amendment // if the buyer has changed it
}

// linesADay is how many of an item's orders in one day are listed one by one.
// More are one line.
const linesADay = 6

func newSchedule(it *Item, in *buying.Item, period *Period, orders []buying.Order, p *buying.Projection, book *purchaseBook) *Schedule {
	s := &Schedule{}
	book.lines = book.lines[:0]
	for _, planned := range orders {
		o := Order{Order: planned, Item: it, PayBy: planned.Arrives + int(p.PayAfterDays), Discount: p.CashDiscount}
		lines := 1
		if o.Times <= linesADay {
			lines = int(o.Times)
			o.Times = 1
		}
		o.Amount = Cents(o.Times * o.Quantity * o.Price * (1 - o.Discount))
		for range lines {
			book.lines = append(book.lines, o)
		}
	}
	it.linkAmendments(book.lines, period)
	s.addOpenOrders(it, period, p, book)
	slices.SortStableFunc(book.lines, func(a, b Order) int { return a.Arrives - b.Arrives })
	s.explain(it, book.lines, p, period)
	for _, o := range book.lines {
		s.place(o, period, p, book)
	}
	slices.SortStableFunc(s.Orders, func(a, b Order) int { return a.Day - b.Day })
	s.Stock = stockOf(it, period, orders, p)
	s.Exceptions = exceptionsOf(it, period, orders, p, &s.Stock)
	s.Excess = flaggedExcess(s.Excess, s.Exceptions)
	s.closeYear(it, in, book.lines, p, period, book)
	s.PastHorizon = it.Best != nil && it.Best.Orders > 0 && it.HorizonYears*solver.DaysPerYear < float64(period.Reach())-1
	if it.base == nil {
		s.Course = courseOf(p)
	}
	if it.charted {
		s.Trace = &Trace{p, orders}
	}
	return s
}

// place enters a new order in the schedule.
func (s *Schedule) place(o Order, period *Period, p *buying.Projection, book *purchaseBook) {
	book.addNew(&o)
	s.Payments.add(period.monthOf(o.PayBy), o.Amount)
	if o.Day < period.Days {
		o.OnHand = p.Stock(o.Day)
		o.Cover = p.Cover(o.Day)
		o.LastsUntil = o.Item.lastsUntil(&o, p, period)
		s.Orders = append(s.Orders, o)
		s.Lines++
		s.Value += o.Amount
	}
}

// addOpenOrders enters what was ordered outside the plan, to be paid by the
// supplier's terms unless its line says otherwise.
func (s *Schedule) addOpenOrders(it *Item, period *Period, p *buying.Projection, book *purchaseBook) {
	for _, a := range p.Arrivals {
		if a.Quantity == 0 {
			continue
		}
		line := it.openLine(a)
		o := Order{Item: it, PayBy: a.Day + int(p.PayAfterDays), Discount: p.CashDiscount, Firm: true}
		o.Order = buying.Order{Arrives: a.Day, Quantity: a.Quantity, Times: 1, Price: a.Price}
		o.Amount = Cents(a.Quantity * a.Price * (1 - o.Discount))
		if line.Amount > 0 {
			o.Amount = line.Amount
			o.Price = line.Amount / a.Quantity
			o.Discount = 0
		}
		if !line.PayBy.IsZero() {
			o.PayBy = period.dayOf(line.PayBy)
		}
		switch {
		case period.isNew(line):
			o.Day = period.dayOf(line.Ordered)
			book.lines = append(book.lines, o)
		case o.PayBy >= 0: // an earlier one is paid
			s.OpenPayments.add(period.monthOf(o.PayBy), o.Amount)
			if a.Open >= 0 {
				book.addOpen(keyOf(line, a.Day, period), &o, line.Amount > 0)
			}
		}
	}
}

func keyOf(line *templates.OpenOrder, arrives int, period *Period) openKey {
	switch {
	case line.Number != "":
		return openKey{number: line.Number}
	case !line.Ordered.IsZero():
		return openKey{day: period.dayOf(line.Ordered)}
	}
	return openKey{day: arrives}
}

// openLine returns the line of the open orders that an arrival is, or else an empty one.
func (it *Item) openLine(a buying.Arrival) *templates.OpenOrder {
	if a.Open >= 0 && a.Open < len(it.OpenOrders) {
		return &it.OpenOrders[a.Open]
	}
	return &templates.OpenOrder{}
}

// payOpenOrders enters the payments for the open orders of the items that have no
// schedule. The goods come whatever is wrong with the row.
func (p *Plan) payOpenOrders() {
	for _, supplier := range p.Suppliers {
		for _, it := range supplier.Items {
			if it.Schedule != nil || len(it.OpenOrders) == 0 && it.Choice.Instead == nil {
				continue
			}
			item := it.forBuying(&p.Period)
			if it.Choice.Instead != nil { // only its lines are its own
				item.OnOrder, item.Open = 0, item.Open[:len(it.OpenOrders)]
			}
			projection, err := buying.Project(supplier.Terms, item, nil, buying.Options{Start: p.Period.Start})
			if err != nil { // the row's own error says why
				it.soonest = math.MaxInt
				continue
			}
			it.soonest = projection.Soonest
			var s Schedule
			var book purchaseBook
			s.addOpenOrders(it, &p.Period, projection, &book)
			supplier.OpenPayments.addAll(&s.OpenPayments)
			for _, o := range book.lines {
				supplier.OpenPayments.add(p.Period.monthOf(o.PayBy), o.Amount)
			}
		}
	}
}
