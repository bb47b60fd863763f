package buying

import (
	"math"
	"slices"

	"lotwise/solver"
)

// search seeks the best days for the next purchase orders. It starts from the
// best even rhythm, and then drops, adds and moves days while the cost falls.
type search struct {
	basket
	cal    *calendar
	done   bool  // for the purchase order being decided
	budget int   // of work
	latest int   // for the second purchase order
	end    int   // the days sought lie before this one
	tail   []int // the days from there on, which stay as they are
	best   []int
	least  float64
	tried  map[uint64]bool
	trial  []int
}

// window is how many purchase orders the search looks ahead.
const window = 7

// seek gives the group its dates and each item its line, and reports whether it
// has. It does not where the effort allows too few trials to be of use.
func (g *group) seek(day int) bool {
	s := &g.search
	s.done = false
	if g.effort.search == 0 || g.forced {
		return false
	}
	rhythm := g.beats([]int{day}, 1, day+1)
	for len(rhythm) <= 2*window && rhythm[len(rhythm)-1] < min(g.end, day+longestRhythm) {
		rhythm = append(rhythm, g.beat(rhythm[len(rhythm)-1], 1))
	}
	s.end = rhythm[min(window, len(rhythm)-1)]
	if g.end <= rhythm[len(rhythm)-1] {
		s.end = max(g.cal.nextOrderDay(g.end), rhythm[1])
	}
	const fewestTrials = 20
	s.budget = int(g.effort.search * float64(g.dates[1]-day) / solver.DaysPerYear)
	if s.budget < fewestTrials*window*len(g.members) {
		return false
	}
	s.start(g, day)
	starts := [][]int{g.evenDays(g.dates, 1)}
	if g.cal.pinned == nil {
		for _, stretch := range [...]float64{0.6, 0.75, 0.87, 1.15, 1.33, 1.6, 2} {
			starts = append(starts, g.evenDays([]int{day}, stretch))
		}
	}
	s.run(starts)
	if s.best == nil {
		return false
	}
	s.cost(s.best, math.Inf(1))
	g.dates = append(g.dates[:0], s.days...)
	for i := range s.lines {
		l := &s.lines[i]
		l.quantity = l.quantities[0]
		if s.targets[0] > 0 {
			l.filler = max(l.quantity-l.unfilled, 0)
		}
	}
	s.done = true
	return true
}

// run improves each of some starts in turn, the cheapest first, while the budget
// lasts. No days are tried twice, so a later start looks where the earlier did not.
func (s *search) run(starts [][]int) {
	type choice struct {
		days []int
		cost float64
	}
	var choices []choice
	for _, days := range starts {
		s.least = math.Inf(1)
		if s.consider(days) {
			choices = append(choices, choice{s.best, s.least})
		}
	}
	slices.SortStableFunc(choices, func(a, b choice) int {
		if cheaper(a.cost, b.cost) {
			return -1
		}
		return 0
	})
	best := choice{cost: math.Inf(1)}
	for _, c := range choices[:min(len(choices), mostStarts)] {
		s.best, s.least = c.days, c.cost
		for s.cal.pinned == nil && s.improve() {
			continue
		}
		if cheaper(s.least, best.cost) {
			best = choice{s.best, s.least}
		}
	}
	s.best = best.days
}

const mostStarts = 4

// cheaper compares two costs, whatever their last digits say.
func cheaper(a, b float64) bool { return a+1e-9*math.Abs(a) < b }

// evenDays continues some days in a stretched rhythm, to the end of the search.
func (g *group) evenDays(days []int, stretch float64) []int {
	days = g.beats(slices.Clone(days), stretch, g.search.end)
	return days[:len(days)-1]
}

// start gives the search each item's outlook.
func (s *search) start(g *group, day int) {
	s.cal, s.terms, s.firm = g.cal, g.cal.Terms, g.firm
	s.work, s.best, s.least = 0, nil, math.Inf(1)
	s.tried = map[uint64]bool{}
	s.latest = g.reachable(day, s.end)
	if s.lines == nil {
		s.lines = make([]line, 0, len(g.members))
	}
	s.lines = s.lines[:0]
	after := g.beat(s.end, 1)
	farthest := after
	for _, m := range g.members {
		if !m.ready(day) {
			continue
		}
		s.lines = s.lines[:len(s.lines)+1] // keeps the room that it had
		l := &s.lines[len(s.lines)-1]
		l.member, l.needed = m, m.needsOrderBefore(day+1)
		until, _ := m.lookahead(m.shelf.day, quick.cycles)
		m.look(&l.outlook, max(m.horizon(until, m.shelf.day), m.cal.arrival(after, m.lead), m.nextArrival(m.shelf.day)))
		farthest = max(farthest, day+len(l.outlook.days))
	}
	// Only slow items look this far, and ever wider gaps tell their costs well enough.
	s.tail = append(s.tail[:0], s.end)
	for day, stretch := s.end, 1.0; day < farthest; stretch *= 1.2 {
		day = max(g.beat(day, max(stretch/1.5, 1)), g.cal.nextOrderDay(day+wholeDays(stretch)))
		s.tail = append(s.tail, day)
	}
}

// cost returns the cost of some days, or +Inf if it is over a bound.
func (s *search) cost(days []int, bound float64) float64 {
	s.trial = append(append(s.trial[:0], days...), s.tail...)
	if s.terms.MinimumValue == 0 && s.terms.FreeFrom == 0 {
		return s.price(s.trial, len(days), bound)
	}
	cost := s.price(s.trial, len(days), bound+s.terms.DeliveryCost)
	if cost < bound+s.terms.DeliveryCost {
		cost = s.polish()
	}
	return cost
}

// consider makes some days the best if they are cheaper, and reports whether they are.
func (s *search) consider(days []int) bool {
	second := s.end
	if len(days) > 1 {
		second = days[1]
	}
	if second > s.latest || days[len(days)-1] >= s.end || s.work > s.budget && s.best != nil {
		return false
	}
	key := uint64(0)
	for i, day := range days {
		if i > 0 && day <= days[i-1] {
			return false
		}
		key = (key + uint64(day-days[0]) + 1) * 0x9e3779b97f4a7c15
	}
	if s.tried[key] {
		return false
	}
	s.tried[key] = true
	cost := s.cost(days, s.least)
	if !cheaper(cost, s.least) {
		return false
	}
	s.least, s.best = cost, nil
	for j, day := range days {
		if j == 0 || s.used(j) || day <= s.latest && j == 1 {
			s.best = append(s.best, day)
		}
	}
	return true
}

// improve tries each move once, and reports whether any helped.
func (s *search) improve() (improved bool) {
	for j := 1; j <= len(s.best); j++ {
		for s.improveAt(j) {
			improved = true
		}
	}
	return improved
}

// improveAt tries the moves of one day, until one helps.
func (s *search) improveAt(j int) bool {
	days := s.best
	if j > len(days) {
		return false
	}
	next := s.end
	if j < len(days) {
		next = days[j]
	}
	if s.consider(slices.Insert(slices.Clone(days), j, s.cal.nextOrderDay((days[j-1]+next)/2))) {
		return true
	}
	if j == len(days) {
		return false
	}
	dropped := slices.Delete(slices.Clone(days), j, j+1)
	if s.consider(dropped) || s.consider(s.spread(dropped, j-1, j+1)) {
		return true
	}
	gap := int(float64(days[j]-days[j-1]) / s.cal.step())
	for _, by := range [...]int{1, -1, 2, -2, gap / 3, -gap / 3} {
		if s.consider(s.moved(days, j, j+1, by)) || s.consider(s.moved(days, j, len(days), by)) {
			return true
		}
	}
	added := slices.Insert(slices.Clone(days), j, days[j])
	return s.consider(s.spread(added, j-1, j+2))
}

// moved returns some days with those from one place to another moved by some order days.
func (s *search) moved(days []int, from, to, by int) []int {
	days = slices.Clone(days)
	for j := from; j < to; j++ {
		for range by {
			days[j] = s.cal.nextOrderDay(days[j] + 1)
		}
		for range -by {
			days[j] = s.cal.lastOrderDay(days[j] - 1)
		}
	}
	if last := len(days) - 1; last > from && days[last] >= s.end {
		return days[:last]
	}
	return days
}

// spread returns some days with those between two places evenly apart.
func (s *search) spread(days []int, from, to int) []int {
	days = slices.Clone(days)
	to = min(to, len(days))
	end := s.end
	if to < len(days) {
		end = days[to]
	}
	for j := from + 1; j < to; j++ {
		ideal := days[from] + (end-days[from])*(j-from)/(to-from)
		days[j] = s.cal.lastOrderDay(ideal + int(s.cal.step()/2))
	}
	return days
}
