package forecast

import (
	"errors"
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// Forecast is the demand after a history. Its figures are for one of the history's periods.
type Forecast struct {
	Level  float64   // in an average period
	Season []float64 // twelve multiples of Level, from the month after the history; nil if there is none

	// Over n periods, the forecast's error has the variance n·Noise² + n²·Drift².
	Noise float64 // the standard deviation of demand around its true level
	Drift float64 // that of the true level around Level

	// Miss is the mean absolute error on the history's last year, as a share of what
	// sold in it. It is NaN if there is too little to judge by.
	Miss float64
}

// Deviation returns the standard deviation of the error on the next period.
func (f Forecast) Deviation() float64 { return math.Hypot(f.Noise, f.Drift) }

// At returns the demand of the nth period after the history, counted from 0.
func (f Forecast) At(n int) float64 {
	if len(f.Season) == 0 {
		return f.Level
	}
	size := len(f.Season)
	return f.Level * f.Season[(n%size+size)%size]
}

const (
	year        = 12
	fewestYears = 2 // for a season
	mostYears   = 3 // older sales say little about next month

	// faded is the share of its former sales under which an item has stopped selling.
	// Smoothing alone would never reach zero.
	faded = 0.01
)

var errHistory = errors.New("forecast: a history needs one figure at least, and each must be a number")

// FromMonths forecasts from the sales of consecutive months, the oldest first.
// A month may be negative, where returns outweigh its sales.
func FromMonths(sales []float64) (Forecast, error) {
	if len(sales) < fewestYears*year {
		return FromMean(sales[max(len(sales)-year, 0):])
	}
	sales, err := net(sales[max(len(sales)-mostYears*year, 0):])
	if err != nil {
		return Forecast{}, err
	}
	f := smooth(sales, seasonOf(sales))
	if floats.Sum(sales[len(sales)-year:]) == 0 && f.Level < faded*stat.Mean(sales, nil) {
		return Forecast{Miss: math.NaN()}, nil
	}
	return f, nil
}

// FromMean forecasts the mean of some equal periods, for a history that is too
// short to show a season.
func FromMean(sales []float64) (Forecast, error) {
	sales, err := net(sales)
	if err != nil {
		return Forecast{}, err
	}
	f := Forecast{Level: stat.Mean(sales, nil), Miss: math.NaN()}
	n := float64(len(sales))
	if n < 2 {
		return f, nil
	}
	f.Noise = stat.StdDev(sales, nil)
	f.Drift = stat.StdErr(f.Noise, n)
	missed, before := 0.0, sales[0]
	for i := 1; i < len(sales); i++ {
		missed += math.Abs(sales[i] - before/float64(i))
		before += sales[i]
	}
	f.Miss = share(missed, floats.Sum(sales[1:]))
	return f, nil
}

func share(part, whole float64) float64 {
	if whole <= 0 {
		return math.NaN()
	}
	return part / whole
}

// net returns the sales with no period below zero: what was returned comes off
// the sales before it, and never those after.
func net(sales []float64) ([]float64, error) {
	const largest = 1e100 // whose square is still a number
	if len(sales) == 0 || slices.ContainsFunc(sales, func(v float64) bool { return !(math.Abs(v) < largest) }) {
		return nil, errHistory
	}
	sales = slices.Clone(sales)
	owed := 0.0
	for i := len(sales) - 1; i >= 0; i-- {
		left := sales[i] - owed
		sales[i] = max(left, 0)
		owed = max(-left, 0)
	}
	return sales, nil
}
