package planning

import (
	"cmp"
	"math"
	"slices"

	"lotwise/solver"
	"lotwise/solver/buying"
)

// Trouble is a kind of exception.
type Trouble int

// The kinds of trouble, the gravest first. Each says what an exception's days and units are.
const (
	RunsOut     Trouble = iota // demand finds no stock From To, and up to Units are owed, while Lost do not wait
	Expires                    // Units are left at the end of From, their last day
	UnderSafety                // days end under the safety stock From To, by up to Units
	Overflows                  // days start over Maximum stock From To, by up to Units
	Lapsed                     // an open order of Units was due From, too long ago to be counted on
	ComesLate                  // an open order of Units is due To, but is needed From
	Overdue                    // an open order of Units was due From, before the plan
	Undated                    // but for Units on order with no date, the shelf is empty From
	Oversized                  // the order of Units placed From buys over a year's demand
	ComesEarly                 // an open order of Units is due From, but not needed until To, or None
	LeftOver                   // Units are left From, when demand ends
	Excess                     // Units in hand are far more than is needed
	Dead                       // Units in hand have no demand at all
)

// Exception is something about an item's stock that the planner should act on.
type Exception struct {
	Trouble  Trouble
	From, To int
	Units    float64
	Lost     float64
	Number   string // of an open order
}

func exceptionsOf(it *Item, period *Period, orders []buying.Order, p *buying.Projection, stock *Stock) (all []Exception) {
	for _, e := range p.Events {
		if trouble, matters := troubleOf(it, e, p.Events); matters {
			all = append(all, Exception{Trouble: trouble, From: e.From, To: e.To, Units: e.Units, Lost: e.Lost})
		}
	}
	if !it.Stopped {
		all = append(all, lapsedOrders(it, period)...)
		all = append(all, openOrderExceptions(it, period, orders, p, stock)...)
	}
	for _, o := range orders {
		if o.Day < period.Days && it.isOversized(o, p) {
			all = append(all, Exception{Trouble: Oversized, From: o.Day, To: o.Day, Units: o.Quantity * o.Times})
		}
	}
	all = append(all, earlyOrders(it, period, p)...)
	named := slices.ContainsFunc(all, func(e Exception) bool { return e.Trouble == Expires || e.Trouble == LeftOver })
	switch {
	case named || stock.Excess == 0:
	case it.Demand == 0 || it.Stopped && !it.Discontinued:
		all = append(all, Exception{Trouble: Dead, Units: stock.Excess})
	case it.Best == nil || stock.Cover > it.LeadDays+it.Best.Cycle*solver.DaysPerYear+excessDays && stock.Excess > it.Best.Quantity/2:
		all = append(all, Exception{Trouble: Excess, Units: stock.Excess})
	}
	slices.SortStableFunc(all, func(a, b Exception) int { return cmp.Compare(a.Trouble, b.Trouble) })
	return all
}

// excessDays is how much longer than a lead time and a cycle the stock must last
// before its excess is worth a flag.
const excessDays = 90

// troubleOf returns what an event means for an item, and whether it matters.
func troubleOf(it *Item, e buying.Event, all []buying.Event) (Trouble, bool) {
	switch e.Kind {
	case buying.Out:
		return RunsOut, !it.Discontinued || it.Free() < 0 && e.From == 0
	case buying.Low:
		alsoOut := slices.ContainsFunc(all, func(out buying.Event) bool { return out.Kind == buying.Out && out.From <= e.From && out.To >= e.To })
		return UnderSafety, !it.Discontinued && !alsoOut
	case buying.Over:
		return Overflows, true
	case buying.Expires:
		return Expires, true
	}
	return LeftOver, e.Units >= max(it.PackSize, 1) // the rest of a pack is left of any plan
}

// isOversized is the last guard on an order, whatever led to it: it buys over a year's demand,
// beyond what is owed and the least that can be bought.
func (it *Item) isOversized(o buying.Order, p *buying.Projection) bool {
	if it.Best == nil {
		return false
	}
	yearly := max(it.Demand, it.Best.Quantity/it.Best.Cycle) // more may sell for being on display, or spoil
	owed := max(-p.Stock(o.Arrives), 0)
	return o.Quantity*o.Times > yearly+owed+max(it.MinimumOrder, it.PackSize, 1)
}

// lapsedOrders returns the open orders that are not counted on.
func lapsedOrders(it *Item, period *Period) (lapsed []Exception) {
	for i := range it.OpenOrders {
		o := &it.OpenOrders[i]
		if due := it.dueDay(o); it.hasLapsed(due, period) {
			lapsed = append(lapsed, Exception{Trouble: Lapsed, From: period.dayOf(due), Units: o.Quantity, Number: o.Number})
		}
	}
	if rest := it.OnOrder - it.listedOnOrder(period); rest > 0 && it.hasLapsed(it.DueDate, period) {
		lapsed = append(lapsed, Exception{Trouble: Lapsed, From: period.dayOf(it.DueDate), Units: rest})
	}
	return lapsed
}

// openOrderExceptions names the open orders that are overdue, the first that
// comes too late, and stock that rests on an order with no date.
func openOrderExceptions(it *Item, period *Period, orders []buying.Order, p *buying.Projection, stock *Stock) (all []Exception) {
	needed := math.MaxInt // the first day that the open orders do not see to
	if len(orders) > 0 {
		needed = orders[0].Arrives
	}
	if len(p.Events) > 0 && p.Events[0].Kind == buying.Low {
		needed = min(needed, p.Events[0].From)
	}
	late := Exception{Trouble: ComesLate, From: needed, To: math.MaxInt}
	undated, firstDated, lastUndated := 0.0, math.MaxInt, 0
	for _, a := range p.Arrivals {
		if a.Open < 0 {
			undated += a.Quantity
			lastUndated = a.Day
			continue
		}
		if a.Quantity == 0 {
			continue
		}
		firstDated = min(firstDated, a.Day)
		line := it.openLine(a)
		due := it.DueDate
		if a.Open < len(it.OpenOrders) {
			due = line.Due
		}
		switch {
		case !due.IsZero() && period.dayOf(due) < 0:
			all = append(all, Exception{Trouble: Overdue, From: period.dayOf(due), Units: a.Quantity, Number: line.Number})
		case a.Day > needed && a.Day < late.To && !period.isNew(line):
			late.To, late.Units, late.Number = a.Day, a.Quantity, line.Number
		}
	}
	if late.Units > 0 {
		all = append(all, late)
	}
	// Cover is whole where the stock ends with a day, so the next is the first without.
	empty := int(min(stock.Cover+1e-6, math.MaxInt32))
	if undated > 0 && empty < firstDated && (empty <= lastUndated || float64(empty) < it.LeadDays) && it.Demand > 0 {
		all = append(all, Exception{Trouble: Undated, From: empty, Units: undated})
	}
	return all
}

// earlyOrders returns the open orders that could wait a month and a cycle longer, or for good.
func earlyOrders(it *Item, period *Period, p *buying.Projection) (early []Exception) {
	spare := 30
	if it.Best != nil {
		spare += int(min(it.Best.Cycle*solver.DaysPerYear, 60))
	}
	usual, byMonth := it.safeties()
	safety := func(day int) float64 {
		if month := period.monthOf(day); month < len(byMonth) {
			return byMonth[month]
		}
		return usual
	}
	without := 0.0 // the units that are put back
	for _, a := range slices.Backward(p.Arrivals) {
		if a.Open < 0 || a.Quantity == 0 || a.Day == 0 || a.Day+spare >= len(p.End) || period.isNew(it.openLine(a)) {
			continue
		}
		needed := a.Day
		for needed < len(p.End) && p.End[needed]-a.Quantity-without >= safety(needed)-1e-6 {
			needed++
		}
		if needed < a.Day+spare {
			return early // those before it are needed sooner still
		}
		if needed == len(p.End) {
			needed = None
		}
		without += a.Quantity
		early = slices.Insert(early, 0, Exception{Trouble: ComesEarly, From: a.Day, To: needed, Units: a.Quantity, Number: it.openLine(a).Number})
	}
	return early
}

// Foremost returns the first of each kind of the item's exceptions. Where it runs
// out or an open order comes late, being under its safety stock is no news.
func (it *Item) Foremost() (first []*Exception) {
	all := it.Schedule.Exceptions
	explained := slices.ContainsFunc(all, func(e Exception) bool { return e.Trouble == RunsOut || e.Trouble == ComesLate })
	for i := range all {
		repeats := i > 0 && all[i].Trouble == all[i-1].Trouble
		if !repeats && (all[i].Trouble != UnderSafety || !explained) {
			first = append(first, &all[i])
		}
	}
	return first
}

// Stake returns the money that all of an item's exceptions of one kind put at stake in the next twelve
// months: the sales that wait or are lost, the waste, or the excess. It is never the value of an order.
func (it *Item) Stake(trouble Trouble, period *Period) (stake float64) {
	cost, daily := it.unitValue(), it.Demand/solver.DaysPerYear
	for _, e := range it.Schedule.Exceptions {
		if e.Trouble != trouble || e.From >= period.Year {
			continue
		}
		switch trouble {
		case RunsOut:
			stake += (e.Units + e.Lost) * cmp.Or(it.Price, cost)
		case ComesLate:
			stake += min(daily*float64(e.To-e.From), e.Units) * cost
		case Overdue, Undated: // the shortfall until a new order could come, if it does not
			stake += min(max(daily*float64(it.Schedule.Soonest)-it.Free(), 0), e.Units) * cmp.Or(it.Price, cost)
		case Oversized:
			stake += max(e.Units-it.Demand, 0) * cost
		case ComesEarly:
			if e.To != None { // only keeping it meanwhile
				e.Units *= usualRate * float64(e.To-e.From) / solver.DaysPerYear
			}
			stake += e.Units * cost
		case Lapsed:
		default:
			stake += e.Units * cost
		}
	}
	return stake
}
