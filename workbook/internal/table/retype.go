package table

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/parse"
)

// Retype turns the text cells of a CSV file's row into the numbers that they
// were read as, so that the row reads the same from a workbook. Item codes and
// whatever was not understood stay text.
// The tables are one reading of the file, or several with the same headers.
func Retype(tables []*Table, row *cells.Row, separator rune) {
	t := tables[0]
	if !t.Across && row.Index >= t.FirstLine && int(row.Cells[len(row.Cells)-1].Column) >= t.Width {
		// Its values are in the wrong columns. In one cell they cannot be misread.
		fields := make([]string, row.Fields)
		for _, c := range row.Cells {
			fields[c.Column] = c.Text
		}
		row.Cells = append(row.Cells[:0], cells.Cell{Kind: cells.Text, Text: strings.Join(fields, string(separator))})
		return
	}
	for i := range row.Cells {
		c := &row.Cells[i]
		line, at := row.Index, int(c.Column)
		if t.Across {
			line, at = at, line
		}
		if line >= t.FirstLine {
			var f *Field
			for _, t := range tables {
				f = cmp.Or(f, t.fieldAt(at))
			}
			retype(c, f)
		}
	}
}

func retype(c *cells.Cell, f *Field) {
	if f == nil { // an unknown column: only what can be nothing but a number
		if v, err := parse.Number(c.Text, parse.Unknown); err == nil && len(c.Text) < 12 && strconv.FormatFloat(v.Value, 'f', -1, 64) == c.Text {
			c.Kind, c.Number, c.Text = cells.Number, v.Value, ""
		}
		return
	}
	if !f.Column.Numeric() {
		return
	}
	figure, bad := f.Figure(*c)
	switch {
	case bad != nil:
	case figure.Unit == parse.Unit{}:
		c.Kind, c.Number, c.Text = cells.Number, figure.Value, ""
	case figure.Unit == parse.Unit{Percent: true}:
		c.Kind, c.Number, c.Text = cells.Percent, figure.Value, ""
	}
}

// fieldAt returns the field, or the month of one, at a position, or nil.
func (t *Table) fieldAt(at int) *Field {
	for _, f := range t.Fields {
		if f.months != nil {
			if i := slices.IndexFunc(f.months.fields, func(month *Field) bool { return month.At == at }); i >= 0 {
				return f.months.fields[i]
			}
		}
		if f.At == at {
			return f
		}
	}
	return nil
}
