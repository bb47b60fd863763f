package items

import (
	"cmp"
	"fmt"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// loadSuppliers keeps the lines of a sheet of suppliers, and the columns that can be a supplier's.
func loadSuppliers(t *table.Table) {
	t.Load(classify.MaxItems, fmt.Errorf("the sheet %s has more than the limit of 200,000 suppliers. Shorten it", t.Sheet))
	for _, f := range t.Fields {
		isOfItems := header.Tentative(f.Column) && !f.Column.OfSupplier() && f.Column != templates.RowCurrency
		switch isName := f.Known() && f.Column != templates.Supplier && classify.Naming.Has(f.Column); {
		case isOfItems && (f.Fit < header.Sure || f.Column >= templates.RowType): // its Status is not its items'
			t.LeaveOut(f, "")
		case !isName:
		case !t.Has(templates.Supplier):
			f.Column = templates.Supplier
		case slices.Contains([]string{"name", "code", "id"}, header.Same(f.Text)): // here it is the supplier's
			f.Column, f.Fit = templates.Supplier, header.Guess
		default:
			t.LeaveOut(f, "")
		}
	}
	t.Lines = slices.DeleteFunc(t.Lines, func(line cells.Row) bool { // those with only a remark
		return !t.Fields.Any(func(f *table.Field) bool { return line.At(f.At).Kind != cells.Blank })
	})
}

// read takes in the table of a sheet of suppliers.
func (d *directory) read(t *table.Table, mark parse.Mark, log *table.Log) {
	// An item may name its supplier by any of these, such as the code or the name.
	names := t.Fields.Where(func(f *table.Field) bool { return f.Column == templates.Supplier })
	problems := t.Settle(mark, log)
	for _, f := range names {
		if !f.Known() {
			f.Fit, f.Remark = header.Ignored, "but also names the supplier"
		}
	}
	log.Problems = append(log.Problems, problems...)
	t.Survey(log)
	orderFields(t)
	nameField := t.Field(templates.Supplier)
	for i := 0; nameField != nil && i < len(t.Lines); i++ {
		line := &t.Lines[i]
		name, place := nameField.TextIn(line), t.Place(line.Index, nameField.At)
		if name == "" {
			log.Note(place, table.Faultf("Fill in the supplier's name.", "This row names no supplier, so it is not used."))
			continue
		}
		values := readSupplier(t, line, nameField, log)
		if len(problems) > 0 { // it is not known which column holds what
			values.refuse(values.cells, problems[0].Place)
		}
		if line.Fields > t.Width {
			log.Error(t.Place(line.Index, t.Width), name, table.LongLine)
			values.refuse(values.cells, place)
		}
		if first := d.defaults[d.find(name)]; first != nil {
			log.Error(place, "", table.Faultf("Keep one row for each supplier.", "The supplier %s is listed twice.", table.Quoted(name)))
			values.cells = append(values.cells, first.cells...)
			values.refuse(values.cells, place)
		}
		d.list(name, table.Map(names, func(f *table.Field) string { return f.TextIn(line) }), values)
	}
	t.RecordReadings(log)
}

// readSupplier reads the defaults on one line.
func readSupplier(t *table.Table, line *cells.Row, nameField *table.Field, log *table.Log) *defaults {
	name, values := nameField.TextIn(line), &defaults{}
	for _, f := range t.Fields.Where(func(f *table.Field) bool { return f != nameField && line.At(f.At).Kind != cells.Blank }) {
		v := readInput(f, line, &values.Inputs)
		place := t.Place(line.Index, v.At)
		values.record(f, place, &v, cmp.Or(v.Note, &table.Fault{}).Text)
		if v.Bad != nil && !f.IsColumnFault(v.Bad) {
			log.Error(place, name, v.Bad)
		} else if v.Note != nil {
			log.Once(report.Note, place, name, v.Note)
		}
	}
	return values
}
