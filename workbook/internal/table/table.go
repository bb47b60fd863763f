// Package table finds the headers on any kind of sheet and reads the cells under
// them as typed values, given that kind's column table. Every fault comes with
// its cell and its fix.
//
// A sheet's reader calls [Open] to find the headers, and [Table.Load] to keep
// the lines or [Table.Prescan] to leave them in the file. [Table.Settle] and
// [Table.Survey] then decide how each column is read. Values come last, from
// [Field.ReadLine], because how to read 1,000 or 25 depends on the rest of the
// column and of the file. A [Sieve] tells lines of values from totals and headings.
package table

import (
	"fmt"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// headRows is how many filled rows are searched for the headers.
const headRows = 120

// Table is a sheet whose headers are found.
type Table struct {
	*Layout
	Sheet  string
	Hidden bool

	// These are for the reader to set, before Settle.
	MonthsArePast bool       // month columns with no year are history
	HistoryPeriod parse.Unit // what a line of sales stands for, if there are any
	OfItems       bool       // each line is a whole item, so that a column such as Active is about it
	Unknown       Unknown

	Above  []cells.Row // the rows over the headers
	Fields []*Field    // the labels in use
	Lines  []cells.Row // those that came with the headers, or all after Load

	source     cells.Sheet
	vocabulary *Vocabulary
	headEnd    int          // the last row that came with the headers
	keep       []bool       // by position
	spare      []cells.Cell // room for the next lines' cells
}

// Open looks for wanted headers in a sheet's first rows, and reads no further.
// If there are none, it returns the likeliest ones, or nil, and false.
func Open(sheet cells.Sheet, v *Vocabulary, wanted func(*Layout) bool) (*Table, bool, error) {
	top, err := LoadHead(sheet)
	head := top.Rows
	if err != nil {
		return nil, false, err
	}
	l, found := v.findLayout(head, wanted)
	if l == nil {
		return nil, false, nil
	}
	t := &Table{Layout: l, Sheet: sheet.Name, Hidden: sheet.Hidden, source: sheet, vocabulary: v}
	if found {
		t.start(head)
	}
	return t, found, nil
}

// Relabelled returns the table's headers as they read on another kind of sheet.
func (t *Table) Relabelled(v *Vocabulary) *Layout {
	l := *t.Layout
	l.Labels = make([]*Field, len(t.Labels))
	for i, f := range t.Labels {
		l.Labels[i] = &Field{Meaning: v.MeaningOf(f.Text), Text: f.Text, At: f.At}
	}
	return &l
}

// As returns some lines of the table, for the columns that it has left unused, as
// another kind of sheet has them. Only the items' names serve both.
func (t *Table) As(v *Vocabulary, sheet cells.Sheet, wanted func(line int) bool) (*Table, error) {
	other := &Table{Layout: t.Relabelled(v), Sheet: t.Sheet, Hidden: t.Hidden, source: sheet, vocabulary: v}
	for i, f := range other.Labels {
		own := t.Labels[i]
		f.elsewhere = own.Known()
		if own.Known() && own.Column != templates.Item && own.Column != templates.Description {
			f.Meaning = header.Meaning{Fit: header.Ignored}
		} else if f.Known() && f.Column == templates.Demand && f.Unit.Days == 0 && f.Month == 0 {
			f.Meaning, f.Remark = header.Meaning{Fit: header.Ignored}, "as it is for one line, not for a year"
		}
	}
	other.start([]cells.Row{{Index: t.HeaderLine}})
	_, err := sheet.Scan(func(row *cells.Row) bool {
		if wanted(row.Index) {
			other.add(row)
		}
		return true
	})
	return other, err
}

// Rescan calls visit with each row under the headers, with the cells that are not in use too.
func (t *Table) Rescan(visit func(row *cells.Row)) {
	_, _ = t.source.Scan(func(row *cells.Row) bool { // Load has met any error
		if row.Index >= t.FirstLine {
			visit(row)
		}
		return true
	})
}

// Small is a sheet that is held whole.
type Small struct {
	Name   string
	Rows   []cells.Row
	Digest uint64
}

// LoadHead reads a sheet's first rows, or none if it is a copy of a result sheet.
func LoadHead(sheet cells.Sheet) (Small, error) {
	head := Small{Name: sheet.Name}
	_, err := sheet.Scan(func(row *cells.Row) bool {
		head.Rows = append(head.Rows, cloneRow(row))
		return len(head.Rows) < headRows
	})
	if isResult(head.Rows) {
		head.Rows = nil
	}
	return head, err
}

// LoadSmall reads all of a sheet.
func LoadSmall(sheet cells.Sheet) (Small, error) {
	const mostRows, mostCells = 200_000, 4_000_000
	small := Small{Name: sheet.Name}
	count := 0
	fits := func() bool { return len(small.Rows) <= mostRows && count <= mostCells }
	whole, err := sheet.Scan(func(row *cells.Row) bool {
		small.Rows = append(small.Rows, cloneRow(row))
		count += len(row.Cells)
		return fits()
	})
	if err == nil && !fits() {
		err = fmt.Errorf("the sheet %s is past the limit of 200,000 rows or 4 million cells. Shorten or rename it", sheet.Name)
	}
	small.Digest = whole.Digest
	return small, err
}

// Table returns the table that runs down from the wanted headers, with all its
// lines, or nil.
func (s Small) Table(v *Vocabulary, wanted func(*Layout) bool) *Table {
	l, found := v.findHeaders(s.Rows, headRows, wanted)
	if !found {
		return nil
	}
	t := &Table{Layout: l, Sheet: s.Name, vocabulary: v}
	t.start(s.Rows)
	return t
}

// Place returns the address of a cell.
func (s Small) Place(row, column int) report.Place {
	return report.Place{Sheet: s.Name, Cell: cells.Address(row, column)}
}

func cloneRow(row *cells.Row) cells.Row {
	clone := *row
	clone.Cells = slices.Clone(row.Cells)
	return clone
}

// isResult reports whether a sheet is a copy of one that lotwise wrote, whose
// lists of inputs must not be taken for items.
func isResult(head []cells.Row) bool {
	return len(head) > 1 && strings.Contains(head[1].Cells[0].Text, report.Rewritten)
}

// start takes the lines that came with the headers.
func (t *Table) start(head []cells.Row) {
	for _, f := range t.Labels {
		if f.Fit >= header.Unclear {
			t.Fields = append(t.Fields, f)
			t.keep = append(t.keep, make([]bool, max(f.At+1-len(t.keep), 0))...)
			t.keep[f.At] = true
		}
	}
	t.headEnd = head[len(head)-1].Index
	if t.Across {
		head = transpose(head)
	} else {
		end := slices.IndexFunc(head, func(row cells.Row) bool { return row.Index >= t.HeaderLine })
		t.Above = head[:max(end, 0)]
	}
	for i := range head {
		if head[i].Index >= t.FirstLine {
			t.add(&head[i])
		}
	}
}

// Place returns the cell at a position of a line.
func (t *Table) Place(line, at int) report.Place {
	if t.Across {
		line, at = at, line
	}
	return report.Place{Sheet: t.Sheet, Cell: cells.Address(line, at)}
}

// Field returns the field that holds a column, or nil.
func (t *Table) Field(c templates.Column) *Field {
	if i := slices.IndexFunc(t.Fields, func(f *Field) bool { return f.Column == c }); i >= 0 {
		return t.Fields[i]
	}
	return nil
}

// LikeliestName returns the label that Settle will most likely take for the items' codes, or nil.
func (t *Table) LikeliestName() (name *Field) {
	for _, f := range t.Labels {
		numbers := header.Same(f.Text) == "no" && t.countsLines(f)
		if f.Known() && f.Column == templates.Item && !numbers && (name == nil || f.Fit > name.Fit || name.Describes && !f.Describes) {
			name = f
		}
	}
	return name
}

// Corner returns the cell of the first header.
func (t *Table) Corner() report.Place { return t.Place(t.HeaderLine, t.Labels[0].At) }

// IsShort reports whether a line of a CSV file ends before a column that is in use.
func (t *Table) IsShort(line *cells.Row) bool {
	return line.Fields < t.Width && line.Fields < len(t.keep)
}

// Release lets go of the lines, once they are read.
func (t *Table) Release() {
	t.Lines, t.spare, t.Above = nil, nil, nil
	t.source = cells.Sheet{}
}
