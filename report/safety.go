package report

import (
	"math"
	"slices"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
	"lotwise/templates"
)

// level shows a reorder point or a safety stock: as whole units, unless the item
// is measured out or it would round to nothing. The cell keeps its decimals.
func (it *item) level(v float64) Cell {
	if it.measured() || v != 0 && math.Abs(v) < 0.5 {
		return units(v)
	}
	return whole(v)
}

// measured reports whether any of the item's real quantities has a fraction.
func (it *item) measured() bool {
	fraction := func(v float64) bool { return v != math.Floor(v) }
	quantities := [...]float64{it.OnHand.Value, it.OnOrder, it.Reserved, it.PackSize, it.MinimumOrder, it.CurrentQuantity, it.SafetyStock.Value}
	if it.History != nil && slices.ContainsFunc(it.History.Sales, func(s templates.Sale) bool { return fraction(s.Units) }) {
		return true
	}
	return slices.ContainsFunc(quantities[:], fraction)
}

// hasSpread reports whether a Service level has anything to work from.
func (it *item) hasSpread() bool {
	varies := it.Filled&templates.SetOf(templates.DemandDeviation, templates.DemandVariation) != 0 || it.OwnDeviation
	return varies && (it.Filled.Has(templates.LeadTime) || it.Cover.ReviewDays > 0) || it.Filled.Has(templates.LeadTimeDeviation)
}

// noteServiceConflict says that a policy plans what the Service level is there to prevent.
func (it *item) noteServiceConflict() {
	p := it.Best
	if it.ServiceLevel == 0 || it.SafetyStock.Set || p.Cycle-p.Stocked <= 1e-9*p.Cycle {
		return
	}
	if it.hasSpread() || it.row.Own.Has(templates.ServiceLevel) {
		it.doubt(templates.BackorderCost,
			"Service level and Backorder cost conflict: the one asks that stock seldom runs out, and the other plans for customers to wait in every cycle. "+
				"The Service level is not reached.", "Clear Backorder cost to reach the Service level, or type a Safety stock if customers may wait.")
	}
}

// reviewSentence says how often stock is taken to be looked at, if a safety stock rests on that.
func (r *Report) reviewSentence() string {
	shortest, longest := math.Inf(1), math.Inf(-1)
	for _, it := range r.plan.Ranked {
		if calculatesSafety(it) {
			shortest = min(shortest, it.Cover.ReviewDays)
			longest = max(longest, it.Cover.ReviewDays)
		}
	}
	const lead = "Safety stock assumes that stock is looked at "
	span := func(days float64) string { return strings.TrimPrefix(figure.Span(days/solver.DaysPerYear), "1 ") }
	switch {
	case longest < 0:
		return ""
	case longest == 0:
		return lead + "after every sale; if it is not, give a Review period."
	case shortest == longest:
		return lead + "every " + span(longest) + "."
	case shortest == 0:
		return lead + "after every sale, or as seldom as every " + span(longest) + "; see Review period in Policies."
	}
	return lead + "from every " + span(shortest) + " to every " + span(longest) + "; see Review period in Policies."
}

func calculatesSafety(it *planning.Item) bool {
	return !it.SafetyStock.Set && it.Cover.Usual != (solver.Reserve{})
}
