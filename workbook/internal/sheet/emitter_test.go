package sheet

import (
	"math"
	"math/rand/v2"
	"strconv"
	"testing"
)

func TestAFigureIsWrittenAsTheLibraryWould(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for range 50_000 {
		typed := strconv.FormatFloat(math.Pow(10, 14*random.Float64()-1)*float64(1-2*random.IntN(2)), 'g', 1+random.IntN(17), 64)
		v, err := strconv.ParseFloat(typed, 64)
		if got, want := string(appendNumber([]byte("<v>"), v)), "<v>"+strconv.FormatFloat(v, 'f', -1, 64); got != want || err != nil {
			t.Fatalf("got %s, want %s", got, want)
		}
	}
}
