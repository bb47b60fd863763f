package sheet

import (
	"errors"
	"io"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/graft"
)

// The styles of a plain sheet.
const (
	asTyped style = iota
	asPercent
)

// Plain returns a workbook with the rows of some sources as they are, for files
// that have no workbook of their own.
func Plain(sources ...cells.Sheet) ([]byte, error) {
	const twoDecimalsPercent = 10
	file := excelize.NewFile()
	c := &canvas{file: file}
	percent, err := file.NewStyle(&excelize.Style{NumFmt: twoDecimalsPercent})
	c.check(err)
	c.check(file.SetDocProps(&excelize.DocProperties{Creator: "lotwise"}))
	c.check(file.SetSheetName(file.GetSheetName(0), sources[0].Name))
	var rows []graft.Rows
	for _, source := range sources {
		rows = append(rows, c.plain(source))
	}
	if c.err != nil {
		return nil, c.err
	}
	empty, err := save(file)
	if err != nil {
		return nil, err
	}
	return graft.Fill(empty, rows, []int{asTyped: 0, asPercent: percent})
}

// plain sets up a source's sheet, and returns its rows.
func (c *canvas) plain(source cells.Sheet) graft.Rows {
	const mostFitted = 256 // excelize copies every column to set the width of one
	rows, widths, err := measurePlain(source)
	c.check(err)
	if rows > excelize.TotalRows || len(widths) > excelize.MaxColumns {
		c.check(errors.New("it has more rows or columns than a sheet can hold. If these are sales, give them with --with, beside a list of the items"))
	}
	c.tab = source.Name
	_, err = c.file.NewSheet(c.tab) // the first is there already
	c.check(err)
	c.widths(widths[:min(len(widths), mostFitted)])
	c.size(rows, len(widths))
	c.pageLayout(printing{landscape: true, wide: 1 + len(widths)/15})
	return func(out io.Writer, styles []int) (string, error) {
		return "", emitPlain(newEmitter(out, styles, len(widths)), source)
	}
}

func measurePlain(source cells.Sheet) (rows int, widths []float64, err error) {
	const narrowest = 11
	_, err = source.Scan(func(row *cells.Row) bool {
		rows = row.Index + 1
		for _, c := range row.Cells {
			for len(widths) <= int(c.Column) {
				widths = append(widths, narrowest)
			}
			widths[c.Column] = max(widths[c.Column], float64(min(len(c.Text)+2, widestText)))
		}
		return true
	})
	return rows, widths, err
}

func emitPlain(e *emitter, source cells.Sheet) error {
	_, err := source.Scan(func(row *cells.Row) bool {
		e.startRow(row.Index, rowHeight)
		for _, c := range row.Cells {
			figure := report.Cell{Number: c.Number, Format: report.AsTyped}
			switch c.Kind {
			case cells.Number:
				e.cell(int(c.Column), &figure, asTyped)
			case cells.Percent:
				e.cell(int(c.Column), &figure, asPercent)
			default:
				e.cell(int(c.Column), &report.Cell{Text: c.Text}, asTyped)
			}
		}
		e.endRow()
		return true
	})
	if err != nil {
		return err
	}
	return e.flush()
}
