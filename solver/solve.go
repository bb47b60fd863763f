package solver

import (
	"math"
	"slices"
)

// Solve returns the best policy of an item and of each of its cases. The error
// is always a *Failure. The same item always gives the same result.
func Solve(it Item) (Result, error) {
	r, branches, reason := solveCases(&it)
	if reason == LimitsConflict {
		return Result{}, &Failure{reason, conflict(&it)}
	}
	if reason != Solved {
		return Result{}, &Failure{Reason: reason}
	}
	best := r.Best()
	r.Notes = notes(&it, best)
	if it.Model == General {
		r.Binding = binding(&it, &r)
	} else {
		r.compareWithGeneral(it)
	}
	reserve := it.ReserveAt(1)
	r.SafetyStock = reserve.Stock
	r.SafetyStockCost = r.SafetyStock * (it.carrying(best) + it.spoiling(best))
	r.ReorderPoint = reorderPoint(&it, best) + reserve.Stock + reserve.Lump
	r.wholeOrder(&it, branches)
	if it.CurrentQuantity > 0 {
		r.measureSaving(&it, branches)
	}
	if !finite(r.ReorderPoint + r.SafetyStockCost + r.AnnualSaving.Value) {
		return Result{}, &Failure{Reason: Overflow}
	}
	return r, nil
}

// Best returns only the policy that Solve would advise, with less work.
func Best(it Item) (Policy, error) {
	r, _, reason := solveCases(&it)
	if reason == LimitsConflict {
		return Policy{}, &Failure{reason, conflict(&it)}
	}
	if reason != Solved {
		return Policy{}, &Failure{Reason: reason}
	}
	return *r.Best(), nil
}

// Profile returns, for each of Result.Cases, the objective at each of the given
// order quantities, whatever the order rules. It is blank outside the case.
func Profile(it Item, quantities []float64) [][]Optional {
	policies := PoliciesAt(it, quantities)
	profile := make([][]Optional, len(policies))
	for i := range policies {
		profile[i] = make([]Optional, len(quantities))
		for j, p := range policies[i] {
			if p.Reason == Solved {
				profile[i][j] = Some(p.Objective())
			}
		}
	}
	return profile
}

// PoliciesAt is Profile with whole policies. Outside its case, a policy's Reason is EmptyCase.
func PoliciesAt(it Item, quantities []float64) [][]Policy {
	branches, _ := branchesOf(&it)
	policies := make([][]Policy, len(branches))
	for i, b := range branches {
		policies[i] = make([]Policy, len(quantities))
		for j, q := range quantities {
			p, ok := b.at(q)
			if !ok || q < 0 || !finite(p.Objective()+p.Quantity) {
				p = Policy{Reason: EmptyCase}
			}
			policies[i][j] = p
		}
	}
	return policies
}

func branchesOf(it *Item) ([]branch, Reason) {
	switch {
	case !it.inRange():
		return nil, OutOfRange
	case it.Case != "" && !slices.Contains(models[it.Model].cases, it.Case):
		return nil, UnknownCase
	case it.Demand == 0:
		return nil, NoDemand
	case it.BestService && !it.SafetyStock.Set && it.shortageCost() == 0:
		return nil, NeedsShortageCost
	}
	return models[it.Model].branches(it)
}

func solveCases(it *Item) (Result, []branch, Reason) {
	branches, reason := branchesOf(it)
	if reason != Solved {
		return Result{}, nil, reason
	}
	r := Result{Cases: make([]Policy, len(branches)), Chosen: -1}
	reason = EmptyCase
	for i, b := range branches {
		p := &r.Cases[i]
		*p = b.best()
		if p.Reason == Solved && !p.finite() {
			p.Reason = Overflow
		}
		switch {
		case !it.mayChoose(p) || p.Reason == EmptyCase:
		case p.Reason == LimitsConflict || !finite(p.Loss()):
			reason = p.Reason
		case r.Chosen < 0 || p.ChargedLoss() < r.Best().ChargedLoss():
			r.Chosen = i
		}
	}
	if r.Chosen >= 0 {
		reason = r.Best().Reason
	}
	return r, branches, reason
}

// mayChoose reports whether the policy's case may win.
func (it *Item) mayChoose(p *Policy) bool {
	return p.Case == it.Case || it.Case == "" && p.Case != tabulated
}

func (p *Policy) finite() bool {
	return p.Quantity > 0 && p.Quantity < hugeOrder && p.Cycle > 0 &&
		finite(p.Quantity+p.Cycle+p.AverageStock+p.Costs.Total()+p.Objective()+p.PresentValue.Value)
}

func notes(it *Item, best *Policy) []Note {
	var list []Note
	if own := models[it.Model].notes; own != nil {
		list = own(it, best)
	}
	if best.Cycle > longestCycle && best.Orders == 0 {
		list = append(list, Note{SlowMover, best.Cycle})
	} else if best.Cycle > 2*(1+slack) {
		list = append(list, Note{LongCycle, best.Cycle})
	}
	if spoiled := it.SpoilageRate * best.AverageStock * best.Cycle / best.Quantity; spoiled > 0.25 && it.Model == General {
		list = append(list, Note{MuchSpoils, spoiled})
	}
	if deviation, cut := it.yearlyDeviation(); cut && it.calculatesSafety() && it.LargestSale == 0 {
		list = append(list, Note{DeviationCut, deviation})
	}
	if best.AnnualProfit.Value < 0 {
		list = append(list, Note{NegativeProfit, best.AnnualProfit.Value})
	}
	if best.CashDiscount > 0 && it.DiscountRate() > 0 && it.InterestCharged == 0 && it.earned() == 0 {
		list = append(list, Note{DiscountUnopposed, it.DiscountRate()})
	}
	return list
}

// compareWithGeneral solves a published model's item as a general one.
func (r *Result) compareWithGeneral(it Item) {
	it.Model, it.Case = General, ""
	if it.ReferenceStock == 0 {
		it.ReferenceStock = 1 // keeps the published model's α
	}
	general, _, reason := solveCases(&it)
	if reason != Solved {
		return
	}
	r.General = general.Best()
	if math.Abs(r.General.Quantity/r.Best().Quantity-1) > 0.05 {
		r.Notes = append(r.Notes, Note{GeneralDiffers, r.General.Quantity})
	}
}

// carrying returns the yearly cost of one unit that never leaves the shelf.
func (it *Item) carrying(p *Policy) float64 {
	paid := p.UnitPrice * (1 - p.CashDiscount)
	cost := it.holding(paid) + it.InterestCharged*paid
	if it.Model == General {
		cost -= it.Inflation * paid
	}
	return cost
}

// spoiling returns the yearly cost of replacing what spoils of such a unit.
func (it *Item) spoiling(p *Policy) float64 {
	switch it.Model {
	case General, ExponentialBacklog:
		return it.SpoilageRate * (p.UnitPrice*(1-p.CashDiscount) + it.SpoilageCost)
	case TrendDiscount:
		return it.SpoilageRate * p.UnitPrice * (1 - p.CashDiscount)
	}
	return 0
}
