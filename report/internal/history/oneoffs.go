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
		if !high || c.isEchoed(period, usual) {
			continue
		}
		sale := c.largeSale(period, usual)
		switch {
		case sale.Units > 0:
			c.sold[period] -= sale.Units
			c.Corrections = append(c.Corrections, Correction{LargeSale, sale.Day.Time(), sale.Day.Time(), sale.Units, 0})
		case c.otherYears(period) == nil:
			c.record(KeptPeak, period, period, units, units)
		default:
			around := slices.DeleteFunc(c.window(period), func(near int) bool { return near == period })
			c.sold[period] = min(c.expected(period, around), math.Sqrt(usual*units))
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

// isEchoed reports whether the period beside a high one is like it, or the same time of another year.
// Like means at least half-way up to it, by ratio. Feasts move, so a year's peak may be one period off.
func (c *cleaner) isEchoed(period int, usual float64) bool {
	like := math.Sqrt(c.sold[period] / usual)
	isLike := func(other int, usual float64) bool {
		return other >= 0 && other < len(c.sold) && c.sold[other] >= like*usual
	}
	if isLike(period-1, usual) || isLike(period+1, usual) {
		return true
	}
	return slices.ContainsFunc(c.otherYears(period), func(other int) bool {
		then := median(c.at(c.window(other)))
		if then < fewUnits {
			then = usual
		}
		return isLike(other-1, then) || isLike(other, then) || isLike(other+1, then)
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
