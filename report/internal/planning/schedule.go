package planning

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"time"

	"lotwise/report/internal/parallel"
	"lotwise/solver"
	"lotwise/solver/buying"
	"lotwise/templates"
)

// MostLines is the most order lines that a plan may list. A report with more
// would be too large to read again.
const MostLines = 2_000_000

// TooManyLines is the error for a plan past MostLines.
type TooManyLines struct {
	Lines float64 // about how many it would have
}

func (e *TooManyLines) Error() string {
	return fmt.Sprintf("planning: about %.0f order lines", e.Lines)
}

// The cheapest plan is sought thoroughly only where that takes a few seconds at
// most. These limits count items, not time, so that a plan is always the same.
const (
	mostThorough = 500  // in the whole list, for the items that are ordered alone
	mostSought   = 1000 // over all suppliers, for those that share purchase orders
	mostSharing  = 100  // of one supplier; with more, an even rhythm is nearly the best
	mostSingle   = 12   // suppliers of one item each, for which it is nearly the best too
)

// batch is some of a supplier's items, which are planned in one go.
type batch struct {
	supplier *Supplier
	items    []*Item
	quick    bool
}

// schedule gives every item that has a stock figure its dated orders and its stock.
func (p *Plan) schedule(ctx context.Context) error {
	lines := 0.0
	for i := range p.Items {
		lines += p.Items[i].likelyLines(p.Period.Days)
	}
	if lines > MostLines {
		return &TooManyLines{lines}
	}
	batches := p.batches()
	return parallel.Try(ctx, len(batches), func(i int) error { return batches[i].schedule(ctx, &p.Period) })
}

// batches returns the work, the largest first. The suppliers with the fewest items
// gain most by a search, and so are the first to get one.
func (p *Plan) batches() []batch {
	var joint, alone []batch
	dated := 0
	for _, s := range p.Suppliers {
		items := slices.DeleteFunc(slices.Clone(s.Items), func(it *Item) bool { return !it.dated() })
		dated += len(items)
		if s.Joint() {
			joint = append(joint, batch{supplier: s, items: items})
			continue
		}
		isAmended := func(it *Item) bool { return it.Amendments != nil }
		for _, it := range items {
			if isAmended(it) {
				alone = append(alone, batch{supplier: s, items: []*Item{it}})
			}
		}
		for some := range slices.Chunk(slices.DeleteFunc(items, isAmended), 32) {
			alone = append(alone, batch{supplier: s, items: some})
		}
	}
	for i := range alone {
		alone[i].quick = dated > mostThorough
	}
	slices.SortStableFunc(joint, func(a, b batch) int { return len(a.items) - len(b.items) })
	sought, single := 0, 0
	for _, b := range joint {
		if len(b.items) == 1 {
			single++
		}
	}
	for i := range joint {
		n := len(joint[i].items)
		if n == 1 && single > mostSingle {
			joint[i].quick = true
			continue
		}
		sought += n
		joint[i].quick = sought > mostSought || n > mostSharing
	}
	slices.Reverse(joint)
	all := append(joint, alone...)
	for i, b := range all {
		if b.supplier.base != nil { // a copy is compared with the plan, and so takes the same pains
			all[i].quick = b.supplier.base.quick
		}
		b.supplier.quick = all[i].quick
	}
	return all
}

func (it *Item) dated() bool { return !it.Failed() && it.OnHand.Set && it.Choice.Instead == nil }

// likelyLines returns about how many lines the item has within some days.
func (it *Item) likelyLines(days int) float64 {
	if it.Best == nil || !it.dated() {
		return 0
	}
	cycle := it.Best.Cycle * solver.DaysPerYear * max(1, 1/it.Best.Quantity) // an order is a whole unit at least
	if cycle < 1.0/linesADay {
		cycle = 1
	}
	return float64(days) / cycle
}

func (b batch) schedule(ctx context.Context, period *Period) error {
	options := buying.Options{Start: period.Start, Days: period.Reach(), Quick: b.quick}
	var spreadErr error
	options.Spread = func(n int, do func(int)) { spreadErr = cmp.Or(spreadErr, parallel.ForEach(ctx, n, do)) }
	items := make([]buying.Item, len(b.items))
	for i, it := range b.items {
		items[i] = it.withLumps(it.forBuying(period))
	}
	orders, err := b.orders(ctx, period, items, options)
	if err := cmp.Or(spreadErr, err); err != nil {
		return err
	}
	var book purchaseBook
	if b.supplier.Joint() {
		book.byDay = make([]Purchase, options.Days)
		book.open = map[openKey]*openPurchase{}
	}
	for i, it := range b.items {
		items[i].Safety, items[i].SafetyByMonth = it.safeties()
		projection, err := buying.Project(b.supplier.Terms, items[i], orders[i], options)
		if err != nil {
			return err
		}
		it.Schedule = newSchedule(it, &items[i], period, orders[i], projection, &book)
		orders[i] = nil
	}
	book.close(b.supplier, period)
	return nil
}

// forBuying returns the item with only the inputs that its model uses.
func (it *Item) forBuying(period *Period) buying.Item {
	in := it.Inputs
	if unused := in.Filled &^ templates.UsedBy(in.Model); unused != 0 {
		in = new(*in)
		for c := range unused.Columns() {
			if c.Numeric() {
				in.SetNumber(c, 0)
			}
		}
	}
	b := buying.Item{
		Item:         in.Item,
		Policy:       it.Best,
		Months:       it.Months,
		EndDate:      in.EndDate,
		Discontinued: in.Discontinued,
		WorkingLead:  in.WorkingLead,
		OnHand:       it.Free(),
		Expiry:       in.ExpiryDate,
		Lots:         it.freeLots(period),
	}
	b.BaseCycleDays = it.ForSolver().BaseCycleDays
	if it.held {
		it.holdToCurrent(&b)
	}
	b.Safety, b.SafetyByMonth = it.safeties()
	b.SafetyRunsDown = !it.SafetyStock.Set
	if it.Basis == History {
		b.Weeks, b.WeeksFrom = it.Past.Weeks(), it.Past.Until
	}
	if it.Basis == OwnForecast && (b.DemandTrend != 0 || b.DemandGrowth != 0) {
		if it.Demand > 0 {
			b.Months = it.runOn()
		}
		b.DemandTrend = 0
		b.DemandGrowth = 0
	}
	for _, o := range in.OpenOrders {
		open := buying.Open{Quantity: o.Quantity, Due: o.Due, Ordered: o.Ordered}
		if o.Due.IsZero() && o.Ordered.IsZero() { // it keeps its place, but its units have no date
			b.OnOrder += o.Quantity
			open.Quantity = 0
		}
		if it.hasLapsed(it.dueDay(&o), period) {
			open.Quantity = 0
		}
		b.Open = append(b.Open, open)
	}
	rest := max(in.OnOrder-it.listedOnOrder(period), 0)
	switch {
	case it.hasLapsed(in.DueDate, period):
	case rest > 0 && !in.DueDate.IsZero():
		b.Open = append(b.Open, buying.Open{Quantity: rest, Due: in.DueDate})
	default:
		b.OnOrder += rest
	}
	return b
}

// dueDay returns about when an open order is due, which is zero if nothing says.
func (it *Item) dueDay(o *templates.OpenOrder) time.Time {
	if o.Due.IsZero() && !o.Ordered.IsZero() {
		return o.Ordered.AddDate(0, 0, int(math.Ceil(it.LeadDays)))
	}
	return o.Due
}

// hasLapsed reports whether what was due on a day is so late that it is not counted on.
func (it *Item) hasLapsed(due time.Time, period *Period) bool {
	const patience = 30 // days
	return !due.IsZero() && float64(-period.dayOf(due)) > max(patience, it.LeadDays)
}

// Free returns the stock on hand that is not promised to anyone.
func (it *Item) Free() float64 { return it.OnHand.Value - it.Reserved }

// freeLots returns the lots on hand, with what is reserved taken from the good ones that expire first.
func (it *Item) freeLots(period *Period) []buying.Lot {
	if it.Free() <= 0 {
		return nil
	}
	lastDay := func(expiry time.Time) int { // those that have expired come last
		if expiry.IsZero() {
			return math.MaxInt - 1
		}
		if day := period.dayOf(expiry); day >= 0 {
			return day
		}
		return math.MaxInt
	}
	var lots []buying.Lot
	reserved := it.Reserved
	for _, l := range slices.SortedFunc(slices.Values(it.Lots), func(a, b templates.Lot) int { return cmp.Compare(lastDay(a.Expiry), lastDay(b.Expiry)) }) {
		units := l.Share * it.OnHand.Value
		lots = append(lots, buying.Lot{Units: max(units-reserved, 0), Expiry: l.Expiry})
		reserved = max(reserved-units, 0)
	}
	return lots
}

// listedOnOrder returns the units of the open orders that were placed before the
// plan. They are part of On order, not on top of it.
func (it *Item) listedOnOrder(period *Period) (units float64) {
	for i := range it.OpenOrders {
		if !period.isNew(&it.OpenOrders[i]) {
			units += it.OpenOrders[i].Quantity
		}
	}
	return units
}

func (p *Period) isNew(o *templates.OpenOrder) bool {
	return !o.Ordered.IsZero() && p.dayOf(o.Ordered) >= 0
}
