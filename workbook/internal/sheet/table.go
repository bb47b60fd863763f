package sheet

import (
	"cmp"
	"fmt"
	"io"
	"strings"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/graft"
	"lotwise/workbook/internal/xmledit"
)

const (
	// MaxRows is how many rows of a table fit on one sheet.
	MaxRows = 1<<20 - headerRow - 1
	// longTable is the number of rows past which the emitter writes them.
	longTable = 200
	// terseTable is the number past which blank cells are left out, not ruled.
	terseTable = 20_000
	// mostLinks is just under Excel's limit for a sheet.
	mostLinks = 65000
)

// Beside is what stands to the right of a table: a second one, and under that a chart. Either may be nil.
type Beside struct {
	Grid  *report.Table
	Chart *report.Chart
}

// tableLayout is a stretch of a table, measured.
type tableLayout struct {
	*report.Table
	from, to int
	beside   Beside

	columns []laidColumn // with those of the grid, after a gap
	rows    int          // on the sheet
}

type laidColumn struct {
	report.Column
	from, rows int // which of its table's rows it shows
	width      float64
	numeric    bool
	rare       bool // few of its rows have text
}

func (c *laidColumn) hidden() bool { return c.Unused || c.Folded }

// Table lays out the rows from and before to of a table.
func Table(name string, t *report.Table, from, to int, beside Beside) Page {
	l := &tableLayout{Table: t, from: from, to: to, beside: beside}
	return Page{name: name, measure: l.measure, draw: l.draw}
}

func (l *tableLayout) measure() {
	l.add(l.Columns, l.from, l.to)
	if grid := l.beside.Grid; grid != nil && grid.Rows > 0 {
		l.columns = append(l.columns, laidColumn{width: 2})
		l.add(grid.Columns, 0, grid.Rows)
	}
	l.narrowProse()
}

func (l *tableLayout) add(columns []report.Column, from, to int) {
	for i, extent := range measure(columns, from, to) {
		width := fitHeader(columns[i].Header, extent.width(columns[i].Prose))
		l.columns = append(l.columns, laidColumn{columns[i], from, to - from, width, extent.numeric, 4*extent.texts < extent.sampled})
	}
	l.rows = max(l.rows, to-from)
}

// The widths that fit on a page at a size that can still be read.
const portraitWidth, landscapeWidth = 115, 185

func (l *tableLayout) printed() []laidColumn {
	return l.columns[:cmp.Or(l.PrintedColumns, len(l.columns))]
}

// shownWidths returns 0 for a column that is hidden.
func shownWidths(columns []laidColumn) (widths []float64, total float64) {
	for _, c := range columns {
		if c.hidden() {
			c.width = 0
		}
		widths = append(widths, c.width)
		total += c.width
	}
	return widths, total
}

// narrowProse lets sentences wrap sooner, until the table fits a page. A column
// that is mostly empty gives way most.
func (l *tableLayout) narrowProse() {
	const narrowest, rareShare = 48, 0.7
	printed := l.printed()
	for limit := float64(proseWidth); limit >= narrowest; limit-- {
		for i := range printed {
			if c := &printed[i]; c.Prose && c.rare && limit < proseWidth {
				c.width = min(c.width, rareShare*limit)
			} else if c.Prose {
				c.width = min(c.width, limit)
			}
		}
		if _, total := shownWidths(printed); total <= landscapeWidth {
			return
		}
	}
}

func (l *tableLayout) draw(c *canvas) {
	l.drawHeaders(c)
	if l.rows > longTable {
		c.rows = func(out io.Writer, ids []int) (string, error) { return l.emitRows(c, out, ids) }
	} else {
		l.drawRows(c)
	}
	c.size(headerRow+l.rows+1, len(l.columns))
	if len(l.columns) == len(l.Columns) { // a filter would hide the rows of a grid too
		c.check(c.file.AutoFilter(c.tab, area(headerRow, headerRow+l.to-l.from, len(l.Columns)), nil))
	}

	if chart := l.beside.Chart; chart != nil && len(l.columns) > len(l.Columns) {
		const scale = 1.15
		top := headerRow + l.beside.Grid.Rows + 2
		c.picture(placed{chart, top, len(l.Columns) + 1, scale})
	}
	_, printedWidth := shownWidths(l.printed())
	_, width := shownWidths(l.columns)
	frozenColumns := 0
	if width > landscapeWidth && len(l.columns) == len(l.Columns) {
		frozenColumns = 1
	}
	c.freeze(headerRow+1, frozenColumns)
	p := printing{landscape: printedWidth > portraitWidth, wide: 1, repeated: []string{fmt.Sprintf("$%d:$%[1]d", headerRow+1)}}
	if l.PrintedColumns+l.PrintedRows > 0 { // LibreOffice prints even a hidden sheet if it has an area
		p.area = area(0, headerRow+min(cmp.Or(l.PrintedRows, l.rows), l.rows), len(l.printed()))
	}
	c.print(p)
}

func (l *tableLayout) drawHeaders(c *canvas) {
	widths := make([]float64, len(l.columns))
	tallest := 1
	for i, column := range l.columns {
		widths[i] = column.width
		if column.Header != "" {
			c.text(headerRow, i, column.Header, filteredHeader(column.numeric))
		}
		if !column.hidden() {
			tallest = max(tallest, headerLines(column.Header, column.width))
		}
	}
	c.widths(widths)
	for i, column := range l.columns {
		if column.hidden() {
			c.hide(i, column.Folded && !column.Unused)
		}
	}
	shown, _ := shownWidths(l.printed())
	c.banner(l.Title, l.About, shown)
	c.height(headerRow, heightOf(tallest)+3)
}

func headerStyle(numeric bool) style {
	if numeric {
		return rightHeader
	}
	return leftHeader
}

// filteredHeader is headerStyle for a header that has a filter's button at its right.
func filteredHeader(numeric bool) style {
	if numeric {
		return indentedHeader
	}
	return leftHeader
}

// fetch fills row with the cells of one of the sheet's rows, and returns its place and height.
// A column that has ended gives no cell.
func (l *tableLayout) fetch(i int, row []report.Cell) (index, height int) {
	tallest := 1
	for j := range row {
		column, c := &l.columns[j], &row[j]
		if i >= column.rows || column.Unused {
			*c = report.Cell{}
			continue
		}
		*c = column.Cell(column.from + i)
		if c.Text == "" && c.Format == report.AsText {
			c.Tone = report.Plain
		} else if c.Text != "" && !column.hidden() && !l.isAside(j) {
			tallest = max(tallest, lines(c.Text, column.width))
		}
	}
	return headerRow + 1 + i, heightOf(tallest)
}

// isAside reports whether a column has remarks far to the right, which must not make every row tall.
func (l *tableLayout) isAside(column int) bool {
	return l.PrintedColumns > 0 && column >= l.PrintedColumns && l.columns[column].Prose
}

func (l *tableLayout) styleOf(column int, c *report.Cell) style {
	if l.isAside(column) {
		return aside
	}
	return bodyStyle(c)
}

func linkTarget(c *report.Cell) string { return graft.Quote(c.Link.Sheet) + "!" + c.Link.Cell }

func (l *tableLayout) drawRows(c *canvas) {
	row := make([]report.Cell, len(l.columns))
	for i := range l.rows {
		index, height := l.fetch(i, row)
		c.height(index, height)
		for j := range row {
			value := &row[j]
			if i < l.columns[j].rows {
				c.cell(index, j, value, l.styleOf(j, value))
			}
			if value.Link != nil {
				c.check(c.file.SetCellHyperLink(c.tab, cells.Address(index, j), linkTarget(value), "Location"))
			}
		}
	}
}

// emitRows writes what drawRows would set. The links are written here too, since
// excelize searches all of a sheet's links for each one that it adds.
func (l *tableLayout) emitRows(c *canvas, out io.Writer, ids []int) (string, error) {
	e := c.emitter(out, ids, len(l.columns))
	e.terse = l.Rows > terseTable
	row := make([]report.Cell, len(l.columns))
	var links []string
	for i := range l.rows {
		if i%256 == 0 && c.ctx.Err() != nil {
			return "", c.ctx.Err()
		}
		index, height := l.fetch(i, row)
		e.startRow(index, height)
		for j := range row {
			value := &row[j]
			if len(links) == mostLinks {
				value.Link = nil
			}
			if value.Link != nil {
				links = append(links, fmt.Sprintf(`<hyperlink ref="%s" location="%s"/>`, cells.Address(index, j), xmledit.Escape(linkTarget(value))))
			}
			if i < l.columns[j].rows && (!e.terse || !value.IsBlank()) {
				e.cell(j, value, l.styleOf(j, value))
			}
		}
		e.endRow()
	}
	return strings.Join(links, ""), e.flush()
}
