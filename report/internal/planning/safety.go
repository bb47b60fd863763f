package planning

import (
	"cmp"
	"math"
	"time"

	"lotwise/solver"
	"lotwise/solver/buying"
)

// onTerms returns an item as the solver takes it: on a supplier's cycle if that is
// above 0, and with a blank Review period filled by the supplier's rhythm.
func onTerms(item solver.Item, terms *buying.Terms, cycleDays float64) solver.Item {
	gap := max(longestGap(terms.OrderDays), longestGap(terms.DeliveryDays))
	if !item.ReviewDays.Set {
		item.ReviewDays = solver.Some(cmp.Or(cycleDays, gap))
	}
	item.BaseCycleDays = cycleDays
	if cycleDays == 0 && item.OrderCost+item.MinimumOrder+item.PackSize == 0 { // nothing else keeps its orders from shrinking for ever
		item.BaseCycleDays = max(item.ReviewDays.Value, gap)
	}
	return item
}

// longestGap returns the most days from one of some weekdays to the next, or 0 if any day is one.
func longestGap(days buying.Weekdays) float64 {
	longest, gap := 0, 0
	for n := range time.Weekday(14) {
		gap++
		if days.Has(n % 7) {
			longest = max(longest, gap)
			gap = 0
		}
	}
	if longest == 1 {
		return 0
	}
	return float64(longest)
}

// Cover is the reorder point and the safety stock that an item has on the plan's first day.
type Cover struct {
	ReorderPoint, SafetyStock float64
	ReviewDays                float64

	// ByMonth is the reserve in each of the outlook's months, if it follows them.
	ByMonth []solver.Reserve
	Usual   solver.Reserve // in an average month
}

// settleCover moves the policy's reorder point, which is for an average day, to the plan's first.
func (it *Item) settleCover(period *Period) {
	if it.Best == nil {
		return
	}
	item := it.ForSolver()
	c := Cover{ReorderPoint: it.Result.ReorderPoint, SafetyStock: it.Result.SafetyStock, ReviewDays: item.ReviewDays.Value, Usual: item.ReserveAt(1)}
	if len(it.Months) > 0 {
		days := it.LeadDays + c.ReviewDays
		season := it.seasonOver(days, period)
		now := item.ReserveAt(season)
		usual := it.Demand * days / solver.DaysPerYear
		c.ReorderPoint += (season-1)*usual + now.Stock + now.Lump - c.Usual.Stock - c.Usual.Lump
		if it.Past != nil {
			c.SafetyStock = now.Stock
		}
		it.followSeason(&c, &item, period)
	}
	if math.Abs(c.ReorderPoint) < 1e-11*it.Best.Quantity { // only the rounding error of terms that cancel
		c.ReorderPoint = 0
	}
	it.Cover = c
}

// followSeason gives a calculated safety stock a figure for each month, as far as
// the item's room and shelf life allow.
func (it *Item) followSeason(c *Cover, item *solver.Item, period *Period) {
	if item.SafetyStock.Set || c.Usual == (solver.Reserve{}) || !it.OnHand.Set {
		return
	}
	c.ByMonth = make([]solver.Reserve, len(it.Months))
	for month, units := range it.Months {
		daily := units / float64(period.daysIn(month))
		reserve := item.ReserveAt(daily * solver.DaysPerYear / it.Demand)
		if it.MaximumStock > 0 {
			reserve.Stock = min(reserve.Stock, max(c.Usual.Stock, it.MaximumStock/2))
		}
		if it.ShelfLifeDays > 0 { // it must sell as soon as in an average month
			reserve.Stock = min(reserve.Stock, c.Usual.Stock*daily*solver.DaysPerYear/it.Demand)
		}
		c.ByMonth[month] = reserve
	}
}

// seasonOver returns the demand of the plan's first days, as a multiple of the year's average.
func (it *Item) seasonOver(days float64, period *Period) float64 {
	days = max(days, 1)
	units, left := 0.0, days
	for month := 0; left > 0; month++ {
		length := float64(period.daysIn(month))
		part := length
		if month == 0 {
			part -= float64(period.Start.Day() - 1)
		}
		part = min(part, left)
		at := month
		for at >= len(it.Months) {
			at -= 12
		}
		units += it.Months[at] * part / length
		left -= part
	}
	return units / days * solver.DaysPerYear / it.Demand
}

// Safety returns the item's safety stock in the plan's first month. One with no
// demand keeps a typed one.
func (it *Item) Safety() float64 {
	switch {
	case len(it.Cover.ByMonth) > 0:
		return it.Cover.ByMonth[0].Stock
	case it.Best != nil:
		return it.Result.SafetyStock
	case it.Stopped:
		return 0
	}
	return it.SafetyStock.Value
}

func (it *Item) safeties() (usual float64, byMonth []float64) {
	if it.Cover.ByMonth == nil {
		return it.Safety(), nil
	}
	byMonth = make([]float64, len(it.Cover.ByMonth))
	for month, reserve := range it.Cover.ByMonth {
		byMonth[month] = reserve.Stock
	}
	return it.Cover.Usual.Stock, byMonth
}

// withLumps raises an item's floor, so that its orders are placed when the reorder
// point would place them. Stock that has no room or would expire is not bought for that.
func (it *Item) withLumps(b buying.Item) buying.Item {
	if it.ShelfLifeDays > 0 || it.MaximumStock > 0 {
		return b
	}
	b.Safety += it.Cover.Usual.Lump
	for month, reserve := range it.Cover.ByMonth {
		b.SafetyByMonth[month] += reserve.Lump
	}
	return b
}
