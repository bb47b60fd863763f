package main

import (
	"bytes"
	"cmp"
	"encoding/json"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"strings"
	"testing"
	"time"

	"gonum.org/v1/gonum/stat/distuv"

	"lotwise/report"
	"lotwise/workbook"
)

// A warehouse is run for a year on the orders that lotwise lists, against invented demand. Beside it
// runs a buyer who knows the true chances of that demand. docs/forecast.md gives the figures that -v prints.

// market is one kind of invented demand, in periods of a month or a week.
type market struct {
	name string
	// draw returns the demand of an item in a period. The history has the periods below 0.
	draw func(random *rand.Rand, item, period int) float64
	// recorded, if not nil, returns what the history shows of that.
	recorded func(item, period int, units float64) float64
	weekly   bool    // and then what finds no stock is lost
	most     float64 // times the knowing buyer's cost
}

func poisson(random *rand.Rand, mean float64) float64 {
	if mean <= 0 {
		return 0
	}
	return distuv.Poisson{Lambda: mean, Src: random}.Rand()
}

func markets() []market {
	around := func(mean func(item, period int) float64) func(*rand.Rand, int, int) float64 {
		return func(random *rand.Rand, item, period int) float64 {
			return poisson(random, mean(item, period)*(1+0.1*random.NormFloat64()))
		}
	}
	steady := around(func(int, int) float64 { return 200 })
	return []market{
		{name: "steady", draw: steady, most: 1.3},
		{name: "steady, with one-offs and stock-outs in its history", draw: steady, most: 1.3, recorded: func(item, period int, units float64) float64 {
			switch at := -2 - item%6; {
			case item%2 == 0 && period == at:
				return units + 3000
			case item%2 == 1 && period <= at && period > at-3:
				return 0
			}
			return units
		}},
		{name: "seasonal", most: 1.5, draw: around(func(item, period int) float64 {
			return 200 * (1 + 0.6*math.Sin(float64(period+item)*math.Pi/6))
		})},
		{name: "growing", most: 1.5, draw: around(func(_, period int) float64 { return 400 + 10*float64(period) })},
		// Only the knowing buyer sees the end coming, and so has no stock left to keep for the rest of the year.
		{name: "fading", most: 13, draw: around(func(item, period int) float64 {
			return min(max(float64(item%12-4-period)*25, 0), 200) // the last eight months of its sales
		})},
		{name: "lumpy", most: 1.5, draw: func(random *rand.Rand, _, _ int) float64 {
			return poisson(random, 0.3) * (1 + poisson(random, 7))
		}},
		{name: "lost", weekly: true, most: 1.3, draw: around(func(item, period int) float64 {
			busy := map[int]float64{20: 2, 46: 3, 50: 2.5, 51: 0.4}[(period+520)%52]
			return float64(2+item%10) * cmp.Or(busy, 1)
		})},
	}
}

// loop is a market's items over their history and the year that is played.
type loop struct {
	market
	past, year, lead int // in periods
	demand           [][]float64
	shortage         float64 // a unit short at a period's end costs this many times one left over
}

const loopItems = 48

func newLoop(m market) *loop {
	l := &loop{market: m, past: 36, year: 12, lead: 1, shortage: 19}
	if m.weekly {
		l.past, l.year, l.lead, l.shortage = 104, 52, 2, 5
	}
	random := rand.New(rand.NewPCG(19, 1))
	for item := range loopItems {
		periods := make([]float64, l.past+l.year)
		for i := range periods {
			periods[i] = m.draw(random, item, i-l.past)
		}
		l.demand = append(l.demand, periods)
	}
	return l
}

func (l *loop) start(period int) time.Time {
	if l.weekly {
		return time.Date(2027, time.January, 4+7*period, 0, 0, 0, 0, time.UTC)
	}
	return time.Date(2027, time.Month(1+period), 1, 0, 0, 0, 0, time.UTC)
}

// warehouse is each item's stock, and what is to arrive at the start of each period.
type warehouse struct {
	stock    [loopItems]float64
	arrivals [loopItems][60]float64
}

// play returns what some buyer's year costs, and the share of item-periods with no stock-out.
func (l *loop) play(order func(period int, w *warehouse) [loopItems]float64) (cost, served float64) {
	w := &warehouse{}
	for item, periods := range l.demand {
		w.stock[item] = periods[l.past-1] * float64(l.lead)
	}
	for period := range l.year {
		for item, units := range order(period, w) {
			w.arrivals[item][period+l.lead] += units
			left := w.stock[item] + w.arrivals[item][period] - l.demand[item][l.past+period]
			w.stock[item] = left
			if l.weekly {
				w.stock[item] = max(left, 0)
			}
			if period < l.lead { // no order has come yet
				continue
			}
			cost += max(left, -l.shortage*left)
			if left >= 0 {
				served++
			}
		}
	}
	return cost, served / float64(loopItems*(l.year-l.lead))
}

// knowing orders, by drawing many futures, what is cheapest for the period in which the order arrives.
func (l *loop) knowing(period int, w *warehouse) (orders [loopItems]float64) {
	const futures = 200
	random := rand.New(rand.NewPCG(uint64(period), 2))
	for item := range orders {
		lacking := make([]float64, futures)
		for i := range lacking {
			stock := w.stock[item]
			for ahead := period; ahead <= period+l.lead; ahead++ {
				if l.weekly {
					stock = max(stock, 0)
				}
				stock += w.arrivals[item][ahead] - l.draw(random, item, ahead)
			}
			lacking[i] = -stock
		}
		slices.Sort(lacking)
		orders[item] = max(lacking[int(futures*l.shortage/(l.shortage+1))], 0)
	}
	return orders
}

// files returns the item list and the open orders as a planner would export them.
func (l *loop) files(period int, w *warehouse) (items, open []byte) {
	items, open = []byte("Item,On hand"), []byte("Item,Quantity,Due date")
	for before := period - l.past; before < period; before++ {
		layout := "Jan 2006"
		if l.weekly {
			layout = time.DateOnly
		}
		items = fmt.Append(items, ",", l.start(before).Format(layout))
	}
	for item, periods := range l.demand {
		items = fmt.Appendf(items, "\nP%d,%v", item, w.stock[item])
		for before := period - l.past; before < period; before++ {
			units := periods[l.past+before]
			if l.recorded != nil {
				units = l.recorded(item, before, units)
			}
			items = fmt.Appendf(items, ",%v", units)
		}
		for due := period; due < period+l.lead; due++ {
			open = fmt.Appendf(open, "\nP%d,%v,%s", item, w.arrivals[item][due], l.start(due).Format(time.DateOnly))
		}
	}
	return items, open
}

// lotwise orders all that the program lists to arrive in the first period that an order can reach.
func (l *loop) lotwise(t *testing.T, period int, w *warehouse) (orders [loopItems]float64) {
	start := l.start(period)
	days := func(from, periods int) float64 { return l.start(from+periods).Sub(l.start(from)).Hours() / 24 }
	settings := []string{"Unit cost=1", "Holding cost=10.43", fmt.Sprint("Lead time=", days(period, l.lead))}
	if l.weekly {
		settings = append(settings, "Order cost=0", "Order days=Mon", "Backorder share=0%", "Lost sale cost=1", "Service level=best")
	} else {
		settings = append(settings, "Order cost=0.01", fmt.Sprint("Review period=", days(period+1, 1)), "Service level=95%")
	}
	items, open := l.files(period, w)
	file, err := workbook.Read(t.Context(), items, workbook.Options{Set: settings, PlanDate: start, With: []workbook.Other{{Name: "Open orders.csv", Data: open}}})
	if err != nil {
		t.Fatal(err)
	}
	var out bytes.Buffer
	must(0, must(report.Build(t.Context(), file.Input, report.Options{AsOf: start, Months: 2})).WriteJSON(&out))
	var plan struct {
		Orders []struct {
			Item, Arrives string
			Quantity      float64
		}
	}
	must(0, json.Unmarshal(out.Bytes(), &plan))
	for _, o := range plan.Orders {
		if o.Arrives < l.start(period+l.lead+1).Format(time.DateOnly) {
			orders[int(number(strings.TrimPrefix(o.Item, "P")))] += o.Quantity
		}
	}
	return orders
}

func TestAYearOfOrdersHoldsUp(t *testing.T) {
	for _, m := range markets() {
		t.Run(m.name, func(t *testing.T) {
			t.Parallel()
			l := newLoop(m)
			least, _ := l.play(l.knowing)
			cost, served := l.play(func(period int, w *warehouse) [loopItems]float64 { return l.lotwise(t, period, w) })
			t.Logf("%s: %.2f times the knowing buyer's cost, with no stock-out in %.1f%% of the periods", m.name, cost/least, 100*served)
			if cost > m.most*least {
				t.Errorf("it costs %.2f times what the knowing buyer pays", cost/least)
			}
			if !m.weekly && served < 0.92 {
				t.Errorf("%.1f%% of the months have no stock-out, for a Service level of 95%%", 100*served)
			}
		})
	}
}
