package history

import (
	"slices"
	"time"

	"lotwise/solver"
	"lotwise/templates"
)

// Correction is some periods whose sales were not their demand, or may not have been.
type Correction struct {
	Kind     Kind
	From, To time.Time // with both
	Units    float64   // as recorded
	Instead  float64
}

// Kind says what a correction is for.
type Kind int

// The kinds.
const (
	OneOff    Kind = iota // a period far above those around it
	LargeSale             // the one line of Units that made such a period
	KeptPeak              // such a period that may be the season, and so stays
	WriteOff              // a return of Units that no sale explains
	DaysOut               // the planner has said that there was no stock
	StockOut              // nothing sold, for too long to be chance
	OutNow                // the same, up to the history's end
	Ended                 // the same again, but taken for the end of its sales
)

// Keep takes the sales as they are, in place of Clean.
func (p *Past) Keep() { p.cleaned = p.Sales }

// Clean corrects the sales for what was not demand. stock is what is free to sell today, if that is known.
func (p *Past) Clean(stock solver.Optional) {
	c := cleaner{Past: p, sold: slices.Clone(p.Sales)}
	for period, units := range p.returned {
		c.sold[period] += units
	}
	judged := p.Step != templates.ByDay // days have weekends, and are too few to judge by
	hidden := c.hiddenByReturns()
	emptied := c.takeBackReturns()
	if judged {
		c.flattenOneOffs()
	}
	c.makeUpDaysOut()
	for _, period := range hidden {
		c.sold[period] = c.expected(period, c.nearest(period, period+1, c.sells))
	}
	if judged {
		c.fillGaps(stock, emptied)
	}
	p.cleaned = c.sold
	if slices.Equal(c.sold, p.Sales) { // as most are, which saves the room
		p.cleaned = p.Sales
	}
	slices.SortStableFunc(p.Corrections, func(a, b Correction) int { return a.From.Compare(b.From) })
}

// cleaner is a history while it is being cleaned.
type cleaner struct {
	*Past
	sold   []float64
	stated map[int]bool // the periods that have a figure for their days out of stock
}

// record enters a correction of the periods from one to another, with both.
func (c *cleaner) record(kind Kind, from, to int, units, instead float64) {
	c.Corrections = append(c.Corrections, Correction{kind, c.start(from), c.start(to+1).AddDate(0, 0, -1), units, instead})
}

func (c *cleaner) sells(period int) bool { return c.sold[period] > 0 }

// hiddenByReturns returns the periods of a steady item that show only a return, which has swallowed their sales.
func (c *cleaner) hiddenByReturns() (hidden []int) {
	for period, units := range c.returned {
		if units > 0 && !c.sells(period) && c.sellingBeside(period, period+1) >= window/2 {
			hidden = append(hidden, period)
		}
	}
	return hidden
}

// takeBackReturns takes each period's returns off the latest period of the year up to it that sold
// as much. If none did, they are a write-off. It returns the periods that this leaves with nothing.
func (c *cleaner) takeBackReturns() (emptied []int) {
	for period, units := range c.returned {
		if units == 0 {
			continue
		}
		at := period
		for at >= 0 && at > period-c.year() && c.sold[at] < units*(1-1e-9) {
			at--
		}
		if at < 0 || at == period-c.year() {
			c.record(WriteOff, period, period, units, 0)
			continue
		}
		c.sold[at] = max(c.sold[at]-units, 0)
		if c.sold[at] == 0 {
			emptied = append(emptied, at)
		}
	}
	return emptied
}

// otherYears returns the same period in the history's other years.
func (c *cleaner) otherYears(period int) (others []int) {
	for other := period % c.year(); other < len(c.sold); other += c.year() {
		if other != period {
			others = append(others, other)
		}
	}
	return others
}

// nearest returns the periods that pass a test, up to a quarter of a year's on either side of those from one until another.
func (c *cleaner) nearest(from, until int, passes func(period int) bool) []int {
	return c.nearestOf(max(min(c.year(), weeksAYear)/4, 1), from, until, passes)
}

func (c *cleaner) nearestOf(most, from, until int, passes func(period int) bool) (periods []int) {
	gather := func(first, step int) {
		for period, taken := first, 0; period >= 0 && period < len(c.sold) && taken < most; period += step {
			if passes(period) {
				periods = append(periods, period)
				taken++
			}
		}
	}
	gather(from-1, -1)
	gather(until, 1)
	return periods
}

// expected returns what a period would have sold: the median of some around it, times how it
// stood to those in other years.
func (c *cleaner) expected(period int, around []int) float64 {
	var ratios []float64
	for _, other := range c.otherYears(period) {
		var then []float64
		for _, near := range around {
			if before := near + other - period; before >= 0 && before < len(c.sold) && c.sells(before) {
				then = append(then, c.sold[before])
			}
		}
		if c.sells(other) && 2*len(then) >= len(around) {
			ratios = append(ratios, c.sold[other]/median(then))
		}
	}
	if ratios == nil {
		return median(c.at(around))
	}
	return median(c.at(around)) * median(ratios)
}

// at returns the sales of some periods.
func (c *cleaner) at(periods []int) []float64 {
	sales := make([]float64, len(periods))
	for i, period := range periods {
		sales[i] = c.sold[period]
	}
	return sales
}

// Has reports whether the history has a correction of some kind.
func (p *Past) Has(kind Kind) bool {
	return slices.ContainsFunc(p.Corrections, func(c Correction) bool { return c.Kind == kind })
}
