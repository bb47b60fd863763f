package items

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

var (
	addedUp = table.Faultf("Nothing, if each row is for a store or a lot. Remove any that is there twice.", "An item with several rows here has their stock added up.")
	pooled  = table.Faultf(`To plan each on its own, give the demand or the sales by location, and use --set "Plan by location=yes".`,
		"An item's locations are pooled: their stock and demand are added up, and one of them may run out while another has stock.")
)

// readPart fills the row from its lines on one sheet, as several.go has it.
func (r rowReader) readPart(lines []*cells.Row) {
	s := r.t
	r.readCells(lines[0])
	if len(lines) == 1 && s.Key(templates.RowBreak) == nil {
		return
	}
	lead := s.keyOf(lines[0])
	lots := []templates.Lot{{Share: r.row.OnHand.Value, Expiry: r.row.ExpiryDate}}
	breaks := []solver.PriceBreak{{Quantity: lead.from, Price: r.row.UnitCost}}
	holdings, locations := map[holding]bool{lead.holding: true}, map[string]bool{lead.location: true}
	for _, line := range lines[1:] {
		other, key := r.another(s), s.keyOf(line)
		other.readCells(line)
		offered := other.row.Filled &^ templates.SetOf(templates.ExpiryDate)
		isBreak := s.isBreakOf(line, lines[0])
		if isBreak {
			breaks = append(breaks, solver.PriceBreak{Quantity: key.from, Price: other.row.UnitCost})
			offered &^= templates.SetOf(templates.UnitCost, templates.MinimumOrder)
		}
		isOtherOffer := key.supplier != "" && lead.supplier != "" && key.supplier != lead.supplier && !s.fromSales
		if isOtherOffer { // its terms do not fill the first one's blanks
			offered &= table.StockColumns | templates.SetOf(templates.Supplier)
		}
		isAlternative := isOtherOffer && s.Field(templates.OnHand).NumberIn(line) == s.Field(templates.OnHand).NumberIn(lines[0])
		if repeatsStock := holdings[key.holding] && (isBreak || isAlternative || s.fromSales); !repeatsStock {
			before := r.row.OnHand.Value
			if key.location == lead.location && key.lot != lead.lot && other.row.OnOrder == r.row.OnOrder { // what is to come has no lot yet
				other.row.Filled &^= templates.SetOf(templates.OnOrder)
			}
			added := r.addStock(other)
			if offered &^= added; added != 0 && key.holding == lead.holding {
				r.log.Once(report.Note, s.cellOf(line.Index, templates.OnHand), r.row.Name, addedUp)
			}
			lots = append(lots, templates.Lot{Share: r.row.OnHand.Value - before, Expiry: other.row.ExpiryDate})
		}
		if !locations[key.location] && len(locations) == 1 && key.location != "" {
			r.log.Once(report.Note, s.Place(line.Index, s.Key(templates.RowLocation).At), r.row.Name, pooled)
		}
		switch hasTwo := r.hasDemand() && other.hasDemand(); {
		case hasTwo && !locations[key.location]:
			r.addDemand(other)
		case hasTwo && key == lead && key.supplier == "":
			r.disagree(other, templates.Demand, "The item has a Demand in an earlier row here too. The two are not added, and the first is used.")
		case len(locations) == 1 || !hasTwo:
			r.joinDemand(other)
		}
		if key.location != lead.location { // it is stopped only if it is so everywhere
			stopped := r.row.Discontinued && other.row.Discontinued
			r.row.Discontinued, other.row.Discontinued = stopped, stopped
			offered &^= deviationGroup | templates.SetOf(templates.SafetyStock)
		}
		r.merge(other, offered)
		holdings[key.holding], locations[key.location] = true, true
	}
	r.takeLots(lots)
	r.takeBreaks(breaks)
}

func (r rowReader) hasDemand() bool {
	return r.row.Filled.Has(templates.Demand) || r.row.History != nil
}

// addStock adds another line's stock, in the unit of the first. It returns the columns that it has dealt with.
func (r rowReader) addStock(other rowReader) (added templates.Set) {
	for c := range (table.StockColumns & other.row.Filled).Columns() {
		if !r.row.Filled.Has(c) {
			r.take(other, templates.SetOf(c))
		} else if factor, converts := r.factorFrom(other, c); converts {
			r.row.SetNumber(c, r.row.Number(c)+factor*other.row.Number(c))
		}
		added |= templates.SetOf(c)
	}
	return added
}

// factorFrom returns what turns another line's quantity into the first one's unit, or fails the row.
func (r rowReader) factorFrom(other rowReader, c templates.Column) (float64, bool) {
	ours := cmp.Or(r.units.of(c).measure, r.units.of(templates.RowUnit).measure, parse.AnyUnit)
	theirs := cmp.Or(other.units.of(c).measure, other.units.of(templates.RowUnit).measure, parse.AnyUnit)
	factor, converts := theirs.In(ours)
	if !converts && other.row.Number(c) != 0 {
		r.fail(r.t.cellOf(other.row.Line, c), table.Faultf("Give all of an item's quantities in one unit.", "%s is in %s here, but in %s in the item's first row.", c, theirs, ours))
	}
	return factor, converts
}

// addDemand adds that of another location. Both come from the same columns, so their months are the same.
func (r rowReader) addDemand(other rowReader) {
	factor, converts := r.factorFrom(other, templates.Demand)
	if !converts {
		return
	}
	row, more := r.row, other.row
	if row.Demand == more.Demand && row.Demand > 0 && row.Monthly == nil {
		r.log.Once(report.Note, other.t.cellOf(more.Line, templates.Demand), row.Name, sameDemand)
	}
	row.Demand += factor * more.Demand
	if more.Filled.Has(templates.DemandDeviation) {
		row.SetNumber(templates.DemandDeviation, math.Hypot(row.DemandDeviation, factor*more.DemandDeviation))
	}
	if more.SafetyStock.Set {
		row.SetNumber(templates.SafetyStock, row.SafetyStock.Value+factor*more.SafetyStock.Value)
	}
	if row.Monthly != nil && more.Monthly != nil && len(row.Monthly.Units) == len(more.Monthly.Units) {
		floats.AddScaled(row.Monthly.Units, factor, more.Monthly.Units)
		row.Monthly.Blank = min(row.Monthly.Blank, more.Monthly.Blank)
	}
	if row.History == nil || more.History == nil {
		return
	}
	sales := slices.Concat(row.History.Sales, scaled(more.History, factor).Sales)
	slices.SortStableFunc(sales, func(a, b templates.Sale) int { return cmp.Compare(a.Day, b.Day) })
	row.History.Sales, row.History.From = sales, sales[0].Day.Time()
}

// takeLots gives the row its lots, if they differ in their dates. Their shares come as units.
func (r rowReader) takeLots(lots []templates.Lot) {
	held := slices.DeleteFunc(slices.Clone(lots), func(l templates.Lot) bool { return l.Share <= 0 })
	if !slices.ContainsFunc(held, func(l templates.Lot) bool { return !l.Expiry.Equal(r.row.ExpiryDate) }) {
		return
	}
	slices.SortFunc(held, func(a, b templates.Lot) int { return cmp.Or(b.Expiry.Compare(a.Expiry), cmp.Compare(a.Share, b.Share)) })
	total := table.Sum(held, func(l templates.Lot) float64 { return l.Share })
	for i := range held {
		held[i].Share /= total
	}
	r.row.ExpiryDate, r.row.Lots = held[0].Expiry, held
	r.row.Filled |= templates.SetOf(templates.ExpiryDate)
}

// takeBreaks gives the row the prices of its lines, the first of which is its own.
func (r rowReader) takeBreaks(breaks []solver.PriceBreak) {
	isOnlyAMinimum := r.t.Key(templates.RowBreak) == nil && len(breaks) == 1
	if isOnlyAMinimum || breaks[0].Quantity <= 1 {
		breaks = breaks[1:]
	}
	breaks = slices.DeleteFunc(breaks, func(b solver.PriceBreak) bool { return b.Price == 0 })
	if len(breaks) == 0 || r.row.Filled.Has(templates.PriceBreaks) {
		return
	}
	slices.SortFunc(breaks, func(a, b solver.PriceBreak) int {
		return cmp.Or(cmp.Compare(a.Quantity, b.Quantity), cmp.Compare(b.Price, a.Price))
	})
	r.row.PriceBreaks = slices.CompactFunc(breaks, func(a, b solver.PriceBreak) bool { return a.Quantity == b.Quantity })
	r.row.Filled |= templates.SetOf(templates.PriceBreaks)
	unit := r.units.of(templates.UnitCost)
	if counted := r.t.breakField().Unit.Measure; max(counted, parse.AnyUnit) != max(unit.measure, parse.AnyUnit) {
		r.fail(r.t.Place(r.row.Line, r.t.breakField().At), table.Faultf("Say the same unit in both headers.", "These price breaks count their quantities in another unit than their prices."))
	}
	unit.column = templates.PriceBreaks
	r.units = append(r.units, unit)
}
