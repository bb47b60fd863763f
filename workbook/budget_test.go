package workbook

import (
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lotwise/report"
	"lotwise/samples"
)

func withBudget(amount float64) Options {
	return Options{Set: []string{fmt.Sprintf("Stock budget=%.4f", amount)}}
}

func summaryTable(r *report.Report, title string) map[string]float64 {
	figures := map[string]float64{}
	for _, panel := range slices.Concat(r.Summary.Rows...) {
		if t := panel.Table; t != nil && t.Title == title {
			for i := range t.Rows {
				figures[t.Columns[0].Cell(i).Text] = t.Columns[1].Cell(i).Number
			}
		}
	}
	return figures
}

func budgetOf(r *report.Report) map[string]float64 {
	return summaryTable(r, "Keeping to the stock budget")
}

func sumOf(t *report.Table, header string) (sum float64) {
	for _, l := range linesOf(t) {
		sum += l.number(header)
	}
	return sum
}

// With one holding rate i, a charge λ shrinks every order by √(i / (i + λ)).
func TestBudgetMatchesTheClosedForm(t *testing.T) {
	// The orders are 1,000 and 500, and the stock 5,000 + 10,000, with 2,000 of safety stock.
	items := grid{"Items", "Item|Demand|Unit cost|Order cost|Holding rate|Safety stock\nA|20000|10|50|20%|200\nB|10000|40|100|20%"}
	r := planYear(t, book(items, grid{"Settings", "Stock budget|9500"}))
	policies := linesOf(&r.Policies)
	wantNear(t, "A's order", policies[0].number("Order quantity"), 500, 1e-4)
	wantNear(t, "B's order", policies[1].number("Order quantity"), 250, 1e-4)
	wantNear(t, "A's cost, without the charge", policies[0].number("Annual cost"), 200_000+2000+500, 1e-3)
	budget := budgetOf(r)
	wantNear(t, "the charge", budget["Extra charge on money in stock, a year"], 0.6, 1e-6)
	wantNear(t, "the stock", budget["Planned average stock"], 9500, 1e-3)
	wantNear(t, "the cheapest plan's stock", budget["Stock of the cheapest plan"], 17_000, 1e-6)
	wantNear(t, "the budget's cost", budget["What the budget costs a year"], 0.25*(2000+4000), 1e-3)
	if problems := problemsOf(r); strings.Contains(problems, "budget") {
		t.Error(problems)
	}

	loose := planWith(t, book(items), withBudget(17_000))
	wantNear(t, "the order under a budget that is met anyway", firstPolicy(loose).number("Order quantity"), 1000, 1e-9)
}

// The plan keeps the budget, and no plan of one charge on all stock does so at less cost.
func TestBudgetMatchesBruteForce(t *testing.T) {
	type choice struct{ cost, stock float64 }
	random := rand.New(rand.NewPCG(16, 1))
	for trial := range 12 {
		sheet := "Item|Demand|Unit cost|Order cost|Holding rate|Pack size|Price breaks"
		var choices [3][]choice
		for i := range choices {
			demand, price, orderCost := float64(500+random.IntN(3000)), float64(5+random.IntN(30)), float64(20+random.IntN(60))
			pack, from := float64(10+random.IntN(20)), float64(150+random.IntN(300))
			sheet += fmt.Sprintf("\nI%d|%v|%v|%v|20%%|%v|%v: %.2f", i, demand, price, orderCost, pack, from, price-0.25)
			for q := pack; q < 900; q += pack {
				paid := price
				if q >= from {
					paid -= 0.25
				}
				choices[i] = append(choices[i], choice{demand*paid + orderCost*demand/q + 0.2*paid*q/2, paid * q / 2})
			}
		}
		under := func(charge float64) (total choice) {
			for _, own := range choices {
				best := slices.MinFunc(own, func(a, b choice) int {
					return int(math.Copysign(1, a.cost+charge*a.stock-b.cost-charge*b.stock))
				})
				total = choice{total.cost + best.cost, total.stock + best.stock}
			}
			return total
		}
		budget := math.Round(under(0).stock*(0.4+0.5*random.Float64())) + 0.01
		r := planWith(t, itemSheet(sheet), withBudget(budget))
		stock, cost := sumOf(&r.Policies, "Average stock value"), sumOf(&r.Policies, "Annual cost")
		charge := 0.0
		for under(charge).stock > budget {
			charge += 1e-3
		}
		if least := under(charge).cost; stock > budget || cost > least+1e-4 {
			t.Errorf("trial %d: a stock of %v costs %v, and one charge keeps %v at %v", trial, stock, cost, budget, least)
		}
	}
}

func TestABudgetShortensASuppliersCycle(t *testing.T) {
	// Every T days costs 100 × 365/T for deliveries and 20% of the stock, which is 200 × T/2.
	data := book(grid{"Items", "Item|Supplier|Demand|Unit cost|Order cost|Holding rate\nA|S|3650|10|0.01|20%\nB|S|7300|5|0.01|20%"},
		grid{"Suppliers", "Supplier|Delivery cost\nS|100"})
	for budget, days := range map[float64]float64{9000: 43, 2550: 25} {
		r := planWith(t, data, withBudget(budget))
		wantNear(t, "the cycle", linesOf(&r.SupplierReview)[0].number("Order cycle (days)"), days, 0)
		wantNear(t, "the stock", budgetOf(r)["Planned average stock"], 100*days, 1e-6)
	}
}

func TestABudgetThatCannotBeMetGetsTheLeast(t *testing.T) {
	// A cannot go under its minimum and safety stock, nor B under a day's demand.
	items := grid{"Items", "Item|Demand|Unit cost|Order cost|Holding rate|Minimum order|Safety stock\nA|20000|10|50|20%|100|30\nB|3650|4|50|20%"}
	r := planYear(t, book(items, grid{"Settings", "Stock budget|500"}))
	if got := shown(linesOf(&r.Policies), "Order quantity"); got != "100|\n10|\n" {
		t.Error(got)
	}
	want := "error Settings!B1: Stock budget: The Stock budget of 500 cannot be met. The least that can is 820, of which 300 is safety stock."
	if !strings.Contains(problemsOf(r), want) || !strings.Contains(needsAttention(r), "cannot be met") {
		t.Errorf("%s\n%s", problemsOf(r), needsAttention(r))
	}
}

func TestABudgetIsReadOrRefused(t *testing.T) {
	items := grid{"Items", "Item|Demand|Unit cost|Order cost|Holding rate\nA|20000|10|50|20%\nB|10|||"}
	for settings, want := range map[string]string{
		"Stock budget|EUR 2,500.00":             "",
		"Stock budget|2.5 thousand":             "",
		"Stock budget|2.5k":                     "",
		"Stock budget (EUR)|2500":               "",
		"Stock budget (EUR thousands)|2.5":      "",
		"Stock budget (thousands)|2.5 thousand": "",
		"Stock budget|2.5|thousand":             "",
		"Stock budget|2500|money":               "",
		"Stock budget||2500":                    "",
		"1|Stock budget|2500":                   "",
		"Limits|Stock budget|2500":              "",
		"Title|Ours||Stock budget|2500":         "",
		"Stock budget|2500|units":               "not plain money",
		"Stock budget (a month)|2500":           "not plain money",
		"Stock budget (spent)|2500":             "not used",
		"Stock budget (€k)|2.5":                 "",
		"Stock budget|2.5|k":                    "",
		"Stock budget (EUR)|USD 2500.0":         "one currency",
		"Currency|EUR\nStock budget (USD)|2500": "another currency",
		"Stock budget|plenty":                   "which is not a number. The plan keeps to no budget.",
		"Stock budget|-5":                       "Type an amount of money above 0",
		"Stock budget|80%":                      "Type an amount of money above 0",
		"Stock budget|2500 a month":             "Type an amount of money above 0",
		"Stock budget|2500\nStock budget|2600":  "is set twice",
		"Currency|EUR\nStock budget|USD 2500.0": "another currency",
	} {
		r := planYear(t, book(items, grid{"Settings", settings}))
		quantity := 500.0
		if want != "" {
			quantity = 1000
		}
		wantNear(t, "the order with "+settings, firstPolicy(r).number("Order quantity"), quantity, 1e-3)
		if problems := problemsOf(r); !strings.Contains(problems, want) || want == "" && strings.Contains(problems, "budget") {
			t.Errorf("%s: %s", settings, problems)
		}
	}
}

func TestTheSampleKeepsToABudget(t *testing.T) {
	_, r := build(t, samples.Wholesaler(), withBudget(140_000), report.Options{})
	year := totalsOf(r)
	wantBetween(t, "the stock", year.Stock-year.Excess, 0.95*140_000, 140_000)
	if r.Errors() > 0 {
		t.Error(problemsOf(r))
	}
}

// A long list is searched more coarsely, and its chart goes by a sample.
func TestALongListKeepsToItsBudget(t *testing.T) {
	random := rand.New(rand.NewPCG(16, 2))
	var sheet strings.Builder
	sheet.WriteString("Item,Demand,Unit cost,Order cost,Holding rate\n")
	stock := 0.0
	for i := range 6000 {
		demand, price := float64(400+random.IntN(9000)), float64(1+random.IntN(40))
		fmt.Fprintf(&sheet, "I%d,%v,%v,50,20%%\n", i, demand, price)
		stock += price * math.Sqrt(2*50*demand/(0.2*price)) / 2
	}
	r := planWith(t, []byte(sheet.String()), withBudget(stock/2))
	wantNear(t, "the stock's share of the budget", sumOf(&r.Policies, "Average stock value")/(stock/2), 0.9995, 0.0005)
}

// The break holds 5,000 × 9.6 / 2, and gives way at a charge of 25%, where the order is √(2 × 50 × 20,000 / 4.5).
func TestAPlanFarUnderItsBudgetSaysSo(t *testing.T) {
	r := planWith(t, itemSheet("Item|Demand|Unit cost|Order cost|Holding rate|Price breaks\nA|20000|10|50|20%|5000: 9.6"), withBudget(20_000))
	var page strings.Builder
	check(r.WriteHTML(&page))
	if !strings.Contains(page.String(), "leaves 16,667 of the budget unused") {
		t.Error(budgetOf(r))
	}
}

func TestAnUnmetBudgetNamesThePublishedModels(t *testing.T) {
	r := planWith(t, itemSheet("Item|Model|Demand|Unit cost|Price|Order cost|Holding cost\nA|stock-power|20000|10|15|50|2"), withBudget(300))
	if want := "This plan has that. Items of a published model keep their policies, and hold 5,000."; !strings.Contains(problemsOf(r), want) {
		t.Error(problemsOf(r))
	}
}

// Orders at the break would hold about 4,283 × 9.6 / 2, which is over the budget.
func TestDatedOrdersDoNotWinBackABreakThatTheBudgetGaveUp(t *testing.T) {
	r := planYear(t, book(grid{"Items", "Item|Demand|Unit cost|Order cost|Holding rate|On hand|Price breaks\nA|20000|10|50|20%|100|4283: 9.6"},
		grid{"Settings", "Stock budget|17000\nOrder days|Tue"}))
	for _, order := range linesOf(&r.Orders) {
		if quantity := order.number("Quantity"); quantity*10/2 > 17_000 {
			t.Fatalf("an order of %v", quantity)
		}
	}
}

// The charge is over 3,000% a year, but falls fast once half of B's minimum gives A some room.
func TestAConcessionIsWorthNoMoreThanTheFreedStockCanSave(t *testing.T) {
	r := planWith(t, itemSheet("Item|Supplier|Demand|Unit cost|Order cost|Holding rate|Minimum order\nA|S|20000|10|50|20%\nB|T|10000|40|100|20%|300"), withBudget(6400))
	costOfA := func(stock float64) float64 { return 5e6/stock + 0.2*stock }
	costOfB := func(stock float64) float64 { return 2e7/stock + 0.2*stock }
	best := math.Inf(1)
	for b := 3000.0; b <= 6000; b++ {
		best = min(best, costOfA(6400-b)+costOfB(b))
	}
	want := costOfA(400) + costOfB(6000) - best
	wantNear(t, "minimums", linesOf(&r.SupplierReview)[0].number("Half the minimums"), want, 0.15*want)
}

func TestABudgetFlagTakesAUnitAndRefusesAnAmbiguousNumber(t *testing.T) {
	items := itemSheet("Item|Demand|Unit cost|Order cost|Holding rate\nA|20000|10|50|20%")
	r := planWith(t, items, Options{Set: []string{"Stock budget (EUR thousands)=2.5"}})
	wantNear(t, "the order", firstPolicy(r).number("Order quantity"), 500, 1e-3)
	if _, err := Read(t.Context(), items, Options{Set: []string{"Stock budget=150.000"}}); err == nil || !strings.Contains(err.Error(), "ambiguous") {
		t.Error(err)
	}
}
