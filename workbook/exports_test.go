package workbook

import (
	"fmt"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/templates"
)

func rowsOf(t *testing.T, data []byte, options Options) []report.Row {
	t.Helper()
	f, err := Read(t.Context(), data, options)
	if err != nil {
		t.Fatal(err)
	}
	return f.Input.Rows
}

// inputsOf shows some of a row's inputs.
func inputsOf(row *report.Row, columns ...templates.Column) (text string) {
	for _, c := range columns {
		text += c.Show(row.Number(c)) + "|"
	}
	return text
}

func refusalOf(t *testing.T, data []byte, options Options) string {
	t.Helper()
	_, err := Read(t.Context(), data, options)
	return fmt.Sprint(err)
}

func TestTheFaultsOfUnits(t *testing.T) {
	wantPrefix(t, firstPolicy(planYear(t, fault("cost-per-kg.csv"))).text("Order quantity"), "2,828.43")
	wantPrefix(t, firstPolicy(planYear(t, fault("minimum-in-kg.csv"))).text("Order quantity"), "50,000")
	wantPrefix(t, shown(linesOf(&planYear(t, fault("price-per-case.csv")).Policies), "Order quantity", "Annual cost"), "696|5,146.41|")
	wantPrefix(t, shown(linesOf(&planYear(t, fault("on-order-in-cases.csv")).Stock), "On order"), "600|")
	r := planYear(t, fault("currencies.csv"))
	wantAll(t, problemsOf(r), "error Items!I3: JP: Its money is in JPY, and that of other items in USD.")
	wantAll(t, r.Summary.About, "Money is in USD.")
}

func TestTheFaultsOfFormats(t *testing.T) {
	var got string
	for _, row := range rowsOf(t, fault("format-units.xlsx"), Options{}) {
		got += inputsOf(&row, templates.Demand, templates.HoldingRate, templates.LeadTime) + " "
	}
	wantPrefix(t, got, "3650|20%|14| 3650|20%|2| 3650|20%|2| 3650|20%|14| 3650|20%|14| 3650|20%|14| 3600|20%|2| 3600|20%|2| 3650|24%|2| 3650|24%|2| 3650|24%|2| ")
	first := func(name string, columns ...templates.Column) string {
		return inputsOf(&rowsOf(t, fault(name), Options{})[0], columns...)
	}
	wantPrefix(t, first("format-percent-pa.xlsx", templates.SpoilageRate), "0.5%|")
	wantPrefix(t, first("placeholder-zero.xlsx", templates.LeadTime, templates.SafetyStock), "21|70.19")
	wantPrefix(t, first("alternate-content.xlsx", templates.LeadTime), "14|")
	if got := must(Read(t.Context(), fault("date1904-ms.xlsx"), Options{})).Input.PlanDate; !got.Equal(fourthOfJanuary) {
		t.Errorf("the plan date is %v", got)
	}
	wantPrefix(t, shown(linesOf(&planYear(t, fault("code-formats.xlsx")).Policies), "Item"), "0017|\n0018|\n0019|\n0020|\na😀|\na😁|\n")
	wantAll(t, problemsOf(planYear(t, fault("long-terms.xlsx"))), "Items!G201: I199: The terms", "are not understood")
}

func TestAUnitInAFormatReadsAsItDoesWhenTyped(t *testing.T) {
	for _, test := range []struct{ cell, format, want string }{
		{"E2", `0 "working days"`, "20000|10|2.8|2|"}, {"E2", `[Blue]#,##0.0\ "wks"_);\(0\)`, "20000|10|14|2|"}, {"E2", `General" months"`, "20000|10|60.8333333|2|"},
		{"F2", `0" cases"`, "20000|10|2|24|"}, {"B2", `#,##0" per quarter"`, "80000|10|2|2|"}, {"B2", `#,##0,"k"`, "20000|10|2|2|"}, {"B2", `0" widgets"`, "20000|10|2|2|"},
		{"C2", `[$€-407] 0.00" / case"`, "20000|0.833333333|2|2|"}, {"C2", `_("$"* #,##0.00_);_("$"* \(#,##0.00\)`, "20000|10|2|2|"},
		{"E2", `0" shifts"`, "error"}, {"B2", `0"k"`, "error"}, {"F2", `0.0" kg"`, "error"},
	} {
		f := newBook(grid{"Items", "Item|Demand (units)|Unit cost|Order cost|Lead time|On hand|Pack size|Holding rate\nA|20000|10|50|2|2|12|25%"})
		check(f.SetCellStyle("Items", test.cell, test.cell, must(f.NewStyle(&excelize.Style{CustomNumFmt: &test.format}))))
		row := rowsOf(t, bytesOf(f), Options{})[0]
		got := inputsOf(&row, templates.Demand, templates.UnitCost, templates.LeadTime, templates.OnHand)
		if row.Broken {
			got = "error"
		}
		if got != test.want {
			t.Errorf("%s in %s gives %s, want %s", test.format, test.cell, got, test.want)
		}
	}
}

func TestUnitsAreConvertedFromEverySheet(t *testing.T) {
	row := rowsOf(t, book(
		grid{"Items", "Item|Supplier|Unit cost|Order cost|Holding rate|Units per case\nA|S|2|50|25%|12"},
		grid{"Suppliers", "Supplier|Minimum order (cases)\nS|5"},
		grid{"Stock", "Item|On hand|UoM\nA|3|CS"},
		grid{"Open orders", "Item|Quantity|Unit|Due date\nA|2|Carton|2027-01-10"},
		grid{"Sales", "Item|Month|Cases sold\nA|2026-11|10\nA|2026-12|10"}), Options{})[0]
	wantPrefix(t, fmt.Sprint(row.MinimumOrder, row.OnHand.Value, row.OpenOrders[0].Quantity, row.History.Sales[0].Units), "60 36 24 120")
}

func TestTheFaultsOfHeaders(t *testing.T) {
	wantAll(t, refusalOf(t, fault("bare-costs.csv"), Options{}), `"Costs" is ambiguous`, `"Manufacturing costs"`)
	settled := rowsOf(t, fault("bare-costs.csv"), Options{Columns: []string{"Manufacturing costs=Unit cost"}})[0]
	wantPrefix(t, inputsOf(&settled, templates.UnitCost, templates.OnHand), "40|5|")
	wantPrefix(t, shown(linesOf(&planYear(t, fault("product-model.csv")).Policies), "Status", "Model"), "ok|general|")
	erp := rowsOf(t, fault("erp-headers.csv"), Options{Assume: true})[0]
	wantPrefix(t, erp.Name+inputsOf(&erp, templates.OnOrder, templates.Reserved, templates.LeadTime, templates.CurrentQuantity), "1000500|300|14|1000|")
}

func TestItemsAcrossTakeTheirCodesFromTheTopRow(t *testing.T) {
	rows := rowsOf(t, itemSheet("|1001|1002\nDescription|Bolt|Nut\nDemand|20000|5000\nOrder cost|50|50\nHolding cost|2|2"), Options{})
	wantPrefix(t, rows[0].Name+rows[0].Description+rows[1].Name, "1001Bolt1002")
}

func TestTwoSuppliersOfOneStockAreAlternatives(t *testing.T) {
	r := planYear(t, fault("two-suppliers.csv"))
	for _, l := range linesOf(&r.Orders) {
		wantPrefix(t, l.text("Supplier"), "Cheap")
	}
	// 11,482.50 at the minimum of 500, against 12,547.72.
	wantAll(t, shown(linesOf(&r.Policies), "Advice"), "it is bought from Cheap, which costs 1,065 a year less")
	wantAll(t, needsAttention(r), "Runs out on Tue 19 Jan 2027", "Fast could from Sat 9 Jan 2027: bridge the gap with 148")
	wantAll(t, problemsOf(r)+fmt.Sprint(r.Stock.Rows, " row"), "1 row")

	r = planYear(t, book(
		grid{"Items", strings.ReplaceAll(strings.TrimSpace(string(fault("two-suppliers.csv"))), ",", "|")},
		grid{"Open orders", "Item|Supplier|Quantity|Due date\nX|Fast|150|2027-01-10"}))
	wantPrefix(t, shown(linesOf(&r.Stock), "On order", "Runs out"), "150||")
	wantPrefix(t, shown(linesOf(&r.Payments), "Supplier", "Amount"), "Fast|1,500.00|")
}
