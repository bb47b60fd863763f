package buying

import (
	"math"
	"time"
)

// Terms are when a supplier takes and delivers orders. The zero value means on any day.
type Terms struct {
	OrderDays, DeliveryDays Weekdays
	Closed                  []Closure
}

// Weekdays is a set of days of the week, in which bit d stands for time.Weekday(d).
// The empty set means any day.
type Weekdays uint8

const everyDay Weekdays = 1<<7 - 1

// Has reports whether the set allows a day.
func (w Weekdays) Has(day time.Weekday) bool { return w&everyDay == 0 || w>>uint(day)&1 != 0 }

// Closure is a time in which a supplier neither takes nor delivers orders. It
// includes both its ends, and does not pause a lead time.
type Closure struct{ From, To time.Time }

// restricts reports whether the terms rule out any order.
func (t *Terms) restricts() bool {
	return t.OrderDays != 0 || t.DeliveryDays != 0 || len(t.Closed) > 0
}

// inRange reports whether every figure is a number, and none is negative.
func inRange(figures ...float64) bool {
	for _, v := range figures {
		if !(v >= 0 && v <= math.MaxFloat64) {
			return false
		}
	}
	return true
}
