package planning

import (
	"slices"
	"time"

	"lotwise/solver"
	"lotwise/solver/forecast"
	"lotwise/templates"
)

// Past is an item's sales in equal periods, and what follows from them.
type Past struct {
	forecast.Forecast
	Step  templates.Step
	Sales []float64 // from its first sale on
	Until time.Time // the day after the last of them
}

// PeriodsAYear returns how many of the history's periods make a year.
func (p *Past) PeriodsAYear() float64 {
	switch p.Step {
	case templates.ByMonth:
		return 12
	case templates.ByWeek:
		return solver.DaysPerYear / 7.0
	default:
		return solver.DaysPerYear
	}
}

// Years returns how long the history is.
func (p *Past) Years() float64 { return float64(len(p.Sales)) / p.PeriodsAYear() }

// monthsFrom returns the forecast of twelve months, or nil if it is even over the days.
func (p *Past) monthsFrom(start time.Time) []float64 {
	if p.Step != templates.ByMonth {
		return nil
	}
	months := make([]float64, 12)
	for i := range months {
		months[i] = p.At(monthNumber(start) - monthNumber(p.Until) + i)
	}
	return months
}

func monthNumber(day time.Time) int { return 12*day.Year() + int(day.Month()) - 1 }

func firstOfMonth(number int) time.Time {
	return time.Date(number/12, time.Month(number%12+1), 1, 0, 0, 0, 0, time.UTC)
}

// newPast forecasts from some sales. It returns nil if there are none, or one is no number.
func newPast(step templates.Step, sales []float64, until time.Time) *Past {
	p := &Past{Step: step, Sales: sales, Until: until}
	var err error
	if step == templates.ByMonth {
		p.Forecast, err = forecast.FromMonths(sales)
	} else {
		p.Forecast, err = forecast.FromMean(sales[max(len(sales)-52, 0):])
	}
	if err != nil {
		return nil
	}
	return p
}

// pastOfColumns returns the history in month columns, or nil.
func pastOfColumns(m *templates.Monthly, period *Period) *Past {
	if m == nil || m.Year == 0 && !m.Past {
		return nil
	}
	now := monthNumber(period.Start)
	sales, until := m.Units, now
	if m.Year != 0 {
		first := 12*m.Year + int(m.First) - 1
		sales = sales[:min(max(now-first, 0), len(sales))]
		until = first + len(sales)
	}
	sales = sales[min(max(m.Blank, 0), len(sales)):]
	return newPast(templates.ByMonth, sinceLaunch(sales), firstOfMonth(until))
}

// sinceLaunch drops the zeros that an export puts before a new item's first sale.
// It keeps those that the item's later gaps could explain.
func sinceLaunch(sales []float64) []float64 {
	first := slices.IndexFunc(sales, func(units float64) bool { return units != 0 })
	if first <= 0 {
		return sales
	}
	longestGap, gap, zeros := 0, 0, 0
	for _, units := range sales[first:] {
		gap++
		if units != 0 {
			gap = 0
		} else {
			zeros++
		}
		longestGap = max(longestGap, gap)
	}
	const fewestMonths = 3
	sold := len(sales) - first - zeros
	if first <= longestGap+1 || sold < fewestMonths || 4*zeros > sold {
		return sales
	}
	return sales[first:]
}

// pastOfLines returns the history in lines of sales, or nil. It goes by whole
// months where there are enough of them, and otherwise by weeks or days.
func pastOfLines(h *templates.History) *Past {
	if h == nil {
		return nil
	}
	r := recordOf(h)
	if len(h.Sales) == 0 && h.To.IsZero() || r.end <= r.start {
		return nil
	}
	const fewestMonths, monthsForSeason, fewestWeeks = 3, 24, 4
	from, until := monthNumber(r.start.Time()), monthNumber(r.end.Time())
	if r.opens > templates.DayOf(firstOfMonth(from)) && h.Step != templates.ByMonth { // its first month is only part of one
		from++
	}
	enough := fewestMonths
	switch h.Step {
	case templates.ByMonth:
		enough = 1
	case templates.ByWeek: // whole weeks lose nothing at the ends, and months gain only a season
		enough = monthsForSeason
	case templates.ByDay:
	}
	if until-from >= enough {
		return newPast(templates.ByMonth, r.byMonth(from, until), firstOfMonth(until))
	}
	if r.end-r.start >= 7*fewestWeeks || h.Step == templates.ByWeek {
		return newPast(templates.ByWeek, r.every(7), r.end.Time())
	}
	return newPast(templates.ByDay, r.every(1), r.end.Time())
}

// record is a history with its span settled.
type record struct {
	*templates.History
	opens, start, end templates.Day // the record's first day, the item's, and the day after the last
}

func recordOf(h *templates.History) record {
	r := record{History: h, opens: templates.DayOf(h.From), end: templates.DayOf(h.To) + 1}
	r.start = r.opens
	sold := false
	for i, sale := range h.Sales {
		if h.From.IsZero() && (i == 0 || sale.Day < r.opens) {
			r.opens = sale.Day
		}
		if h.To.IsZero() && (i == 0 || r.after(sale.Day) > r.end) {
			r.end = r.after(sale.Day)
		}
		if sale.Day < r.start || !sold {
			r.start, sold = sale.Day, true
		}
	}
	const longest = 50 * solver.DaysPerYear
	r.start = max(r.start, r.opens, r.end-longest)
	if r.start >= r.end { // it has sold only since the record's end
		r.end = r.after(r.start)
	}
	return r
}

// after returns the day after the time that a sale stands for.
func (r *record) after(day templates.Day) templates.Day {
	switch r.Step {
	case templates.ByMonth:
		return templates.DayOf(firstOfMonth(monthNumber(day.Time()) + 1))
	case templates.ByWeek:
		return day + 7
	default:
		return day + 1
	}
}

// byMonth sums the sales of some months. A week is spread over its days.
func (r *record) byMonth(from, until int) []float64 {
	months := make([]float64, until-from)
	days := templates.Day(1)
	if r.Step == templates.ByWeek {
		days = 7
	}
	for _, sale := range r.Sales {
		for day := sale.Day; day < sale.Day+days; day++ {
			if month := monthNumber(day.Time()); month >= from && month < until {
				months[month-from] += sale.Units / float64(days)
			}
		}
	}
	return months
}

// every sums the sales in spans of some days, counted back from the record's end.
func (r *record) every(days int) []float64 {
	spans := make([]float64, max(int(r.end-r.start)/days, 1))
	for _, sale := range r.Sales {
		if back := int(r.end-1-sale.Day) / days; sale.Day < r.end && back < len(spans) {
			spans[len(spans)-1-back] += sale.Units
		}
	}
	return spans
}
