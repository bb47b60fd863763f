package table

import (
	"fmt"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// Settle leaves one field for each input, and returns what stands in
// the way of reading the table. mark is for the columns that prove none.
func (t *Table) Settle(mark parse.Mark, log *Log) (problems []report.Problem) {
	refuse := func(bad *Fault, fields ...*Field) {
		problems = append(problems, bad.At(report.Error, t.Place(t.HeaderLine, fields[len(fields)-1].At), ""))
		for _, f := range fields {
			log.Unclear = append(log.Unclear, f.Text)
		}
	}
	t.dropNamesakes()
	t.joinStops()
	t.attachUnitColumns()
	for _, f := range t.Fields {
		if f.Mark == parse.Unknown {
			f.Mark = mark
		}
	}
	t.settleKeys()
	t.addOwed()
	t.settleTentative(log)
	t.doubtBareCost()
	for _, f := range t.Fields {
		if f.Column == templates.HoldingCost && t.all(f, f.isPercent) {
			f.Column, f.Remark = templates.HoldingRate, "as its values are percentages"
		}
		if f.Column == templates.DemandDeviation && t.all(f, f.isPercent) {
			f.Column, f.Remark = templates.DemandVariation, "as its values are percentages"
		}
		if f.Fit == header.Unclear {
			refuse(Faultf(f.unclearFix(), "The header %s is ambiguous: it %s.", Quoted(f.Text), f.Doubt), f)
			if f.rival != nil {
				log.Unclear = append(log.Unclear, f.rival.Text)
			}
		}
	}
	months, bad := t.joinMonths(log)
	if bad != nil {
		refuse(bad, months...)
	}
	for _, c := range t.vocabulary.names.Columns() {
		rivals := addUpTold(t.plainest(t.surest(c)))
		if len(rivals) > 1 && !slices.Contains(t.across, rivals[0]) {
			var names []string
			for _, f := range rivals {
				names = append(names, fmt.Sprintf("%s (%s)", Quoted(f.Text), t.Place(t.HeaderLine, f.At).Cell))
			}
			fix := fmt.Sprintf(`Rename one, or leave it out with --column "%s=ignore".`, leastMissed(rivals).Text)
			if header.Same(rivals[0].Text) == header.Same(rivals[1].Text) {
				fix = "Rename or remove one of them."
			}
			refuse(Faultf(fix, "%s clash: each means %s.", strings.Join(names, " and "), c), rivals...)
		}
	}
	t.Fields = slices.DeleteFunc(t.Fields, func(f *Field) bool { return !f.Known() })
	t.dropReserved()
	return problems
}

// attachUnitColumns tells "Cost unit" that holds costs from one that holds their unit.
func (t *Table) attachUnitColumns() {
	for _, f := range slices.Clone(t.Fields) {
		if !f.EndsInUnit {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(t.Fields), func(other *Field) bool { return other == f })
		measured := slices.DeleteFunc(slices.Clone(others), func(other *Field) bool {
			alike := other.Column == f.Column || f.Column == templates.Price && other.Column == templates.UnitCost
			return !alike || other.Month != 0
		})
		holdsUnits := !f.OnlyUnit && !strings.HasSuffix(header.Same(f.Text), "per") || t.all(f, f.isUnit)
		switch {
		case f.OnlyUnit && (len(measured) == 0 || !holdsUnits):
			t.Fields, f.Fit = others, header.None
		case !holdsUnits:
		case len(measured) > 0:
			t.Fields, f.Fit = others, header.Ignored
			f.Remark = "but gives the unit of " + measured[0].Column.String()
			for _, other := range measured {
				other.units = f
			}
		case !t.all(f, IsFigure):
			t.Fields, f.Fit = others, header.Ignored
		}
	}
}

// isUnit reports whether a cell may hold a unit: a word, or a lot such as 100.
func (f *Field) isUnit(c cells.Cell) bool {
	figure, bad := f.Figure(c)
	return bad != nil || header.PerUnit(f.Column) && slices.Contains([]float64{1, 10, 100, 1000, 10000}, figure.Value)
}

// all reports whether a field has values and every one passes a test.
func (t *Table) all(f *Field, test func(cells.Cell) bool) (some bool) {
	for i := range t.Lines {
		if c := t.Lines[i].At(f.At); c.Kind != cells.Blank {
			some = true
			if !test(c) {
				return false
			}
		}
	}
	return some
}

// surest returns the fields with the best claim to a column, and drops the rest.
func (t *Table) surest(c templates.Column) (best []*Field) {
	fit := header.Guess
	for _, f := range t.Fields {
		if f.Column == c {
			fit = max(fit, f.Fit)
		}
	}
	// Of "Code" and "Name", the first is the item and the second describes it.
	hasCode := slices.ContainsFunc(t.Fields, func(f *Field) bool { return f.Column == c && f.Known() && !f.Describes })
	for _, f := range t.Fields {
		switch {
		case f.Column != c || !f.Known():
		case c == templates.Item && f.Describes && (hasCode || len(best) > 0):
			f.Column = templates.Description
		case f.Fit < fit, f.Fit < header.Sure && !c.Numeric() && len(best) > 0:
			f.Fit, f.outranked = header.None, true
		default:
			best = append(best, f)
		}
	}
	return best
}
