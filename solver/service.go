package solver

import (
	"math"

	"gonum.org/v1/gonum/stat/distuv"
)

// Service returns the service level that the item's safety stock is worked out for.
//
// The best one is the newsvendor's: one more unit is held through every cycle, and saves
// a lost sale in those cycles that would run out.
func (it *Item) Service() float64 {
	if it == nil {
		return 0
	}
	if !it.BestService {
		return it.ServiceLevel
	}
	const least, most = 0.5, 0.9999
	bought := &Policy{UnitPrice: it.UnitCost}
	keeping := it.carrying(bought) + it.spoiling(bought)
	level := it.shortageCost() / (it.shortageCost() + keeping*it.roughCycle(keeping))
	if !(level > least) {
		return least
	}
	z := distuv.UnitNormal.Quantile(min(level, most))
	return min(distuv.UnitNormal.CDF(z*it.SafetyFactor.Or(1)), most)
}

// shortageCost returns what a unit of demand that finds no stock costs, on average.
func (it *Item) shortageCost() float64 {
	return (1 - it.share()) * (it.LostSaleCost + max(it.Price-it.UnitCost, 0))
}

// roughCycle returns about how many years lie between orders. The policy's own cycle
// cannot serve, as its limits depend on the safety stock.
func (it *Item) roughCycle(keeping float64) float64 {
	if !(keeping > 0) {
		return 0
	}
	cycle := math.Sqrt(2 * it.OrderCost / (keeping * it.Demand))
	if it.ShelfLifeDays > 0 {
		cycle = min(cycle, it.ShelfLifeDays/DaysPerYear)
	}
	if it.MaximumOrder > 0 {
		cycle = min(cycle, it.MaximumOrder/it.Demand)
	}
	return max(cycle, max(it.MinimumOrder, it.PackSize)/it.Demand, max(it.reviewDays(), it.BaseCycleDays, 1)/DaysPerYear)
}
