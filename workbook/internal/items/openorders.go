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
	problems := t.Settle(cmp.Or(t.GatherMarks(), r.markOn(t.Sheet)), r.log)
	r.log.AddAll(problems, "The open orders are not used, so the plan may order them again. ", "")
	measure := cmp.Or(t.Field(templates.OpenOutstanding), t.Field(templates.OpenQuantity))
	if problems != nil || measure == nil || t.Field(templates.Item) == nil {
		return
	}
	t.Survey(r.log)
	t.Sift(measure, false, r.log)
	for i := 0; i < len(t.Lines) && ctx.Err() == nil; i++ {
		r.takeOpenOrder(openLine{t, &t.Lines[i]})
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
}

func (l openLine) value(c templates.Column) table.Value { return l.Field(c).ReadLine(l.line) }

func (r *reading) takeOpenOrder(l openLine) {
	code, status, location := l.value(templates.Item), l.value(templates.OpenStatus), r.catalogue.locationIn(l.Table, l.line)
	place := func(at int) report.Place { return l.Place(l.line.Index, at) }
	switch found := r.catalogue.At(r.catalogue.Find(code.Text), location); {
	case doneStatus.MatchString(header.Same(status.Text)):
		r.log.Once(report.Note, place(status.At), code.Text, table.Faultf("Nothing, unless it is still to come.", "A line whose status is %s is left out.", table.Quoted(status.Text)))
	case l.line.Fields > l.Width:
		r.log.Error(place(l.Width), code.Text, table.LongLine)
	case code.Text == "":
		r.log.Error(place(code.At), "", table.Faultf("Fill in the item's code.", "This open order names no item, so it is left out."))
	case len(found) == 0:
		r.log.Error(place(code.At), code.Text, r.catalogue.noSuchItem(code.Text, location, "this open order is left out"))
	case slices.ContainsFunc(found, func(at int) bool { return r.rows[at].Location != r.rows[found[0]].Location }):
		r.log.Error(place(code.At), code.Text, table.Faultf("Say where it goes, in a column Location.", "This open order names none of the item's locations, so it is left out, and the plan may order it again."))
	default:
		supplier := r.suppliers.find(l.value(templates.Supplier).Text)
		at := found[max(slices.IndexFunc(found, func(at int) bool { return supplier != nil && r.rows[at].SuppliedBy == supplier }), 0)]
		row := &r.rows[at]
		order := l.order(&r.facts[at], func(at int, bad *table.Fault, outcome string) {
			r.log.Error(place(at), row.Name, &table.Fault{Text: bad.Text + " " + outcome, Fix: bad.Fix})
			row.Notes = append(row.Notes, fmt.Sprintf("Its open order in %s has an error. %s", place(at), outcome))
		})
		first := table.Recall(&r.listedOn, listedOrder{at, order}, func(listedOrder) string { return l.Sheet })
		if order.Quantity > 0 && first != l.Sheet {
			r.log.Once(report.Note, place(code.At), row.Name, table.Faultf("Nothing, unless it is another order: then give each its number.", "A line that is on %s too counts once.", first))
		} else if order.Quantity > 0 {
			row.OpenOrders = append(row.OpenOrders, order)
		}
	}
}

// order returns what is still to come of the line's order. fail is told of each bad value, and what becomes of the line.
func (l openLine) order(item *rowFacts, fail func(at int, bad *table.Fault, outcome string)) templates.OpenOrder {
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
		fail(left.At, left.Bad, "The line is left out, so the plan may order it again.")
		return templates.OpenOrder{}
	}
	optional := func(c templates.Column, outcome string) table.Value {
		v := l.value(c)
		if v.Bad != nil {
			fail(v.At, v.Bad, outcome)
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
		fail(amount.At, table.Faultf(oneCurrency, "Its Amount is in %s, and the item's money in %s.", in, item.currency), "The item's price applies.")
		order.Amount = 0
	}
	if whole.Number > left.Number {
		order.Amount *= left.Number / whole.Number
	}
	if !order.Due.IsZero() && order.Due.Before(order.Ordered) {
		fail(l.Field(templates.OpenDueDate).At, table.Faultf("Correct one of the two.", "The Due date is before the Order date."), "The line counts as already placed.")
		order.Ordered = time.Time{}
	}
	return order
}
