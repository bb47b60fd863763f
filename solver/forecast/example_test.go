package forecast_test

import (
	"fmt"
	"log"
	"slices"

	"lotwise/solver/forecast"
)

func ExampleFromMonths() {
	year := []float64{0, 0, 0, 40, 120, 200, 240, 180, 60, 0, 0, 0}
	f, err := forecast.FromMonths(slices.Concat(year, year))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f in an average month, %.0f in January and %.0f in July\n", f.Level, f.At(0), f.At(6))
	// Output: 70 in an average month, 0 in January and 240 in July
}

func ExampleFromMean() {
	f, err := forecast.FromMean([]float64{8, 12, 10, 14, 6})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f a week, give or take %.2f\n", f.Level, f.Deviation())
	// Output: 10 a week, give or take 3.46
}
