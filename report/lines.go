package report

import (
	"cmp"
	"math"
	"slices"
	"time"

	"lotwise/solver"
	"lotwise/templates"
)

// OrderLine is an order line that a report remembers for the next.
type OrderLine struct {
	Item, Location, Supplier string
	Number                   string // of its purchase order
	Ordered, Arrives         time.Time
	Until                    time.Time // the day after the period of the report that first listed it
	Planned                  float64
	Yours                    solver.Optional // the buyer's own quantity; 0 cancels
	State                    LineState

	Edited Place // where the buyer has typed since the report was written, if anywhere
}

// LineState says what is known of an OrderLine.
type LineState string

// The states.
const (
	Listed  LineState = "listed"  // it is on Orders
	InFile  LineState = "in file" // it is one of the file's open orders
	Asked   LineState = "asked"   // it should be on its way, and nobody has said whether it is
	Placed  LineState = "placed"  // it is counted as open until it is due
	Matched LineState = "matched" // the file has it among its open orders
	Denied  LineState = "not placed"
	Settled LineState = "settled" // only its change is still of interest
)

// Answer says whether the last report's orders were placed.
type Answer string

// The answers. With none, the report asks.
const (
	WerePlaced    Answer = "placed"
	WereNotPlaced Answer = "not placed"
)

// Quantity returns what is, or was, to be placed.
func (l *OrderLine) Quantity() float64 { return l.Yours.Or(l.Planned) }

func (l *OrderLine) isEdited() bool { return l.Edited != Place{} }

func (l *OrderLine) sameAs(other OrderLine) bool {
	return l.Item == other.Item && l.Location == other.Location && l.Ordered.Equal(other.Ordered) && (l.State == InFile) == (other.State == InFile)
}

// linesOf returns the lines of the latest of some reports that is not from after a day, with the buyer's changes in any of them.
func linesOf(reports []*Snapshot, start time.Time) (lines []OrderLine, problems []Problem) {
	reports = slices.DeleteFunc(reports, func(s *Snapshot) bool { return s == nil })
	if len(reports) == 0 {
		return nil, nil
	}
	latest := slices.MinFunc(reports, func(a, b *Snapshot) int {
		if a.PlanDate.After(start) || b.PlanDate.After(start) {
			return a.PlanDate.Compare(b.PlanDate)
		}
		return b.PlanDate.Compare(a.PlanDate)
	})
	if latest.Earlier != nil && latest.PlanDate.After(start) && !sameMonth(latest.PlanDate, start) {
		problems = append(problems, Problem{
			Severity: Note, Text: "The last report is for " + latest.PlanDate.Format(dayLayout) + ", which is after this plan's month, so orders that were placed before it may be missing.",
			Fix: "Check that Open orders has all that is on its way, or plan again with the report of the month before.",
		})
	}
	lines = slices.Clone(latest.Lines)
	for i, l := range lines {
		if (l.State == Matched || l.State == Denied) && !latest.PlanDate.Equal(start) { // only a second run for the day may think again
			lines[i].State = Settled
		}
	}
	for _, s := range reports {
		for _, p := range s.Problems {
			if !slices.Contains(problems, p) {
				problems = append(problems, p)
			}
		}
		for _, l := range s.Lines {
			isChange := l.isEdited() || l.Yours.Set && !s.PlanDate.Before(latest.PlanDate)
			if s == latest || !isChange {
				continue
			}
			switch at := slices.IndexFunc(lines, l.sameAs); {
			case at < 0 && l.Yours.Set && !l.Ordered.Before(latest.PlanDate):
				lines = append(lines, l)
			case at >= 0 && !lines[at].isEdited() && (l.isEdited() || !lines[at].Yours.Set):
				lines[at].takeChange(&l)
			}
		}
	}
	return lines, problems
}

// takeChange takes what the buyer has typed for the line in another report.
func (l *OrderLine) takeChange(other *OrderLine) {
	l.Yours, l.Edited = other.Yours, other.Edited
	if other.State != Listed && other.isEdited() { // on Last orders
		l.Arrives, l.Until = other.Arrives, other.Until
	}
}

// onOrder returns all that some rows of one stock have on order: their open orders, and what On order has beyond them.
func onOrder(rows []*Row, start time.Time) (open []templates.OpenOrder) {
	for i, row := range rows {
		open = append(open, row.OpenOrders...)
		isRepeated := i > 0 && row.OnOrder == rows[0].OnOrder
		if rest := row.OnOrder - placedBefore(row.OpenOrders, start); rest > 0 && !isRepeated {
			open = append(open, templates.OpenOrder{Quantity: rest, Due: row.DueDate})
		}
	}
	return open
}

func placedBefore(open []templates.OpenOrder, start time.Time) (units float64) {
	for _, o := range open {
		if o.Ordered.Before(start) {
			units += o.Quantity
		}
	}
	return units
}

// match reports which of a stock's lines the file has among its open orders. Dates move, so they only break a tie.
// An open order goes to a line with its number or order date, then to one with its quantity, and what is left over is pooled.
func match(lines []*OrderLine, open []templates.OpenOrder, start time.Time) (found map[*OrderLine]bool) {
	found = map[*OrderLine]bool{}
	lines = slices.DeleteFunc(slices.Clone(lines), func(l *OrderLine) bool {
		found[l] = l.State == Matched && len(open) > 0 // its open order is one of the lines now
		return l.State == Matched || l.State == Settled && l.Ordered.Before(start)
	})
	open = slices.DeleteFunc(open, func(o templates.OpenOrder) bool { return matchByName(lines, o, found) })
	open = slices.DeleteFunc(open, func(o templates.OpenOrder) bool { return matchByQuantity(lines, o, found, start) })
	pool := placedBefore(open, start)
	for _, l := range slices.SortedStableFunc(slices.Values(lines), func(a, b *OrderLine) int { return a.Ordered.Compare(b.Ordered) }) {
		if !found[l] && l.Ordered.Before(start) && !l.Arrives.Before(start) && pool > 0 && pool >= l.Quantity()/2 {
			found[l], pool = true, pool-l.Quantity()
		}
	}
	return found
}

// matchByName gives an open order to the lines with its number or order date, as far as it covers them: a day's lines may be placed as one.
func matchByName(lines []*OrderLine, o templates.OpenOrder, found map[*OrderLine]bool) (matches bool) {
	for _, l := range lines {
		isNamed := o.Number != "" && o.Number == l.Number || !o.Ordered.IsZero() && o.Ordered.Equal(l.Ordered)
		isRestOfIt := l.State == InFile && o.Due.Equal(l.Arrives) && o.Quantity <= l.Planned
		if (isNamed || isRestOfIt) && !found[l] && (!matches || o.Quantity >= l.Quantity()/2) {
			found[l], matches = true, true
			o.Quantity -= l.Quantity()
		}
	}
	return matches
}

// matchByQuantity gives an open order to the line with its quantity that is due nearest to it. On a tie, it is the one that the file had before.
func matchByQuantity(lines []*OrderLine, o templates.OpenOrder, found map[*OrderLine]bool, start time.Time) bool {
	due := cmp.Or(o.Due, start)
	var best *OrderLine
	for _, l := range lines {
		mayHaveCome := l.Arrives.Before(start) && !due.Before(start) && l.State != InFile
		mayBeOpen := !l.Ordered.After(start) && !o.Ordered.After(start) && !mayHaveCome
		if found[l] || !mayBeOpen || math.Abs(o.Quantity-l.Quantity()) > 1e-6 {
			continue
		}
		if best == nil {
			best = l
		} else if further := l.Arrives.Sub(due).Abs() - best.Arrives.Sub(due).Abs(); further < 0 || further == 0 && l.State == InFile {
			best = l
		}
	}
	if best != nil {
		found[best] = true
	}
	return best != nil
}

// rememberLines gives the snapshot the listed lines, those that are carried forward, and the file's open orders of their items.
func (r *Report) rememberLines() {
	period := &r.plan.Period
	lines := make([]OrderLine, 0, len(r.listed)+len(r.last.carried))
	hasLines := make([]bool, len(r.items))
	for _, o := range r.listed {
		hasLines[o.Item.Index] = true
		if o.Firm {
			continue
		}
		l := OrderLine{
			Item: o.Item.Name, Location: o.Item.Location, Supplier: o.Item.Supplier, Number: r.numbers[o.Purchase], State: Listed,
			Ordered: period.Day(o.Day), Arrives: period.Day(o.Arrives), Until: period.Day(period.Days), Planned: units(o.Quantity * o.Times).Number,
		}
		if a := o.Amendment; a != nil {
			l.Until, l.Planned, l.Yours = a.Until, a.Planned, a.Yours
		}
		lines = append(lines, l)
	}
	for _, c := range r.last.carried {
		hasLines[c.row] = true
		c.Edited = Place{}
		lines = append(lines, c.OrderLine)
	}
	for i := range r.items {
		if !hasLines[i] {
			continue
		}
		row := r.items[i].row
		for _, o := range onOrder([]*Row{row}, period.Start) {
			due := cmp.Or(o.Due, cmp.Or(o.Ordered, period.Start).AddDate(0, 0, int(math.Ceil(row.LeadDays))))
			const longestNumber = 24 // so that an item's lines fit in a cell
			lines = append(lines, OrderLine{
				Item: row.Name, Location: row.Location, Supplier: row.Supplier, Number: Shorten(o.Number, longestNumber), State: InFile,
				Ordered: o.Ordered, Arrives: due, Planned: units(o.Quantity).Number,
			})
		}
	}
	r.Snapshot.Lines = lines
}
