package items

import (
	"maps"
	"regexp"
	"slices"
	"strings"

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

// hasFlag reports whether a sheet stops items by a column such as Active, Blocked or Type.
func (s *sheet) hasFlag() bool {
	f := s.Field(templates.Discontinued)
	return f != nil && f.Flag || s.Field(templates.RowType) != nil
}

func (s *sheet) repeatsCodes() bool {
	name := s.Labels.Likeliest(templates.Item)
	lines := table.Tally(s.Lines, func(line cells.Row) string { return name.TextIn(&line) })
	return slices.ContainsFunc(slices.Collect(maps.Keys(lines)), func(code string) bool { return code != "" && lines[code] > 1 })
}

func (s *sheet) hasLots() bool {
	return s.Labels.Any(func(f *table.Field) bool {
		return f.Column == templates.RowLot && !strings.HasPrefix(header.Same(f.Text), "bin")
	})
}

// heldTest returns what tells from a column's cell that the row's stock is held, or nil.
func (s *sheet) heldTest(f *table.Field) func(cells.Cell) bool {
	name := header.Same(f.Text)
	isHeld := func(text string, ofStock bool) bool {
		return unfitStock.MatchString(text) || ofStock && blockedStock.MatchString(text)
	}
	isOfStock := stockStateHeader.MatchString(name) || f.Column == templates.RowLocation || f.Column == templates.RowLot
	switch {
	case f.Fit == header.Ignored, f.Known() && f.Column != templates.Discontinued && f.Column < templates.RowType:
	case isHeld(name, !s.OfItems):
		if s.ScanFor(f, func(c cells.Cell) bool { return table.IsFigure(c) && c.String() != "0" && c.String() != "1" }) {
			return nil // it is a quantity
		}
		return func(c cells.Cell) bool {
			isYes, _ := table.YesNo(f.Column, c.String())
			return isYes
		}
	case isOfStock, name == "status", name == "state", f.Column == templates.RowType:
		return func(c cells.Cell) bool {
			return isHeld(header.Same(c.Text[strings.LastIndex(c.Text, "/")+1:]), isOfStock || !s.OfItems)
		}
	}
	return nil
}

// dropHeld takes the stock off the lines that say that it is blocked or in quarantine.
func (s *sheet) dropHeld() {
	stock := s.Field(templates.OnHand)
	if stock == nil || s.Across || header.Same(stock.Text) == "unrestricted" {
		return
	}
	for _, f := range s.Labels {
		isHeld := s.heldTest(f)
		if isHeld == nil {
			continue
		}
		s.Fetch(f)
		for i := range s.Lines {
			line := &s.Lines[i]
			c := line.At(f.At)
			if !isHeld(c) {
				continue
			}
			if f.Fit == header.None {
				s.LeaveOut(f, "but says which stock cannot be sold")
			}
			if clearStock(line, stock, f, s.Field(templates.Reserved)) {
				s.run.log.Once(report.Note, s.Place(line.Index, f.At), s.Code(line), table.Faultf(`Nothing, unless it can be sold: then use --column "`+f.Text+`=ignore".`,
					"The stock with %s under %s is not counted as On hand.", table.Quoted(c.String()), table.Quoted(f.Text)))
			}
		}
	}
}

// clearStock makes a line's stock 0, and drops the cell that says why, as it is not about the item.
// It reports whether there was any stock.
func clearStock(line *cells.Row, stock, why, reserved *table.Field) bool {
	line.Cells = slices.DeleteFunc(line.Cells, func(c cells.Cell) bool {
		return int(c.Column) == why.At || reserved != nil && int(c.Column) == reserved.At
	})
	at := slices.IndexFunc(line.Cells, func(c cells.Cell) bool { return int(c.Column) == stock.At })
	if at < 0 || stock.ReadLine(line).Number <= 0 {
		return false
	}
	line.Cells[at] = cells.Cell{Kind: cells.Number, Column: int32(stock.At)}
	return true
}
