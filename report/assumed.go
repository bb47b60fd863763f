package report

import (
	"math"
	"slices"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/templates"
)

// assumedTable names what was assumed, and what a wrong guess would cost.
func (r *Report) assumedTable() Table {
	// With the true figure twice or half the guess, an order is √2 times too small or too large.
	extra := (math.Sqrt2+1/math.Sqrt2)/2 - 1
	spent := 0.0
	for _, it := range r.plan.Ranked {
		spent += it.Best.Costs.Ordering + it.Best.Costs.Holding
	}
	about := "A wrong guess costs little. If a true figure is half or twice this, ordering and holding cost about " + figure.Fixed(100*extra, 0) +
		"% more than they need to: " + figure.Fixed(extra*spent/math.Sqrt2, 0) + " to " + figure.Fixed(extra*spent*math.Sqrt2, 0) + " a year."
	return newTable("", "Assumed, as your file does not say", about, r.input.Assumptions, []column[Assumption]{
		{"What", fixed, func(a *Assumption) Cell { return text(a.Column.String() + " " + a.Column.Show(a.Value)).toned(Warning) }},
		{"Why", prose, func(a *Assumption) Cell { return text("For " + figure.Count(a.Items, "item") + ": " + a.Reason + ".") }},
	})
}

// runProblems are the notes that hold for the run as a whole.
func (r *Report) runProblems() (list []Problem) {
	lacksLead := func(it *planning.Item) bool {
		return it.Schedule != nil && it.Schedule.NextOrder != planning.None && !it.Filled.Has(templates.LeadTime)
	}
	if lacking := slices.DeleteFunc(slices.Clone(r.plan.Ranked), func(it *planning.Item) bool { return !lacksLead(it) }); len(lacking) > 0 {
		first := r.worded(slices.MinFunc(lacking, func(a, b *planning.Item) int { return a.Index - b.Index }))
		list = append(list, Problem{
			Note, first.row.place(templates.LeadTime), first.Name,
			"There is no Lead time for " + figure.Count(len(lacking), "item") + ", so an order is taken to arrive on the day that it is placed.",
			"Give a Lead time, here or for all on a Settings sheet. Type 0 if that is right.",
		})
	}
	isFollowUp := len(r.last.toPlace) > 0 || r.input.LastOrders != "" // the same day is then meant
	if old := r.options.Previous; old != nil && !isFollowUp && r.options.AsOf.IsZero() && !r.input.PlanDate.IsZero() && old.PlanDate.Equal(r.plan.Period.Start) {
		list = append(list, Problem{
			Severity: Note, Text: "The Plan date, " + old.PlanDate.Format(dayLayout) + ", is the same as the last report's.",
			Fix: "If this is a new month, change the Plan date on Settings, or clear it to plan from today.",
		})
	}
	return list
}
