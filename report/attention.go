package report

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
)

// concern is a row of Needs attention.
type concern struct {
	about, what string
	tone        Tone
	stake       float64 // 0 if no money can be put on it
}

// flagged is an item with one of its exceptions.
type flagged struct {
	item *planning.Item
	*exception
}

// flaggedItems returns each item's troubles, by falling money at stake, and how many items have any.
func (r *Report) flaggedItems() (all []flagged, items int) {
	for i := range r.plan.Items {
		it := &r.plan.Items[i]
		if it.Schedule == nil || len(it.Schedule.Exceptions) == 0 {
			continue
		}
		items++
		for _, e := range it.Foremost() {
			all = append(all, flagged{it, e})
		}
	}
	slices.SortStableFunc(all, func(a, b flagged) int {
		return cmp.Or(cmp.Compare(b.item.Stake(b.exception), a.item.Stake(a.exception)), cmp.Compare(a.Trouble, b.Trouble))
	})
	return all, items
}

// attentionTable names the errors and the largest troubles, and counts the rest.
func (r *Report) attentionTable() Table {
	rows := slices.Concat(r.errorConcerns(), r.stockConcerns(), r.historyConcerns(), r.cashConcerns(), r.lossConcerns(), r.noteConcerns())
	if rows == nil && r.counts.Scheduled > 0 {
		rows = []concern{{about: "Stock", what: "No item runs short, expires or is late."}}
	}
	rows = slices.Concat(rows, r.cautionConcerns(), r.planConcerns())
	if rows == nil {
		rows = []concern{{about: "Nothing", what: "Every item is planned."}}
	}
	about := ""
	if len(r.flagged) > 0 {
		about = "At stake is the value of the sales that would wait or be lost, or the cost of the stock concerned."
	}
	return newTable("", "Needs attention", about, rows, []column[concern]{
		{"What", fixed, func(c *concern) Cell { return text(c.about).toned(c.tone) }},
		{"At stake", ifAny, func(c *concern) Cell { return when(c.stake >= 0.5, whole(c.stake)) }},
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
		rows = append(rows, concern{about: figure.Count(n-most, "more "+noun), what: rest, tone: rows[0].tone})
	}
	return rows
}

func (r *Report) errorConcerns() []concern {
	return few(r.Errors(), 2, "error", "See Problems.", func(i int) concern {
		p := &r.ProblemList[i]
		return concern{about: cmp.Or(p.Item, p.Sheet), what: p.Text, tone: Alarm}
	})
}

// troubleNames count the troubles that are not listed one by one.
var troubleNames = [...]string{
	planning.RunsOut: "running out", planning.Expires: "expiring", planning.UnderSafety: "late or under safety stock", planning.Overflows: "short of room",
	planning.ComesLate: "to bring forward", planning.Overdue: "overdue", planning.Undated: "on order with no date", planning.ComesEarly: "to put back",
	planning.Lapsed: "long overdue", planning.Oversized: "ordered for over a year",
	planning.LeftOver: "left over", planning.Excess: "in excess", planning.Dead: "dead stock",
}

func (r *Report) stockConcerns() (rows []concern) {
	const most = 8
	listed, rest := r.flagged, []flagged(nil)
	if len(listed) > most+1 {
		listed, rest = listed[:most], listed[most:]
	}
	for _, f := range listed {
		what := r.trouble(f.item, f.exception) + " " + r.remedy(f.item, f.exception)
		rows = append(rows, concern{label(f.item), what, toneOfTrouble(f.Trouble), f.item.Stake(f.exception)})
	}
	if rest == nil {
		return rows
	}
	more := concern{about: figure.Fixed(float64(len(rest)), 0) + " more", tone: Warning}
	var counts [len(troubleNames)]int
	for _, f := range rest {
		counts[f.Trouble]++
		more.stake += f.item.Stake(f.exception)
		more.tone = max(more.tone, toneOfTrouble(f.Trouble))
	}
	var parts []string
	for trouble, n := range counts {
		if n > 0 {
			parts = append(parts, figure.Fixed(float64(n), 0)+" "+troubleNames[trouble])
		}
	}
	more.what = strings.Join(parts, ", ") + "; see Stock."
	return append(rows, more)
}

// cashConcerns are the orders that commit much cash for little gain, the largest first.
func (r *Report) cashConcerns() []concern {
	var all []*item
	for _, it := range r.plan.Ranked {
		if worded := r.worded(it); worded.commitment != nil {
			all = append(all, worded)
		}
	}
	extra := func(it *item) float64 { return it.commitment.Value - it.commitment.Instead }
	slices.SortStableFunc(all, func(a, b *item) int { return cmp.Compare(extra(b), extra(a)) })
	return few(len(all), 1, "item", "They commit much cash for little gain too; see Notes in Policies.", func(i int) concern {
		return concern{label(all[i].Item), r.commitmentNote(all[i].commitment), Warning, extra(all[i])}
	})
}

func (r *Report) commitmentNote(c *planning.Commitment) string {
	return "An order commits " + r.cash(c.Value) + " instead of " + r.cash(c.Instead) + ", to gain " + r.cash(c.Gain) + " a year. " +
		"If cash is short, give it a Maximum order of " + roughly(c.Quantity) + "."
}

func (r *Report) lossConcerns() []concern {
	losing := slices.DeleteFunc(slices.Clone(r.plan.Ranked), func(it *planning.Item) bool { return it.Best.AnnualProfit.Value >= 0 })
	return few(len(losing), 1, "item", "They make a loss; see Policies.", func(i int) concern {
		loss := -losing[i].Best.AnnualProfit.Value
		return concern{about: label(losing[i]), what: "Loses " + r.cash(loss) + " a year even when ordered in the best way.", tone: Warning}
	})
}

// noteConcerns counts the items whose notes in Policies are named nowhere above.
func (r *Report) noteConcerns() []concern {
	n := 0
	for i := range r.items {
		it := &r.items[i]
		named := it.commitment != nil || it.correction != "" || it.Schedule != nil && len(it.Schedule.Exceptions) > 0 || it.Best != nil && it.Best.AnnualProfit.Value < 0
		if it.status == Note && !named {
			n++
		}
	}
	if n == 0 {
		return nil
	}
	return []concern{{about: "Notes", what: "There is a note to check on " + figure.Count(n, "item") + "; see Policies."}}
}

// planConcerns are about the plan as a whole.
func (r *Report) planConcerns() (rows []concern) {
	for _, line := range r.leftOut() {
		if !r.comparesAlternatives() { // nobody orders those
			rows = append(rows, concern{about: "Orders", what: line})
		}
	}
	if n := r.counts.Stopped; n > 0 {
		rows = append(rows, concern{about: "Ending items", what: "An End date or Discontinued stops the orders for " + figure.Count(n, "item") + "."})
	}
	if n := r.weekendLines(); n > 0 {
		rows = append(rows, concern{about: "Weekends", what: figure.Count(n, "order line") + " to place or receive at a weekend. " + weekendRemedy})
	}
	if notes := len(r.ProblemList) - r.Errors(); notes > 0 {
		rows = append(rows, concern{about: "Your file", what: figure.Count(notes, "note") + " to check; see Problems."})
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
