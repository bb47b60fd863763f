package buying

import (
	"cmp"
	"math"

	"lotwise/solver"
)

// Cycle is the steady rhythm of a supplier's purchase orders.
type Cycle struct {
	Days     float64 // between them; give it to each item as its BaseCycleDays
	Value    float64 // of one, on average
	Delivery float64 // what their deliveries cost in a year
}

// longestBase is the most days between purchase orders that are tried.
const longestBase = 3 * solver.DaysPerYear

// BestCycle returns the cycle of every nth order day at which the deliveries and
// the items cost least, each item at its own best multiple of it.
//
// Given the cycle the items are independent, so trying each n is exact. The cycle
// is no longer than every item's limits allow, and reaches the minimum value on
// average unless none can. Items that cannot share it count only towards that value.
func BestCycle(terms Terms, items []solver.Item) (Cycle, error) {
	if err := check(&terms, Options{}); err != nil {
		return Cycle{}, err
	}
	s := newSharers(&terms, items)
	if terms.CycleDays > 0 {
		return s.at(max(terms.CycleDays, 1)).Cycle, nil
	}
	step := terms.step()
	cheapest := s.at(step)
	best := cheapest // of those that reach the minimum, once there is one
	for n := 2.0; n*step <= longestBase; n++ {
		next := s.at(n * step)
		reached := terms.Lacks(best.Value) == 0
		if next.blocked > cheapest.blocked || reached && !cheaper(next.floor, best.cost) {
			break
		}
		if cheaper(next.cost, cheapest.cost) {
			cheapest = next
		}
		if terms.Lacks(next.Value) == 0 && (!reached || cheaper(next.cost, best.cost)) {
			best = next
		}
		if !reached && next.floor >= cheapest.cost { // only the minimum is still sought, and it may be far
			n = max(n, math.Floor(0.8*n*terms.MinimumValue/next.Value))
		}
	}
	if terms.Lacks(best.Value) > 0 {
		return cheapest.Cycle, nil
	}
	return best.Cycle, nil
}

// sharers are the items that share a cycle.
type sharers struct {
	terms      *Terms
	items      []*solver.Multiples
	lists      []float64 // each one's yearly purchases at list price
	leastLasts []float64 // the days that its smallest order lasts
	latest     []float64 // its loss at the latest cycle that was tried
	other      float64   // and those of the items that keep cycles of their own
}

func newSharers(terms *Terms, items []solver.Item) *sharers {
	s := &sharers{terms: terms}
	for i := range items {
		value := items[i].Demand * items[i].UnitCost
		multiples, err := solver.NewMultiples(items[i])
		if err == nil {
			s.items = append(s.items, multiples)
			s.lists = append(s.lists, value)
			s.leastLasts, s.latest = append(s.leastLasts, leastLasts(&items[i])), append(s.latest, 0)
		} else if inRange(value) {
			s.other += value
		}
	}
	return s
}

func leastLasts(it *solver.Item) float64 {
	days := max(it.MinimumOrder, cmp.Or(it.PackSize, 1)) * solver.DaysPerYear / it.Demand
	if it.ShelfLifeDays > 0 {
		return min(days, it.ShelfLifeDays)
	}
	return days
}

// trial is one cycle, costed.
type trial struct {
	Cycle
	cost    float64
	floor   float64 // that no longer cycle can beat
	blocked int     // the items whose limits allow no cycle this long
}

func (s *sharers) at(days float64) trial {
	t := trial{Cycle: Cycle{Days: days}}
	yearly := s.other
	for i, item := range s.items {
		m := item.At(days)
		switch {
		case math.IsInf(m.Floor, 1) && days <= s.leastLasts[i]: // its smallest order lasts, whatever is left of its safety stock
			m.Loss, m.Floor, m.Value = s.latest[i], s.latest[i], s.lists[i]
		case math.IsInf(m.Floor, 1):
			t.blocked++
			yearly += s.lists[i]
			continue
		case math.IsInf(m.Loss, 1): // its limits lie between two multiples, so it comes a little early
			m.Loss, m.Value = m.Floor, s.lists[i]
		}
		s.latest[i] = m.Loss
		t.cost += m.Loss
		t.floor += m.Floor
		yearly += m.Value
	}
	t.Value = yearly * days / solver.DaysPerYear
	t.Delivery = s.terms.DeliveryFor(t.Value) * solver.DaysPerYear / days
	t.cost += t.Delivery
	return t
}
