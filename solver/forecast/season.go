package forecast

import (
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// season is how each month stands to an average one.
type season struct {
	indices [year]float64 // from the history's first month
	weight  float64       // how much of the history's own pattern they keep, from 0 to 1
}

func (s *season) at(month int) float64 { return s.indices[month%year] }

// seasonOf compares each month with the year around it. The months' mean ratios
// are then shrunk toward 1 by the share of their spread that is only noise, after
// James and Stein (1961).
func seasonOf(sales []float64) season {
	var s season
	floats.AddConst(1, s.indices[:])
	var ratios [year][]float64
	for month, units := range sales {
		if around := yearAround(sales, month); around > 0 {
			ratios[month%year] = append(ratios[month%year], units/around)
		}
	}
	var means [year]float64
	squares, freedom, count := 0.0, 0.0, 0.0
	for month, some := range ratios {
		if len(some) < fewestYears {
			return s
		}
		mean, variance := stat.MeanVariance(some, nil)
		means[month] = mean
		squares += variance * float64(len(some)-1)
		freedom += float64(len(some) - 1)
		count += float64(len(some))
	}
	noise := squares / freedom / (count / year)
	spread := stat.Variance(means[:], nil)
	if spread <= noise || isSparse(sales, means[:]) {
		return s
	}
	s.weight = 1 - noise/spread
	if slices.Min(means[:]) == 0 && s.weight > plain { // out of season, nothing sells
		s.weight = 1
	}
	overall := stat.Mean(means[:], nil)
	for month, mean := range means {
		s.indices[month] = 1 + s.weight*(mean/overall-1)
	}
	return s
}

// plain is the weight from which a season is beyond doubt.
const plain = 0.9

// yearAround returns the mean of the twelve months around one, or of the nearest
// twelve at the history's ends.
func yearAround(sales []float64, month int) float64 {
	mean := func(from int) float64 {
		from = min(max(from, 0), len(sales)-year)
		return stat.Mean(sales[from:from+year], nil)
	}
	return (mean(month-year/2) + mean(month-year/2+1)) / 2
}

// isSparse reports whether an item sells too seldom for a season to be told from
// chance. Months that sell nothing in any year are no sign of that, if the rest
// are a stretch that always sells.
func isSparse(sales, means []float64) bool {
	const mostZeros = 0.3
	zeros, stray, starts := 0.0, 0.0, 0
	for month, units := range sales {
		if units == 0 {
			zeros++
		}
		if units == 0 && means[month%year] > 0 {
			stray++
		}
	}
	for month := range year {
		if means[month] > 0 && means[(month+year-1)%year] == 0 {
			starts++
		}
	}
	inSeason := float64(len(sales)) - zeros + stray
	const fewestUnits = 5 // a month, on average; two small sales may share a month by chance
	seasonal := starts <= 2 && stray <= mostZeros*inSeason && floats.Sum(sales) >= fewestUnits*inSeason
	return zeros > mostZeros*float64(len(sales)) && !seasonal
}
