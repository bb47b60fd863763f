package report

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/solver"
	"lotwise/templates"
)

// rows returns the rows that any of the scenario's changes applies to.
func (s *Scenario) rows() (rows []int) {
	for _, c := range s.Changes {
		rows = append(rows, c.Rows...)
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// apply makes one step of the scenario's changes to a row's inputs, and returns
// the columns that now differ.
func (s *Scenario) apply(step, row int, in *templates.Inputs) (changed templates.Set) {
	for _, c := range s.Changes {
		if _, applies := slices.BinarySearch(c.Rows, row); !applies {
			continue
		}
		switch to := c.Steps[step]; {
		case to.SetTo != nil:
			if c.Column == templates.Terms {
				in.CashDiscount, in.DiscountDays = 0, 0
			}
			in.Take(to.SetTo, templates.All)
			changed |= to.SetTo.Filled
		case !in.Filled.Has(c.Column):
		case c.Column == templates.PriceBreaks:
			scaleBreaks(in, to.Factor)
			changed |= templates.SetOf(c.Column)
		default:
			in.SetNumber(c.Column, figure.Round(in.Number(c.Column)*to.Factor))
			changed |= templates.SetOf(c.Column)
		}
	}
	return changed & templates.UsedBy(in.Model)
}

// outcome is one step of a scenario, over the items of one model.
type outcome struct {
	scenario *Scenario
	step     int
	model    solver.Model
	policy   *solver.Policy // if the scenario is about one item

	counted, failed, untouched, withBreaks int
	why                                    string
	before, after                          [3]solver.Optional // annual cost, annual profit and present value
}

// trial is one item in one step.
type trial struct {
	policy  *solver.Policy
	changed templates.Set
	why     string
}

func (o *outcome) add(it *item, t trial) {
	if t.policy == nil {
		o.failed++
		o.why = cmp.Or(o.why, t.why)
		return
	}
	if o.counted++; t.changed == 0 {
		o.untouched++
	} else if len(it.PriceBreaks) > 0 && t.changed.Has(templates.UnitCost) && !t.changed.Has(templates.PriceBreaks) {
		o.withBreaks++
	}
	sum := func(totals *[3]solver.Optional, p *solver.Policy) {
		for i, v := range [...]solver.Optional{p.AnnualCost, p.AnnualProfit, p.PresentValue} {
			// Present values of profit and of cost do not add up.
			if v.Set && (i < 2 || o.model != solver.General || o.policy != nil) {
				totals[i] = solver.Some(totals[i].Value + v.Value)
			}
		}
	}
	if it.best != nil {
		sum(&o.before, it.best)
	}
	sum(&o.after, t.policy)
}

func (r *Report) runStep(ctx context.Context, s *Scenario, step int, rows []int, tick func()) ([]outcome, error) {
	trials := make([]trial, len(rows))
	err := forEach(ctx, len(rows), func(i int) {
		defer tick()
		it, t := &r.items[rows[i]], &trials[i]
		// Totals compare like with like, but one item may be given the policy that it lacks.
		if t.why = "It has no policy as it stands."; it.best == nil && (it.Broken || len(rows) > 1) {
			return
		}
		in := it.Inputs
		t.changed = s.apply(step, rows[i], &in)
		t.policy, t.why = resolve(&in, t.changed)
	})
	byModel := make([]outcome, len(solver.Models()))
	for i, t := range trials {
		it := &r.items[rows[i]]
		o := &byModel[it.Model]
		if o.scenario, o.step, o.model = s, step, it.Model; len(rows) == 1 {
			o.policy = t.policy
		}
		o.add(it, t)
	}
	return slices.DeleteFunc(byModel, func(o outcome) bool { return o.scenario == nil }), err
}

func (r *Report) whatIfTable(ctx context.Context, tick func()) (Table, error) {
	var outcomes []outcome
	for i := range r.input.Scenarios {
		s := &r.input.Scenarios[i]
		rows := s.rows()
		for step := range s.Changes[0].Steps {
			more, err := r.runStep(ctx, s, step, rows, tick)
			if err != nil {
				return Table{}, err
			}
			outcomes = append(outcomes, more...)
		}
	}
	single := func(header string, cell func(*solver.Policy) Cell) column[outcome] {
		return column[outcome]{header, hiddenIfEmpty, func(o *outcome) Cell {
			if o.policy == nil {
				return Cell{}
			}
			return cell(o.policy)
		}}
	}
	columns := []column[outcome]{
		{"Name", fixed, func(o *outcome) Cell { return text(o.scenario.Name) }},
		{"Value", fixed, (*outcome).value},
		{"Items", fixed, func(o *outcome) Cell { return text(o.list(func(c Change) string { return cmp.Or(c.Items, "all") })) }},
		{"Input", fixed, func(o *outcome) Cell { return text(o.list(func(c Change) string { return c.Column.String() })) }},
		{"Model", fixed, func(o *outcome) Cell { return text(o.model.String()) }},
		single("Order quantity", func(p *solver.Policy) Cell { return units(p.Quantity) }),
		single("Cycle (days)", func(p *solver.Policy) Cell { return days(p.Cycle) }),
		single("Stocked (days)", func(p *solver.Policy) Cell { return days(p.Stocked) }),
		single("Case", func(p *solver.Policy) Cell { return text(p.Case) }),
	}
	for i, name := range []string{"Annual cost", "Annual profit", "Present value"} {
		columns = append(columns,
			column[outcome]{name, hiddenIfEmpty, func(o *outcome) Cell { return optional(o.after[i], money) }},
			column[outcome]{"Change in " + strings.ToLower(name), hiddenIfEmpty, func(o *outcome) Cell {
				return when(o.after[i].Set && o.before[i].Set, money(o.after[i].Value-o.before[i].Value))
			}})
	}
	return newTable("What-if results", "What-if results",
		"Each what-if solved afresh, against the plan as it stands: the policy if it is about one item, and otherwise the totals for each model.",
		outcomes, append(columns, column[outcome]{"Notes", proseIfAny, (*outcome).notes})), nil
}

// list joins what the scenario's changes say, without repeats.
func (o *outcome) list(of func(Change) string) string {
	var parts []string
	for _, c := range o.scenario.Changes {
		if !slices.Contains(parts, of(c)) {
			parts = append(parts, of(c))
		}
	}
	return strings.Join(parts, "; ")
}

func (o *outcome) value() Cell {
	c := o.scenario.Changes[0]
	switch step := c.Steps[o.step]; {
	case len(o.scenario.Changes) > 1:
	case step.SetTo == nil && step.Label == number(step.Factor-1, AsChange).String():
		return number(step.Factor-1, AsChange)
	case step.SetTo == nil:
		return number(step.Factor-1, AsFinePercent)
	case c.Column.Numeric():
		return inputValue(c.Column, step.SetTo.Number(c.Column))
	}
	return text(o.list(func(c Change) string { return c.Steps[o.step].Label }))
}

func (o *outcome) notes() Cell {
	var lines []string
	switch {
	case o.failed == 1 && o.counted == 0:
		lines = append(lines, o.why)
	case o.failed > 0:
		lines = append(lines, fmt.Sprintf("Left out of the totals: %s with no policy. The first: %s", figure.Count(o.failed, "item"), o.why))
	}
	if o.counted > 1 {
		lines = append(lines, "Totals of "+figure.Count(o.counted, "item")+".")
	}
	if o.untouched > 0 {
		lines = append(lines, "The input is blank or not used for "+figure.Count(o.untouched, "item")+".")
	}
	if o.withBreaks > 0 {
		lines = append(lines, "The price breaks of "+figure.Count(o.withBreaks, "item")+" stay as they are; add a row for Price breaks to move them too.")
	}
	return text(strings.Join(lines, " "))
}
