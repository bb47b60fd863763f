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
	Terms  *templates.SupplierInputs // in place of SetTo, for a column of the rows' suppliers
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
	case e.Column.OfSupplier():
		return 0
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
		scaleBreaks(&in.Item, e.Factor)
	default:
		in.SetNumber(e.Column, figure.Round(in.Number(e.Column)*e.Factor))
	}
	return templates.SetOf(e.Column)
}

// Money is the figures that a model may optimise.
type Money struct{ Cost, Profit, PresentValue solver.Optional }

// Outcome is a what-if's result over the items of one model.
type Outcome struct {
	Model    solver.Model
	Policy   *solver.Policy // if the what-if is about one item
	After    Money          // with safety stock
	Change   Money          // over the items that have the figure both before and after
	Repriced int            // the items that had no profit before
	Priced   int            // the items in the profit

	Cycle        float64 // in days, if it is about one supplier that has one
	Deliveries   bool    // the totals include some
	UnderMinimum bool    // some supplier's minimum value is out of reach

	single bool // the totals are of one item

	Counted    int       // the items in the totals
	Untouched  int       // those of them that do not use the input
	KeptBreaks int       // those whose price breaks did not move with their Unit cost
	Failed     int       // the items with no policy
	Obstacle   *Obstacle // of the first of those
}

// Try runs the steady stages again for the items of a what-if, and calls tick for
// each. Their suppliers' cycles are chosen afresh, so all the items that share
// one count in the totals, with their deliveries.
func (p *Plan) Try(ctx context.Context, w WhatIf, tick func()) ([]Outcome, error) {
	rows := w.Rows()
	only := -1 // the item that it is about, if there is just one
	if len(rows) == 1 && !slices.ContainsFunc(w, func(e Edit) bool { return e.Column.OfSupplier() }) {
		only = rows[0]
	}
	cycles, err := p.tryCycles(ctx, w, rows)
	if err != nil {
		return nil, err
	}
	named := len(rows)
	rows = withSharers(rows, cycles)
	trials := make([]Trial, len(rows))
	changed := make([]templates.Set, len(rows))
	err = parallel.ForEach(ctx, len(rows), func(i int) {
		if i < named {
			defer tick()
		}
		it := &p.Items[rows[i]]
		// Totals compare like with like, but one item may be given the policy that it lacks.
		if !it.needsPolicy() || it.Best == nil && (it.Index != only || len(rows) > 1) {
			trials[i].Obstacle = &Obstacle{}
			return
		}
		in := *it.Inputs
		changed[i] = w.apply(it.Index, &in)
		tried := cycles[it.From]
		trials[i] = try(&in, changed[i], &tried.terms.Terms, it.cycleWith(tried.Days))
	})
	if err != nil {
		return nil, err
	}
	outcomes := outcomes{}
	for i, trial := range trials {
		it := &p.Items[rows[i]]
		o := outcomes.of(it.Model)
		if it.Index == only {
			o.Policy = trial.Policy
			o.single = len(rows) == 1
		}
		if !it.Idle() || it.Index == only {
			o.add(it, trial, changed[i], w.misses(it, changed[i]))
		}
	}
	for _, s := range p.Suppliers {
		if c := cycles[s]; c != nil && c.Days+s.Cycle.Days > 0 {
			outcomes.of(s.accounts()).addDeliveries(s, c, len(cycles) == 1)
		}
	}
	slices.SortFunc(outcomes, func(a, b Outcome) int { return int(a.Model - b.Model) })
	return outcomes, nil
}

// misses reports whether the what-if names an item, but changes nothing that it uses.
func (w WhatIf) misses(it *Item, changed templates.Set) bool {
	named := false
	for _, e := range w {
		_, found := slices.BinarySearch(e.Rows, it.Index)
		if found && e.Column.OfSupplier() && (e.Terms != nil || it.From.Number(e.Column) != 0) {
			return false
		}
		named = named || found
	}
	return named && changed == 0
}

type outcomes []Outcome

func (all *outcomes) of(model solver.Model) *Outcome {
	at := slices.IndexFunc(*all, func(o Outcome) bool { return o.Model == model })
	if at < 0 {
		at = len(*all)
		*all = append(*all, Outcome{Model: model})
	}
	return &(*all)[at]
}

func (o *Outcome) addDeliveries(s *Supplier, c *triedCycle, only bool) {
	o.Change.Cost.Value += c.Delivery - s.Cycle.Delivery
	o.Change.Profit.Value -= c.Delivery - s.Cycle.Delivery
	o.After.Cost.Value += c.Delivery
	o.After.Profit.Value -= c.Delivery
	o.Deliveries = o.Deliveries || s.Cycle.Delivery+c.Delivery > 0
	o.UnderMinimum = o.UnderMinimum || c.terms.Lacks(c.Value) > 0
	if only {
		o.Cycle = c.Days
	}
}

func (o *Outcome) add(it *Item, t Trial, changed templates.Set, missed bool) {
	if t.Policy == nil {
		if o.Failed == 0 {
			o.Obstacle = t.Obstacle
		}
		o.Failed++
		return
	}
	o.Counted++
	if missed {
		o.Untouched++
	}
	if len(it.PriceBreaks) > 0 && changed.Has(templates.UnitCost) && !changed.Has(templates.PriceBreaks) {
		o.KeptBreaks++
	}
	after := o.moneyOf(t.Policy, t.Safety)
	if after.Profit.Set {
		o.Priced++
	}
	if after.Profit.Set && it.Best != nil && !it.Best.AnnualProfit.Set {
		o.Repriced++
	}
	o.After.add(after)
	if it.Best != nil {
		o.Change.add(after.less(o.moneyOf(it.Best, it.Result.SafetyStockCost)))
	}
}

func (o *Outcome) moneyOf(p *solver.Policy, safety float64) Money {
	m := Money{Cost: p.AnnualCost, Profit: p.AnnualProfit}
	m.Cost.Value += safety
	m.Profit.Value -= safety
	if o.Model != solver.General || o.single { // present values of profit and of cost do not add up
		m.PresentValue = p.PresentValue
	}
	return m
}

func (m *Money) add(other Money) {
	accumulate(&m.Cost, other.Cost)
	accumulate(&m.Profit, other.Profit)
	accumulate(&m.PresentValue, other.PresentValue)
}

// less returns the differences in the figures that both have.
func (m Money) less(other Money) Money {
	less := func(a, b solver.Optional) solver.Optional {
		return solver.Optional{Value: a.Value - b.Value, Set: a.Set && b.Set}
	}
	return Money{less(m.Cost, other.Cost), less(m.Profit, other.Profit), less(m.PresentValue, other.PresentValue)}
}
