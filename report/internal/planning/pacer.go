package planning

import (
	"context"
	"math"
	"slices"

	"lotwise/solver"
	"lotwise/templates"
)

// Pacer is the one item whose shelf life or limit forces its supplier's rhythm, if there is one.
type Pacer struct {
	Item         *Item
	Limit        templates.Column
	Days         float64 // the cycle that the others would keep
	Cost         float64 // a year
	UnderMinimum bool    // it forces more orders than the supplier's demand can fill
}

// longestOrder returns about how many days the item's largest order lasts, and the limit that says so.
func (it *Item) longestOrder() (days float64, limit templates.Column) {
	days = math.Inf(1)
	daily, safety := it.Demand/solver.DaysPerYear, it.Result.SafetyStock
	for _, c := range []templates.Column{templates.ShelfLife, templates.MaximumStock, templates.MaximumOrder} {
		lasts := (it.Number(c) - safety) / daily
		switch c {
		case templates.ShelfLife:
			lasts = it.ShelfLifeDays - safety/daily
		case templates.MaximumOrder:
			lasts = it.MaximumOrder / daily
		}
		if it.Number(c) > 0 && lasts < days {
			days, limit = lasts, c
		}
	}
	return days, limit
}

// findPacer solves the supplier again without the limits of the item that can wait least.
func (r *Review) findPacer(ctx context.Context, p *Plan) error {
	const longer, material = 1.25, 0.05
	if r.Cycle.Days == 0 || r.CycleDays > 0 || r.Planned < 2 {
		return nil
	}
	found, shortest := Pacer{}, 3*r.Cycle.Days
	for _, it := range r.Items {
		if days, limit := it.longestOrder(); it.Best != nil && it.Model == solver.General && days < shortest {
			found, shortest = Pacer{Item: it, Limit: limit}, days
		}
	}
	if found.Item == nil {
		return nil
	}
	free, err := p.again(ctx, []group{r.whole()}, change{item: func(it *Item, in *templates.Inputs) {
		if it.base == found.Item {
			in.ShelfLifeDays, in.MaximumStock, in.MaximumOrder = 0, 0, 0
		}
	}})
	if err != nil {
		return err
	}
	now, cycle := r.steady(), free.Suppliers[0].Cycle
	found.Days, found.Cost = cycle.Days, max(now.Loss-free.Steady().Loss, 0)
	isMissed := slices.ContainsFunc(r.UnderMinimum, func(p Purchase) bool { return !p.IsAmended })
	found.UnderMinimum = (isMissed || r.Lacks(r.Cycle.Value) > 0) && r.Lacks(cycle.Value) == 0
	if found.UnderMinimum || cycle.Days >= longer*r.Cycle.Days && found.Cost > material*now.Running() {
		r.Pacer = found
	}
	return nil
}
