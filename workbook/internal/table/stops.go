package table

import (
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
)

// An export may say in several columns that an item is not to be ordered: Active, Blocked,
// Obsolete, Status. Any one of them stops it.

// joinStops leaves one field for those columns, which reads them all.
func (t *Table) joinStops() {
	var stops []*Field
	for _, f := range t.Fields {
		if f.Column != templates.Discontinued || !f.Known() {
			continue
		}
		if f.Flag && !f.told && !t.isItemsFlag(f) {
			f.Fit = header.None
		} else if _, bad := t.holdsNoValue(f); bad == nil {
			stops = append(stops, f)
		}
	}
	lead := slices.IndexFunc(stops, func(f *Field) bool { return f.Flag })
	if lead < 0 && !slices.ContainsFunc(stops, func(f *Field) bool { return f.Fit < header.Sure }) {
		lead = 0
	}
	var joined []*Field
	if lead >= 0 && len(stops) > 1 {
		joined = slices.Concat(stops[:lead], stops[lead+1:])
		stops[lead].stops = joined
	}
	t.Fields = slices.DeleteFunc(t.Fields, func(f *Field) bool { return f.Fit == header.None || slices.Contains(joined, f) })
}

// isItemsFlag tells a flag of the items from one of suppliers or lots, and from a quantity of blocked stock.
func (t *Table) isItemsFlag(f *Field) bool {
	isUnrestricted := func(other *Field) bool { return strings.HasPrefix(header.Same(other.Text), "unrestricted") }
	isQuantity := func(line cells.Row) bool {
		c := line.At(f.At)
		return IsFigure(c) && (f.Read(c).Bad != nil || slices.ContainsFunc(t.Labels, isUnrestricted))
	}
	isFlag := func(line cells.Row) bool { return f.Read(line.At(f.At)).Filled }
	isEmpty := !t.all(f, func(cells.Cell) bool { return true })
	return t.OfItems && !slices.ContainsFunc(t.Lines, isQuantity) && (isEmpty || slices.ContainsFunc(t.Lines, isFlag))
}

// readFlag reads a cell under a header such as Active or Blocked.
func (f *Field) readFlag(text string) Value {
	yes, bad := f.YesNo(text)
	stops := yes != f.Opposite
	if word := header.Read(text); word.Flag { // as Inactive under Active
		stops, bad = !word.Opposite, nil
	}
	if bad != nil {
		return Value{Bad: Faultf(bad.Fix, "%s is %s.", Quoted(f.Text), Quoted(text))}
	}
	v := Value{Filled: true, Yes: stops}
	if stops {
		v.Note = Faultf(`Nothing. To order such items, use --column "`+f.Text+`=ignore".`,
			"It has %s under %s, so it is not ordered.", Quoted(text), Quoted(f.Text))
	}
	return v
}

// withStops returns the value of a line's first column that stops its item or has a fault, or else v.
func (f *Field) withStops(v Value, line *cells.Row) Value {
	for _, other := range f.stops {
		if v.Yes || v.Bad != nil {
			break
		}
		if next := other.ReadLine(line); next.Yes || next.Bad != nil || v.Note == nil && next.Note != nil {
			v = next
		}
	}
	return v
}

func isYesOrNo(c cells.Cell) bool {
	_, bad := new(Field).YesNo(c.String())
	return bad == nil && !strings.ContainsAny(c.String(), ".,-")
}

// SaysYes reports whether a cell holds a yes.
func SaysYes(c cells.Cell) bool {
	yes, _ := new(Field).YesNo(c.String())
	return yes
}
