package planning

import (
	"cmp"
	"context"
	"math"
	"slices"
	"time"

	"lotwise/report/internal/parallel"
	"lotwise/solver"
	"lotwise/templates"
)

// The results that one plan's item is compared with another's by.
const (
	Quantity = iota
	CycleDays
	ReorderPoint
	PayAfterDays
	AnnualCost
	AnnualProfit
	PresentValue
	figureCount
)

// Figures are an item's results, by the constants above.
type Figures [figureCount]solver.Optional

// Figures returns the item's results, which are blank if it has no policy.
func (it *Item) Figures() Figures {
	p := it.Best
	if p == nil {
		return Figures{}
	}
	return Figures{
		Quantity:     solver.Some(p.Quantity),
		CycleDays:    solver.Some(p.Cycle * solver.DaysPerYear),
		ReorderPoint: solver.Some(it.Cover.ReorderPoint),
		PayAfterDays: solver.Some(p.PayAfterDays),
		AnnualCost:   p.AnnualCost,
		AnnualProfit: p.AnnualProfit,
		PresentValue: p.PresentValue,
	}
}

// State is an item as one plan had it.
type State struct {
	*templates.Inputs
	Failed  bool
	Figures Figures

	// These are nil where the plan kept no record of them.
	Terms  SupplierTerms
	Months *ByMonth // the demand of January to December; all 0 if it is even
	Course Course
}

// SupplierTerms are a supplier's terms as they would be typed, in the order of their columns.
type SupplierTerms []string

// State returns the item as its plan has it.
func (it *Item) State(period *Period) State {
	s := State{Inputs: it.Inputs, Failed: it.Failed(), Figures: it.Figures(), Terms: it.From.shown, Months: &ByMonth{}}
	for i, units := range it.Months[:min(len(it.Months), Months)] {
		s.Months[(int(period.Start.Month())-1+i)%12] = units
	}
	if it.Schedule != nil {
		s.Course = it.Schedule.Course
	}
	return s
}

// Earlier is a plan to compare with. Its items are unpacked one at a time, so
// that a long one takes no room.
type Earlier interface {
	Start() time.Time
	Len() int
	Key(i int) Key
	State(i int) State
}

// Compared is the inputs that count as a change. The stock is not among them,
// as it moves every month for every item.
var Compared = templates.ItemColumns() &^ templates.SetOf(
	templates.Item, templates.Description, templates.SuppliersCode, templates.Detail, templates.Terms,
	templates.OnHand, templates.OnOrder, templates.Reserved, templates.DueDate, templates.ExpiryDate)

// Change is an item that differs between two plans.
type Change struct {
	Before, After *State // Before is nil for a new item, and After for a dropped one
	Moved         templates.Set
	MovedTerms    []int // places in SupplierTerms
	MovedMonths   []time.Month
	SharesCycle   bool // so that its supplier's other items can move it
	IsChanged     bool // or else it is listed only for its surprise
	Outturn
}

// Comparison is how a plan stands to an earlier one.
type Comparison struct {
	Changes  []Change  // the dearest surprises first, then the new and changed items, then the dropped ones
	Outturns []Outturn // of each item
	Verdict
}

// Compare matches items by key, and those with one key by their order.
func (p *Plan) Compare(ctx context.Context, earlier Earlier) (Comparison, error) {
	partners, dropped := p.match(earlier)
	all := Comparison{Outturns: make([]Outturn, len(p.Items))}
	found := make([]*Change, len(p.Items))
	err := parallel.ForEach(ctx, len(p.Items), func(i int) {
		it := &p.Items[i]
		now := it.State(&p.Period)
		if partners[i] < 0 {
			found[i] = &Change{After: new(now)}
			return
		}
		was := earlier.State(partners[i])
		c := it.changeFrom(&was, &now)
		if it.Choice.Instead == nil {
			c.Outturn = it.outturnOf(&was, earlier.Start(), &p.Period)
		}
		if all.Outturns[i] = c.Outturn; c.IsChanged || c.Surprise > 0 {
			c.Before, c.After = new(was), new(now)
			found[i] = new(c)
		}
	})
	for i, c := range found {
		all.add(&all.Outturns[i], p.Items[i].UnitCost)
		if c != nil {
			all.Changes = append(all.Changes, *c)
		}
	}
	slices.SortStableFunc(all.Changes, func(a, b Change) int {
		return cmp.Or(cmp.Compare(b.Surprise*b.After.UnitCost, a.Surprise*a.After.UnitCost), cmp.Compare(b.Surprise, a.Surprise))
	})
	for _, i := range dropped {
		all.Changes = append(all.Changes, Change{Before: new(earlier.State(i))})
	}
	return all, err
}

// drift is the share by which a forecast may move without being a change.
const drift = 0.1

func (it *Item) changeFrom(was, now *State) Change {
	c := Change{Moved: movedInputs(was.Inputs, now.Inputs), MovedTerms: movedTerms(was.Terms, now.Terms), SharesCycle: it.From.Cycle.Days > 0}
	expected := was.Figures
	switch drifts := near(now.Demand, was.Demand, drift) && !it.TypedLevel; {
	case drifts && it.Basis == History:
		c.Moved, expected = c.Moved&^templates.SetOf(templates.Demand), now.Figures
	case drifts && it.Basis == OwnForecast:
		c.Moved, expected = c.Moved&^templates.SetOf(templates.Demand), now.Figures
		c.MovedMonths = movedMonths(was.Months, now.Months, drift)
	case it.Basis == History: // its months and its safety stock move with every sale
		expected = now.Figures
	default:
		c.MovedMonths = movedMonths(was.Months, now.Months, 1e-5)
	}
	if len(it.Months) > 0 { // its reorder point follows the season every month
		expected[ReorderPoint] = now.Figures[ReorderPoint]
	}
	c.IsChanged = c.Moved != 0 || c.MovedTerms != nil || c.MovedMonths != nil || was.Failed != now.Failed || !sameFigures(expected, now.Figures)
	return c
}

// match returns each item's place in the earlier plan, or -1, and the places left over.
func (p *Plan) match(earlier Earlier) (partners, dropped []int) {
	waiting := make(map[Key][]int, earlier.Len())
	for i := range earlier.Len() {
		waiting[earlier.Key(i)] = append(waiting[earlier.Key(i)], i)
	}
	partners = make([]int, len(p.Items))
	for i := range p.Items {
		key := p.Items[i].Key()
		partners[i] = -1
		if queue := waiting[key]; len(queue) > 0 {
			partners[i] = queue[0]
			waiting[key] = queue[1:]
		}
	}
	for _, left := range waiting {
		dropped = append(dropped, left...)
	}
	slices.Sort(dropped)
	return partners, dropped
}

func sameFigures(a, b Figures) bool {
	return slices.EqualFunc(a[:], b[:], func(x, y solver.Optional) bool {
		return x.Set == y.Set && near(x.Value, y.Value, 1e-6)
	})
}

func near(a, b, relative float64) bool { return math.Abs(a-b) <= relative*math.Abs(b) }

func movedTerms(before, after SupplierTerms) (moved []int) {
	for i := range min(len(before), len(after)) {
		if before[i] != after[i] {
			moved = append(moved, i)
		}
	}
	return moved
}

func movedMonths(before, after *ByMonth, relative float64) (moved []time.Month) {
	for month := 0; before != nil && month < Months; month++ {
		if !near(before[month], after[month], relative) {
			moved = append(moved, time.Month(month+1))
		}
	}
	return moved
}

func movedInputs(a, b *templates.Inputs) (moved templates.Set) {
	for c := range ((a.Filled | b.Filled | templates.SetOf(templates.Supplier, templates.Model)) & Compared).Columns() {
		if !sameInput(c, a, b) {
			moved |= templates.SetOf(c)
		}
	}
	return moved
}

func sameInput(c templates.Column, a, b *templates.Inputs) bool {
	switch c {
	case templates.Supplier:
		return templates.SupplierKey(a.Supplier) == templates.SupplierKey(b.Supplier)
	case templates.Model:
		return a.Model == b.Model
	case templates.Case:
		return a.Case == b.Case
	case templates.EndDate:
		return a.EndDate.Format(time.DateOnly) == b.EndDate.Format(time.DateOnly)
	case templates.PriceBreaks:
		return slices.Equal(a.PriceBreaks, b.PriceBreaks)
	}
	if a.Word(c) != b.Word(c) || !c.Numeric() {
		return a.Word(c) == b.Word(c)
	}
	return a.Filled.Has(c) == b.Filled.Has(c) && near(a.Number(c), b.Number(c), 1e-9)
}
