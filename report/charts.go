package report

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"gonum.org/v1/plot/plotter"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/figure"
	"lotwise/report/internal/parallel"
	"lotwise/report/internal/planning"
	"lotwise/solver"
)

// The size of every chart, in points.
const (
	ChartWidth  = chart.Width
	ChartHeight = chart.Height
)

// Chart is one chart.
type Chart struct {
	Title  string
	PNG    []byte // nil until Report.DrawCharts
	figure chart.Figure
}

func newChart(title string, f chart.Figure) *Chart { return &Chart{Title: title, figure: f} }

// DrawCharts gives every chart of the report its picture, on all cores.
func (r *Report) DrawCharts(ctx context.Context) error {
	all := []*Chart{r.PaymentsChart}
	for _, panel := range slices.Concat(r.Summary.Rows...) {
		if panel.Chart != r.PaymentsChart {
			all = append(all, panel.Chart)
		}
	}
	for _, it := range r.Charts.Items {
		all = append(all, it.Charts...)
	}
	all = slices.DeleteFunc(all, func(c *Chart) bool { return c == nil || c.PNG != nil })
	errs := make([]error, len(all))
	err := parallel.ForEach(ctx, len(all), func(i int) { all[i].PNG, errs[i] = chart.PNG(all[i].Title, all[i].figure) })
	return cmp.Or(err, errors.Join(errs...))
}

// ChartPage is the charts of the chosen items.
type ChartPage struct {
	Name, Title, About string
	Items              []ItemCharts
}

// ItemCharts is the charts of one item.
type ItemCharts struct {
	Item, Description, Advice string
	Charts                    []*Chart
}

func (r *Report) chartsOf(it *item, varied []variation) ItemCharts {
	period := &r.plan.Period
	objective := "Present value of cost"
	if it.Best.AnnualProfit.Set {
		objective = "Annual profit"
	} else if it.Best.AnnualCost.Set {
		objective = "Annual cost"
	}
	charts := []*Chart{
		newChart(objective+" by order quantity", it.objectiveChart(r.moneyAxis())),
		it.stockChart(period),
		newChart("Which inputs matter most", tornado(objective, it.Best, varied)),
	}
	if past := it.forecastChart(period); past != nil {
		charts = append(charts, past)
	}
	return ItemCharts{it.Name, it.Description, it.advice, charts}
}

// objectiveChart draws each case around the best order, out to any price break
// or other case's best that is near enough to be of interest.
func (it *item) objectiveChart(currency string) *chart.Lines {
	best := it.Best
	lo, hi := 0.4*best.Quantity, 2*best.Quantity
	var quantities []float64
	for _, p := range it.Result.Cases {
		for _, q := range []float64{p.Quantity, p.BreakQuantity, p.BreakQuantity * (1 - 1e-9)} {
			if q >= best.Quantity/5 && q <= 5*best.Quantity {
				lo = min(lo, 0.8*q)
				hi = max(hi, 1.15*q)
				quantities = append(quantities, q)
			}
		}
	}
	const points = 64
	for i := range points + 1 {
		quantities = append(quantities, lo*math.Pow(hi/lo, float64(i)/points))
	}
	slices.Sort(quantities)

	c := &chart.Lines{
		X: "Order quantity", Y: currency, PointName: "Advised: " + figure.Short(best.Quantity),
		Point: plotter.XY{X: best.Quantity, Y: best.Objective()},
	}
	if it.Case != "" || it.Orders > 0 && best.Orders > 0 {
		c.PointName = "Pinned: " + figure.Short(best.Quantity)
	}
	for i, values := range solver.Profile(it.ForSolver(), quantities) {
		curve := chart.Curve{Name: caseName(it.Model, &it.Result.Cases[i])}
		for j, v := range values {
			if v.Set {
				curve.Points = append(curve.Points, plotter.XY{X: quantities[j], Y: v.Value})
			}
		}
		if len(curve.Points) > 1 {
			c.Curves = append(c.Curves, curve)
		}
	}
	stock := solver.NewStock(it.Inputs.Item, best)
	if from, to := stock.Limits(stock.Low()); from > lo || to < hi {
		c.Band, c.BandName = [2]float64{from, to}, "Allowed orders"
	}
	return c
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

func tornado(objective string, best *solver.Policy, varied []variation) *chart.Tornado {
	const step, most = 0.2, 7
	c := &chart.Tornado{X: "Change in " + string(objective[0]+'a'-'A') + objective[1:], Lower: "Input 20% lower", Higher: "Input 20% higher"}
	for rows := range slices.Chunk(varied, len(planning.Steps)) {
		swing := chart.Swing{Input: rows[0].Input.String()}
		for _, v := range rows {
			if v.Policy != nil && v.Change == -step {
				swing.Lower = v.Policy.Objective() - best.Objective()
			} else if v.Policy != nil && v.Change == step {
				swing.Higher = v.Policy.Objective() - best.Objective()
			}
		}
		c.Swings = append(c.Swings, swing)
	}
	size := func(s chart.Swing) float64 { return max(math.Abs(s.Lower), math.Abs(s.Higher)) }
	slices.SortStableFunc(c.Swings, func(a, b chart.Swing) int { return cmp.Compare(size(b), size(a)) })
	c.Swings = c.Swings[:min(len(c.Swings), most)]
	return c
}
