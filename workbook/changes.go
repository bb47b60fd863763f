package workbook

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/graft"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// changes reads what the buyer has typed on a report's sheets of orders into its remembered lines.
type changes struct {
	*report.Snapshot
	book       *opened
	remembered bool      // the lines are; before format version 3, Orders is all that there is
	written    []float64 // each line's quantity, as the sheets were given it
}

// lineKey tells a line on a sheet: by its order date on a list, and by its number on Purchase orders.
type lineKey struct {
	item, location, number string
	ordered                time.Time
}

// waiting are the places of the lines that a sheet has yet to show.
type waiting map[lineKey][]int

func (w waiting) next(key lineKey) (at int, ok bool) {
	if len(w[key]) == 0 {
		return 0, false
	}
	at, w[key] = w[key][0], w[key][1:]
	return at, true
}

func (p *Previous) readChanges(book *opened) error {
	c := &changes{Snapshot: &p.Snapshot, book: book, remembered: p.version >= 3}
	for i := range c.Lines {
		c.written = append(c.written, c.Lines[i].Quantity())
	}
	if err := c.readList("Orders", report.Listed); err != nil {
		return err
	}
	if err := c.readList("Last orders", report.Asked, report.Placed); err != nil {
		return err
	}
	return c.readPurchaseOrders()
}

// result returns the sheets of one of lotwise's tables.
func (o *opened) result(name string) (sheets []cells.Sheet) {
	for next := name; ; next = name + " " + strconv.Itoa(len(sheets)+1) {
		tab, ok := o.results[graft.KeyOf(next)]
		if !ok {
			return sheets
		}
		sheets = append(sheets, o.all[slices.IndexFunc(o.all, func(s cells.Sheet) bool { return s.Name == o.book.Sheets[tab].Name })])
	}
}

// listRow is a row of Orders or Last orders. Its columns go by their headers, as the buyer may have added some.
type listRow struct {
	*cells.Row
	sheet   string
	columns map[string]int
}

func (r listRow) under(header string) cells.Cell {
	if at, ok := r.columns[header]; ok {
		return r.At(at)
	}
	return cells.Cell{}
}

func (r listRow) place(header string) report.Place {
	return report.Place{Sheet: r.sheet, Cell: cells.Address(r.Index, r.columns[header])}
}

func (r listRow) day(header string) time.Time {
	day, _ := table.ReadDate(templates.OpenOrderDate, r.under(header)) // no line has a date that cannot be read
	return day
}

func (c *changes) readList(name string, states ...report.LineState) error {
	lines := waiting{}
	for i, l := range c.Lines {
		if key := (lineKey{item: l.Item, location: l.Location, ordered: l.Ordered}); slices.Contains(states, l.State) {
			lines[key] = append(lines[key], i)
		}
	}
	for _, s := range c.book.result(name) {
		row := listRow{sheet: s.Name, columns: map[string]int{}}
		_, err := s.Scan(func(next *cells.Row) bool {
			row.Row = next
			if len(row.columns) > 0 {
				c.readListRow(row, lines)
			} else if slices.ContainsFunc(next.Cells, func(c cells.Cell) bool { return c.Text == "Item" }) {
				for _, cell := range slices.Backward(next.Cells) {
					row.columns[strings.Clone(cell.Text)] = int(cell.Column)
				}
			}
			return true
		})
		if err != nil {
			return err
		}
		if _, hasColumn := row.columns[report.YourQuantity]; c.remembered && len(row.columns) > 0 && !hasColumn {
			c.add(report.Note, report.Place{Sheet: s.Name}, "", "In the last report, this sheet has no column Your quantity any more, so nothing that was typed there is used.", "Type your changes again, and leave its header as it is.")
		}
	}
	c.noteDeleted(name, lines)
	return nil
}

func (c *changes) readListRow(row listRow, lines waiting) {
	key := lineKey{item: row.under("Item").String(), location: row.under("Location").String(), ordered: row.day("Order date")}
	yours, quantity := row.under(report.YourQuantity), row.under("Quantity")
	isOwn := strings.HasPrefix(row.under("Attention").Text, "Your own line")
	at, ok := 0, false
	switch {
	case isOwn:
	case !c.remembered:
		at, ok = len(c.Lines), c.recall(row, key)
	default:
		at, ok = lines.next(key)
	}
	switch {
	case !ok && yours.Kind != cells.Blank:
		c.noteUnmatched(row.place(report.YourQuantity), key.item, yours)
	case !ok && !isOwn && key.item != "" && quantity.Kind != cells.Blank:
		c.noteUnmatched(row.place("Quantity"), key.item, quantity)
	case ok:
		if _, hasColumn := row.columns[report.YourQuantity]; hasColumn {
			c.takeYours(at, yours, row.place(report.YourQuantity))
		}
		c.takeOverwritten(at, quantity, row.place("Quantity"))
		if l := &c.Lines[at]; l.State == report.Listed {
			c.noteTypedOver(row, l)
		} else {
			c.takeArrival(row, l)
		}
	}
}

// noteTypedOver points out another supplier or arrival on Orders, where only a quantity counts.
func (c *changes) noteTypedOver(row listRow, l *report.OrderLine) {
	note := func(header, fix string) {
		c.add(report.Note, row.place(header), l.Item, fmt.Sprintf("In the last report, %s was changed to %s, which is not used.", header, table.Quoted(row.under(header).String())), fix)
	}
	if supplier := row.under("Supplier").String(); supplier != "" && templates.SupplierKey(supplier) != templates.SupplierKey(l.Supplier) {
		note("Supplier", "Change the item's Supplier in your file.")
	}
	if arrives := row.day("Arrives"); !arrives.IsZero() && !arrives.Equal(l.Arrives) {
		note("Arrives", "Put the order on Open orders, with that Due date.")
	}
}

// takeArrival reads a line of Last orders. What is typed there is a fact, and no wish to buy less.
func (c *changes) takeArrival(row listRow, l *report.OrderLine) {
	arrives, bad := table.ReadDate(templates.OpenDueDate, row.under("Arrives"))
	if l.Edited != (report.Place{}) {
		l.Until = time.Time{}
	}
	if bad != nil {
		c.add(report.Error, row.place("Arrives"), l.Item, "In the last report: "+bad.Text+" It is not used.", bad.Fix)
	} else if !arrives.Equal(l.Arrives) {
		l.Arrives, l.Edited = arrives, cmp.Or(l.Edited, row.place("Arrives"))
	}
}

// recall adds the line that a row of an older report is, and reports whether it is one.
func (c *changes) recall(row listRow, key lineKey) bool {
	quantity := row.under("Quantity")
	if key.item == "" || key.ordered.IsZero() || quantity.Kind != cells.Number || !isQuantity(quantity.Number) {
		return false
	}
	until := c.PlanDate.AddDate(0, 1, 0)
	for !until.After(key.ordered) {
		until = until.AddDate(0, 1, 0)
	}
	c.Lines = append(c.Lines, report.OrderLine{
		Item: strings.Clone(key.item), Supplier: strings.Clone(row.under("Supplier").String()), Number: strings.Clone(row.under("Purchase order").Text),
		Ordered: key.ordered, Arrives: cmp.Or(row.day("Arrives"), key.ordered), Until: until, Planned: quantity.Number, State: report.Listed,
	})
	c.written = append(c.written, quantity.Number)
	return true
}

func (c *changes) takeYours(at int, cell cells.Cell, place report.Place) {
	l := &c.Lines[at]
	yours := solver.Optional{}
	if cell.Kind != cells.Blank {
		if yours = c.quantityIn(cell, report.YourQuantity, l, place); !yours.Set {
			return
		}
	}
	if yours.Set != l.Yours.Set || !table.Near(yours.Value, l.Yours.Value, 0) {
		l.Yours, l.Edited = yours, place
	}
}

// takeOverwritten takes a quantity that was typed over the report's own as the buyer's.
func (c *changes) takeOverwritten(at int, cell cells.Cell, place report.Place) {
	l := &c.Lines[at]
	if cell.Kind == cells.Number && table.Near(cell.Number, c.written[at], 0) {
		return
	}
	switch typed := c.quantityIn(cell, "Quantity", l, place); {
	case !typed.Set || table.Near(typed.Value, l.Quantity(), 0):
	case l.Edited != report.Place{}:
		c.add(report.Error, place, l.Item, fmt.Sprintf("In the last report, its Quantity is changed to %s here, but otherwise in %s, which counts.", cell, l.Edited),
			"Type the right one under Your quantity.")
	default:
		l.Yours, l.Edited = typed, place
	}
}

// quantityIn reads a cell of the buyer's, or else says what is wrong with it.
func (c *changes) quantityIn(cell cells.Cell, name string, l *report.OrderLine, place report.Place) solver.Optional {
	field := &table.Field{Meaning: header.Meaning{Column: templates.OpenQuantity}}
	figure, bad := field.Figure(cell)
	if cell.Kind != cells.Blank && bad == nil && figure.Unit == (parse.Unit{}) && isQuantity(figure.Value) {
		return solver.Some(figure.Value)
	}
	what := table.Quoted(cell.String())
	switch cell.Kind { //nolint:exhaustive // the others show as they are
	case cells.Blank:
		what = "blank"
	case cells.Uncalculated:
		what = "a formula with no stored result"
	}
	c.add(report.Error, place, l.Item, fmt.Sprintf("In the last report, %s for %s is %s, which is no number of units. It is not used.", name, l.Ordered.Format("2 Jan 2006"), what),
		"Type a plain number under Your quantity, or 0 to cancel the line.")
	return solver.Optional{}
}

func (c *changes) readPurchaseOrders() error {
	const name, itemColumn, quantityColumn, numberColumn = "Purchase orders", 0, 2, 5
	type openOrder struct {
		item     string
		quantity float64
	}
	lines, isOwn := waiting{}, map[openOrder]bool{}
	for i, l := range c.Lines {
		if key := (lineKey{item: l.Item, number: l.Number}); l.State == report.Listed && c.written[i] > 0 {
			lines[key] = append(lines[key], i)
		} else if l.State == report.InFile {
			isOwn[openOrder{l.Item, l.Planned}] = true
		}
	}
	for _, s := range c.book.result(name) {
		number, isCut := "", false
		_, err := s.Scan(func(row *cells.Row) bool {
			item, quantity := row.At(itemColumn).String(), row.At(quantityColumn)
			place := report.Place{Sheet: s.Name, Cell: cells.Address(row.Index, quantityColumn)}
			if text := row.At(numberColumn).Text; strings.HasPrefix(text, "PO-") {
				number = strings.Clone(text)
			} else if at, ok := lines.next(lineKey{item: item, number: number}); ok {
				c.takeOverwritten(at, quantity, place)
			} else if item != "" && number != "" && quantity.Kind == cells.Number && c.remembered && !isOwn[openOrder{item, quantity.Number}] {
				c.noteUnmatched(place, item, quantity)
			}
			isCut = isCut || number == "" && strings.Contains(item, "fit on a sheet")
			return true
		})
		if err != nil || isCut {
			return err
		}
	}
	c.noteDeleted(name, lines)
	return nil
}

func (c *changes) add(severity report.Status, place report.Place, item, what, fix string) {
	c.Problems = append(c.Problems, report.Problem{Severity: severity, Place: place, Item: strings.Clone(item), Text: what, Fix: fix})
}

func (c *changes) noteUnmatched(place report.Place, item string, typed cells.Cell) {
	c.add(report.Note, place, item, "The "+table.Quoted(typed.String())+" that was typed in the last report matches no line that lotwise planned, and is not used.",
		"Put an order of your own on Open orders, with its Order date, and change it there.")
}

// noteDeleted points out the lines whose rows are gone from a sheet. That may be a cancellation, or only tidying.
func (c *changes) noteDeleted(name string, lines waiting) {
	var gone []int
	for _, places := range lines {
		gone = append(gone, places...)
	}
	if sheets := c.book.result(name); len(gone) > 0 && len(sheets) > 0 {
		first := &c.Lines[slices.Min(gone)]
		what := "Its line of " + first.Ordered.Format("2 Jan 2006") + " was deleted from the last report, which does not cancel it."
		if len(gone) > 1 {
			what += fmt.Sprintf(" The same holds for %d more.", len(gone)-1)
		}
		c.add(report.Note, report.Place{Sheet: sheets[0].Name}, first.Item, what, "To cancel a line, type 0 under Your quantity.")
	}
}
