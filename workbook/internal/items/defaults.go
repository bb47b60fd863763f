package items

import (
	"fmt"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/table"
)

// defaults is one source of values for blank cells: a supplier, --set or Settings.
type defaults struct {
	templates.Inputs
	broken templates.Set // columns whose value could not be read
	cells  []inputCell   // the latest first
	units  unitsSaid
}

// inputCell is where a default or a supplier's term stands, and what became of it.
type inputCell struct {
	column templates.Column
	place  report.Place
	term   *templates.SupplierInputs // with only this value, if it is a supplier's own and has no error
	note   string                    // for the rows that take it
}

// record keeps a cell that was read into the defaults.
func (d *defaults) record(f *table.Field, place report.Place, v *table.Value, note string) {
	if !v.Filled && v.Bad == nil && f.Column.OfSupplier() {
		return
	}
	d.units.add(f, v)
	d.cells = slices.Insert(d.cells, 0, inputCell{f.Column, place, supplierValue(f.Column, v), note})
	if v.Bad != nil {
		d.refuse(d.cells[:1], place)
	}
}

// refuse makes some of the cells an error for the rows that need them.
func (d *defaults) refuse(some []inputCell, place report.Place) {
	for i, cell := range some {
		some[i] = inputCell{cell.column, place, nil, fmt.Sprintf("It needs the default in %s, which has an error.", place)}
		d.broken |= cell.gives()
	}
}

// gives returns the item columns that a cell stands for.
func (cell inputCell) gives() templates.Set {
	if cell.column == templates.Terms {
		return termsGroup
	}
	return templates.SetOf(cell.column)
}

// cellOf returns the cell for a column, or nil. d may be nil.
func (d *defaults) cellOf(c templates.Column) *inputCell {
	for i := 0; d != nil && i < len(d.cells); i++ {
		if d.cells[i].column == c || d.cells[i].gives().Has(c) {
			return &d.cells[i]
		}
	}
	return nil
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
}

// layers returns the defaults of a supplier's items, the strongest first. Any may be nil.
func (f *fallback) layers(s *templates.SupplierInputs) [3]*defaults {
	return [3]*defaults{f.suppliers.defaults[s], f.flags, f.settings}
}

// fill gives the row the wanted columns that it lacks, other than those with an error.
func (r rowReader) fill(wanted templates.Set) {
	row := r.row
	for _, d := range r.t.run.layers(row.SuppliedBy) {
		open := wanted &^ withGroups(row.Filled|r.broken)
		if d == nil || open&(d.Filled|d.broken) == 0 {
			continue
		}
		row.Take(&d.Inputs, open&^d.broken)
		r.units.takeSome(d.units, open)
		r.broken |= open & d.broken
		row.Broken = row.Broken || open&d.broken != 0
		for _, cell := range slices.Backward(d.cells) {
			if cell.note != "" && cell.gives()&open != 0 && !slices.Contains(row.Notes, cell.note) {
				row.Notes = append(row.Notes, cell.note)
			}
		}
	}
}

// takeDefaults fills the row's blank cells: first its supplier and its model,
// which decide the rest.
func (r rowReader) takeDefaults() {
	row, suppliers := r.row, r.t.run.suppliers
	r.fill(templates.SetOf(templates.Supplier))
	row.SuppliedBy = suppliers.identify(row.Supplier)
	if r.t.Field(templates.Supplier) != nil && suppliers.omits(row.SuppliedBy) {
		r.warn(templates.Supplier, suppliers.unlisted(row.SuppliedBy))
	}
	if r.t.named && !row.Filled.Has(templates.Model) {
		row.Model = r.t.model
		row.Filled |= templates.SetOf(templates.Model)
	}
	r.fill(templates.SetOf(templates.Model))
	rest := templates.UsedBy(row.Model) &^ classify.Naming
	if r.hasSales() { // its own figures beat a default
		rest &^= templates.SetOf(templates.Demand)
	}
	if row.History != nil {
		rest &^= deviationGroup
	}
	r.fill(rest)
}
