package items

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// mostOpenLines is the most lines that a sheet of open orders may have.
const mostOpenLines = 1_000_000

// Customers' orders and old orders look like open ones, so a sheet is taken for
// these only if its name or its headers say purchases. All are as header.Same has them.
var (
	openName     = regexp.MustCompile(`^(?:open|outstanding|pending)?(?:purchase(?:order)?s?|pos?|supplierorders)(?:lines|open)?$|^(?:openorders?(?:lines)?|onorder|incoming|inbound|intransit)$`)
	purchaseWord = regexp.MustCompile(`purchas|supplier|vendor|^po(?:number|no|id|date|qty|quantity|status)?$`)
	customerWord = regexp.MustCompile(`customer|client|salesorder|soldto|^so(?:number|no|id)$`)
	pastWord     = regexp.MustCompile(`history|closed|archive|received|receipts|ledger`)
	doneStatus   = regexp.MustCompile(`^(?:(?:fully)?(?:received|delivered|billed|invoiced)|closed|completed?|done|cancell?ed|cancel|void(?:ed)?|rejected|draft|rfq)$`)
)

// openSheet is a sheet of open orders.
type openSheet struct {
	*table.Table
	digest uint64
}

// findOpenOrders loads the sheets of open orders, and asks about those that only may be.
func findOpenOrders(sheets []cells.Sheet, v *table.Vocabulary, log *table.Log) (found []openSheet, err error) {
	for _, sheet := range sheets {
		title := header.Same(cells.Title(sheet.Name))
		named := openName.MatchString(title)
		t, ok, err := table.Open(sheet, v, func(l *table.Layout) bool {
			return l.Has(templates.Item) && (l.Has(templates.OpenQuantity) || l.Has(templates.OpenOutstanding)) && (named || hasDueDate(l))
		})
		switch {
		case err != nil:
			return nil, err
		case !ok && t != nil && named:
			log.Note(t.Corner(), table.Faultf("Head its columns Item, Quantity and Due date.", "This sheet is not used: it has no Item column beside a Quantity."))
			continue
		case !ok || pastWord.MatchString(title):
			continue
		case says(t, customerWord) || !named && !says(t, purchaseWord):
			log.Note(t.Corner(), table.Faultf(fmt.Sprintf("If these are your orders to suppliers, call the sheet %s, with no column of customers. Otherwise, nothing.", templates.OpenOrdersSheet),
				"This sheet is not used: it lists orders, but they may be your customers'."))
			continue
		}
		digest, err := t.Load(mostOpenLines)
		if errors.Is(err, table.ErrTooLong) {
			return nil, fmt.Errorf("the sheet %s has more than the limit of 1,000,000 open orders. Keep only those that are still to come", sheet.Name)
		}
		if err != nil {
			return nil, err
		}
		found = append(found, openSheet{t, digest})
	}
	return found, nil
}

func hasDueDate(l *table.Layout) bool {
	return slices.ContainsFunc(l.Labels, func(f *table.Field) bool { return f.Column == templates.OpenDueDate && f.Fit > header.Guess })
}

// says reports whether a sheet's name or one of its headers has some words.
func says(t *table.Table, words *regexp.Regexp) bool {
	return words.MatchString(header.Same(t.Sheet)) ||
		slices.ContainsFunc(t.Labels, func(f *table.Field) bool { return words.MatchString(header.Same(f.Text)) })
}

// read gives the items their open orders.
func (s openSheet) read(ctx context.Context, items *codes, suppliers *directory, mark parse.Mark, log *table.Log) error {
	problems := s.Settle(cmp.Or(s.GatherMarks(), mark), log)
	for _, p := range problems {
		p.Text = "The open orders are not used, so the plan may order them again. " + p.Text
		log.Problems = append(log.Problems, p)
	}
	measure := cmp.Or(s.Field(templates.OpenOutstanding), s.Field(templates.OpenQuantity))
	if problems != nil || measure == nil || s.Field(templates.Item) == nil {
		return nil
	}
	s.Survey(log)
	sieve := table.Sieve{Table: s.Table, Log: log, Name: s.Field(templates.Item), Measure: measure}
	for i := range s.Lines {
		if i%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		if sieve.Keeps(&s.Lines[i]) {
			openLine{s.Table, &s.Lines[i], log}.addTo(items, suppliers)
		}
	}
	s.RecordReadings(log)
	s.Release()
	return nil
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

func (l openLine) addTo(items *codes, suppliers *directory) {
	code := l.value(templates.Item)
	place := func(at int) report.Place { return l.Place(l.line.Index, at) }
	if status := l.value(templates.OpenStatus); doneStatus.MatchString(header.Same(status.Text)) {
		done := table.Faultf("Nothing, unless it is still to come.", "A line whose status is %s is left out.", table.Quoted(status.Text))
		l.log.NoteOnce(done, l.Sheet, code.Text, func() report.Place { return place(status.At) })
		return
	}
	found := items.find(code.Text)
	switch {
	case l.line.Fields > l.Width:
		l.log.Error(place(l.Width), code.Text, longLine)
		return
	case code.Text == "":
		l.log.Error(place(code.At), "", table.Faultf("Fill in the item's code.", "This open order names no item, so it is left out."))
		return
	case found == nil:
		l.log.Error(place(code.At), code.Text, items.unknown(code.Text, "this open order is left out"))
		return
	}
	at := items.of(found, suppliers.find(l.value(templates.Supplier).Text))
	row := &items.rows[at]
	order, ok := l.order(&items.facts[at], func(v table.Value, outcome string) {
		l.log.Error(place(v.At), row.Name, &table.Fault{Text: v.Bad.Text + " " + outcome, Fix: v.Bad.Fix})
		row.Notes = append(row.Notes, fmt.Sprintf("Its open order in %s has an error. %s", place(v.At), outcome))
	})
	if ok {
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
	if !left.Filled {
		left.Bad = cmp.Or(left.Bad, table.Faultf("Type how many are still to come.", "Quantity is blank."))
		left.At = max(left.At, l.value(templates.OpenOutstanding).At)
		fail(left, "The line is left out, so the plan may order it again.")
		return templates.OpenOrder{}, false
	}
	measure := lineMeasure(l.Table, l.line, &left)
	factor, converts := item.unit.from(measure)
	if !converts {
		left.Bad = item.unit.cannotConvert("This open order", measure)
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
	if in := cmp.Or(parse.CurrencyNamed(l.value(templates.RowCurrency).Text), amount.Currency); amount.Filled && !item.currency.Allows(in) {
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
