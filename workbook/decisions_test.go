package workbook

import (
	"bytes"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"lotwise/report"
)

// wrongOf returns the first item's rows of Sensitivity, by input and change.
func wrongOf(t *testing.T, sheet string) (map[string]line, *report.Report) {
	t.Helper()
	_, r := build(t, itemSheet(sheet), Options{}, report.Options{Detail: 1, Charts: 1})
	rows := map[string]line{}
	for _, l := range linesOf(&r.Sensitivity) {
		rows[l.text("Input")+" "+l.text("Change")] = l
	}
	return rows, r
}

func TestCostOfBeingWrongMatchesTheClosedForm(t *testing.T) {
	rows, r := wrongOf(t, "Item|Demand|Order cost|Holding cost|Unit cost|Price\nA|20000|50|2|10|15")
	for name, l := range rows {
		factor := map[string]float64{"Demand": 1, "Order cost": 1, "Holding cost": 1, l.text("Input"): 1 + l.number("Change")}
		ordering, holding := 1000*factor["Demand"]*factor["Order cost"], 1000*factor["Holding cost"]
		wantNear(t, name, l.number("Cost of being wrong"), ordering+holding-2*math.Sqrt(ordering*holding), 1e-6)
	}
	grids := r.Charts.Items[0].Grids
	got := ""
	for _, g := range grids {
		for _, c := range g.Cells[slices.IndexFunc(g.Down, func(c report.Cell) bool { return c.Text == "Order cost" })] {
			got += c.String() + "|"
		}
		got += "\n"
	}
	want := "707|894|949|1,000|1,049|1,095|1,225|\n98,586|98,211|98,103|98,000|97,902|97,809|97,551|\n85.8|11.1|2.6|0.0|2.4|9.1|50.5|\n"
	if len(rows) != 30 || got != want || grids[0].Across[3].Text != "Base" {
		t.Errorf("%d rows, and:\n%s", len(rows), got)
	}
	if last := grids[0].Down[3].Text + grids[0].Down[4].Text; last != "PriceUnit cost" {
		t.Errorf("price and cost do not change the advice, but the last are %s", last)
	}
}

func TestCostOfBeingWrongKeepsTheWayToPay(t *testing.T) {
	rows, _ := wrongOf(t, "Item|Demand|Order cost|Holding cost|Unit cost|Terms|Interest charged\nA|36500|50|2|10|1/10 net 30|15%")
	cost := func(price, days, rate, q float64) float64 {
		return 36500*price*(1-rate*days/365) + 50*36500/q + (2+rate*price)*q/2
	}
	best := func(price, rate float64) float64 { return math.Sqrt(2 * 50 * 36500 / (2 + rate*price)) }
	const dear = 0.225 // at which the discount no longer pays
	want := cost(9.9, 10, dear, best(9.9, 0.15)) - cost(10, 30, dear, best(10, dear))
	wantNear(t, "dearer money", rows["Interest charged +50%"].number("Cost of being wrong"), want, 1e-6)
}

func TestCostOfBeingWrongCountsWhatExpires(t *testing.T) {
	rows, _ := wrongOf(t, "Item|Demand|Order cost|Holding cost|Unit cost|Shelf life (days)|Maximum order\nA|36500|50|3.65|10|12|1100")
	// At half the demand, 400 of each 1,000 are kept for twelve days and thrown away.
	want := 400*10*365.0/12 + 400*3.65
	wantNear(t, "half the demand", rows["Demand -50%"].number("Cost of being wrong"), want, 1e-6)
	if l := rows["Maximum order -20%"]; !l["Cost of being wrong"].IsBlank() || !strings.Contains(l.text("Notes"), "break a limit") {
		t.Errorf("%v", l)
	}
}

func TestCostOfBeingWrongIsNeverNegative(t *testing.T) {
	for _, name := range []string{"wholesaler.xlsx", "published.xlsx"} {
		_, r := build(t, must(os.ReadFile("../samples/"+name)), Options{}, report.Options{Detail: 60})
		given := 0
		for _, l := range linesOf(&r.Sensitivity) {
			if l.number("Cost of being wrong") < 0 {
				t.Errorf("%v", l)
			}
			if !l["Cost of being wrong"].IsBlank() {
				given++
			}
		}
		if given < r.Sensitivity.Rows*8/10 {
			t.Errorf("%s: only %d of %d rows have one", name, given, r.Sensitivity.Rows)
		}
	}
}

func TestConcessionsMatchTheClosedForm(t *testing.T) {
	r := planYear(t, book(grid{"Items", "Item|Supplier|Demand|Unit cost|Order cost|Holding cost|Interest charged|Terms|Minimum order|Lead time (days)|Service level|Demand deviation (a year)\n" +
		"B|Small|100|1|5|1||||||\nA|Large|36500|10|50|2.65|10%|Net 30|4000|16|97.72498680518208%|1910.49731745"}))
	reviews := linesOf(&r.SupplierReview)
	large := reviews[0]
	const credit = 365_000 * 0.1 * 30 / 365 // the interest on 30 days' purchases
	wantNear(t, "credit", large.number("30 days more credit"), credit, 1e-6)
	// A cut saves its share of the purchases less their interest, and of the interest on the stock and on the 800 of safety stock.
	wantNear(t, "the price cut", large.number("Same as a price cut of"), credit/(365_000-credit+2000+800), 1e-9)
	wantNear(t, "minimums", large.number("Half the minimums"), (456.25+7300)-(912.5+3650), 1e-6)
	wantNear(t, "lead time", large.number("A week less lead time"), 2*100*(4-3)*3.65, 1e-3)
	want := "Order each item when it is needed. Half the minimums are worth 3,194 a year. " +
		"30 more days to pay are worth 3,000 a year, the same as 0.82% off. A week less lead time is worth 730 a year."
	if got := large.text("Advice"); got != want {
		t.Error(got)
	}
	if !reviews[1]["30 days more credit"].IsBlank() || !strings.Contains(r.SupplierReview.About, "only where Interest charged is filled in") {
		t.Error(reviews[1], r.SupplierReview.About)
	}
}

func TestHalfAMinimumValueShortensTheCycle(t *testing.T) {
	r := planYear(t, book(grid{"Items", "Item|Supplier|Demand|Unit cost|Order cost|Holding rate\nA|S|3650|10|0.0001|20%\nB|S|7300|5|0.0001|20%"},
		grid{"Suppliers", "Supplier|Minimum order value|Delivery cost\nS|40000|100"}))
	cost := func(days float64) float64 { return 100*365/days + 0.2*200*days/2 }
	wantNear(t, "minimums", linesOf(&r.SupplierReview)[0].number("Half the minimums"), cost(200)-cost(100), 0.01)
}

const twoWays = "Name|Items|Input|Set to|Change by|Across\nGrid|A|Order cost|12.5; 50; 200\nGrid|A|Holding cost||-75%; 0%|yes\n" +
	"Line|A|Demand|5000; 20000; 80000\nOne|A|Demand|100"

func TestATwoWayWhatIfIsAShadedGrid(t *testing.T) {
	data := book(grid{"Items", oneItem}, grid{"What-if", twoWays})
	r := planYear(t, data)
	drawn := r.WhatIfCharts.Items
	if len(drawn) != 2 || len(drawn[0].Grids) != 2 || len(drawn[1].Charts) != 2 || r.WhatIfs.Rows != 10 {
		t.Fatalf("%+v\n%s", drawn, problemsOf(r))
	}
	for i, orderCost := range []float64{12.5, 50, 200} {
		for j, holding := range []float64{0.5, 2} {
			wantNear(t, "the change in cost", drawn[0].Grids[0].Cells[i][j].Number, math.Sqrt(2*orderCost*20000*holding)-2000, 1e-6)
			wantNear(t, "the quantity", drawn[0].Grids[1].Cells[i][j].Number, math.Sqrt(2*orderCost*20000/holding), 1e-6)
		}
	}
	written := reopen(plan(t, data, report.Options{}))
	rows := must(written.GetRows("What-if charts"))
	if got := strings.Join(rows[6][:3], "|") + " " + strings.Join(rows[9][:3], "|"); got != "Order cost|-75%|0% 200.00|0|2,000" {
		t.Error(got)
	}
	if shades := must(written.GetConditionalFormats("What-if charts")); len(shades["B8:C10"]) != 1 {
		t.Errorf("%+v", shades)
	}
	var page bytes.Buffer
	check(r.WriteHTML(&page))
	if !strings.Contains(page.String(), `worse4">2,000<`) {
		t.Error("the page does not shade the grid")
	}
}

func TestABadTwoWayWhatIfIsNamed(t *testing.T) {
	for rows, want := range map[string]string{
		"G||Demand|1; 2\nG||Order cost|1; 2; 3":          "For a grid, say yes under Across",
		"G||Demand|1; 2\nG||Order cost|1; 2; 3||perhaps": `What-if!F3: The what-if "G" is left out. Across is "perhaps".`,
		"G||Demand|1; 2\nG||Demand|1; 2; 3||yes":         "Demand changes both down and across.",
	} {
		r := planYear(t, book(grid{"Items", oneItem}, grid{"What-if", "Name|Items|Input|Set to|Change by|Across\n" + rows}))
		if !strings.Contains(problemsOf(r), want) || r.Planned != 1 {
			t.Errorf("%s: %s", rows, problemsOf(r))
		}
	}
}

func TestAWhatIfThatChangesNothingChangesNothing(t *testing.T) {
	sample := reopen(must(os.ReadFile("../samples/wholesaler.xlsx")))
	check(sample.SetSheetRow("What-if", "A30", &[]string{"Nothing", "", "Order cost", "", "0%"}))
	_, r := build(t, bytesOf(sample), Options{}, report.Options{})
	last := linesOf(&r.WhatIfs)[r.WhatIfs.Rows-1]
	if last.text("Name") != "Nothing" {
		t.Fatal(last)
	}
	wantNear(t, "the change in cost", last.number("Change in annual cost"), 0, 1e-6)
}

func TestAWhatIfShowsTheProfitOfTheItemsWithAPrice(t *testing.T) {
	r := planYear(t, book(grid{"Items", "Item|Demand|Unit cost|Order cost|Holding rate|Price\nA|20000|10|50|20%|15\nB|100|10|50|20%"},
		grid{"What-if", "Name|Input|Change by|Across\nG|Price|-10%; 10%\nG|Order cost|0%; 300%|yes"}))
	grids := r.WhatIfCharts.Items[0].Grids
	if len(grids) != 2 {
		t.Fatalf("%+v", grids)
	}
	wantNear(t, "the cost", grids[0].Cells[1][0].Number, 0, 1e-6)
	wantNear(t, "the profit", grids[1].Cells[1][1].Number, 1.5*20000-2000, 1e-6)
}
