package sales

import (
	"cmp"
	"slices"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/table"
)

// A file with no list of items makes one of its sales. An item takes its other
// inputs from its latest line, and its cost from the latest that has one.

// noteLatest keeps a line if it is the latest at its location with a cost, or the latest without.
func (it *Item) noteLatest(line sale) {
	i := slices.IndexFunc(it.latest, func(l sale) bool { return l.location == line.location && l.isPriced == line.isPriced })
	if i < 0 {
		it.latest = append(it.latest, line)
	} else if line.day >= it.latest[i].day {
		it.latest[i] = line
	}
}

// keepLatest returns the latest line, and the latest with a cost, for each location or else for all. The latest come first.
func keepLatest(lines []sale, eachLocation bool) (kept []sale) {
	slices.SortFunc(lines, func(a, b sale) int { return cmp.Or(cmp.Compare(b.day, a.day), cmp.Compare(b.row, a.row)) })
	isPriced := map[location]bool{}
	for _, line := range lines {
		at := line.location
		if !eachLocation {
			at = 0
		}
		if priced, seen := isPriced[at]; !seen || !priced && line.isPriced {
			kept = append(kept, line)
			isPriced[at] = line.isPriced
		}
	}
	return kept
}

// Lists returns the sheets as item sheets. An item's lines stand from the latest to the earliest.
func (h *History) Lists(v *table.Vocabulary, byLocation bool) (lists []*table.Table) {
	taken := map[string]bool{}
	for _, s := range slices.Backward(h.sheets) {
		items := slices.DeleteFunc(slices.Clone(s.items), func(it *Item) bool { return taken[it.Code] })
		across := s.across.Where(func(f *table.Field) bool { return !taken[f.Text] })
		for _, it := range items {
			taken[it.Code] = true
		}
		if len(items) == 0 {
			continue
		}
		if len(s.across) > 0 {
			lists = append(lists, s.OfHeaders(across, v))
			continue
		}
		t := s.As(v)
		order := map[int]int{}
		for _, it := range items {
			if len(it.latest) == 0 { // all its lines are returns, or bad
				order[it.firstRow] = len(order) + 1
			}
			for _, line := range keepLatest(it.latest, byLocation || t.Has(templates.OnHand)) {
				order[int(line.row)] = len(order) + 1
			}
		}
		for row := range t.Rescan {
			if order[row.Index] > 0 {
				t.Add(row)
			}
		}
		slices.SortFunc(t.Lines, func(a, b cells.Row) int { return order[a.Index] - order[b.Index] })
		lists = append(lists, t)
	}
	return lists
}
