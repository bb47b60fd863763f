package buying

import (
	"math"
	"slices"
	"testing"
	"time"
)

// wagnerWhitin returns the least cost of ordering and holding, over every
// choice of the allowed days, with no stock to start from.
func wagnerWhitin(it *Item, demand []float64, allowed func(day int) bool) float64 {
	best := make([]float64, len(demand)+1) // from each day on
	for day := len(demand) - 1; day >= 0; day-- {
		best[day] = math.Inf(1)
		if demand[day] == 0 {
			best[day] = best[day+1]
		}
		cost := it.OrderCost
		for last := day; last < len(demand) && allowed(day); last++ {
			cost += demand[last] * (float64(last-day) + 0.5) * it.HoldingCost / 365
			best[day] = min(best[day], cost+best[last+1])
		}
	}
	return best[0]
}

func costOf(it *Item, demand []float64, orders []Order) (cost float64) {
	stock := 0.0
	for day, d := range demand {
		for _, o := range orders {
			if o.Arrives == day {
				stock += o.Quantity
				cost += it.OrderCost
			}
		}
		cost += (stock - d/2) * it.HoldingCost / 365
		stock -= d
	}
	return cost
}

// The bound may order fractions of a unit, which a plan may not.
func TestSeasonsCostAboutWhatWagnerAndWhitinsMethodGives(t *testing.T) {
	for _, limit := range []struct {
		quick       bool
		mean, worst float64
	}{{false, 0.002, 0.01}, {true, 0.01, 0.04}} {
		d := newDice(1)
		const trials = 150
		sum, worst := 0.0, 0.0
		for range trials {
			it := d.seasonal()
			it.Demand *= 20 // so that whole units cost nothing
			it.UnitCost /= 20
			it.HoldingCost /= 20
			for i := range it.Months {
				it.Months[i] *= 20
			}
			days := 200 + d.IntN(500)
			it.EndDate = date(days - 1)
			var terms Terms
			if d.oneIn(2) {
				terms.OrderDays = weekdays(time.Monday, time.Thursday)
			}
			if !solved(&it) {
				t.Fatal(it)
			}
			demand := dailyDemand(&it, days)
			orders := plan(t, terms, Options{Start: monday, Days: days, Quick: limit.quick}, it)[0]
			bound := wagnerWhitin(&it, demand, func(day int) bool { return terms.OrderDays.Has(date(day).Weekday()) })
			gap := costOf(&it, demand, orders)/bound - 1
			if gap < -1e-9 {
				t.Fatalf("a plan beats the bound by %v", -gap)
			}
			sum += gap
			worst = max(worst, gap)
		}
		t.Logf("quick %v: %.3f%% above on average, and %.3f%% at worst", limit.quick, 100*sum/trials, 100*worst)
		if sum/trials > limit.mean || worst > limit.worst {
			t.Fail()
		}
	}
}

// cheapestInPacks tries every number of packs on every Monday.
func cheapestInPacks(it *Item, demand []float64) float64 {
	costs := []float64{0} // by the packs bought so far
	sold := 0.0
	for week := range slices.Chunk(demand, 7) {
		held := 0.0 // the days for which the week's demand is no longer in stock
		for n, d := range week {
			held += d * (float64(len(week)-n) - 0.5)
		}
		next := slices.Repeat([]float64{math.Inf(1)}, len(costs)+120)
		before := sold
		for _, d := range week {
			sold += d
		}
		for bought, cost := range costs {
			for packs := range 120 {
				quantity, supply := float64(packs)*it.PackSize, float64(bought+packs)*it.PackSize
				if supply < sold-1e-9 || packs > 0 && quantity < it.MinimumOrder {
					continue
				}
				total := cost + quantity*it.PriceFor(quantity) + ((supply-before)*float64(len(week))-held)*it.HoldingCost/365
				if packs > 0 {
					total += it.OrderCost
				}
				next[bought+packs] = min(next[bought+packs], total)
			}
		}
		costs = next[:min(len(next), 150)]
	}
	return slices.Min(costs)
}

func TestPacksMinimumsAndBreaksAgainstEveryPlan(t *testing.T) {
	d := newDice(2)
	const trials, days = 120, 182
	sum, worst := 0.0, 0.0
	for range trials {
		it := d.seasonal()
		it.EndDate = date(days - 1)
		demand := dailyDemand(&it, days)
		total := 0.0
		for _, v := range demand {
			total += v
		}
		it.PackSize = math.Ceil(total / d.wide(15, 100))
		if d.oneIn(2) {
			it.MinimumOrder = math.Ceil(total / d.wide(3, 12))
		}
		lowest := it.UnitCost
		if d.oneIn(2) {
			lowest *= 1 - d.wide(0.005, 0.04)
			it.PriceBreaks = append(it.PriceBreaks, struct{ Quantity, Price float64 }{math.Ceil(total / d.wide(2, 8)), lowest})
		}
		if !solved(&it) {
			t.Fatal(it)
		}
		orders := plan(t, Terms{OrderDays: weekdays(time.Monday)}, Options{Start: monday, Days: days}, it)[0]
		cost := costOf(&it, demand, orders)
		for _, o := range orders {
			cost += o.Quantity * it.PriceFor(o.Quantity)
		}
		gap := (cost-total*lowest)/(cheapestInPacks(&it, demand)-total*lowest) - 1
		if gap < -1e-9 {
			t.Fatalf("a plan beats every plan by %v", -gap)
		}
		sum += gap
		worst = max(worst, gap)
	}
	t.Logf("%.3f%% above on average, and %.3f%% at worst", 100*sum/trials, 100*worst)
	if sum/trials > 0.002 || worst > 0.03 {
		t.Fail()
	}
}

func BenchmarkASeasonalYear(b *testing.B) {
	d := newDice(3)
	items := make([]Item, 200)
	for i := range items {
		items[i] = d.seasonal()
		solved(&items[i])
	}
	for name, quick := range map[string]bool{"thorough": false, "quick": true} {
		b.Run(name, func(b *testing.B) {
			for b.Loop() {
				plan(b, Terms{}, Options{Start: monday, Days: 365, Quick: quick}, items...)
			}
		})
	}
}
