package items

import (
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

var namingColumns = templates.SetOf(templates.Supplier, templates.Item, templates.Description)

// findSuppliers returns the table on the Suppliers sheet, or nil.
func findSuppliers(sheet table.Small, v *table.Vocabulary, log *table.Log) *table.Table {
	if len(sheet.Rows) == 0 {
		return nil
	}
	t := sheet.Table(v, func(l *table.Layout) bool {
		have := l.ItemColumns()
		return have&namingColumns != 0 && (have&^namingColumns != 0 || slices.ContainsFunc(supplierColumns, l.Has))
	})
	if t == nil {
		log.Note(sheet.Place(0, 0), table.Faultf("To give suppliers defaults, head its columns Supplier, Terms, Order cost and so on.",
			"This sheet is not used: it has no Supplier column beside a known one."))
		return nil
	}
	for _, f := range t.Fields {
		if header.Tentative(f.Column) && !f.Column.OfSupplier() && f.Column != templates.RowCurrency && (f.Fit < header.Sure || f.Column >= templates.RowType) { // its Status is not its items'
			f.Fit = header.Ignored
		}
		if !f.Known() || f.Column == templates.Supplier || !namingColumns.Has(f.Column) {
			continue
		}
		switch {
		case !t.Has(templates.Supplier):
		case slices.Contains([]string{"name", "code", "id"}, header.Same(f.Text)): // here it is the supplier's
			f.Fit = header.Guess
		default:
			f.Fit = header.Ignored
		}
		f.Column = templates.Supplier
	}
	t.Fields = slices.DeleteFunc(t.Fields, func(f *table.Field) bool { return f.Fit == header.Ignored })
	t.Lines = slices.DeleteFunc(t.Lines, func(line cells.Row) bool { // those with only a remark
		return !slices.ContainsFunc(t.Fields, func(f *table.Field) bool { return line.At(f.At).Kind != cells.Blank })
	})
	return t
}

// readSuppliers reads the Suppliers sheet's table, which may be nil.
func readSuppliers(t *table.Table, marks marks, log *table.Log) *directory {
	suppliers := newDirectory()
	if t == nil {
		return suppliers
	}
	suppliers.sheetName = t.Sheet
	// An item may name its supplier by any of these, such as the code or the name.
	names := slices.DeleteFunc(slices.Clone(t.Fields), func(f *table.Field) bool { return f.Column != templates.Supplier })
	problems := t.Settle(marks.likely(t.Sheet), log)
	for _, f := range names {
		if !f.Known() {
			f.Fit, f.Remark = header.Ignored, "but also names the supplier"
		}
	}
	log.Problems = append(log.Problems, problems...)
	t.Survey(log)
	orderFields(t)
	nameField := t.Field(templates.Supplier)
	if nameField == nil {
		return suppliers
	}
	for i := range t.Lines {
		line := &t.Lines[i]
		name := line.At(nameField.At).String()
		place := t.Place(line.Index, nameField.At)
		if name == "" {
			log.Note(place, table.Faultf("Fill in the supplier's name.", "This row names no supplier, so it is not used."))
			continue
		}
		values := readSupplier(t, line, nameField, log)
		if len(problems) > 0 { // it is not known which column holds what
			values.refuse(problems[0].Place)
		}
		if first := suppliers.defaults[suppliers.find(name)]; first != nil {
			log.Error(place, "", table.Faultf("Keep one row for each supplier.", "The supplier %s is listed twice.", table.Quoted(name)))
			values.Filled |= first.Filled | first.broken
			values.refuse(place)
		}
		var others []string
		for _, f := range names {
			others = append(others, line.At(f.At).String())
		}
		suppliers.list(name, others, values)
	}
	t.RecordReadings(log)
	return suppliers
}

// readSupplier reads the defaults on one line.
func readSupplier(t *table.Table, line *cells.Row, nameField *table.Field, log *table.Log) *defaults {
	name := line.At(nameField.At).String()
	values := &defaults{}
	for _, f := range t.Fields {
		if f == nameField || line.At(f.At).Kind == cells.Blank {
			continue
		}
		v := readInput(f, line, &values.Inputs)
		place := t.Place(line.Index, v.At)
		values.record(f, place, v)
		if v.Bad != nil && !f.IsColumnFault(v.Bad) {
			log.Error(place, name, v.Bad)
		} else if v.Note != nil {
			log.NoteOnce(v.Note, t.Sheet, name, func() report.Place { return place })
		}
	}
	return values
}
