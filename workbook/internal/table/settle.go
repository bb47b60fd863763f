package table

import (
	"cmp"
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
		problems = append(problems, bad.At(report.Error, t.Header(fields[len(fields)-1]), ""))
		log.Unclear = append(log.Unclear, Fields(fields).Texts()...)
	}
	t.dropNamesakes()
	t.joinStops()
	t.attachUnitColumns()
	for _, f := range t.Fields {
		f.Mark = cmp.Or(f.Mark, mark)
	}
	t.settleKeys()
	t.addOwed()
	t.dropTentative(log)
	t.doubtBareCost(log)
	for _, f := range t.Fields {
		if share, hasOne := asShare[f.Column]; hasOne && t.allFigures(f, func(n parse.Figure) bool { return n.Unit.Percent }) {
			f.Column, f.Remark = share, "as its values are percentages"
		}
		if f.Fit == header.Unclear {
			refuse(Faultf(f.unclearFix(), "The header %s is ambiguous: it %s.", Quoted(f.Text), f.Doubt), f)
		}
	}
	if first, bad := t.joinMonths(log); bad != nil {
		refuse(bad, first)
	}
	for _, c := range t.vocabulary.names.Columns() {
		rivals := t.surest(c)
		if len(rivals) < 2 || slices.Contains(t.across, rivals[0]) {
			continue
		}
		if rivals = t.plainest(rivals); len(rivals) > 1 && !rivals[0].tentative() {
			refuse(t.clash(rivals), rivals...)
			continue
		}
		for _, f := range rivals[1:] {
			t.LeaveOut(f, "")
			log.Note(t.Header(f), Faultf(fmt.Sprintf(`To use it instead, use --column "%s=ignore".`, rivals[0].Text),
				"The column %s is not used, as %s is taken for %s.", Quoted(f.Text), Quoted(rivals[0].Text), c))
		}
	}
	t.Fields = t.Fields.Where((*Field).Known)
	t.DropReservedIfNetOn(t)
	return problems
}

// asShare is what a column is if its values are percentages.
var asShare = map[templates.Column]templates.Column{templates.HoldingCost: templates.HoldingRate, templates.DemandDeviation: templates.DemandVariation}

// LeaveOut drops a field, with a remark for How it was read.
func (t *Table) LeaveOut(f *Field, remark string) { t.drop(f, header.Ignored, remark) }

// drop may be called while the fields are ranged over.
func (t *Table) drop(f *Field, fit header.Fit, remark string) {
	f.Fit, f.Remark = fit, remark
	t.Fields = t.Fields.Where(func(other *Field) bool { return other != f })
}

// attachUnitColumns tells "Cost unit" that holds costs from one that holds their unit.
func (t *Table) attachUnitColumns() {
	for _, f := range t.Fields.Where(func(f *Field) bool { return f.EndsInUnit }) {
		measured := t.Fields.Where(func(other *Field) bool {
			alike := other.Column == f.Column || f.Column == templates.Price && other.Column == templates.UnitCost
			return other != f && alike && other.Month == 0
		})
		holdsUnits := !f.OnlyUnit && !strings.HasSuffix(header.Same(f.Text), "per") || t.all(f, f.isUnit)
		switch {
		case f.OnlyUnit && (len(measured) == 0 || !holdsUnits):
			t.drop(f, header.None, "")
		case !holdsUnits:
		case len(measured) > 0:
			t.LeaveOut(f, "but gives the unit of "+measured[0].Column.String())
			for _, other := range measured {
				other.units = f
			}
		case !t.all(f, IsFigure):
			t.LeaveOut(f, "")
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

func (t *Table) isEmpty(f *Field) bool { return !t.all(f, func(cells.Cell) bool { return true }) }

// tentative reports whether a field's name is a common word, which a planner's file may use for something else:
// Delivery days may be a lead time, and Closed a yes or a no. It never stands in the way of a sheet, and counts
// only if it holds values of its kind.
func (f *Field) tentative() bool {
	isGuessedStock := f.Column == templates.OnHand && f.Fit == header.Guess
	return header.Tentative(f.Column) || isGuessedStock
}

// settleKeys moves the columns that only tell an item's rows apart from Fields to Keys. Of several
// places, such as Warehouse and Location, the widest is the Location, and the others are like lots.
func (t *Table) settleKeys() {
	isKey := func(f *Field) bool { return f.Known() && header.TellsApart(f.Column) }
	t.Keys = t.Fields.Where(isKey)
	t.Fields = slices.DeleteFunc(t.Fields, isKey)
	claim := func(f *Field) int {
		switch {
		case f.told:
			return 0
		case strings.Contains(header.Same(f.Text), "location"):
			return 3
		}
		return 1 + int(header.Sure-f.Fit)
	}
	slices.SortStableFunc(t.Keys, func(a, b *Field) int { return claim(a) - claim(b) })
	places := t.Keys.Of(templates.RowLocation)
	for _, f := range places[min(1, len(places)):] {
		f.Column = templates.RowLot
	}
}

// dropTentative leaves out the tentative columns that their values do not bear out.
func (t *Table) dropTentative(log *Log) {
	for _, f := range t.Fields.Where((*Field).tentative) {
		if f.Fit == header.Unclear {
			t.drop(f, header.None, "")
		} else if line, bad := t.holdsNoValue(f); bad != nil {
			t.LeaveOut(f, "")
			log.Note(t.Place(line, f.At), Faultf(bad.Fix+" If the column is about something else, nothing.",
				"The column %s is not used, as it holds no value of that kind. %s", Quoted(f.Text), bad.Text))
		}
	}
}

// holdsNoValue returns the first fault of a field that has only faults.
func (t *Table) holdsNoValue(f *Field) (line int, first *Fault) {
	for i := range t.Lines {
		c := t.Lines[i].At(f.At)
		switch v := f.Read(c); {
		case v.Filled || c.Kind == cells.Uncalculated || v.Bad != nil && v.Bad.ofKind:
			return 0, nil
		case first == nil && v.Bad != nil:
			line, first = t.Lines[i].Index, v.Bad
		}
	}
	return line, first
}
