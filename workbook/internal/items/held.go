package items

import (
	"regexp"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// A stock sheet may have rows for stock that cannot be sold. Blocked says so of a lot or a
// bin, but on a sheet with one row for each item it is the item that is blocked.

// These match what header.Same makes of a text.
var (
	stockStateHeader = regexp.MustCompile(`^(?:stock|inventory|lot|batch|quality|q[ac])(?:status|state|type|category)$|^(?:condition|disposition|bestandsart)$`)
	unfitStock       = regexp.MustCompile(`^(?:is|in)?(?:quarant[aäe]?[ie]?n|damaged|defective|expired|rejected|scrap|unsellable|(?:quality|q[ac])(?:hold|inspection)|sperrlager|sperrbestand)`)
	blockedStock     = regexp.MustCompile(`^(?:is)?(?:blocked|(?:on)?hold|restricted|gesperrt)(?:stock)?$`)
)

// hasFlag reports whether a sheet stops items by a column such as Active or Blocked.
func (l *list) hasFlag() bool {
	f := l.Field(templates.Discontinued)
	return f != nil && f.Flag
}

// listsParts reports whether a sheet's rows are for items' stores, lots or offers.
func (l *list) listsParts() bool {
	name := l.LikeliestName()
	if name == nil {
		return false
	}
	seen := make(map[string]bool, len(l.Lines))
	for i := range l.Lines {
		code := l.Lines[i].At(name.At).String()
		if seen[code] && code != "" {
			return true
		}
		seen[code] = true
	}
	return slices.ContainsFunc(l.Labels, func(f *table.Field) bool { return f.Fit == header.None && lotHeader.MatchString(header.Same(f.Text)) })
}

var lotHeader = regexp.MustCompile(`^(?:lot|batch|serial|charge)(?:no|nr|number|id|code)?$`)

// heldTest returns what tells from a column's cell that the row's stock is held, or nil.
func (e *extra) heldTest(f *table.Field) func(cells.Cell) bool {
	name := header.Same(f.Text)
	isHeld := func(text string, ofStock bool) bool {
		return unfitStock.MatchString(text) || ofStock && blockedStock.MatchString(text)
	}
	isOfStock := stockStateHeader.MatchString(name) || whereHeader.MatchString(name)
	switch {
	case f.Fit != header.None && (!f.Known() || f.Column != templates.Discontinued):
	case isHeld(name, !e.OfItems):
		return e.yesTest(f)
	case isOfStock, statusHeader.MatchString(name), name == "type":
		return func(c cells.Cell) bool { return isHeld(header.Same(c.Text), isOfStock || !e.OfItems) }
	}
	return nil
}

// yesTest returns table.SaysYes for a column of yes and no, and nil for one of quantities.
func (e *extra) yesTest(f *table.Field) func(cells.Cell) bool {
	counts := false
	e.Rescan(func(row *cells.Row) {
		c := row.At(f.At)
		counts = counts || table.IsFigure(c) && c.String() != "0" && c.String() != "1"
	})
	if counts {
		return nil
	}
	return table.SaysYes
}

// dropHeld takes the stock off the lines that say that it is blocked or in quarantine.
func (e *extra) dropHeld(log *table.Log) {
	stock := e.Field(templates.OnHand)
	if stock == nil || e.Across || header.Same(stock.Text) == "unrestricted" {
		return
	}
	for _, f := range e.Labels {
		isHeld := e.heldTest(f)
		if isHeld == nil {
			continue
		}
		held := map[int]string{}
		e.Rescan(func(row *cells.Row) {
			if c := row.At(f.At); isHeld(c) {
				held[row.Index] = table.Own(c.String())
			}
		})
		for i := range e.Lines {
			line := &e.Lines[i]
			text, found := held[line.Index]
			if !found || !clearStock(line, stock, f) {
				continue
			}
			why := table.Faultf(`Nothing, unless it can be sold: then use --column "`+f.Text+`=ignore".`,
				"The stock with %s under %s is not counted as On hand.", table.Quoted(text), table.Quoted(f.Text))
			log.NoteOnce(why, e.Sheet, line.At(e.nameField().At).String(), func() report.Place { return e.Table.Place(line.Index, f.At) })
		}
		if len(held) > 0 && f.Fit == header.None {
			f.Fit, f.Remark = header.Ignored, "but says which stock cannot be sold"
		}
	}
}

// clearStock makes a line's stock 0, and drops the cell that says why, as it is not about the item.
// It reports whether there was any stock.
func clearStock(line *cells.Row, stock, why *table.Field) bool {
	v := stock.ReadLine(line)
	line.Cells = slices.DeleteFunc(line.Cells, func(c cells.Cell) bool { return int(c.Column) == why.At })
	at := slices.IndexFunc(line.Cells, func(c cells.Cell) bool { return int(c.Column) == stock.At })
	if at < 0 || v.Number <= 0 {
		return false
	}
	line.Cells[at] = cells.Cell{Kind: cells.Number, Column: int32(stock.At)}
	return true
}
