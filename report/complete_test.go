package report

import (
	"io"
	"math"
	"slices"
	"strings"
	"testing"

	"lotwise/solver"
	"lotwise/templates"
)

func TestAPlainRowGivesTheSameReportAsAMarkedOne(t *testing.T) {
	marked := withBreaks(row("A", steady, twoTenNetThirty, figures{
		templates.Price: 14, templates.OnHand: 0, templates.SafetyStock: 0, templates.InterestEarned: 0, templates.MaximumOrder: 5000,
	}), solver.PriceBreak{Quantity: 1500, Price: 9.9})
	plain := marked
	plain.Filled = 0
	plain.Own = 0
	want := build(t, Input{Rows: []Row{marked}}, Options{Detail: 1})
	in := Input{Rows: []Row{plain}}
	got := build(t, in, Options{Detail: 1, Previous: &want.Snapshot})
	equal(t, got.Policies.stored()+got.Orders.stored()+got.Sensitivity.stored(), want.Policies.stored()+want.Orders.stored()+want.Sensitivity.stored())
	if got.Sensitivity.Rows == 0 || got.Changes.Rows > 0 || in.Rows[0].Filled != 0 {
		t.Errorf("%d sensitivity rows, %d changes, and the caller's row has %v", got.Sensitivity.Rows, got.Changes.Rows, in.Rows[0].Filled)
	}
}

func TestAWrongRowIsAnErrorOfItsOwn(t *testing.T) {
	rows := slices.Repeat([]Row{row("A", steady, figures{templates.OnHand: 0})}, 5)
	rows[0].Model = 99
	rows[1].Model = -1
	rows[2].OnHand.Value = math.NaN()
	rows[3].OnOrder = -5
	all := Scenario{"all", []Change{{Column: templates.Demand, Steps: []Step{{Factor: 2}}}}}
	r := build(t, Input{Rows: rows, Scenarios: []Scenario{all}}, Options{Detail: 5, Charts: 5})
	equal(t, r.Policies.shown("Status"), "error|\nerror|\nerror|\nerror|\nok|\n")
	if err := r.WriteHTML(io.Discard); err != nil {
		t.Error(err)
	}
}

func TestAScenarioThatMakesNoSenseIsAnError(t *testing.T) {
	double := []Step{{Factor: 2}}
	for want, changes := range map[string][]Change{
		"changes nothing":            nil,
		"nothing":                    {{Column: templates.Demand}},
		"different numbers of steps": {{Column: templates.Demand, Steps: double}, {Column: templates.Price}},
		"column 99":                  {{Column: 99, Steps: double}},
		"column -1":                  {{Column: -1, Steps: double}},
		"Terms, which is not":        {{Column: templates.Terms, Steps: double}},
		"does not exist":             {{Column: templates.Demand, Rows: []int{1}, Steps: double}},
		`"A", but no rows`:           {{Column: templates.Demand, Items: "A", Steps: double}},
		"factor":                     {{Column: templates.Demand, Steps: []Step{{Factor: math.NaN()}}}},
	} {
		_, err := Build(t.Context(), &Input{Rows: []Row{row("A", steady)}, Scenarios: []Scenario{{"S", changes}}}, Options{})
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
	if _, err := Build(t.Context(), nil, Options{}); err == nil {
		t.Error("no input was planned")
	}
}

func TestAPlainStepSetsItsColumn(t *testing.T) {
	var to templates.Inputs
	to.OrderCost = 200
	change := Change{Column: templates.OrderCost, Rows: []int{0}, Steps: []Step{{SetTo: &to}}}
	r := build(t, Input{Rows: []Row{row("A", steady)}, Scenarios: []Scenario{{"S", []Change{change}}}}, Options{})
	equal(t, r.WhatIfs.shown("Order quantity", "Notes"), "2,000||\n")
}

func TestTooManyOrderLinesAreRefused(t *testing.T) {
	// Each orders every ten days, which is 365 times in ten years.
	rows := slices.Repeat([]Row{row("A", steady, figures{templates.OnHand: 0})}, 6000)
	_, err := Build(t.Context(), &Input{Rows: rows}, Options{AsOf: fourthOfJanuary, Months: 120})
	if err == nil || !strings.Contains(err.Error(), "about 2,191,800 order lines, and the limit is 2,000,000. Use fewer months") {
		t.Error(err)
	}
}
