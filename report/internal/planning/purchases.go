package planning

import (
	"cmp"
	"slices"
)

// Purchase is a purchase order: all of one day's lines for one supplier.
type Purchase struct {
	Supplier *Supplier
	Day      int
	Serial   int      // among the day's purchase orders, from 1
	Lines    []*Order // nil if it lies after the period

	Value     float64 // of the goods, before any cash discount
	Amount    float64 // to pay for them
	Delivery  float64
	Lacks     float64 // how far the value is under the supplier's minimum
	IsAmended bool    // by the buyer

	used  float64 // of the value, within the year
	payBy int     // of its first line to be paid, with which the delivery is
}

// Total returns what is to be paid in all.
func (p *Purchase) Total() float64 { return Cents(p.Amount + p.Delivery) }

func (p *Purchase) add(o *Order) {
	if p.Value == 0 || o.PayBy < p.payBy {
		p.payBy = o.PayBy
	}
	p.Value += o.Times * o.Quantity * o.Price
	p.Amount += o.Amount
}

// purchaseBook gathers a supplier's lines into purchase orders as they are planned.
type purchaseBook struct {
	lines []Order    // of the item in hand
	byDay []Purchase // only for a supplier whose terms are about them
	open  map[openKey]*openPurchase
	keys  []openKey // in the order met
}

// openKey tells the purchase orders that were placed before the plan apart: by
// their number, or else by the day of their ordering or arrival.
type openKey struct {
	number string
	day    int
}

type openPurchase struct {
	Purchase
	typed bool // an amount is given, which is taken to be all that is due
}

func (l *purchaseBook) addNew(o *Order) {
	if o.Day < len(l.byDay) {
		l.byDay[o.Day].add(o)
		l.byDay[o.Day].Serial = 1
	}
}

func (l *purchaseBook) use(o *Order, share float64) {
	if o.Day < len(l.byDay) {
		l.byDay[o.Day].used += share * o.Times * o.Quantity * o.Price
	}
}

// deliveries are those of a supplier's dated purchase orders in the year.
type deliveries struct {
	count      int
	paid, used float64 // their costs, and as far as their goods are used within it
}

func (l *purchaseBook) addOpen(key openKey, o *Order, typed bool) {
	if l.byDay == nil {
		return
	}
	if l.open[key] == nil {
		l.open[key] = &openPurchase{}
		l.keys = append(l.keys, key)
	}
	l.open[key].add(o)
	l.open[key].typed = l.open[key].typed || typed
}

// close enters the deliveries among the supplier's payments, and notes the orders under its minimum.
func (l *purchaseBook) close(s *Supplier, period *Period) {
	for day := range l.byDay {
		p := &l.byDay[day]
		if p.Serial == 0 {
			continue
		}
		s.Payments.add(period.monthOf(p.payBy), s.DeliveryFor(p.Value))
		if day < period.Year {
			s.deliveries.count++
			s.deliveries.paid += s.DeliveryFor(p.Value)
			s.deliveries.used += s.DeliveryFor(p.Value) * min(p.used/max(p.Value, 1e-9), 1)
		}
		if lacks := s.Lacks(p.Value); lacks > 0 {
			s.UnderMinimum = append(s.UnderMinimum, Purchase{Supplier: s, Day: day, Value: p.Value, Lacks: lacks, IsAmended: s.isAmended(period.Day(day))})
		}
	}
	for _, key := range l.keys {
		if p := l.open[key]; !p.typed && p.payBy >= 0 {
			s.OpenPayments.add(period.monthOf(p.payBy), s.DeliveryFor(p.Value))
		}
	}
}

// purchasesOf returns the purchase orders that a supplier's lines, by day, make.
func (s *Supplier) purchasesOf(lines []*Order) (purchases []*Purchase) {
	for len(lines) > 0 {
		p := &Purchase{Supplier: s, Day: lines[0].Day}
		n := 0
		for ; n < len(lines) && lines[n].Day == p.Day; n++ {
			p.add(lines[n])
			lines[n].Purchase = p
		}
		p.Lines, lines = lines[:n:n], lines[n:]
		p.Delivery = s.DeliveryFor(p.Value)
		p.Lacks = s.Lacks(p.Value)
		s.Purchases++
		s.Value += p.Delivery
		purchases = append(purchases, p)
	}
	return purchases
}

// numberPurchases puts the purchase orders in the order of their days, and numbers each day's.
// One that the buyer has cancelled keeps its number, so that the others keep theirs.
func (p *Plan) numberPurchases() {
	all := slices.Clone(p.PurchaseOrders)
	for _, o := range p.cancelled() {
		all = append(all, &Purchase{Supplier: o.Item.From, Day: o.Day})
	}
	place := p.supplierPlaces()
	order := func(a, b *Purchase) int { return cmp.Or(a.Day-b.Day, place[a.Supplier]-place[b.Supplier]) }
	slices.SortStableFunc(all, order)
	all = slices.CompactFunc(all, func(a, b *Purchase) bool { return order(a, b) == 0 })
	for i, purchase := range all {
		purchase.Serial = 1
		if i > 0 && all[i-1].Day == purchase.Day {
			purchase.Serial = all[i-1].Serial + 1
		}
	}
	slices.SortStableFunc(p.PurchaseOrders, order)
}

func (p *Plan) supplierPlaces() map[*Supplier]int {
	places := make(map[*Supplier]int, len(p.Suppliers))
	for i, s := range p.Suppliers {
		places[s] = i
	}
	return places
}
