package items

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"

	"lotwise/templates"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/sales"
	"lotwise/workbook/internal/table"
)

// Demand's unit is the item's. Every other quantity, and every price, that names a
// unit is converted to it once the row has all its values, since the pack size
// may come from another sheet.

// unitSaid is a value of a row that says what it is counted in, or in what currency.
type unitSaid struct {
	column   templates.Column
	measure  parse.Measure
	currency parse.Currency
	perCase  bool // for Pack size: its header says that it is what a case holds
	multiple bool // for Pack size: its header says only that orders are rounded to it
}

var (
	holdsWords    = regexp.MustCompile(`(?i)case|carton|box|per|caja|caixa|verpak|verpack|vpe|colis|confezione`)
	multipleWords = regexp.MustCompile(`(?i)m[uú]ltipl|round|rundung|increment|bstrf`)
)

// unitsSaid are those of one row, or of one source of defaults.
type unitsSaid []unitSaid

// add takes in what a value says, if anything.
func (all *unitsSaid) add(f *table.Field, v *table.Value) {
	n := unitSaid{column: f.Column, measure: v.Measure, currency: v.Currency}
	if f.Column == templates.PackSize && v.Measure.Dimension() != parse.Cases {
		n.perCase = f.Says(holdsWords)
		n.multiple = !n.perCase && f.Says(multipleWords)
	}
	saysSomething := n != unitSaid{column: f.Column}
	if saysSomething && (v.Filled || v.History != nil) {
		*all = append(*all, n)
	}
}

func (all *unitsSaid) forget(c templates.Column) {
	*all = slices.DeleteFunc(*all, func(n unitSaid) bool { return n.column == c })
}

func (all *unitsSaid) of(c templates.Column) unitSaid {
	if i := slices.IndexFunc(*all, func(n unitSaid) bool { return n.column == c }); i >= 0 {
		return (*all)[i]
	}
	return unitSaid{}
}

// takeSome takes in what another source says of some item columns.
func (all *unitsSaid) takeSome(from unitsSaid, columns templates.Set) {
	for _, n := range from {
		if columns.Has(n.column) && all.of(n.column) == (unitSaid{}) {
			*all = append(*all, n)
		}
	}
}

// take is takeSome for another line about the item, whose own unit and currency go with its values.
func (all *unitsSaid) take(from unitsSaid, columns templates.Set) {
	unit := from.of(templates.RowUnit)
	for c := range (columns & countedColumns).Columns() {
		if n := from.of(c); unit.measure != 0 && n.measure == 0 {
			n.column, n.measure = c, unit.measure
			from = append(unitsSaid{n}, from...)
		}
	}
	all.takeSome(from, columns)
	all.takeCurrency(from)
}

// takeCurrency takes in the currencies of a source that are not those of an item's columns.
func (all *unitsSaid) takeCurrency(from unitsSaid) {
	for _, n := range from {
		if n.currency != 0 && !templates.ItemColumns().Has(n.column) {
			*all = append(*all, n)
		}
	}
}

// itemUnit is what an item is counted in.
type itemUnit struct {
	measure parse.Measure // none if nothing says
	inCase  float64       // how many of content a case holds, or 0 if that is not known
	content parse.Measure
}

// from returns how many of the item's units make one of a measure.
func (u itemUnit) from(m parse.Measure) (float64, bool) {
	ours, theirs := u.measure.Dimension(), m.Dimension()
	switch {
	case m == 0, (theirs == parse.Cases) == (ours == parse.Cases): // a case may hold several packs, so those do not convert
		return m.Into(u.measure)
	case theirs == parse.Cases:
		each, ok := itemUnit{measure: u.measure}.from(u.content)
		return u.inCase * each, ok && u.inCase > 0
	}
	each, ok := m.Into(u.content)
	return each / u.inCase, ok && u.inCase > 0
}

func (u itemUnit) String() string { return cmp.Or(u.measure, parse.AnyUnit).String() }

// cannotConvert words why a measure is of no use to the item.
func (u itemUnit) cannotConvert(what string, m parse.Measure) *table.Fault {
	fix := fmt.Sprintf("Give it in %s. If Demand is in %s too, say so in its header.", u, m)
	if u.inCase == 0 && (m.Dimension() == parse.Cases) != (u.measure.Dimension() == parse.Cases) {
		fix = "Add a column Units per case, or give both in the same unit. If they are, say so in both headers."
	}
	return table.Faultf(fix, "%s is given in %s and Demand in %s, and lotwise cannot convert the one to the other.", what, m, u)
}

// unitOf works out the item's unit. rowUnit is that of a column such as UoM.
func (r rowReader) unitOf(rowUnit parse.Measure) itemUnit {
	u := itemUnit{measure: rowUnit}
	var others []parse.Measure
	perCase := false
	for _, n := range r.units {
		switch {
		case n.column == templates.RowUnit:
		case n.column == templates.Demand && n.measure > parse.AnyUnit, n.column == templates.Demand && rowUnit == 0:
			u.measure = n.measure
		case n.column == templates.PackSize && n.measure.Dimension() != parse.Cases:
			u.content, perCase = n.measure, n.perCase
			others = append(others, n.measure)
		default:
			others = append(others, n.measure)
		}
	}
	others = slices.DeleteFunc(others, func(m parse.Measure) bool { return m == 0 })
	loose := slices.DeleteFunc(slices.Clone(others), func(m parse.Measure) bool { return m.Dimension() <= parse.Cases })
	onlyContents := len(loose) == 1 && loose[0] == u.content && u.content.Dimension() != parse.Other && u.content.Size() < 100 // as 750 ml is of one bottle
	allAlike := len(loose) > 0 && slices.Min(loose) == slices.Max(loose)
	if u.measure == 0 && allAlike && loose[0] != pallets && !onlyContents {
		u.measure = loose[0]
		r.warn(templates.Item, table.Faultf(`If it is not, say its unit in its header, as in "Demand (pieces)".`, "Demand names no unit, and is taken to be in %s like the rest.", u))
	}
	hasPieces := slices.ContainsFunc(others, func(m parse.Measure) bool {
		return m.Dimension() != parse.Cases && (m != parse.AnyUnit || rowUnit == 0)
	})
	multiple := r.units.of(templates.PackSize).multiple
	packInCases := slices.ContainsFunc(r.units, func(n unitSaid) bool { return n.column == templates.PackSize && n.measure.Dimension() == parse.Cases })
	if !packInCases && (u.measure.Dimension() != parse.Cases || perCase || hasPieces && !multiple) {
		u.inCase = r.row.PackSize
	}
	if multiple && u.inCase > 0 && slices.ContainsFunc(others, func(m parse.Measure) bool { return m.Dimension() == parse.Cases }) {
		r.warn(templates.PackSize, table.Faultf("If it is several cases, give prices and quantities in Demand's unit.", "The order multiple is taken for what one case holds."))
	}
	return u
}

var pallets = parse.MeasureNamed("pallets")

// convertUnits puts all of a row's values into its item's unit, and returns that.
func (r rowReader) convertUnits() itemUnit {
	row, rowUnit := r.row, r.units.of(templates.RowUnit).measure
	if !slices.ContainsFunc(r.units, func(n unitSaid) bool { return n.measure > parse.AnyUnit }) {
		return itemUnit{inCase: row.PackSize}
	}
	u := r.unitOf(rowUnit)
	typedCost := row.UnitCost
	for c := range (row.Filled & countedColumns &^ templates.SetOf(templates.Demand)).Columns() {
		m := r.measureOf(c, u)
		factor, ok := u.from(m)
		isNothing := c != templates.PriceBreaks && row.Number(c) == 0
		isForEach := m == parse.AnyUnit && header.PerUnit(c)
		switch {
		case c == templates.PackSize && u.measure.Dimension() == parse.Cases && u.inCase > 0:
			row.PackSize = 1 // it was what a case holds
		case !ok && (isNothing || isForEach): // it stands as typed
		case !ok:
			r.failOnce(c, u.cannotConvert(c.String(), m))
		case factor != 1:
			rescale(&row.Inputs, c, factor)
		}
	}
	r.checkBreaks(typedCost)
	return u
}

// measureOf returns what a row's value is in. One that says no more than "units" is in the
// row's own unit, but a pack size that names nothing is in Demand's.
func (r rowReader) measureOf(c templates.Column, u itemUnit) parse.Measure {
	m, rowUnit := r.units.of(c).measure, r.units.of(templates.RowUnit).measure
	switch {
	case m > parse.AnyUnit || rowUnit == 0:
		return m
	case c == templates.PackSize && (m == 0 || u.inCase > 0):
		return m
	}
	return rowUnit
}

// countedColumns are the quantities, and the prices of one.
var countedColumns = func() (set templates.Set) {
	for c := range templates.ItemColumns().Columns() {
		if c.Spec().Kind == templates.Units || header.PerUnit(c) || c == templates.PriceBreaks {
			set |= templates.SetOf(c)
		}
	}
	return set
}()

// rescale converts a value from a measure that holds factor of the item's units.
func rescale(in *templates.Inputs, c templates.Column, factor float64) {
	switch {
	case c == templates.PriceBreaks:
		in.PriceBreaks = slices.Clone(in.PriceBreaks)
		for i := range in.PriceBreaks {
			in.PriceBreaks[i].Quantity *= factor
			in.PriceBreaks[i].Price /= factor
		}
	case header.PerUnit(c):
		in.SetNumber(c, in.Number(c)/factor)
	default:
		in.SetNumber(c, in.Number(c)*factor)
	}
}

// checkBreaks refuses price breaks that look to be in the unit that Unit cost was typed for.
func (r rowReader) checkBreaks(typedCost float64) {
	row := r.row
	if len(row.PriceBreaks) == 0 || typedCost == row.UnitCost {
		return
	}
	off := func(cost float64) float64 { return math.Abs(math.Log(row.PriceBreaks[0].Price / cost)) }
	if off(typedCost) < off(row.UnitCost) {
		r.failOnce(templates.PriceBreaks, table.Faultf(`Say their unit in the header, as in "Price breaks (cases)", or give them in Demand's unit.`,
			"The price breaks name no unit, but look to be in that of Unit cost, not of Demand."))
	}
}

// countInUnitOf makes the weight or volume that an item's sales are in its unit, if they are its only demand.
func (r rowReader) countInUnitOf(sales *sales.Item) {
	namesNoUnit := r.units.of(templates.RowUnit).measure == 0 && r.units.of(templates.Demand).measure == 0
	if sales != nil && sales.Measure.Dimension() > parse.Cases && namesNoUnit && !r.row.Filled.Has(templates.Demand) {
		r.units = append(r.units, unitSaid{column: templates.Demand, measure: sales.Measure})
	}
}

// convertSales puts the row's lines of sales into the item's unit.
func (r rowReader) convertSales(u itemUnit, m parse.Measure) {
	factor, ok := u.from(m)
	switch {
	case !ok && u.measure == 0 && m.Dimension() > parse.Cases: // the sales are its demand, so theirs is its unit
	case !ok:
		r.failOnce(templates.Item, u.cannotConvert("The sales history", m))
	case factor != 1:
		scaled(r.row.History, factor)
	}
}

func scaled(h *templates.History, factor float64) *templates.History {
	for i := range h.Sales {
		h.Sales[i].Units *= factor
	}
	return h
}
