package sheet

import (
	"fmt"
	"io"
	"math"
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

// tableLayout is a stretch of a table, measured.
type tableLayout struct {
	*report.Table
	from, to int
	beside   *report.Chart
	widths   []float64
	numeric  []bool
}

// Table lays out the rows from and before to of a table, with a chart beside it unless that is nil.
func Table(name string, t *report.Table, from, to int, beside *report.Chart) Page {
	l := &tableLayout{Table: t, from: from, to: to, beside: beside}
	return Page{name: name, measure: l.measure, draw: l.draw}
}

const besideScale = 1.25

func (l *tableLayout) measure() {
	for i, extent := range measure(l.Columns, l.from, l.to) {
		column := l.Columns[i]
		width := fitHeader(column.Header, extent.width(column.Prose))
		if column.Unused {
			width = 0
		}
		l.widths = append(l.widths, width)
		l.numeric = append(l.numeric, extent.numeric)
	}
	if l.beside != nil {
		l.widths = append(l.widths, 2, besideScale*chartColumn)
	}
}

func (l *tableLayout) draw(c *canvas) {
	c.widths(l.widths)
	c.banner(l.Title, l.About, l.widths)
	c.height(headerRow, heightOf(3)) // the last line is for the filter's buttons
	for i, column := range l.Columns {
		c.text(headerRow, i, column.Header, headerStyle(l.numeric[i]))
	}
	if l.to-l.from > longTable {
		c.rows = func(out io.Writer, ids []int) (string, error) { return l.emitRows(c, out, ids) }
	} else {
		l.drawRows(c)
	}
	if l.beside != nil {
		c.picture(placed{l.beside, headerRow + 1, len(l.Columns) + 1, besideScale})
	}
	lastRow := headerRow + l.to - l.from
	whole := area(headerRow, lastRow, len(l.Columns))
	c.size(lastRow+1, len(l.widths))
	c.check(c.file.AutoFilter(c.tab, whole, nil))

	const portraitWidth, landscapeWidth = 115, 185 // at a size that can still be read
	total := 0.0
	for _, width := range l.widths {
		total += width
	}
	p := printing{
		landscape: total > portraitWidth,
		wide:      int(math.Ceil(total / landscapeWidth)),
		repeated:  []string{fmt.Sprintf("$%d:$%[1]d", headerRow+1)},
	}
	frozenColumns := 0
	if p.wide > 1 {
		frozenColumns = 1
		p.repeated = append([]string{"$A:$A"}, p.repeated...)
		// The first column is printed on every page, where it would cut the title short.
		p.area = whole
		p.title = l.Title
	}
	c.freeze(headerRow+1, frozenColumns)
	c.print(p)
}

func headerStyle(numeric bool) style {
	if numeric {
		return rightHeader
	}
	return leftHeader
}

// fetch fills row with the cells of one of the table's rows, and returns its place and height on the sheet.
func (l *tableLayout) fetch(i int, row []report.Cell) (index, height int) {
	tallest := 1
	for j := range row {
		c := &row[j]
		*c = l.Columns[j].Cell(i)
		if c.IsBlank() {
			c.Tone = report.Plain
		} else if c.Text != "" && l.widths[j] > 0 {
			tallest = max(tallest, lines(c.Text, l.widths[j]))
		}
	}
	return headerRow + 1 + i - l.from, heightOf(tallest)
}

func linkTarget(c *report.Cell) string { return graft.Quote(c.Link.Sheet) + "!" + c.Link.Cell }

func (l *tableLayout) drawRows(c *canvas) {
	row := make([]report.Cell, len(l.Columns))
	for i := l.from; i < l.to; i++ {
		index, height := l.fetch(i, row)
		c.height(index, height)
		for j := range row {
			value := &row[j]
			c.cell(index, j, value, bodyStyle(value))
			if value.Link != nil {
				c.check(c.file.SetCellHyperLink(c.tab, cells.Address(index, j), linkTarget(value), "Location"))
			}
		}
	}
}

// emitRows writes what drawRows would set. The links are written here too, since
// excelize searches all of a sheet's links for each one that it adds.
func (l *tableLayout) emitRows(c *canvas, out io.Writer, ids []int) (string, error) {
	e := c.emitter(out, ids, len(l.Columns))
	e.terse = l.Rows > terseTable
	row := make([]report.Cell, len(l.Columns))
	var links []string
	for i := l.from; i < l.to; i++ {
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
			if !e.terse || !value.IsBlank() {
				e.cell(j, value, bodyStyle(value))
			}
		}
		e.endRow()
	}
	return strings.Join(links, ""), e.flush()
}
