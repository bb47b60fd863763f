package items

import (
	"cmp"
	"fmt"
	"maps"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// directory identifies suppliers. It is the one place where a name is matched:
// by templates.SupplierKey, against every name and code on the Suppliers sheet.
type directory struct {
	byKey      map[string]*templates.SupplierInputs
	bySpelling map[string]*templates.SupplierInputs    // saves working out a key for each item
	defaults   map[*templates.SupplierInputs]*defaults // of those on the sheet

	gives  templates.Set                              // the item columns that the sheet has
	faults map[*templates.SupplierInputs]*table.Fault // of those that it omits
	listed []string                                   // its names and codes

	nameless *templates.SupplierInputs // of the items that name none
	fromRows map[termKey]*inputCell    // what a supplier's item rows give; nil where they disagree
}

// find returns the supplier with a name or a code, or nil.
func (d *directory) find(name string) *templates.SupplierInputs {
	return d.byKey[templates.SupplierKey(name)]
}

// list adds a supplier of the Suppliers sheet. Its other names count unless they are taken.
func (d *directory) list(name string, others []string, values *defaults) {
	s := &templates.SupplierInputs{Name: name}
	d.defaults[s] = values
	d.gives |= values.Filled
	d.listed = append(append(d.listed, name), others...)
	d.byKey[templates.SupplierKey(name)] = s
	for _, other := range others {
		if key := templates.SupplierKey(other); key != "" && d.byKey[key] == nil {
			d.byKey[key] = s
		}
	}
}

// identify returns the supplier that an item names, adding it if it is unknown, or nil for none.
func (d *directory) identify(name string) *templates.SupplierInputs {
	if name == "" {
		return nil
	}
	return table.Recall(&d.bySpelling, name, func(string) *templates.SupplierInputs {
		return table.Recall(&d.byKey, templates.SupplierKey(name), func(string) *templates.SupplierInputs { return &templates.SupplierInputs{Name: name} })
	})
}

// omits reports whether the Suppliers sheet lists some suppliers, but not this one.
func (d *directory) omits(s *templates.SupplierInputs) bool {
	return s != nil && len(d.defaults) > 0 && d.defaults[s] == nil
}

// unlisted words that the sheet omits a supplier, with the spelling that was likely meant.
func (d *directory) unlisted(s *templates.SupplierInputs) *table.Fault {
	const mostCompared = 500 // suppliers that are unknown; past that it is no matter of spelling
	return table.Recall(&d.faults, s, func(*templates.SupplierInputs) *table.Fault {
		if len(d.faults) < mostCompared {
			if likely := likeliest(s.Name, d.listed); likely != "" {
				return table.Faultf("Correct its spelling, or add the supplier there.",
					"The supplier %s is not on the Suppliers sheet, so none of its values apply. It is likely %s.", table.Quoted(s.Name), table.Quoted(likely))
			}
		}
		return table.Faultf("Check the spelling, or add the supplier there.", "This supplier is not on the Suppliers sheet, so none of its values apply.")
	})
}

// likeliest returns the name that a text is a misspelling of, or a longer or shorter form.
func likeliest(text string, names []string) (best string) {
	typed, fewest := header.Same(text), 4
	for _, name := range names {
		own := header.Same(name)
		slips, near := header.Slips(typed, own)
		if !near && min(len(typed), len(own)) >= 4 && (strings.HasPrefix(typed, own) || strings.HasPrefix(own, typed)) {
			slips, near = 3, true
		}
		if near && slips < fewest && own != "" {
			best, fewest = name, slips
		}
	}
	return best
}

// nameRows gives all of a supplier's rows one name: the spelling that they use if
// they agree, or else that of the Suppliers sheet, or else the first.
func (d *directory) nameRows(rows []report.Row) {
	spellings := table.Tally(slices.Collect(maps.Keys(d.bySpelling)), d.identify)
	for spelling, s := range d.bySpelling {
		if spellings[s] == 1 {
			s.Name = spelling
		}
	}
	for i := range rows {
		if s := rows[i].SuppliedBy; s != nil {
			rows[i].Supplier = s.Name
		}
	}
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

type termKey struct {
	supplier *templates.SupplierInputs // nil for the items that name none
	column   templates.Column
}

// noteTerm takes in a term from an item's row. It counts only if all of a supplier's rows that give it agree.
func (d *directory) noteTerm(s *templates.SupplierInputs, given inputCell, log *table.Log) {
	first := table.Recall(&d.fromRows, termKey{s, given.column}, func(termKey) *inputCell { return &given })
	shown := given.term.Show(given.column)
	if hasDisagreed := first == nil; hasDisagreed || shown == first.term.Show(given.column) {
		return
	}
	d.fromRows[termKey{s, given.column}] = nil
	whose := "the items with no supplier"
	if s != nil {
		whose = "the items of " + table.Quoted(s.Name)
	}
	log.Note(given.place, table.Faultf(fmt.Sprintf("Give all of a supplier's rows the same %s, or put it on the Suppliers sheet.", given.column),
		"%s is not used for %s: it is %s here and %s in %s.", given.column, whose, table.Quoted(shown), table.Quoted(first.term.Show(given.column)), first.place.Cell))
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
