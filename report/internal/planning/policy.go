package planning

import (
	"context"
	"errors"

	"lotwise/report/internal/history"
	"lotwise/report/internal/parallel"
	"lotwise/solver"
	"lotwise/templates"
)

// Policy is what solving an entry gave. A broken entry has neither a best
// policy nor a failure.
type Policy struct {
	Result   solver.Result
	Best     *solver.Policy
	Failure  *solver.Failure
	Stopped  bool // it is discontinued, or past its End date
	OffCycle bool // its limits allow no multiple of its supplier's cycle
}

// Idle reports whether there is no policy because none is needed, which is no error.
func (it *Item) Idle() bool {
	return it.Stopped || it.Choice.Instead != nil || it.Failure != nil && it.Failure.Reason == solver.NoDemand
}

// Failed reports whether the item has an error.
func (it *Item) Failed() bool { return it.Best == nil && !it.Idle() }

// settleDemands works out each item's demand, and which need no policy or can have none.
func (p *Plan) settleDemands(ctx context.Context) error {
	if err := parallel.ForEach(ctx, len(p.Items), func(i int) { p.Items[i].readPast(&p.Period) }); err != nil {
		return err
	}
	var pasts []*history.Past
	for i := range p.Items {
		if past := p.Items[i].Past; past != nil {
			pasts = append(pasts, past)
		}
	}
	shared := history.Share(pasts)
	return parallel.ForEach(ctx, len(p.Items), func(i int) {
		it := &p.Items[i]
		it.settleDemand(&p.Period, shared)
		switch {
		case it.Broken:
		case !it.stockInRange():
			it.Failure = &solver.Failure{Reason: solver.OutOfRange}
		case it.Discontinued || !it.EndDate.IsZero() && p.Period.dayOf(it.EndDate) < 0:
			it.Stopped = true
		}
	})
}

// needsPolicy reports whether the item is one for the solver.
func (it *Item) needsPolicy() bool {
	return !it.Broken && !it.Stopped && it.Choice.Instead == nil && (it.Failure == nil || it.Failure.Reason != solver.OutOfRange)
}

func (p *Plan) solvePolicies(ctx context.Context, tick func()) error {
	return parallel.ForEach(ctx, len(p.Items), func(i int) {
		defer tick()
		it := &p.Items[i]
		if !it.needsPolicy() {
			return
		}
		it.Policy = solve(it.ForSolver())
		if it.SharedCycle() > 0 && it.Failure != nil && it.Failure.Reason == solver.LimitsConflict {
			it.Policy = solve(onTerms(it.Item, &it.From.Terms, 0))
			it.OffCycle = true
		}
		if it.Basis == History && !it.TypedLevel && it.Demand < 1 && it.Failure != nil && it.Failure.Reason == solver.CycleTooLong {
			it.Demand, it.Months = 0, nil // a forecast that has all but faded is no fault of the planner's
			it.Policy = solve(it.ForSolver())
		}
		it.dropIdlePack()
		it.settleCover(&p.Period)
		if it.Idle() && it.OnHand.Set && (it.Free() < 0 || it.Safety() > 0) {
			it.checkOrderRules()
		}
	})
}

// stockInRange checks what the solver does not, for a caller that is no reader.
func (it *Item) stockInRange() bool {
	ok := templates.OnHand.Accepts(it.OnHand.Value) && templates.OnOrder.Accepts(it.OnOrder) && templates.OnOrder.Accepts(it.Reserved)
	for _, o := range it.OpenOrders {
		ok = ok && templates.OnOrder.Accepts(o.Quantity) && templates.OnOrder.Accepts(o.Amount)
	}
	for _, l := range it.Lots {
		ok = ok && l.Share >= 0 && l.Share <= 1
	}
	for _, units := range it.Months {
		ok = ok && templates.Demand.Accepts(units)
	}
	if it.Discontinued || !it.EndDate.IsZero() { // it may never reach the solver
		idle := it.Item
		ok = ok && templates.Demand.Accepts(idle.Demand)
		idle.Demand = 0 // so that the solver only checks it
		_, err := solver.Best(idle)
		ok = ok && failureOf(err).Reason != solver.OutOfRange
	}
	return ok
}

// checkOrderRules fails an item with no demand that must be ordered all the same,
// if no order is allowed. The solver stops short of the rules for such an item.
func (it *Item) checkOrderRules() {
	ordered := solver.Item{Demand: 1, OrderCost: 1, HoldingCost: 1, MinimumOrder: it.MinimumOrder, MaximumOrder: it.MaximumOrder, PackSize: it.PackSize}
	_, err := solver.Best(ordered)
	if err != nil && it.Model == solver.General && failureOf(err).Reason == solver.LimitsConflict {
		it.Failure = failureOf(err)
	}
}

func solve(item solver.Item) Policy {
	result, err := solver.Solve(item)
	if err != nil {
		return Policy{Failure: failureOf(err)}
	}
	return Policy{Result: result, Best: result.Best()}
}

// failureOf returns the failure that every error of the solver is.
func failureOf(err error) *solver.Failure {
	failure, _ := errors.AsType[*solver.Failure](err)
	return failure
}
