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
	if !it.CalculatesSafety() || p.Cycle-p.Stocked <= 1e-9*p.Cycle {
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
		if hasCalculatedSafety(it) {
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

func hasCalculatedSafety(it *planning.Item) bool {
	return it.CalculatesSafety() && it.Cover.Usual != (solver.Reserve{})
}

// cautions returns what a planner must know before trusting the dated orders, although nothing in the file is wrong.
func (r *Report) cautions() (lines []string) {
	ordered := func(it *planning.Item) bool { return it.Schedule != nil && it.Schedule.NextOrder != planning.None }
	guarded := func(it *planning.Item) bool {
		return ordered(it) && (it.SafetyStock.Set || it.BestService || it.Cover.Usual != solver.Reserve{})
	}
	if slices.ContainsFunc(r.plan.Ranked, ordered) && !slices.ContainsFunc(r.plan.Ranked, guarded) {
		lines = append(lines, "These orders have no safety stock, so about every second delivery will come after the stock has run out. "+
			"Give a Safety stock, or a Service level with a Lead time and a sales history or a Demand deviation.")
	}
	if u := r.plan.Unwatched(); u.Items > 0 && u.Monthly < u.Asked-0.01 {
		percent := func(share float64) string { return figure.Fixed(100*share, 0) + "%" }
		lines = append(lines, "The safety stock of "+figure.Count(u.Items, "item")+" assumes that you look at the stock after every sale. "+
			"If you look once a month, expect a service of about "+percent(u.Monthly)+", not "+figure.Percent(u.Asked)+": set a Review period of 30 days.")
	}
	return lines
}

func (r *Report) cautionConcerns() (rows []concern) {
	for _, line := range r.Cautions {
		rows = append(rows, concern{about: "Safety stock", what: line, tone: Warning})
	}
	return rows
}

// bestService returns the level that an item's best one comes to, if it asks for that.
func (it *item) bestService() solver.Optional {
	if it.Best == nil || !it.BestService || it.SafetyStock.Set || !it.hasSpread() {
		return solver.Optional{}
	}
	return solver.Some(it.Service())
}

// factorSentence says how the past corrected the best service levels, if it did.
func (r *Report) factorSentence() string {
	factor := r.plan.SafetyFactor
	if !factor.Set || math.Abs(factor.Value-1) < 0.05 {
		return ""
	}
	return " The best Service level keeps " + figure.Fixed(100*factor.Value, 0) + "% of the safety stock that costs alone suggest, as that did best on your past sales."
}
