package items

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/table"
)

// lacking words what is missing, and how to give it.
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

func (s *sheet) explain(lack templates.Set, strays []table.Pair) report.Problem {
	what, fix := lacking(lack)
	if price := s.Field(templates.Price); price != nil && lack.Has(templates.UnitCost) {
		fix = fmt.Sprintf(`If %s is what you pay, and not what you sell for, use --column "%s=Unit cost". `, table.Quoted(price.Text), price.Text) + fix
	}
	for _, stray := range strays {
		fix += " " + strayNote(stray).Text
	}
	if s.fromSales {
		return table.Faultf(fix, "The sales give each item its demand, but the items lack %s.", what).At(report.Error, s.Corner(), "")
	}
	return table.Faultf(fix, "The items lack %s.", what).At(report.Error, s.Corner(), "")
}

// noItemSheet lists the headers that were found, and what they lack.
func (r *reading) noItemSheet() report.Problem {
	var misses []*table.Table
	text := "There is no item sheet: no sheet has a row of headers."
	for _, s := range r.sheets.All {
		if s.IsUnknown() && s.Table != nil || s.Kind == classify.More {
			misses = append(misses, s.Table)
		} else if s.Table != nil {
			text = "There is no item sheet, and no demand that can be used."
		}
	}
	if len(misses) == 0 {
		const fix = `An item sheet needs the columns Demand, Order cost and Holding cost or Holding rate. "lotwise template" writes one.`
		return report.Problem{Severity: report.Error, Text: text, Fix: fix}
	}
	t := slices.MaxFunc(misses, func(a, b *table.Table) int { return cmp.Compare(a.Known(), b.Known()) })
	r.log.Unclear = t.Labels.Where(func(f *table.Field) bool { return !f.Known() }).Texts()
	r.missing = cmp.Or(classify.Missing(t.ItemColumns()|r.given), templates.SetOf(templates.Demand, templates.OrderCost)&^t.ItemColumns())
	what, fix := lacking(r.missing | templates.SetOf(templates.Demand)&^t.ItemColumns())
	found := table.Listed(t.Labels.Texts(), 40, table.Quoted)
	return table.Faultf(fix, "There is no item sheet. The headers found are %s; they lack %s.", found, what).At(report.Error, t.Corner(), "")
}

// findStrays returns the inputs that stand above a table's headers, where they are not read, other than those that --set gives.
func findStrays(t *table.Table, set templates.Set) []table.Pair {
	return slices.DeleteFunc(t.Source.PairsDown(t.Above), func(p table.Pair) bool {
		isInput := p.Known() && p.Column.Numeric() && p.Month == 0 && table.IsFigure(p.Value)
		return !isInput || t.Field(p.Column) != nil || set.Has(p.Column)
	})
}

func strayNote(p table.Pair) *table.Fault {
	return table.Faultf("To have it count for every item, put it on a sheet called Settings.", "The %s in %s stands above the table, and is not used.", p.Column, p.Place.Cell)
}
