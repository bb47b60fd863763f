// Package table finds the headers on any kind of sheet and reads the cells under
// them as typed values, given that kind's column table. Every fault comes with
// its cell and its fix.
//
// A sheet's reader calls [Source.Open] to find the headers, and [Table.Load] to keep
// the lines or [Table.Stream] to leave them in the file. [Table.Settle] and
// [Table.Survey] then decide how each column is read. Values come last, from
// [Field.ReadLine], because how to read 1,000 or 25 depends on the rest of the
// column and of the file. [Table.Sift] tells lines of values from totals and headings.
package table

import (
	"cmp"
	"regexp"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// Table is a sheet whose headers are found.
type Table struct {
	*Layout
	Sheet  string
	Source *Source

	// These are for the reader to set, before Settle.
	MonthsArePast bool       // month columns with no year are history
	HistoryPeriod parse.Unit // what a line of sales stands for, if there are any
	OfItems       bool       // each line is a whole item, so that a column such as Active is about it
	PassOver      bool       // unknown headers get no note, though How it was read lists them

	Above  []cells.Row // the rows over the headers
	Fields Fields      // the labels in use
	Keys   Fields      // after Settle, those that only tell an item's rows apart
	Lines  []cells.Row // those that came with the headers, or all after Load

	vocabulary *Vocabulary
	head       []cells.Row  // the sheet's first lines, with all their cells
	across     Fields       // the quantities, if each is an item's
	keep       Fields       // by position
	spare      []cells.Cell // room for the next lines' cells
}

// Open looks for wanted headers in a sheet's first rows, and reads no further.
// If there are none, it returns the likeliest ones, or nil, and false.
func (s *Source) Open(v *Vocabulary, wanted func(*Layout) bool) (*Table, bool) {
	v = v.on(s.Name)
	l, found := v.findLayout(s.Rows, wanted)
	if l == nil {
		return nil, false
	}
	t := &Table{Layout: l, Sheet: s.Name, Source: s, vocabulary: v}
	t.start(s.Rows)
	t.dropFalseCodes()
	return t, found
}

// Relabelled returns the table's headers as they read on another kind of sheet.
func (t *Table) Relabelled(v *Vocabulary) *Layout {
	l, v := *t.Layout, v.on(t.Sheet)
	l.Labels = Map(t.Labels, func(f *Field) *Field { return &Field{Meaning: v.MeaningOf(f.Text), Text: f.Text, At: f.At} })
	return &l
}

// As returns a table with no lines yet, for the columns that this one has left unused, as
// another kind of sheet has them. Only the items' names and locations serve both.
func (t *Table) As(v *Vocabulary) *Table {
	other := &Table{Layout: t.Relabelled(v), Sheet: t.Sheet, Source: t.Source, vocabulary: v}
	for i, f := range other.Labels {
		own := t.Labels[i]
		f.elsewhere, own.elsewhere = own.Known(), !own.Known()
		switch {
		case slices.Contains([]templates.Column{templates.Item, templates.Description, templates.RowLocation}, own.Column) && own.Known():
			f.Meaning = own.Meaning
		case own.Known(), own.Fit == header.Ignored && !f.Column.Numeric():
			f.Meaning, f.Remark = header.Meaning{Fit: header.Ignored}, own.Remark
		case f.Fit == header.Unclear && !f.Unconverted, f.Known() && f.Column == templates.Demand && f.Unit.Days == 0 && f.Month == 0:
			f.Meaning, f.Remark = header.Meaning{Fit: header.Ignored}, "as it is about one sale"
		}
	}
	other.start(nil)
	return other
}

// OfHeaders returns a table that has an item for each of some headers.
func (t *Table) OfHeaders(fields Fields, v *Vocabulary) *Table {
	name := &Field{Meaning: header.Meaning{Column: templates.Item, Fit: header.Sure}, At: t.HeaderLine, elsewhere: true}
	other := &Table{Layout: &Layout{Across: true, Labels: Fields{name}}, Sheet: t.Sheet, Source: t.Source, Fields: Fields{name}, vocabulary: v}
	for _, f := range fields {
		other.Lines = append(other.Lines, cells.Row{Index: f.At, Cells: []cells.Cell{{Kind: cells.Text, Text: f.Text, Column: int32(name.At)}}})
	}
	return other
}

// FirstCells returns the filled cells under a header in the sheet's first rows. f may be nil.
func (t *Table) FirstCells(f *Field) (filled []cells.Cell) {
	for i := 0; f != nil && i < len(t.head); i++ {
		if c := t.head[i].At(f.At); c.Kind != cells.Blank {
			filled = append(filled, c)
		}
	}
	return filled
}

// start takes the lines that came with the headers.
func (t *Table) start(head []cells.Row) {
	t.use(t.Labels.Where(func(f *Field) bool { return f.Fit >= header.Unclear }))
	if t.Across {
		head = transpose(head)
	}
	for i, line := range head {
		if line.Index >= t.FirstLine {
			t.Add(&line)
			t.head = append(t.head, line)
		} else if line.Index < t.HeaderLine && !t.Across {
			t.Above = head[:i+1]
		}
	}
}

func (t *Table) use(fields Fields) {
	for _, f := range fields {
		t.keep = append(t.keep, make(Fields, max(f.At+1-len(t.keep), 0))...)
		t.keep[f.At] = f
	}
	t.Fields = append(t.Fields, fields...)
}

// Place returns the cell at a position of a line.
func (t *Table) Place(line, at int) report.Place {
	if t.Across {
		line, at = at, line
	}
	return t.Source.Place(line, at)
}

// Field returns the field that holds a column, or nil.
func (t *Table) Field(c templates.Column) *Field { return t.Fields.holding(c) }

// Key is Field for a column that tells rows apart.
func (t *Table) Key(c templates.Column) *Field { return t.Keys.holding(c) }

// NameField returns the field that names a line's item, or nil.
func (t *Table) NameField() *Field {
	return cmp.Or(t.Field(templates.Item), t.Field(templates.Description))
}

// Unknown returns the first header that means nothing to lotwise and that, as header.Same has it, matches some words, or nil.
func (t *Table) Unknown(words *regexp.Regexp) *Field {
	return t.Labels.First(func(f *Field) bool { return f.Fit == header.None && words.MatchString(header.Same(f.Text)) })
}

// Code returns what a line calls its item: its code, or else its description.
func (t *Table) Code(line *cells.Row) string {
	return fitCell(cmp.Or(t.Field(templates.Item).TextIn(line), t.Field(templates.Description).TextIn(line)))
}

// ItemsAcross returns the unknown columns of numbers, if the table has dates and nothing else that is known.
func (t *Table) ItemsAcross() Fields {
	isOther := func(f *Field) bool {
		return f.Known() && f.Column != templates.SaleDate && f.Column != templates.SaleYear
	}
	if !t.Has(templates.SaleDate) || t.Labels.Any(isOther) {
		return nil
	}
	return t.Labels.Where(func(f *Field) bool {
		return f.Fit == header.None && !IsTotal(cells.Cell{Kind: cells.Text, Text: f.Text}) && slices.ContainsFunc(t.FirstCells(f), IsFigure)
	})
}

// TakeItemsAcross makes quantities of those columns, and returns them.
func (t *Table) TakeItemsAcross() Fields {
	t.across = t.ItemsAcross()
	for _, f := range t.across {
		f.Text = cmp.Or(f.TextIn(&t.Source.Rows[len(t.Above)]), f.Text) // without what stands above it
		f.Meaning, f.Remark = header.Meaning{Column: templates.SaleQuantity, Fit: header.Sure}, "of the item "+Quoted(f.Text)
	}
	t.use(t.across)
	return t.across
}

// Corner returns the cell of the first header.
func (t *Table) Corner() report.Place { return t.Header(t.Labels[0]) }

// Header returns the cell of a field's header.
func (t *Table) Header(f *Field) report.Place { return t.Place(t.HeaderLine, f.At) }

// IsShort reports whether a line of a CSV file ends before a column that is in use.
func (t *Table) IsShort(line *cells.Row) bool {
	return line.Fields < t.Width && line.Fields < len(t.keep)
}

// Release lets go of the lines, once they are read.
func (t *Table) Release() { t.Lines, t.spare, t.Above = nil, nil, nil }
