package planning

import (
	"context"
	"slices"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/parallel"
	"lotwise/solver"
	"lotwise/templates"
)

// Edit either sets an input of some items or multiplies it.
type Edit struct {
	Column templates.Column
	Rows   []int             // in order
	SetTo  *templates.Inputs // nil if Factor applies
	Factor float64
}

// WhatIf is edits that are made together.
type WhatIf []Edit

// Rows returns the rows that any of the edits applies to.
func (w WhatIf) Rows() (rows []int) {
	for _, e := range w {
		rows = append(rows, e.Rows...)
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}

// apply edits a row's inputs, and returns the columns that it changed.
func (w WhatIf) apply(row int, in *templates.Inputs) (changed templates.Set) {
	for _, e := range w {
		if _, applies := slices.BinarySearch(e.Rows, row); applies {
			changed |= e.apply(in)
		}
	}
	return changed & templates.UsedBy(in.Model)
}

func (e *Edit) apply(in *templates.Inputs) templates.Set {
	switch {
	case e.SetTo != nil:
		if e.Column == templates.Terms {
			in.CashDiscount = 0
			in.DiscountDays = 0
		}
		in.Take(e.SetTo, e.SetTo.Filled)
		return e.SetTo.Filled
	case !in.Filled.Has(e.Column):
		return 0
	case e.Column == templates.PriceBreaks:
		scaleBreaks(in, e.Factor)
	default:
		in.SetNumber(e.Column, figure.Round(in.Number(e.Column)*e.Factor))
	}
	return templates.SetOf(e.Column)
}

// Money is the figures that a model may optimise.
type Money struct{ Cost, Profit, PresentValue solver.Optional }

// Outcome is a what-if's result over the items of one model.
type Outcome struct {
	Model         solver.Model
	Policy        *solver.Policy // if the what-if is about one item
	Before, After Money

	Counted    int       // the items in the totals
	Untouched  int       // those of them that do not use the input
	KeptBreaks int       // those whose price breaks did not move with their Unit cost
	Failed     int       // the items with no policy
	Obstacle   *Obstacle // of the first of those
}

// Try solves the items of a what-if again, and calls tick for each.
func (p *Plan) Try(ctx context.Context, w WhatIf, tick func()) ([]Outcome, error) {
	rows := w.Rows()
	trials := make([]Trial, len(rows))
	changed := make([]templates.Set, len(rows))
	err := parallel.ForEach(ctx, len(rows), func(i int) {
		defer tick()
		it := &p.Items[rows[i]]
		// Totals compare like with like, but one item may be given the policy that it lacks.
		if it.Broken || it.Best == nil && len(rows) > 1 {
			trials[i].Obstacle = &Obstacle{}
			return
		}
		in := *it.Inputs
		changed[i] = w.apply(it.Index, &in)
		trials[i] = try(&in, changed[i])
	})
	if err != nil {
		return nil, err
	}
	var outcomes []Outcome
	for i, trial := range trials {
		it := &p.Items[rows[i]]
		at := slices.IndexFunc(outcomes, func(o Outcome) bool { return o.Model == it.Model })
		if at < 0 {
			at = len(outcomes)
			outcomes = append(outcomes, Outcome{Model: it.Model})
		}
		if len(rows) == 1 {
			outcomes[at].Policy = trial.Policy
		}
		outcomes[at].add(it, trial, changed[i])
	}
	slices.SortFunc(outcomes, func(a, b Outcome) int { return int(a.Model - b.Model) })
	return outcomes, nil
}

func (o *Outcome) add(it *Item, t Trial, changed templates.Set) {
	if t.Policy == nil {
		if o.Failed == 0 {
			o.Obstacle = t.Obstacle
		}
		o.Failed++
		return
	}
	o.Counted++
	if changed == 0 {
		o.Untouched++
	}
	if len(it.PriceBreaks) > 0 && changed.Has(templates.UnitCost) && !changed.Has(templates.PriceBreaks) {
		o.KeptBreaks++
	}
	if it.Best != nil {
		o.sum(&o.Before, it.Best)
	}
	o.sum(&o.After, t.Policy)
}

func (o *Outcome) sum(total *Money, p *solver.Policy) {
	accumulate(&total.Cost, p.AnnualCost)
	accumulate(&total.Profit, p.AnnualProfit)
	// Present values of profit and of cost do not add up.
	if o.Model != solver.General || o.Policy != nil {
		accumulate(&total.PresentValue, p.PresentValue)
	}
}
