package buying

import (
	"math"
	"math/bits"
	"time"
)

// Terms are when a supplier takes and delivers orders, and what it asks of each.
// The zero value means on any day, and nothing.
type Terms struct {
	OrderDays, DeliveryDays Weekdays
	Closed                  []Closure

	// A purchase order is all the lines of one day. Its value is before any cash discount.
	DeliveryCost float64 // for each purchase order
	FreeFrom     float64 // the value from which there is no delivery cost, or 0
	MinimumValue float64
	CycleDays    float64 // pins the days between purchase orders, if above 0
}

// Joint reports whether the terms tie the supplier's items together, so that
// they must all be given to one call of Plan.
func (t *Terms) Joint() bool { return t.DeliveryCost > 0 || t.MinimumValue > 0 || t.CycleDays > 0 }

// DeliveryFor returns the delivery cost of a purchase order with some value.
func (t *Terms) DeliveryFor(value float64) float64 {
	if t.FreeFrom > 0 && reaches(value, t.FreeFrom) {
		return 0
	}
	return t.DeliveryCost
}

// Lacks returns how far a purchase order with some value is under the minimum.
func (t *Terms) Lacks(value float64) float64 {
	if reaches(value, t.MinimumValue) {
		return 0
	}
	return t.MinimumValue - value
}

func reaches(value, threshold float64) bool { return value >= threshold*(1-1e-12) }

// step returns the mean days from one order day to the next.
func (t *Terms) step() float64 {
	if t.OrderDays&everyDay == 0 {
		return 1
	}
	return 7 / float64(bits.OnesCount8(uint8(t.OrderDays&everyDay)))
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
	return t.OrderDays != 0 || t.DeliveryDays != 0 || len(t.Closed) > 0 || t.Joint()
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
