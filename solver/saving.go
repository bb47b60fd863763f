package solver

import "math"

// wholeOrder gives the result the order that a plan really places: whole packs, or
// else whole units. A published model keeps its paper's quantity.
func (r *Result) wholeOrder(it *Item, branches []branch) {
	best := r.Best()
	r.Order = best.Quantity
	if it.Model != General {
		return
	}
	stock := NewStock(*it, best)
	if it.shares() { // its orders vary around its quantity
		r.Order, _ = stock.Whole(best.Quantity-stock.quantity.size/2, stock.Low())
		return
	}
	r.Order, _ = stock.Whole(best.Quantity, stock.Low())
	const felt = 0.005 // a share of the order; less changes no advice, and costs next to nothing
	if change := math.Abs(r.Order/best.Quantity - 1); change > felt || change > slack && it.CurrentQuantity > 0 {
		r.bought = r.policyAt(branches, it.mayChoose, func(b branch) (Policy, bool) { return b.(*general).costAt(r.Order, false) })
	}
}

// policyAt returns the best of some cases at one quantity, or nil.
func (r *Result) policyAt(branches []branch, allowed func(*Policy) bool, cost func(branch) (Policy, bool)) (best *Policy) {
	for i, b := range branches {
		if !allowed(&r.Cases[i]) {
			continue
		}
		p, ok := cost(b)
		if ok && p.finite() && (best == nil || p.ChargedLoss() < best.ChargedLoss()) {
			best = &p
		}
	}
	return best
}

// Placed returns the policy of the order that is really placed.
func (r *Result) Placed() *Policy {
	if r == nil || r.bought == nil {
		return r.Best()
	}
	return r.bought
}

// measureSaving compares the order that is placed with the best way to go on
// ordering the current quantity.
func (r *Result) measureSaving(it *Item, branches []branch) {
	sameAccounts := func(p *Policy) bool { return (it.Case == tabulated) == (p.Case == tabulated) }
	current := r.policyAt(branches, sameAccounts, func(b branch) (Policy, bool) { return b.at(it.CurrentQuantity) })
	if current == nil {
		r.Notes = append(r.Notes, Note{Kind: CurrentNotComparable})
		return
	}
	lasts := current.Stocked + r.SafetyStock/it.Demand
	if it.Model == General && it.ShelfLifeDays > 0 && lasts > it.ShelfLifeDays/DaysPerYear*(1+1e-6) {
		r.Notes = append(r.Notes, Note{CurrentExpires, lasts})
		return
	}
	saving := current.Loss() - r.Placed().Loss()
	if math.Abs(saving) <= slack*math.Abs(current.Loss()) {
		saving = 0
	}
	if it.Model == InflationHorizon {
		saving /= it.annuity(it.HorizonYears)
	}
	// A shared cycle gains on the deliveries, which are no one item's, and rounding up may cost a trifle.
	if current.ChargedLoss() < r.Best().ChargedLoss() && saving < 0 && !it.shares() {
		r.Notes = append(r.Notes, Note{Kind: CurrentNotAllowed})
	}
	r.Current = current
	r.AnnualSaving = Some(saving)
}
