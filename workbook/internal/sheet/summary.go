package sheet

import (
	"cmp"
	"slices"

	"lotwise/report"
)

// The summary is two halves of four columns each, with a gap between them.
var summaryWidths = []float64{32, 11, 12.5, 13, 3, 32, 11, 12.5, 13}

// span is the first and last column of a cell.
type span [2]int

var (
	halves    = [2][]span{{{0, 0}, {1, 1}, {2, 2}, {3, 3}}, {{5, 5}, {6, 6}, {7, 7}, {8, 8}}}
	tiles     = []span{{0, 0}, {1, 4}, {5, 5}, {6, 8}}
	fullWidth = span{0, 8}
)

// wideSpans returns the columns of a table that takes the whole page.
func wideSpans(columns int) []span {
	if columns <= 2 {
		return []span{{0, 0}, {1, 8}}
	}
	spans := []span{{0, 0}, {1, 1}, {2, 2}, {3, 4}, {5, 5}, {6, 6}, {7, 8}}[:columns]
	spans[columns-1][1] = fullWidth[1]
	return spans
}

func (s span) width() (width float64) {
	for _, w := range summaryWidths[s[0] : s[1]+1] {
		width += w
	}
	return width
}

// entry is a cell of the summary, which is laid out before it is written.
type entry struct {
	row  int
	span span
	report.Cell
	style style
}

type summaryLayout struct {
	entries  []entry
	heights  map[int]int
	pictures []placed
}

func (l *summaryLayout) add(row int, at span, c report.Cell, s style) {
	l.entries = append(l.entries, entry{row, at, c, s})
}

// wrap makes a row tall enough for a text.
func (l *summaryLayout) wrap(row int, at span, text string) {
	l.heights[row] = max(l.heights[row], heightOf(lines(text, at.width())))
}

// Summary lays out the summary on one page.
func Summary(summary *report.Summary) Page {
	return Page{name: summary.Name, draw: func(c *canvas) { drawSummary(c, summary) }}
}

func drawSummary(c *canvas, summary *report.Summary) {
	l := &summaryLayout{heights: map[int]int{}}
	row := l.addFigures(summary.Figures)
	for _, panels := range summary.Rows {
		next := row
		for side, p := range panels {
			switch {
			case p.Chart != nil:
				l.pictures = append(l.pictures, placed{p.Chart, row, halves[side][0][0], 1.07})
				next = max(next, row+2+report.ChartHeight/rowHeight)
			case p.Table != nil && len(panels) == 1:
				next = l.addTable(row, p.Table, wideSpans(len(p.Table.Columns))) + 1
			case p.Table != nil:
				next = max(next, l.addTable(row, p.Table, halves[side])+1)
			}
		}
		row = next
	}
	l.add(row, fullWidth, report.Cell{Text: summary.Footer}, about)
	l.wrap(row, fullWidth, summary.Footer)

	c.widths(summaryWidths)
	c.banner(summary.Title, summary.About, summaryWidths)
	for r := headerRow; r <= row; r++ {
		c.height(r, cmp.Or(l.heights[r], rowHeight))
	}
	for _, e := range l.entries {
		c.cell(e.row, e.span[0], &e.Cell, e.style)
		c.merge(e.row, e.span, e.style)
	}
	for _, p := range l.pictures {
		c.picture(p)
	}
	c.size(row+1, len(summaryWidths))
	c.print(printing{wide: 1, tall: 1, area: area(0, row, len(summaryWidths))})
}

// addFigures lays out the headline figures, and returns the row after them.
func (l *summaryLayout) addFigures(figures []report.Figure) int {
	row := headerRow
	for line := range slices.Chunk(figures, len(tiles)) {
		for i, f := range line {
			s := tileValue
			if f.Value.Tone == report.Alarm {
				s = tileAlarm
			}
			l.add(row, tiles[i], report.Cell{Text: f.Label}, tileLabel)
			l.add(row+1, tiles[i], f.Value, s)
		}
		l.heights[row], l.heights[row+1], l.heights[row+2] = 18, 26, 4
		row += 3
	}
	l.heights[row-1] = 12
	return row
}

// addTable lays out a small table, and returns the row after it.
func (l *summaryLayout) addTable(row int, t *report.Table, spans []span) int {
	whole := span{spans[0][0], spans[len(spans)-1][1]}
	l.add(row, whole, report.Cell{Text: t.Title}, heading)
	l.heights[row] = 18
	extents := measure(t.Columns, 0, t.Rows)
	for j, column := range t.Columns {
		l.add(row+1, spans[j], report.Cell{Text: column.Header}, headerStyle(extents[j].numeric))
		for i := range t.Rows {
			c := column.Cell(i)
			if column.Prose {
				c.Text = report.Shorten(c.Text, 300)
				l.wrap(row+2+i, spans[j], c.Text)
			} else {
				c.Text = fit(c.Text, spans[j].width())
			}
			l.add(row+2+i, spans[j], c, bodyStyle(&c))
		}
	}
	row += 2 + t.Rows
	for _, line := range wrapWords(t.About, whole.width()-padding) { // a taller row would show in the other half
		l.add(row, whole, report.Cell{Text: line}, about)
		row++
	}
	return row
}

// fit shortens a text to one line, so that the page keeps its shape.
func fit(text string, width float64) string {
	for n := 60; ; n-- {
		if short := report.Shorten(text, n); textWidth(short) <= width-padding || n <= 4 {
			return short
		}
	}
}
