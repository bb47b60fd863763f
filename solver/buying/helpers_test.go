package buying

import (
	"math"
	"math/rand/v2"
	"testing"
	"time"

	"lotwise/solver"
)

// monday is day 0.
var monday = time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)

func date(day int) time.Time { return monday.AddDate(0, 0, day) }

func weekdays(days ...time.Weekday) (set Weekdays) {
	for _, d := range days {
		set |= 1 << d
	}
	return set
}

var mondayToFriday = weekdays(time.Monday, time.Tuesday, time.Wednesday, time.Thursday, time.Friday)

// solved gives an item its policy, and reports whether it has one.
func solved(it *Item) bool {
	it.SafetyStock = solver.Some(it.Safety)
	policy, err := solver.Best(it.Item)
	it.Policy = &policy
	return err == nil
}

func plan(t testing.TB, terms Terms, options Options, items ...Item) [][]Order {
	t.Helper()
	orders, err := Plan(t.Context(), terms, items, options)
	if err != nil {
		t.Fatal(err)
	}
	return orders
}

func project(t testing.TB, terms Terms, it Item, orders []Order, days int) *Projection {
	t.Helper()
	p, err := Project(terms, it, orders, Options{Start: monday, Days: days})
	if err != nil {
		t.Fatal(err)
	}
	return p
}

// dice draws the figures of invented items.
type dice struct{ *rand.Rand }

func newDice(seed uint64) dice { return dice{rand.New(rand.NewPCG(seed, seed))} }

func (d dice) wide(lo, hi float64) float64 { return lo * math.Pow(hi/lo, d.Float64()) }
func (d dice) oneIn(n int) bool            { return d.IntN(n) == 0 }

// seasonal returns an item whose demand has a season, and may stop for months.
func (d dice) seasonal() Item {
	var it Item
	level, swing, peak := d.wide(20, 3000), 1.3*d.Float64(), 12*d.Float64()
	for month := range 12 {
		demand := math.Round(level * max(1+swing*math.Cos((float64(month)-peak)*math.Pi/6), 0))
		it.Months = append(it.Months, demand)
		it.Demand += demand
	}
	it.UnitCost = d.wide(2, 60)
	it.OrderCost = d.wide(5, 120)
	it.HoldingCost = it.UnitCost * d.wide(0.15, 0.4)
	return it
}

// dailyDemand spreads an item's months over their days, without the package's calendar.
func dailyDemand(it *Item, days int) []float64 {
	demand := make([]float64, days)
	for day := range demand {
		on := date(day)
		if !it.EndDate.IsZero() && on.After(it.EndDate) {
			break
		}
		length := time.Date(on.Year(), on.Month()+1, 0, 0, 0, 0, 0, time.UTC).Day()
		demand[day] = it.Months[(int(on.Month())-1)%len(it.Months)] / float64(length)
	}
	return demand
}
