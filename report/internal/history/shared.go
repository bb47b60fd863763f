package history

import (
	"math"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"lotwise/templates"
)

// Season is how each week of the year stands to an average one, over a whole catalogue.
// One item's weeks are too noisy to show a busy week; hundreds together do.
type Season [weeksAYear]float64 // by weekNumber

func weekNumber(day templates.Day) int { return int(math.Floor(float64(day) / 7)) }

func (p *Past) firstWeek() int { return weekNumber(templates.DayOf(p.start(0))) }

// from returns the indices in their order from some week on, or nil for no season.
func (s *Season) from(week int) []float64 {
	if s == nil {
		return nil
	}
	indices := make([]float64, weeksAYear)
	for i := range indices {
		indices[i] = s[wrap(week+i, weeksAYear)]
	}
	return indices
}

// Share returns the season that cleaned histories of weeks have in common, or nil if it would
// not have lowered the error on their last year.
func Share(pasts []*Past) *Season {
	const fewestItems = 5
	var weekly []*Past
	last := math.MinInt
	for _, p := range pasts {
		if p.Step == templates.ByWeek && len(p.cleaned) >= weeksAYear && !p.Stopped {
			weekly = append(weekly, p)
			last = max(last, p.firstWeek()+len(p.cleaned)-1)
		}
	}
	if len(weekly) < fewestItems {
		return nil
	}
	var years [3]ratios // back from the last week
	for _, p := range weekly {
		// A large item says more than a small one, but not in proportion, or it would say all.
		weight := 1 / math.Sqrt(max(stat.Mean(p.cleaned, nil), 1))
		first := p.firstWeek()
		for period, around := range yearsAround(p.cleaned) {
			if back := (last - first - period) / weeksAYear; back < len(years) {
				years[back].add(wrap(first+period, weeksAYear), weight*p.cleaned[period], weight*around)
			}
		}
	}
	earlier := years[1].with(&years[2])
	weight := years[0].foretoldBy(&earlier)
	if weight == 0 {
		return nil
	}
	all := earlier.with(&years[0])
	var s Season
	for week := range s {
		s[week] = 1 + weight*all.swing(week)
	}
	floats.Scale(1/stat.Mean(s[:], nil), s[:])
	return &s
}

// ratios are what each week of the year sold, and what an average week at that time did.
type ratios struct{ sold, around [weeksAYear]float64 }

func (r *ratios) add(week int, sold, around float64) {
	r.sold[week] += sold
	r.around[week] += around
}

func (r ratios) with(other *ratios) ratios {
	floats.Add(r.sold[:], other.sold[:])
	floats.Add(r.around[:], other.around[:])
	return r
}

// swing returns the share by which a week is above the average, or 0 if nothing is known of it.
func (r *ratios) swing(week int) float64 {
	if r.around[week] == 0 {
		return 0
	}
	return r.sold[week]/r.around[week] - 1
}

// foretoldBy returns the share of earlier years' swings that would have given the least error
// in this year, or 0 if they cannot be told from having no use.
func (r *ratios) foretoldBy(earlier *ratios) float64 {
	const fewestWeeks, errors = 8, 3
	var then, now []float64
	for week := range weeksAYear {
		if r.around[week] > 0 && earlier.around[week] > 0 {
			then = append(then, earlier.swing(week))
			now = append(now, r.swing(week))
		}
	}
	if len(now) < fewestWeeks {
		return 0
	}
	share, deviation := slopeThroughZero(then, now)
	if !(share > errors*deviation) {
		return 0
	}
	return min(share, 1)
}

// slopeThroughZero returns the multiple of x that comes nearest to y, and its standard error.
func slopeThroughZero(x, y []float64) (slope, deviation float64) {
	squares := floats.Dot(x, x)
	slope = floats.Dot(x, y) / squares
	left := max(floats.Dot(y, y)-slope*slope*squares, 0)
	return slope, math.Sqrt(left / float64(len(x)-1) / squares)
}

// yearsAround returns, for each of a year's weeks or more, the mean of the year around it, or of the nearest at the ends.
func yearsAround(sales []float64) []float64 {
	running := make([]float64, len(sales)+1)
	floats.CumSum(running[1:], sales)
	means := make([]float64, len(sales))
	for week := range means {
		from := min(max(week-weeksAYear/2, 0), len(sales)-weeksAYear)
		means[week] = max(running[from+weeksAYear]-running[from], 0) / weeksAYear
	}
	return means
}
