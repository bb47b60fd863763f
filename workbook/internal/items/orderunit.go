package items

import (
	"cmp"
	"regexp"
	"slices"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// An item may be bought in another unit than it is counted in. Exports differ in which of
// the two their costs and minimums are for, so lotwise converts nothing and says so.

var orderUnitHeader = regexp.MustCompile(`^(?:default)?(?:purch(?:ase|asing)?|order(?:ing)?|buy(?:ing)?|po|supplier|vendor)(?:uom|um|units?|unitofmeasure(?:code)?)$|^(?:oun|bstme|uompoid|bestell(?:mengen)?einheit)$`)

func (s *sheet) findOrderUnit() {
	f := s.Unknown(orderUnitHeader)
	if f == nil || s.Across {
		return
	}
	s.Fetch(f)
	isQuantity := func(line cells.Row) bool {
		return table.IsFigure(line.At(f.At)) && header.UnitOf(line.At(f.At).Text).Measure == 0
	}
	if !slices.ContainsFunc(s.Lines, isQuantity) {
		s.LeaveOut(f, "but is compared with the item's unit")
		s.orderUnit = f
	}
}

// noteOrderUnit says if one of the row's parts has it bought in another unit.
func (r rowReader) noteOrderUnit(p part, u itemUnit) {
	f, line := p.sheet.orderUnit, p.lines[0]
	text := f.TextIn(line)
	if text == "" || r.row.Discontinued {
		return
	}
	bought := f.MeasureIn(line)
	factor, converts := bought.In(cmp.Or(u.measure, parse.AnyUnit))
	name, ownName := header.Same(text), header.Same(p.sheet.Field(templates.RowUnit).TextIn(line))
	isSame := name == "" || name == ownName || bought != 0 && converts && factor == 1
	costSaysItsUnit := r.units.of(templates.UnitCost).measure > parse.AnyUnit
	if !isSame && !costSaysItsUnit {
		r.warnAt(p.sheet.Place(line.Index, f.At), table.Faultf(`If they are in the unit that it is bought in, say so in their headers, as in "Cost per case", and add a column Units per case.`,
			"It is bought in %s, which is not its own unit. Its cost and minimum are read, and its orders given, in its own.", table.Quoted(text)))
	}
}
