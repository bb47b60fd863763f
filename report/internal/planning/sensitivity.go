package planning

import (
	"lotwise/report/internal/figure"
	"lotwise/solver"
	"lotwise/templates"
)

// Steps are the changes that each input is tried at.
var Steps = [...]float64{-0.5, -0.2, -0.1, 0.1, 0.2, 0.5}

// Variation is an item solved afresh with one input changed.
type Variation struct {
	Item          *Item
	Input         templates.Column
	Change, Value float64
	MovesBreaks   bool           // the price breaks moved with the input
	Policy        *solver.Policy // or else
	Obstacle      *Obstacle
	OffCycle      bool // its limits allow no multiple of its supplier's cycle

	// Wrong is what it would lose a year to keep the advice, if the input had this value.
	// It is blank if the advice could not be kept.
	Wrong solver.Optional
}

// Vary tries each of the item's inputs at each of the Steps. Its supplier's cycle stays as it is.
func (it *Item) Vary() (rows []Variation) {
	for c := range (it.Filled & templates.UsedBy(it.Model)).Columns() {
		if !c.Spec().Sensitive || it.Number(c) == 0 {
			continue
		}
		for _, change := range Steps {
			rows = append(rows, it.vary(c, change))
		}
	}
	return rows
}

func (it *Item) vary(c templates.Column, change float64) Variation {
	v := Variation{Item: it, Input: c, Change: change, Value: figure.Round(it.Number(c) * (1 + change))}
	in := *it.Inputs
	in.SetNumber(c, v.Value)
	v.MovesBreaks = c == templates.UnitCost && len(in.PriceBreaks) > 0 && it.Model == solver.General
	if v.MovesBreaks {
		scaleBreaks(&in.Item, 1+change)
	}
	if bad := outOfRange(&in, templates.SetOf(c)); bad != 0 {
		v.Obstacle = &Obstacle{OutOfRange: bad}
		return v
	}
	cycle := it.SharedCycle()
	solved := solveOn(solveBriefly, &in.Item, &it.From.Terms, cycle)
	if v.Policy = solved.Best; v.Policy == nil {
		v.Obstacle = &Obstacle{Failure: solved.Failure, Inputs: new(in)}
		return v
	}
	if v.OffCycle = solved.OffCycle; v.OffCycle {
		cycle = 0
	}
	v.Wrong = solver.CostOfKeeping(onTerms(in.Item, &it.From.Terms, cycle), it.Best, v.Policy)
	return v
}
