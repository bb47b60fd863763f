package items

import (
	"cmp"
	"fmt"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/table"
)

// supplierValue returns a supplier with only the value of one cell.
func supplierValue(c templates.Column, v *table.Value) *templates.SupplierInputs {
	s := &templates.SupplierInputs{}
	switch c {
	case templates.OrderDays:
		s.OrderDays = v.Weekdays
	case templates.DeliveryDays:
		s.DeliveryDays = v.Weekdays
	case templates.Closed:
		s.Closed = v.Closures
	default:
		s.SetNumber(c, v.Number)
	}
	return s
}

type termKey struct {
	supplier *templates.SupplierInputs // nil for the items that name none
	column   templates.Column
}

// noteTerm takes in a term from an item's row. It counts only if all of a supplier's rows that give it agree.
func (d *directory) noteTerm(s *templates.SupplierInputs, given inputCell, log *table.Log) {
	first := table.Recall(&d.fromRows, termKey{s, given.column}, func(termKey) *inputCell { return &given })
	shown, known := given.term.Show(given.column), cmp.Or(first, &given).term.Show(given.column)
	if shown == known {
		return
	}
	d.fromRows[termKey{s, given.column}] = nil
	whose := "the items with no supplier"
	if s != nil {
		whose = "the items of " + table.Quoted(s.Name)
	}
	log.Note(given.place, table.Faultf(fmt.Sprintf("Give all of a supplier's rows the same %s, or put it on the Suppliers sheet.", given.column),
		"%s is not used for %s: it is %s here and %s in %s.", given.column, whose, table.Quoted(shown), table.Quoted(known), first.place.Cell))
}

// termOf returns the strongest term that a supplier has in a column, or nil.
func (f *fallback) termOf(s *templates.SupplierInputs, c templates.Column) *inputCell {
	if s == f.suppliers.nameless {
		s = nil
	}
	layers := f.layers(s)
	return cmp.Or(f.suppliers.fromRows[termKey{s, c}], layers[0].cellOf(c), layers[1].cellOf(c), layers[2].cellOf(c))
}

// settleTerms gives each supplier its terms. The rows that name none share one, if there are terms for it.
// A row cannot be planned if its supplier's terms have an error.
func (f *fallback) settleTerms(rows []report.Row) {
	var errors map[*templates.SupplierInputs][]string
	hasTerms := slices.ContainsFunc(templates.SupplierColumns(), func(c templates.Column) bool { return f.termOf(nil, c) != nil })
	for i := range rows {
		row := &rows[i]
		if row.SuppliedBy == nil && hasTerms {
			row.SuppliedBy = f.suppliers.nameless
		}
		if notes := table.Recall(&errors, row.SuppliedBy, f.giveTerms); notes != nil {
			row.Broken, row.Notes = true, append(row.Notes, notes...)
		}
	}
}

func (f *fallback) giveTerms(s *templates.SupplierInputs) (errors []string) {
	for _, c := range templates.SupplierColumns() {
		if cell := f.termOf(s, c); cell != nil && cell.term != nil {
			s.Take(cell.term, c)
		} else if cell != nil {
			errors = append(errors, fmt.Sprintf("It needs the %s in %s, which has an error.", c, cell.place))
		}
	}
	return errors
}
