package history

import (
	"math"
	"slices"

	"lotwise/templates"
)

const (
	window = 13 // the periods that one is judged against, itself among them

	// A period is high if it is over the window's median by this many times, and by this many robust deviations.
	timesMedian, deviations = 3, 6

	// Where the median is under a few units, sales come in lumps, and only one that dwarfs all others is high.
	fewUnits, timesLargest = 3, 10

	fewestOthers = 4 // periods with sales, to judge by
)

// flattenOneOffs brings down each high period that is neither part of a rise nor of the season.
func (c *cleaner) flattenOneOffs() {
	for period, units := range c.sold {
		if !c.standsOut(period) {
			continue
		}
		usual, high := c.usual(period)
		if !high || c.isLike(period-1, period, usual, usual) || c.isLike(period+1, period, usual, usual) {
			continue
		}
		recurs := c.recurs(period, usual)
		sale := c.largeSale(period, usual)
		switch {
		case recurs && len(c.sold) < 2*c.year() && period >= len(c.sold)-c.year(): // too few years to give it a season
			c.record(KeptPeak, period, period, units, units)
		case recurs:
		case sale.Units > 0:
			c.sold[period] -= sale.Units
			c.Corrections = append(c.Corrections, Correction{LargeSale, sale.Day.Time(), sale.Day.Time(), sale.Units, 0})
		case c.otherYears(period) == nil:
			c.record(KeptPeak, period, period, units, units)
		default:
			c.sold[period] = min(c.expected(period, c.nearest(period, period+1, c.sells)), math.Sqrt(usual*units))
			c.record(OneOff, period, period, units, c.sold[period])
		}
	}
}

// standsOut is a quick test that every one-off passes, and few other periods.
func (c *cleaner) standsOut(period int) bool {
	beside := 0.0
	if period > 0 {
		beside = c.sold[period-1]
	}
	if period+1 < len(c.sold) {
		beside = max(beside, c.sold[period+1])
	}
	return c.sold[period] > max(timesMedian*fewUnits, math.Sqrt(timesMedian)*beside)
}

// window returns the periods around one, or the nearest at the history's ends.
func (c *cleaner) window(period int) []int {
	periods := make([]int, min(window, len(c.sold)))
	first := min(max(period-window/2, 0), len(c.sold)-len(periods))
	for i := range periods {
		periods[i] = first + i
	}
	return periods
}

// usual returns what is usual around a period, and whether the period is high against that.
func (c *cleaner) usual(period int) (usual float64, high bool) {
	largest, others := 0.0, 0
	for other, units := range c.sold {
		if other != period && units > 0 {
			largest = max(largest, units)
			others++
		}
	}
	units, around := c.sold[period], c.at(c.window(period))
	usual = median(around)
	switch {
	case others < fewestOthers:
		return usual, false
	case usual < fewUnits:
		return largest, units > timesLargest*largest
	}
	const toDeviation = 1.4826 // from the median distance, for a normal curve
	for i := range around {
		around[i] = math.Abs(around[i] - usual)
	}
	deviation := max(toDeviation*median(around), math.Sqrt(usual)) // chance alone gives counts that much
	return usual, units > timesMedian*usual && units > usual+deviations*deviation
}

// median sorts some values, and returns their median.
func median(values []float64) float64 {
	slices.Sort(values)
	return (values[(len(values)-1)/2] + values[len(values)/2]) / 2
}

// isLike reports whether a period is at least half as high as another, by ratio, each against what is usual around it.
func (c *cleaner) isLike(period, high int, usual, usualForHigh float64) bool {
	return period >= 0 && period < len(c.sold) && c.sold[period] >= usual*math.Sqrt(c.sold[high]/usualForHigh)
}

// recurs reports whether another year is like a high period. Feasts move, so it may be one period off.
func (c *cleaner) recurs(period int, usual float64) bool {
	return slices.ContainsFunc(c.otherYears(period), func(other int) bool {
		then := median(c.at(c.window(other)))
		if then < fewUnits {
			then = usual
		}
		return c.isLike(other-1, period, then, usual) || c.isLike(other, period, then, usual) || c.isLike(other+1, period, then, usual)
	})
}

// largeSale returns the one among a period's several sales that makes it high, or else none.
func (c *cleaner) largeSale(period int, usual float64) (largest templates.Sale) {
	if c.lines == nil || c.lines.Step != templates.ByDay {
		return templates.Sale{}
	}
	from, until := templates.DayOf(c.start(period)), templates.DayOf(c.start(period+1))
	for _, sale := range c.lines.Sales {
		if sale.Day >= from && sale.Day < until && sale.Units > largest.Units {
			largest = sale
		}
	}
	rest := c.sold[period] - largest.Units
	if rest <= 0 || rest > math.Sqrt(timesMedian)*usual {
		return templates.Sale{}
	}
	return largest
}
