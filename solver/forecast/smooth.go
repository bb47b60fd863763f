package forecast

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"
)

// paces are the shares of a month's surprise that the level may take on.
var paces = [...]float64{0.1, 0.2, 0.3, 0.4, 0.5}

const (
	fade = 0.93 // what an error weighs against that of the month after it

	// surprises raises the variance, because the future has some that the past,
	// to which the method was fitted, has not.
	surprises = 1.15
)

// smooth forecasts by simple exponential smoothing. A few years cannot tell which
// pace is best, so each counts by its likelihood.
func smooth(sales []float64, s season) Forecast {
	var levels, variances, misses, weights [len(paces)]float64
	for i, pace := range paces {
		levels[i], variances[i], misses[i] = smoothAt(pace, sales, &s)
	}
	least := floats.Min(variances[:])
	for i, variance := range variances {
		weights[i] = 1
		if variance > least {
			weights[i] = math.Pow(least/variance, float64(len(sales))/2)
		}
	}
	mean := func(values [len(paces)]float64) float64 { return stat.Mean(values[:], weights[:]) }

	// Each index that is fitted makes the past's errors smaller, and the future's larger.
	fitted := s.weight * (year - 1) / float64(len(sales))
	flattery := (1 + fitted) / (1 - fitted)
	variance := mean(variances) * surprises * flattery
	f := Forecast{
		Level: mean(levels),
		Noise: math.Sqrt(variance * (1 - mean(paces))),
		Drift: math.Sqrt(variance * mean(paces)),
		Miss:  share(mean(misses)*math.Sqrt(flattery), floats.Sum(sales[len(sales)-year:])),
	}
	for month := 0; month < year && s.weight > 0; month++ {
		f.Season = append(f.Season, s.at(len(sales)+month))
	}
	return f
}

// smoothAt returns the last level, the variance of the errors one month ahead for
// an average month, and the sum of the last year's errors.
func smoothAt(pace float64, sales []float64, s *season) (level, variance, missed float64) {
	level = stat.Mean(sales[:year], nil)
	var squares, weights float64
	for month, units := range sales {
		index := s.at(month)
		miss := units - level*index
		squares = fade*squares + miss*miss
		weights = fade*weights + index
		if month >= len(sales)-year {
			missed += math.Abs(miss)
		}
		level += pace * miss / max(index, 1) // a quiet month says less about the level
	}
	return max(level, 0), squares / weights, missed
}
