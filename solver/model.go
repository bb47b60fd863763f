package solver

import (
	"fmt"
	"math"
	"slices"

	"lotwise/solver/internal/curve"
	"lotwise/solver/internal/search"
)

// Model says which objective an item is solved for.
type Model int

// The models. All but General are published ones.
const (
	General Model = iota
	StockPower
	TrendDiscount
	StockBackorder
	ExponentialBacklog
	InflationHorizon
)

var models = [...]definition{
	General:            generalModel,
	StockPower:         stockPowerModel,
	TrendDiscount:      trendDiscountModel,
	StockBackorder:     stockBackorderModel,
	ExponentialBacklog: exponentialBacklogModel,
	InflationHorizon:   inflationHorizonModel,
}

// Models returns every model, General first.
func Models() []Model {
	all := make([]Model, len(models))
	for i := range all {
		all[i] = Model(i)
	}
	return all
}

// String returns the model's name in a workbook.
func (m Model) String() string {
	if !m.known() {
		return fmt.Sprintf("Model(%d)", int(m))
	}
	return models[m].name
}

func (m Model) known() bool { return m >= 0 && int(m) < len(models) }

// Cases returns the names that Item.Case may hold. An unknown model has none.
func (m Model) Cases() []string {
	if !m.known() {
		return nil
	}
	return slices.Clone(models[m].cases)
}

// definition is what a model's file provides.
type definition struct {
	name  string
	cases []string

	// curve returns the stock curve, with only the effects that the model has.
	curve func(*Item) curve.Curve // of a published model
	// branches returns the cases of an item, or why the model cannot take it.
	branches func(*Item) ([]branch, Reason)
	// notes, if not nil, returns the model's own remarks on the chosen policy.
	notes func(*Item, *Policy) []Note
}

// branch is one case of one item.
type branch interface {
	// best returns the best policy within the case's own range.
	best() Policy
	// at returns the best policy of the case with the given order quantity,
	// whatever the order rules, and whether the case has one.
	at(quantity float64) (Policy, bool)
}

const (
	// The search covers cycles from shortestCycle to longestCycle years.
	shortestCycle = 1e-14
	longestCycle  = 50
	// With no order cost, a best cycle under vanishingCycle years tends to zero.
	vanishingCycle = 1e-7
	// The search ends before stock passes hugeStock, so that nothing overflows.
	hugeStock = 1e30
	// An order of hugeOrder is past what a spreadsheet can count.
	hugeOrder = 1e15
	// slack is the relative error within which a figure still meets a limit.
	slack = 1e-12
)

// searchEnd returns the longest time in stock that is searched.
func searchEnd(c *curve.Curve) float64 {
	end := min(longestCycle, c.End())
	if c.Level(0, end) <= hugeStock {
		return longestCycle
	}
	return min(end, c.Lasts(hugeStock))
}

// Timing says when a case pays the supplier, against the stock running out.
type Timing int

// The timings.
const (
	AnyTiming    Timing = iota
	PaidInStock         // the invoice falls due while stock is left
	PaidAfterOut        // the stock is gone before the invoice falls due
)

// within returns the times in stock up to hi that have this timing.
func (t Timing) within(due, hi float64) search.Range {
	lo := shortestCycle
	switch t {
	case PaidInStock:
		lo = max(lo, due)
	case PaidAfterOut:
		hi = min(hi, due)
	case AnyTiming:
	}
	return search.Range{Lo: lo, Hi: hi, Kink: due, First: min(1e-5, hi/4)}
}

// holds reports whether stock that lasts this long has the timing.
func (t Timing) holds(due, lasts float64) bool {
	return t == AnyTiming || math.Abs(lasts-due) <= 1e-9*due || (t == PaidInStock) == (lasts > due)
}

// verdict says whether a best time in stock is an optimum or only an end of
// the search.
func verdict(it *Item, c *curve.Curve, stocked, cycle float64) Reason {
	switch {
	case vanishes(it, cycle):
		return OrderVanishes
	case max(stocked/searchEnd(c), cycle/longestCycle) < 1-1e-9:
		return Solved
	}
	return whyEndless(it, c, stocked, cycle)
}

// vanishes reports whether a best cycle is as good as zero.
func vanishes(it *Item, cycle float64) bool {
	return it.OrderCost == 0 && cycle < vanishingCycle || cycle < 2*shortestCycle
}

// whyEndless says why ever longer cycles keep getting better.
func whyEndless(it *Item, c *curve.Curve, stocked, cycle float64) Reason {
	switch {
	case stocked < cycle/2 && (it.share() < 1 || it.BackorderDiscount || it.Model == StockBackorder):
		return LosingSalesPays
	case (c.Elasticity > 0 || c.Decay > it.SpoilageRate) && it.Price > it.UnitCost && it.Model != StockBackorder:
		return DisplayPays
	}
	return CycleTooLong
}
