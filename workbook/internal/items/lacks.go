package items

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/table"
)

var anyHolding = templates.SetOf(templates.HoldingCost, templates.HoldingRate, templates.AgeingCost, templates.InterestCharged, templates.SpoilageRate)

// missing returns what every item needs and these columns do not give.
func missing(have templates.Set) templates.Set {
	lack := templates.SetOf(templates.Demand, templates.OrderCost) &^ have
	if have&anyHolding == 0 {
		lack |= templates.SetOf(templates.HoldingRate)
	}
	if have&anyHolding == templates.SetOf(templates.HoldingRate) || lack.Has(templates.HoldingRate) {
		lack |= templates.SetOf(templates.UnitCost) &^ have
	}
	return lack
}

// lacking words what missing returns, and how to give it.
func lacking(lack templates.Set) (what, fix string) {
	what = lack.String()
	if pair := templates.SetOf(templates.HoldingRate, templates.UnitCost); lack&pair == pair {
		what = (lack &^ templates.SetOf(templates.UnitCost)).String() + " with Unit cost"
	}
	if lack.Has(templates.HoldingRate) {
		what += " (or Holding cost)"
	}
	fix = "Add what is missing as a column, on this sheet or on another with the items' codes; --with FILE adds a file."
	if some := lack &^ templates.SetOf(templates.Demand); some != 0 {
		first := templates.Column(bits.TrailingZeros64(uint64(some)))
		fix += fmt.Sprintf(` One value for all items goes on a Settings sheet, or is given with --set "%s=…".`, first)
	}
	if lack&^assumable != 0 {
		first := templates.Column(bits.TrailingZeros64(uint64(lack &^ assumable)))
		fix += fmt.Sprintf(` If a column has it under another name, say so with --column "Your header=%s".`, first)
	}
	if lack&assumable != 0 && lack&^assumable != 0 {
		fix += fmt.Sprintf(" With --assume, lotwise then proposes the %s.", lack&assumable)
	}
	return what, fix
}

// refuse says why there is no item sheet, starting with the sheets that were left out for their names.
func (f *finder) refuse(misses []*table.Table) error {
	misses = slices.DeleteFunc(misses, func(t *table.Table) bool {
		return slices.ContainsFunc(f.leftOut, func(p report.Problem) bool { return p.Sheet == t.Sheet })
	})
	refusal := noItemSheet(misses, f.given)
	if len(misses) == 0 && (f.sales.hasHeaders || len(f.leftOut) > 0) {
		refusal.Problems[0].Text = "There is no item sheet, and no demand that can be used."
	}
	refusal.Problems = slices.Concat(f.leftOut, f.sales.leftOut, refusal.Problems)
	return refusal
}

// noItemSheet lists the headers that were found, and what they lack.
func noItemSheet(misses []*table.Table, given templates.Set) *Refusal {
	if len(misses) == 0 {
		return &Refusal{Problems: []report.Problem{{
			Severity: report.Error, Text: "There is no item sheet: no sheet has a row of headers.",
			Fix: `An item sheet needs the columns Demand, Order cost and Holding cost or Holding rate. "lotwise template" writes one.`,
		}}}
	}
	t := slices.MaxFunc(misses, func(a, b *table.Table) int { return cmp.Compare(a.Known(), b.Known()) })
	const most = 40
	var found []string
	var doubts Doubts
	for _, f := range t.Labels {
		if len(found) < most {
			found = append(found, table.Quoted(f.Text))
		}
		if !f.Known() {
			doubts.Unclear = append(doubts.Unclear, f.Text)
		}
	}
	doubts.Missing = missing(t.ItemColumns() | given)
	if doubts.Missing == 0 {
		doubts.Missing = templates.SetOf(templates.Demand, templates.OrderCost) &^ t.ItemColumns()
	}
	what, fix := lacking(doubts.Missing | templates.SetOf(templates.Demand)&^t.ItemColumns())
	f := table.Faultf(fix, "There is no item sheet. The headers found are %s; they lack %s.", strings.Join(found, ", "), what)
	return &Refusal{Problems: []report.Problem{f.At(report.Error, t.Corner(), "")}, Doubts: doubts}
}

// noteNearMisses points out sheets that look like item lists but were not planned.
func noteNearMisses(misses []*table.Table, log *table.Log) {
	for _, t := range misses {
		if have := t.ItemColumns(); t.Known() >= 3 && have.Has(templates.OrderCost) && !have.Has(templates.Demand) {
			_, fix := lacking(templates.SetOf(templates.Demand))
			log.Note(t.Corner(), table.Faultf(fix, "This sheet is not planned: it has no Demand column."))
		}
	}
}

// strayValue is an input that stands above an item sheet's headers, where it is not read.
type strayValue struct {
	column templates.Column
	place  report.Place
}

func (s strayValue) note() *table.Fault {
	return table.Faultf("To have it count for every item, put it on a sheet called Settings.", "The %s in %s stands above the table, and is not used.", s.column, s.place.Cell)
}

// findStrays returns the inputs above a table's headers, other than those that --set gives.
func findStrays(t *table.Table, set templates.Set) (strays []strayValue) {
	for _, s := range namedValues(table.Small{Name: t.Sheet, Rows: t.Above}) {
		isInput := s.Known() && s.Column.Numeric() && s.Month == 0 && table.IsFigure(s.value)
		if isInput && t.Field(s.Column) == nil && !set.Has(s.Column) {
			strays = append(strays, strayValue{s.Column, s.place})
		}
	}
	return strays
}
