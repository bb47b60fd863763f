package buying

import "math"

// rhythm returns about how many days should lie between purchase orders in the
// month of a day. It is a first guess, from each item's pace.
func (g *group) rhythm(day int) float64 {
	month, days := g.cal.month(day)
	if g.cal.shared { // a lane sees only its own items, so far ahead it goes by the year before
		for month >= 12 && (month >= len(g.rhythms) || g.rhythms[month] == 0) {
			month -= 12
		}
		return g.rhythms[month]
	}
	for len(g.rhythms) <= month {
		g.rhythms = append(g.rhythms, 0)
	}
	if g.rhythms[month] == 0 {
		g.rhythms[month] = g.bestRhythm(days.to)
	}
	return g.rhythms[month]
}

// longestRhythm is the days between purchase orders where nothing sells.
const longestRhythm = 365

func (g *group) bestRhythm(day int) float64 {
	g.paces = g.paces[:0]
	value, longest := 0.0, float64(longestRhythm) // value is a day's
	for _, m := range g.members {
		if _, month := g.cal.month(day); month.from > m.demand.last {
			continue
		}
		if p := m.paceOn(day); p.demand > 0 {
			g.paces = append(g.paces, orderPace{*p, m.OrderCost})
			value += p.demand * p.tier.price
			longest = min(longest, p.longest)
		}
	}
	step := g.cal.step()
	if len(g.paces) == 0 { // the next month may have demand
		return 28
	}
	shortest := 0.0
	if value > 0 {
		shortest = min(g.cal.MinimumValue/value, longest-step)
	}
	best, least := step, math.Inf(1)
	for n := max(math.Ceil(shortest/step-noise), 1); n*step <= longest; n = math.Ceil(1.1 * n) {
		days := n * step
		cost := g.cal.DeliveryFor(value*days) / days
		for i := range g.paces {
			cost += g.paces[i].costEvery(days)
		}
		if cost < least*(1-slack) {
			best, least = days, cost
		} else if cost > 1.5*least {
			break
		}
	}
	return best
}

type orderPace struct {
	pace
	orderCost float64
}

// costEvery returns what ordering and holding cost a day, if orders can only be
// placed every so many days. They are then a whole number of those apart, or the
// usual quantity comes early.
func (p *orderPace) costEvery(days float64) float64 {
	at := func(cycle float64) float64 { return p.orderCost/cycle + p.carrying*p.demand*cycle/2 }
	if days >= p.cycle {
		return at(days)
	}
	cost := at(p.cycle) + p.carrying*p.demand*days/2
	under := math.Floor(p.cycle/days) * days
	if under*p.demand >= p.tier.least {
		cost = min(cost, at(under))
	}
	if under+days <= p.longest {
		cost = min(cost, at(under+days))
	}
	return cost
}

// gapFrom returns the days in which, month by month, one whole rhythm passes.
func (g *group) gapFrom(first int) float64 {
	left := 1.0 // of the rhythm
	for day := first; day < first+longestRhythm; {
		_, month := g.cal.month(day)
		rhythm := g.rhythm(day)
		if days := float64(month.to + 1 - day); left*rhythm > days {
			left -= days / rhythm
			day = month.to + 1
			continue
		}
		return float64(day-first) + left*rhythm
	}
	return longestRhythm
}

// beat returns the order day that lies a stretched rhythm after a day.
func (g *group) beat(day int, stretch float64) int {
	if g.cal.pinned != nil {
		return g.cal.nextOrderDay(day + 1)
	}
	gap := stretch * g.gapFrom(day+g.lead)
	if left := float64(g.end - day); left < 4*gap { // the last orders share what is left
		gap = left / max(math.Floor(left/gap+g.rounding()), 1)
	}
	ideal := day + max(wholeDays(gap+0.5), 1)
	before, after := g.cal.lastOrderDay(ideal), g.cal.nextOrderDay(ideal)
	if before > day && ideal < g.end && ideal-before <= after-ideal {
		return before
	}
	return after
}

// rounding says from what part of a rhythm one more order is placed. Under a
// minimum value it must be nearly a whole one.
func (g *group) rounding() float64 {
	if g.cal.MinimumValue > 0 {
		return 0.1
	}
	return 0.5
}

// beats appends order days in the rhythm, from the last of days until a day is reached.
func (g *group) beats(days []int, stretch float64, until int) []int {
	for day := days[len(days)-1]; day < until; {
		day = g.beat(day, stretch)
		days = append(days, day)
	}
	return days
}
