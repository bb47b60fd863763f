package table

import (
	"cmp"
	"regexp"
	"slices"
	"sort"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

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

// Figures counts the cells of a row that are numbers, other than months such as 202601.
func Figures(row *cells.Row) (n int) {
	for _, c := range row.Cells {
		if IsFigure(c) && (len(row.Cells) < 5 || !yearAndMonth.MatchString(c.String())) {
			n++
		}
	}
	return n
}

var yearAndMonth = regexp.MustCompile(`^20[1-9]\d(?:0[1-9]|1[0-2])$`)

// IsFigure reports whether a cell holds a number, stored or typed.
func IsFigure(c cells.Cell) bool {
	if c.Kind == cells.Text && len(c.Text) < 40 {
		_, err := parse.Number(c.Text, parse.Point)
		return err == nil
	}
	return c.Kind == cells.Number || c.Kind == cells.Measured || c.Kind == cells.Percent || c.Kind == cells.Uncalculated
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
