package table

import (
	"regexp"
	"strings"
	"time"

	"lotwise/templates"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

var (
	weekWords  = regexp.MustCompile(`(?i)^(?:(?:sales|demand|usage|sold|qty|w/[ce]|w[ce]|wk|week|of|commencing|starting|beginning|ending)[ _:.]+)+`)
	weekEnding = regexp.MustCompile(`(?i)\bw/?e\b|ending|\bend\b`)
)

// weekStart returns the first day of the week that a date under or in a header stands for.
func weekStart(headerText string, day time.Time) time.Time {
	if weekEnding.MatchString(strings.ReplaceAll(headerText, "_", " ")) {
		return day.AddDate(0, 0, -6)
	}
	return day
}

// markWeeks makes columns of demand of the headers that are dates a week or a day
// apart. Only together do such dates show whether the day or the month comes first.
func markWeeks(labels Fields) {
	const fewest = 3
	dated := labels.Where(func(f *Field) bool {
		return (f.Month != 0 || f.Fit == header.None) && len(f.Text) <= 40 && strings.ContainsAny(f.Text, "12")
	})
	for _, order := range []parse.Order{parse.DayFirst, parse.MonthFirst} {
		var fields Fields
		var days []time.Time
		near := 0
		for _, f := range dated {
			day, ok := dayIn(f.Text, order)
			if !ok {
				continue
			}
			if len(days) > 0 && day.Sub(days[len(days)-1]).Abs() <= 7*24*time.Hour && !day.Equal(days[len(days)-1]) {
				near++
			}
			fields, days = append(fields, f), append(days, day)
		}
		months := Tally(fields.Where((*Field).IsSpan), func(f *Field) header.Meaning { return f.Meaning })
		areMonths := len(months) == len(fields) // as 01/02/2026 and 01/03/2026 are
		if len(fields) < fewest || 3*near < 2*(len(fields)-1) || areMonths {
			continue
		}
		for i, f := range fields {
			f.Meaning = header.Meaning{Column: templates.Demand, Fit: header.Sure, Month: days[i].Month(), Year: days[i].Year()}
			f.Unit.Measure = header.UnitOf(f.Text).Measure
			f.day = templates.DayOf(days[i])
		}
		return
	}
}

func dayIn(text string, order parse.Order) (time.Time, bool) {
	if before, unit, found := strings.Cut(text, "("); found && parse.MeasureNamed(header.Same(unit)) != 0 {
		text = strings.TrimSpace(before)
	}
	if monday, ok := parse.Week(text); ok {
		return monday, true
	}
	first, last, err := parse.Days(weekWords.ReplaceAllString(text, ""), order)
	return weekStart(text, first), err == nil && first.Equal(last)
}

// history returns a line's weeks or days from the first that has a figure.
func (m *months) history(read *templates.Monthly) *templates.History {
	h := &templates.History{Step: templates.ByDay, From: m.fields[read.Blank].day.Time(), To: (m.fields[len(m.fields)-1].day + m.step - 1).Time()}
	if m.step == 7 {
		h.Step = templates.ByWeek
	}
	h.Sales = make([]templates.Sale, 0, len(m.fields)-read.Blank)
	for i := read.Blank; i < len(m.fields); i++ {
		h.Sales = append(h.Sales, templates.Sale{Day: m.fields[i].day, Units: read.Units[i]})
	}
	return h
}
