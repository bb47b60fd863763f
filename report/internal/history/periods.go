package history

import (
	"math"
	"slices"
	"time"

	"lotwise/solver"
	"lotwise/templates"
)

func monthNumber(day time.Time) int { return 12*day.Year() + int(day.Month()) - 1 }

func firstOfMonth(number int) time.Time {
	return time.Date(number/12, time.Month(number%12+1), 1, 0, 0, 0, 0, time.UTC)
}

// newPast returns a history of some periods with nothing in them yet, or nil for none.
// Of a longer one it keeps the last three years, as older sales say little about next month.
func newPast(step templates.Step, periods int, until time.Time) *Past {
	const mostYears = 3
	if periods == 0 {
		return nil
	}
	p := &Past{Step: step, Length: periods, Until: until}
	p.Sales = make([]float64, min(periods, mostYears*p.year()))
	return p
}

// add enters a sale or a return in a period, if the history has that.
func (p *Past) add(period int, units float64) {
	if period < 0 || period >= len(p.Sales) {
		return
	}
	p.Sales[period] += units
	if units < 0 {
		if p.returned == nil {
			p.returned = make([]float64, len(p.Sales))
		}
		p.returned[period] -= units
	}
}

// checked returns the history, or nil if one of its figures is no number.
func (p *Past) checked() *Past {
	const largest = 1e100 // whose square is still a number
	if slices.ContainsFunc(p.Sales, func(units float64) bool { return !(math.Abs(units) < largest) }) {
		return nil
	}
	return p
}

// OfColumns returns the history in month columns before a plan's first day, or nil.
func OfColumns(m *templates.Monthly, start time.Time) *Past {
	if m == nil || m.Year == 0 && !m.Past {
		return nil
	}
	now := monthNumber(start)
	sales, until := m.Units, now
	if m.Year != 0 {
		first := 12*m.Year + int(m.First) - 1
		sales = sales[:min(max(now-first, 0), len(sales))]
		until = first + len(sales)
	}
	sales = sinceLaunch(sales[min(max(m.Blank, 0), len(sales)):])
	p := newPast(templates.ByMonth, len(sales), firstOfMonth(until))
	if p == nil {
		return nil
	}
	for month, units := range sales[len(sales)-len(p.Sales):] {
		p.add(month, units)
	}
	return p.checked()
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
	const fewestPeriods = 3
	sold := len(sales) - first - zeros
	if first <= longestGap+1 || sold < fewestPeriods || 4*zeros > sold {
		return sales
	}
	return sales[first:]
}

// OfLines returns the history in lines of sales, or nil. Weeks stay weeks. Days go by whole
// months where there are enough of them, and otherwise by weeks or days.
func OfLines(h *templates.History) *Past {
	if h == nil {
		return nil
	}
	r := recordOf(h)
	if len(h.Sales) == 0 && h.To.IsZero() || r.end <= r.start {
		return nil
	}
	p := r.periods()
	p.lines = h
	for _, sale := range h.Sales {
		p.add(p.periodOf(sale.Day), sale.Units)
	}
	return p.checked()
}

// periods returns the record's periods, still empty.
func (r *record) periods() *Past {
	const fewestMonths, fewestWeeks = 3, 4
	from, until := monthNumber(r.start.Time()), monthNumber(r.end.Time())
	if r.opens > templates.DayOf(firstOfMonth(from)) && r.Step != templates.ByMonth { // its first month is only part of one
		from++
	}
	days := int(r.end - r.start)
	switch {
	case r.Step == templates.ByMonth && until > from, r.Step == templates.ByDay && until-from >= fewestMonths:
		return newPast(templates.ByMonth, until-from, firstOfMonth(until))
	case r.Step == templates.ByWeek, days >= 7*fewestWeeks:
		return newPast(templates.ByWeek, max(days/7, 1), r.end.Time())
	}
	return newPast(templates.ByDay, days, r.end.Time())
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
	if h.Step == templates.ByWeek {
		r.start = r.launch()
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

// launch returns the first week after the zeros that an export puts before a new item's first sale.
func (r *record) launch() templates.Day {
	const mostWeeks = 50 * weeksAYear
	count := int(r.end-r.start) / 7
	if count <= 0 || count > mostWeeks {
		return r.start
	}
	weeks := make([]float64, count)
	for _, sale := range r.Sales {
		if week := int(sale.Day-r.start) / 7; week < count {
			weeks[week] += sale.Units
		}
	}
	return r.start + templates.Day(7*(count-len(sinceLaunch(weeks))))
}
