package history

import (
	"slices"
	"time"

	"gonum.org/v1/gonum/floats"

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
	c.makeUpDaysOut()
	emptied := c.takeBackReturns()
	if p.Step != templates.ByDay { // days have weekends, and are too few to judge by
		c.flattenOneOffs()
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

// makeUpDaysOut adds what would have sold on the days that the planner says had no stock,
// at the rate of the days with stock in the periods around them.
func (c *cleaner) makeUpDaysOut() {
	out := c.sharesOut()
	if out == nil {
		return
	}
	recorded := slices.Clone(c.sold)
	first := -1 // of the periods in a row that are being made up
	for period := range len(out) + 1 {
		if period < len(out) && out[period] > 0 {
			c.sold[period] += out[period] * rateInStock(recorded, out, period)
			if first < 0 {
				first = period
			}
			continue
		}
		if first >= 0 {
			c.record(DaysOut, first, period-1, floats.Sum(recorded[first:period]), floats.Sum(c.sold[first:period]))
		}
		first = -1
	}
}

// sharesOut returns the share of each period that had no stock, or nil if nothing says.
// Of several lines for one day the longest counts, as they are likely the same figure again.
func (c *cleaner) sharesOut() []float64 {
	if c.lines == nil || len(c.lines.Outages) == 0 {
		return nil
	}
	longest := map[templates.Day]float64{}
	for _, o := range c.lines.Outages {
		if o.Days >= 0 {
			longest[o.Day] = max(longest[o.Day], o.Days)
		}
	}
	out := make([]float64, len(c.sold))
	c.stated = map[int]bool{}
	for _, o := range c.lines.Outages {
		period := c.periodOf(o.Day)
		if period < 0 || period >= len(out) {
			continue
		}
		length := c.start(period+1).Sub(c.start(period)).Hours() / 24
		out[period] = min(out[period]+longest[o.Day]/length, 1)
		longest[o.Day] = 0
		c.stated[period] = true
	}
	return out
}

// rateInStock returns what a whole period sells, going by the nearest that had stock for half of one between them.
func rateInStock(sold, out []float64, period int) float64 {
	const enough = 0.5
	units, inStock := sold[period], 1-out[period]
	for away := 1; inStock < enough && away < len(sold); away++ {
		for _, other := range [...]int{period - away, period + away} {
			if other >= 0 && other < len(sold) {
				units += sold[other]
				inStock += 1 - out[other]
			}
		}
	}
	return units / max(inStock, 1e-9)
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

// expected returns what a period would have sold, going by some periods around it, and by how it
// stood to those in other years.
func (c *cleaner) expected(period int, around []int) float64 {
	units, years := 0.0, 0.0
	for _, other := range c.otherYears(period) {
		now, then := 0.0, 0.0
		for _, near := range around {
			if before := near + other - period; before >= 0 && before < len(c.sold) && c.sold[before] > 0 {
				now += c.sold[near]
				then += c.sold[before]
			}
		}
		if c.sold[other] > 0 && then > 0 {
			units += c.sold[other] * now / then
			years++
		}
	}
	if years > 0 {
		return units / years
	}
	return floats.Sum(c.at(around)) / float64(len(around))
}

// at returns the sales of some periods.
func (c *cleaner) at(periods []int) []float64 {
	sales := make([]float64, len(periods))
	for i, period := range periods {
		sales[i] = c.sold[period]
	}
	return sales
}
