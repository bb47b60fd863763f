package items

import (
	"slices"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/sales"
	"lotwise/workbook/internal/table"
)

// defaults is one source of values for blank cells: a supplier, --set or Settings.
type defaults struct {
	templates.Inputs
	broken templates.Set // columns whose value could not be read
	cells  []defaultCell
	terms  terms
	units  unitsSaid
}

type defaultCell struct {
	columns templates.Set
	place   report.Place
	note    *table.Fault // for the rows that take it
}

// record notes where a column's default stands, and what became of it.
func (d *defaults) record(f *table.Field, place report.Place, v table.Value) {
	c := f.Column
	d.units.add(f, &v)
	if c.OfSupplier() {
		d.recordTerm(c, place, &v)
		return
	}
	note := v.Note
	columns := templates.SetOf(c)
	if c == templates.Terms {
		columns = termsGroup
	}
	if v.Bad != nil {
		d.broken |= templates.SetOf(c)
		note = table.Faultf("", "It needs the default in %s, which has an error.", place)
	}
	d.cells = append(d.cells, defaultCell{columns, place, note})
}

// recordTerm puts a term before any earlier one for its column.
func (d *defaults) recordTerm(c templates.Column, place report.Place, v *table.Value) {
	switch {
	case v.Bad != nil:
		d.terms = slices.Insert(d.terms, 0, term{c, nil, place})
	case v.Filled:
		d.terms = slices.Insert(d.terms, 0, term{c, supplierValue(c, v), place})
	}
}

func (d *defaults) placeOf(c templates.Column) report.Place {
	for _, cell := range d.cells {
		if cell.columns.Has(c) {
			return cell.place
		}
	}
	return report.Place{}
}

// refuse makes every one of the defaults an error for the rows that need it.
func (d *defaults) refuse(place report.Place) {
	columns := d.Filled | d.broken
	for i := range d.terms {
		d.terms[i] = term{d.terms[i].column, nil, place}
	}
	*d = defaults{terms: d.terms, broken: columns, cells: []defaultCell{{columns, place, table.Faultf("", "It needs its supplier's values, and %s has an error.", place)}}}
}

// withGroups adds to some columns the others of their groups.
func withGroups(set templates.Set) templates.Set {
	for _, group := range [...]templates.Set{holdingGroup, termsGroup, deviationGroup} {
		if set&group != 0 {
			set |= group
		}
	}
	return set
}

// fallback is where the blank cells of items get their values.
type fallback struct {
	suppliers       *directory
	flags, settings *defaults
	history         *sales.History
	today           time.Time
	monthsArePast   bool
	assume          bool
	more            []*sheet // that add columns
	claims          claims
	joined          templates.Set // the columns that those have
	given           templates.Set // the columns that any of them has
}

// fillsDemand reports whether an item needs no demand on its own line.
func (f *fallback) fillsDemand(l *sheet) bool {
	elsewhere := f.history.Exists() || f.joined.Has(templates.Demand)
	return f.given.Has(templates.Demand) || elsewhere && l.Field(templates.Demand) == nil
}

// layers returns the defaults of a supplier's items, the strongest first. Any may be nil.
func (f *fallback) layers(s *templates.SupplierInputs) [3]*defaults {
	return [3]*defaults{f.suppliers.defaults[s], f.flags, f.settings}
}

// fill gives a row the wanted columns that it lacks, other than those with an
// error. It returns the columns whose default has an error.
func (f *fallback) fill(row *report.Row, said *unitsSaid, wanted, failed templates.Set) (broken templates.Set) {
	for _, d := range f.layers(row.SuppliedBy) {
		open := wanted &^ withGroups(row.Filled|failed|broken)
		if d == nil || open&(d.Filled|d.broken) == 0 {
			continue
		}
		row.Take(&d.Inputs, open)
		said.takeSome(&d.units, open)
		broken |= open & d.broken
		for _, cell := range d.cells {
			if cell.note == nil || cell.columns&open == 0 {
				continue
			}
			row.Notes = append(row.Notes, cell.note.Text)
			if cell.columns&open&d.broken != 0 {
				row.Broken = true
			}
		}
	}
	return broken
}
