package buying

import (
	"math"

	"lotwise/solver"
)

// reserve returns the stock above the floor that a day must end with, because
// the largest orders that can come later will not keep up. It builds stock before
// a peak or a closure.
func (it *item) reserve(day int) float64 {
	if math.IsInf(it.rules.most, 1) {
		return 0
	}
	return it.reserveOn(day)
}

func (it *item) reserveOn(day int) float64 {
	for len(it.reserves) <= day {
		it.reserveForAYear()
	}
	return it.reserves[day]
}

// reserveForAYear works out the next year's reserves, back from a year after its end.
func (it *item) reserveForAYear() {
	const year = solver.DaysPerYear
	from := len(it.reserves)
	it.reserves = append(it.reserves, make([]float64, year)...)
	if it.demand.steady() && !it.cal.restricts() {
		return
	}
	needed := 0.0
	delivery := never
	for day := from + 2*year; day > from; day-- {
		if delivery > day {
			delivery = it.cal.arrival(it.cal.orderDayFor(day, it.lead), it.lead)
		}
		demand := it.demand.on(day)
		floor := it.floor(day)
		needed = (floor + needed + demand*it.flow.taken) / it.flow.kept
		needed = min(needed, it.rules.room, max(floor, 0)+mostReserve*it.rules.most)
		if delivery == day {
			needed -= it.rules.most * it.ordersADay(day)
		}
		needed = max(needed-it.openOn(day)-it.floor(day-1), 0)
		if it.life < never {
			needed = min(needed, max(demand*float64(it.life-1)-floor, 0))
		}
		if day <= from+year {
			it.reserves[day-1] = needed
		}
	}
}

// mostReserve is the most orders' worth of stock that is built up. It keeps the
// reserve finite where spoilage would eat it faster than it can come.
const mostReserve = 365

// ordersADay returns how many orders may arrive on a day. It is one, unless a
// day alone uses more than the largest order.
func (it *item) ordersADay(day int) float64 {
	used := it.demand.on(day)*it.flow.taken + it.safety(day)*(1-it.flow.kept)
	if used <= it.rules.most*it.flow.kept {
		return 1
	}
	return math.Inf(1)
}

// openOn returns what the open orders bring on a day.
func (it *item) openOn(day int) (units float64) {
	for _, l := range it.firm {
		if l.arrives == day {
			units += l.units
		}
	}
	return units
}
