package workbook

import (
	"bytes"
	"fmt"
	"math"
	"strings"
	"testing"

	"lotwise/report"
)

// planFault plans one of the files that were once misread, with what it lacks assumed.
func planFault(t *testing.T, name string, set ...string) *report.Report {
	t.Helper()
	return planWith(t, fault(name), Options{Name: name, Assume: true, Set: set})
}

func TestFilesThatWereMisread(t *testing.T) {
	policies := func(r *report.Report) *report.Table { return &r.Policies }
	forecast := func(r *report.Report) *report.Table { return &r.Forecast }
	stock := func(r *report.Report) *report.Table { return &r.Stock }
	orders := func(r *report.Report) *report.Table { return &r.Orders }
	const cost = "Unit cost=5"
	for _, test := range []struct {
		file, set     string
		sheet         func(*report.Report) *report.Table
		columns, want string
		said          string
	}{
		{"copenhagen.xlsx", cost, forecast, "Jan 2027", "400|", ""},
		{"code-with-name.xlsx", cost, stock, "On hand|On order", "500|200|", ""},
		{"sales.csv", cost, forecast, "Item|Jan 2027", "A|100|\nB|100|", ""},
		{"lines-with-discount.csv", cost, forecast, "Item|Jan 2027", "A|100|\nB|100|", ""},
		{"shop-orders-with-vendor.csv", cost, forecast, "Item|Jan 2027", "MUG|100|\nCAP|100|", ""},
		{"shop-orders-blank-codes.csv", cost, forecast, "Item|Jan 2027", "MUG|100|\nCAP|100|", ""},
		{"short-ledger.xlsx", cost, forecast, "Item|Jan 2027", "A|930|\nB|930|\nC|930|", "only 1 day"},
		{"dates-down-items-across.csv", cost, forecast, "Item|Jan 2027", "A|100|\nB|40|", ""},
		{"marketplace-restock.csv", cost, stock, "Item|On order", "A|200|", ""},
		{"in-stock-flag.csv", cost, stock, "On hand", "500|\n320|", ""},
		{"zero-standard-cost.xlsx", cost, orders, "Unit price", "47.50|", "gives way"},
		{"lead-deviation-in-weeks.csv", cost, policies, "Safety stock", "663|", "names no unit"},
		{"expired-lot.xlsx", cost, stock, "Runs out", "14 Jan 2027|", ""},
		{"price-tiers-as-rows.xlsx", cost, policies, "Order quantity|Unit price", "1,000|8.00|", ""},
		{"expired-price.xlsx", cost, orders, "Unit price", "10.00|", ""},
		{"row-for-each-warehouse.xlsx", cost, forecast, "Location|Jan 2027", "North|20|\nSouth|100|", ""},
		{"two-warehouses.xlsx", cost, stock, "On hand", "600|", "pooled"},
		{"two-warehouses.xlsx", "Plan by location=yes", orders, "Location|Order date", "South|4 Jan 2027|", ""},
		{"kit.xlsx", cost, policies, "Item", "KIT|", "BOM!A1: This sheet is not used"},
	} {
		t.Run(test.file, func(t *testing.T) {
			r := planFault(t, test.file, test.set)
			wantPrefix(t, shown(linesOf(test.sheet(r)), strings.Split(test.columns, "|")...), test.want)
			wantAll(t, problemsOf(r), test.said)
			if r.Errors() > 0 {
				t.Error(problemsOf(r))
			}
		})
	}
}

func TestWhatWasSaidOrOrderedWrongly(t *testing.T) {
	wantAll(t, refusalOf(t, fault("ledger-panic.xlsx"), Options{}), `Quantity is "abc"`, "has no Quantity", "mixes receipts with sales")
	if said := problemsOf(planFault(t, "false-total.csv", "Unit cost=5")); strings.Contains(said, "sum of the others") {
		t.Error(said)
	}
	if said := needsAttention(planFault(t, "old-lot-first.xlsx")); !strings.Contains(said, "No item runs short, expires") {
		t.Error(said)
	}
	if r := planFault(t, "service-item.xlsx"); byItem(&r.Orders)["FITTING"] != nil || !strings.Contains(problemsOf(r), "so it is not ordered") {
		t.Error(problemsOf(r))
	}
	wantNear(t, "the cost", rowsOf(t, fault("last-line-zero-cost.csv"), Options{Assume: true})[0].UnitCost, 5, 0)
	for i, want := range []float64{9, 9, 9, 181, 24, 12, 3, 4, 6, 1 + math.Sqrt(2.0/3)} {
		wantNear(t, fmt.Sprint("formula ", i), rowsOf(t, fault("formulas-refused.xlsx"), Options{})[i].UnitCost, want, 1e-9)
	}
}

// A CSV file that is known by its name alone must read the same from its report.
func TestAReportOnSalesAloneIsPlannedAgain(t *testing.T) {
	for _, name := range []string{"sales.csv", "dates-down-items-across.csv", "shop-orders-blank-codes.csv"} {
		options := Options{Name: name, Assume: true, Set: []string{"Unit cost=5"}, PlanDate: fourthOfJanuary}
		f, r := build(t, fault(name), options, report.Options{AsOf: fourthOfJanuary})
		var out bytes.Buffer
		check(f.Write(t.Context(), &out, r))
		wantPrefix(t, shown(linesOf(&planWith(t, out.Bytes(), options).Forecast), "Item", "Jan 2027"), shown(linesOf(&r.Forecast), "Item", "Jan 2027"))
	}
}
