package sales

import (
	"cmp"
	"hash/maphash"
	"maps"
	"math"
	"slices"
	"time"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/table"
)

// Two sheets for the same time may be two stores' sales, or the same sales again, perhaps
// summed by week or month. They are the same if most of their totals are.

// periodOf returns the first day of the day, week or month that a day falls in. A week starts as that of from does.
func periodOf(day templates.Day, step templates.Step, from time.Time) templates.Day {
	switch step {
	case templates.ByMonth:
		return templates.DayOf(firstOf(day.Time(), 0))
	case templates.ByWeek:
		return day - ((day-templates.DayOf(from))%7+7)%7
	}
	return day
}

// dropKnown takes out of a sheet the sales that the history has already, and says so.
func (h *History) dropKnown(s *sheet) {
	step, from := h.step, h.from
	if s.step > h.step {
		step, from = s.step, s.from
	}
	totalsOf := func(sales []sale) map[templates.Day]float64 {
		totals := map[templates.Day]float64{}
		for _, sale := range sales {
			totals[periodOf(sale.day, step, from)] += sale.amount
		}
		return totals
	}
	same := map[*Item]map[templates.Day]bool{}
	agree, differ, other := 0, 0, ""
	for _, it := range s.items {
		known := h.byCode[it.Code]
		if known == nil || isElsewhere(it.sales, known.sales) {
			continue
		}
		before := totalsOf(known.sales)
		same[it] = map[templates.Day]bool{}
		for period, units := range totalsOf(it.sales) {
			switch {
			case units == 0:
			case table.Near(units, before[period], 0):
				same[it][period], other = true, known.First.Sheet
				agree++
			case period >= templates.DayOf(h.from) && period <= templates.DayOf(h.to):
				differ++
			}
		}
	}
	const fewest, timesAsMany = 3, 3
	if agree < fewest || agree < timesAsMany*differ {
		return
	}
	for it, known := range same {
		it.sales = slices.DeleteFunc(it.sales, func(sale sale) bool { return known[periodOf(sale.day, step, from)] })
	}
	s.log.Note(s.Corner(), table.Faultf("Nothing, unless they are different sales: then put both on one sheet, with a column such as Store.",
		"This sheet repeats sales that are on %s. Where an item's total for a %s is the same on both, it counts once.", other, stepNames[step]))
}

// isElsewhere reports whether two lots of sales all say where they were made, and share no location.
func isElsewhere(a, b []sale) bool {
	seen := locationsOf(a)
	return seen[0] == 0 && !slices.ContainsFunc(b, func(s sale) bool { return s.location == 0 || seen[s.location] > 0 })
}

// addsTo reports whether some of an item's sales on a sheet are for a time that the history has.
func (h *History) addsTo(it *Item, step templates.Step) bool {
	from := periodOf(templates.DayOf(h.from), step, h.from)
	if step == templates.ByWeek {
		from -= 6
	}
	return slices.ContainsFunc(it.sales, func(sale sale) bool {
		return sale.amount != 0 && sale.day >= from && sale.day <= templates.DayOf(h.to)
	})
}

// Two sales may be alike in every cell, so a repeated line proves nothing. Lines were pasted
// twice if many in a row repeat others in the same order, or if all of a stretch of time do.

var lineSeed = maphash.MakeSeed()

// fingerprint stands for all the cells of a line, whether or not they are in use.
func fingerprint(line *cells.Row) uint32 {
	const prime = 1099511628211
	var sum uint64
	for _, c := range line.Cells {
		sum = sum*prime + maphash.String(lineSeed, c.Text) + maphash.Comparable(lineSeed, math.Float64bits(c.Number))
	}
	return uint32(sum >> 32)
}

// repeat is a row that is the same as the one some rows above it.
type repeat struct{ row, distance int32 }

// dayCopies says how often the lines of one day stand on the sheet.
type dayCopies struct {
	lines int    // different ones
	times int    // what divides the count of each
	first repeat // if there is any
}

// notePasted says if some of the sheet's lines look pasted twice.
func (s *sheet) notePasted() {
	repeats, days := s.findRepeats()
	first, lines := longestBlock(repeats)
	if sorted, count := longestStretch(days); count > lines {
		first, lines = sorted, count
	}
	if lines == 0 {
		return
	}
	const fix = "If they were pasted or exported twice, remove the copies. If they are different sales, add a column that tells them apart, such as Invoice or Store."
	s.log.Note(s.Place(int(first.row), cmp.Or(s.NameField(), s.date).At), table.Faultf(fix,
		"These sales look pasted twice: %d lines are there again, as this one repeats row %d. All count, so demand may be doubled.",
		lines, first.row-first.distance+1))
}

func (s *sheet) findRepeats() (repeats []repeat, days map[templates.Day]dayCopies) {
	days = map[templates.Day]dayCopies{}
	var lines []sale
	for _, it := range s.items {
		lines = slices.DeleteFunc(append(lines[:0], it.sales...), func(e sale) bool { return e.isReturn || e.amount == 0 })
		slices.SortFunc(lines, func(a, b sale) int {
			return cmp.Or(cmp.Compare(a.day, b.day), cmp.Compare(a.print, b.print), cmp.Compare(a.row, b.row))
		})
		for rest := lines; len(rest) > 0; {
			first, count := rest[0], 1
			day := days[first.day]
			for count < len(rest) && rest[count].day == first.day && rest[count].print == first.print {
				again := repeat{rest[count].row, rest[count].row - first.row}
				repeats = append(repeats, again)
				day.first = cmp.Or(day.first, again)
				count++
			}
			day.lines++
			day.times = commonDivisor(day.times, count)
			days[first.day] = day
			rest = rest[count:]
		}
	}
	return repeats, days
}

// longestBlock returns the start and the length of the longest run of rows that repeats another, if it is too long for chance.
func longestBlock(repeats []repeat) (first repeat, lines int) {
	const fewest, widestGap = 6, 3 // a gap is left by returns and by lines that are left out
	slices.SortFunc(repeats, func(a, b repeat) int { return cmp.Or(cmp.Compare(a.distance, b.distance), cmp.Compare(a.row, b.row)) })
	start := 0
	for i, r := range repeats {
		if r.distance != repeats[start].distance || i > 0 && r.row-repeats[i-1].row > widestGap {
			start = i
		}
		if length := i - start + 1; length >= fewest && r.distance >= fewest && length > lines {
			first, lines = repeats[start], length
		}
	}
	return first, lines
}

// longestStretch is longestBlock for a sheet that was sorted afterwards: it looks for days on which every line is repeated.
func longestStretch(days map[templates.Day]dayCopies) (first repeat, lines int) {
	const fewest, fewestIfAll = 24, 3
	var stretch dayCopies
	all := 0
	for _, date := range slices.Sorted(maps.Keys(days)) {
		day := days[date]
		all += day.lines
		stretch.lines += day.lines
		stretch.times = commonDivisor(stretch.times, day.times)
		if stretch.times == 1 || stretch.first == (repeat{}) {
			stretch = day
		}
		if stretch.times > 1 && stretch.lines > lines {
			first, lines = stretch.first, stretch.lines
		}
	}
	if lines >= fewest || lines == all && lines >= fewestIfAll {
		return first, lines
	}
	return repeat{}, 0
}

func commonDivisor(a, b int) int {
	for b != 0 {
		a, b = b, a%b
	}
	return a
}
