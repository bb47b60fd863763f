package report

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/plot/plotter"

	"lotwise/report/internal/chart"
	"lotwise/solver"
)

// whatIfCharts gives each scenario with several steps a chart, or a grid if it runs both ways.
func (r *Report) whatIfCharts(all []outcome) ChartPage {
	page := ChartPage{Name: "What-if charts", Title: "What-if charts"}
	for i := range r.input.Scenarios {
		steps := stepsOf(&r.input.Scenarios[i], all)
		if len(steps) < 2 {
			continue
		}
		s := steps[0].scenario
		drawn := ItemCharts{Item: s.Name, Advice: "Items: " + Shorten(s.itemsNamed(), 120) + "."}
		measures := measuresOf(steps)
		if down, across := s.size(); down > 1 && across > 1 {
			for _, m := range measures {
				drawn.Grids = append(drawn.Grids, m.grid(steps))
			}
		} else {
			for _, m := range measures {
				drawn.Charts = append(drawn.Charts, m.chart(steps))
			}
			drawn.Charts = slices.DeleteFunc(drawn.Charts, func(c *Chart) bool { return c == nil })
		}
		if len(drawn.Grids)+len(drawn.Charts) > 0 {
			page.Items = append(page.Items, drawn)
		}
	}
	page.About = "Each what-if that has several values. A change is against the plan as it stands; in a grid, blue is better and red is worse. " +
		"What-if results has the figures and their notes." + r.moneySentence()
	return page
}

// stepsOf returns a scenario's outcomes for the model with the most items, as models do not add up.
func stepsOf(s *Scenario, all []outcome) []outcome {
	own := slices.DeleteFunc(slices.Clone(all), func(o outcome) bool { return o.scenario != s })
	if len(own) == 0 {
		return nil
	}
	main := slices.MaxFunc(own, func(a, b outcome) int { return a.Counted - b.Counted }).Model
	return slices.DeleteFunc(own, func(o outcome) bool { return o.Model != main })
}

// measure is a figure of a what-if's outcomes.
type measure struct {
	name    string
	shading Shading
	of      func(*outcome) solver.Optional
}

// measuresOf returns the change in what the items optimise, and for one item its policy.
func measuresOf(steps []outcome) []measure {
	some := func(test func(o outcome) bool) bool { return slices.ContainsFunc(steps, test) }
	profit := measure{"Change in annual profit", MoreIsBetter, func(o *outcome) solver.Optional { return o.Change.Profit }}
	cost := measure{"Change in annual cost", MoreIsWorse, func(o *outcome) solver.Optional { return o.Change.Cost }}
	anyProfit := some(func(o outcome) bool { return o.Change.Profit.Set })
	var measures []measure
	switch {
	case anyProfit && !some(func(o outcome) bool { return o.Priced-o.Repriced < o.Counted }):
		measures = []measure{profit}
	case anyProfit: // the cost alone would show nothing of a Price, and more sales as a loss
		profit.name = "Change in profit, where priced"
		measures = []measure{cost, profit}
	case some(func(o outcome) bool { return o.Change.Cost.Set }):
		measures = []measure{cost}
	default:
		measures = []measure{{"Change in present value", MoreIsWorse, func(o *outcome) solver.Optional { return o.Change.PresentValue }}}
	}
	if !some(func(o outcome) bool { return o.Policy != nil }) {
		return measures
	}
	ofPolicy := func(name string, of func(*solver.Policy) float64) measure {
		return measure{name, Unshaded, func(o *outcome) solver.Optional {
			if o.Policy == nil {
				return solver.Optional{}
			}
			return solver.Some(of(o.Policy))
		}}
	}
	measures = append(measures, ofPolicy("Order quantity", func(p *solver.Policy) float64 { return p.Quantity }))
	if steps[0].Model != solver.General {
		measures = append(measures, ofPolicy("Cycle T, in years", func(p *solver.Policy) float64 { return p.Cycle }))
	}
	return measures
}

// comparable returns the measure of each step, but not of one whose totals lack items that another's have.
func (m measure) comparable(steps []outcome) []solver.Optional {
	fewest := slices.MinFunc(steps, func(a, b outcome) int { return a.Failed - b.Failed }).Failed
	values := make([]solver.Optional, len(steps))
	for i := range steps {
		if steps[i].Failed == fewest {
			values[i] = m.of(&steps[i])
		}
	}
	return values
}

// moving returns the changes that run one way and have more than one value.
func (s *Scenario) moving(across bool) []Change {
	changes := slices.DeleteFunc(slices.Clone(s.Changes), func(c Change) bool { return c.Across != across })
	moves := slices.DeleteFunc(slices.Clone(changes), func(c Change) bool {
		return !slices.ContainsFunc(c.Steps, func(step Step) bool { return step != c.Steps[0] })
	})
	if len(moves) == 0 {
		return changes
	}
	return moves
}

func (m measure) grid(steps []outcome) Grid {
	s := steps[0].scenario
	down, across := s.moving(false), s.moving(true)
	rows, columns := s.size()
	g := Grid{Title: m.name + ", by " + inputsOf(across), Corner: inputsOf(down), Shading: m.shading}
	for i := range rows {
		g.Down = append(g.Down, (&whatIf{down: i}).valueOf(down))
		g.Cells = append(g.Cells, make([]Cell, columns))
	}
	for i := range columns {
		g.Across = append(g.Across, (&whatIf{across: i}).valueOf(across))
	}
	for i, value := range m.comparable(steps) {
		g.Cells[steps[i].down][steps[i].across] = optional(value, money)
	}
	g.fitDecimals()
	return g
}

// chart returns a line where the values are numbers, and otherwise bars. It is nil if no step has the measure.
func (m measure) chart(steps []outcome) *Chart {
	down, _ := steps[0].scenario.size()
	changes := steps[0].scenario.moving(down == 1)
	var points plotter.XYs
	var values []Cell
	for i, y := range m.comparable(steps) {
		if y.Set {
			value := steps[i].valueOf(changes[:1])
			values = append(values, value)
			points = append(points, plotter.XY{X: value.Number, Y: y.Value})
		}
	}
	if len(points) == 0 {
		return nil
	}
	input := changes[0].Column.String()
	if len(changes) > 1 {
		input += ", with the other changes"
	}
	if len(points) < 3 || values[0].Format == AsText {
		bars := &chart.Bars{X: input, Series: []chart.Series{{}}}
		for i, p := range points {
			bars.Labels = append(bars.Labels, barLabel(values[i], i, len(points)))
			bars.Series[0].Values = append(bars.Series[0].Values, p.Y)
		}
		return newChart(m.name, bars)
	}
	if strings.HasSuffix(values[0].String(), "%") {
		input += " (%)"
		for i := range points {
			points[i].X *= 100
		}
	}
	slices.SortStableFunc(points, func(a, b plotter.XY) int { return cmp.Compare(a.X, b.X) })
	return newChart(m.name, &chart.Lines{X: input, Curves: []chart.Curve{{Points: points}, {Points: points, Dots: true}}})
}

var plainLabel = regexp.MustCompile(`^[A-Za-z0-9 %/.,:;+-]+$`)

// barLabel returns a value if it fits under a bar and the charts' font is sure to have it, or else its number.
func barLabel(value Cell, i, bars int) string {
	const room = 54 // characters
	if label := value.String(); len(label) <= room/bars && plainLabel.MatchString(label) {
		return label
	}
	return "No. " + strconv.Itoa(i+1)
}
