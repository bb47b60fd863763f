package solver

import (
	"fmt"
	"math"
	"math/rand/v2"
	"testing"

	"gonum.org/v1/gonum/stat/distuv"
)

// customers is a kind of daily demand, with its true mean and variance.
type customers struct {
	name           string
	mean, variance float64
	lumpy          bool
	draw           func(*rand.Rand) float64
}

func poissonDemand(rate float64) customers {
	return customers{fmt.Sprint("Poisson ", rate), rate, rate, false, func(r *rand.Rand) float64 { return distuv.Poisson{Lambda: rate, Src: r}.Rand() }}
}

// lumps come on some days, in geometric sizes or all alike.
func lumps(chance, size float64, alike bool) customers {
	squared := 2*size*size - size
	if alike {
		squared = size * size
	}
	mean := chance * size
	return customers{fmt.Sprint("lumps ", chance, size, alike), mean, chance*squared - mean*mean, true, func(r *rand.Rand) float64 {
		switch {
		case r.Float64() >= chance:
			return 0
		case alike:
			return size
		}
		return 1 + math.Floor(math.Log(1-r.Float64())/math.Log(1-1/size))
	}}
}

// served runs a stock that is looked at every so many days, and returns the share
// of its orders that came before it ran out.
func served(c customers, point, quantity float64, lead, review int) float64 {
	const orders = 4000
	random := rand.New(rand.NewPCG(1, 2))
	stock, position := point+quantity, point+quantity
	coming := map[int]float64{}
	arrived, inTime := 0.0, 0.0
	for day := 0; arrived < orders; day++ {
		if units := coming[day]; units > 0 {
			arrived++
			if stock >= 0 {
				inTime++
			}
			stock += units
			delete(coming, day)
		}
		for day%review == 0 && position <= point {
			position += quantity
			coming[day+lead] += quantity
		}
		sold := c.draw(random)
		stock -= sold
		position -= sold
	}
	return inTime / arrived
}

func TestTheReorderPointDeliversTheServiceLevel(t *testing.T) {
	smooth := customers{"smooth", 100, 400, false, func(r *rand.Rand) float64 { return max(math.Round(100+20*r.NormFloat64()), 0) }}
	const lead = 14
	for _, c := range []customers{smooth, poissonDemand(0.1), poissonDemand(3), lumps(0.05, 20, false), lumps(0.1, 8, false), lumps(0.04, 12, true)} {
		for _, review := range []int{1, 7, 28} {
			for _, level := range []float64{0.90, 0.95, 0.98} {
				r, err := Solve(Item{
					Demand: 365 * c.mean, OrderCost: 10, HoldingCost: 2, LeadDays: lead, ReviewDays: Some(float64(review)),
					ServiceLevel: level, DemandDeviation: math.Sqrt(365 * c.variance),
				})
				if err != nil {
					t.Fatal(err)
				}
				quantity := math.Ceil(r.Best().Quantity)
				if got := served(c, r.ReorderPoint+1e-9, quantity, lead, review); got < level-0.02 {
					t.Errorf("%s, every %d days: %.1f serves %.3f, not %v", c.name, review, r.ReorderPoint, got, level)
				}
				if got := served(c, r.ReorderPoint/2, quantity, lead, review); c.lumpy && got >= level {
					t.Errorf("%s, every %d days: half of %.1f serves %.3f, which would do for %v", c.name, review, r.ReorderPoint, got, level)
				}
			}
		}
	}
}

func TestSafetyStockCoversLeadTimeReviewAndLateDeliveries(t *testing.T) {
	r, err := Solve(Item{
		Demand: 3650, OrderCost: 50, HoldingCost: 2.5, LeadDays: 20, ReviewDays: Some(7), LeadDeviationDays: 5,
		ServiceLevel: 0.95, DemandVariation: 0.3 / math.Sqrt(365),
	})
	want := 1.6448536 * math.Sqrt(27*3*3+10*10*5*5)
	if err != nil || math.Abs(r.SafetyStock-want) > 1e-5 || math.Abs(r.ReorderPoint-270-want) > 1e-5 {
		t.Errorf("got %v and %v, %v; want %v and 270 more", r.SafetyStock, r.ReorderPoint, err, want)
	}
}

func TestALumpyQuantileIsThatOfTheSummedChances(t *testing.T) {
	for _, s := range []spread{{4, 60}, {0.3, 2}, {14, 500}, {900, 4e5}} {
		p := s.mean / s.variance
		size := s.mean * p / (1 - p)
		chance := math.Pow(p, size)
		want := 0.0
		for sum := chance; sum < 0.98; sum += chance {
			chance *= (want + size) / (want + 1) * (1 - p)
			want++
		}
		want = max(want, math.Ceil(s.mean+2.0537489*math.Sqrt(s.variance)))
		if got := s.quantile(0.98); got != want {
			t.Errorf("%v: got %v, want %v", s, got, want)
		}
	}
}

func TestALongerBaseCycleLeavesLessShelfLife(t *testing.T) {
	it := Item{Demand: 3650, UnitCost: 1, OrderCost: 50, HoldingCost: 1, LeadDays: 1, ShelfLifeDays: 12, ServiceLevel: 0.95, DemandDeviation: 4 * math.Sqrt(365)}
	m, err := NewMultiples(it)
	if err != nil {
		t.Fatal(err)
	}
	for it.BaseCycleDays = 1; it.BaseCycleDays <= 12; it.BaseCycleDays++ {
		want := math.Inf(1)
		if r, err := Solve(it); err == nil {
			want = r.Best().Loss() + r.SafetyStockCost
		}
		if got := m.At(it.BaseCycleDays).Loss; got != want && !(math.Abs(got-want) < 1e-6) {
			t.Errorf("every %v days: got %v, want %v", it.BaseCycleDays, got, want)
		}
	}
}

func TestTheReserveOfASlowItemIsBounded(t *testing.T) {
	// It sells 6 a year, with the deviation of the 300 a month that it once did.
	fading := Item{Demand: 6, OrderCost: 20, HoldingCost: 5, LeadDays: 73, ServiceLevel: 0.95, DemandDeviation: 500, LevelDeviation: 100, LargestSale: 300}
	const mean, markov = 1.2, 24
	if r := fading.ReserveAt(1); mean+r.Stock > markov || r.Lump > 151 || r.Lump == 0 {
		t.Errorf("got %+v", r)
	}
	fading.ReviewDays = Some(30)
	if r := fading.ReserveAt(1); r.Lump != 0 {
		t.Errorf("with a monthly review: %+v", r)
	}
}
