package planning

import (
	"cmp"
	"context"
	"slices"

	"lotwise/report/internal/figure"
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

	Switched   int    // the items that come from another supplier
	SwitchedTo string // that of the first

	single bool // the totals are of one item

	Counted    int       // the items in the totals
	Untouched  int       // those of them that do not use the input
	KeptBreaks int       // those whose price breaks did not move with their Unit cost
	Failed     int       // the items with no policy
	Obstacle   *Obstacle // of the first of those
}

// Try solves the items of a what-if again, and calls tick for each. Their suppliers and
// those suppliers' cycles are chosen afresh, so all that depends on them counts in the totals.
func (p *Plan) Try(ctx context.Context, w WhatIf, tick func()) ([]Outcome, error) {
	var named []*Item
	for _, row := range w.Rows() {
		named = append(named, &p.Items[row])
		tick()
	}
	groups := p.around(named, func(s *Supplier) bool {
		terms := *s.SupplierInputs
		w.applyTerms(s, &terms)
		return s.Joint() || terms.Joint()
	})
	changed, refused := map[int]templates.Set{}, map[int]templates.Set{}
	after, err := p.again(ctx, groups, change{terms: w.applyTerms, item: func(it *Item, in *templates.Inputs) {
		changed[it.Index] = w.apply(it.Index, in)
		if bad := outOfRange(in, changed[it.Index]); bad != 0 && it.needsPolicy() {
			refused[it.Index], it.Failure = bad, &solver.Failure{Reason: solver.OutOfRange}
		}
	}})
	if err != nil {
		return nil, err
	}
	only := w.onlyStock(named)
	outcomes := outcomes{}
	for i := range after.Items {
		it := &after.Items[i]
		isOnly := only != nil && (it.base == only || slices.Contains(only.offers, it.base))
		if it.Choice.Instead != nil || it.Idle() && it.base.Idle() && !isOnly {
			continue
		}
		o := outcomes.of(it.base.Model)
		if isOnly {
			o.Policy, o.single = it.Best, len(after.Items) == max(len(it.offers), 1)
		}
		if it.Best == nil || it.base.Failed() && !o.single { // totals compare like with like, but one item may be given the policy that it lacks
			o.fail(it, refused[it.Index])
		} else {
			o.add(it, changed[it.Index], w.misses(it.base, changed[it.Index]))
		}
	}
	for _, s := range after.Suppliers {
		if s.Cycle.Days+s.base.Cycle.Days > 0 {
			outcomes.of(s.base.accounts()).addDeliveries(s, len(after.Suppliers) == 1)
		}
	}
	slices.SortFunc(outcomes, func(a, b Outcome) int { return int(a.Model - b.Model) })
	return outcomes, nil
}

// onlyStock returns the item that the what-if is about, if there is just one, from whichever supplier.
func (w WhatIf) onlyStock(named []*Item) *Item {
	if len(named) == 0 || slices.ContainsFunc(w, func(e Edit) bool { return e.Column.OfSupplier() }) ||
		slices.ContainsFunc(named[1:], func(it *Item) bool { return !slices.Contains(named[0].offers, it) }) {
		return nil
	}
	return named[0]
}

// applyTerms edits a supplier's terms with the edits that name any of its items.
func (w WhatIf) applyTerms(s *Supplier, terms *templates.SupplierInputs) {
	for _, e := range w {
		names := func(it *Item) bool {
			_, found := slices.BinarySearch(e.Rows, it.Index)
			return found
		}
		switch {
		case !e.Column.OfSupplier() || !slices.ContainsFunc(s.Items, names):
		case e.Terms != nil:
			terms.Take(e.Terms, e.Column)
		default:
			terms.SetNumber(e.Column, min(max(figure.Round(terms.Number(e.Column)*e.Factor), 0), e.Column.Spec().Range.Max))
		}
	}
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

func (o *Outcome) addDeliveries(s *Supplier, only bool) {
	o.Change.pay(s.Cycle.Delivery - s.base.Cycle.Delivery)
	o.After.pay(s.Cycle.Delivery)
	o.Deliveries = o.Deliveries || s.Cycle.Delivery+s.base.Cycle.Delivery > 0
	o.UnderMinimum = o.UnderMinimum || s.Cycle.Days > 0 && s.Lacks(s.Cycle.Value) > 0
	if only {
		o.Cycle = s.Cycle.Days
	}
}

func (o *Outcome) fail(it *Item, outOfRange templates.Set) {
	o.Failed++
	switch {
	case o.Failed > 1:
	case outOfRange != 0:
		o.Obstacle = &Obstacle{OutOfRange: outOfRange}
	case it.base.needsPolicy() && (it.base.Best != nil || o.single):
		o.Obstacle = &Obstacle{Failure: it.Failure, Inputs: it.Inputs}
	default:
		o.Obstacle = &Obstacle{}
	}
}

func (o *Outcome) add(it *Item, changed templates.Set, missed bool) {
	o.Counted++
	if missed {
		o.Untouched++
	}
	if len(it.PriceBreaks) > 0 && changed.Has(templates.UnitCost) && !changed.Has(templates.PriceBreaks) {
		o.KeptBreaks++
	}
	was := cmp.Or(it.base.Choice.Instead, it.base)
	if was != it.base {
		o.Switched, o.SwitchedTo = o.Switched+1, cmp.Or(o.SwitchedTo, it.Supplier)
	}
	after := o.moneyOf(it)
	if after.Profit.Set {
		o.Priced++
	}
	if after.Profit.Set && was.Best != nil && !was.Best.AnnualProfit.Set {
		o.Repriced++
	}
	o.After.add(after, 1)
	if was.Best != nil {
		o.Change.add(after.less(o.moneyOf(was)), 1)
	} else if was.Idle() {
		o.Change.add(after, 1)
	}
}

func (o *Outcome) moneyOf(it *Item) Money {
	m := it.steady().Money
	if o.Model != solver.General || o.single { // present values of profit and of cost do not add up
		m.PresentValue = it.Best.PresentValue
	}
	return m
}

// less returns the differences in the figures that both have.
func (m Money) less(other Money) Money {
	less := func(a, b solver.Optional) solver.Optional {
		return solver.Optional{Value: a.Value - b.Value, Set: a.Set && b.Set}
	}
	return Money{less(m.Cost, other.Cost), less(m.Profit, other.Profit), less(m.PresentValue, other.PresentValue)}
}
