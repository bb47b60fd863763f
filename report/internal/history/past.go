package history

import (
	"math"
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

	"lotwise/solver"
	"lotwise/solver/forecast"
	"lotwise/templates"
)

// Past is an item's sales in equal periods, and what follows from them.
type Past struct {
	Step   templates.Step
	Length int       // its periods, from its first sale on
	Sales  []float64 // of the last three years at most, as they were recorded
	Until  time.Time // the day after the last of them

	Corrections []Correction // in the order of their days
	Stopped     bool         // it no longer sells; the forecast is of what it used to

	Fitted
	Uncleaned *Fitted // the forecast without the corrections, if there are any

	cleaned  []float64
	returned []float64          // the part of Sales that is negative; nil if there is none
	lines    *templates.History // nil for month columns
	shared   *Season
}

// Fitted is a forecast from some sales.
type Fitted struct {
	forecast.Forecast
	Trend   float64 // what a period adds to the one before, at first
	Shifted bool    // its sales have moved to a new level, and the older ones count as if at that
	Shared  bool    // its season is in part that of the whole catalogue

	damping float64 // what is left of the trend after each period
}

const monthsAYear, weeksAYear = 12, 52

// year returns how many whole periods make a year.
func (p *Past) year() int { return int(p.PeriodsAYear()) }

// PeriodsAYear returns how many of the history's periods make a year.
func (p *Past) PeriodsAYear() float64 {
	if p.Step == templates.ByMonth {
		return monthsAYear
	}
	return solver.DaysPerYear / float64(p.days())
}

// days returns the length of a period that is no month.
func (p *Past) days() int {
	if p.Step == templates.ByWeek {
		return 7
	}
	return 1
}

// Years returns how long the history is.
func (p *Past) Years() float64 { return float64(p.Length) / p.PeriodsAYear() }

// start returns the first day of a period, which may be one after the history.
func (p *Past) start(period int) time.Time {
	if p.Step == templates.ByMonth {
		return p.Until.AddDate(0, period-len(p.Sales), 0)
	}
	return p.Until.AddDate(0, 0, p.days()*(period-len(p.Sales)))
}

// periodOf returns the period that a day is in, which may be outside the history.
func (p *Past) periodOf(day templates.Day) int {
	if p.Step == templates.ByMonth {
		return len(p.Sales) + monthNumber(day.Time()) - monthNumber(p.Until)
	}
	return len(p.Sales) + int(math.Floor(float64(day-templates.DayOf(p.Until))/float64(p.days())))
}

// Fit forecasts from the cleaned sales. The shared season may be nil.
func (p *Past) Fit(shared *Season) {
	p.shared = shared
	p.Fitted = p.fit(p.cleaned)
	if len(p.Corrections) > 0 {
		p.Uncleaned = new(p.fit(p.Sales))
	}
}

// fit forecasts from sales that start with the history's first period.
func (p *Past) fit(sales []float64) Fitted {
	f := p.fitLevel(sales)
	if p.Step == templates.ByDay {
		return f
	}
	t := trendOf(sales, &f.Forecast, p.year())
	if t.slope == 0 {
		if level, shifted := withoutShift(sales, p.year()); shifted {
			f = p.fitLevel(level)
			f.Shifted = true
		}
		return f
	}
	f = p.fitLevel(t.takenOut(sales, &f.Forecast, p.year()))
	if t.lasts {
		f.Trend = t.slope
		f.damping = math.Pow(monthlyDamping, monthsAYear/p.PeriodsAYear())
	}
	return f
}

func (p *Past) fitLevel(sales []float64) (f Fitted) {
	// The errors are for figures that are no numbers, which no history has.
	switch {
	case p.Step == templates.ByMonth:
		f.Forecast, _ = forecast.FromMonths(sales)
	case p.Step == templates.ByWeek && len(sales) >= fewestToSmooth && !p.Has(KeptPeak): // smoothing would take a peak for a rise
		f = fromWeeks(sales, p.shared.from(p.firstWeek()))
	default:
		f.Forecast, _ = forecast.FromMean(sales[max(len(sales)-p.year(), 0):])
	}
	if f.Deviation() < 1e-9*f.Level { // only the rounding error of sales that never vary
		f.Noise, f.Drift = 0, 0
	}
	return f
}

// At returns the demand of the nth period after the history, counted from 0.
func (f *Fitted) At(n int) float64 {
	level := f.Level
	if f.Trend != 0 && n >= 0 {
		added := f.Trend * f.damping * (1 - math.Pow(f.damping, float64(n+1))) / (1 - f.damping)
		level += max(added, 0)
		if added < 0 && level > 0 { // a fall takes a share of what is left
			level *= math.Exp(added / level)
		}
	}
	return level * seasonAt(&f.Forecast, n)
}

// seasonAt returns the season's index for the nth period after a history. Those of the history are negative.
func seasonAt(f *forecast.Forecast, n int) float64 {
	if len(f.Season) == 0 {
		return 1
	}
	return f.Season[wrap(n, len(f.Season))]
}

func wrap(n, size int) int { return (n%size + size) % size }

// Months returns the demand of the calendar months from a day's on, or nil if it is even over the days.
// There are twelve, or twice that with a trend, which has all but ended by then.
func (p *Past) Months(start time.Time) []float64 {
	if p.Step != templates.ByMonth && p.Season == nil && p.Trend == 0 {
		return nil
	}
	count := monthsAYear
	if p.Trend != 0 {
		count *= 2
	}
	months := make([]float64, count)
	first := monthNumber(start)
	for i := range months {
		if p.Step == templates.ByMonth {
			months[i] = p.At(first + i - monthNumber(p.Until))
			continue
		}
		for day, next := templates.DayOf(firstOfMonth(first+i)), templates.DayOf(firstOfMonth(first+i+1)); day < next; day++ {
			months[i] += p.At(p.periodOf(day)-len(p.Sales)) / float64(p.days())
		}
	}
	return months
}

// Weeks returns the season of the weeks from Until on, or nil if the history has none.
func (p *Past) Weeks() []float64 {
	if p.Step != templates.ByWeek {
		return nil
	}
	return p.Season
}

// Largest returns the most that any period sold, and one unit at least.
func (p *Past) Largest() float64 { return max(slices.Max(p.cleaned), 1) }

// SilentForAYear reports whether the history is longer than a year, and has no sale in its last.
func (p *Past) SilentForAYear() bool {
	return len(p.cleaned) > p.year() && slices.Max(p.cleaned[len(p.cleaned)-p.year():]) <= 0
}

// MuchCorrected reports whether the corrections move the demand by a quarter or more, or the stock that a period needs at a usual service level.
func (p *Past) MuchCorrected() bool {
	const much, usualZ = 1.25, 1.645
	if p.Uncleaned == nil {
		return false
	}
	apart := func(z float64) bool {
		const trifle = 1 // unit
		cleaned, recorded := trifle+p.Level+z*p.Deviation(), trifle+p.Uncleaned.Level+z*p.Uncleaned.Deviation()
		return max(cleaned/recorded, recorded/cleaned) >= much
	}
	return apart(0) || apart(usualZ)
}

// SoldSince returns the recorded sales of the last periods, from the month of a day or from the first
// whole period after it, and when they start. That is Until if there are none.
func (p *Past) SoldSince(day time.Time) (units float64, from time.Time) {
	first := p.periodOf(templates.DayOf(day))
	if p.Step != templates.ByMonth && p.start(first).Before(day) {
		first++
	}
	first = min(max(first, len(p.Sales)-p.year(), 0), len(p.Sales))
	return floats.Sum(p.Sales[first:]), p.start(first)
}
