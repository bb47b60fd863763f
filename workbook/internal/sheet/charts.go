package sheet

import (
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
)

// After a column of names, the sheet is three bays wide. A bay holds a chart, or a
// table of seven columns and a gap.
const (
	bays, bayColumns = 3, 8

	nameWidth, figureWidth, gapWidth = 27, 9.2, 1.6
)

// Charts lays out each item's charts and tables, with its name in the cells beside them.
func Charts(page *report.ChartPage) Page {
	return Page{name: page.Name, draw: func(c *canvas) { drawCharts(c, page) }}
}

// chartSheet is a sheet of charts as far as it is drawn.
type chartSheet struct {
	*canvas
	widths []float64
	row    int // the next
	filled int // points of the page
}

func drawCharts(c *canvas, page *report.ChartPage) {
	const mostBreaks = 1000
	s := &chartSheet{canvas: c, widths: chartWidths(page), row: headerRow, filled: 70}
	c.widths(s.widths)
	c.banner(page.Title, page.About, s.widths)
	breaks := 0
	for i := range page.Items {
		if c.ctx.Err() != nil {
			return
		}
		top, before := s.row, s.filled
		s.addItem(&page.Items[i])
		if s.filled > s.pagePoints() && i > 0 && breaks < mostBreaks {
			c.check(c.file.InsertPageBreak(c.tab, cells.Address(top, 0)))
			s.filled -= before
			breaks++
		}
	}
	c.size(s.row, len(s.widths))
	c.print(printing{landscape: s.isWide(), wide: 1, area: area(0, s.row-1, len(s.widths))})
}

// chartWidths returns the columns: as many bays as are used, and wide enough for every figure.
func chartWidths(page *report.ChartPage) []float64 {
	used, width := 2, figureWidth
	for _, item := range page.Items {
		used = max(used, min(len(item.Charts), bays))
		inRow := 0
		for _, g := range item.Grids {
			inRow += baysOf(&g)
			used = max(used, baysOf(&g), min(inRow, bays))
			for _, cell := range slices.Concat(g.Cells...) {
				width = max(width, min(textWidth(cell.String())+1, 2*figureWidth))
			}
		}
	}
	bay := append(slices.Repeat([]float64{width}, bayColumns-1), gapWidth)
	widths := append([]float64{nameWidth}, slices.Repeat(bay, used)...)
	return widths[:len(widths)-1]
}

func baysOf(g *report.Grid) int { return (len(g.Across) + bayColumns - 2) / (bayColumns - 1) }

func (s *chartSheet) isWide() bool { return len(s.widths) >= bays*bayColumns }

// pagePoints returns the height of a page, at the scale at which the columns fit it.
func (s *chartSheet) pagePoints() int {
	const pointsPerCharacter = 5.25
	shape := 1.41
	if s.isWide() {
		shape = 0.65
	}
	width := 0.0
	for _, w := range s.widths {
		width += w
	}
	return int(width * pointsPerCharacter * shape)
}

func (s *chartSheet) addRow(points int) {
	s.height(s.row, points)
	s.row++
	s.filled += points
}

func (s *chartSheet) addItem(item *report.ItemCharts) {
	name := report.Shorten(item.Item, 120)
	words := strings.TrimSpace(report.Shorten(item.Description, 100) + "\n\n" + item.Advice)
	nameHeight := 4 + 16*lines(name, nameWidth/1.2)
	first := min(len(item.Charts), bays)
	s.addCharts(item.Charts[:first])
	s.text(s.row, 0, name, chartLabel)
	s.addRow(nameHeight)
	s.text(s.row, 0, words, about)
	if first > 0 {
		s.addRow(max(report.ChartHeight+6-nameHeight, rowHeight))
	} else {
		s.addRow(heightOf(lines(words, nameWidth)))
	}
	s.addGrids(item.Grids)
	for charts := range slices.Chunk(item.Charts[first:], bays) {
		s.addCharts(charts)
		s.addRow(report.ChartHeight + 6)
	}
}

func (s *chartSheet) addCharts(charts []*report.Chart) {
	for bay, chart := range charts {
		s.picture(placed{chart, s.row, 1 + bay*bayColumns, 1})
	}
}

// addGrids sets grids side by side as far as they fit, and the rest below.
func (s *chartSheet) addGrids(grids []report.Grid) {
	for len(grids) > 0 {
		g := &grids[0]
		s.text(s.row+1, 0, g.Corner, leftHeader)
		for i, label := range g.Down {
			label = report.Cell{Text: fit(label.String(), nameWidth)}
			s.cell(s.row+2+i, 0, &label, bodyStyle(&label))
		}
		headerHeight := heightOf(lines(g.Corner, nameWidth))
		for bay := 0; len(grids) > 0 && (bay == 0 || bay+baysOf(&grids[0]) <= bays); grids = grids[1:] {
			headerHeight = max(headerHeight, s.addGrid(&grids[0], bay))
			bay += baysOf(&grids[0])
		}
		s.addRow(rowHeight)
		s.addRow(headerHeight)
		for range len(g.Down) + 1 {
			s.addRow(rowHeight)
		}
	}
}

// addGrid sets a grid's title, headers and figures, and returns the height that its headers need.
func (s *chartSheet) addGrid(g *report.Grid, bay int) (headerHeight int) {
	columnOf := func(i int) int { return 1 + bay*bayColumns + i + i/(bayColumns-1) } // it steps over the gaps
	s.text(s.row, columnOf(0), g.Title, gridTitle)
	for i, header := range g.Across {
		label := report.Shorten(header.String(), 60)
		s.text(s.row+1, columnOf(i), label, rightHeader)
		headerHeight = max(headerHeight, heightOf(lines(label, s.widths[1]+padding)))
		for j, row := range g.Cells {
			s.cell(s.row+2+j, columnOf(i), &row[i], bodyStyle(&row[i]))
		}
	}
	s.shade(g, cells.Address(s.row+2, columnOf(0))+":"+cells.Address(s.row+1+len(g.Cells), columnOf(len(g.Across)-1)))
	return headerHeight
}

// shade colours a range from white at zero, to red for the worst figure and blue for the best.
func (s *chartSheet) shade(g *report.Grid, area string) {
	if g.Shading == report.Unshaded || g.Reach() == 0 {
		return
	}
	low, high := "#A8CAEA", "#F4B0A8"
	if g.Shading == report.MoreIsBetter {
		low, high = high, low
	}
	reach := strconv.FormatFloat(g.Reach(), 'f', -1, 64)
	s.check(s.file.SetConditionalFormat(s.tab, area, []excelize.ConditionalFormatOptions{{
		Type: "3_color_scale", Criteria: "=",
		MinType: "num", MinValue: "-" + reach, MinColor: low,
		MidType: "num", MidValue: "0", MidColor: "#" + white,
		MaxType: "num", MaxValue: reach, MaxColor: high,
	}}))
}
