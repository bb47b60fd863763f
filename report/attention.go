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

// flagged is an item with the first of one kind of its exceptions.
type flagged struct {
	item *planning.Item
	*exception
	stake float64 // of all of that kind
}

// flaggedItems returns each item's troubles, and how many items have any. The run-outs come first, and then the largest stakes.
func (r *Report) flaggedItems() (all []flagged, items int) {
	for i := range r.plan.Items {
		it := &r.plan.Items[i]
		if it.Schedule == nil || len(it.Schedule.Exceptions) == 0 {
			continue
		}
		items++
		for _, e := range it.Foremost() {
			all = append(all, flagged{it, e, it.Stake(e.Trouble, &r.plan.Period)})
		}
	}
	rank := func(f flagged) planning.Trouble { return min(f.Trouble, planning.RunsOut+1) }
	slices.SortStableFunc(all, func(a, b flagged) int {
		return cmp.Or(cmp.Compare(rank(a), rank(b)), cmp.Compare(b.stake, a.stake), cmp.Compare(a.Trouble, b.Trouble))
	})
	return all, items
}

// attentionTables name the errors and the largest troubles, as far as they fit on the first page, and then the rest.
func (r *Report) attentionTables() (first, more Table) {
	const mostWords = 200
	stock, lesser := r.stockConcerns()
	// The gravest of each kind come before the lesser ones of any.
	kinds := [][]concern{r.errorConcerns(), stock, r.cautionConcerns(), r.lastPlanConcerns(), r.budgetConcerns(), r.pacerConcerns(), r.historyConcerns(), r.cashConcerns(), r.lossConcerns(), r.noteConcerns()}
	if len(slices.Concat(kinds[0], stock, lesser)) == 0 && r.counts.Scheduled > 0 {
		kinds[1] = []concern{{about: "Stock", what: "No item runs short, expires or is late."}}
	}
	kinds = append(kinds, r.planConcerns())
	shown, words := make([]int, len(kinds)), 0
	for round := range max(len(kinds[0]), len(stock), 4) {
		for k, kind := range kinds {
			if round < len(kind) && shown[k] == round && words < mostWords {
				shown[k]++
				words += len(strings.Fields(kind[round].about + " " + kind[round].what))
			}
		}
	}
	var rows, rest []concern
	for k, kind := range kinds {
		rows, rest = append(rows, kind[:shown[k]]...), append(rest, kind[shown[k]:]...)
		if k == 1 {
			rows = append(rows, lesser...)
		}
	}
	if len(rest) == 1 { // it takes no more room than pointing at it
		rows, rest = append(rows, rest...), nil
	}
	if len(rest) > 0 {
		rows = append(rows, concern{about: figure.Fixed(float64(len(rest)), 0) + " more", what: "See More figures, below.", tone: Warning})
	}
	if rows == nil {
		rows = []concern{{about: "Nothing", what: "Every item is planned."}}
	}
	return concernsTable("Needs attention", rows), concernsTable("More that needs attention", rest)
}

func concernsTable(title string, rows []concern) Table {
	about := ""
	if slices.ContainsFunc(rows, func(c concern) bool { return c.stake >= 0.5 }) {
		about = "At stake is the shortfall, the waste or the excess over twelve months."
	}
	return newTable("", title, about, rows, []column[concern]{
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

// isTrivial reports whether a trouble has too little at stake for a manager to hear of it.
func (r *Report) isTrivial(f flagged) bool {
	const trifle = 2e-4 // of a year's purchases
	return f.item.UnitCost > 0 && f.stake < trifle*r.purchases && f.Trouble != planning.RunsOut && f.Trouble != planning.Lapsed
}

// stockConcerns returns the largest troubles, and a row that counts any others.
func (r *Report) stockConcerns() (rows, others []concern) {
	const most = 5
	var counts [len(troubleNames)]int
	more, n := concern{}, 0
	for _, f := range r.flagged {
		if len(rows) < most && !r.isTrivial(f) {
			rows = append(rows, concern{label(f.item), r.wholeTrouble(f) + " " + r.remedy(f.item, f.exception), toneOfTrouble(f.Trouble), f.stake})
			continue
		}
		n++
		counts[f.Trouble]++
		more.stake += f.stake
		if !r.isTrivial(f) {
			more.tone = max(more.tone, toneOfTrouble(f.Trouble))
		}
	}
	if n == 0 {
		return rows, nil
	}
	more.about = figure.Fixed(float64(n), 0) + " more"
	if more.tone == Plain {
		more.about = figure.Count(n, "small matter")
	}
	var parts []string
	for trouble, n := range counts {
		if n > 0 {
			parts = append(parts, figure.Fixed(float64(n), 0)+" "+troubleNames[trouble])
		}
	}
	more.what = strings.Join(parts, ", ") + "; see Stock."
	return rows, []concern{more}
}

// wholeTrouble words an exception, and says if it keeps coming back.
func (r *Report) wholeTrouble(f flagged) string {
	times := 0
	for _, e := range f.item.Schedule.Exceptions {
		if e.Trouble == f.Trouble && e.From < r.plan.Period.Year {
			times++
		}
	}
	if times < 2 {
		return r.trouble(f.item, f.exception)
	}
	return r.trouble(f.item, f.exception) + " That happens " + figure.Count(times, "time") + " in twelve months."
}

// pacerConcerns are the items that force their suppliers' rhythms, the dearest first.
func (r *Report) pacerConcerns() []concern {
	all := slices.DeleteFunc(slices.Clone(r.reviews), func(s review) bool { return s.Pacer.Item == nil })
	slices.SortStableFunc(all, func(a, b review) int { return cmp.Compare(b.Pacer.Cost, a.Pacer.Cost) })
	return few(len(all), 1, "item", "They force their suppliers' orders too; see Supplier review.", func(i int) concern {
		s := &all[i]
		return concern{label(s.Pacer.Item), strings.TrimSpace(r.pacerSentence(s)) + " Buy it elsewhere, or ease that limit.", Warning, s.Pacer.Cost}
	})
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
	if notes := len(r.ProblemList) - r.Errors(); notes > 0 {
		rows = append(rows, concern{about: "Your file", what: figure.Count(notes, "note") + " to check; see Problems."})
	}
	if n := r.counts.Stopped; n > 0 {
		rows = append(rows, concern{about: "Ending items", what: "An End date or Discontinued stops the orders for " + figure.Count(n, "item") + "."})
	}
	if n := r.weekendLines(); n > 0 {
		rows = append(rows, concern{about: "Weekends", what: figure.Count(n, "order line") + " to place or receive at a weekend. " + weekendRemedy})
	}
	if kept := r.input.Kept; len(kept) > 0 {
		rows = append(rows, concern{about: "Your answers", what: "Kept from the last report: " + Shorten(strings.Join(kept, "; "), 200) + "."})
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
