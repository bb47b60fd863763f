package items

import (
	"fmt"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/table"
)

// term is what one cell says about a supplier's own terms.
type term struct {
	column templates.Column
	value  *templates.SupplierInputs // nil if the cell has an error
	place  report.Place
}

// terms are what one source says: a row of Suppliers, the item sheets, --set or Settings.
type terms []term

func (t terms) find(c templates.Column) *term {
	if i := slices.IndexFunc(t, func(t term) bool { return t.column == c }); i >= 0 {
		return &t[i]
	}
	return nil
}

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

// rowTerm is a term that a supplier's item rows give.
type rowTerm struct {
	term
	shown     string
	disagrees bool
}

// noteTerm takes in a term from an item's row. It counts only if all the rows that give it agree.
func (d *directory) noteTerm(s *templates.SupplierInputs, given term, log *table.Log) {
	shown := given.value.Show(given.column)
	i := slices.IndexFunc(d.fromRows[s], func(t rowTerm) bool { return t.column == given.column })
	if i < 0 {
		d.fromRows[s] = append(d.fromRows[s], rowTerm{term: given, shown: shown})
		return
	}
	first := &d.fromRows[s][i]
	if first.shown == shown || first.disagrees {
		return
	}
	first.disagrees = true
	whose := "the items with no supplier"
	if s != nil {
		whose = "the items of " + table.Quoted(s.Name)
	}
	log.Note(given.place, table.Faultf(fmt.Sprintf("Give all of a supplier's rows the same %s, or put it on the Suppliers sheet.", given.column),
		"%s is not used for %s: it is %s here and %s in %s.", given.column, whose, table.Quoted(shown), table.Quoted(first.shown), first.place.Cell))
}

// termOf returns the strongest term that a supplier has in a column, or nil.
func (f *fallback) termOf(s *templates.SupplierInputs, c templates.Column) *term {
	if s == f.suppliers.nameless {
		s = nil
	}
	for i, t := range f.suppliers.fromRows[s] {
		if t.column == c && !t.disagrees {
			return &f.suppliers.fromRows[s][i].term
		}
	}
	for _, layer := range f.layers(s) {
		if layer != nil && layer.terms.find(c) != nil {
			return layer.terms.find(c)
		}
	}
	return nil
}

// settleTerms gives each supplier its terms. The rows that name none share one.
// A row cannot be planned if its supplier's terms have an error.
func (f *fallback) settleTerms(rows []report.Row) {
	errors := map[*templates.SupplierInputs][]string{}
	for i := range rows {
		row := &rows[i]
		s := row.SuppliedBy
		if s == nil {
			s = f.suppliers.nameless
		}
		notes, settled := errors[s]
		if !settled {
			notes = f.giveTerms(s)
			errors[s] = notes
		}
		if row.SuppliedBy == nil && slices.ContainsFunc(supplierColumns, func(c templates.Column) bool { return f.termOf(nil, c) != nil }) {
			row.SuppliedBy = s
		}
		if notes != nil {
			row.Broken = true
			row.Notes = append(row.Notes, notes...)
		}
	}
}

var supplierColumns = templates.SupplierColumns()

func (f *fallback) giveTerms(s *templates.SupplierInputs) (errors []string) {
	for _, c := range supplierColumns {
		switch t := f.termOf(s, c); {
		case t == nil:
		case t.value == nil:
			errors = append(errors, fmt.Sprintf("It needs the %s in %s, which has an error.", c, t.place))
		default:
			s.Take(t.value, c)
		}
	}
	return errors
}
