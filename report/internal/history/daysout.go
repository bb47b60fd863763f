package history

import (
	"slices"

	"gonum.org/v1/gonum/floats"

	"lotwise/templates"
)

// makeUpDaysOut adds what would have sold on the days that the planner says had no stock.
func (c *cleaner) makeUpDaysOut() {
	out := c.sharesOut()
	if out == nil {
		return
	}
	before := cleaner{Past: c.Past, sold: slices.Clone(c.sold)}
	first := -1 // of the periods in a row that are being made up
	for period := range len(out) + 1 {
		if period < len(out) && out[period] > 0 {
			c.sold[period] += out[period] * before.rateInStock(out, period)
			if first < 0 {
				first = period
			}
			continue
		}
		if first >= 0 {
			c.record(DaysOut, first, period-1, floats.Sum(before.sold[first:period]), floats.Sum(c.sold[first:period]))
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

// rateInStock returns what a whole period would have sold: by its own days with stock, unless they are too few to tell.
func (c *cleaner) rateInStock(out []float64, period int) float64 {
	const most = 0.5
	around := c.nearest(period, period+1, func(near int) bool { return out[near] == 0 })
	switch {
	case out[period] > most && around != nil:
		return c.expected(period, around)
	case out[period] < 1:
		return c.sold[period] / (1 - out[period])
	}
	inStock := float64(len(out)) - floats.Sum(out)
	return floats.Sum(c.sold) / max(inStock, 1e-9)
}
