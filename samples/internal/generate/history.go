package main

import (
	"math"
	"math/rand/v2"
	"strconv"
	"time"

	"lotwise/templates"
)

// seller is how one item's invented sales come about.
type seller struct {
	item         string
	months       int     // of history
	level, noise float64 // in an average month
	swing        float64 // the share by which its peak is above that
	peak         time.Month
	sells        float64 // the chance that a month has any sale
}

var sellers = []seller{
	{item: "FZ-501", months: 30, level: 1210, noise: 55, swing: 0.18, peak: time.July, sells: 1},
	{item: "IM-401", months: 24, level: 142, noise: 8, sells: 1},
	{item: "DG-310", months: 12, level: 121, noise: 7, sells: 1},
	{item: "FZ-508", months: 36, level: 58, noise: 4, swing: 0.55, peak: time.July, sells: 1},
	{item: "DG-309", months: 24, level: 60, noise: 25, sells: 0.55},
}

// history invents monthly sales up to the month before the plan.
func history() (rows []templates.Example) {
	random := rand.New(rand.NewPCG(2027, 1))
	for _, s := range sellers {
		for back := s.months; back > 0; back-- {
			month := time.Date(2027, time.January-time.Month(back), 1, 0, 0, 0, 0, time.UTC)
			season := 1 + s.swing*math.Cos(float64(month.Month()-s.peak)*math.Pi/6)
			units := math.Round(s.level*season + s.noise*random.NormFloat64())
			if random.Float64() < s.sells && units > 0 {
				rows = append(rows, templates.Example{
					templates.Item: s.item, templates.SaleDate: month.Format(time.DateOnly), templates.SaleQuantity: strconv.Itoa(int(units)),
				})
			}
		}
	}
	return rows
}
