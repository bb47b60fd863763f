package report

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"

	"lotwise/report/internal/chart"
	"lotwise/solver"
	"lotwise/templates"
)

// Changing any filled cell changes the result, or the row says that it does not count.
func TestNoInputIsSilentlyIgnored(t *testing.T) {
	optional := []float64{
		templates.UnitCost: 10, templates.Price: 13, templates.HoldingRate: 0.1, templates.AgeingCost: 2, templates.DemandTrend: 300,
		templates.DemandGrowth: 0.1, templates.ShelfEffect: 0.1, templates.ShelfElasticity: 0.05, templates.ReferenceStock: 200,
		templates.SpoilageRate: 0.3, templates.SpoilageCost: 1, templates.ShelfLife: 60, templates.CreditPeriod: 45, templates.CashDiscount: 0.01,
		templates.DiscountPeriod: 10, templates.InterestCharged: 0.12, templates.InterestEarned: 0.02, templates.BackorderCost: 9,
		templates.BackorderShare: 0.9, templates.LostSaleCost: 0.1, templates.Horizon: 2, templates.Orders: 20, templates.PresentValueRate: 0.05,
		templates.Inflation: 0.02, templates.MinimumOrder: 200, templates.MaximumOrder: 450, templates.PackSize: 7, templates.MaximumStock: 500,
		templates.LeadTime: 9, templates.OnHand: 300, templates.OnOrder: 200, templates.SafetyStock: 30, templates.ServiceLevel: 0.9,
		templates.DemandDeviation: 100, templates.CurrentQuantity: 150,
	}
	results := func(r Row) (all, notes string, planned bool) {
		report := build(t, Input{Rows: []Row{r}}, Options{Months: 12})
		return report.Policies.stored() + report.Orders.stored(), strings.Join(report.items[0].allNotes(), " "), report.Planned == 1
	}
	random, tried := rand.New(rand.NewPCG(3, 3)), 0
	for trial := range 900 {
		r := row("A", figures{templates.Demand: 4000, templates.OrderCost: 60, templates.HoldingCost: 3})
		r.Model = solver.Model(max(0, trial%9-3))
		for c, v := range optional {
			if v != 0 && random.IntN(5) < 2 || templates.Column(c) == templates.UnitCost && trial%4 > 0 {
				r.SetNumber(templates.Column(c), v)
			}
		}
		r.Own = r.Filled
		before, notes, planned := results(r)
		for c := range r.Filled.Columns() {
			if !planned || !c.Numeric() || strings.Contains(notes, c.String()) {
				continue
			}
			tried++
			moves := slices.ContainsFunc([]float64{0.7321, 1.0517}, func(factor float64) bool {
				changed := r
				changed.SetNumber(c, factor*r.Number(c))
				after, _, _ := results(changed)
				return after != before
			})
			if !moves {
				t.Fatalf("trial %d: %v is ignored in silence\n%+v\n%s", trial, c, r.Inputs, notes)
			}
		}
	}
	if tried < 2000 {
		t.Errorf("only %d inputs were tried", tried)
	}
}

func TestSkippedDiscountAndCases(t *testing.T) {
	r := planRows(t, row("A", steady, figures{templates.CashDiscount: 0.005, templates.DiscountPeriod: 10, templates.CreditPeriod: 60, templates.InterestCharged: 0.12}))
	if advice := r.Policies.at(0, "Advice").Text; !strings.HasSuffix(advice, "pay on day 60 and skip the 0.5% discount (worth 3.7% a year).") {
		t.Error(advice)
	}
	equal(t, r.Cases.shown("Case", "Chosen", "In words"), "net|yes|Pay in full on day 60|\ndiscount||Pay on day 10, less 0.5%|\n")
	// With equal interest rates, the cost is purchases, less interest on them, plus the textbook term.
	cost := func(price, days float64) float64 {
		return 36500*price*(1-0.12*days/365) + math.Sqrt(2*50*36500*(3.65+0.12*price))
	}
	if got, want := r.Cases.at(1, "Worse by").Number, cost(9.95, 10)-cost(10, 60); !near(got, want, 1e-9) {
		t.Errorf("worse by %v, want %v", got, want)
	}
	equal(t, new(r.discountsTable()).shown("Advice", "Yearly rate"), "Skip 0.5%|3.7%|\n")
}

func TestPublishedRowsAreComparedWithGeneralAndNeverAddedToIt(t *testing.T) {
	paper := row("P", steady, figures{templates.BackorderCost: 3.65})
	paper.Model = solver.ExponentialBacklog
	r := planRows(t, paper, row("G", steady))
	equal(t, r.Cases.shown("Item", "Case", "Order quantity"), "P|1|2,000|\nP|general|1,414.21|\nG|net|1,000|\n")
	if notes := r.Policies.at(0, "Notes").Text; !strings.Contains(notes, "twice (2K)") || !strings.Contains(notes, "general model would order 1,414") {
		t.Error(notes)
	}
	totals := r.Summary.Rows[len(r.Summary.Rows)-1][0].Table
	equal(t, totals.shown("Model", "Cost a year"), "general|368,650|\nexponential-backlog|3,650|\n")
	if slices.ContainsFunc(r.Summary.Figures, func(f Figure) bool { return strings.Contains(f.Label, "a year") }) {
		t.Errorf("a headline adds two models: %v", r.Summary.Figures)
	}
}

func TestZeroDemandIsANoteAndNoOptimumAnError(t *testing.T) {
	r := planRows(t, row("idle", steady, figures{templates.Demand: 0}), row("endless", steady, figures{templates.Price: 30, templates.ShelfEffect: 0.5}))
	equal(t, r.Policies.shown("Status", "Order quantity", "Advice"), "note||Nothing to order.|\nerror|||\n")
	equal(t, r.Problems.shown("Item", "Problem", "What to do"), "endless|There is no optimum: each extra unit on display earns more than it costs to hold.|Set Maximum stock.|\n")
}

func TestSensitivity(t *testing.T) {
	marked := row("marked", steady, figures{templates.Demand: 365, templates.Price: 20, templates.BackorderShare: 0.8, templates.BackorderCost: 1})
	marked.Detail = true
	r := build(t, Input{Rows: []Row{row("small", steady, figures{templates.Demand: 400}), row("large", steady), marked}}, Options{Detail: 2})
	got := r.Sensitivity.shown("Item", "Input", "Change", "Value", "Order quantity", "Notes")
	for _, want := range []string{"large|Demand|-50%|18,250|707.11||", "large|Holding cost|+20%|4.38|912.87||", "marked|Backorder share|+50%|120.00%||Out of range"} {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
	if !strings.HasPrefix(got, "marked") || strings.Contains(got, "small") || !strings.Contains(r.Sensitivity.About, `1 item, from "small"`) {
		t.Errorf("%s\n%s", r.Sensitivity.About, got)
	}
}

func TestWhatIfs(t *testing.T) {
	to := func(c templates.Column, v float64) Step {
		step := Step{Label: c.Show(v), SetTo: &templates.Inputs{}}
		step.SetTo.SetNumber(c, v)
		return step
	}
	r := build(t, Input{Rows: []Row{row("A", steady), row("B", steady)}, Scenarios: []Scenario{
		{"one", []Change{{Column: templates.OrderCost, Items: "A", Rows: []int{0}, Steps: []Step{to(templates.OrderCost, 200), to(templates.OrderCost, 0)}}}},
		{"together", []Change{
			{Column: templates.OrderCost, Items: "", Rows: []int{0, 1}, Steps: []Step{{Label: "+300%", Factor: 4}}},
			{Column: templates.HoldingCost, Items: "B", Rows: []int{1}, Steps: []Step{to(templates.HoldingCost, 14.6)}},
		}},
	}}, Options{})
	equal(t, r.WhatIfs.shown("Name", "Value", "Items", "Order quantity", "Annual cost", "Change in annual cost", "Notes"),
		"one|200.00|A|2,000|372,300.00|3,650.00||\n"+
			"one|0.00|A||||There is no optimum: with no order cost, the best order tends to zero.|\n"+
			"together|+300%; 14.6|all; B||751,900.00|14,600.00|Totals of 2 items.|\n")
}

func TestChanges(t *testing.T) {
	old := planRows(t, row("same", steady, figures{templates.OnHand: 5}), row("moved", steady), row("gone", steady), row("twice", steady), row("twice", steady))
	r := build(t, Input{Rows: []Row{
		row("fresh", steady), row("moved", steady, figures{templates.OrderCost: 200, templates.InterestEarned: 0.03}),
		row("same", steady, figures{templates.OnHand: 900}), row("twice", steady),
	}}, Options{Previous: &old.Snapshot})
	equal(t, r.Changes.shown("Item", "Change", "Old order quantity", "New order quantity", "Inputs that moved"),
		"fresh|new||1,000||\nmoved|changed|1,000|2,000|Order cost 50 → 200; Interest earned blank → 3%|\ngone|dropped|1,000|||\ntwice|dropped|1,000|||\n")
}

func TestABCClasses(t *testing.T) {
	var rows []Row
	for _, demand := range []float64{30, 700, 150, 110, 10} {
		rows = append(rows, row(fmt.Sprint(demand), steady, figures{templates.Demand: demand}))
	}
	equal(t, planRows(t, rows...).Policies.shown("ABC class"), "C|\nA|\nA|\nB|\nC|\n")
}

func TestChartsHoldThePolicy(t *testing.T) {
	item := row("A", steady, twoTenNetThirty, figures{templates.MinimumOrder: 600, templates.MaximumOrder: 1500, templates.SafetyStock: 50})
	r := build(t, Input{Rows: []Row{item}}, Options{Charts: 1})
	charts := r.Charts.Items[0].Charts
	objective, stock, tornado := charts[0].figure.(*chart.Lines), charts[1].figure.(*chart.Lines), charts[2].figure.(*chart.Tornado)
	if objective.Band != [2]float64{600, 1500} || !near(objective.Marks[0].At.X, 1000, 1e-9) || len(objective.Curves) != 2 {
		t.Errorf("%+v", objective)
	}
	for _, p := range objective.Curves[0].Points {
		if want := 365000 + 50*36500/p.X + 3.65*p.X/2; !near(p.Y, want, 1e-12) {
			t.Errorf("at %v: %v, want %v", p.X, p.Y, want)
		}
	}
	for _, p := range stock.Curves[0].Points[:24] {
		if !near(p.Y, 1050-100*p.X, 1e-9) {
			t.Errorf("on day %v: %v in stock", p.X, p.Y)
		}
	}
	// With half the holding cost, 1,000 costs 1,825 + 912.50, and the best order 3,650/√2.
	holding := func(s chart.Swing) bool {
		return s.Input == "Holding cost" && near(s.Lower, 2737.5-3650/math.Sqrt2, 1e-9)
	}
	if stock.Curves[1].Points[0].X != 10 || !slices.ContainsFunc(tornado.Swings[:3], holding) {
		t.Errorf("%+v\n%+v", stock.Curves[1], tornado.Swings)
	}
	if err := r.DrawCharts(t.Context()); err != nil || !bytes.HasPrefix(charts[2].PNG, []byte("\x89PNG")) {
		t.Error(err)
	}
}

// Figures from the ends of every range must give a report, with nothing in it that is not a number.
func TestExtremeFiguresNeverReachTheReportAsNaN(t *testing.T) {
	random := rand.New(rand.NewPCG(9, 9))
	var rows []Row
	for i := range 1500 {
		r := row(fmt.Sprint(i), steady)
		r.Model = solver.Model(max(0, i%10-4))
		for c := range templates.ItemColumns().Columns() {
			v := []float64{0, 1e-300, 1e-9, 0.5, 0.999999, 1, 3, 99, 1800, 1e9, 1e15, -0.9, -99, -1e9}[random.IntN(14)]
			if c.Numeric() && c.Accepts(v) && random.IntN(3) == 0 {
				r.SetNumber(c, v)
			}
		}
		rows = append(rows, r)
	}
	r := build(t, Input{Rows: rows}, Options{Detail: 10, Charts: 60})
	var out bytes.Buffer
	if err := errors.Join(r.DrawCharts(t.Context()), r.WriteJSON(&out), r.WriteHTML(&out)); err != nil || r.Planned < 200 {
		t.Fatal(r.Planned, err)
	}
	for _, bad := range []string{"NaN", "Inf ", "+Inf", "-Inf"} {
		if at := strings.Index(out.String(), bad); at >= 0 {
			t.Errorf("%s", out.String()[max(at-200, 0):at+50])
		}
	}
}

func TestBuildStopsWhenAsked(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	done := make(chan int, 100)
	_, err := Build(ctx, &Input{Rows: slices.Repeat([]Row{row("A", steady)}, 20_000)}, Options{Progress: func(n, _ int) {
		stop()
		done <- n
	}})
	if !errors.Is(err, context.Canceled) || len(done) > 20 {
		t.Errorf("%v, after %d reports of progress", err, len(done))
	}
}
