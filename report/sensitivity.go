package report

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"lotwise/report/internal/figure"
	"lotwise/solver"
	"lotwise/templates"
)

var steps = [...]float64{-0.5, -0.2, -0.1, 0.1, 0.2, 0.5}

// variation is an item solved afresh with one input changed.
type variation struct {
	item          *item
	input         templates.Column
	change, value float64
	policy        *solver.Policy // nil if there is none
	why           string
}

// resolve solves changed inputs, or says why they have no policy.
func resolve(in *templates.Inputs, changed templates.Set) (*solver.Policy, string) {
	for c := range changed.Columns() {
		if c.Numeric() && !c.Accepts(in.Number(c)) {
			return nil, fmt.Sprintf("Out of range: %s must be %s.", c, c.Allowed())
		}
	}
	policy, err := solver.Best(in.Item)
	if failure, ok := errors.AsType[*solver.Failure](err); ok {
		_, what, _ := explain(in, *failure)
		return nil, what
	}
	return &policy, ""
}

func scaleBreaks(in *templates.Inputs, factor float64) {
	in.PriceBreaks = slices.Clone(in.PriceBreaks)
	for i := range in.PriceBreaks {
		in.PriceBreaks[i].Price *= factor
	}
}

func (it *item) vary() (rows []variation) {
	for c := range (it.Filled & templates.UsedBy(it.Model)).Columns() {
		if !c.Spec().Sensitive || it.Number(c) == 0 {
			continue
		}
		for _, change := range steps {
			in := it.Inputs
			v := variation{item: it, input: c, change: change, value: figure.Round(it.Number(c) * (1 + change))}
			in.SetNumber(c, v.value)
			withBreaks := c == templates.UnitCost && len(in.PriceBreaks) > 0 && it.Model == solver.General
			if withBreaks {
				scaleBreaks(&in, 1+change)
			}
			if v.policy, v.why = resolve(&in, templates.SetOf(c)); withBreaks && v.why == "" {
				v.why = "Its price breaks move with it."
			}
			rows = append(rows, v)
		}
	}
	return rows
}

// addDetail makes the sensitivity tables and the charts of the chosen items.
func (r *Report) addDetail(ctx context.Context) error {
	var first, usual, last []*item
	for _, it := range r.ranked {
		switch {
		case it.Detail:
			first = append(first, it)
		case it.Filled.Has(templates.Detail):
			last = append(last, it)
		default:
			usual = append(usual, it)
		}
	}
	chosen := slices.Concat(first, usual, last)
	tables, charts := min(max(r.options.Detail, 0), len(chosen)), min(max(r.options.Charts, 0), len(chosen))
	varied := make([][]variation, max(tables, charts))
	r.Charts = ChartPage{
		Name: "Charts", Title: "Charts", Items: make([]ItemCharts, charts),
		About: "For each item: what each order quantity is worth, its stock over time, and which inputs matter most." + leftOut(charts, chosen, "--charts"),
	}
	err := forEach(ctx, len(varied), func(i int) {
		if varied[i] = chosen[i].vary(); i < charts {
			r.Charts.Items[i] = chosen[i].charts(varied[i])
		}
	})
	r.Sensitivity = sensitivityTable(slices.Concat(varied[:tables]...), leftOut(tables, chosen, "--detail"))
	return err
}

// leftOut says which items get no detail.
func leftOut(shown int, items []*item, flag string) string {
	if shown == len(items) {
		return ""
	}
	return fmt.Sprintf(" It covers %s of %s: those marked in the Detail column, then the largest by annual purchases. "+
		"Left out: %s, from %q down; %s changes that.",
		figure.Fixed(float64(shown), 0), figure.Count(len(items), "item"), figure.Count(len(items)-shown, "item"), Shorten(items[shown].Name, 30), flag)
}

func sensitivityTable(rows []variation, leftOut string) Table {
	return newTable("Sensitivity", "Sensitivity", "The best policy if one input were 10, 20 or 50% lower or higher, each solved afresh."+leftOut,
		rows, slices.Concat([]column[variation]{
			{"Item", fixed, func(v *variation) Cell { return text(v.item.Name) }},
			{"Input", fixed, func(v *variation) Cell { return text(v.input.String()) }},
			{"Change", fixed, func(v *variation) Cell { return number(v.change, AsChange) }},
			{"Value", fixed, func(v *variation) Cell { return inputValue(v.input, v.value) }},
		}, policyColumns(func(v *variation) *solver.Policy { return v.policy }), []column[variation]{
			{"Case", fixed, func(v *variation) Cell {
				if v.policy == nil {
					return Cell{}
				}
				return text(v.policy.Case)
			}},
			{"Notes", proseIfAny, func(v *variation) Cell { return text(v.why) }},
		}))
}

func inputValue(c templates.Column, v float64) Cell {
	switch {
	case c.IsRate():
		return number(v, AsFinePercent)
	case c.Spec().Kind == templates.Money:
		return unitPrice(v)
	}
	return units(v)
}
