package forecast

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"
)

func must(f Forecast, err error) Forecast {
	if err != nil {
		panic(err)
	}
	return f
}

func TestUnderTwoYearsItIsTheMeanOfTheLastTwelve(t *testing.T) {
	sales := append(slices.Repeat([]float64{500}, 11), slices.Repeat([]float64{80, 120}, 6)...)
	f := must(FromMonths(sales))
	if f.Level != 100 || f.Season != nil || math.Abs(f.Noise-20*math.Sqrt(12.0/11)) > 1e-9 {
		t.Errorf("got %+v", f)
	}
}

func TestReturnsComeOffEarlierSales(t *testing.T) {
	got, _ := net([]float64{-1, 5, 3, -4, 6})
	if !slices.Equal(got, []float64{0, 4, 0, 0, 6}) {
		t.Errorf("got %v", got)
	}
}

func TestWhatIsNoHistoryIsAnError(t *testing.T) {
	for _, sales := range [][]float64{nil, {math.NaN()}, slices.Repeat([]float64{math.Inf(1)}, 30)} {
		if _, err := FromMonths(sales); err == nil {
			t.Errorf("%v gives no error", sales)
		}
	}
}

// The truth is known here, as the series are made from it.
func TestASeasonIsFoundAndNoiseIsNotTakenForOne(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 6))
	for _, swing := range []float64{0, 0.6} {
		truth := func(month int) float64 { return 200 * (1 + swing*math.Sin(float64(month)*math.Pi/6)) }
		const trials, noise = 400, 20
		var squares, covered float64
		for trial := range trials {
			sales := make([]float64, 24+trial%20)
			for month := range sales {
				sales[month] = truth(month) + noise*random.NormFloat64()
			}
			f := must(FromMonths(sales))
			ahead := trial % 12
			squares += math.Pow(f.At(ahead)-truth(len(sales)+ahead), 2)
			if truth(len(sales))+noise*random.NormFloat64() <= f.At(0)+1.645*f.Deviation() {
				covered++
			}
		}
		// The same month a year before would be off by the noise itself.
		most := 0.5*noise + 0.6*swing*noise
		if off := math.Sqrt(squares / trials); off > most || covered/trials < 0.92 || covered/trials > 0.99 {
			t.Errorf("with a swing of %v it is off by %.1f, and covers %.3f", swing, off, covered/trials)
		}
	}
}

func TestAnyHistoryGivesFiguresThatMakeSense(t *testing.T) {
	random := rand.New(rand.NewPCG(7, 8))
	for range 3000 {
		sales := make([]float64, 1+random.IntN(50))
		chance, size := random.Float64(), math.Pow(10, 9*random.Float64()-3)
		for i := range sales {
			if random.Float64() < chance {
				sales[i] = size * (random.ExpFloat64() - 0.1)
			}
		}
		f := must(FromMonths(sales))
		total := 0.0
		for month := range 12 {
			total += f.At(month)
		}
		if !(f.Level >= 0 && f.Deviation() < 1e10 && math.Abs(total-12*f.Level) <= 1e-9*total) || f.Season != nil && slices.Min(f.Season) < 0 {
			t.Fatalf("%v gives %+v", sales, f)
		}
	}
}
