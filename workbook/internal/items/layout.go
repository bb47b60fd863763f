package items

import (
	"cmp"
	"regexp"
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// layout says where a sheet's headers are and what they mean. If the items run
// across the sheet, its lines are columns and its positions are rows.
type layout struct {
	across     bool
	headerLine int
	firstLine  int // where the items may start
	width      int // in a CSV file, the number of fields in the header
	labels     []*field
}

func (l *layout) known() (n int) {
	for _, f := range l.labels {
		if f.Known() {
			n++
		}
	}
	return n
}

// columns returns the inputs that the headers name. A few month names alone do
// not make a demand.
func (l *layout) columns() (set templates.Set) {
	months := 0
	for _, f := range l.labels {
		if f.Month != 0 {
			months++
		}
		if f.Known() && (f.Month == 0 || months >= 3) {
			set |= templates.SetOf(f.Column)
		}
	}
	return set
}

// findLayout returns the first row of headers that is wanted. Failing that, it
// returns the likeliest row of headers, if any, and false.
func (v *vocabulary) findLayout(head []cells.Row, wanted func(templates.Set) bool) (*layout, bool) {
	down, found := v.findHeaders(head, len(head), wanted)
	if !found {
		const labelColumns = 8
		turned := transpose(head)
		if across, ok := v.findHeaders(turned, labelColumns, wanted); ok && hasFigures(across, turned) {
			across.across = true
			for i := range turned { // the units may stand after the figures
				if turned[i].Index >= across.firstLine && isUnits(&turned[i]) {
					v.applyUnits(across, &turned[i])
				}
			}
			v.findNames(across, turned)
			return across, true
		}
		return down, false
	}
	v.findNames(down, head)
	return down, true
}

func (v *vocabulary) findHeaders(rows []cells.Row, within int, wanted func(templates.Set) bool) (best *layout, found bool) {
	for i := range rows[:min(within, len(rows))] {
		row := &rows[i]
		if 3*figures(row) > len(row.Cells) {
			continue
		}
		above := &cells.Row{}
		if i > 0 && rows[i-1].Index == row.Index-1 && figures(&rows[i-1]) == 0 {
			above = &rows[i-1]
		}
		l := v.label(above, row)
		if i+1 < len(rows) && v.continues(row, &rows[i+1]) {
			if both := v.label(row, &rows[i+1]); both.known() >= l.known() {
				l = both
			}
		}
		if next := slices.IndexFunc(rows, func(r cells.Row) bool { return r.Index == l.firstLine }); next >= 0 && isUnits(&rows[next]) {
			v.applyUnits(l, &rows[next])
			l.firstLine++
		}
		if wanted(l.columns()) {
			return l, true
		}
		if len(l.labels) > 1 && (best == nil || l.known() > best.known() || best.known() == 0 && len(l.labels) > 2*len(best.labels)) {
			best = l
		}
	}
	return best, false
}

// continues reports whether a row is the lower half of a header.
func (v *vocabulary) continues(upper, lower *cells.Row) bool {
	if lower.Index != upper.Index+1 || figures(lower) > 0 {
		return false
	}
	return slices.ContainsFunc(lower.Cells, func(c cells.Cell) bool {
		if header.Units(c.String()) {
			return false
		}
		joined := v.meaningOf(nearestLeft(upper, int(c.Column)).String() + " " + c.String())
		return v.meaningOf(c.String()).Known() || joined.Known() && joined.Column.Numeric()
	})
}

// isUnits reports whether a row gives the units of the headers: most of it is units.
func isUnits(row *cells.Row) bool {
	units := 0
	for _, c := range row.Cells {
		if isFigure(c) {
			return false
		}
		if header.Units(c.String()) {
			units++
		}
	}
	return units > 0 && 2*units >= len(row.Cells)
}

// applyUnits reads each header again, with its cell from a row of units.
func (v *vocabulary) applyUnits(l *layout, units *cells.Row) {
	for _, f := range l.labels {
		if text := units.At(f.at).String(); header.Same(text) != "" && (!f.Known() || f.Column.Numeric()) {
			v.withUnit(f, text)
		}
	}
}

func (v *vocabulary) withUnit(f *field, unit string) {
	told, isTold := v.told(f.text)
	if f.text += " (" + unit + ")"; !isTold {
		f.Meaning = v.meaningOf(f.text)
	} else if own := header.UnitOf(unit); told.Unit == (parse.Unit{}) && header.Suits(told.Column, own) {
		f.Unit = own
	}
}

// figures counts the cells of a row that are numbers, other than months such as 202601.
func figures(row *cells.Row) (n int) {
	for _, c := range row.Cells {
		if isFigure(c) && (len(row.Cells) < 12 || !yearAndMonth.MatchString(c.String())) {
			n++
		}
	}
	return n
}

var yearAndMonth = regexp.MustCompile(`^20[1-9]\d(?:0[1-9]|1[0-2])$`)

func isFigure(c cells.Cell) bool {
	if c.Kind == cells.Text && len(c.Text) < 40 {
		_, err := parse.Number(c.Text, parse.Point)
		return err == nil
	}
	return c.Kind == cells.Number || c.Kind == cells.Measured || c.Kind == cells.Percent || c.Kind == cells.Uncalculated
}

// label reads a row of headers together with the row above it, which may hold
// the other half of each, names of groups, or only a title.
func (v *vocabulary) label(upper, lower *cells.Row) *layout {
	l := &layout{headerLine: lower.Index, firstLine: lower.Index + 1, width: max(upper.Fields, lower.Fields)}
	for _, c := range lower.Cells {
		l.labels = append(l.labels, v.labelAt(upper, c))
	}
	if len(upper.Cells) > 1 {
		for _, c := range upper.Cells { // a header merged over both rows
			if lower.At(int(c.Column)).Kind == cells.Blank {
				l.labels = append(l.labels, &field{Meaning: v.meaningOf(c.String()), text: c.String(), at: int(c.Column)})
			}
		}
		slices.SortFunc(l.labels, func(a, b *field) int { return cmp.Compare(a.at, b.at) })
	}
	return l
}

func (v *vocabulary) labelAt(upper *cells.Row, cell cells.Cell) *field {
	text, at := cell.String(), int(cell.Column)
	f := &field{Meaning: v.meaningOf(text), text: text, at: at}
	group := nearestLeft(upper, at).String()
	_, told := v.told(text)
	directlyAbove := upper.At(at).Kind != cells.Blank
	switch joined := v.meaningOf(group + " " + text); {
	case group == "":
	case directlyAbove && f.Known() && f.Column.Numeric() && f.Month == 0 && header.Units(group) && header.UnitOf(group).Days > 0:
		v.withUnit(f, group)
	case told:
	case f.Month != 0:
		f.Unit.Scale = header.UnitOf(group).Scale
		doubtGroup(f, group)
	case len(upper.Cells) == 1 && f.Fit == header.Sure: // under a title
	case directlyAbove && header.Units(text):
		if f.Meaning, f.text = v.meaningOf(group), group; header.Same(text) != "" {
			v.withUnit(f, text)
		}
	case joined.Fit > header.None && joined != f.Meaning && (joined.Month == 0 || !f.Known()):
		f.Meaning, f.text = joined, group+" "+text
	case f.Known() && f.Column.Spec().Kind == templates.Units:
		doubtGroup(f, group)
	}
	return f
}

// doubtGroup marks a column of quantities whose group is one of money or of days.
func doubtGroup(f *field, group string) {
	unit := header.UnitOf(group)
	if unit.Currency != "" || strings.Contains(strings.ToLower(group), "value") && f.Month != 0 || unit.Days > 0 && f.Column.Spec().Time == templates.Timeless {
		f.Doubt = "stands under " + quoted(group) + ", so it may not be a quantity"
	}
}

func nearestLeft(row *cells.Row, at int) cells.Cell {
	i, exact := slices.BinarySearchFunc(row.Cells, at, func(c cells.Cell, at int) int { return int(c.Column) - at })
	if !exact {
		i--
	}
	if i < 0 {
		return cells.Cell{}
	}
	return row.Cells[i]
}

func transpose(rows []cells.Row) []cells.Row {
	var turned []cells.Row
	at := map[int32]int{}
	for _, row := range rows {
		for _, c := range row.Cells {
			i, ok := at[c.Column]
			if !ok {
				i, at[c.Column], turned = len(turned), len(turned), append(turned, cells.Row{Index: int(c.Column)})
			}
			c.Column = int32(row.Index)
			turned[i].Cells = append(turned[i].Cells, c)
		}
	}
	slices.SortFunc(turned, func(a, b cells.Row) int { return cmp.Compare(a.Index, b.Index) })
	return turned
}

// hasFigures tells a table of items from a list that only explains the columns.
func hasFigures(l *layout, lines []cells.Row) bool {
	return slices.ContainsFunc(lines, func(line cells.Row) bool {
		n := 0
		for _, f := range l.labels {
			if f.Known() && line.Index >= l.firstLine && isFigure(line.At(f.at)) {
				n++
			}
		}
		return n >= 2
	})
}

// findNames looks for the items' names if no header says where they are: in
// front of the inputs, where each line has a text of its own.
func (v *vocabulary) findNames(l *layout, lines []cells.Row) {
	first := slices.IndexFunc(l.labels, func(f *field) bool { return f.Known() && f.Column.Numeric() })
	if l.columns()&templates.SetOf(templates.Item, templates.Description) != 0 || first < 0 {
		return
	}
	lines = slices.DeleteFunc(slices.Clone(lines), func(line cells.Row) bool { return line.Index < l.firstLine || figures(&line) == 0 })
	if len(lines) == 0 {
		return
	}
	for _, c := range lines[0].Cells {
		at, names := int(c.Column), map[string]bool{}
		i, labelled := slices.BinarySearchFunc(l.labels, at, func(f *field, at int) int { return f.at - at })
		if at >= l.labels[first].at || labelled && l.labels[i].Fit != header.None || isFigure(c) {
			continue
		}
		for _, line := range lines {
			names[line.At(at).String()] = true
		}
		if len(names) == len(lines) {
			if !labelled {
				l.labels = slices.Insert(l.labels, i, &field{at: at})
			}
			l.labels[i].Meaning = header.Meaning{Column: templates.Item, Fit: header.Loose}
			l.labels[i].remark = "as no header names the items"
			return
		}
	}
}
