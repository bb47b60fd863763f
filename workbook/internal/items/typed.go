package items

import (
	"strconv"
	"strings"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/parse"
)

// Retype turns the text cells of a CSV file's row into the numbers that they
// were read as, so that the row reads the same from a workbook. Item codes and
// whatever was not understood stay text.
func (r *Result) Retype(row *cells.Row, separator rune) {
	t := r.tables[0]
	if !t.across && row.Index >= t.firstLine && int(row.Cells[len(row.Cells)-1].Column) >= t.width {
		// Its values are in the wrong columns. In one cell they cannot be misread.
		fields := make([]string, row.Fields)
		for _, c := range row.Cells {
			fields[c.Column] = c.Text
		}
		row.Cells = append(row.Cells[:0], cells.Cell{Kind: cells.Text, Text: strings.Join(fields, string(separator))})
		return
	}
	if r.byPosition == nil {
		r.byPosition = map[int]*field{}
		for _, f := range t.fields {
			r.byPosition[f.at] = f
			for _, month := range f.months {
				r.byPosition[month.at] = month
			}
		}
	}
	for i := range row.Cells {
		c := &row.Cells[i]
		line, at := row.Index, int(c.Column)
		if t.across {
			line, at = at, line
		}
		if line >= t.firstLine {
			retype(c, r.byPosition[at])
		}
	}
}

func retype(c *cells.Cell, f *field) {
	if f == nil { // an unknown column: only what can be nothing but a number
		if v, err := parse.Number(c.Text, parse.Unknown); err == nil && len(c.Text) < 12 && strconv.FormatFloat(v.Value, 'f', -1, 64) == c.Text {
			c.Kind, c.Number, c.Text = cells.Number, v.Value, ""
		}
		return
	}
	if !f.Column.Numeric() {
		return
	}
	switch figure, bad := f.figure(*c); {
	case bad != nil:
	case figure.Unit == parse.Unit{}:
		c.Kind, c.Number, c.Text = cells.Number, figure.Value, ""
	case figure.Unit == parse.Unit{Percent: true}:
		c.Kind, c.Number, c.Text = cells.Percent, figure.Value, ""
	}
}
