package report

import (
	"fmt"
	"html/template"
	"io"
	"slices"
	"strconv"
	"strings"
	"sync"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
	"lotwise/templates"
)

const (
	// The page holds at most this many items, rows of any other table, and
	// charted items, so that it can be mailed and stays quick.
	pageItems, pageRows, pageCharts = 20_000, 5_000, 20
	// firstRows is how many rows of a table show until the reader asks for more.
	firstRows = 200
	// pageText is the most characters of a cell that the page shows.
	pageText = 1000
)

var pageTemplate = sync.OnceValue(func() *template.Template {
	return template.Must(template.New("report").Parse(templates.ReportPage))
})

type page struct {
	Summary
	Style              template.CSS
	Script             template.JS
	Panels, Background [][]pagePanel
	Purchases          pagePurchases
	Sections           []pageTable
	Charts             []pageChartList
	LeftOut            string
}

type pagePanel struct {
	Table *pageTable
	Chart template.HTML
}

type pageTable struct {
	ID, Title, About, LeftOut string
	Headers                   []pageCell
	Rows                      [][]pageCell
	Shown                     int
	Open                      bool // it is not folded at first
}

type pageCell struct{ Text, Class, Sort string }

// WriteHTML writes the report as one web page that needs no other file.
func (r *Report) WriteHTML(w io.Writer) error {
	p := page{
		Summary: r.Summary,
		Style:   template.CSS(templates.Style), Script: template.JS(templates.ReportScript), // the project's own files
		LeftOut: "The workbook also has the cases compared, the sensitivity tables and each item's cost breakdown.",
	}
	var err error
	draw := func(c *Chart) template.HTML {
		if c == nil || err != nil {
			return ""
		}
		var svg []byte
		svg, err = chart.SVG(c.Title, c.figure)
		return template.HTML(svg) // a chart holds no markup of the user's
	}
	for n, row := range r.Summary.Rows {
		panels := make([]pagePanel, len(row))
		for i, panel := range row {
			panels[i].Chart = draw(panel.Chart)
			if panel.Table != nil {
				panels[i].Table = new(newPageTable("", panel.Table, firstOf(panel.Table, pageRows)))
			}
		}
		if n < r.Summary.Background {
			p.Panels = append(p.Panels, panels)
		} else {
			p.Background = append(p.Background, panels)
		}
	}
	for _, section := range r.Sections() {
		switch {
		case section.PurchaseOrders != nil:
			p.Purchases = newPagePurchases(section.PurchaseOrders, r.plan.Period.Day(7))
		case section.Charts != nil:
			p.Charts = append(p.Charts, newPageChartList(section.anchor, section.Charts, draw))
		case section.Table == &r.Policies:
			items := r.pageItems(section.anchor)
			items.Open = r.PurchaseOrders.Count == 0 // it is then all that there is to act on
			p.Sections = append(p.Sections, items)
		case section.Grid != nil && section.Grid.Rows > 0:
			p.Sections = append(p.Sections, newPageTable(section.anchor+"-grid", section.Grid, firstOf(section.Grid, pageRows)))
			fallthrough
		case section.anchor != "" && section.Table.Rows > 0:
			p.Sections = append(p.Sections, newPageTable(section.anchor, section.Table, firstOf(section.Table, pageRows)))
		}
	}
	if charted := min(len(r.Charts.Items), pageCharts); charted < len(r.plan.Ranked) {
		p.LeftOut = fmt.Sprintf("This page has charts for %d of %s. %s", charted, figure.Count(len(r.plan.Ranked), "item"), p.LeftOut)
	}
	if err != nil {
		return err
	}
	return pageTemplate().Execute(w, p)
}

// itemFirst moves the item and its quantity to the front, where a phone shows them.
func itemFirst(columns []Column) []Column {
	if !slices.ContainsFunc(columns, func(c Column) bool { return c.Header == "Quantity" || c.Header == "Order quantity" }) {
		return columns
	}
	first := []string{"Order quantity", "Quantity", "Location", "Name", "Item"} // the last comes first
	slices.SortStableFunc(columns, func(a, b Column) int { return slices.Index(first, b.Header) - slices.Index(first, a.Header) })
	return columns
}

func firstOf(t *Table, most int) []int {
	rows := make([]int, min(t.Rows, most))
	for i := range rows {
		rows[i] = i
	}
	return rows
}

// pageItems is the Policies table with the columns that a reader needs.
func (r *Report) pageItems(anchor string) pageTable {
	t := r.Policies
	wanted := []string{"Item", "Description", "Supplier", "Location", "Status", "Order quantity", "Reorder point", "Annual cost", "Annual profit", "Annual saving"}
	if slices.ContainsFunc(r.plan.Ranked, func(it *planning.Item) bool { return it.Model == solver.InflationHorizon }) {
		wanted = append(wanted, "Present value")
	}
	t.Columns = slices.DeleteFunc(slices.Clone(t.Columns), func(c Column) bool {
		for i := 0; i < t.Rows && slices.Contains(wanted, c.Header); i++ {
			if !c.Cell(i).IsBlank() {
				return false
			}
		}
		return true
	})
	t.Columns = append(t.Columns, Column{Header: "Advice", Prose: true, Cell: func(i int) Cell {
		return text(strings.TrimSpace(r.items[i].advice + " " + strings.Join(r.items[i].notes, " ")))
	}})
	if t.Rows <= pageItems {
		return newPageTable(anchor, &t, firstOf(&t, pageItems))
	}
	var rows []int
	for _, it := range r.plan.Ranked[:min(len(r.plan.Ranked), pageItems)] {
		rows = append(rows, it.Index)
	}
	table := newPageTable(anchor, &t, rows)
	table.LeftOut += " These are the largest by annual purchases."
	return table
}

func newPageTable(id string, t *Table, rows []int) pageTable {
	columns := slices.DeleteFunc(slices.Clone(t.Columns), func(c Column) bool { return c.Unused || c.Folded })
	columns = itemFirst(columns)
	p := pageTable{ID: id, Title: t.Title, About: t.About, Shown: min(len(rows), firstRows), Headers: make([]pageCell, len(columns))}
	if len(rows) < t.Rows {
		p.LeftOut = fmt.Sprintf("This page holds %s of the %s and leaves out the rest; the workbook has them all.",
			figure.Fixed(float64(len(rows)), 0), figure.Count(t.Rows, "row"))
	}
	for _, row := range rows {
		cells := make([]pageCell, len(columns))
		for i, column := range columns {
			c := column.Cell(row)
			cells[i] = pageCell{Text: Shorten(c.shown(), pageText), Class: c.Tone.class()}
			if len(c.Text) <= 14 && strings.Contains(c.Text, "-") { // a browser would break a code at its hyphen
				cells[i].Class += " code"
			}
			p.Headers[i].Text = column.Header
			if c.Format != AsText {
				cells[i].Sort, p.Headers[i].Class = strconv.FormatFloat(c.Number, 'g', 10, 64), "number"
			} else if column.Prose {
				p.Headers[i].Class = "prose"
			}
		}
		p.Rows = append(p.Rows, cells)
	}
	return p
}
