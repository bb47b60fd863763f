package buying

import (
	"errors"
	"math"
	"slices"
	"time"

	"lotwise/solver"
)

// Item is an item with its policy and its stock.
type Item struct {
	solver.Item
	Policy *solver.Policy // nil for an item with no demand
	Safety float64        // the stock that no day should end under

	// SafetyByMonth, if not empty, gives it for each calendar month, in the way of Months.
	SafetyByMonth []float64

	// SafetyRunsDown keeps the safety stock within what will still sell before the EndDate.
	SafetyRunsDown bool

	// Months is the demand in each calendar month, from the plan's on. After it the
	// last twelve repeat. If it is empty, Demand is spread evenly. Either way, trend
	// and growth run on from the plan's first day.
	Months       []float64
	EndDate      time.Time // the last day of demand, if there is one
	Discontinued bool      // it is not to be ordered
	OrderFrom    time.Time // nor before this day, if there is one
	WorkingLead  bool      // LeadDays is 7/5 of a number of days from Monday to Friday

	// Weeks, if not empty, weighs the days within each of the Months: a figure for each
	// week from WeeksFrom on, after which they repeat.
	Weeks     []float64
	WeeksFrom time.Time

	OnHand  float64   // less what is reserved; negative if customers are owed
	Expiry  time.Time // the last day on which that stock can be sold, if there is one
	Lots    []Lot     // in place of Expiry, if parts of it differ in that
	OnOrder float64   // with no date
	Open    []Open
}

// Lot is a part of the stock on hand. The lots that expire first sell first.
type Lot struct {
	Units  float64
	Expiry time.Time // zero if it has a whole shelf life left
}

// Open is an order that is firm. It arrives on its due date whatever the
// weekday, or on the first day if that has passed.
type Open struct {
	Quantity float64
	Due      time.Time // if zero, as the terms have it for the order date
	Ordered  time.Time // from the plan's first day on, it makes this a line of the plan
}

var errOutOfRange = errors.New("buying: a figure is negative or not a number")

func (in *Item) check() error {
	ok := inRange(in.Demand, in.Safety, math.Abs(in.OnHand), in.OnOrder, in.LeadDays, in.SpoilageRate, in.ShelfLifeDays,
		in.MinimumOrder, in.MaximumOrder, in.PackSize, in.MaximumStock, math.Abs(in.DemandTrend), math.Abs(in.DemandGrowth),
		in.BackorderShare.Value, 1-in.BackorderShare.Value)
	for _, o := range in.Open {
		ok = ok && inRange(o.Quantity)
	}
	for _, l := range in.Lots {
		ok = ok && inRange(l.Units)
	}
	if !ok || !inRange(in.Months...) || !inRange(in.Weeks...) || !inRange(in.SafetyByMonth...) {
		return errOutOfRange
	}
	if in.Policy != nil && !(in.Policy.Quantity > 0 && in.Policy.Cycle > 0 && in.Demand > 0) {
		return errors.New("buying: a policy is not one that the solver gave")
	}
	return nil
}

// item is an Item in days, with the state of its planning.
type item struct {
	*Item
	cal    *calendar
	lead   lead
	demand demand
	rules  rules
	flow   flow

	tolerance float64 // units that are put down to rounding
	life      int     // the days on which a delivery can be sold, or never
	perishes  bool    // some of its stock has a last day
	lots      []lot   // by arrival
	held      int     // how many of the first are the stock on hand

	monthsSafety float64
	safetyDays   span      // the month that it is for
	stillToSell  []float64 // after each day, back from the last, as far as that bounds the safety stock

	progress
}

func newItem(in *Item, cal *calendar) *item {
	it := &item{Item: in, cal: cal, lead: leadOf(in.LeadDays, in.WorkingLead), life: never, safetyDays: span{0, -1}}
	it.tolerance = max(noise*in.Demand/solver.DaysPerYear, 1e-9*in.Safety, 1e-12)
	it.demand = newDemand(in, cal)
	if in.SafetyRunsDown && !in.EndDate.IsZero() {
		it.stillToSell = it.demand.backFromEnd(slices.Max(append(slices.Clip(in.SafetyByMonth), in.Safety)))
	}
	it.rules = newRules(in)
	it.flow = newFlow(in)
	if in.Model == solver.General && in.ShelfLifeDays > 0 {
		it.life = max(wholeDays(in.ShelfLifeDays+noise), 1)
	}
	it.perishes = it.life < never
	it.lots = make([]lot, 0, 16)
	if len(in.Lots) == 0 {
		it.hold(Lot{max(in.OnHand, 0), in.Expiry})
	}
	for _, l := range in.Lots {
		it.hold(l)
	}
	slices.SortStableFunc(it.lots, func(a, b lot) int { return a.lastDay - b.lastDay })
	for _, o := range in.Open {
		it.expect(it.dueDay(o), o.Quantity)
	}
	return it
}

// hold enters a lot of the stock on hand.
func (it *item) hold(l Lot) {
	lastDay := it.life - 1
	if !l.Expiry.IsZero() {
		lastDay = it.cal.dayOf(l.Expiry)
		it.perishes = true
	}
	it.lots = append(it.lots, lot{units: l.Units, lastDay: max(lastDay, -1)})
	it.held++
}

// dueDay returns the day on which an open order arrives.
func (it *item) dueDay(o Open) int {
	if !o.Due.IsZero() {
		return max(it.cal.dayOf(o.Due), 0)
	}
	ordered := 0
	if !o.Ordered.IsZero() {
		ordered = it.cal.dayOf(o.Ordered)
	}
	return max(it.cal.arrival(ordered, it.lead), 0)
}

// expect enters a delivery among the lots, after any others of its day.
func (it *item) expect(day int, units float64) {
	at := len(it.lots)
	for at > it.held && it.lots[at-1].arrives > day {
		at--
	}
	it.lots = slices.Insert(it.lots, at, lot{arrives: day, lastDay: day + it.life - 1, units: units})
}

// dateOnOrder gives days to what is on order with none. It comes in lots of the
// policy's quantity, each when first needed, and a lead time away at the latest.
func (it *item) dateOnOrder() (dated []Arrival) {
	left := it.OnOrder
	if left == 0 {
		return nil
	}
	size := left
	if it.Policy != nil {
		size = it.regular()
	}
	s := it.opening()
	for latest := it.cal.after(0, it.lead); left > 0; {
		tried := s
		it.pass(&tried)
		units := left
		if s.day < latest {
			if !it.low(&tried) {
				s = tried
				continue
			}
			lots := max(math.Ceil((it.floor(s.day)-tried.stock)/size-noise), 1)
			units = min(left, lots*size)
		}
		left -= units
		it.expect(s.day, units)
		s.event = s.day
		dated = append(dated, Arrival{Day: s.day, Quantity: units, lot: min(size, units), Open: -1})
		it.pass(&s)
	}
	return dated
}
