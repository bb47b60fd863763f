package report

import (
	"cmp"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
)

// mostInputs is how many of an item's inputs are drawn. Sensitivity has them all.
const mostInputs = 7

func (r *Report) chartsOf(it *item, varied []variation) ItemCharts {
	period := &r.plan.Period
	inputs := byCostOfBeingWrong(varied)
	inputs = inputs[:min(len(inputs), mostInputs)]
	charts := []*Chart{it.objectiveChart(r.moneyAxis()), it.stockChart(period), tornado(inputs)}
	if past := it.forecastChart(period); past != nil {
		charts = append(charts, past)
	}
	return ItemCharts{it.Name + located(" at ", it.Location, ""), it.Description, it.advice, charts, it.compactTables(inputs)}
}

func objectiveName(p *solver.Policy) string {
	switch {
	case p.AnnualProfit.Set:
		return "Annual profit"
	case p.AnnualCost.Set:
		return "Annual cost"
	}
	return "Present value of cost"
}

// objectiveChart draws each case around the best order. A published model's is drawn by
// the cycle, as in its paper.
func (it *item) objectiveChart(currency string) *Chart {
	best := it.Best
	c := &chart.Lines{X: "Order quantity", Y: currency}
	title := objectiveName(best) + " by order quantity"
	point := func(p *solver.Policy) plotter.XY { return plotter.XY{X: p.Quantity, Y: p.Objective()} }
	if it.Model != solver.General {
		c.X, title = "Cycle T, in years", objectiveName(best)+" by cycle"
		point = func(p *solver.Policy) plotter.XY { return plotter.XY{X: p.Cycle, Y: p.Objective()} }
	}
	if it.SharedCycle() > 0 { // which is why the advice may be off the curve's best
		c.X = "Order quantity; the advice fits the supplier's cycle"
	}
	quantities := it.quantitiesToDraw()
	for i, policies := range solver.PoliciesAt(it.ForSolver(), quantities) {
		curve := chart.Curve{Name: caseName(it.Model, &it.Result.Cases[i])}
		for j := range policies {
			if policies[j].Reason == solver.Solved {
				curve.Points = append(curve.Points, point(&policies[j]))
			}
		}
		if len(curve.Points) > 1 {
			c.Curves = append(c.Curves, curve)
		}
	}
	name := "Advised: "
	if it.Case != "" || it.Orders > 0 && best.Orders > 0 {
		name = "Pinned: "
	}
	advised := point(best).X
	if it.Model == solver.General {
		advised = it.Result.Order
	}
	c.Marks = []chart.Mark{{Name: name + figure.Short(advised), At: point(best)}}
	if today := it.Result.Current; today != nil {
		c.Marks = append(c.Marks, chart.Mark{Name: "Today: " + figure.Short(point(today).X), At: point(today), Hollow: true})
	} else if it.CurrentQuantity > 0 && it.Model == solver.General { // it has no cost that compares
		c.AddUpright("Today: "+figure.Short(it.CurrentQuantity), it.CurrentQuantity)
	}
	stock := solver.NewStock(it.Inputs.Item, best)
	if from, to := stock.Limits(stock.Low()); from > quantities[0] || to < slices.Max(quantities) {
		c.Band, c.BandName = [2]float64{from, to}, "Allowed orders"
	}
	return newChart(title, c)
}

// quantitiesToDraw reaches out to today's quantity, and to any price break or other
// case's best that is near enough to be of interest.
func (it *item) quantitiesToDraw() (quantities []float64) {
	best := it.Best.Quantity
	lo, hi := 0.4*best, 2*best
	takeIn := func(q float64) {
		lo = min(lo, 0.8*q)
		hi = max(hi, 1.15*q)
		quantities = append(quantities, q)
	}
	for _, p := range it.Result.Cases {
		for _, q := range []float64{p.Quantity, p.BreakQuantity, p.BreakQuantity * (1 - 1e-9)} {
			if q >= best/5 && q <= 5*best {
				takeIn(q)
			}
		}
	}
	if it.CurrentQuantity > 0 {
		takeIn(it.CurrentQuantity)
	}
	const points = 64
	for i := range points + 1 {
		quantities = append(quantities, lo*math.Pow(hi/lo, float64(i)/points))
	}
	slices.Sort(quantities)
	return quantities
}

func caseName(m solver.Model, p *solver.Policy) string {
	switch {
	case m != solver.General:
		return "Case " + p.Case
	case p.CashDiscount > 0:
		return "With cash discount"
	}
	return "Paying in full"
}

// byCostOfBeingWrong returns each input's variations, the dearest to be wrong about first.
func byCostOfBeingWrong(varied []variation) [][]variation {
	inputs := slices.Collect(slices.Chunk(varied, len(planning.Steps)))
	slices.SortStableFunc(inputs, func(a, b []variation) int {
		return cmp.Or(cmp.Compare(worstOf(b), worstOf(a)), cmp.Compare(swingOf(b), swingOf(a)))
	})
	return inputs
}

func worstOf(steps []variation) (worst float64) {
	for _, v := range steps {
		worst = max(worst, figure.Round(v.Wrong.Value))
	}
	return worst
}

// swingOf returns how far an input moves the objective.
func swingOf(steps []variation) (swing float64) {
	for _, v := range steps {
		if v.Policy != nil {
			swing = max(swing, math.Abs(v.Policy.Objective()-v.Item.Best.Objective()))
		}
	}
	return swing
}

const stepsEachWay = len(planning.Steps) / 2

func tornado(inputs [][]variation) *Chart {
	c := &chart.Tornado{X: "Cost of being wrong, a year", Lower: "Really up to 50% lower", Higher: "Really up to 50% higher"}
	for _, steps := range inputs {
		c.Swings = append(c.Swings, chart.Swing{Input: steps[0].Input.String(), Lower: worstOf(steps[:stepsEachWay]), Higher: worstOf(steps[stepsEachWay:])})
	}
	if len(inputs) == 0 || worstOf(inputs[0]) < 0.005 {
		return newChart("No single wrong estimate would cost anything", c)
	}
	return newChart("Which estimates are worth checking", c)
}

// compactTables lays the sensitivity out as the papers print it: inputs down, steps across, and the base in the middle.
func (it *item) compactTables(inputs [][]variation) []Grid {
	if len(inputs) == 0 {
		return nil
	}
	base := variation{Policy: it.Best, Wrong: solver.Some(0)}
	table := func(title string, shading Shading, of func(*variation) solver.Optional) Grid {
		g := Grid{Title: title, Corner: "If this were", Shading: shading}
		for _, step := range planning.Steps {
			g.Across = append(g.Across, number(step, AsChange))
		}
		g.Across = slices.Insert(g.Across, stepsEachWay, text("Base"))
		for _, steps := range inputs {
			row := make([]Cell, len(g.Across))
			for i, v := range slices.Insert(slices.Clone(steps), stepsEachWay, base) {
				if v.Policy != nil {
					row[i] = optional(of(&v), money)
				}
			}
			row[stepsEachWay].Tone = Strong
			g.Down = append(g.Down, text(steps[0].Input.String()))
			g.Cells = append(g.Cells, row)
		}
		g.fitDecimals()
		return g
	}
	return []Grid{
		table("Best order quantity", Unshaded, func(v *variation) solver.Optional { return solver.Some(v.Policy.Quantity) }),
		table(objectiveName(it.Best), Unshaded, func(v *variation) solver.Optional { return solver.Some(v.Policy.Objective()) }),
		table("Cost of being wrong", MoreIsWorse, func(v *variation) solver.Optional { return v.Wrong }),
	}
}

// fitDecimals shows all of a grid's figures alike, to three or four digits.
func (g *Grid) fitDecimals() {
	format := AsTwoDecimals
	switch reach := g.Reach(); {
	case reach >= 200 || reach == 0:
		format = AsWhole
	case reach >= 20:
		format = AsOneDecimal
	}
	for _, row := range g.Cells {
		for i := range row {
			if !row[i].IsBlank() {
				row[i].Format = format
			}
		}
	}
}
