package report

// Section is one part of a report: a sheet of the workbook, and perhaps a part
// of the page. Exactly one of its first four fields is set.
type Section struct {
	Summary        *Summary
	Table          *Table
	Charts         *ChartPage
	PurchaseOrders *PurchaseOrders

	Beside *Chart // a chart to stand beside the table, if any

	anchor string // of the table on the page, or empty if only the workbook has it
}

// Sections returns the parts of the report in their order, empty ones too. The
// workbook and the page are both made from this list.
func (r *Report) Sections() []Section {
	return []Section{
		{Summary: &r.Summary},
		{Table: &r.Policies, anchor: "items"},
		{Table: &r.Orders, anchor: "orders"},
		{Table: &r.Payments, anchor: "payments", Beside: r.PaymentsChart},
		{PurchaseOrders: &r.PurchaseOrders},
		{Table: &r.Stock, anchor: "stock"},
		{Table: &r.Forecast, anchor: "forecast"},
		{Table: &r.SupplierReview, anchor: "suppliers"},
		{Table: &r.Changes, anchor: "changes"},
		{Table: &r.Cases},
		{Table: &r.Sensitivity},
		{Table: &r.WhatIfs, anchor: "what-if"},
		{Charts: &r.Charts},
		{Table: &r.Problems, anchor: "problems"},
		{Table: &r.Reading, anchor: "reading"},
	}
}
