package planning

import (
	"context"
	"fmt"
	"math"

	"lotwise/report/internal/orderplan"
	"lotwise/report/internal/parallel"
	"lotwise/solver"
)

// Schedule is one item's part of the dated plan.
type Schedule struct {
	Orders []Order // those within the period
	Spending

	RunsOut     int             // the day, or -1
	Outlasts    solver.Optional // the years that the stock on hand lasts, if that is past its shelf life
	PastHorizon bool            // orders go on after the item's horizon
}

// Order is one line of the dated plan.
type Order struct {
	orderplan.Order
	Item          *Item
	PayBy         int
	Price, Amount float64
}

// MostLines is the most order lines that a plan may list. A report with more
// would be too large to read again.
const MostLines = 2_000_000

// TooManyLines is the error for a plan past MostLines.
type TooManyLines struct {
	Lines float64 // about how many it would have
}

func (e *TooManyLines) Error() string {
	return fmt.Sprintf("planning: about %.0f order lines", e.Lines)
}

// linesADay is how many of an item's orders in one day are listed one by one.
// More are one line.
const linesADay = 6

func schedule(ctx context.Context, items []Item, period *Period) error {
	lines := 0.0
	for i := range items {
		lines += items[i].likelyLines(period.Days)
	}
	if lines > MostLines {
		return &TooManyLines{lines}
	}
	return parallel.ForEach(ctx, len(items), func(i int) {
		if items[i].dated() {
			items[i].Schedule = items[i].schedule(period)
		}
	})
}

func (it *Item) dated() bool { return it.Best != nil && it.OnHand.Set }

// likelyLines returns about how many lines the item has within some days.
func (it *Item) likelyLines(days int) float64 {
	if !it.dated() {
		return 0
	}
	cycle := it.Best.Cycle * solver.DaysPerYear * max(1, 1/it.Best.Quantity) // an order is a whole unit at least
	if cycle < 1.0/linesADay {
		cycle = 1
	}
	return float64(days) / cycle
}

func (it *Item) schedule(period *Period) *Schedule {
	stock := orderplan.Item{
		Stock:       solver.NewStock(it.Item, it.Best),
		Quantity:    it.Best.Quantity,
		Position:    it.OnHand.Value + it.OnOrder,
		SafetyStock: it.Result.SafetyStock,
		LeadDays:    it.LeadDays,
	}
	s := &Schedule{RunsOut: -1}
	if day, ok := stock.RunsOut(); ok {
		s.RunsOut = day
	}
	lasts := stock.Stock.Empty(it.OnHand.Value)
	if it.Model == solver.General && it.ShelfLifeDays > 0 && lasts*solver.DaysPerYear > it.ShelfLifeDays+1 {
		s.Outlasts = solver.Some(math.Min(lasts, 100))
	}
	s.PastHorizon = it.Best.Orders > 0 && it.HorizonYears*solver.DaysPerYear < float64(period.reach())-1
	for planned := range stock.Orders(period.reach()) {
		s.place(it, planned, period)
	}
	return s
}

// place prices an order, and enters it in the schedule.
func (s *Schedule) place(it *Item, planned orderplan.Order, period *Period) {
	o := Order{Order: planned, Item: it, PayBy: planned.Arrives + int(it.Best.PayAfterDays), Price: it.UnitCost}
	if it.Model == solver.General {
		o.Price = it.PriceFor(o.Quantity)
	}
	lines := 1
	if o.Times <= linesADay {
		lines = int(o.Times)
		o.Times = 1
	}
	o.Amount = Cents(o.Times * o.Quantity * o.Price * (1 - it.Best.CashDiscount))
	if month := period.monthOf(o.PayBy); month < Months {
		s.Payments[month] += float64(lines) * o.Amount
	}
	if o.Day >= period.Days {
		return
	}
	for range lines {
		s.Orders = append(s.Orders, o)
		s.Lines++
		s.Value += o.Amount
	}
}
