package solver

import (
	"cmp"
	"math"

	"gonum.org/v1/gonum/mathext"
	"gonum.org/v1/gonum/stat/distuv"
)

// Reserve is what an item holds against chance.
type Reserve struct {
	Stock float64 // the safety stock

	// Lump is what the reorder point adds where demand is lumpy: it is a whole
	// number, and the sale that trips it may take the stock well below it.
	Lump float64
}

// ReserveAt returns the item's reserve for a time in which demand runs at some
// multiple of Demand. A typed safety stock is the same at any.
func (it *Item) ReserveAt(season float64) Reserve {
	if it == nil || !it.inRange() || !(season >= 0) {
		return Reserve{}
	}
	reserve := Reserve{Stock: it.safetyAt(season)}
	if !it.calculatesSafety() || it.BestService || it.reviewDays() >= monthlyReview {
		return reserve
	}
	if demand := it.protected(season); demand.lumpy() {
		point := max(wholeUp(demand.mean)+reserve.Stock, it.tripped(season).quantile(it.ServiceLevel))
		// On average a sale falls half above the reorder point, and half below.
		reserve.Lump = min(point, wholeUp(demand.mean)+reserve.Stock+math.Floor(it.largestSale()/2)) - demand.mean - reserve.Stock
	}
	return reserve
}

// monthlyReview is the review period from which the reorder point needs no more than the safety
// stock: the large sale that trips it is then among those that the safety stock covers.
const monthlyReview = 30

// SafetyCost returns what the item's safety stock costs a year under one of its policies.
func (it *Item) SafetyCost(p *Policy) float64 {
	if it == nil || p == nil || !it.inRange() {
		return 0
	}
	return it.safetyStock() * (it.carrying(p) + it.spoiling(p))
}

func (it *Item) calculatesSafety() bool {
	return !it.SafetyStock.Set && (it.ServiceLevel > 0 || it.BestService)
}

func (it *Item) safetyStock() float64 { return it.safetyAt(1) }

func (it *Item) safetyAt(season float64) float64 {
	if !it.calculatesSafety() {
		return it.SafetyStock.Value
	}
	demand, level := it.protected(season), it.Service()
	stock := demand.normalAbove(level)
	if demand.lumpy() && !it.BestService {
		stock = demand.quantile(level) - wholeUp(demand.mean) // whole units, on top of the mean's
	}
	// By Markov's inequality, no demand with this mean needs more, whatever its deviation.
	if most := demand.mean / (1 - level); demand.mean+stock > most {
		return max(math.Floor(most)-wholeUp(demand.mean), 0)
	}
	return stock
}

// largestSale returns the most that one customer is taken to buy.
func (it *Item) largestSale() float64 {
	const aFew = 10
	return cmp.Or(it.LargestSale, max(it.Demand, aFew))
}

// yearlyDeviation returns the deviation of a year's demand, and whether it is cut to what
// sales of the largest size can give: their variance is their mean times their size.
func (it *Item) yearlyDeviation() (deviation float64, cut bool) {
	deviation = cmp.Or(it.DemandDeviation, it.DemandVariation*it.Demand)
	most := math.Sqrt(it.Demand * it.largestSale())
	return min(deviation, most), deviation > most*1.001
}

// reviewDays returns how long may pass before the stock is looked at again.
func (it *Item) reviewDays() float64 { return it.ReviewDays.Or(it.BaseCycleDays) }

// spread is an uncertain number of units.
type spread struct{ mean, variance float64 }

// over returns the demand of some days. Its variance grows in step with the season,
// as it does where more customers come.
func (it *Item) over(days, season float64) spread {
	years := days / DaysPerYear
	deviation, _ := it.yearlyDeviation()
	return spread{season * it.Demand * years, season * deviation * deviation * years}
}

// protected returns the demand of the lead time and the review period.
func (it *Item) protected(season float64) spread {
	return it.withDoubts(it.over(it.LeadDays+it.reviewDays(), season), season)
}

// withDoubts adds what is not known about the level of demand and the lead time.
func (it *Item) withDoubts(s spread, season float64) spread {
	ofLevel := it.LevelDeviation * s.mean
	ofLead := season * it.Demand / DaysPerYear * it.LeadDeviationDays
	s.variance += ofLevel*ofLevel + ofLead*ofLead
	return s
}

// tripped returns how far the stock falls from the reorder point until the order
// comes: the undershoot when it is looked at, and then the lead time's demand.
//
// By renewal theory, an undershoot of whole units has its first two moments from
// the first three of a review period's demand, here a negative binomial's.
func (it *Item) tripped(season float64) spread {
	day := it.over(1, season)
	if !(day.variance > day.mean && day.mean > 0) {
		return spread{}
	}
	ratio, mean := day.variance/day.mean, day.mean*it.reviewDays()
	second := ratio + mean                                // E X² / E X
	third := ratio*(2*ratio-1) + 3*mean*ratio + mean*mean // E X³ / E X
	under := (second - 1) / 2
	underSquared := (2*third - 3*second + 1) / 6
	lead := it.withDoubts(it.over(it.LeadDays, season), season)
	return spread{lead.mean + under, lead.variance + underSquared - under*under}
}

// lumpy reports whether the normal curve promises too much.
func (s spread) lumpy() bool { return s.mean > 0 && math.Sqrt(s.variance) > s.mean/2 }

// normalAbove returns how far over the mean the normal curve has a service level.
func (s spread) normalAbove(level float64) float64 {
	return distuv.UnitNormal.Quantile(level) * math.Sqrt(s.variance)
}

func wholeUp(units float64) float64 { return math.Ceil(units * (1 - slack)) }

// quantile returns the whole units that suffice with some chance: the larger of
// the normal and the negative binomial quantile.
func (s spread) quantile(level float64) float64 {
	const exact = 1 << 50 // past this, units are too many to count one by one
	enough := wholeUp(s.mean + s.normalAbove(level))
	if s.variance <= s.mean*(1+1e-6) || !(enough < exact) {
		return enough
	}
	p := s.mean / s.variance
	size := s.mean * p / (1 - p)
	if !(size > 0) { // all but no chance of any sale
		return enough
	}
	suffice := func(units float64) bool { return mathext.RegIncBeta(size, units+1, p) >= level }
	tooFew := enough - 1
	for step := math.Ceil(enough / 16); enough < exact && !suffice(enough); step *= 2 {
		tooFew = enough
		enough += step
	}
	for enough-tooFew > 1 {
		middle := math.Floor((tooFew + enough) / 2)
		if suffice(middle) {
			enough = middle
		} else {
			tooFew = middle
		}
	}
	return enough
}
