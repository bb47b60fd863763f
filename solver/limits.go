package solver

import (
	"math"
	"math/bits"
)

// Limit is a set of the limits on a policy.
type Limit uint

// The limits.
const (
	MinimumOrder Limit = 1 << iota
	MaximumOrder
	PackSize
	MaximumStock
	ShelfLife
	SafetyStock
	FallingDemand
	Horizon
	Orders
	endOfLimits
)

// limits returns the limits that an item has.
func (it *Item) limits() Limit {
	var set Limit
	for i, has := range [...]bool{
		it.MinimumOrder > 0, it.MaximumOrder > 0, it.PackSize > 0, it.MaximumStock > 0, it.ShelfLifeDays > 0,
		it.safetyStock() > 0, it.DemandTrend < 0 || it.DemandGrowth < 0,
		it.HorizonYears > 0, it.HorizonYears > 0 && it.Orders > 0,
	} {
		if has {
			set |= 1 << i
		}
	}
	return set
}

// without returns a copy of the item that is free of some limits.
func (it *Item) without(set Limit) Item {
	free := *it
	for i, field := range [...]*float64{
		&free.MinimumOrder, &free.MaximumOrder, &free.PackSize, &free.MaximumStock, &free.ShelfLifeDays,
	} {
		if set&(1<<i) != 0 {
			*field = 0
		}
	}
	if set&SafetyStock != 0 {
		free.SafetyStock = Some(0)
	}
	if set&FallingDemand != 0 {
		free.DemandTrend, free.DemandGrowth = max(free.DemandTrend, 0), max(free.DemandGrowth, 0)
	}
	if set&Horizon != 0 {
		free.HorizonYears = 0
	}
	if set&Orders != 0 {
		free.Orders = 0
	}
	return free
}

// conflict returns limits that cannot all hold, none of which is to spare.
func conflict(it *Item) Limit {
	all, spare := it.limits(), Limit(0)
	for l := endOfLimits >> 1; l > 0; l >>= 1 {
		if all&l == 0 {
			continue
		}
		_, _, reason := solveCases(new(it.without(spare | l)))
		if reason == LimitsConflict {
			spare |= l
		}
	}
	return all &^ spare
}

// closeTo returns the bounds that a policy would break if its order were a step
// smaller or larger.
func (it *Item) closeTo(p *Policy, step float64) (set Limit) {
	step += 1e-9 * p.Quantity
	longer := p.Stocked + p.Cycle*step/p.Quantity*(2+step/p.Quantity)
	if it.DemandTrend < 0 || it.DemandGrowth < 0 {
		longer += step / (1e-3 * it.Demand) // the last units may sell very slowly
	}
	for limit, close := range [...]bool{
		p.Quantity-step < it.MinimumOrder, p.Quantity+step > it.MaximumOrder, false,
		p.PeakStock+step+it.safetyStock() > it.MaximumStock, longer+it.safetyStock()/it.Demand > it.ShelfLifeDays/DaysPerYear,
	} {
		if close {
			set |= 1 << limit
		}
	}
	return set & it.limits()
}

// step returns how far apart the item's orders can be, around one of its policies.
func (it *Item) step(p *Policy) float64 {
	if it.shares() {
		return it.PackSize + p.Quantity*it.BaseCycleDays/DaysPerYear/p.Cycle
	}
	return it.PackSize
}

// binding returns the limits that cost something. Where a case stops near a
// limit it solves again without it, because a limit can bind from afar: by
// ruling out the next pack, or putting a price break out of reach.
func binding(it *Item, r *Result) Limit {
	all, best := it.limits(), r.Best()
	set := all & (Horizon | Orders)
	if it.HorizonYears == 0 && !it.shares() {
		set |= all & PackSize
	}
	c := it.curve()
	if best.Cycle >= c.End()*(1-1e-9) {
		set |= FallingDemand
	}
	matters := func(l Limit) bool {
		r, _, reason := solveCases(new(it.without(l)))
		return reason != Solved ||
			math.Abs(r.Best().Quantity/best.Quantity-1) > 1e-9 || math.Abs(r.Best().Stocked-best.Stocked) > 1e-9*best.Cycle
	}
	bounds := all & (MinimumOrder | MaximumOrder | MaximumStock | ShelfLife)
	var suspects Limit
	for i := range r.Cases {
		p := &r.Cases[i]
		if p.Reason != Solved || it.HorizonYears > 0 {
			suspects = bounds
		} else if bounds != 0 {
			suspects |= it.closeTo(p, it.step(p))
		}
	}
	bounds = suspects
	if bounds == 0 {
		return set
	}
	freeToMove := it.PackSize == 0 && best.BreakQuantity < best.Quantity
	if freeToMove && it.closeTo(best, 0) == bounds {
		return set | bounds
	}
	if !matters(bounds) {
		return set
	}
	if bits.OnesCount(uint(bounds)) == 1 {
		return set | bounds
	}
	var alone Limit
	for l := MinimumOrder; l <= ShelfLife; l <<= 1 {
		if bounds&l != 0 && matters(l) {
			alone |= l
		}
	}
	if alone != 0 {
		return set | alone
	}
	// Two upper limits stop at the same order: each binds once the others are gone.
	for l := MaximumOrder; l <= ShelfLife; l <<= 1 {
		if bounds&l != 0 && !matters(bounds&^l) {
			set |= l
		}
	}
	return set
}

// longestStocked returns how long stock may last under Maximum stock and
// Shelf life. It is negative if the safety stock alone breaks one of them.
func (it *Item) longestStocked() float64 {
	longest, safety := math.Inf(1), it.safetyStock()
	if it.ShelfLifeDays > 0 {
		longest = it.ShelfLifeDays/DaysPerYear - safety/it.Demand
	}
	if it.MaximumStock > 0 {
		if safety > it.MaximumStock {
			return -1
		}
		c := it.curve()
		longest = min(longest, c.Lasts(it.MaximumStock-safety))
	}
	return longest
}

// packs are the order quantities from lo to hi that are multiples of size, or
// all of them if size is 0.
type packs struct{ lo, hi, size float64 }

// between returns those of the quantities that lie from lo to hi.
func (p packs) between(lo, hi float64) packs {
	p.lo, p.hi = max(p.lo, lo), min(p.hi, hi)
	if p.size > 0 {
		p.lo = p.times(max(1, math.Ceil(p.lo/p.size*(1-slack))))
		p.hi = p.times(math.Floor(p.hi / p.size * (1 + slack)))
	} else if p.hi < p.lo && p.lo <= p.hi*(1+slack) {
		p.hi = p.lo
	}
	return p
}

func (p packs) empty() bool { return !(p.lo <= p.hi && p.hi > 0) }

// around returns the nearest quantities at or below and at or above q.
func (p packs) around(q float64) (below, above float64) {
	below, above = q, q
	if p.size > 0 {
		below, above = p.times(math.Floor(q/p.size)), p.times(math.Ceil(q/p.size))
	}
	return min(max(below, p.lo), p.hi), min(max(above, p.lo), p.hi)
}

// times returns n packs, such that 3 packs of 0.1 are exactly 0.3.
func (p packs) times(n float64) float64 {
	const digits = 1e6
	scaled := math.Round(p.size * digits)
	if scaled/digits == p.size && n*scaled < 1<<53 {
		return n * scaled / digits
	}
	return n * p.size
}
