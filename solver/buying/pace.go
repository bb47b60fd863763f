package buying

import (
	"math"

	"lotwise/solver"
)

// pace is how an item would be ordered if one day's demand went on for good.
// It is only an estimate: it says how far to look ahead, and what the stock that
// is left after that is worth.
type pace struct {
	demand   float64 // a day, with the safety stock that spoils
	quantity float64
	cycle    float64 // days
	longest  float64 // the days that the largest allowed order lasts
	cost     float64 // a day, with purchases
	carrying float64 // for a unit and a day, with spoilage
	tier     *tier
}

// paceOn returns the pace of the month that a day is in. It goes by the month's
// end, so that it is the same for a plan that starts within the month.
func (it *item) paceOn(day int) *pace {
	if it.paced.from <= day && day <= it.paced.to {
		return &it.pace
	}
	_, month := it.cal.month(day)
	end := max(min(month.to, it.demand.last), 0)
	demand := it.demand.on(end) + it.safety(end)*it.flow.spoilage
	if demand != it.pace.demand || it.pace.tier == nil {
		it.pace = it.paceAt(demand)
	}
	it.paced = month
	return &it.pace
}

func (it *item) paceAt(demand float64) pace {
	r := &it.rules
	best := pace{demand: demand, quantity: r.least, cycle: never, longest: never, cost: math.Inf(1), tier: &r.tiers[0]}
	if demand == 0 {
		best.cost = 0
		return best
	}
	fits := min(r.room, demand*float64(it.life)) - it.Safety
	best.longest = max(min(fits, r.most), r.least) / demand
	for i := range r.tiers {
		t := &r.tiers[i]
		if i > 0 && t.least > fits {
			break
		}
		carrying := it.carrying(t, demand)
		ideal := math.Sqrt(2 * it.OrderCost * demand / carrying)
		quantity := min(max(r.allowed(ideal-r.pack/2, fits), t.least), t.most)
		cost := t.perUnit*demand + it.OrderCost*demand/quantity + carrying*quantity/2
		if cost < best.cost {
			best = pace{demand, quantity, quantity / demand, best.longest, cost, carrying, t}
		}
	}
	return best
}

// carrying returns about what it costs to keep a unit for a day, at a demand.
func (it *item) carrying(t *tier, demand float64) float64 {
	const year = solver.DaysPerYear
	const least = 1e-12 // so that an order has an end
	cost := max(t.perHeld+t.perUnit*it.flow.spoilage, least)
	cycle := math.Sqrt(2 * it.OrderCost / (demand * max(cost+t.perLate, least)))
	if cycle > it.rules.payAfter {
		late := 1 - it.rules.payAfter/cycle
		cost += t.perLate * late * late
	}
	return max(cost+it.AgeingCost*min(cycle, year)/(3*year*year), least)
}

// worth returns what some units above the floor save, against starting with none:
// the days that they last at the pace's cost, less the cost of keeping them.
func (p *pace) worth(units float64) float64 {
	if p.demand == 0 || units <= 0 {
		return 0
	}
	units = min(units, p.cost/p.carrying) // any more would cost more to keep than to buy later
	return units / p.demand * (p.cost - p.carrying*units/2)
}

// lookahead returns the day that lies some of the item's cycles after a day, and
// the shortest cycle on the way. Out of season that is a long way.
func (it *item) lookahead(from int, cycles float64) (until int, shortest float64) {
	const farthest = 3 * solver.DaysPerYear
	shortest = farthest
	for until = from; until < from+farthest && until <= it.demand.last; {
		cycle := max(it.paceOn(until).cycle, 1)
		shortest = min(shortest, cycle)
		days := float64(it.paced.to + 1 - until)
		if cycles*cycle <= days {
			return until + wholeDays(math.Ceil(cycles*cycle)), shortest
		}
		cycles -= days / cycle
		until = it.paced.to + 1
	}
	return until, shortest
}
