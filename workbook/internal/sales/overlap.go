package sales

import (
	"slices"

	"lotwise/templates"
	"lotwise/workbook/internal/table"
)

// Two sheets for the same time may be two stores' sales, or the same sales again, perhaps
// summed by week or month. They are the same if most of their totals are.

// periods gives the day, week or month that a sale falls in.
type periods struct {
	step  templates.Step
	start templates.Day // of any week
}

func (p periods) of(day templates.Day) templates.Day {
	switch p.step {
	case templates.ByMonth:
		return day + 1 - templates.Day(day.Time().Day())
	case templates.ByWeek:
		return day - ((day-p.start)%7+7)%7
	case templates.ByDay:
	}
	return day
}

func (p periods) totals(sales []sale) map[templates.Day]float64 {
	totals := map[templates.Day]float64{}
	for _, sale := range sales {
		totals[p.of(sale.day)] += sale.amount
	}
	return totals
}

// dropKnown takes out of a sheet the sales that the history has already, and says so.
func (h *History) dropKnown(s *Sheet, log *table.Log) {
	by := periods{h.step, templates.DayOf(h.from)}
	if s.step > h.step {
		by = periods{s.step, templates.DayOf(s.from)}
	}
	same := map[*sheetItem][]templates.Day{}
	agree, differ, other := 0, 0, ""
	for _, it := range s.items {
		known := h.byCode[it.Code]
		if known == nil || isElsewhere(it.sales, known.sales) {
			continue
		}
		before := by.totals(known.sales)
		for period, units := range by.totals(it.sales) {
			switch {
			case units == 0:
			case table.Near(units, before[period], 0):
				same[it] = append(same[it], period)
				other = known.First.Sheet
				agree++
			case h.covers(period):
				differ++
			}
		}
	}
	const fewest, timesAsMany = 3, 3
	if agree < fewest || agree < timesAsMany*differ {
		return
	}
	for it, known := range same {
		slices.Sort(known)
		it.sales = slices.DeleteFunc(it.sales, func(sale sale) bool {
			_, found := slices.BinarySearch(known, by.of(sale.day))
			return found
		})
	}
	log.Note(s.Corner(), table.Faultf("Nothing, unless they are different sales: then put both on one sheet, with a column such as Store.",
		"This sheet repeats sales that are on %s. Where an item's total for a %s is the same on both, it counts once.", other, stepNames[by.step]))
}

// isElsewhere reports whether two lots of sales all say where they were made, and share no location.
func isElsewhere(a, b []sale) bool {
	seen := map[location]bool{0: true}
	for _, s := range a {
		if s.location == 0 {
			return false
		}
		seen[s.location] = true
	}
	return !slices.ContainsFunc(b, func(s sale) bool { return seen[s.location] })
}

// covers reports whether a day is within the sheets that have been added.
func (h *History) covers(day templates.Day) bool {
	return day >= templates.DayOf(h.from) && day <= templates.DayOf(h.to)
}

// addsTo reports whether some of an item's sales on a sheet are for a time that the history has.
func (h *History) addsTo(it *sheetItem, step templates.Step) bool {
	by := periods{step, templates.DayOf(h.from)}
	from := by.of(templates.DayOf(h.from))
	if step == templates.ByWeek {
		from -= 6
	}
	return slices.ContainsFunc(it.sales, func(sale sale) bool {
		return sale.amount != 0 && sale.day >= from && sale.day <= templates.DayOf(h.to)
	})
}
