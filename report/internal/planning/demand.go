package planning

import (
	"cmp"
	"math"
	"slices"

	"lotwise/report/internal/history"
	"lotwise/solver"
	"lotwise/templates"
)

// Basis is what an item's demand is taken from.
type Basis int

// The bases.
const (
	Typed       Basis = iota // the Demand column
	Season                   // twelve months that stand for any year
	OwnForecast              // the planner's dated months
	History                  // lotwise's forecast from past sales
)

// Outlook is an item's demand as the plan takes it.
type Outlook struct {
	Basis  Basis
	Months []float64 // from the plan's month on, after which the last twelve repeat; nil if it is even

	Past *history.Past // nil if there is no history

	// Disagrees is the yearly demand that was set aside, a typed one or that of
	// the months, if it is over 10% from the one that is used.
	Disagrees solver.Optional

	TypedLevel   bool // a typed Demand sets the level of the months or the history
	OwnDeviation bool // the deviation is from the history
}

// readPast gives the item its cleaned history, if it has any.
func (it *Item) readPast(period *Period) {
	if it.Broken {
		return
	}
	it.Past = cmp.Or(history.OfLines(it.History), history.OfColumns(it.Monthly, period.Start))
	switch {
	case it.Past == nil:
	case it.RawHistory:
		it.Past.Keep()
	default:
		it.Past.Clean(solver.Optional{Value: it.Free(), Set: it.OnHand.Set})
	}
}

// settleDemand gives the item its outlook, and as Demand the next twelve months' total.
// The planner's own forecast comes before ours.
func (it *Item) settleDemand(period *Period, shared *history.Season) {
	if it.Broken {
		return
	}
	m := it.Monthly
	if m != nil && len(m.Units) == 0 {
		m = nil
	}
	if it.Past != nil {
		it.Past.Fit(shared)
	}
	var yearly float64
	switch {
	case m != nil && m.Year == 0 && !m.Past:
		it.Basis = Season
		it.Months = seasonFrom(m, period)
		yearly = sum(it.Months)
	case m != nil && m.Year != 0 && monthsBefore(m, period) < len(m.Units):
		it.Basis = OwnForecast
		it.Months = forecastFrom(m.Units, monthsBefore(m, period))
		yearly = sum(it.Months[:12])
	case it.Past != nil:
		it.Basis = History
		it.Months, yearly = it.forecast(period)
	default:
		return
	}
	it.settleLevel(yearly)
	it.settleDeviation()
}

// forecast returns the months that the history foretells, and the total of the first twelve.
// Its trend gives way to the planner's own, and to a typed Demand.
func (it *Item) forecast(period *Period) (months []float64, yearly float64) {
	p := it.Past
	typed := it.typesDemand()
	if typed || it.DemandTrend != 0 || it.DemandGrowth != 0 {
		p.Trend = 0
	}
	if p.Stopped && !typed {
		return nil, 0
	}
	months = p.Months(period.Start)
	if p.Step == templates.ByMonth && p.Trend == 0 || months == nil {
		return months, p.Level * p.PeriodsAYear()
	}
	return months, sum(months[:Months])
}

// typesDemand reports whether the item's Demand is the planner's own, and not only a sum of its months.
func (it *Item) typesDemand() bool {
	if it.Monthly != nil {
		return it.Monthly.Typed || it.Basis == Season && it.Demand > 0 // a program may have changed it
	}
	return it.Filled.Has(templates.Demand)
}

func monthsBefore(m *templates.Monthly, period *Period) int {
	return 12*(period.Start.Year()-m.Year) + int(period.Start.Month()-m.First)
}

// settleLevel weighs the months' yearly total against a typed Demand. A dated
// forecast beats it; beside any other months it sets the level, and they the shape.
func (it *Item) settleLevel(ofMonths float64) {
	used, other := ofMonths, it.Demand
	typed := it.typesDemand()
	if typed && it.Basis != OwnForecast {
		used, other = it.Demand, ofMonths
		it.Months = scaled(it.Months, used)
		it.TypedLevel = it.Basis == History || it.Monthly.Typed
	}
	if typed && !near(other, used, 0.1) {
		it.Disagrees = solver.Some(other)
	}
	if !near(it.Demand, used, 1e-12) || !it.Filled.Has(templates.Demand) || it.Past != nil {
		it.Inputs = new(*it.Inputs) // the caller's stay as they are
		it.SetNumber(templates.Demand, used)
	}
}

// settleDeviation takes the deviation from the history, unless one is typed.
func (it *Item) settleDeviation() {
	p := it.Past
	if p == nil || p.Level == 0 || it.Filled&templates.SetOf(templates.DemandDeviation, templates.DemandVariation) != 0 {
		return
	}
	it.OwnDeviation = true
	it.DemandDeviation = p.Noise * math.Sqrt(it.Demand/p.Level) // the periods in a year, if the level is its own
	it.LevelDeviation = p.Drift / p.Level
	it.LargestSale = p.Largest() * max(it.Demand/(p.Level*p.PeriodsAYear()), 1)
}

// scaled returns some months with another total, or nil if they have no shape.
func scaled(months []float64, total float64) []float64 {
	old := sum(months)
	if old == 0 {
		return nil
	}
	for i := range months {
		months[i] *= total / old
	}
	return months
}

// seasonFrom returns the twelve months from the plan's on. A month in which
// returns outweigh sales has no demand.
func seasonFrom(m *templates.Monthly, period *Period) []float64 {
	months := make([]float64, 12)
	for i := range months {
		at := (int(period.Start.Month()-max(m.First, 1)) + 12 + i) % 12
		months[i] = max(m.Units[at%len(m.Units)], 0)
	}
	return months
}

// forecastFrom returns a planner's dated months from the plan's on, twelve at
// least. past is how many of them come before it, and is negative if they start
// later. A month that is not given takes the same month of another year, or else
// the forecast's mean.
func forecastFrom(units []float64, past int) []float64 {
	ahead := units[max(past, 0):]
	mean := sum(ahead) / float64(len(ahead))
	months := make([]float64, min(max(len(units)-past, 12), mostMonths))
	for i := range months {
		at := past + i
		if at >= len(units) {
			at -= 12
		} else if at < 0 {
			at = (at%12 + 12) % 12
		}
		months[i] = mean
		if at >= 0 && at < len(units) {
			months[i] = units[at]
		}
		months[i] = max(months[i], 0)
	}
	return months
}

// mostMonths is how far ahead a forecast is of any use: the longest plan, and
// what it looks beyond.
const mostMonths = 16 * 12

// runOn returns a dated forecast with the item's trend and growth worked into the
// months after it. The forecast itself is used as given.
func (it *Item) runOn() []float64 {
	months := slices.Clone(it.Months)
	factor := func(month int) float64 {
		years := (float64(month) + 0.5) / 12
		return max(1+it.DemandTrend/it.Demand*years, 0) * math.Exp(min(it.DemandGrowth*years, 30))
	}
	for n := len(months); n < mostMonths; n++ {
		units := 0.0
		if factor(n-12) > 0 {
			units = months[n-12] * factor(n) / factor(n-12)
		}
		months = append(months, units)
	}
	return months
}

func sum(values []float64) (total float64) {
	for _, v := range values {
		total += v
	}
	return total
}

// DemandIn returns the demand of one of the plan's calendar months, before any trend or growth.
func (it *Item) DemandIn(month int, period *Period) float64 {
	if len(it.Months) > 0 {
		return it.Months[month]
	}
	return it.Demand * float64(period.daysIn(month)) / solver.DaysPerYear
}

// MonthlyDeviation returns the standard deviation of the error on an average month's demand.
func (it *Item) MonthlyDeviation() float64 {
	yearly := cmp.Or(it.DemandDeviation, it.DemandVariation*it.Demand)
	return math.Hypot(yearly/math.Sqrt(12), it.LevelDeviation*it.Demand/12)
}
