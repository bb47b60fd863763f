package report

import (
	"html/template"
	"math"
	"strconv"
)

type pageChartList struct {
	ID, Title, About string
	Items            []pageItemCharts
}

type pageItemCharts struct {
	ItemCharts
	Drawn  []template.HTML
	Tables []pageTable
}

func newPageChartList(id string, from *ChartPage, draw func(*Chart) template.HTML) pageChartList {
	list := pageChartList{ID: id, Title: from.Title, About: from.About}
	for _, charts := range from.Items[:min(len(from.Items), pageCharts)] {
		charts.Item = Shorten(charts.Item, 200)
		charts.Description = Shorten(charts.Description, 200)
		drawn := pageItemCharts{ItemCharts: charts}
		for _, c := range charts.Charts {
			drawn.Drawn = append(drawn.Drawn, draw(c))
		}
		for i := range charts.Grids {
			drawn.Tables = append(drawn.Tables, newPageGrid(&charts.Grids[i]))
		}
		list.Items = append(list.Items, drawn)
	}
	if len(from.Items) > pageCharts {
		list.About += " This page has the first " + strconv.Itoa(pageCharts) + "."
	}
	return list
}

func newPageGrid(g *Grid) pageTable {
	t := pageTable{Title: g.Title, Shown: len(g.Down), Headers: []pageCell{{Text: g.Corner}}}
	for _, c := range g.Across {
		t.Headers = append(t.Headers, pageCell{Text: Shorten(c.String(), pageText), Class: "number"})
	}
	reach := g.Reach()
	for i, label := range g.Down {
		row := []pageCell{{Text: Shorten(label.String(), pageText), Class: "code"}}
		for _, c := range g.Cells[i] {
			row = append(row, pageCell{Text: c.String(), Class: "number " + c.Tone.class() + g.Shading.class(c.Number/reach)})
		}
		t.Rows = append(t.Rows, row)
	}
	return t
}

// class returns the shade of a figure that is some share, from -1 to 1, of the furthest.
func (s Shading) class(share float64) string {
	const shades = 4
	depth := math.Round(math.Abs(share) * shades)
	switch {
	case s == Unshaded || !(depth > 0):
		return ""
	case (share > 0) == (s == MoreIsWorse):
		return " worse" + strconv.Itoa(int(depth))
	}
	return " better" + strconv.Itoa(int(depth))
}
