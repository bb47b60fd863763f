package buying

import "math"

// basket costs a choice of days for purchase orders. Given the days, each item is
// a path of its own, and only the value of each order ties them together.
type basket struct {
	terms   *Terms
	lines   []line
	firm    map[int]float64
	days    []int
	counted int       // the days that pay delivery and need a minimum; the later ones only give the items an outlook
	values  []float64 // of those days' orders
	targets []float64 // the value that each was topped up to
	work    int       // the stops solved so far
}

// line is one item's orders over the basket's days.
type line struct {
	*member
	outlook outlook
	path    path
	needed  bool // on the first day

	cost       float64
	quantities []float64
	unfilled   float64 // its first order before any topping up
}

// price returns the cost of ordering on some days, or +Inf once it is sure to be over a bound.
func (b *basket) price(days []int, counted int, bound float64) float64 {
	b.days, b.counted = days, counted
	b.values = append(b.values[:0], make([]float64, counted)...)
	b.targets = append(b.targets[:0], make([]float64, counted)...)
	for j := range counted {
		b.values[j] = b.firm[days[j]]
	}
	for i := range b.lines {
		l := &b.lines[i]
		l.path.over(l.item, &l.outlook, days)
		l.path.stops[0].must = l.needed
		l.quantities = append(l.quantities[:0], make([]float64, counted)...)
		b.adopt(l, b.solve(l))
		l.unfilled = l.quantities[0]
	}
	for j := range counted {
		if b.total(j) >= bound {
			return math.Inf(1)
		}
		if b.used(j) && !reaches(b.values[j], b.terms.MinimumValue) {
			b.topUp(j, b.terms.MinimumValue, bound-b.total(j))
		}
		if b.used(j) && b.terms.FreeFrom > 0 && b.terms.DeliveryFor(b.values[j]) > 0 {
			b.topUp(j, b.terms.FreeFrom, b.terms.DeliveryCost)
		}
	}
	return b.total(counted)
}

func (b *basket) solve(l *line) float64 {
	b.work += len(l.path.stops)
	return l.path.solve()
}

func (b *basket) used(j int) bool { return b.values[j] > 1e-6 }

// total returns the cost of the items' orders, and of the deliveries on the first few days.
// For the later days it counts only what topping up cannot change.
func (b *basket) total(settled int) (cost float64) {
	for i := range b.lines {
		cost += b.lines[i].cost
	}
	for j, value := range b.values {
		switch {
		case !b.used(j):
		case j < settled:
			cost += b.terms.DeliveryFor(value)
			if lacking := b.terms.Lacks(value); lacking > 0 {
				cost += 2 * (lacking + b.terms.MinimumValue) // more than buying goods that never sell
			}
		case b.terms.FreeFrom == 0 && b.terms.MinimumValue == 0:
			cost += b.terms.DeliveryCost
		}
	}
	return cost
}

// adopt makes the solved path the line's orders.
func (b *basket) adopt(l *line, cost float64) {
	l.cost = cost
	for j := range min(b.counted, len(l.path.stops)-1) {
		b.set(l, j, l.path.stops[j].quantity)
	}
}

func (b *basket) set(l *line, j int, quantity float64) {
	if quantity != l.quantities[j] {
		b.values[j] += l.valueOf(quantity) - l.valueOf(l.quantities[j])
		l.quantities[j] = quantity
	}
}

// threshold returns the value that a day's order has reached and must keep.
func (b *basket) threshold(j int) float64 {
	switch {
	case !b.used(j):
		return 0
	case b.terms.FreeFrom > 0 && b.terms.DeliveryCost > 0 && reaches(b.values[j], b.terms.FreeFrom):
		return max(b.terms.FreeFrom, b.terms.MinimumValue)
	}
	return min(b.terms.MinimumValue, b.values[j])
}

// retry solves a line again, with an order of some value on day j, or -1 for none.
// The orders of the settled days keep their thresholds. It returns +Inf if they cannot.
func (b *basket) retry(l *line, settled, j int, value float64) float64 {
	stops := l.path.stops
	last := min(b.counted, len(stops)-1)
	for n := range last {
		s := &stops[n]
		s.value = 0
		if n == j {
			s.value = value
		} else if n < settled {
			s.value = max(b.threshold(n)-b.values[n]+l.valueOf(l.quantities[n]), 0)
		}
		s.must = s.value > 1e-6 || n == 0 && l.needed
	}
	cost := b.solve(l)
	for n := range min(last, settled) {
		s := &stops[n]
		if n != j && (s.quantity > 0 && !b.used(n) || l.valueOf(s.quantity) < s.value-1e-7) {
			return math.Inf(1)
		}
	}
	return cost
}

// topUp raises a day's order to a value, by the lines that add it at the least
// extra cost. If that takes more than the budget, nothing changes.
func (b *basket) topUp(j int, target, budget float64) {
	type before struct {
		line       *line
		cost       float64
		quantities []float64
	}
	var undo []before
	for round := 0; round < 3*len(b.lines) && budget > 0; round++ {
		l, value := b.bestAddition(j, target-b.values[j], budget)
		if l == nil {
			break
		}
		undo = append(undo, before{l, l.cost, append([]float64(nil), l.quantities...)})
		cost := b.retry(l, j, j, value)
		budget -= cost - l.cost
		b.adopt(l, cost)
		if reaches(b.values[j], target) && budget > 0 {
			b.targets[j] = target
			return
		}
	}
	for i := len(undo) - 1; i >= 0; i-- {
		undo[i].line.cost = undo[i].cost
		for n, quantity := range undo[i].quantities {
			b.set(undo[i].line, n, quantity)
		}
	}
}

// bestAddition returns the line that adds to a day's value most cheaply, and the
// value to ask of it: a little more, which it rounds to a later day, or all that is lacking.
func (b *basket) bestAddition(j int, lacking, budget float64) (best *line, value float64) {
	least := math.Inf(1)
	for i := range b.lines {
		l := &b.lines[i]
		if j >= len(l.path.stops)-1 || l.rules.tiers[0].price == 0 || l.firmOn(b.days[j]) {
			continue
		}
		had := l.valueOf(l.quantities[j])
		for _, more := range [...]float64{l.nextStep(j), lacking} {
			if more > lacking {
				continue
			}
			extra := b.retry(l, j, j, had+more) - l.cost
			added := l.valueOf(l.path.stops[j].quantity) - had
			if rate := extra / min(added, lacking); added > 0 && extra < budget && rate < least-1e-9 {
				best, value, least = l, had+more, rate
			}
			if added >= lacking {
				break
			}
		}
	}
	return best, value
}

// nextStep returns the value of what the item uses in the first gap between
// purchase orders that its orders up to day j do not cover.
func (l *line) nextStep(j int) float64 {
	stops, days := l.path.stops, l.outlook.days
	price := l.rules.tierFor(l.quantities[j]).price
	if l.quantities[j] == 0 {
		return l.rules.pack * price / 2
	}
	supply := 0.0
	for n := range j + 1 {
		supply += l.quantities[n] / days[stops[n].at].kept
	}
	for _, s := range stops[j+1:] {
		if short := days[s.at].need - supply; short > 0 {
			return short * days[stops[j].at].kept * price
		}
	}
	return math.Inf(1)
}

// polish solves each line again, given the others, until none gains.
func (b *basket) polish() float64 {
	const mostRounds = 4
	total := b.total(b.counted)
	for round, gained := 0, true; gained && round < mostRounds; round++ {
		gained = false
		for i := range b.lines {
			l := &b.lines[i]
			if cost := b.retry(l, b.counted, -1, 0); cost < l.cost-1e-9*math.Abs(total) {
				b.adopt(l, cost)
				gained = true
			}
		}
	}
	return b.total(b.counted)
}
