package sheet

import (
	"errors"
	"io"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/graft"
)

// Plain writes the rows of a source as they are, for a file that has no
// workbook of its own. Percentages take the style with id 1, all else 0.
func Plain(source cells.Sheet) (*graft.Part, error) {
	v := view{gridLines: true}
	if _, err := source.Scan(func(row *cells.Row) bool {
		v.rows = row.Index + 1
		for _, c := range row.Cells {
			for len(v.widths) <= int(c.Column) {
				v.widths = append(v.widths, 11)
			}
			v.widths[c.Column] = max(v.widths[c.Column], float64(min(len(c.Text)+2, widestText)))
		}
		return true
	}); err != nil {
		return nil, err
	}
	if v.rows > 1<<20 || len(v.widths) > 1<<14 {
		return nil, errors.New("it has more rows or columns than a sheet can hold. Remove those that are not needed")
	}
	return graft.Pack(func(out io.Writer) error {
		w := &writer{Book: &Book{StyleIDs: []int{0, 1}}, out: out}
		w.open(v)
		if _, err := source.Scan(func(row *cells.Row) bool {
			w.startRow(row.Index, 0)
			for _, c := range row.Cells {
				switch value := (&report.Cell{Number: c.Number, Format: report.AsTyped}); c.Kind {
				case cells.Number:
					w.cell(int(c.Column), value, 0)
				case cells.Percent:
					w.cell(int(c.Column), value, 1)
				default:
					w.text(int(c.Column), c.Text, 0)
				}
			}
			w.endRow()
			return true
		}); err != nil {
			return err
		}
		return w.close("", "", printing{landscape: true, wide: 1 + len(v.widths)/15})
	})
}
