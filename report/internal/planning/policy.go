package planning

import (
	"context"
	"errors"

	"lotwise/report/internal/history"
	"lotwise/report/internal/parallel"
	"lotwise/solver"
	"lotwise/solver/buying"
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
func (p *Plan) settleDemands(ctx context.Context, catalogue []Entry) error {
	err := parallel.ForEach(ctx, len(p.Items), func(i int) {
		p.Items[i].Entry, p.Items[i].Index = catalogue[i], i
		p.Items[i].readPast(&p.Period)
	})
	if err != nil {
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
		it.asked = it.Inputs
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
		if tick != nil {
			defer tick()
		}
		it := &p.Items[i]
		if !it.needsPolicy() {
			return
		}
		solve := solveWhole
		if p.brief {
			solve = solveBriefly
		}
		it.Policy = solveOn(solve, &it.Item, &it.From.Terms, it.SharedCycle())
		// Under a high charge on stock it may be cheaper to lose every sale, which is no plan.
		for it.Best == nil && it.StockCharge > 0 {
			it.Inputs = new(*it.Inputs) // the caller's stay as they are
			it.StockCharge = easedCharge(it.StockCharge)
			it.Policy = solveOn(solve, &it.Item, &it.From.Terms, it.cycleWith(it.From.Cycle.Days))
		}
		if it.Basis == History && !it.TypedLevel && it.Demand < 1 && it.Failure != nil && it.Failure.Reason == solver.CycleTooLong {
			it.Demand, it.Months = 0, nil // a forecast that has all but faded is no fault of the planner's
			it.Policy = solve(it.ForSolver())
		}
		if p.brief {
			return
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

func easedCharge(charge float64) float64 {
	const trifle = 1e-4
	if charge < 2*trifle {
		return 0
	}
	return charge / 2
}

// solveOn solves an item at a multiple of a supplier's cycle, if that is above 0 and its limits allow one.
func solveOn(solve func(solver.Item) Policy, item *solver.Item, terms *buying.Terms, cycleDays float64) Policy {
	policy := solve(onTerms(*item, terms, cycleDays))
	if cycleDays > 0 && policy.Failure != nil && policy.Failure.Reason == solver.LimitsConflict {
		policy = solve(onTerms(*item, terms, 0))
		policy.OffCycle = true
	}
	return policy
}

// solveBriefly gives only the best policy and its safety stock.
func solveBriefly(item solver.Item) Policy {
	best, err := solver.Best(item)
	if err != nil {
		return Policy{Failure: failureOf(err)}
	}
	return Policy{Best: &best, Result: solver.Result{SafetyStock: item.ReserveAt(1).Stock, SafetyStockCost: item.SafetyCost(&best)}}
}

func solveWhole(item solver.Item) Policy {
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
