package items

import (
	"cmp"
	"slices"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
)

// joinDemand adds a demand, its months or its weeks.
func (r rowReader) joinDemand(other *templates.Inputs, e *extra, line *cells.Row) {
	row := r.row
	weeks, joins := joinWeeks(row.History, other.History)
	if !joins {
		r.disagree(e, line, templates.Demand, "Its weeks or days here neither follow on from those that it has, nor are the same, and are not used.")
	}
	row.History = weeks
	typed := func(in *templates.Inputs) bool {
		return in.Filled.Has(templates.Demand) && (in.Monthly == nil || in.Monthly.Typed)
	}
	isTyped := typed(other) || typed(&row.Inputs)
	switch {
	case typed(other) && typed(&row.Inputs):
		r.compare(templates.Demand, other, e, line)
	case typed(other), !row.Filled.Has(templates.Demand):
		row.Take(other, templates.SetOf(templates.Demand))
	}
	months, joins := joinMonths(row.Monthly, other.Monthly)
	if !joins {
		r.disagree(e, line, templates.Demand, "Its months here neither follow on from those that it has, nor are the same, and are not used.")
	}
	if months != nil {
		row.Monthly = new(*months)
		row.Monthly.Typed = isTyped
	}
}

// joinWeeks returns two spans of week or day columns as one, or else the first and false.
func joinWeeks(a, b *templates.History) (*templates.History, bool) {
	if a == nil || b == nil {
		return cmp.Or(a, b), true
	}
	first, second := a, b
	if b.From.Before(a.From) {
		first, second = b, a
	}
	const longWeekend = 4 // days
	gap := templates.DayOf(second.From) - templates.DayOf(first.To) - 1
	if a.Step != b.Step || gap < 0 || gap > longWeekend {
		return a, slices.Equal(a.Sales, b.Sales)
	}
	return &templates.History{Step: a.Step, From: first.From, To: second.To, Sales: slices.Concat(first.Sales, second.Sales)}, true
}

// joinMonths returns two spans of months as one, or else the first and false.
func joinMonths(a, b *templates.Monthly) (*templates.Monthly, bool) {
	if a == nil || b == nil {
		return cmp.Or(a, b), true
	}
	start := func(m *templates.Monthly) int { return 12*m.Year + int(m.First) }
	first, second := a, b
	if start(b) < start(a) {
		first, second = b, a
	}
	if first.Year == 0 || start(first)+len(first.Units) != start(second) {
		return a, start(a) == start(b) && slices.Equal(a.Units, b.Units)
	}
	both := *first
	both.Units = slices.Concat(first.Units, second.Units)
	return &both, true
}
