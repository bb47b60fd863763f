package history

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"
)

// A customer won or lost moves sales to a new level at once. Smoothing would take a year
// to follow, and meanwhile count the step as noise.

// withoutShift returns the sales with those before a lasting shift brought to the level since, and whether there is one.
// It must at least halve or double the sales of a year before, have lasted a quarter, and be beyond doubt.
func withoutShift(sales []float64, year int) ([]float64, bool) {
	const times, errors = 2, 8
	onYear := func(since int) float64 {
		return stat.Mean(sales[len(sales)-since:], nil) / stat.Mean(sales[len(sales)-since-year:len(sales)-year], nil)
	}
	isLarge := func(ratio float64) bool {
		return ratio >= times && !math.IsInf(ratio, 1) || ratio <= 1.0/times && ratio > 0
	}
	at, surest := 0, float64(errors)
	for since := year / 4; since < year && since+year <= len(sales) && isLarge(onYear(since)); since++ {
		from := len(sales) - since
		if sureness := apart(sales[from-year:from], sales[from:]); sureness > surest {
			at, surest = from, sureness
		}
	}
	if at == 0 {
		return sales, false
	}
	now := stat.Mean(sales[at:], nil)
	then := now / onYear(len(sales)-at)
	level := slices.Clone(sales)
	for period := range at {
		level[period] = rescaled(sales[period], then, now)
	}
	return level, true
}

// mostRatio is how far noise is scaled with the level. Sales near zero say little about that of many.
const mostRatio = 4

// rescaled returns what some sales at one level would have been at another.
func rescaled(units, then, now float64) float64 {
	ratio := 1.0 * mostRatio
	if now < mostRatio*then {
		ratio = now / then
	}
	return max(now+(units-then)*ratio, 0)
}

// apart returns by how many standard errors the means of two stretches differ. Each has at least the noise of a count.
func apart(a, b []float64) float64 {
	meanA, varianceA := stat.MeanVariance(a, nil)
	meanB, varianceB := stat.MeanVariance(b, nil)
	return math.Abs(meanA-meanB) / math.Sqrt(max(varianceA, meanA)/float64(len(a))+max(varianceB, meanB)/float64(len(b)))
}
