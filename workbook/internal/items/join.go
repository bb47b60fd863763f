package items

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/table"
)

// A sheet that adds columns fills only blanks, and what it has otherwise is listed.

// another returns a reader for more lines about the same item.
func (r rowReader) another(s *sheet) rowReader {
	row := &report.Row{Inputs: templates.Inputs{Name: r.row.Name}}
	return rowReader{t: s, entry: r.entry, row: row, log: r.log, findings: &findings{}}
}

// joinAll adds what the other sheets have for the item.
func (r rowReader) joinAll() {
	var others []rowReader
	for i, p := range r.entry.more {
		r.entry.more[i].lines = p.sheet.lead(p.sheet.sift(p.sheet.ofSupplier(p.lines, r.row.Supplier)), r.row.Supplier)
		other := r.another(p.sheet)
		other.readPart(r.entry.more[i].lines)
		if other.row.Filled.Has(templates.OnHand) && !r.row.Filled.Has(templates.OnHand) {
			r.claim(p.sheet.cellOf(other.row.Line, templates.OnHand), "", stockTwice)
		}
		offered := other.row.Filled
		if p.sheet.Key(templates.RowLocation) != nil && r.isElsewhere(other, r.entry.more[:i+1]) {
			offered &^= r.addStock(other)
			r.log.Once(report.Note, p.sheet.cellOf(other.row.Line, templates.OnHand), r.row.Name, pooled)
			if r.hasDemand() && other.hasDemand() && r.hasSameSpan(other) {
				r.addDemand(other)
				other.row.History, other.row.Monthly = nil, nil
				other.row.Filled &^= templates.SetOf(templates.Demand)
				offered &^= templates.SetOf(templates.DemandDeviation, templates.SafetyStock)
			}
		}
		r.merge(other, offered)
		others = append(others, other)
	}
	for len(others) > 0 { // a span of months may follow on only once another has come between
		next := max(slices.IndexFunc(others, r.followsOn), 0)
		r.joinDemand(others[next])
		others = slices.Delete(others, next, next+1)
	}
}

// isElsewhere reports whether the last of some parts is of other locations than every sheet before it that has the same figures.
func (r rowReader) isElsewhere(other rowReader, parts []part) bool {
	ours := parts[len(parts)-1]
	figures := other.t.Fields.Columns() & (table.StockColumns | templates.SetOf(templates.Demand))
	earlier := slices.DeleteFunc(append([]part{r.entry.part}, parts[:len(parts)-1]...), func(p part) bool { return p.sheet.Fields.Columns()&figures == 0 })
	return len(earlier) > 0 && !slices.ContainsFunc(earlier, func(p part) bool {
		return slices.ContainsFunc(p.lines, func(line *cells.Row) bool {
			where := p.sheet.keyOf(line).location
			return where == "" || slices.ContainsFunc(ours.lines, func(own *cells.Row) bool { return cmp.Or(ours.sheet.keyOf(own).location, where) == where })
		})
	})
}

func (r rowReader) hasSameSpan(other rowReader) bool {
	a, b := r.row.Monthly, other.row.Monthly
	if a == nil || b == nil {
		return a == b && (r.row.History == nil) == (other.row.History == nil)
	}
	return a.Year == b.Year && a.First == b.First && len(a.Units) == len(b.Units)
}

// merge fills the row's blanks from some columns of another, and compares the rest. It leaves Demand out.
func (r rowReader) merge(other rowReader, offered templates.Set) {
	row := r.row
	row.Broken, r.broken, r.terms = row.Broken || other.row.Broken, r.broken|other.broken, append(r.terms, other.terms...)
	row.Notes = append(row.Notes, other.row.Notes...)
	if other.t.hasFlag() || r.t.hasFlag() { // Active here and Blocked there do not disagree
		stopped := row.Discontinued || other.row.Discontinued
		row.Discontinued, other.row.Discontinued = stopped, stopped
	}
	offered &^= templates.SetOf(templates.Item, templates.Demand)
	if cost := templates.SetOf(templates.UnitCost); offered&row.Filled&cost != 0 {
		isBreak := len(other.row.PriceBreaks) > 0 && other.row.PriceBreaks[0].Price == other.row.UnitCost
		switch {
		case row.UnitCost == 0 && other.row.UnitCost > 0:
			r.warn(templates.UnitCost, table.Faultf("Nothing, unless the item is free.", "A Unit cost of 0 gives way to another that %s has for the item.", other.t.Sheet))
			row.Filled &^= cost
			r.units.forget(templates.UnitCost)
		case other.row.UnitCost == 0, isBreak:
			offered &^= cost
		}
	}
	taken := offered &^ withGroups(row.Filled)
	for c := range (offered &^ taken &^ templates.SetOf(templates.Description)).Columns() {
		if row.Filled.Has(c) {
			r.compare(c, other)
		} else {
			r.disagree(other, c, fmt.Sprintf("%s is not used, as the item has the same in another form.", c))
		}
	}
	r.take(other, taken)
}

func (r rowReader) take(other rowReader, columns templates.Set) {
	r.row.Take(&other.row.Inputs, columns)
	r.units.take(other.units, columns)
}

type claimed struct {
	report.Place
	location string
}

type claimant struct{ code, location, supplier string }

const oneRowEach = `Keep one row for the item, or say on both sheets which Location each row is for. To pool its locations, use --set "Plan by location=no".`

var stockTwice = table.Faultf(oneRowEach,
	"This stock matches several rows of the item sheet, and each counts all of it as its own.")

// claim lists an error unless the row is the first to take something, or another supplier's offer of the same item.
func (r rowReader) claim(place report.Place, location string, twice *table.Fault) {
	if !r.entry.shared {
		return
	}
	own := &claimant{r.row.Name, r.row.Location, templates.SupplierKey(r.row.Supplier)}
	first := table.Recall(&r.t.run.claims, claimed{place, location}, func(claimed) *claimant { return own })
	if isOtherOffer := own.code == first.code && own.location == first.location && own.supplier != first.supplier; first != own && !isOtherOffer {
		r.log.Once(report.Error, place, r.row.Name, twice)
		r.row.Notes = append(r.row.Notes, twice.Text)
	}
}

// noteAbsence says which sheets lack the item, and give others a stock, a cost or a lead time that it goes without.
func (r rowReader) noteAbsence() {
	wanted := templates.SetOf(templates.UnitCost, templates.OrderCost, templates.OnHand, templates.LeadTime, templates.Demand) | holdingGroup
	for _, s := range r.t.run.more {
		if len(s.Lines) > 0 && r.entry.linesOn(s) == nil && s.Fields.Columns()&wanted&^withGroups(r.row.Own) != 0 {
			absent := table.Faultf("Add a row for it, or check its code.", "An item has no row on %s, so it goes without what that sheet gives.", s.Sheet)
			r.row.Notes = append(r.row.Notes, "It has no row on "+s.Sheet+".")
			r.log.Once(report.Note, r.place(templates.Item), r.row.Name, absent)
		}
	}
}

// compare lists a value that differs from the one that the row has, by more than rounding.
func (r rowReader) compare(c templates.Column, other rowReader) {
	ours, theirs := show(&r.row.Inputs, c), show(&other.row.Inputs, c)
	alike := c.Numeric() && math.Abs(r.row.Number(c)-other.row.Number(c)) <= 0.002*math.Abs(r.row.Number(c))
	sameSupplier := c == templates.Supplier && templates.SupplierKey(ours) == templates.SupplierKey(theirs)
	if ours != theirs && !alike && !sameSupplier {
		r.disagree(other, c, fmt.Sprintf("%s is %s here, but %s in %s, which is used.", c, theirs, ours, r.place(c)))
	}
}

func (r rowReader) disagree(other rowReader, c templates.Column, what string) {
	s := other.t
	if s.fromSales { // an earlier sale may well differ
		return
	}
	place := s.cellOf(other.row.Line, c)
	r.row.Notes = append(r.row.Notes, fmt.Sprintf("Its %s disagrees with that in %s.", c, place))
	r.log.Some("disagrees", report.Note, place, r.row.Name, table.Faultf("Correct the one that is wrong."+s.skipAdvice(), "%s", what))
}

// show returns a value as it would be typed.
func show(in *templates.Inputs, c templates.Column) string {
	switch {
	case c == templates.Supplier:
		return table.Quoted(in.Supplier)
	case c.Spec().Kind == templates.Date:
		return in.Day(c).Format("2 January 2006")
	case c.Spec().Kind != templates.YesNo || in.Word(c) != "":
		return in.Show(c)
	case c.Spec().Word == "no":
		return "yes"
	}
	return "no"
}
