package report

import (
	"math"

	"gonum.org/v1/plot/plotter"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/planning"
	"lotwise/solver"
)

// stockChart draws an item's stock over the plan, or its cycle if it has no stock figure.
func (it *item) stockChart(period *planning.Period) *Chart {
	if it.Schedule == nil || it.Schedule.Trace == nil {
		return newChart("Stock over time", it.cycleChart())
	}
	return newChart("Stock from "+period.Start.Format(dayLayout), it.projectionChart(period))
}

// projectionChart draws as many days as leave the deliveries apart.
func (it *item) projectionChart(period *planning.Period) *chart.Lines {
	const fewestDays, mostDays, mostOrders = 28, 366, 16
	trace := it.Schedule.Trace
	days := min(len(trace.End), mostDays)
	if len(trace.Orders) > mostOrders {
		days = min(days, max(trace.Orders[mostOrders].Arrives, fewestDays))
	}
	stock := chart.Curve{Name: "Stock", Points: plotter.XYs{{Y: it.Free()}}}
	for day := range days {
		stock.Points = append(stock.Points, plotter.XY{X: float64(day), Y: trace.Start[day]}, plotter.XY{X: float64(day + 1), Y: trace.End[day]})
	}
	planned, open := chart.Curve{Name: "New order", Dots: true}, chart.Curve{Name: "Open order", Dots: true}
	mark := func(c *chart.Curve, day int) {
		if day < days {
			c.Points = append(c.Points, plotter.XY{X: float64(day), Y: trace.Start[day]})
		}
	}
	for _, o := range trace.Orders {
		mark(&planned, o.Arrives)
	}
	for _, a := range trace.Arrivals {
		if a.Quantity > 0 {
			mark(&open, a.Day)
		}
	}
	c := &chart.Lines{Y: "Units", Curves: []chart.Curve{stock}, FromZero: true, XTicks: dateTicks(period, days)}
	for _, dots := range []chart.Curve{planned, open} {
		if len(dots.Points) > 0 {
			c.Curves = append(c.Curves, dots)
		}
	}
	_, _, lowest, _ := plotter.XYRange(stock.Points)
	c.Curves = append(c.Curves, levels(float64(days), it.Safety(), lowest)...)
	return c
}

// dateTicks marks a few Mondays, or over a longer time a few firsts of months.
func dateTicks(period *planning.Period, days int) (ticks []chart.Tick) {
	const most = 6
	layout := "Jan"
	marked := func(day int) bool { return period.Day(day).Day() == 1 }
	if days < 100 {
		layout = "2 Jan"
		marked = func(day int) bool { return day%7 == 0 }
	}
	for day := range days {
		if marked(day) {
			ticks = append(ticks, chart.Tick{Value: float64(day), Label: period.Day(day).Format(layout)})
		}
	}
	every := (len(ticks) + most - 1) / most
	for i := range ticks {
		if i%every != 0 {
			ticks[i].Label = ""
		}
	}
	return ticks
}

// levels returns the lines for a safety stock, and for zero if the stock goes under it.
func levels(end, safety, lowest float64) (curves []chart.Curve) {
	level := func(name string, y float64) {
		curves = append(curves, chart.Curve{Name: name, Dashed: true, Points: plotter.XYs{{Y: y}, {X: end, Y: y}}})
	}
	if safety > 0 {
		level("Safety stock", safety)
	}
	if lowest < -1e-6 {
		level("Customers wait below 0", 0)
	}
	return curves
}

// cycleChart draws two cycles, or as many as it takes to show the first payment.
func (it *item) cycleChart() *chart.Lines {
	const mostCycles, points = 12, 24
	p, safety := it.Best, it.Result.SafetyStock
	stock := solver.NewStock(it.Inputs.Item, p)
	cycle := p.Cycle * solver.DaysPerYear
	cycles := int(min(max(2, math.Floor(p.PayAfterDays/cycle)+1), mostCycles))
	curve := chart.Curve{Name: "Stock"}
	for n := range cycles {
		start := float64(n) * cycle
		for i := range points + 1 {
			t := p.Stocked * float64(i) / points
			curve.Points = append(curve.Points, plotter.XY{X: start + t*solver.DaysPerYear, Y: stock.After(p.PeakStock, t) + safety})
		}
		curve.Points = append(curve.Points, plotter.XY{X: start + cycle, Y: stock.Low() + safety})
	}
	c := &chart.Lines{X: "Days from a delivery", Y: "Units", Curves: []chart.Curve{curve}, FromZero: true}
	end := float64(cycles) * cycle
	bottom := min(0, stock.Low()+safety)
	if p.PayAfterDays > 0 && p.PayAfterDays <= end {
		c.Curves = append(c.Curves, chart.Curve{
			Name: "First delivery paid " + payDay(p.PayAfterDays), Dashed: true,
			Points: plotter.XYs{{X: p.PayAfterDays, Y: bottom}, {X: p.PayAfterDays, Y: p.PeakStock + safety}},
		})
	} else if p.PayAfterDays > 0 {
		c.X += ", which is paid " + payDay(p.PayAfterDays)
	}
	c.Curves = append(c.Curves, levels(end, safety, bottom)...)
	return c
}
