package history

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// fewestToSmooth is the weeks under which their mean is as good as any forecast.
const fewestToSmooth = 13

// weeklyPaces are the shares of a week's surprise that the level takes on. A week is noisy, so they are small.
var weeklyPaces = [...]float64{0.05, 0.1}

const (
	weeklyFade = 0.98 // what an error weighs against that of the week after it
	surprises  = 1.15 // raises the variance, as the future has some that the past has not
)

// fromWeeks forecasts from weeks. The shared season starts with the first of them, and may be nil.
func fromWeeks(sales, shared []float64) Fitted {
	if slices.Min(sales) < 0 { // only a history that is not cleaned has returns in it
		sales = slices.Clone(sales)
		for week := range sales {
			sales[week] = max(sales[week], 0)
		}
	}
	indices, share := followed(sales, shared)
	own := addOwnSeason(sales, indices)
	f := Fitted{Shared: share > 0}
	var variance, missed float64
	for _, pace := range weeklyPaces {
		s := smoothWeeks(pace, sales, indices)
		f.Level += s.level / float64(len(weeklyPaces))
		variance += s.variance / float64(len(weeklyPaces))
		missed += s.missed / float64(len(weeklyPaces))
	}
	// Each index that is fitted makes the past's errors smaller, and the future's larger.
	fitted := own * (fortnights - 1) / float64(len(sales))
	variance *= surprises * (1 + fitted) / (1 - fitted)
	pace := stat.Mean(weeklyPaces[:], nil)
	f.Noise, f.Drift = math.Sqrt(variance*(1-pace)), math.Sqrt(variance*pace)
	f.Miss = missed / floats.Sum(sales[max(len(sales)-weeksAYear, 1):])
	if math.IsInf(f.Miss, 0) {
		f.Miss = math.NaN()
	}
	if share+own > 0 {
		next := len(sales) % weeksAYear
		f.Season = slices.Concat(indices[next:], indices[:next])
	}
	return f
}

// followed returns the shared season as far as an item follows it, and how far that is.
// It follows in full, unless its own weeks show otherwise.
func followed(sales, shared []float64) (indices []float64, share float64) {
	const (
		spread = 0.5 // of the share, among items
		least  = 0.1 // under which it is not worth saying
	)
	indices = slices.Repeat([]float64{1}, weeksAYear)
	if shared == nil {
		return indices, 0
	}
	around := slices.Repeat([]float64{stat.Mean(sales, nil)}, len(sales))
	if len(sales) >= weeksAYear {
		around = yearsAround(sales)
	}
	foretold, found := make([]float64, len(sales)), make([]float64, len(sales))
	for week, units := range sales {
		foretold[week] = around[week] * (shared[week%weeksAYear] - 1)
		found[week] = units - around[week]
	}
	share = 1
	if slope, deviation := slopeThroughZero(foretold, found); !math.IsNaN(slope + deviation) {
		trust := spread * spread / (spread*spread + deviation*deviation)
		share = min(1+trust*(slope-1), 2)
	}
	if share < least {
		return indices, 0
	}
	for week := range indices {
		indices[week] = max(1+share*(shared[week]-1), 0)
	}
	floats.Scale(1/stat.Mean(indices, nil), indices)
	return indices, share
}

const fortnights = weeksAYear / 2

// addOwnSeason multiplies some indices by what an item's own fortnights show on top of them, and
// returns the weight of that. As for months, their mean ratios are shrunk toward 1 by the share of
// their spread that is only noise, after James and Stein (1961).
func addOwnSeason(sales, indices []float64) (weight float64) {
	const (
		doubt = 1.5 // raises the noise, as a promotion or a stock-out lasts some weeks and so looks like a season
		plain = 0.9 // the weight from which a season is beyond doubt
	)
	if len(sales) < 2*weeksAYear {
		return 0
	}
	var sold, expected [3][fortnights]float64
	for week, around := range yearsAround(sales) {
		year, fortnight := week/weeksAYear, week%weeksAYear/2
		sold[year][fortnight] += sales[week]
		expected[year][fortnight] += around * indices[week%weeksAYear]
	}
	var means [fortnights]float64
	noise := 0.0
	for fortnight := range means {
		ratios := make([]float64, 0, len(sold))
		for year := range sold {
			if expected[year][fortnight] > 0 {
				ratios = append(ratios, sold[year][fortnight]/expected[year][fortnight])
			}
		}
		means[fortnight] = 1
		if len(ratios) > 1 {
			mean, variance := stat.MeanVariance(ratios, nil)
			means[fortnight] = mean
			noise += variance / float64(len(ratios)) / fortnights
		}
	}
	overall, spread := stat.MeanVariance(means[:], nil)
	weight = 1 - doubt*noise/spread
	if !(weight > 0 && spread > 1e-12) {
		return 0
	}
	if slices.Min(means[:]) == 0 && weight > plain { // out of season, nothing sells
		weight = 1
	}
	for week := range indices {
		indices[week] *= 1 + weight*(means[week/2]/overall-1)
	}
	floats.Scale(1/stat.Mean(indices, nil), indices)
	return weight
}

// smoothed is the last level of some weeks, the variance of the errors one week ahead for an
// average week, and the sum of the last year's errors.
type smoothed struct{ level, variance, missed float64 }

// smoothWeeks takes as the level the recent sales over their indices, so that a quiet week says less about it.
func smoothWeeks(pace float64, sales, indices []float64) (s smoothed) {
	var units, seasons, squares, weights float64
	for week, sold := range sales {
		index := indices[week%weeksAYear]
		if seasons > 0 {
			miss := sold - s.level*index
			squares = weeklyFade*squares + miss*miss
			weights = weeklyFade*weights + index
			if week >= len(sales)-weeksAYear {
				s.missed += math.Abs(miss)
			}
		}
		kept := 1 - pace*min(index, 1)
		units = kept*units + sold
		seasons = kept*seasons + index
		if seasons > 0 {
			s.level = units / seasons
		}
	}
	if weights > 0 {
		s.variance = squares / weights
	}
	return s
}
