package history

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"lotwise/solver"
	"lotwise/templates"
)

// unlikely is the chance under which a gap is not put down to chance. Of a hundred items with
// three years of weeks, about one then has such a gap by accident.
const unlikely = 1e-4

// trickle is the share of what sold before a gap that is as good as nothing.
const trickle = 0.1

// gap is periods in a row in which nothing sold.
type gap struct {
	from, until int
	missed      []int // those of them that are not out of season
	seen        bool  // another year shows what some of those sell
}

// fillGaps fills each gap that is too long for chance, and says what the one up to today means.
// The emptied periods did sell, but all came back.
func (c *cleaner) fillGaps(stock solver.Optional, emptied []int) {
	const periodsToAGap = 15 // an item with more has them by nature
	gaps := c.gaps(emptied)
	if gaps == nil {
		return
	}
	zeros := floats.Count(func(units float64) bool { return units == 0 }, c.sold)
	filled := slices.Clone(c.sold)
	for _, g := range gaps {
		tooLong := func(chanceOfZero float64) bool { return math.Pow(chanceOfZero, float64(len(g.missed))) < unlikely }
		length := g.until - g.from
		selling := c.sellingBeside(g.from, g.until)
		seasonal := len(gaps) == 1 && g.seen && selling >= fewestOthers-1 // its other zeros are all out of season
		byNature := len(gaps)-1 > len(c.sold)/periodsToAGap || selling < window/2 && !seasonal
		if byNature && !tooLong(float64(zeros-length)/float64(len(c.sold)-length)) {
			continue
		}
		around := c.nearestOf(window, g.from, g.until, func(int) bool { return true })
		if !byNature {
			around = c.nearestOf(c.year()/2, g.from, g.until, c.sells)
		}
		if len(around) < fewestOthers || !tooLong(chanceOfZero(c.at(around))) {
			continue
		}
		if kind, isCorrected := c.kindOf(g, stock); isCorrected {
			c.fill(filled, g, kind, around, byNature)
		}
	}
	c.sold = filled
}

// sellingBeside returns how many periods in a row sold something, before one and from another on together.
func (c *cleaner) sellingBeside(from, until int) (periods int) {
	for before := from - 1; before >= 0 && c.sells(before); before-- {
		periods++
	}
	for after := until; after < len(c.sold) && c.sells(after); after++ {
		periods++
	}
	return periods
}

// fill gives a gap's periods what they would have sold.
func (c *cleaner) fill(filled []float64, g gap, kind Kind, around []int, byNature bool) {
	for _, period := range g.missed {
		if byNature { // one period of another year says little of such an item
			filled[period] = stat.Mean(c.at(around), nil)
		} else {
			filled[period] = c.expected(period, c.nearest(g.from, g.until, c.sells))
		}
	}
	c.record(kind, g.missed[0], g.missed[len(g.missed)-1], 0, floats.Sum(filled[g.from:g.until]))
	c.Stopped = c.Stopped || kind == Ended
}

// kindOf says what a gap that is too long for chance is, and whether it is corrected.
func (c *cleaner) kindOf(g gap, stock solver.Optional) (kind Kind, isCorrected bool) {
	lasts := func(months int) bool { return len(g.missed)*monthsAYear >= months*c.year() }
	hadStock := slices.ContainsFunc(g.missed, func(period int) bool { return c.stated[period] })
	if g.until < len(c.sold) {
		const fewestSince = 3
		since := c.sold[g.until:min(g.until+fewestSince, len(c.sold))]
		resumed := slices.Max(since) > trickle*c.sold[g.from-1]
		// Half a year may be the off-season or a fresh start, unless other years and the sales since say otherwise.
		proven := g.seen && len(since) == fewestSince && !slices.Contains(since, 0)
		return StockOut, !hadStock && resumed && (!lasts(6) || proven)
	}
	switch {
	case lasts(12), stock.Set && lasts(6), (hadStock || stock.Value > 0) && lasts(3):
		return Ended, true
	}
	return OutNow, !hadStock
}

// gaps returns the gaps after the first sale that are not wholly out of season.
func (c *cleaner) gaps(emptied []int) (gaps []gap) {
	for from := 1; from < len(c.sold); from++ {
		if c.sold[from] > 0 || c.sold[from-1] == 0 {
			continue
		}
		g := gap{from: from, until: from}
		for g.until < len(c.sold) && c.sold[g.until] == 0 {
			g.until++
		}
		c.findMissed(&g)
		g.missed = slices.DeleteFunc(g.missed, func(period int) bool { return slices.Contains(emptied, period) })
		if len(g.missed) > 0 {
			gaps = append(gaps, g)
		}
	}
	return gaps
}

// findMissed finds the periods of a gap that are not quiet in every other year too. Those that
// no other year covers go with the most of the rest.
func (c *cleaner) findMissed(g *gap) {
	var unseen []int
	quiet := 0
	for period := g.from; period < g.until; period++ {
		others := slices.DeleteFunc(c.otherYears(period), func(other int) bool { return other >= g.from && other < g.until })
		sells := func(other int) bool { return c.leastNear(other) > trickle*c.sold[g.from-1] }
		switch {
		case len(others) == 0:
			unseen = append(unseen, period)
		case slices.ContainsFunc(others, sells):
			g.missed = append(g.missed, period)
		default:
			quiet++
		}
	}
	g.seen = len(g.missed) > 0
	if len(g.missed) >= quiet {
		g.missed = append(g.missed, unseen...)
		slices.Sort(g.missed)
	}
}

// leastNear returns a month's sales, or the least of a week and the two beside it, as a shutdown may move by one.
func (c *cleaner) leastNear(period int) float64 {
	if c.Step == templates.ByMonth {
		return c.sold[period]
	}
	return slices.Min(c.sold[max(period-1, 0):min(period+2, len(c.sold))])
}

// chanceOfZero returns the chance that a period like some others sells nothing, by the negative binomial with their mean and variance.
func chanceOfZero(sales []float64) float64 {
	mean, variance := stat.MeanVariance(sales, nil)
	if variance <= mean*(1+1e-6) {
		return math.Exp(-mean)
	}
	return math.Pow(mean/variance, mean*mean/(variance-mean))
}
