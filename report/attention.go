package report

import (
	"cmp"
	"slices"
	"time"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
)

// concern is a row of Needs attention.
type concern struct {
	about, what string
	tone        Tone
}

// flagged is an item with its gravest exception.
type flagged struct {
	item *planning.Item
	*exception
}

// flaggedItems returns the items with an exception: the gravest kinds first, and
// within each by the money at stake.
func (r *Report) flaggedItems() (all []flagged) {
	for i := range r.plan.Items {
		it := &r.plan.Items[i]
		if it.Schedule != nil && len(it.Schedule.Exceptions) > 0 {
			all = append(all, flagged{it, &it.Schedule.Exceptions[0]})
		}
	}
	slices.SortStableFunc(all, func(a, b flagged) int {
		return cmp.Or(cmp.Compare(a.Trouble, b.Trouble), cmp.Compare(b.item.Stake(b.exception), a.item.Stake(a.exception)))
	})
	return all
}

// attentionTable names a few items of each kind of trouble, and counts the rest.
func (r *Report) attentionTable() Table {
	rows := slices.Concat(r.errorConcerns(), r.stockConcerns(), r.lossConcerns())
	if rows == nil && r.counts.Scheduled > 0 {
		rows = []concern{{"Stock", "No item runs short, expires or is late.", Plain}}
	}
	rows = append(rows, r.planConcerns()...)
	if rows == nil {
		rows = []concern{{"Nothing", "Every item is planned.", Plain}}
	}
	return newTable("", "Needs attention", "", rows, []column[concern]{
		{"What", fixed, func(c *concern) Cell { return text(c.about).toned(c.tone) }},
		{"Why", prose, func(c *concern) Cell { return text(c.what) }},
	})
}

// few returns the first of n concerns, and one that counts the rest.
func few(n, most int, noun, rest string, at func(i int) concern) (rows []concern) {
	if n <= most+1 {
		most = n
	}
	for i := range most {
		rows = append(rows, at(i))
	}
	if n > most {
		rows = append(rows, concern{figure.Count(n-most, "more "+noun), rest, rows[0].tone})
	}
	return rows
}

func (r *Report) errorConcerns() []concern {
	return few(r.Errors(), 2, "error", "See Problems.", func(i int) concern {
		p := &r.ProblemList[i]
		return concern{cmp.Or(p.Item, p.Sheet), p.Text, Alarm}
	})
}

func (r *Report) stockConcerns() []concern {
	row := func(f flagged) concern {
		return concern{label(f.item), r.trouble(f.item, f.exception) + " " + r.remedy(f.item, f.exception), toneOfTrouble(f.Trouble)}
	}
	out := r.flagged
	if i := slices.IndexFunc(out, func(f flagged) bool { return f.Trouble != planning.RunsOut }); i >= 0 {
		out = out[:i]
	}
	others := r.flagged[len(out):]
	return slices.Concat(
		few(len(out), 3, "item", "They run out too; see Stock.", func(i int) concern { return row(out[i]) }),
		few(len(others), 3, "item", "They need attention too; see Stock.", func(i int) concern { return row(others[i]) }))
}

func (r *Report) lossConcerns() []concern {
	losing := slices.DeleteFunc(slices.Clone(r.plan.Ranked), func(it *planning.Item) bool { return it.Best.AnnualProfit.Value >= 0 })
	return few(len(losing), 1, "item", "They make a loss; see Policies.", func(i int) concern {
		loss := -losing[i].Best.AnnualProfit.Value
		return concern{label(losing[i]), "Loses " + figure.Short(loss) + " a year even when ordered in the best way.", Warning}
	})
}

// planConcerns are about the plan as a whole.
func (r *Report) planConcerns() (rows []concern) {
	for _, line := range r.leftOut() {
		rows = append(rows, concern{"Orders", line, Plain})
	}
	if n := r.counts.Stopped; n > 0 {
		rows = append(rows, concern{"Ending items", "An End date or Discontinued stops the orders for " + figure.Count(n, "item") + ".", Plain})
	}
	if n := r.weekendLines(); n > 0 {
		rows = append(rows, concern{"Weekends", figure.Count(n, "order line") + " to place or receive at a weekend. " + weekendRemedy, Plain})
	}
	if notes := len(r.ProblemList) - r.Errors(); notes > 0 {
		rows = append(rows, concern{"Your file", figure.Count(notes, "note") + " to check; see Problems.", Plain})
	}
	return rows
}

const weekendRemedy = "To stop that, set Order days and Delivery days to Mon-Fri on a Settings sheet."

// weekendLines counts the lines that fall on a weekend because no days were given.
func (r *Report) weekendLines() (n int) {
	weekend := func(day int) bool {
		weekday := r.plan.Period.Day(day).Weekday()
		return weekday == time.Saturday || weekday == time.Sunday
	}
	for _, o := range r.plan.Orders {
		terms := &o.Item.SuppliedBy.Terms
		if !o.Firm && (terms.OrderDays == 0 && weekend(o.Day) || terms.DeliveryDays == 0 && weekend(o.Arrives)) {
			n++
		}
	}
	return n
}
