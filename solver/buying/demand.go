package buying

import (
	"math"

	"gonum.org/v1/gonum/stat"

	"lotwise/solver"
)

// demand gives an item's demand on any day. It keeps the month last asked for,
// as days are mostly asked for in order.
type demand struct {
	cal    *calendar
	months []float64
	last   int // the last day with any, or never

	// A day's demand is its month's level × (base + slope × day) × e^(growth × day).
	base, slope, growth float64
	drifts              bool
	grown               []float64 // e^(growth × n) for the days of a month

	weeks     []float64
	weeksFrom int

	month  span
	level  float64
	shares []float64 // of the month's days, as multiples of the level; nil if they are all 1
}

// mostADay keeps a growth that runs for years from overflowing.
const mostADay = 1e15

func newDemand(in *Item, cal *calendar) demand {
	const year = solver.DaysPerYear
	d := demand{cal: cal, months: in.Months, last: cal.dayOrNever(in.EndDate), month: span{0, -1}}
	d.base = in.Demand
	d.slope = in.DemandTrend / year
	d.growth = in.DemandGrowth / year
	if len(in.Months) > 0 {
		d.base = 1
		d.slope = 0
		if in.Demand > 0 {
			d.slope = in.DemandTrend / in.Demand / year
		}
	}
	if d.slope < 0 && d.base > 0 {
		d.last = min(d.last, wholeDays(math.Ceil(-d.base/d.slope-0.5))-1)
	}
	d.drifts = d.slope != 0 || d.growth != 0
	if len(in.Months) > 0 && len(in.Weeks) > 0 {
		d.weeks, d.weeksFrom = in.Weeks, cal.dayOf(in.WeeksFrom)
		d.shares = make([]float64, 31)
	}
	if d.drifts {
		d.grown = make([]float64, 31)
		d.grown[0] = 1
		daily := math.Exp(d.growth)
		for n := 1; n < len(d.grown); n++ {
			d.grown[n] = d.grown[n-1] * daily
		}
	}
	return d
}

// steady reports whether every day has the same demand, for good.
func (d *demand) steady() bool { return len(d.months) == 0 && !d.drifts && d.last == never }

// on returns the demand of a day, which is the rate at its middle.
func (d *demand) on(day int) float64 {
	if d.drifts || d.shares != nil || day < d.month.from || day > d.month.to {
		return d.workOut(day)
	}
	return d.level
}

func (d *demand) workOut(day int) float64 {
	if day < d.month.from || day > d.month.to {
		d.turnTo(day)
	}
	level := d.level
	if d.shares != nil && level > 0 {
		level *= d.shares[day-d.month.from]
	}
	if !d.drifts || level == 0 {
		return level
	}
	trend := max(d.base+d.slope*(float64(day)+0.5), 0)
	return min(level*trend*d.grown[day-d.month.from], mostADay)
}

// turnTo makes a day's month the one that is kept.
func (d *demand) turnTo(day int) {
	if day > d.last {
		d.month = span{d.last + 1, 2 * never}
		d.level = 0
		return
	}
	if len(d.months) == 0 && !d.drifts {
		d.month = span{0, d.last}
		d.level = d.base / solver.DaysPerYear
		return
	}
	n, month := d.cal.month(day)
	d.level = 1.0 / solver.DaysPerYear
	if len(d.months) > 0 {
		d.level = repeating(d.months, n) / float64(month.to-month.from+1)
	}
	if d.shares != nil {
		d.shareOut(month)
	}
	if d.growth != 0 {
		d.level *= math.Exp(min(d.growth*(float64(month.from)+0.5), 100))
	}
	d.month = span{month.from, min(month.to, d.last)}
}

// shareOut gives each day of a month its week's weight, against the month's mean.
func (d *demand) shareOut(month span) {
	shares := d.shares[:month.to-month.from+1]
	days := 7 * len(d.weeks)
	for i := range shares {
		shares[i] = d.weeks[((month.from+i-d.weeksFrom)%days+days)%days/7]
	}
	mean := stat.Mean(shares, nil)
	for i := range shares {
		if mean > 0 {
			shares[i] /= mean
		} else {
			shares[i] = 1
		}
	}
}

// backFromEnd returns the demand after the last day, after the one before, and so on, while it is under some units.
func (d *demand) backFromEnd(most float64) (after []float64) {
	units := 0.0
	for day := d.last; day >= 0 && units < most && len(after) < longestCycle; day-- {
		after = append(after, units)
		units += d.on(day)
	}
	return after
}

// repeating returns the nth of some monthly figures, whose last twelve repeat.
func repeating(months []float64, n int) float64 {
	if n >= len(months) {
		year := min(len(months), 12)
		n = len(months) - year + (n-len(months))%year
	}
	return months[n]
}
