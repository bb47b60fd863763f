package items

import (
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
)

// defaults is one source of values for blank cells: a supplier, --set or Settings.
type defaults struct {
	templates.Inputs
	broken templates.Set // columns whose value could not be read
	cells  []defaultCell
}

type defaultCell struct {
	columns templates.Set
	place   report.Place
	note    *fault // for the rows that take it
}

// record notes where a column's default stands, and what became of it.
func (d *defaults) record(c templates.Column, place report.Place, note, bad *fault) {
	columns := templates.SetOf(c)
	if c == templates.Terms {
		columns = termsGroup
	}
	if bad != nil {
		d.broken |= templates.SetOf(c)
		note = faultf("", "It needs the default in %s, which has an error.", place)
	}
	d.cells = append(d.cells, defaultCell{columns, place, note})
}

func (d *defaults) place(c templates.Column) report.Place {
	for _, cell := range d.cells {
		if cell.columns.Has(c) {
			return cell.place
		}
	}
	return report.Place{}
}

func supplierKey(name string) string { return strings.ToLower(strings.Join(strings.Fields(name), " ")) }

// layers returns the defaults of a supplier's items, the strongest first.
func (r *reader) layers(supplier string) []*defaults {
	if len(r.suppliers) > 0 {
		if own := r.suppliers[supplierKey(supplier)]; own != nil {
			return []*defaults{own, r.flags, r.settings}
		}
	}
	return []*defaults{r.flags, r.settings}
}

// withGroups adds to some columns the others of their groups.
func withGroups(set templates.Set) templates.Set {
	for _, group := range [...]templates.Set{holdingGroup, termsGroup} {
		if set&group != 0 {
			set |= group
		}
	}
	return set
}

var unlistedSupplier = &fault{"This supplier is not on the Suppliers sheet, so none of its values apply.", "Check the spelling, or add the supplier there."}

// takeDefaults fills the row's blank cells. It returns the columns whose
// default has an error.
func (r rowReader) takeDefaults(ownBroken templates.Set) (broken templates.Set) {
	row := r.row
	take := func(layers []*defaults, wanted templates.Set) {
		for _, d := range layers {
			open := wanted &^ withGroups(row.Filled|ownBroken|broken)
			if open&(d.Filled|d.broken) == 0 {
				continue
			}
			row.Take(&d.Inputs, open)
			broken |= open & d.broken
			for _, cell := range d.cells {
				switch {
				case cell.note == nil || cell.columns&open == 0:
				case cell.columns&open&d.broken != 0:
					r.inherit(cell.note)
				default:
					row.Notes = append(row.Notes, cell.note.text)
				}
			}
		}
	}
	if !row.Filled.Has(templates.Supplier) {
		take([]*defaults{r.flags, r.settings}, templates.SetOf(templates.Supplier))
	}
	layers := r.layers(row.Supplier)
	if f := r.t.field(templates.Supplier); f != nil && len(r.suppliers) > 0 && len(layers) == 2 && row.Supplier != "" {
		r.remark(f.at, unlistedSupplier)
	}
	if r.t.named && !row.Filled.Has(templates.Model) {
		row.Model, row.Filled = r.t.model, row.Filled|templates.SetOf(templates.Model)
	}
	take(layers, templates.SetOf(templates.Model))
	take(layers, templates.UsedBy(row.Model)&^templates.SetOf(templates.Item, templates.Description))
	return broken
}

// findSuppliers returns the table on the Suppliers sheet, or nil.
func (r *reader) findSuppliers(sheet small) *table {
	if len(sheet.rows) == 0 {
		return nil
	}
	names := templates.SetOf(templates.Supplier, templates.Item, templates.Description)
	l, found := r.findHeaders(sheet.rows, headRows, func(have templates.Set) bool { return have&names != 0 && have&^names != 0 })
	if !found {
		r.note(report.Place{Sheet: sheet.name, Cell: "A1"}, faultf("To give suppliers defaults, head its columns Supplier, Terms, Order cost and so on.",
			"This sheet is not used: it has no Supplier column beside a known one."))
		return nil
	}
	for _, f := range l.labels {
		if f.Known() && f.Column != templates.Supplier && names.Has(f.Column) {
			if f.Column = templates.Supplier; l.columnsBesides(f).Has(templates.Supplier) { // a bare "Name" is the supplier's
				f.Fit = header.Ignored
			}
		}
	}
	t := &table{layout: l, sheet: sheet.name}
	t.start(sheet.rows)
	return t
}

func (l *layout) columnsBesides(except *field) (set templates.Set) {
	for _, f := range l.labels {
		if f != except && f.Known() {
			set |= templates.SetOf(f.Column)
		}
	}
	return set
}

func (r *reader) readSuppliers(t *table) {
	if t == nil {
		return
	}
	// An item may name its supplier by any of these, such as the code or the name.
	names := slices.DeleteFunc(slices.Clone(t.fields), func(f *field) bool { return f.Column != templates.Supplier })
	problems := r.settleColumns(t)
	for _, f := range names {
		if !f.Known() {
			f.Fit, f.remark = header.Ignored, "but also names the supplier"
		}
	}
	r.Problems = append(r.Problems, problems...)
	r.surveyColumns(t)
	t.orderFields()
	name := t.field(templates.Supplier)
	if name == nil {
		return
	}
	r.suppliers = map[string]*defaults{}
	for i := range t.lines {
		line := &t.lines[i]
		supplier, d := line.At(name.at).String(), &defaults{}
		if supplier == "" {
			r.note(t.place(line.Index, name.at), faultf("Fill in the supplier's name.", "This row names no supplier, so it is not used."))
			continue
		}
		for _, f := range t.fields {
			if f != name && line.At(f.at).Kind != cells.Blank {
				r.readSupplierCell(t, line, f, supplier, d)
			}
		}
		if len(problems) > 0 { // it is not known which column holds what
			d.refuse(problems[0].Place)
		}
		if first := r.suppliers[supplierKey(supplier)]; first != nil {
			place := t.place(line.Index, name.at)
			r.Problems = append(r.Problems, faultf("Keep one row for each supplier.", "The supplier %s is listed twice.", quoted(supplier)).at(report.Error, place, ""))
			d.Filled |= first.Filled | first.broken
			d.refuse(place)
		}
		for _, f := range names {
			if key := supplierKey(line.At(f.at).String()); key != "" && (f == name || r.suppliers[key] == nil) {
				r.suppliers[key] = d
			}
		}
	}
	r.recordReadings(t)
}

func (r *reader) readSupplierCell(t *table, line *cells.Row, f *field, supplier string, d *defaults) {
	at, note, bad := f.readLine(line, &d.Inputs)
	place := t.place(line.Index, at)
	d.record(f.Column, place, note, bad)
	if bad != nil && bad != f.mixed {
		r.Problems = append(r.Problems, bad.at(report.Error, place, supplier))
	} else if note != nil {
		r.noteOnce(note, t.sheet, supplier, func() report.Place { return place })
	}
}

// refuse makes every one of the defaults an error for the rows that need it.
func (d *defaults) refuse(place report.Place) {
	columns := d.Filled | d.broken
	*d = defaults{broken: columns, cells: []defaultCell{{columns, place, faultf("", "It needs its supplier's values, and %s has an error.", place)}}}
}
