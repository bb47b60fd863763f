package table

import (
	"cmp"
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
		var reader *Field
		for _, t := range tables {
			if f := t.fieldAt(at); f != nil && (f.Known() || f.Month != 0) {
				reader = cmp.Or(reader, f)
			}
		}
		if line >= t.FirstLine {
			retype(c, reader)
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
	switch figure, bad := f.Figure(*c); {
	case bad != nil || !f.Column.Numeric():
	case figure.Unit == parse.Unit{}:
		c.Kind, c.Number, c.Text = cells.Number, figure.Value, ""
	case figure.Unit == parse.Unit{Percent: true}:
		c.Kind, c.Number, c.Text = cells.Percent, figure.Value, ""
	}
}
