package report

import (
	"context"
	"fmt"
	"slices"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/parallel"
	"lotwise/report/internal/planning"
	"lotwise/solver"
	"lotwise/templates"
)

type variation = planning.Variation

const wrongSentence = "Cost of being wrong is the loss a year from keeping to the advice, if the input really has that value."

// addDetail makes the sensitivity tables and the charts of the chosen items.
func (r *Report) addDetail(ctx context.Context) error {
	chosen := r.plan.ByInterest
	tables := min(max(r.options.Detail, 0), len(chosen))
	charts := min(max(r.options.Charts, 0), len(chosen))
	r.Charts = ChartPage{
		Name: "Charts", Title: "Charts", Items: make([]ItemCharts, charts),
		About: "For each item: what each order quantity is worth, its stock over time, and which estimates are worth checking. " + wrongSentence + r.wrongChargeSentence() + leftOut(charts, chosen),
	}
	varied := make([][]variation, max(tables, charts))
	err := parallel.ForEach(ctx, len(varied), func(i int) {
		varied[i] = chosen[i].Vary()
		if i < charts {
			r.Charts.Items[i] = r.chartsOf(r.worded(chosen[i]), varied[i])
		}
	})
	r.Sensitivity = sensitivityTable(slices.Concat(varied[:tables]...), r.wrongChargeSentence()+r.chargeSentence()+r.moneySentence()+leftOut(tables, chosen))
	r.Sensitivity.foldIfBlank("Annual cost", "Annual profit", "Present value")
	r.foldUnlessPublished(&r.Sensitivity, "Present value")
	r.Sensitivity.printFirstItems()
	return err
}

// leftOut says which items get no detail.
func leftOut(shown int, items []*planning.Item) string {
	if shown == len(items) {
		return ""
	}
	return fmt.Sprintf(" It covers %s of %s: those marked in the Detail column, then the largest by annual purchases. "+
		"Left out: %s, from %q down. A yes under Detail brings one in.",
		figure.Fixed(float64(shown), 0), figure.Count(len(items), "item"), figure.Count(len(items)-shown, "item"), Shorten(items[shown].Name, 30))
}

func sensitivityTable(rows []variation, leftOut string) Table {
	return newTable("Sensitivity", "Sensitivity", "The best policy if one input were 10, 20 or 50% lower or higher, each solved afresh. "+wrongSentence+leftOut,
		rows, slices.Concat([]column[variation]{
			{"Item", fixed, func(v *variation) Cell { return text(v.Item.Name) }},
			{"Input", fixed, func(v *variation) Cell { return text(v.Input.String()) }},
			{"Change", fixed, func(v *variation) Cell { return number(v.Change, AsChange) }},
			{"Value", fixed, func(v *variation) Cell { return inputValue(v.Input, v.Value) }},
		}, policyColumns(func(v *variation) *solver.Policy { return v.Policy }), []column[variation]{
			{"Case", fixed, func(v *variation) Cell {
				if v.Policy == nil {
					return Cell{}
				}
				return text(v.Policy.Case)
			}},
			{"Notes", proseHiddenIfEmpty, func(v *variation) Cell {
				if v.Obstacle != nil {
					return text(wordObstacle(v.Obstacle))
				}
				if v.OffCycle && !v.Item.OffCycle {
					return text("It could not keep to its supplier's cycle.")
				}
				if !v.Wrong.Set && v.Item.Case == "" {
					return text("Today's advice would break a limit.")
				}
				return when(v.MovesBreaks, text("Its price breaks move with it."))
			}},
			{"Cost of being wrong", fixed, func(v *variation) Cell { return optional(v.Wrong, money) }},
			{"Cycle (years)", ifAny, func(v *variation) Cell { return cycleInYears(v.Item.Model, v.Policy) }},
			{"Location", ifAny, func(v *variation) Cell { return text(v.Item.Location) }},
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
