package history

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/stat"

	"lotwise/solver/forecast"
)

// monthlyDamping is what is left of a trend after each month. In all it adds nine months' worth.
const monthlyDamping = 0.9

// trend is a steady rise or fall at a history's end.
type trend struct {
	slope float64 // a period, without the season; 0 if there is none
	end   float64 // the level that it has reached
	from  int     // the period in which it starts

	// lasts says that the year before bears it out. Otherwise it may be the season
	// coming or going, so the level follows it but goes no further.
	lasts bool
}

// trendOf returns the trend of the last three years, or else of the last two or one, if it is beyond doubt.
// A fall flattens out as it nears zero, so of that the shortest line counts. f is the forecast without any.
func trendOf(sales []float64, f *forecast.Forecast, year int) (found trend) {
	const worthFollowing = 0.05 // of the level, in a year
	for _, periods := range [...]int{3 * year, 2 * year, year} {
		t := steadyLine(sales, max(len(sales)-periods, 0), f)
		if math.Abs(t.slope)*float64(year) <= worthFollowing*t.end {
			continue
		}
		compared := min(len(sales)-year, year/4)
		if compared > 0 && !t.isBorneOut(sales, compared, f, year) {
			continue
		}
		t.lasts = compared == year/4
		if t.slope > 0 {
			return t
		}
		found = t
	}
	return found
}

// isBorneOut reports whether the last periods differ from those a year before by half of what the trend says.
func (t trend) isBorneOut(sales []float64, periods int, f *forecast.Forecast, year int) bool {
	onYear, index := 0.0, 0.0
	for period := len(sales) - periods; period < len(sales); period++ {
		onYear += sales[period] - sales[period-year]
		index += seasonAt(f, period-len(sales))
	}
	return onYear/t.slope >= index*float64(year)/2
}

// steadyLine returns the line through the sales from a period on, or no trend if it is in
// doubt. It must be many standard errors from level, and each quarter of the line must have its
// part of the rise, which a single step or a rise that has ended has not.
func steadyLine(sales []float64, from int, f *forecast.Forecast) trend {
	const (
		fewestPeriods = 8
		errors        = 6
		quarters      = 4
		leastPart     = 1.0 / 3
		inSeason      = 0.2 // the index under which a period says too little
	)
	x, y := make([]float64, 0, len(sales)-from), make([]float64, 0, len(sales)-from)
	for period := from; period < len(sales); period++ {
		if index := seasonAt(f, period-len(sales)); index >= inSeason {
			x = append(x, float64(period))
			y = append(y, sales[period]/index)
		}
	}
	n := len(x)
	if n < fewestPeriods {
		return trend{}
	}
	r := stat.Correlation(x, y, nil)
	if !(math.Abs(r)*math.Sqrt(float64(n-2)) >= errors*math.Sqrt(max(1-r*r, 0))) {
		return trend{}
	}
	first, slope := stat.LinearRegression(x, y, nil, false)
	mean := func(values []float64, quarter int) float64 {
		return stat.Mean(values[quarter*n/quarters:(quarter+1)*n/quarters], nil)
	}
	for quarter := 1; quarter < quarters; quarter++ {
		rise := (mean(y, quarter) - mean(y, quarter-1)) / (mean(x, quarter) - mean(x, quarter-1))
		if rise/slope < leastPart {
			return trend{}
		}
	}
	least := slices.Min(y[n-n/quarters:]) // a line may fall past all that has sold
	return trend{slope: slope, end: max(first+slope*float64(len(sales)-1), least, 0), from: from}
}

// takenOut returns the sales as they would have been at the level that the trend has reached. Noise goes with
// the level or with its root, and the larger is taken. Sales before the trend are scaled by the year around them.
func (t trend) takenOut(sales []float64, f *forecast.Forecast, year int) []float64 {
	level := make([]float64, len(sales))
	for period, units := range sales {
		if period < t.from {
			first := max(period-year/2, 0)
			level[period] = rescaled(units, stat.Mean(sales[first:first+year], nil), t.end)
			continue
		}
		index := seasonAt(f, period-len(sales))
		then := t.end - t.slope*float64(len(sales)-1-period)
		ratio := 1.0 * mostRatio
		if then > 0 {
			ratio = min(max(t.end/then, 1.0/mostRatio), mostRatio)
		}
		level[period] = max(t.end*index+(units-then*index)*max(ratio, math.Sqrt(ratio)), 0)
	}
	return level
}
