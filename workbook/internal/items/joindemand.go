package items

import (
	"cmp"
	"slices"

	"lotwise/templates"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/sales"
	"lotwise/workbook/internal/table"
)

// followsOn reports whether another sheet's months and weeks can be joined to the row's as they stand.
func (r rowReader) followsOn(other rowReader) bool {
	_, weeksJoin := joinWeeks(r.row.History, other.row.History)
	_, monthsJoin := joinMonths(r.row.Monthly, other.row.Monthly)
	return weeksJoin && monthsJoin
}

// joinDemand adds a demand, its months or its weeks.
func (r rowReader) joinDemand(from rowReader) {
	row, other := r.row, &from.row.Inputs
	if !r.followsOn(from) {
		r.disagree(from, templates.Demand, "Its months or weeks here neither follow on from those that it has, nor are the same, and are not used.")
	}
	ours, theirs := cmp.Or(r.units.of(templates.Demand).measure, r.units.of(templates.RowUnit).measure), from.units.of(templates.Demand).measure
	givesUnits := other.History != nil || other.Monthly != nil && other.Monthly.Year != 0 // other months give only the season
	if !r.hasDemand() && from.hasDemand() {
		r.units.take(from.units, templates.SetOf(templates.Demand))
	} else if givesUnits && theirs != 0 && theirs != max(ours, parse.AnyUnit) {
		r.fail(from.place(templates.Demand), table.Faultf("Give all of an item's demand in one unit, and name that in each header.", "Demand is in %s here, but not in %s.", theirs, r.place(templates.Demand)))
	}
	row.History, _ = joinWeeks(row.History, other.History)
	months, _ := joinMonths(row.Monthly, other.Monthly)
	typed := func(in *templates.Inputs) bool {
		return in.Filled.Has(templates.Demand) && (in.Monthly == nil || in.Monthly.Typed)
	}
	isTyped := typed(other) || typed(&row.Inputs)
	switch {
	case typed(other) && typed(&row.Inputs):
		r.compare(templates.Demand, from)
	case typed(other), !row.Filled.Has(templates.Demand):
		row.Take(other, templates.SetOf(templates.Demand))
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

var (
	salesTwice = table.Faultf(oneRowEach,
		"These sales match several rows of the item sheet, and each is planned for all of them.")
	weeksGiveWay = table.Faultf("If those are other sales, add them to the lines.", "This item has lines of sales, so its past week or day columns are not used.")
)

// takeSales gives the row its item's lines of sales, if there are any.
func (r rowReader) takeSales() *sales.Item {
	row, sold, all := r.row, r.entry.sales, r.t.run.history
	if sold == nil {
		return nil
	}
	location := ""
	if all.ByLocation() {
		location = row.Location
	}
	history := all.Of(sold, location)
	if location != "" && len(history.Sales) == 0 {
		return nil
	}
	if row.History != nil {
		r.warnAt(sold.First, weeksGiveWay)
	}
	r.claim(sold.First, location, salesTwice)
	row.History = history
	row.Notes = append(row.Notes, sold.Notes...)
	return sold
}

// splitWeeks takes the week columns from the plan's first day on out of a row's
// history, and makes them its forecast. A month that they cover in part goes on at
// the same rate.
func (r rowReader) splitWeeks() {
	row, h, today := r.row, r.row.History, r.t.run.today
	if h == nil {
		return
	}
	at := slices.IndexFunc(h.Sales, func(s templates.Sale) bool { return s.Day >= templates.DayOf(today) })
	if at < 0 {
		return
	}
	ahead, end := h.Sales[at:], templates.DayOf(h.To)+1
	first := ahead[0].Day.Time()
	forecast := &templates.Monthly{Year: first.Year(), First: first.Month(), Typed: row.Filled.Has(templates.Demand)}
	length := templates.Day(1)
	if h.Step == templates.ByWeek {
		length = 7
	}
	for month := first.AddDate(0, 0, 1-first.Day()); templates.DayOf(month) < end; month = month.AddDate(0, 1, 0) {
		opens, closes := templates.DayOf(month), templates.DayOf(month.AddDate(0, 1, 0))
		units := 0.0
		for _, week := range ahead {
			units += week.Units * float64(max(min(week.Day+length, closes)-max(week.Day, opens), 0)) / float64(length)
		}
		covered := min(closes, end) - max(opens, ahead[0].Day)
		forecast.Units = append(forecast.Units, units*float64(closes-opens)/float64(covered))
	}
	if row.Monthly != nil {
		r.warnAt(r.place(templates.Demand), table.Faultf("To plan on the months, remove the weeks to come.", "This item has week columns from the plan's first day on, so its month columns are not used."))
	}
	row.Monthly = forecast
	h.Sales, h.To = h.Sales[:at], first.AddDate(0, 0, -1)
	if at == 0 {
		row.History = nil
	}
}
