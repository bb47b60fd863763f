package report

import (
	"slices"
	"strings"
)

// Section is one part of a report: a sheet of the workbook, and perhaps a part
// of the page. Exactly one of its first four fields is set.
type Section struct {
	Summary        *Summary
	Table          *Table
	Charts         *ChartPage
	PurchaseOrders *PurchaseOrders

	Beside *Chart // a chart to stand beside the table, if any
	Grid   *Table // a second table to stand there, above that chart

	Reader Reader

	anchor  string // of the table on the page, or empty if only the workbook has it
	purpose string
}

// Reader is who a sheet is for. A new report's tabs are in this order.
type Reader int

// The readers.
const (
	Everyone Reader = iota
	Buyers
	Finance
	Planners
	Analysts
)

var readerNames = [...]string{Everyone: "Everyone", Buyers: "Buyers", Finance: "Finance", Planners: "Planners", Analysts: "Analysts"}

// Sections returns the parts of the report in their order, empty ones too. The
// workbook and the page are both made from this list.
func (r *Report) Sections() []Section {
	return []Section{
		{Summary: &r.Summary},
		{Table: &r.Policies, anchor: "items", Reader: Planners, purpose: "How much of each item to order, when, and when to pay."},
		{Table: &r.Orders, anchor: "orders", Reader: Buyers, purpose: "Every order line in one list, to filter or import."},
		{Table: &r.Payments, anchor: "payments", Beside: r.PaymentsChart, Grid: &r.PaymentsGrid, Reader: Finance, purpose: "What falls due, by supplier and month."},
		{PurchaseOrders: &r.PurchaseOrders, Reader: Buyers, purpose: "The orders to send, today's first."},
		{Table: &r.LastOrders, anchor: "last-orders", Reader: Buyers, purpose: "Earlier orders that should be on their way, and that your file lacks."},
		{Table: &r.Stock, anchor: "stock", Reader: Planners, purpose: "Each item's cover, and all that needs attention."},
		{Table: &r.Forecast, anchor: "forecast", Reader: Planners, purpose: "The demand that is expected from the sales history."},
		{Table: &r.SupplierReview, anchor: "suppliers", Reader: Buyers, purpose: "How often to order from each supplier, and what to negotiate."},
		{Table: &r.Changes, anchor: "changes", Reader: Planners, purpose: "What has moved since the last report."},
		{Table: &r.Cases, Reader: Analysts, purpose: "Every price break and way to pay, compared."},
		{Table: &r.Sensitivity, Reader: Analysts, purpose: "How each answer moves with its inputs, and what a wrong one costs."},
		{Table: &r.WhatIfs, anchor: "what-if", Reader: Finance, purpose: "Your own scenarios."},
		{Charts: &r.WhatIfCharts, anchor: "what-if-charts", Reader: Finance, purpose: "Those scenarios, as charts and shaded grids."},
		{Charts: &r.Charts, anchor: "charts", Reader: Planners, purpose: "The largest items, drawn."},
		{Table: &r.Problems, anchor: "problems", Reader: Planners, purpose: "What to mend or check in your file."},
		{Table: &r.Reading, anchor: "reading", Reader: Planners, purpose: "What each column of your file was taken for."},
	}
}

// sheet returns the name of the section's sheet, or "" if it has nothing to show.
func (s *Section) sheet() string {
	switch {
	case s.Table != nil && s.Table.Rows > 0:
		return s.Table.Name
	case s.Charts != nil && len(s.Charts.Items) > 0:
		return s.Charts.Name
	case s.PurchaseOrders != nil && s.PurchaseOrders.Count > 0:
		return s.PurchaseOrders.Name
	}
	return ""
}

// sheetsByReader returns the sections that have a sheet, by who they are for.
func (r *Report) sheetsByReader() []Section {
	sections := slices.DeleteFunc(r.Sections(), func(s Section) bool { return s.sheet() == "" })
	slices.SortStableFunc(sections, func(a, b Section) int { return int(a.Reader - b.Reader) })
	return sections
}

func (s *Section) link() Cell { return Cell{Text: s.sheet(), Link: &Place{s.sheet(), "A1"}} }

func (r *Report) sheetsTable() Table {
	return newTable("", "What each sheet shows", "", r.sheetsByReader(), []column[Section]{
		{"Sheet", fixed, (*Section).link},
		{"For", fixed, func(s *Section) Cell { return text(readerNames[s.Reader]) }},
		{"What it shows", prose, func(s *Section) Cell { return text(s.purpose) }},
	})
}

func (r *Report) linksTable() Table {
	type links [len(readerNames)]Cell
	var rows []links
	var filled [len(readerNames)]int
	for _, s := range r.sheetsByReader() {
		if filled[s.Reader] == len(rows) {
			rows = append(rows, links{})
		}
		rows[filled[s.Reader]][s.Reader] = s.link()
		filled[s.Reader]++
	}
	var columns []column[links]
	for reader := Buyers; reader <= Analysts; reader++ {
		columns = append(columns, column[links]{"For " + strings.ToLower(readerNames[reader]), ifAny, func(l *links) Cell { return l[reader] }})
	}
	return newTable("", "The other sheets", "", rows, columns)
}
