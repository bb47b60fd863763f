package sheet

import (
	"cmp"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/graft"
)

// A page of panels is two halves of four columns each, with a gap between them.
var panelWidths = []float64{32, 14, 13, 13, 3, 32, 14, 13, 13}

// span is the first and last column of a cell.
type span [2]int

var fullWidth = span{0, 8}

const chartRows = report.ChartHeight / rowHeight

// spansOf returns the columns of a table: on one side, or across the whole page.
func spansOf(t *report.Table, side int, wide bool) []span {
	n := len(t.Columns)
	switch {
	case wide && n <= 2:
		return []span{{0, 0}, {1, 8}}
	case wide:
		spans := []span{{0, 0}, {1, 1}, {2, 2}, {3, 4}, {5, 5}, {6, 6}, {7, 8}}[:n]
		spans[n-1][1] = fullWidth[1]
		return spans
	}
	first := 5 * side
	spans := []span{{first, first + 4 - n}} // the first column takes what the others leave
	for column := first + 5 - n; column < first+4; column++ {
		spans = append(spans, span{column, column})
	}
	return spans
}

func (s span) width() (width float64) {
	for _, w := range panelWidths[s[0] : s[1]+1] {
		width += w
	}
	return width
}

// entry is a cell, which is laid out before it is written.
type entry struct {
	row  int
	span span
	report.Cell
	style style
}

type panelLayout struct {
	row      int // the next
	entries  []entry
	heights  map[int]int
	pictures []placed

	printed, folded int // the rows before the one are printed, and those from the other on are folded away
}

func newPanelLayout() *panelLayout { return &panelLayout{row: headerRow, heights: map[int]int{}} }

func (l *panelLayout) add(row int, at span, c report.Cell, s style) {
	l.entries = append(l.entries, entry{row, at, c, s})
}

// wrap makes a row tall enough for a text.
func (l *panelLayout) wrap(row int, at span, text string) {
	l.heights[row] = max(l.heights[row], heightOf(lines(text, at.width())))
}

// addPanels lays out one wide panel, or two side by side.
func (l *panelLayout) addPanels(panels []report.Panel) {
	next := l.row
	for side, p := range panels {
		switch {
		case p.Chart != nil:
			l.pictures = append(l.pictures, placed{p.Chart, l.row, 5 * side, 1.07})
			next = max(next, l.row+2+chartRows)
		case p.Table != nil:
			next = max(next, l.addTable(p.Table, spansOf(p.Table, side, len(panels) == 1), len(panels) == 1)+1)
		}
	}
	l.row = next
}

// addTable lays out a small table, and returns the row after it. Only a wide one may have
// rows of several lines, as a taller row would show in the other half.
func (l *panelLayout) addTable(t *report.Table, spans []span, wide bool) int {
	row, whole := l.row, span{spans[0][0], spans[len(spans)-1][1]}
	l.add(row, whole, report.Cell{Text: t.Title}, heading)
	l.heights[row] = 18
	extents := measure(t.Columns, 0, t.Rows)
	for j, column := range t.Columns {
		l.add(row+1, spans[j], report.Cell{Text: column.Header}, headerStyle(extents[j].numeric))
		l.heights[row+1] = max(l.heights[row+1], heightOf(headerLines(column.Header, spans[j].width()+buttonWidth+1)))
		for i := range t.Rows {
			c := column.Cell(i)
			if wide {
				c.Text = report.Shorten(c.Text, 400)
				l.wrap(row+2+i, spans[j], c.Text)
			} else {
				c.Text = fit(c.Text, spans[j].width())
			}
			l.add(row+2+i, spans[j], c, bodyStyle(&c))
		}
	}
	row += 2 + t.Rows
	for _, line := range wrapWords(t.About, whole.width()-padding) {
		l.add(row, whole, report.Cell{Text: line}, about)
		row++
	}
	return row
}

// fit shortens a text to one line, so that the page keeps its shape.
func fit(text string, width float64) string {
	for n := 80; ; n-- {
		if short := report.Shorten(text, n); textWidth(short) <= width-padding || n <= 4 {
			return short
		}
	}
}

func (l *panelLayout) draw(c *canvas, title, about string) {
	c.widths(panelWidths)
	c.banner(title, about, panelWidths)
	for row := headerRow; row < l.row; row++ {
		c.height(row, cmp.Or(l.heights[row], rowHeight))
	}
	for _, e := range l.entries {
		c.cell(e.row, e.span[0], &e.Cell, e.style)
		c.merge(e.row, e.span, e.style)
		if e.Link != nil { // to one of our own sheets, whatever it is called here
			target := graft.Quote(c.Tab(e.Link.Sheet)) + "!" + e.Link.Cell
			c.check(c.file.SetCellHyperLink(c.tab, cells.Address(e.row, e.span[0]), target, "Location"))
		}
	}
	for _, p := range l.pictures {
		c.pictureAnchored(p, p.row >= l.folded)
	}
	for row := l.folded; row < l.row; row++ { // after the pictures, which then fold away with their rows
		c.check(c.file.SetRowOutlineLevel(c.tab, row+1, 1))
		c.check(c.file.SetRowVisible(c.tab, row+1, false))
	}
	c.check(c.file.SetSheetProps(c.tab, &excelize.SheetPropsOptions{OutlineSummaryBelow: new(false)}))
	c.size(l.row, len(panelWidths))
	c.print(printing{wide: 1, tall: 1, area: area(0, l.printed-1, len(panelWidths))})
}
