package history

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat/distuv"

	"lotwise/solver"
)

// The formula for the best service level takes each cycle on its own, and the forecast's errors
// for normal. Neither is so: a sale that is lost while an order is on its way leaves more stock for
// later, and real errors have long tails. So the past is played again with the safety stock scaled
// up and down, and the cheapest scale is kept.

// factors are the multiples of the formula's safety stock that are tried.
var factors = [...]float64{0, 0.1, 0.2, 0.3, 0.4, 0.5, 0.6, 0.7, 0.8, 0.9, 1, 1.1, 1.2, 1.35, 1.5}

// Terms are what an item's stock is replayed on.
type Terms struct {
	LeadDays, CycleDays float64
	Holding             float64 // a unit, for a year
	Shortage            float64 // a unit of demand that finds no stock
	Waits               float64 // the share of that demand
}

// Replay is what an item's last year would have cost at each of the factors.
type Replay struct {
	costs   [len(factors)]float64
	runOuts float64 // how many the formula expects
}

// CanReplay reports whether the history is long enough to be played again.
func (p *Past) CanReplay() bool { return p.Years() > 0.99 && !p.Stopped }

// Replay plays the last year again, or the later half of a shorter history than two. Each
// period's order goes by a forecast from the sales before it.
func (p *Past) Replay(t Terms) (r Replay) {
	sales, periodDays := p.cleaned, solver.DaysPerYear/p.PeriodsAYear()
	periods := min(p.year(), len(sales)/2)
	lead := int(math.Round(t.LeadDays / periodDays))
	cycle := min(max(int(math.Round(t.CycleDays/periodDays)), 1), p.year())
	if 2*lead > periods {
		return r
	}
	holding := t.Holding / p.PeriodsAYear()
	level := min(max(t.Shortage/(t.Shortage+holding*float64(cycle)), 0.5), 0.9999)
	z := distuv.UnitNormal.Quantile(level)
	r.runOuts = (1 - level) * float64(periods-lead) / float64(cycle)

	var shelves [len(factors)]shelf
	ahead := make([]float64, lead+cycle)
	for n := range periods {
		now := len(sales) - periods + n
		f := p.fit(sales[:now])
		for i := range ahead {
			ahead[i] = f.At(i)
		}
		safety := 0.0
		if f.Level > 0 {
			exposed := floats.Sum(ahead[:lead+1]) / f.Level // in average periods
			safety = z * math.Sqrt(exposed*f.Noise*f.Noise+exposed*exposed*f.Drift*f.Drift)
		}
		for i := range shelves {
			s := &shelves[i]
			if n == 0 {
				*s = shelf{stock: floats.Sum(ahead[:lead]) + factors[i]*safety, waits: t.Waits, arrivals: make([]float64, periods+lead)}
			}
			s.order(ahead, lead, factors[i]*safety)
			unmet := s.sell(max(sales[now], 0))
			if n >= lead { // the periods before that depend on the opening stock alone
				r.costs[i] += holding*max(s.stock, 0) + t.Shortage*unmet
			}
		}
	}
	return r
}

// shelf is a stock in a replay.
type shelf struct {
	stock    float64   // negative while customers are owed
	waits    float64   // the share of unmet demand
	arrivals []float64 // in each period from the present one on
}

// after returns the stock that is left after some demand, and how much of that is unmet.
func (s *shelf) after(stock, demand float64) (left, unmet float64) {
	unmet = max(demand-max(stock, 0), 0)
	return stock - demand + (1-s.waits)*unmet, unmet
}

// order orders for the periods ahead, as the dated plan does, if a later order would be too late.
func (s *shelf) order(ahead []float64, lead int, safety float64) {
	stock := s.stock
	for i, demand := range ahead[:lead] {
		stock, _ = s.after(stock+s.arrivals[i], demand)
	}
	if stock < ahead[lead]+safety {
		s.arrivals[lead] += math.Ceil(floats.Sum(ahead[lead:]) + safety - stock)
	}
}

// sell takes the shelf through a period, and returns the demand that is unmet.
func (s *shelf) sell(demand float64) (unmet float64) {
	s.stock, unmet = s.after(s.stock+s.arrivals[0], demand)
	s.arrivals = s.arrivals[1:]
	return unmet
}

// SafetyFactor returns the factor at which some replays cost least. A few run-outs prove
// little, so it keeps nearer to 1 the fewer of them the replays could have had.
func SafetyFactor(replays []Replay) float64 {
	const enough = 10 // run-outs, for half of the correction
	var total Replay
	for i := range replays {
		floats.Add(total.costs[:], replays[i].costs[:])
		total.runOuts += replays[i].runOuts
	}
	if floats.Min(total.costs[:]) == floats.Max(total.costs[:]) {
		return 1
	}
	best := factors[floats.MinIdx(total.costs[:])]
	return 1 + (best-1)*total.runOuts/(total.runOuts+enough)
}
