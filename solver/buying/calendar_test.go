package buying

import (
	"testing"
	"time"
)

// The calendar's arithmetic against walking the days one by one.
func TestArrivalsAgainstAWalk(t *testing.T) {
	d := newDice(6)
	for range 300 {
		terms := Terms{OrderDays: Weekdays(d.IntN(128)), DeliveryDays: Weekdays(d.IntN(128))}
		for range d.IntN(4) {
			from := d.IntN(70) - 10
			terms.Closed = append(terms.Closed, Closure{date(from), date(from + d.IntN(15))})
		}
		open := func(days Weekdays, day int) bool {
			for _, c := range terms.Closed {
				if !date(day).Before(c.From) && !date(day).After(c.To) {
					return false
				}
			}
			return days.Has(date(day).Weekday())
		}
		l := lead{d.IntN(13), d.oneIn(2)}
		walk := func(day int) int {
			for left := l.days; left > 0; {
				day++
				weekday := date(day).Weekday()
				if !l.working || weekday != time.Saturday && weekday != time.Sunday {
					left--
				}
			}
			for !open(terms.DeliveryDays, day) {
				day++
			}
			return day
		}
		c := newCalendar(monday, &terms)
		for due := range 60 {
			ordered := due
			for !open(terms.OrderDays, ordered) || walk(ordered) > due {
				ordered--
			}
			if c.orderDayFor(due, l) != ordered || c.arrival(due, l) != walk(due) {
				t.Fatalf("day %d, lead %v, %+v: order on %d, want %d; arrives %d, want %d",
					due, l, terms, c.orderDayFor(due, l), ordered, c.arrival(due, l), walk(due))
			}
		}
	}
}

func TestMonths(t *testing.T) {
	c := newCalendar(monday, &Terms{})
	for day, want := range map[int]span{0: {-3, 27}, 27: {-3, 27}, 28: {28, 55}, 420: {393, 421}} { // February 2028 has 29 days
		if _, got := c.month(day); got != want {
			t.Errorf("day %d is in %v, want %v", day, got, want)
		}
	}
}
