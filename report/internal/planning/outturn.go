package planning

import (
	"math"
	"time"

	"lotwise/solver"
	"lotwise/solver/buying"
)

// Course is an item's stock at the start of a plan's first days: the days at which it bends, with straight lines between.
type Course []Bend

// Bend is a point of a Course.
type Bend struct {
	Day   int
	Units float64
}

// courseDays is how far a course goes: the next plan is due long before.
const courseDays = 70

func courseOf(p *buying.Projection) Course {
	last := min(courseDays, len(p.Start)-1)
	course := append(make(Course, 0, 8), Bend{0, p.Stock(0)})
	for day := 2; day <= last; day++ {
		from := course[len(course)-1]
		straight := float64(day-from.Day) * (p.Stock(from.Day+1) - from.Units)
		if math.Abs(p.Stock(day)-from.Units-straight) > max(0.25, 0.002*math.Abs(straight)) {
			course = append(course, Bend{day - 1, p.Stock(day - 1)})
		}
	}
	return append(course, Bend{last, p.Stock(last)})
}

func (c Course) on(day int) solver.Optional {
	for i := 1; i < len(c) && day >= 0; i++ {
		if from, to := c[i-1], c[i]; day <= to.Day && from.Day < to.Day {
			return solver.Some(from.Units + (to.Units-from.Units)*float64(day-from.Day)/float64(to.Day-from.Day))
		}
	}
	return solver.Optional{}
}

// Outturn is how an earlier plan came true for an item. Either pair may be blank.
type Outturn struct {
	Forecast, Sold       solver.Optional
	PlannedStock, OnHand solver.Optional
	NotCounted           bool    // On hand is as it was, although the plan had it move
	Surprise             float64 // the larger of the gaps that are beyond chance, in units
}

// Gaps under this share of the demand, or within two standard deviations of a count, are chance.
const usualError = 0.3

// outturnOf compares an item with what a plan from an earlier day expected of it.
func (it *Item) outturnOf(was *State, since time.Time, period *Period) (o Outturn) {
	days := -period.dayOf(since)
	if days <= 0 || was.Failed || it.Failed() {
		return o
	}
	weigh := func(gap, demand float64) {
		if gap = math.Abs(gap); gap > max(usualError*demand, 2*math.Sqrt(demand), 1) {
			o.Surprise = max(o.Surprise, gap)
		}
	}
	if it.Past != nil {
		if sold, from := it.Past.SoldSince(since); from.Before(it.Past.Until) {
			o.Forecast, o.Sold = solver.Some(was.demandBetween(from, it.Past.Until)), solver.Some(sold)
			weigh(sold-o.Forecast.Value, o.Forecast.Value)
		}
	}
	planned := was.Course.on(days)
	switch {
	case !planned.Set || !it.OnHand.Set:
	case near(it.Free(), was.Course[0].Units, 1e-5) && math.Abs(planned.Value-it.Free()) >= 1:
		o.NotCounted = true
	default:
		o.PlannedStock, o.OnHand = planned, solver.Some(it.Free())
		weigh(it.Free()-planned.Value, was.demandBetween(since, period.Start))
	}
	return o
}

// demandBetween returns what a plan expected to sell from one day up to another.
func (s *State) demandBetween(from, to time.Time) (units float64) {
	if s.Months == nil || *s.Months == (ByMonth{}) {
		return s.Demand * to.Sub(from).Hours() / 24 / solver.DaysPerYear
	}
	for from.Before(to) {
		first := time.Date(from.Year(), from.Month(), 1, 0, 0, 0, 0, from.Location())
		next := first.AddDate(0, 1, 0)
		units += s.Months[from.Month()-1] * min(next.Sub(from), to.Sub(from)).Hours() / next.Sub(first).Hours()
		from = next
	}
	return units
}

// Verdict sums up the outturns, at cost.
type Verdict struct {
	Forecast, Sold, PlannedStock, OnHand float64
	Surprises, NotCounted                int
}

func (v *Verdict) add(o *Outturn, unitCost float64) {
	v.Forecast += o.Forecast.Value * unitCost
	v.Sold += o.Sold.Value * unitCost
	v.PlannedStock += max(o.PlannedStock.Value, 0) * unitCost
	v.OnHand += max(o.OnHand.Value, 0) * unitCost
	if o.Surprise > 0 {
		v.Surprises++
	}
	if o.NotCounted {
		v.NotCounted++
	}
}
