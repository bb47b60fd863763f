package sales

import (
	"cmp"
	"hash/maphash"
	"maps"
	"math"
	"slices"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/table"
)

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

// notePasted says if some of the sheet's lines look pasted twice. It is called before the items are settled.
func (s *Sheet) notePasted() {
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

func (s *Sheet) findRepeats() (repeats []repeat, days map[templates.Day]dayCopies) {
	type line struct {
		day   templates.Day
		print uint32
		row   int32
	}
	days = map[templates.Day]dayCopies{}
	var lines []line
	for _, it := range s.items {
		lines = lines[:0]
		for _, e := range it.entries {
			if date := &s.dates.all[e.date]; date.bad == nil && e.kind == aSale && e.amount != 0 {
				lines = append(lines, line{date.day, e.print, e.row})
			}
		}
		slices.SortFunc(lines, func(a, b line) int {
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
