package table

import (
	"cmp"
	"maps"
	"slices"
	"sort"
	"strings"
	"unicode"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// Layout says where a sheet's headers are and what they mean. If the table runs
// across the sheet, its lines are columns and its positions are rows.
type Layout struct {
	Across     bool
	HeaderLine int
	FirstLine  int    // where the values may start
	Width      int    // in a CSV file, the number of fields in the header
	Labels     Fields // every header, known or not
}

// Known counts the headers that mean a column.
func (l *Layout) Known() int { return len(l.Labels.Where((*Field).Known)) }

// Has reports whether a header means one of the columns.
func (l *Layout) Has(columns ...templates.Column) bool {
	return l.Labels.Any(func(f *Field) bool { return f.Known() && slices.Contains(columns, f.Column) })
}

// ItemColumns returns the inputs that the headers name. A few month names alone do
// not make a demand.
func (l *Layout) ItemColumns() templates.Set {
	months := len(l.Labels.Where(func(f *Field) bool { return f.Month != 0 }))
	return l.Labels.Where(func(f *Field) bool { return f.Known() && !f.OnlyUnit && (f.Month == 0 || months >= 3 || f.Year != 0) }).Columns()
}

// findLayout returns the first row of headers that is wanted. Failing that, it
// returns the likeliest row of headers, if any, and false.
func (v *Vocabulary) findLayout(head []cells.Row, wanted func(*Layout) bool) (*Layout, bool) {
	const labelColumns = 8
	down, found := v.findHeaders(head, len(head), wanted)
	if found {
		v.findNames(down, head)
		return down, true
	}
	turned := transpose(head)
	across, found := v.findHeaders(turned, labelColumns, wanted)
	if !found || !hasFigures(across, turned) {
		return down, false
	}
	across.Across = true
	for i := range turned { // the units may stand after the figures
		if turned[i].Index >= across.FirstLine && isUnits(&turned[i]) {
			v.applyUnits(across, &turned[i])
		}
	}
	v.findNames(across, turned)
	return across, true
}

func (v *Vocabulary) findHeaders(rows []cells.Row, within int, wanted func(*Layout) bool) (best *Layout, found bool) {
	for i := range rows[:min(within, len(rows))] {
		row := &rows[i]
		if 3*Figures(row) > len(row.Cells) {
			continue
		}
		above := &cells.Row{}
		if i > 0 && rows[i-1].Index == row.Index-1 && Figures(&rows[i-1]) == 0 {
			above = &rows[i-1]
		}
		l := v.label(above, row)
		if i+1 < len(rows) && v.continues(row, &rows[i+1]) {
			if both := v.label(row, &rows[i+1]); both.Known() >= l.Known() {
				l = both
			}
		}
		next := slices.IndexFunc(rows, func(r cells.Row) bool { return r.Index == l.FirstLine })
		if next >= 0 && isUnits(&rows[next]) && !l.namesItem(&rows[next]) {
			v.applyUnits(l, &rows[next])
			l.FirstLine++
		}
		if wanted(l) {
			return l, true
		}
		if len(l.Labels) > 1 && (best == nil || l.Known() > best.Known() || best.Known() == 0 && len(l.Labels) > 2*len(best.Labels)) {
			best = l
		}
	}
	return best, false
}

// namesItem reports whether a row has a letter for an item's code, which could pass for a unit.
func (l *Layout) namesItem(row *cells.Row) bool {
	return l.Labels.Of(templates.Item).Any(func(f *Field) bool {
		code := row.At(f.At).Text
		return len(code) == 1 && unicode.IsLetter(rune(code[0]))
	})
}

func transpose(rows []cells.Row) (turned []cells.Row) {
	columns := map[int32][]cells.Cell{}
	for _, row := range rows {
		for _, c := range row.Cells {
			at := c.Column
			c.Column = int32(row.Index)
			columns[at] = append(columns[at], c)
		}
	}
	for _, at := range slices.Sorted(maps.Keys(columns)) {
		turned = append(turned, cells.Row{Index: int(at), Cells: columns[at]})
	}
	return turned
}

// hasFigures tells a table of items from a list that only explains the columns.
func hasFigures(l *Layout, lines []cells.Row) bool {
	return slices.ContainsFunc(lines, func(line cells.Row) bool {
		figures := l.Labels.Where(func(f *Field) bool { return f.Known() && IsFigure(line.At(f.At)) })
		return line.Index >= l.FirstLine && len(figures) >= 2
	})
}

// findNames looks for the items' names if no header says where they are: in
// front of the inputs, where each line has a text of its own.
func (v *Vocabulary) findNames(l *Layout, lines []cells.Row) {
	input := l.Labels.First(func(f *Field) bool { return f.Known() && f.Column.Numeric() && !header.Tentative(f.Column) })
	if l.Has(templates.Item) || l.Has(templates.Description) && !l.Across || !v.names.Has(templates.Item) || input == nil {
		return
	}
	lines = slices.DeleteFunc(slices.Clone(lines), func(line cells.Row) bool {
		isRemark := l.Across && !IsFigure(line.At(input.At))
		return line.Index < l.FirstLine || Figures(&line) == 0 || isRemark
	})
	for at := 0; at < input.At && len(lines) > 0; at++ {
		i, labelled := slices.BinarySearchFunc(l.Labels, at, func(f *Field, at int) int { return f.At - at })
		isTaken := labelled && l.Labels[i].Fit != header.None && l.Labels[i].Column < templates.RowType
		isNumber := IsFigure(lines[0].At(at)) && (labelled || !l.Across)
		if lines[0].At(at).Kind == cells.Blank || isTaken || isNumber {
			continue
		}
		names := Tally(lines, func(line cells.Row) string { return line.At(at).String() })
		if len(names) == len(lines) && (names[""] == 0 || !l.Across) {
			if !labelled {
				l.Labels = slices.Insert(l.Labels, i, &Field{At: at})
			}
			l.Labels[i].Meaning, l.Labels[i].Remark = header.Meaning{Column: templates.Item, Fit: header.Loose}, "as no header names the items"
			return
		}
	}
}

// label reads a row of headers together with the row above it, which may hold
// the other half of each, names of groups, or only a title.
func (v *Vocabulary) label(upper, lower *cells.Row) *Layout {
	l := &Layout{HeaderLine: lower.Index, FirstLine: lower.Index + 1, Width: max(upper.Fields, lower.Fields)}
	l.Labels = Map(lower.Cells, func(c cells.Cell) *Field { return v.labelAt(upper, c) })
	for _, c := range upper.Cells { // a header merged over both rows
		if len(upper.Cells) > 1 && lower.At(int(c.Column)).Kind == cells.Blank {
			l.Labels = append(l.Labels, &Field{Meaning: v.MeaningOf(c.String()), Text: c.String(), At: int(c.Column)})
		}
	}
	slices.SortFunc(l.Labels, func(a, b *Field) int { return cmp.Compare(a.At, b.At) })
	if v.names.Has(templates.Demand) {
		markWeeks(l.Labels)
	}
	return l
}

func (v *Vocabulary) labelAt(upper *cells.Row, cell cells.Cell) *Field {
	text, at := cell.String(), int(cell.Column)
	f := &Field{Meaning: v.MeaningOf(text), Text: text, At: at}
	group := nearestLeft(upper, at)
	_, f.told = v.told(text)
	directlyAbove := upper.At(at).Kind != cells.Blank
	joined := v.MeaningOf(group + " " + text)
	switch {
	case group == "":
	case directlyAbove && f.Known() && f.Column.Numeric() && f.Month == 0 && header.Units(group) && (header.UnitOf(group).Days > 0 || header.UnitOf(group).Measure > parse.AnyUnit):
		v.withUnit(f, group)
	case f.told:
	case f.Month != 0:
		f.Unit.Scale = header.UnitOf(group).Scale
		f.Unit.Measure = cmp.Or(f.Unit.Measure, header.UnitOf(group).Measure)
		if f.Year == 0 && joined.Month == f.Month { // the year stands above its months
			f.Year = joined.Year
		}
		doubtGroup(f, group)
	case len(upper.Cells) == 1 && f.Fit == header.Sure: // under a title
	case directlyAbove && header.Units(text):
		f.Meaning, f.Text = v.MeaningOf(group), group
		if header.Same(text) != "" {
			v.withUnit(f, text)
		}
	case joined.Fit > header.None && joined != f.Meaning && (joined.Month == 0 || !f.Known()):
		f.Meaning, f.Text = joined, group+" "+text
	case f.Known() && f.Column.Spec().Kind == templates.Units:
		doubtGroup(f, group)
	}
	return f
}

// doubtGroup marks a column of quantities whose group is one of money or of days.
func doubtGroup(f *Field, group string) {
	unit := header.UnitOf(group)
	if unit.Currency != 0 || strings.Contains(strings.ToLower(group), "value") && f.Month != 0 || unit.Days > 0 && f.Column.Spec().Time == templates.Timeless {
		f.Doubt = "stands under " + Quoted(group) + ", so it may not be a quantity"
	}
}

// nearestLeft returns the text at a position, or else the last before it.
func nearestLeft(row *cells.Row, at int) string {
	if past := sort.Search(len(row.Cells), func(i int) bool { return int(row.Cells[i].Column) > at }); past > 0 {
		return row.Cells[past-1].String()
	}
	return ""
}

// continues reports whether a row is the lower half of a header.
func (v *Vocabulary) continues(upper, lower *cells.Row) bool {
	return lower.Index == upper.Index+1 && Figures(lower) == 0 && slices.ContainsFunc(lower.Cells, func(c cells.Cell) bool {
		own, joined := v.MeaningOf(c.String()), v.MeaningOf(nearestLeft(upper, int(c.Column))+" "+c.String())
		isHeader := own.Known() && !header.Tentative(own.Column) || joined.Known() && joined.Column.Numeric()
		return isHeader && !header.Units(c.String())
	})
}

// isUnits reports whether a row gives the units of the headers: most of it is units.
func isUnits(row *cells.Row) bool {
	isUnit := func(c cells.Cell) bool { return header.Units(c.String()) }
	return !slices.ContainsFunc(row.Cells, IsFigure) && 2*Tally(row.Cells, isUnit)[true] >= len(row.Cells)
}

// applyUnits reads each header again, with its cell from a row of units.
func (v *Vocabulary) applyUnits(l *Layout, units *cells.Row) {
	for _, f := range l.Labels {
		if text := units.At(f.At).String(); header.Same(text) != "" && (!f.Known() || f.Column.Numeric()) {
			v.withUnit(f, text)
		}
	}
}

func (v *Vocabulary) withUnit(f *Field, unit string) {
	told, isTold := v.told(f.Text)
	f.Text += " (" + unit + ")"
	if !isTold {
		f.Meaning = v.MeaningOf(f.Text)
	} else if own := header.UnitOf(unit); told.Unit == (parse.Unit{}) && header.Suits(told.Column, own) {
		f.Unit = own
	}
}
