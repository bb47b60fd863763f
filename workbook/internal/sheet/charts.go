package sheet

import (
	"strings"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
)

// chartColumn is the width of a column that holds a chart.
const chartColumn = 66

// Charts lays out each item's charts in a row, with its name in the cells beside them.
func Charts(page *report.ChartPage) Page {
	return Page{name: page.Name, draw: func(c *canvas) { drawCharts(c, page) }}
}

func drawCharts(c *canvas, page *report.ChartPage) {
	const rowsEach, perPage, mostBreaks = 2, 3, 1000
	widths := []float64{27, chartColumn, chartColumn, chartColumn}
	for _, item := range page.Items {
		for len(widths) <= len(item.Charts) {
			widths = append(widths, chartColumn)
		}
	}
	c.widths(widths)
	c.banner(page.Title, page.About, widths)
	for i, item := range page.Items {
		if c.ctx.Err() != nil {
			return
		}
		row := headerRow + rowsEach*i
		if i > 0 && i%perPage == 0 && i/perPage <= mostBreaks {
			c.check(c.file.InsertPageBreak(c.tab, cells.Address(row, 0)))
		}
		name := report.Shorten(item.Item, 120)
		nameHeight := 4 + 16*lines(name, widths[0]/1.2)
		c.height(row, nameHeight)
		c.text(row, 0, name, chartLabel)
		c.height(row+1, max(report.ChartHeight+16-nameHeight, rowHeight))
		c.text(row+1, 0, strings.TrimSpace(report.Shorten(item.Description, 100)+"\n\n"+item.Advice), about)
		for j, chart := range item.Charts {
			c.picture(placed{chart, row, 1 + j, 1})
		}
	}
	rows := headerRow + rowsEach*len(page.Items)
	c.size(rows, len(widths))
	c.print(printing{landscape: true, wide: 1, area: area(0, rows-1, len(widths))})
}
