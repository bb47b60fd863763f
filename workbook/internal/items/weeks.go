package items

import (
	"slices"
	"time"

	"lotwise/report"
	"lotwise/templates"
)

// splitWeeks takes the week columns from the plan's first day on out of a row's
// history, and makes them its forecast. A month that they cover in part goes on at
// the same rate.
func splitWeeks(row *report.Row, today time.Time) {
	h := row.History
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
	row.Monthly = forecast
	h.Sales, h.To = h.Sales[:at], first.AddDate(0, 0, -1)
	if at == 0 {
		row.History = nil
	}
}
