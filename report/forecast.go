package report

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/plot/plotter"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/figure"
	"lotwise/report/internal/history"
	"lotwise/report/internal/planning"
	"lotwise/solver"
	"lotwise/templates"
)

func (r *Report) forecastTable() Table {
	var rows []*planning.Item
	for i := range r.plan.Items {
		if it := &r.plan.Items[i]; it.Past != nil && !it.Failed() {
			rows = append(rows, it)
		}
	}
	period := &r.plan.Period
	of := pointerColumn[planning.Item]
	columns := []column[*planning.Item]{
		of("Item", fixed, func(it *planning.Item) Cell { return text(it.Name) }),
		of("Description", hiddenIfEmpty, func(it *planning.Item) Cell { return text(it.Description) }),
	}
	for month := range planning.Months {
		columns = append(columns, of(period.Month(month).Format(monthLayout), fixed, func(it *planning.Item) Cell {
			return estimate(it.DemandIn(month, period), it.Demand/12)
		}))
	}
	columns = append(columns,
		of("Deviation (a month)", fixed, func(it *planning.Item) Cell { return estimate(it.MonthlyDeviation(), it.Demand/12) }),
		of("Past error", fixed, func(it *planning.Item) Cell { return number(it.Past.Miss, AsPercent) }),
		of("History", fixed, func(it *planning.Item) Cell { return text(historyLength(it.Past)) }),
		of("Demand from", fixed, func(it *planning.Item) Cell { return text(demandSource(it)) }),
		of("Corrections", proseIfAny, func(it *planning.Item) Cell { return text(strings.Join(corrections(it), " ")) }),
		of("Location", ifAny, func(it *planning.Item) Cell { return text(it.Location) }))
	return newTable("Forecast", "Demand from your sales history",
		"The demand that the plan uses, for the items with a history. The deviation sets the safety stock. "+
			"Past error is how far lotwise's forecast of the next month, week or day was off on the item's own last year, on average.", rows, columns)
}

// estimate shows a forecast with no more digits than one of its usual size deserves.
func estimate(v, usual float64) Cell {
	switch {
	case usual >= 10:
		return whole(v)
	case usual >= 0.5:
		return number(v, AsOneDecimal)
	}
	return number(v, AsTwoDecimals)
}

var stepNames = [...]string{templates.ByDay: "day", templates.ByWeek: "week", templates.ByMonth: "month"}

func historyLength(p *history.Past) string { return figure.Count(p.Length, stepNames[p.Step]) }

// demandSource says where an item's demand is from.
func demandSource(it *planning.Item) string {
	switch {
	case it.Basis == planning.OwnForecast:
		return "your forecast"
	case historyDecides(it):
		return historySource(it.Past)
	case it.Basis == planning.History && it.Past.Shared:
		return "your Demand, with all items' season"
	case it.Basis == planning.History && it.Past.Season != nil:
		return "your Demand, with the history's season"
	case it.Basis == planning.Season && it.TypedLevel:
		return "your Demand, with your months' season"
	case it.Basis == planning.Season:
		return "your months"
	}
	return "your Demand"
}

func historySource(p *history.Past) string {
	var with []string
	switch {
	case p.Stopped:
	case p.Trend > 0:
		with = append(with, "a rising trend")
	case p.Trend < 0:
		with = append(with, "a falling trend")
	case p.Shifted:
		with = append(with, "a new level")
	}
	if p.Shared && !p.Stopped {
		with = append(with, "all items' season")
	}
	if with == nil {
		return "sales history"
	}
	return "sales history, with " + strings.Join(with, " and ")
}

// noteDemand remarks on months that disagree with Demand, and on a history that is thin or old.
func (it *item) noteDemand(period *planning.Period) {
	switch {
	case !it.Disagrees.Set:
	case it.Basis == planning.OwnForecast:
		it.doubt(templates.Demand, "Demand is over 10% from the forecast for the next twelve months. The forecast is used.", "Clear Demand, or correct the months.")
	case it.Basis == planning.History:
		it.doubt(templates.Demand, "Demand is over 10% from what the sales history suggests. Demand sets the level.", "To plan from the history, clear Demand.")
	default:
		it.doubt(templates.Demand, "Demand is over 10% from a year of the month columns. Demand sets the level.", "To plan from the months alone, clear Demand.")
	}
	if !usesHistory(it.Item) {
		return
	}
	p := it.Past
	if p.Years() < 0.24 { // three months, or thirteen weeks
		what := "There is too little history to be sure of: only " + historyLength(p) + "."
		if len(p.Sales) == 1 {
			what += " It shows no deviation."
		}
		it.doubt(templates.Item, what, "Give three months of sales or more, or type a Demand and a Demand deviation.")
	}
	if p.Until.AddDate(0, 3, 0).Before(period.Start) {
		what := fmt.Sprintf("The sales history ends in %s, long before the plan.", p.Until.AddDate(0, 0, -1).Format("January 2006"))
		it.doubt(templates.Item, what, "Add the sales since then, or check the Plan date.")
	}
	if historyDecides(it.Item) && it.Demand > 0 && p.SilentForAYear() {
		it.note("It has not sold for a year; consider not stocking it.")
	}
}

// historyDecides reports whether the item's level of demand is from its history.
func historyDecides(it *planning.Item) bool { return it.Basis == planning.History && !it.TypedLevel }

// usesHistory reports whether the item's orders depend on its history, if only for the safety stock.
func usesHistory(it *planning.Item) bool {
	return it.Past != nil && !it.Stopped && (historyDecides(it) || it.OwnDeviation && it.CalculatesSafety())
}

// forecastChart draws the last three years of sales at most, and the year to come.
func (it *item) forecastChart(period *planning.Period) *Chart {
	p := it.Past
	if p == nil {
		return nil
	}
	perYear := p.PeriodsAYear()
	length := solver.DaysPerYear / perYear
	end := p.Until.Sub(period.Start).Hours() / 24
	sales := p.Sales
	sold := chart.Curve{Name: "Sold", Dots: len(sales) == 1}
	for i, units := range sales {
		sold.Points = append(sold.Points, plotter.XY{X: end - (float64(len(sales)-i)-0.5)*length, Y: units})
	}
	ahead := chart.Curve{Name: "Planned demand", Dashed: true}
	for month := range planning.Months {
		first, next := period.Month(month), period.Month(month+1)
		days := next.Sub(first).Hours() / 24
		units := it.DemandIn(month, period)
		if p.Step != templates.ByMonth {
			units *= length / days
		}
		ahead.Points = append(ahead.Points, plotter.XY{X: first.Sub(period.Start).Hours()/24 + days/2, Y: units})
	}
	lines := &chart.Lines{Y: "Units a " + stepNames[p.Step], Curves: []chart.Curve{sold, ahead}, FromZero: true}
	lines.XTicks = monthTicks(period, sold.Points[0].X-length/2, math.Max(sold.Points[len(sales)-1].X, ahead.Points[planning.Months-1].X))
	return newChart("Sales and forecast", lines)
}

// monthTicks marks a few firsts of months between two of the plan's days.
func monthTicks(period *planning.Period, from, to float64) (ticks []chart.Tick) {
	every := 12 * int(math.Ceil((to-from)/solver.DaysPerYear/5))
	if to-from < 2.5*solver.DaysPerYear {
		every = 6
	}
	for n := int(from/31) - 3; ; n++ {
		first := period.Month(n)
		day := first.Sub(period.Start).Hours() / 24
		if day > to {
			return ticks
		}
		if day >= from && (12*first.Year()+int(first.Month())-1)%every == 0 {
			ticks = append(ticks, chart.Tick{Value: day, Label: first.Format(monthLayout)})
		}
	}
}
