package report

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/templates"
)

// YourQuantity is the header of the one result column that the next run reads.
const YourQuantity = "Your quantity"

// lastOrders is what becomes of the lines of the last report.
type lastOrders struct {
	start    time.Time
	answer   Answer
	carried  []rowLine // past their order date or the period, and still of interest
	toPlace  []rowLine // changed by the buyer, and not yet past
	gone     []rowLine // open orders of the last report's file that this one lacks, though they are far from due
	problems []Problem
}

// rowLine is a line with the row of its item.
type rowLine struct {
	OrderLine
	row int
}

// takeLastOrders gives the catalogue the buyer's changes, and the orders that are said to be placed.
func (r *Report) takeLastOrders(catalogue []planning.Entry, start time.Time) {
	lines, problems := linesOf(append(slices.Clone(r.options.Changed), r.options.Previous), start)
	r.last = lastOrders{start: start, answer: r.input.LastOrders, problems: problems}
	if len(lines) == 0 {
		return
	}
	rows := make(map[planning.Key][]int, len(r.items))
	for i, entry := range catalogue {
		rows[entry.Key()] = append(rows[entry.Key()], i)
	}
	var keys []planning.Key
	stocks := map[planning.Key][]*OrderLine{}
	for i := range lines {
		key := planning.Key{Name: lines[i].Item, Location: lines[i].Location}
		if stocks[key] == nil {
			keys = append(keys, key)
		}
		stocks[key] = append(stocks[key], &lines[i])
	}
	for _, key := range keys {
		r.takeLinesOfStock(catalogue, rows[key], stocks[key])
	}
}

func (r *Report) takeLinesOfStock(catalogue []planning.Entry, at []int, lines []*OrderLine) {
	last := &r.last
	var rows []*Row
	for _, i := range at {
		rows = append(rows, r.items[i].row)
	}
	found := match(lines, onOrder(rows, last.start), last.start)
	for _, l := range lines {
		own := slices.IndexFunc(rows, func(row *Row) bool { return templates.SupplierKey(row.Supplier) == templates.SupplierKey(l.Supplier) })
		isPast := l.Ordered.Before(last.start)
		isAmended := l.Yours.Set || !isPast && slices.ContainsFunc(lines, func(other *OrderLine) bool { return other.Yours.Set && l.sameAs(*other) })
		switch {
		case l.State == InFile && isPast && !found[l] && len(rows) > 0 && l.Arrives.After(last.start.AddDate(0, 0, 7)):
			last.gone = append(last.gone, rowLine{*l, at[0]})
		case l.State == InFile || !isPast && !isAmended:
		case isPast && len(rows) > 0:
			i := at[max(own, 0)]
			last.takePast(&catalogue[i], rowLine{*l, i}, found[l])
		case isPast && l.Quantity() > 0 && !l.Arrives.Before(last.start):
			last.note(l, "Its order of "+describe(l)+" may be on its way, but the item is no longer in the list. Payments leaves it out.", "If the item has a new code, put the order on Open orders.")
		case isPast:
		case own < 0:
			last.noteUnused(l, "the item is no longer in the list with that supplier")
		case found[l]:
			last.note(l, "Your quantity of "+describe(l)+" is now on Open orders, and counts as it stands there.", "Change it there from now on.")
		default:
			catalogue[at[own]].Amendments = append(catalogue[at[own]].Amendments, amendmentOf(l))
			last.toPlace = append(last.toPlace, rowLine{*l, at[own]})
		}
	}
}

// takePast deals with a line whose order date has passed.
func (last *lastOrders) takePast(entry *planning.Entry, l rowLine, isInFile bool) {
	switch isKnown := l.State == Asked || l.State == Placed; {
	case l.State == Settled || l.Quantity() == 0 && !isKnown || l.Arrives.Before(last.start):
		l.State = Settled
	case isInFile:
		l.State = Matched
	case l.State == Placed || last.answer == WerePlaced:
		l.State = Placed
		in := new(*entry.Inputs) // the caller's stay as they are
		in.OnOrder = max(in.OnOrder, placedBefore(in.OpenOrders, last.start)) + l.Quantity()
		in.OpenOrders = append(slices.Clone(in.OpenOrders), templates.OpenOrder{Quantity: l.Quantity(), Due: l.Arrives, Number: l.Number, Ordered: l.Ordered})
		entry.Inputs = in
	case l.State == Denied || last.answer == WereNotPlaced:
		l.State = Denied
	default:
		l.State = Asked
	}
	isHeld := l.Quantity() < l.Planned && l.Until.After(last.start) && l.State != Denied
	if isHeld {
		entry.Amendments = append(entry.Amendments, amendmentOf(&l.OrderLine))
	}
	if isHeld || l.State != Settled {
		last.carried = append(last.carried, l)
	}
}

func amendmentOf(l *OrderLine) planning.Amendment {
	return planning.Amendment{Ordered: l.Ordered, Arrives: l.Arrives, Until: l.Until, Planned: l.Planned, Yours: l.Yours}
}

func describe(l *OrderLine) string {
	return figure.Short(l.Quantity()) + " for " + l.Ordered.Format(dayLayout)
}

func (last *lastOrders) note(l *OrderLine, what, fix string) {
	last.problems = append(last.problems, Problem{Note, l.Edited, l.Item, what, fix})
}

func (last *lastOrders) noteUnused(l *OrderLine, why string) {
	if l.Yours.Set {
		last.note(l, "Your quantity of "+describe(l)+" is not used, as "+why+".", "If you still want that order, put it on Open orders with its Order date.")
	}
}

// checkLastOrders says where the plan and the last report's lines do not fit together.
func (r *Report) checkLastOrders() {
	last, period := &r.last, &r.plan.Period
	for _, l := range last.toPlace {
		it := &r.plan.Items[l.row]
		switch {
		case it.Choice.Instead != nil:
			last.noteUnused(&l.OrderLine, "the item is now bought from "+supplierName(it.Choice.Instead.SuppliedBy))
		case it.Schedule == nil:
			last.note(&l.OrderLine, "Your quantity of "+describe(&l.OrderLine)+" is not used, as the item has no dated orders.", "It is kept: mend the item's row, or fill in its On hand.")
			fallthrough
		case !l.Ordered.Before(period.Day(period.Days)):
			l.State = Settled
			last.carried = append(last.carried, l)
		case l.Yours.Set && slices.ContainsFunc(it.Unplanned, func(day int) bool { return period.Day(day).Equal(l.Ordered) }):
			last.note(&l.OrderLine, "Your quantity of "+describe(&l.OrderLine)+" stands, but the plan would no longer order the item on that day.", "Clear it on Orders to let the plan decide.")
		}
	}
	for _, l := range r.onTheirWay() {
		if r.seemsHere(&l) {
			last.note(&l.OrderLine, "Its order of "+describe(&l.OrderLine)+" may have come already, or much of it: On hand is that far above the last plan.",
				"If so, type what is still to come under Your quantity on Last orders, so that it does not count twice.")
		}
	}
	if gone := slices.DeleteFunc(last.gone, func(l rowLine) bool { return r.seemsHere(&l) }); len(gone) > 0 {
		l, more := &gone[0].OrderLine, when(len(gone) > 1, text(" The same holds for "+figure.Fixed(float64(len(gone)-1), 0)+" more."))
		last.note(l, "Its open order of "+figure.Short(l.Planned)+", due on "+l.Arrives.Format(dayLayout)+", is no longer in your file, and is not counted on."+more.Text,
			"Nothing, if it has come or was cancelled. Otherwise put it back on Open orders, or it is bought again.")
	}
	if lines := r.tally(Placed); last.answer == WereNotPlaced && lines != "" && r.tally(Denied) == "" {
		last.note(&OrderLine{}, "Last orders is not placed, but the plan still counts on "+lines+", as you said before that those were.", "Type 0 beside them under Your quantity on Last orders.")
	}
	r.Question = r.question()
}

// onTheirWay returns the lines that should be, and that the file lacks.
func (r *Report) onTheirWay() []rowLine {
	lines := slices.DeleteFunc(slices.Clone(r.last.carried), func(l rowLine) bool { return l.State != Asked && l.State != Placed })
	slices.SortStableFunc(lines, func(a, b rowLine) int { return cmp.Or(a.Ordered.Compare(b.Ordered), cmp.Compare(a.Number, b.Number)) })
	return lines
}

// seemsHere reports whether the stock on hand is over the last plan's by half of a line or more.
func (r *Report) seemsHere(l *rowLine) bool {
	if r.compared.Outturns == nil {
		return false
	}
	o := &r.compared.Outturns[l.row]
	unsold := max(o.Forecast.Value-o.Sold.Value, 0)
	return l.Quantity() > 0 && o.OnHand.Set && o.OnHand.Value-o.PlannedStock.Value-unsold >= l.Quantity()/2
}

// tally words the lines in some state, or returns "" if there are none.
func (r *Report) tally(state LineState) string {
	n, value := 0, 0.0
	for _, l := range r.last.carried {
		if l.State == state && l.Quantity() > 0 {
			n++
			value += l.Quantity() * r.plan.Items[l.row].PriceFor(l.Quantity())
		}
	}
	switch {
	case n == 0:
		return ""
	case value == 0:
		return figure.Count(n, "order line")
	}
	return figure.Count(n, "order line") + " worth " + r.cash(value)
}

func (r *Report) question() string {
	lines := r.tally(Asked)
	if lines == "" {
		return ""
	}
	return "Were the last report's orders placed? Your file lacks " + lines + " that should be on the way, so this plan buys those goods again."
}

func (r *Report) questionTable() Table {
	var rows []concern
	if question, why, ok := strings.Cut(r.Question, "? "); ok {
		why += " The sheet Last orders lists them. Plan again with the setting Last orders = placed, or not placed."
		rows = []concern{{about: question + "?", what: why, tone: Alarm}}
	}
	return concernsTable("Answer this before you order", rows)
}

// lastPlanConcerns say how the last report bears on this one.
func (r *Report) lastPlanConcerns() (rows []concern) {
	if lines := r.tally(Placed); lines != "" {
		rows = append(rows, concern{about: "Last orders", what: "The plan counts on " + lines + " that you said were placed; see Last orders."})
	}
	if verdict := r.verdict(); verdict != "" {
		rows = append(rows, concern{about: "Last plan", what: verdict})
	}
	return rows
}

func (r *Report) lastOrdersTable() Table {
	about := "Orders of earlier reports that should be on their way, and that your file's open orders lack. " +
		"If one was placed for another quantity, type that under Your quantity and plan again; 0 if it was not placed, or has come. You may change Arrives too."
	item := func(l *rowLine) *planning.Item { return &r.plan.Items[l.row] }
	return newTable("Last orders", "Last orders", about, r.onTheirWay(), []column[rowLine]{
		{"Order date", fixed, func(l *rowLine) Cell { return date(l.Ordered, AsDate) }},
		{"Purchase order", fixed, func(l *rowLine) Cell { return text(l.Number) }},
		{"Supplier", fixed, func(l *rowLine) Cell { return text(l.Supplier) }},
		{"Item", fixed, func(l *rowLine) Cell { return text(l.Item) }},
		{"Description", hiddenIfEmpty, func(l *rowLine) Cell { return text(item(l).Description) }},
		{"Quantity", fixed, func(l *rowLine) Cell { return units(l.Quantity()) }},
		{YourQuantity, fixed, func(l *rowLine) Cell { return optional(l.Yours, units) }},
		{"Arrives", fixed, func(l *rowLine) Cell { return date(l.Arrives, AsDate) }},
		{"Counted", fixed, func(l *rowLine) Cell {
			switch {
			case l.Quantity() == 0:
				return text("no")
			case l.State == Placed:
				return text("yes")
			}
			return text("not yet").toned(Warning)
		}},
		{"Attention", proseHiddenIfEmpty, func(l *rowLine) Cell {
			return when(r.seemsHere(l), text("On hand suggests that it has come already.").toned(Warning))
		}},
		{"Location", ifAny, func(l *rowLine) Cell { return text(l.Location) }},
	})
}
