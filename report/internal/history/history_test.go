package history

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
	"time"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"lotwise/solver"
	"lotwise/templates"
)

var newYear = time.Date(2027, time.January, 1, 0, 0, 0, 0, time.UTC)

// recordOfSales returns the lines of some months or weeks up to the end of 2026.
func recordOfSales(step templates.Step, sales []float64) *templates.History {
	h := &templates.History{Step: step, To: newYear.AddDate(0, 0, -1)}
	for i, units := range sales {
		day := newYear.AddDate(0, i-len(sales), 0)
		if step == templates.ByWeek {
			day = newYear.AddDate(0, 0, 7*(i-len(sales)))
		}
		h.Sales = append(h.Sales, templates.Sale{Day: templates.DayOf(day), Units: units})
	}
	return h
}

func fitted(h *templates.History, stock solver.Optional) *Past {
	p := OfLines(h)
	p.Clean(stock)
	p.Fit(nil)
	return p
}

func ofMonths(sales []float64, stock solver.Optional) *Past {
	return fitted(recordOfSales(templates.ByMonth, sales), stock)
}

// steady returns periods of 290, 300 and 310 in turn, with others in place of some: a period, its sales, and so on.
func steady(periods int, edits ...int) []float64 {
	sales := make([]float64, periods)
	for i := range sales {
		sales[i] = 290 + 10*float64(i%3)
	}
	for i := 0; i < len(edits); i += 2 {
		sales[edits[i]] = float64(edits[i+1])
	}
	return sales
}

func silent(months int) []float64 { return append(steady(36-months), make([]float64, months)...) }

func kinds(p *Past) (all []Kind) {
	for _, c := range p.Corrections {
		all = append(all, c.Kind)
	}
	return all
}

var inStock, soldOut, unknown = solver.Some(100), solver.Some(0), solver.Optional{}

func TestWhatWasNotDemandIsCorrected(t *testing.T) {
	for name, test := range map[string]struct {
		sales []float64
		stock solver.Optional
		want  []Kind
	}{
		"a one-off":                        {steady(36, 30, 3000), inStock, []Kind{OneOff}},
		"a one-off in the last month":      {steady(36, 35, 3000), inStock, []Kind{OneOff}},
		"a stock-out of one month":         {steady(36, 30, 0), inStock, []Kind{StockOut}},
		"two stock-outs and a one-off":     {steady(36, 8, 0, 9, 0, 25, 4000, 30, 0, 31, 0), inStock, []Kind{StockOut, OneOff, StockOut}},
		"a long stock-out, since over":     {slices.Concat(steady(24), make([]float64, 8), steady(4)), inStock, []Kind{StockOut}},
		"a stock-out, and a rush after it": {steady(36, 30, 0, 31, 0, 32, 0, 33, 1200), inStock, []Kind{StockOut, OneOff}},
		"a write-off":                      {steady(36, 30, -2000), inStock, []Kind{WriteOff}},
		"a large sale that came back":      {steady(36, 30, 3300, 31, -3000), inStock, nil},
		"five months with no stock":        {silent(5), soldOut, []Kind{OutNow}},
		"six months with no stock":         {silent(6), soldOut, []Kind{Ended}},
		"two months with stock":            {silent(2), inStock, []Kind{OutNow}},
		"three months with stock":          {silent(3), inStock, []Kind{Ended}},
		"eleven months, and stock unknown": {silent(11), unknown, []Kind{OutNow}},
		"a year, and stock unknown":        {silent(12), unknown, []Kind{Ended}},
	} {
		p := ofMonths(test.sales, test.stock)
		if !slices.Equal(kinds(p), test.want) || math.Abs(p.Level-300) > 6 || p.Deviation() > 20 || p.Stopped != slices.Contains(test.want, Ended) {
			t.Errorf("%s: %+v gives %.0f, give or take %.0f", name, p.Corrections, p.Level, p.Deviation())
		}
	}
}

func TestWhatIsRealIsNotCleaned(t *testing.T) {
	summer := []float64{0, 0, 0, 0, 200, 500, 700, 400, 100, 0, 0, 0}
	for name, sales := range map[string][]float64{
		"a yearly peak":                    steady(36, 11, 2000, 23, 2400, 35, 2200),
		"a peak that is new since a year":  steady(36, 23, 2400, 35, 2200),
		"a feast that moves":               steady(36, 2, 2000, 15, 2000, 26, 2000),
		"a yearly shutdown":                steady(36, 7, 0, 19, 0, 31, 0),
		"a shutdown with a trickle before": steady(24, 7, 4, 19, 0),
		"a shutdown up to today":           steady(36, 11, 0, 23, 0, 35, 0),
		"a lasting rise":                   steady(36, 34, 1500, 35, 1400),
		"a summer item in winter":          slices.Concat(summer, summer),
		"a summer item in its second May":  slices.Concat(summer[4:], summer[:5]),
		"a customer every seventh week":    slices.Repeat([]float64{500, 500, 0, 500, 0}, 7),
		"a slow item":                      {7, 0, 0, 0, 1, 3, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 1, 0, 0, 5, 0, 0, 0, 0, 0, 0},
	} {
		if p := ofMonths(sales, inStock); len(p.Corrections) > 0 {
			t.Errorf("%s: %+v", name, p.Corrections)
		}
	}
}

func TestAPeakThatNoOtherYearCoversIsKeptUnlessOneLineMadeIt(t *testing.T) {
	p := ofMonths(steady(12, 10, 3300), inStock)
	if !slices.Equal(kinds(p), []Kind{KeptPeak}) || math.Abs(p.Level-550) > 1 {
		t.Errorf("%+v gives %v", p.Corrections, p.Level)
	}
	h := &templates.History{Step: templates.ByDay, Sales: []templates.Sale{{Day: templates.DayOf(newYear) - 40, Units: 3000}}}
	for back := range templates.Day(365) {
		h.Sales = append(h.Sales, templates.Sale{Day: templates.DayOf(newYear) - 1 - back, Units: 10})
	}
	p = fitted(h, inStock)
	if !slices.Equal(kinds(p), []Kind{LargeSale}) || math.Abs(12*p.Level-3650) > 1e-6 {
		t.Errorf("%+v gives %v", p.Corrections, p.Level)
	}
}

func TestDaysOutOfStockAreMadeUpFor(t *testing.T) {
	h := recordOfSales(templates.ByMonth, []float64{300, 300, 100, 300, 0, 300}) // July to December
	h.Outages = []templates.Outage{{Day: h.Sales[2].Day, Days: 20}, {Day: h.Sales[2].Day, Days: 20}, {Day: h.Sales[4].Day, Days: 30}}
	if p := fitted(h, inStock); !slices.Equal(kinds(p), []Kind{DaysOut, DaysOut}) || math.Abs(p.Level-300) > 1e-9 {
		t.Errorf("%+v gives %v", p.Corrections, p.Level)
	}
	h = recordOfSales(templates.ByMonth, steady(12, 6, 0))
	h.Outages = []templates.Outage{{Day: h.Sales[6].Day}}
	if p := fitted(h, inStock); len(p.Corrections) > 0 {
		t.Errorf("a month that had stock is filled: %+v", p.Corrections)
	}
}

func poisson(random *rand.Rand, mean float64) float64 {
	return distuv.Poisson{Lambda: max(mean, 1e-9), Src: random}.Rand()
}

func TestChanceIsSeldomTakenForAFaultOrATrend(t *testing.T) {
	const trials = 400
	random := rand.New(rand.NewPCG(1, 9))
	for step, periods := range map[templates.Step]int{templates.ByMonth: 36, templates.ByWeek: 156} {
		for _, mean := range []float64{0.2, 1, 3, 8, 200} {
			touched := 0
			for range trials {
				sales := make([]float64, periods)
				for i := range sales {
					sales[i] = poisson(random, mean*(1+0.2*random.NormFloat64()))
				}
				if p := fitted(recordOfSales(step, sales), inStock); len(p.Corrections) > 0 || p.Trend != 0 {
					touched++
				}
			}
			if touched > trials/25 {
				t.Errorf("%d of %d histories of %d periods with a mean of %v are touched", touched, trials, periods, mean)
			}
		}
	}
}

func TestATrendCountsOnlyBeyondDoubt(t *testing.T) {
	line := func(periods int, first, slope float64) []float64 {
		return floats.Span(make([]float64, periods), first, first+slope*float64(periods-1))
	}
	// The twelve months after 440 add 20 × (0.9 + 0.81 + …) in turn.
	if got := floats.Sum(ofMonths(line(18, 100, 20), inStock).Months(newYear)[:12]); math.Abs(got-(12*440+20*(108-81*(1-math.Pow(0.9, 12))))) > 1e-6 {
		t.Errorf("steady growth gives %v", got)
	}
	if p := ofMonths(line(10, 100, 20), inStock); p.Trend != 0 || math.Abs(p.Level-280) > 1e-6 {
		t.Errorf("a rise that may be the season gives %v and %v", p.Level, p.Trend)
	}
	if p := ofMonths(line(30, 320, -10), inStock); p.Trend > -9 || p.At(0) > 30 || p.At(11) > 5 {
		t.Errorf("a fall gives %v", p.Months(newYear))
	}
	for name, sales := range map[string][]float64{
		"one step":              slices.Concat(line(12, 100, 0), line(12, 200, 0)),
		"a rise that has ended": slices.Concat(line(24, 100, 20), line(12, 560, 0)),
		"a season that repeats": slices.Concat(line(12, 100, 20)[4:], line(12, 100, 20)),
	} {
		if p := ofMonths(sales, inStock); p.Trend != 0 {
			t.Errorf("%s has a trend of %v", name, p.Trend)
		}
	}
}

// shop returns 60 items' weeks, at three a week times a season.
func shop(weeks int, season func(week int) float64) (pasts []*Past) {
	random := rand.New(rand.NewPCG(2, 9))
	for range 60 {
		sales := make([]float64, weeks)
		for week := range sales {
			sales[week] = poisson(random, 3*season(week))
		}
		p := OfLines(recordOfSales(templates.ByWeek, sales))
		p.Clean(inStock)
		pasts = append(pasts, p)
	}
	return pasts
}

func TestASeasonIsSharedOnlyIfItRepeats(t *testing.T) {
	busyIn := func(weeks ...int) func(int) float64 {
		return func(week int) float64 {
			if slices.Contains(weeks, week) {
				return 3
			}
			return 1
		}
	}
	pasts := shop(104, busyIn(5, 57))
	even := OfLines(recordOfSales(templates.ByWeek, steady(104)))
	even.Clean(inStock)
	shared := Share(pasts)
	busy, usual := 0.0, 0.0
	for _, p := range pasts {
		p.Fit(shared)
		busy += p.At(5) / 60
		usual += p.At(20) / 60
	}
	if math.Abs(busy-9) > 1.5 || math.Abs(usual-3) > 0.5 || !pasts[0].Shared {
		t.Errorf("the busy week has %.1f, and a usual one %.1f", busy, usual)
	}
	if even.Fit(shared); even.Shared || math.Abs(even.At(5)-300) > 10 {
		t.Errorf("an item that has no part in it has %.0f", even.At(5))
	}
	if Share(shop(104, busyIn(5, 80))) != nil || Share(shop(52, busyIn(5))) != nil {
		t.Error("a busy week that never came again is taken for a season")
	}
}

func TestWeeksKeepTheirOwnSeason(t *testing.T) {
	sales := steady(156)
	for week := range sales {
		if week%52 == 30 || week%52 == 31 {
			sales[week] = 0
		}
	}
	p := fitted(recordOfSales(templates.ByWeek, sales), inStock)
	if len(p.Corrections) > 0 || p.At(30)+p.At(31) > 0 || math.Abs(p.At(29)-300) > 15 {
		t.Errorf("%+v gives %.0f before the shutdown, and %.0f in it", p.Corrections, p.At(29), p.At(30))
	}
}

func TestTheReplayKeepsLessWhereLostSalesAreCheap(t *testing.T) {
	pasts := shop(104, func(int) float64 { return 1 })
	factor := func(items int, shortage float64) float64 {
		var replays []Replay
		for _, p := range pasts[:items] {
			replays = append(replays, p.Replay(Terms{LeadDays: 14, CycleDays: 7, Holding: 10.43, Shortage: shortage}))
		}
		return SafetyFactor(replays)
	}
	if cheap, dear, alone := factor(60, 1), factor(60, 10), factor(1, 10); cheap > 0.7 || dear < 0.7 || math.Abs(alone-1) > 0.1 {
		t.Errorf("the factors are %.2f and %.2f, and %.2f for one item", cheap, dear, alone)
	}
}

func TestAnyHistoryGivesFiguresThatMakeSense(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 9))
	var pasts []*Past
	for trial := range 3000 {
		sales := make([]float64, 1+random.IntN(170))
		chance, size, slope := random.Float64(), math.Pow(10, 9*random.Float64()-3), random.NormFloat64()
		for i := range sales {
			if random.Float64() < 2*chance {
				sales[i] = size * (math.Pow(random.ExpFloat64(), float64(trial%4)) - 0.1 + max(slope*float64(i-40)/9, 0))
			}
		}
		p := OfLines(recordOfSales(templates.ByWeek+templates.Step(trial%2), sales))
		if p.Clean(inStock); trial%5 == 0 {
			p.Keep()
		}
		pasts = append(pasts, p)
	}
	shared := Share(shop(104, func(week int) float64 { return float64(week % 52 / 13) }))
	for _, p := range pasts {
		p.Fit(shared)
		replay := p.Replay(Terms{LeadDays: 9, CycleDays: 20, Holding: 1, Shortage: 1})
		for _, v := range slices.Concat(p.Months(newYear), p.Weeks(), replay.costs[:], []float64{p.Level, p.Deviation(), p.Largest()}) {
			if !(v >= 0 && v < 1e15) {
				t.Fatalf("%v gives %+v", p.Sales, p.Fitted)
			}
		}
	}
}

func TestDaysOutGoByTheSeasonAndNotByAOneOff(t *testing.T) {
	for name, test := range map[string]struct {
		sales []float64
		want  float64 // in the last month
	}{
		"after a one-off": {steady(24, 22, 4500, 23, 0), 310},
		"after the peak":  {steady(36, 10, 3000, 22, 3000, 34, 3000, 35, 0), 310},
		"in the peak":     {steady(36, 11, 3000, 23, 3000, 35, 0), 3000},
	} {
		h := recordOfSales(templates.ByMonth, test.sales)
		h.Outages = []templates.Outage{{Day: h.Sales[len(h.Sales)-1].Day, Days: 31}}
		if p := fitted(h, inStock); math.Abs(p.cleaned[len(p.cleaned)-1]/test.want-1) > 0.05 {
			t.Errorf("%s: %+v", name, p.Corrections)
		}
	}
}

func TestASeasonThatSoldOutIsAStockOut(t *testing.T) {
	year := []float64{0, 0, 500, 900, 1300, 1600, 1700, 1500, 1100, 700, 0, 0}
	p := ofMonths(slices.Concat(year, year, year[:7], make([]float64, 5)), soldOut)
	if !slices.Equal(kinds(p), []Kind{OutNow}) || math.Abs(12*p.Level-9300) > 100 {
		t.Errorf("%+v gives %v", p.Corrections, 12*p.Level)
	}
}

func TestFallingSalesAreFollowedButNotPastWhatSells(t *testing.T) {
	fading := make([]float64, 36)
	for month := range fading {
		fading[month] = 2000 * math.Pow(0.92, float64(month))
	}
	for name, test := range map[string]struct {
		sales         []float64
		yearly, noise float64 // within a quarter, and at most
	}{
		"8% a month":            {fading, fading[35] * 0.92 * (1 - math.Pow(0.92, 12)) / 0.08, 30},
		"a lasting drop":        {slices.Concat(steady(18), slices.Repeat([]float64{50}, 6)), 600, 10},
		"a lasting rise":        {slices.Concat(steady(18), slices.Repeat([]float64{900}, 3)), 10800, 40},
		"a slow item takes off": {slices.Concat(slices.Repeat([]float64{0, 2, 0, 0, 1}, 4), steady(4)), 3600, 20},
		"one sale since July":   {slices.Concat(steady(18), []float64{0, 0, 0, 0, 0, 2}), 4, 2},
	} {
		p := ofMonths(test.sales, inStock)
		if got := floats.Sum(p.Months(newYear)[:12]); math.Abs(got-test.yearly) > max(test.yearly/4, 5) || p.Deviation() > test.noise {
			t.Errorf("%s: %.0f a year, give or take %.0f a month", name, got, p.Deviation())
		}
	}
}
