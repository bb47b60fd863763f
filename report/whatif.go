package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
)

// outcome is a row of the what-if results.
type outcome struct {
	whatIf
	planning.Outcome
}

func (r *Report) addWhatIfs(ctx context.Context, whatIfs []whatIf, tick func()) error {
	var rows []outcome
	for _, w := range whatIfs {
		outcomes, err := r.plan.Try(ctx, w.edits, tick)
		if err != nil {
			return err
		}
		for _, o := range outcomes {
			rows = append(rows, outcome{w, o})
		}
	}
	r.WhatIfs = newTable("What-if results", "What-if results",
		"Each what-if solved afresh for an ordinary year, against the plan as it stands: the policy if it is about one item, and otherwise the totals for each model. "+
			"Cost and profit take in the safety stock."+r.chargeSentence()+r.moneySentence(),
		rows, outcomeColumns())
	r.WhatIfs.foldIfSame("Model")
	r.WhatIfCharts = r.whatIfCharts(rows)
	return nil
}

func outcomeColumns() []column[outcome] {
	single := func(header string, cell func(*solver.Policy) Cell) column[outcome] {
		return column[outcome]{header, hiddenIfEmpty, func(o *outcome) Cell {
			if o.Policy == nil {
				return Cell{}
			}
			return cell(o.Policy)
		}}
	}
	total := func(header string, of func(*planning.Money) solver.Optional) []column[outcome] {
		return []column[outcome]{
			{header, hiddenIfEmpty, func(o *outcome) Cell { return optional(of(&o.After), money) }},
			{"Change in " + strings.ToLower(header), hiddenIfEmpty, func(o *outcome) Cell {
				return optional(of(&o.Change), money)
			}},
		}
	}
	return slices.Concat(
		[]column[outcome]{
			{"Name", fixed, func(o *outcome) Cell { return text(o.scenario.Name) }},
			{"Value", fixed, (*outcome).value},
			{"Items", fixed, func(o *outcome) Cell { return text(o.scenario.itemsNamed()) }},
			{"Input", fixed, func(o *outcome) Cell { return text(inputsOf(o.scenario.Changes)) }},
			{"Model", fixed, func(o *outcome) Cell { return text(o.Model.String()) }},
			single("Order quantity", func(p *solver.Policy) Cell { return units(p.Quantity) }),
			single("Cycle (days)", func(p *solver.Policy) Cell { return days(p.Cycle) }),
			single("Stocked (days)", func(p *solver.Policy) Cell { return days(p.Stocked) }),
			single("Case", func(p *solver.Policy) Cell { return text(p.Case) }),
		},
		total("Annual cost", func(m *planning.Money) solver.Optional { return m.Cost }),
		total("Annual profit", func(m *planning.Money) solver.Optional { return m.Profit }),
		total("Present value", func(m *planning.Money) solver.Optional { return m.PresentValue }),
		[]column[outcome]{
			{"Notes", proseIfAny, (*outcome).notes},
			{"Order cycle (days)", ifAny, func(o *outcome) Cell { return when(o.Cycle > 0, number(o.Cycle, AsOneDecimal)) }},
			{"Cycle (years)", ifAny, func(o *outcome) Cell { return cycleInYears(o.Model, o.Policy) }},
		},
	)
}

// listOf joins what some changes say, without repeats among those that run the same way.
func listOf(changes []Change, of func(Change) string) string {
	var parts []string
	for i, c := range changes {
		repeats := func(other Change) bool { return other.Across == c.Across && of(other) == of(c) }
		if !slices.ContainsFunc(changes[:i], repeats) {
			parts = append(parts, of(c))
		}
	}
	return strings.Join(parts, "; ")
}

// itemsNamed returns the items that the scenario is about, as they were typed.
func (s *Scenario) itemsNamed() string {
	var names []string
	for _, c := range s.Changes {
		if name := cmp.Or(c.Items, "all"); !slices.Contains(names, name) {
			names = append(names, name)
		}
	}
	return strings.Join(names, "; ")
}

func inputsOf(changes []Change) string {
	return listOf(changes, func(c Change) string { return c.Column.String() })
}

func (o *outcome) value() Cell { return o.valueOf(o.scenario.Changes) }

// valueOf returns the values that some of the scenario's changes have at this step.
func (w *whatIf) valueOf(changes []Change) Cell {
	c := changes[0]
	step := w.stepOf(c)
	switch {
	case len(changes) > 1 || step.Terms != nil && !c.Column.Numeric():
	case step.Terms != nil:
		return inputValue(c.Column, step.Terms.Number(c.Column))
	case step.SetTo == nil && step.Label == number(step.Factor-1, AsChange).String():
		return number(step.Factor-1, AsChange)
	case step.SetTo == nil:
		return number(step.Factor-1, AsFinePercent)
	case c.Column.Numeric() && step.SetTo.Word(c.Column) == "":
		return inputValue(c.Column, step.SetTo.Number(c.Column))
	}
	return text(listOf(changes, func(c Change) string { return w.stepOf(c).Label }))
}

func (o *outcome) notes() Cell {
	var lines []string
	switch {
	case o.Failed == 1 && o.Counted == 0:
		lines = append(lines, wordObstacle(o.Obstacle))
	case o.Failed > 0:
		lines = append(lines, fmt.Sprintf("Left out of the totals: %s with no policy. The first: %s", figure.Count(o.Failed, "item"), wordObstacle(o.Obstacle)))
	}
	if o.Counted > 1 {
		lines = append(lines, "Totals of "+figure.Count(o.Counted, "item")+when(o.Deliveries, text(" and their deliveries")).Text+".")
	}
	if o.Priced > 0 && o.Priced < o.Counted {
		lines = append(lines, "The profit covers only the "+figure.Count(o.Priced, "item")+" with a Price.")
	}
	if o.Repriced > 0 {
		lines = append(lines, "The change in profit leaves out "+figure.Count(o.Repriced, "item")+" that had no Price before.")
	}
	if o.Switched > 0 {
		lines = append(lines, "It pays to change supplier for "+figure.Count(o.Switched, "item")+when(o.Switched > 1, text(", the first")).Text+" to "+Shorten(o.SwitchedTo, 60)+".")
	}
	if o.UnderMinimum {
		lines = append(lines, "No cycle reaches the Minimum order value.")
	}
	if o.Untouched > 0 {
		lines = append(lines, "The input is blank or not used for "+figure.Count(o.Untouched, "item")+".")
	}
	if o.KeptBreaks > 0 {
		lines = append(lines, "The price breaks of "+figure.Count(o.KeptBreaks, "item")+" stay as they are; add a row for Price breaks to move them too.")
	}
	return text(strings.Join(lines, " "))
}

func wordObstacle(o *planning.Obstacle) string {
	for c := range o.OutOfRange.Columns() {
		return fmt.Sprintf("Out of range: %s must be %s.", c, c.Allowed())
	}
	if o.Failure == nil {
		return "It has no policy as it stands."
	}
	_, what, _ := explain(o.Inputs, *o.Failure)
	return what
}
