package table

import (
	"cmp"
	"slices"
	"unicode"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
)

// Layout says where a sheet's headers are and what they mean. If the table runs
// across the sheet, its lines are columns and its positions are rows.
type Layout struct {
	Across     bool
	HeaderLine int
	FirstLine  int      // where the values may start
	Width      int      // in a CSV file, the number of fields in the header
	Labels     []*Field // every header, known or not
}

// Known counts the headers that mean a column.
func (l *Layout) Known() (n int) {
	for _, f := range l.Labels {
		if f.Known() {
			n++
		}
	}
	return n
}

// Has reports whether a header means the column.
func (l *Layout) Has(c templates.Column) bool {
	return slices.ContainsFunc(l.Labels, func(f *Field) bool { return f.Known() && f.Column == c })
}

// Likeliest returns the label that Settle will most likely take for a column, or nil.
func (l *Layout) Likeliest(c templates.Column) (best *Field) {
	for _, f := range l.Labels {
		isBetter := best == nil || f.Fit > best.Fit || best.Describes && !f.Describes
		if f.Known() && f.Column == c && isBetter {
			best = f
		}
	}
	return best
}

// ItemColumns returns the inputs that the headers name. A few month names alone do
// not make a demand.
func (l *Layout) ItemColumns() (set templates.Set) {
	months := 0
	for _, f := range l.Labels {
		if f.Month != 0 {
			months++
		}
		if f.Known() && !f.OnlyUnit && (f.Month == 0 || months >= 3 || f.Year != 0) {
			set |= templates.SetOf(f.Column)
		}
	}
	return set
}

// findLayout returns the first row of headers that is wanted. Failing that, it
// returns the likeliest row of headers, if any, and false.
func (v *Vocabulary) findLayout(head []cells.Row, wanted func(*Layout) bool) (*Layout, bool) {
	down, found := v.findHeaders(head, len(head), wanted)
	if found {
		v.findNames(down, head)
		return down, true
	}
	const labelColumns = 8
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
	return slices.ContainsFunc(l.Labels, func(f *Field) bool {
		code := row.At(f.At).Text
		return f.Known() && f.Column == templates.Item && len(code) == 1 && unicode.IsLetter(rune(code[0]))
	})
}

func transpose(rows []cells.Row) []cells.Row {
	var turned []cells.Row
	at := map[int32]int{}
	for _, row := range rows {
		for _, c := range row.Cells {
			i, ok := at[c.Column]
			if !ok {
				i = len(turned)
				at[c.Column] = i
				turned = append(turned, cells.Row{Index: int(c.Column)})
			}
			c.Column = int32(row.Index)
			turned[i].Cells = append(turned[i].Cells, c)
		}
	}
	slices.SortFunc(turned, func(a, b cells.Row) int { return cmp.Compare(a.Index, b.Index) })
	return turned
}

// hasFigures tells a table of items from a list that only explains the columns.
func hasFigures(l *Layout, lines []cells.Row) bool {
	return slices.ContainsFunc(lines, func(line cells.Row) bool {
		n := 0
		for _, f := range l.Labels {
			if f.Known() && line.Index >= l.FirstLine && IsFigure(line.At(f.At)) {
				n++
			}
		}
		return n >= 2
	})
}

// findNames looks for the items' names if no header says where they are: in
// front of the inputs, where each line has a text of its own.
func (v *Vocabulary) findNames(l *Layout, lines []cells.Row) {
	first := slices.IndexFunc(l.Labels, func(f *Field) bool { return f.Known() && f.Column.Numeric() && !header.Tentative(f.Column) })
	if l.Has(templates.Item) || l.Has(templates.Description) && !l.Across || !v.names.Has(templates.Item) || first < 0 {
		return
	}
	lines = slices.DeleteFunc(slices.Clone(lines), func(line cells.Row) bool { return line.Index < l.FirstLine || Figures(&line) == 0 })
	if l.Across { // a remark beside the items has no figures for the inputs
		lines = slices.DeleteFunc(lines, func(line cells.Row) bool { return !IsFigure(line.At(l.Labels[first].At)) })
	}
	if len(lines) == 0 {
		return
	}
	for _, c := range lines[0].Cells {
		at, names := int(c.Column), map[string]bool{}
		i, labelled := slices.BinarySearchFunc(l.Labels, at, func(f *Field, at int) int { return f.At - at })
		isTaken := labelled && l.Labels[i].Fit != header.None && l.Labels[i].Column < templates.RowType
		isNumber := IsFigure(c) && (labelled || !l.Across)
		if at >= l.Labels[first].At || isTaken || isNumber {
			continue
		}
		for _, line := range lines {
			names[line.At(at).String()] = true
		}
		if len(names) == len(lines) && (!names[""] || !l.Across) {
			if !labelled {
				l.Labels = slices.Insert(l.Labels, i, &Field{At: at})
			}
			l.Labels[i].Meaning = header.Meaning{Column: templates.Item, Fit: header.Loose}
			l.Labels[i].Remark = "as no header names the items"
			return
		}
	}
}
