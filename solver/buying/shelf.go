package buying

import (
	"math"

	"lotwise/solver"
)

// lot is goods that arrive together.
type lot struct {
	arrives, lastDay int
	units            float64
}

// shelf is an item's stock at the dawn of a day, before anything expires or
// arrives. A copy of it can be run ahead at no cost to the original.
//
// All lots spoil alike and the oldest sells first, so what is left of each
// follows from the total. That is worked out only on the days that need it.
type shelf struct {
	day   int
	stock float64 // negative while customers are owed
	empty float64 // for how many days it has been empty

	arrived int // how many of the item's lots have come
	oldest  int // the lots before this one are gone
	event   int // nothing arrives, expires or ends before this day

	shown, raised float64 // yesterday's stock on display and its power, which saves working that out again
}

// opening returns the shelf on the first day.
func (it *item) opening() shelf { return shelf{stock: it.OnHand, arrived: it.held} }

// pass takes a shelf through its day.
func (it *item) pass(s *shelf) {
	if s.day >= s.event {
		it.open(s)
	}
	it.sell(s)
}

// runTo takes a shelf to the dawn of a day.
func (it *item) runTo(s *shelf, day int) {
	for s.day < day {
		it.pass(s)
	}
}

// open starts a day: it throws out what has expired, and takes in what arrives.
func (it *item) open(s *shelf) (expired, arrived float64) {
	s.event = never
	if it.perishes {
		expired = it.expire(s)
	}
	if s.day == it.demand.last+1 {
		it.closeBooks(s)
	}
	for ; s.arrived < len(it.lots) && it.lots[s.arrived].arrives <= s.day; s.arrived++ {
		arrived += it.lots[s.arrived].units
		s.event = min(s.event, it.lots[s.arrived].lastDay+1)
	}
	s.stock += arrived
	if s.arrived < len(it.lots) {
		s.event = min(s.event, it.lots[s.arrived].arrives)
	}
	if s.day <= it.demand.last {
		s.event = min(s.event, it.demand.last+1)
	}
	return expired, arrived
}

// expire throws out what is left of the lots whose last day was yesterday.
func (it *item) expire(s *shelf) (expired float64) {
	older := s.stock // what is not in the lots looked at so far
	for i := s.arrived - 1; i >= s.oldest; i-- {
		l := &it.lots[i]
		if older <= 0 {
			s.oldest = i + 1
			break
		}
		if l.lastDay < s.day-1 {
			continue
		}
		left := min(older, l.units*it.flow.keptFor(s.day-l.arrives))
		older -= left
		if l.lastDay < s.day {
			expired += left
		} else {
			s.event = min(s.event, l.lastDay+1)
		}
	}
	s.stock -= expired
	return expired
}

// closeBooks drops the demand that was missed before the item ended, as nobody
// waits for goods after their season. What was owed from the start stays owed.
func (it *item) closeBooks(s *shelf) {
	owed := -it.OnHand
	for _, l := range it.lots[it.held:s.arrived] {
		owed -= l.units
	}
	s.stock = max(s.stock, -max(owed, 0))
	s.empty = 0
}

// sell takes a shelf from the start of a day to the dawn of the next.
func (it *item) sell(s *shelf) {
	demand := it.demand.on(s.day)
	safety := it.safety(s.day)
	s.day++
	f := &it.flow
	left := s.stock*f.kept - demand*f.taken
	if left >= 0 && !f.displays {
		s.stock = left
		s.empty = 0
		return
	}
	rest := 1.0 // of the day
	if f.displays && s.stock > safety && s.day <= it.demand.last+1 {
		var shown float64
		shown, rest = f.display(s, s.stock-safety, demand)
		s.stock = shown + safety*(1-(1-rest)*(1-f.kept))
	}
	if s.stock > 0 {
		s.stock, rest = drain(s.stock, demand, f.spoilage, rest)
		s.empty = 0
	}
	s.stock -= f.waits * demand * rest
	s.empty += rest
}

// safety returns the safety stock of a day.
func (it *item) safety(day int) float64 {
	left := it.demand.last - day
	switch {
	case left < 0:
		return 0
	case left < len(it.stillToSell):
		return min(it.usualSafety(day), it.stillToSell[left])
	}
	return it.usualSafety(day)
}

func (it *item) usualSafety(day int) float64 {
	if len(it.SafetyByMonth) == 0 {
		return it.Safety
	}
	if day < it.safetyDays.from || day > it.safetyDays.to {
		month, days := it.cal.month(max(day, 0))
		it.monthsSafety, it.safetyDays = repeating(it.SafetyByMonth, month), days
	}
	return it.monthsSafety
}

// floor returns the stock that a day should end with at least: the safety stock,
// less the backorders that the policy plans. It plans none for the last day.
func (it *item) floor(day int) float64 {
	if day >= it.demand.last {
		return it.safety(day)
	}
	return it.safety(day) - it.flow.backlog
}

// low reports whether the day before a shelf's ended under its floor, or with
// the shelf empty for longer than the policy plans.
func (it *item) low(s *shelf) bool {
	if s.stock < it.floor(s.day-1)-it.tolerance {
		return true
	}
	return it.flow.waits == 0 && s.empty > it.flow.gap+noise && it.demand.on(s.day-1) > 0
}

// flow is how stock falls within a day. Rates are for a day.
type flow struct {
	spoilage    float64
	kept, taken float64 // a day takes the stock s, with the demand d, to s × kept − d × taken

	// Stock on display, which is all but the safety stock, may sell more.
	displays   bool
	decay      float64 // spoilage plus the shelf effect
	power      float64 // 1 − the shelf elasticity
	perDemand  float64 // 1 / (reference stock)^elasticity
	shownKept  float64 // like kept and taken, for (stock on display)^power
	shownTaken float64

	waits   float64 // the share of demand that waits at an empty shelf
	gap     float64 // the days for which the policy plans it to be empty
	backlog float64 // and the units that are then owed
}

func newFlow(in *Item) flow {
	const year = solver.DaysPerYear
	f := flow{spoilage: in.SpoilageRate / year, power: 1 - in.ShelfElasticity, perDemand: 1, waits: 1}
	f.kept, f.taken = factors(f.spoilage, 1)
	if in.Model == solver.General {
		f.waits = in.BackorderShare.Or(1)
	}
	p := in.Policy
	if p == nil {
		return f
	}
	f.displays = in.ShelfEffect > 0 || in.ShelfElasticity > 0
	if f.displays {
		f.decay = f.spoilage + in.ShelfEffect/year
		f.shownKept, f.shownTaken = factors(f.power*f.decay, 1)
	}
	if in.ShelfElasticity > 0 && in.ReferenceStock > 0 {
		f.perDemand = math.Pow(in.ReferenceStock, -in.ShelfElasticity)
	}
	if p.Cycle > p.Stocked {
		f.gap = (p.Cycle - p.Stocked) * year
		f.waits = p.BackorderShare
		f.backlog = max(p.Quantity-p.PeakStock, 0)
	}
	return f
}

// factors returns what is kept of a unit that decays for some days, and what
// selling a unit a day takes from the stock at their end.
func factors(rate, days float64) (kept, taken float64) {
	if rate == 0 {
		return 1, days
	}
	lost := -math.Expm1(-rate * days)
	return 1 - lost, lost / rate
}

func (f *flow) keptFor(days int) float64 {
	if f.spoilage == 0 {
		return 1
	}
	return math.Exp(-f.spoilage * float64(days))
}

// drain returns what is left of a stock after some of a day, and how much of
// that time is left when it runs out.
func drain(stock, demand, rate, days float64) (left, rest float64) {
	if days == 0 {
		return stock, 0
	}
	kept, taken := factors(rate, days)
	left = stock*kept - demand*taken
	if left >= 0 {
		return left, 0
	}
	lasts := stock / demand
	if rate > 0 {
		lasts = math.Log1p(rate*lasts) / rate
	}
	return 0, max(days-lasts, 0)
}

// display is drain for a whole day and for stock on display. Raised to the
// power, that falls like any other stock.
func (f *flow) display(s *shelf, shown, demand float64) (left, rest float64) {
	raised := s.raised
	if math.Abs(shown-s.shown) > 1e-13*s.stock {
		raised = raise(shown, f.power)
	}
	demand *= f.power * f.perDemand
	left = raised*f.shownKept - demand*f.shownTaken
	if left < 0 {
		return drain(raised, demand, f.power*f.decay, 1)
	}
	s.raised = left
	s.shown = raise(left, 1/f.power)
	return s.shown, 0
}

// raise is math.Pow for a stock, in half the time.
func raise(stock, power float64) float64 {
	if power == 1 {
		return stock
	}
	return math.Exp(power * math.Log(stock))
}
