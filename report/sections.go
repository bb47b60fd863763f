package report

import "slices"

// Section is one part of a report: a sheet of the workbook, and perhaps a part
// of the page. Exactly one of its first four fields is set.
type Section struct {
	Summary        *Summary
	Table          *Table
	Charts         *ChartPage
	PurchaseOrders *PurchaseOrders

	Beside *Chart // a chart to stand beside the table, if any
	Grid   *Table // a second table to stand there, above that chart

	anchor          string // of the table on the page, or empty if only the workbook has it
	reader, purpose string
}

// Who a sheet is for.
const (
	buyers   = "Buyers"
	planners = "Planners"
	finance  = "Finance"
	analysts = "Analysts"
)

// Sections returns the parts of the report in their order, empty ones too. The
// workbook and the page are both made from this list.
func (r *Report) Sections() []Section {
	return []Section{
		{Summary: &r.Summary},
		{Table: &r.Policies, anchor: "items", reader: planners, purpose: "How much of each item to order, when, and when to pay."},
		{Table: &r.Orders, anchor: "orders", reader: buyers, purpose: "Every order line in one list, to filter or import."},
		{Table: &r.Payments, anchor: "payments", Beside: r.PaymentsChart, Grid: &r.PaymentsGrid, reader: finance, purpose: "What falls due, by supplier and month."},
		{PurchaseOrders: &r.PurchaseOrders, reader: buyers, purpose: "The orders to send, today's first."},
		{Table: &r.Stock, anchor: "stock", reader: planners, purpose: "Each item's cover, and all that needs attention."},
		{Table: &r.Forecast, anchor: "forecast", reader: planners, purpose: "The demand that is expected from the sales history."},
		{Table: &r.SupplierReview, anchor: "suppliers", reader: buyers, purpose: "How often to order from each supplier, and what to negotiate."},
		{Table: &r.Changes, anchor: "changes", reader: planners, purpose: "What has moved since the last report."},
		{Table: &r.Cases, reader: analysts, purpose: "Every price break and way to pay, compared."},
		{Table: &r.Sensitivity, reader: analysts, purpose: "How each answer moves with its inputs, and what a wrong one costs."},
		{Table: &r.WhatIfs, anchor: "what-if", reader: finance, purpose: "Your own scenarios."},
		{Charts: &r.WhatIfCharts, anchor: "what-if-charts", reader: finance, purpose: "Those scenarios, as charts and shaded grids."},
		{Charts: &r.Charts, anchor: "charts", reader: planners, purpose: "The largest items, drawn."},
		{Table: &r.Problems, anchor: "problems", reader: planners, purpose: "What to mend or check in your file."},
		{Table: &r.Reading, anchor: "reading", reader: planners, purpose: "What each column of your file was taken for."},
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

// sheetsTable lists the sheets by who they are for.
func (r *Report) sheetsTable() Table {
	order := []string{buyers, finance, planners, analysts}
	sections := slices.DeleteFunc(r.Sections(), func(s Section) bool { return s.sheet() == "" })
	slices.SortStableFunc(sections, func(a, b Section) int { return slices.Index(order, a.reader) - slices.Index(order, b.reader) })
	return newTable("", "The other sheets", "", sections, []column[Section]{
		{"Sheet", fixed, func(s *Section) Cell { return Cell{Text: s.sheet(), Link: &Place{s.sheet(), "A1"}} }},
		{"For", fixed, func(s *Section) Cell { return text(s.reader) }},
		{"What it shows", prose, func(s *Section) Cell { return text(s.purpose) }},
	})
}
