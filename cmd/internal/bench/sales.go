package main

import (
	"fmt"
	"math"
	"math/rand/v2"
	"time"

	"gonum.org/v1/gonum/stat/distuv"
)

// makeSalesCatalogue writes n items with their stock and three years of sales, by month or by week.
// They range from slow to fast, share a season, and some have had a one-off or a stock-out.
func makeSalesCatalogue(n int, weekly bool, path string) error {
	year, date := 12, func(back int) string { return planDate.AddDate(0, -back, 0).Format("Jan 2006") }
	if weekly {
		year, date = 52, func(back int) string { return planDate.AddDate(0, 0, -7*back).Format(time.DateOnly) }
	}
	random := rand.New(rand.NewPCG(5, 6))
	item := func(row int) []any {
		if row == 0 {
			values := []any{"Item", "Unit cost", "On hand"}
			for back := 3 * year; back > 0; back-- {
				values = append(values, date(back))
			}
			return values
		}
		mean := math.Pow(1000, random.Float64()) / 2
		values := []any{fmt.Sprint("P", row), math.Ceil(5000/mean) / 100, math.Round(mean * float64(year) / 6)}
		for period := range 3 * year {
			season := 1 + 0.3*math.Cos(2*math.Pi*float64(period)/float64(year))
			units := distuv.Poisson{Lambda: mean * season, Src: random}.Rand()
			switch fault := period - row%(3*year); {
			case row%10 == 0 && fault == 0:
				units += math.Round(10 * mean)
			case row%10 == 5 && fault >= 0 && fault < 3:
				units = 0
			}
			values = append(values, units)
		}
		return values
	}
	settings := [][]any{
		{"Plan date", planDate.Format(time.DateOnly)}, {"Order cost", 20}, {"Holding rate", "25%"}, {"Lead time", 14}, {"Review period", 7}, {"Service level", "95%"},
	}
	return stream(path, n+1, item, sheet{"Settings", len(settings), func(row int) []any { return settings[row] }})
}
