package items

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// mostOpenLines is the most lines that a sheet of open orders may have.
const mostOpenLines = 1_000_000

var doneStatus = regexp.MustCompile(`^(?:(?:fully)?(?:received|delivered|billed|invoiced)|closed|completed?|done|cancell?ed|cancel|void(?:ed)?|rejected|draft|rfq)$`)

// readOpenOrders gives the items the lines of a sheet of open orders.
func (r *reading) readOpenOrders(ctx context.Context, t *table.Table) {
	t.Load(mostOpenLines, fmt.Errorf("the sheet %s has more than the limit of 1,000,000 open orders. Keep only those that are still to come", t.Sheet))
	problems := t.Settle(cmp.Or(t.GatherMarks(), r.marks.likely(t.Sheet)), r.log)
	for _, p := range problems {
		p.Text = "The open orders are not used, so the plan may order them again. " + p.Text
		r.log.Problems = append(r.log.Problems, p)
	}
	measure := cmp.Or(t.Field(templates.OpenOutstanding), t.Field(templates.OpenQuantity))
	if problems != nil || measure == nil || t.Field(templates.Item) == nil {
		return
	}
	t.Survey(r.log)
	t.Sift(measure, false, r.log)
	for i := 0; i < len(t.Lines) && ctx.Err() == nil; i++ {
		openLine{t, &t.Lines[i], r.log}.addTo(r)
	}
	t.RecordReadings(r.log)
	t.Release()
}

// listedOrder is a row's open order, which two sheets may both list.
type listedOrder struct {
	row int
	templates.OpenOrder
}

// openLine reads one line of open orders.
type openLine struct {
	*table.Table
	line *cells.Row
	log  *table.Log
}

func (l openLine) value(c templates.Column) table.Value {
	if f := l.Field(c); f != nil {
		return f.ReadLine(l.line)
	}
	return table.Value{}
}

func (l openLine) addTo(r *reading) {
	code := l.value(templates.Item)
	place := func(at int) report.Place { return l.Place(l.line.Index, at) }
	if status := l.value(templates.OpenStatus); doneStatus.MatchString(header.Same(status.Text)) {
		done := table.Faultf("Nothing, unless it is still to come.", "A line whose status is %s is left out.", table.Quoted(status.Text))
		l.log.Once(report.Note, place(status.At), code.Text, done)
		return
	}
	location := r.catalogue.locationIn(l.Table, l.line)
	found := r.catalogue.At(r.catalogue.Find(code.Text), location)
	switch {
	case l.line.Fields > l.Width:
		l.log.Error(place(l.Width), code.Text, table.LongLine)
		return
	case code.Text == "":
		l.log.Error(place(code.At), "", table.Faultf("Fill in the item's code.", "This open order names no item, so it is left out."))
		return
	case len(found) == 0:
		l.log.Error(place(code.At), code.Text, r.catalogue.noSuchItem(code.Text, location, "this open order is left out"))
		return
	case slices.ContainsFunc(found, func(at int) bool { return r.rows[at].Location != r.rows[found[0]].Location }):
		l.log.Error(place(code.At), code.Text, table.Faultf("Say where it goes, in a column Location.", "This open order names none of the item's locations, so it is left out, and the plan may order it again."))
		return
	}
	supplier := r.suppliers.find(l.value(templates.Supplier).Text)
	at := found[max(slices.IndexFunc(found, func(at int) bool { return supplier != nil && r.rows[at].SuppliedBy == supplier }), 0)]
	row := &r.rows[at]
	order, ok := l.order(&r.facts[at], func(v table.Value, outcome string) {
		l.log.Error(place(v.At), row.Name, &table.Fault{Text: v.Bad.Text + " " + outcome, Fix: v.Bad.Fix})
		row.Notes = append(row.Notes, fmt.Sprintf("Its open order in %s has an error. %s", place(v.At), outcome))
	})
	key := listedOrder{at, order}
	if first := r.listedOn[key]; ok && first != "" && first != l.Sheet {
		again := table.Faultf("Nothing, unless it is another order: then give each its number.", "A line that is on %s too counts once.", first)
		l.log.Once(report.Note, place(code.At), row.Name, again)
	} else if ok {
		r.listedOn[key] = l.Sheet
		row.OpenOrders = append(row.OpenOrders, order)
	}
}

// order returns the line's order, and whether anything of it is still to come.
// fail is told of each bad value, and what becomes of the line.
func (l openLine) order(item *rowFacts, fail func(v table.Value, outcome string)) (templates.OpenOrder, bool) {
	whole, left, received := l.value(templates.OpenQuantity), l.value(templates.OpenOutstanding), l.value(templates.OpenReceived)
	if !left.Filled && left.Bad == nil {
		left = whole
		left.Number = max(whole.Number-received.Number, 0)
		if received.Bad != nil {
			left = received
		}
	}
	measure := l.MeasureOf(l.line, &left)
	factor, converts := item.unit.from(measure)
	if !left.Filled {
		left.Bad = cmp.Or(left.Bad, table.Faultf("Type how many are still to come.", "Quantity is blank."))
		left.At = max(left.At, l.value(templates.OpenOutstanding).At)
	} else if !converts {
		left.Bad = item.unit.cannotConvert("This open order", measure)
	}
	if left.Bad != nil {
		fail(left, "The line is left out, so the plan may order it again.")
		return templates.OpenOrder{}, false
	}
	optional := func(c templates.Column, outcome string) table.Value {
		v := l.value(c)
		if v.Bad != nil {
			fail(v, outcome)
		}
		return v
	}
	order := templates.OpenOrder{
		Quantity: left.Number * factor,
		Number:   l.value(templates.OpenNumber).Text,
		Due:      optional(templates.OpenDueDate, "The line counts as on order with no date.").Day,
		Amount:   optional(templates.OpenAmount, "The item's price applies.").Number,
		PayBy:    optional(templates.OpenPayBy, "The supplier's terms apply.").Day,
		Ordered:  optional(templates.OpenOrderDate, "The line counts as already placed.").Day,
	}
	amount := l.value(templates.OpenAmount)
	if in := cmp.Or(l.value(templates.RowCurrency).Currency, amount.Currency); amount.Filled && !item.currency.Allows(in) {
		amount.Bad = table.Faultf(oneCurrency, "Its Amount is in %s, and the item's money in %s.", in, item.currency)
		fail(amount, "The item's price applies.")
		order.Amount = 0
	}
	if whole.Number > left.Number {
		order.Amount *= left.Number / whole.Number
	}
	if !order.Due.IsZero() && order.Due.Before(order.Ordered) {
		early := l.value(templates.OpenDueDate)
		early.Bad = table.Faultf("Correct one of the two.", "The Due date is before the Order date.")
		fail(early, "The line counts as already placed.")
		order.Ordered = time.Time{}
	}
	return order, order.Quantity > 0
}
