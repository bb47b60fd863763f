package items

import (
	"cmp"
	"regexp"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// An item may be bought in another unit than it is counted in. Exports differ in which of
// the two their costs and minimums are for, so lotwise converts nothing and says so.

var orderUnitHeader = regexp.MustCompile(`^(?:default)?(?:purch(?:ase|asing)?|order(?:ing)?|buy(?:ing)?|po|supplier|vendor)(?:uom|um|units?|unitofmeasure(?:code)?)$|^(?:oun|bstme|uompoid|bestell(?:mengen)?einheit)$`)

// orderUnits is a sheet's column of the units that items are bought in.
type orderUnits struct {
	*table.Field
	byLine map[int]string // those that the line does not have as its own unit too
}

func (s *sheet) findOrderUnits() {
	at := slices.IndexFunc(s.Labels, func(f *table.Field) bool {
		return f.Fit == header.None && orderUnitHeader.MatchString(header.Same(f.Text))
	})
	if at < 0 || s.Across {
		return
	}
	f, own := s.Labels[at], s.Field(templates.RowUnit)
	byLine, figures := map[int]string{}, false
	s.Rescan(func(row *cells.Row) bool {
		c := row.At(f.At)
		name := header.Same(c.Text)
		figures = figures || c.Kind == cells.Number || name != "" && table.IsFigure(c) && header.UnitOf(c.Text).Measure == 0
		isOwn := own != nil && name == header.Same(row.At(own.At).Text)
		if name != "" && !isOwn {
			byLine[row.Index] = table.Own(c.Text)
		}
		return !figures
	})
	if figures { // it is a quantity
		return
	}
	f.Fit, f.Remark = header.Ignored, "but is compared with the item's unit"
	s.orderUnits = orderUnits{f, byLine}
}

// noteOrderUnit says if the row's own line, or one that is joined to it, has it bought in another unit.
func (r rowReader) noteOrderUnit(line *cells.Row, u itemUnit) {
	r.compareOrderUnit(r.t, line, u)
	for _, p := range r.entry.more {
		r.compareOrderUnit(p.sheet, p.lines[0], u)
	}
}

func (r rowReader) compareOrderUnit(s *sheet, line *cells.Row, u itemUnit) {
	text, found := s.orderUnits.byLine[line.Index]
	if !found || r.row.Discontinued {
		return
	}
	bought := s.orderUnits.MeasureIn(&cells.Row{Cells: []cells.Cell{{Text: text, Column: int32(s.orderUnits.At)}}})
	factor, converts := bought.In(cmp.Or(u.measure, parse.AnyUnit))
	isSame := bought != 0 && converts && factor == 1
	costSaysItsUnit := r.units.of(templates.UnitCost).measure > parse.AnyUnit
	if isSame || costSaysItsUnit {
		return
	}
	note := table.Faultf(`If they are in the unit that it is bought in, say so in their headers, as in "Cost per case", and add a column Units per case.`,
		"It is bought in %s, which is not its own unit. Its cost and minimum are read, and its orders given, in its own.", table.Quoted(text))
	r.row.Notes = append(r.row.Notes, note.Text)
	r.log.NoteOnce(note, s.Sheet, r.row.Name, func() report.Place { return s.Place(line.Index, s.orderUnits.At) })
}
