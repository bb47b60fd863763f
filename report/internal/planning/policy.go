package planning

import (
	"context"
	"errors"
	"math"

	"lotwise/report/internal/parallel"
	"lotwise/solver"
	"lotwise/templates"
)

// Policy is what solving an entry gave. A broken entry has neither a best
// policy nor a failure.
type Policy struct {
	Result  solver.Result
	Best    *solver.Policy
	Failure *solver.Failure
}

// Idle reports whether there is no policy because there is no demand, which is no error.
func (p *Policy) Idle() bool { return p.Failure != nil && p.Failure.Reason == solver.NoDemand }

// Failed reports whether the item has an error.
func (p *Policy) Failed() bool { return p.Best == nil && !p.Idle() }

// ReorderPoint drops the rounding error that is left where the terms cancel.
func (p *Policy) ReorderPoint() float64 {
	if math.Abs(p.Result.ReorderPoint) < 1e-11*p.Best.Quantity {
		return 0
	}
	return p.Result.ReorderPoint
}

func solvePolicies(ctx context.Context, items []Item, tick func()) error {
	return parallel.ForEach(ctx, len(items), func(i int) {
		if !items[i].Broken {
			items[i].Policy = solve(items[i].Inputs)
		}
		tick()
	})
}

func solve(in *templates.Inputs) Policy {
	if !templates.OnHand.Accepts(in.OnHand.Value) || !templates.OnOrder.Accepts(in.OnOrder) {
		return Policy{Failure: &solver.Failure{Reason: solver.OutOfRange}}
	}
	result, err := solver.Solve(in.Item)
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
