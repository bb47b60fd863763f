package buying

import (
	"math"
	"slices"
	"sort"
	"time"
)

// never is a day after every other.
const never = 1 << 28

// calendar answers questions about one supplier's days.
type calendar struct {
	*Terms
	start       time.Time
	weekday     int    // of day 0
	closed      []span // in order, and apart
	monthStarts []int  // the first is at or before day 0

	shared bool // several goroutines read it, so it must not grow

	pinned []int // under a pinned cycle, the only order days from the first of them on
	cycles int   // how many cycles those cover
}

// span is the days from one to another, with both.
type span struct{ from, to int }

func newCalendar(start time.Time, terms *Terms) *calendar {
	c := &calendar{Terms: terms, start: midnight(start)}
	c.weekday = int(c.start.Weekday())
	var all []span
	for _, closure := range terms.Closed {
		all = append(all, span{c.dayOf(closure.From), c.dayOf(closure.To)})
	}
	slices.SortFunc(all, func(a, b span) int { return a.from - b.from })
	for _, s := range all {
		last := len(c.closed) - 1
		switch {
		case s.to < s.from:
		case last >= 0 && s.from <= c.closed[last].to+1:
			c.closed[last].to = max(c.closed[last].to, s.to)
		default:
			c.closed = append(c.closed, s)
		}
	}
	return c
}

func midnight(date time.Time) time.Time {
	year, month, day := date.Date()
	return time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
}

func (c *calendar) dayOf(date time.Time) int {
	const secondsADay, farthest = 24 * 60 * 60, 1000 * 365
	return int(min(max((midnight(date).Unix()-c.start.Unix())/secondsADay, -farthest), farthest))
}

// dayOrNever returns the day of a date that may be zero, for none.
func (c *calendar) dayOrNever(date time.Time) int {
	if date.IsZero() {
		return never
	}
	return c.dayOf(date)
}

func (c *calendar) weekdayOf(day int) time.Weekday { return time.Weekday(((c.weekday+day)%7 + 7) % 7) }

// month returns which calendar month a day is in, counted from the plan's, and that month's days.
func (c *calendar) month(day int) (int, span) {
	n := max(day/31, 0)
	for c.monthStart(n+1) <= day {
		n++
	}
	return n, span{c.monthStart(n), c.monthStart(n+1) - 1}
}

func (c *calendar) monthStart(n int) int {
	if c.shared && n >= len(c.monthStarts) {
		return c.firstOfMonth(n)
	}
	for len(c.monthStarts) <= n {
		c.monthStarts = append(c.monthStarts, c.firstOfMonth(len(c.monthStarts)))
	}
	return c.monthStarts[n]
}

func (c *calendar) firstOfMonth(n int) int {
	first := c.start.AddDate(0, n, 1-c.start.Day())
	return int(first.Unix()-c.start.Unix()) / (24 * 60 * 60)
}

// closure returns the closure that a day is in, if any.
func (c *calendar) closure(day int) (span, bool) {
	if len(c.closed) == 0 {
		return span{}, false
	}
	i := sort.Search(len(c.closed), func(i int) bool { return c.closed[i].to >= day })
	if i == len(c.closed) || c.closed[i].from > day {
		return span{}, false
	}
	return c.closed[i], true
}

// next returns the first of some weekdays that is not closed, from a day on.
func (c *calendar) next(days Weekdays, day int) int {
	for {
		for !days.Has(c.weekdayOf(day)) {
			day++
		}
		closure, closed := c.closure(day)
		if !closed {
			return day
		}
		day = closure.to + 1
	}
}

// previous returns the last of some weekdays that is not closed, up to a day.
func (c *calendar) previous(days Weekdays, day int) int {
	for {
		for !days.Has(c.weekdayOf(day)) {
			day--
		}
		closure, closed := c.closure(day)
		if !closed {
			return day
		}
		day = closure.from - 1
	}
}

// nextOrderDay returns the first day for an order, from a day on.
func (c *calendar) nextOrderDay(day int) int {
	if c.pinned == nil {
		return c.next(c.OrderDays, day)
	}
	return c.pinned[c.pinnedFrom(day)]
}

// lastOrderDay returns the last day for an order, up to a day.
func (c *calendar) lastOrderDay(day int) int {
	if c.pinned == nil || day < c.pinned[0] {
		return c.previous(c.OrderDays, day)
	}
	return c.pinned[c.pinnedFrom(day+1)-1]
}

// pinnedFrom returns the place of the first pinned day from a day on. A cycle that
// ends on a day with no orders is cut short, to the last day that has them.
func (c *calendar) pinnedFrom(day int) int {
	for c.pinned[len(c.pinned)-1] < day {
		c.cycles++
		ideal := c.pinned[0] + wholeDays(float64(c.cycles)*max(c.CycleDays, 1)+0.5)
		if allowed := c.previous(c.OrderDays, ideal); allowed > c.pinned[len(c.pinned)-1] {
			c.pinned = append(c.pinned, allowed)
		}
	}
	at, _ := slices.BinarySearch(c.pinned, day)
	return at
}

// lead is a lead time in whole days.
type lead struct {
	days    int
	working bool // only Monday to Friday count
}

func leadOf(days float64, working bool) lead {
	if working {
		days *= 5.0 / 7
	}
	return lead{wholeDays(math.Ceil(days - noise)), working}
}

// noise is the part of a day, or of a day's demand, that is put down to rounding.
const noise = 1e-6

// wholeDays turns a count of days into an int, whatever it is.
func wholeDays(days float64) int {
	if !(days < never) {
		return never
	}
	return int(max(days, 0))
}

// after returns the day on which a lead time ends.
func (c *calendar) after(day int, l lead) int {
	if !l.working || l.days == 0 {
		return day + l.days
	}
	weeks := (l.days - 1) / 5
	day += 7 * weeks
	for left := l.days - 5*weeks; left > 0; {
		day++
		if weekday := c.weekdayOf(day); weekday != time.Saturday && weekday != time.Sunday {
			left--
		}
	}
	return day
}

// arrival returns the day on which an order arrives.
func (c *calendar) arrival(ordered int, l lead) int {
	return c.next(c.DeliveryDays, c.after(ordered, l))
}

// orderDayFor returns the last day on which an order can be placed to arrive by a day.
func (c *calendar) orderDayFor(due int, l lead) int {
	delivery := c.previous(c.DeliveryDays, due)
	day := delivery - l.days
	if l.working {
		day = delivery - max(l.days-1, 0)/5*7
		for c.after(day, l) > delivery {
			day--
		}
	}
	return c.lastOrderDay(day)
}

// arrivalAfter returns the first day after a given one on which an order can arrive.
func (c *calendar) arrivalAfter(day int, l lead) int {
	return c.arrival(c.nextOrderDay(c.orderDayFor(day, l)+1), l)
}
