package items

import (
	"cmp"
	"fmt"
	"slices"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/codes"
	"lotwise/workbook/internal/sales"
	"lotwise/workbook/internal/table"
)

// entry is an item, with its lines on every sheet.
type entry struct {
	part          // on its item sheet
	more   []part // on the sheets that add columns
	sales  *sales.Item
	shared bool // another entry has some of the same lines
	copied bool // for a location that has no row of its own
}

// part is an item's lines on one sheet.
type part struct {
	sheet *sheet
	lines []*cells.Row
}

// catalogue is the items, before their values are read. The index has them in the same order.
type catalogue struct {
	codes.Index
	entries    []entry
	byLocation bool
	log        *table.Log
}

// addList makes an entry of each item on a sheet.
func (c *catalogue) addList(s *sheet) {
	c.entries, c.Items = slices.Grow(c.entries, len(s.Lines)), slices.Grow(c.Items, len(s.Lines))
	for _, lines := range s.groups(c.byLocation) {
		item := codes.Item{Code: s.Code(lines[0]), Description: s.Field(templates.Description).TextIn(lines[0]), Location: c.locationIn(s.Table, lines[0])}
		c.entries, c.Items = append(c.entries, entry{part: part{s, lines}}), append(c.Items, item)
	}
}

// locationIn returns a line's location, if the plan goes by them.
func (c *catalogue) locationIn(t *table.Table, line *cells.Row) string {
	if !c.byLocation {
		return ""
	}
	return t.Key(templates.RowLocation).TextIn(line)
}

// addMore gives each item its lines of a sheet, and lists those that are no item's.
func (c *catalogue) addMore(s *sheet) {
	name, strays := s.NameField(), map[codes.Item]bool{}
	for i := range s.Lines {
		line := &s.Lines[i]
		code, location := name.TextIn(line), c.locationIn(s.Table, line)
		anywhere := c.Find(code)
		if anywhere == nil { // it is listed once, wherever it is
			location = ""
		}
		found := c.At(anywhere, location)
		if code == "" {
			c.log.Once(report.Note, s.Place(line.Index, name.At), "", table.Faultf("Fill in the item's code.", "This row names no item, so it is not used."))
		} else if stray := (codes.Item{Code: code, Location: location}); len(found) == 0 && !strays[stray] {
			strays[stray] = true
			c.noteStray(code, location, s.Place(line.Index, name.At), "this row is not used")
		}
		for _, at := range found {
			e := &c.entries[at]
			if e.linesOn(s) == nil {
				e.more = append(e.more, part{sheet: s})
			}
			own := &e.more[len(e.more)-1]
			own.lines, e.shared = append(own.lines, line), e.shared || len(found) > 1
		}
	}
	for at := 0; at < len(c.entries) && s.Field(templates.Description) != nil; at++ {
		if lines := c.entries[at].linesOn(s); lines != nil {
			c.Describe(at, s.Field(templates.Description).TextIn(lines[0]))
		}
	}
}

func (e *entry) linesOn(s *sheet) []*cells.Row {
	if i := slices.IndexFunc(e.more, func(p part) bool { return p.sheet == s }); i >= 0 {
		return e.more[i].lines
	}
	return nil
}

// addSales gives each item its sales, and lists those that are no item's.
func (c *catalogue) addSales(h *sales.History) {
	const unused = "its sales are not used"
	used := false
	for _, sold := range h.Items {
		found := c.Find(sold.Code)
		if len(found) == 0 {
			c.noteStray(sold.Code, "", sold.First, unused)
			continue
		}
		used = true
		if c.byLocation && h.ByLocation() {
			for _, location := range h.Locations(sold) {
				if location = cmp.Or(location, "(blank)"); len(c.At(found, location)) == 0 {
					c.noteStray(sold.Code, location, sold.First, unused)
				}
			}
		}
		if known := c.entries[found[0]].sales; known != nil { // its code is written in two ways
			known.Add(sold, c.log)
			continue
		}
		for _, at := range found {
			c.entries[at].sales, c.entries[at].shared = sold, c.entries[at].shared || len(found) > 1
		}
	}
	if h.Exists() && !used {
		c.log.Error(h.Items[0].First, "", table.Faultf("Write the codes in the same way on both sheets.", "None of the codes in the sales is an item's, so no sales are used."))
	}
}

// Place returns the cell that a row's input came from, or else the one where it
// could be typed, or else the row's first.
func (e *entry) Place(row *report.Row, c templates.Column) report.Place {
	s := e.sheet
	if term := s.run.termOf(row.SuppliedBy, c); term != nil && c.OfSupplier() {
		return term.place
	}
	for _, layer := range s.run.layers(row.SuppliedBy) {
		if cell := layer.cellOf(c); cell != nil && (row.Filled & layer.Filled &^ row.Own).Has(c) {
			return cell.place
		}
	}
	if i := slices.IndexFunc(e.more, func(p part) bool { return p.sheet.fieldOf(c) != nil }); i >= 0 && s.fieldOf(c) == nil {
		return e.more[i].sheet.cellOf(e.more[i].lines[0].Index, c)
	}
	return s.cellOf(row.Line, c)
}

// noteStray lists a code or a location that no item has. outcome completes "…, so".
func (c *catalogue) noteStray(code, location string, place report.Place, outcome string) {
	severity := report.Note
	if c.Like(code) != "" { // surely the same item, which now goes without
		severity = report.Error
	}
	c.log.Some(outcome, severity, place, code, c.noSuchItem(code, location, outcome))
}

// noSuchItem words the fault of a line that is no item's. outcome completes "…, so".
func (c *catalogue) noSuchItem(code, location, outcome string) *table.Fault {
	fix := "Correct the code, add the item to your list, or remove the line."
	if c.Find(code) != nil {
		return table.Faultf(`Correct the location, or add a row for it to your list. To pool all locations, use --set "Plan by location=no".`, "There is no item %s at the location %s, so %s.", table.Quoted(code), table.Quoted(location), outcome)
	}
	if like := c.Like(code); like != "" {
		fix = fmt.Sprintf("If it is the item %s, write its code in the same way on both sheets.", table.Quoted(like))
	}
	return table.Faultf(fix, "There is no item %s, so %s.", table.Quoted(code), outcome)
}

// dropExample takes out the template's example row. If it is the only one, it keeps its
// policy to show, but gets no orders.
func (r *reading) dropExample() {
	example := templates.ExampleOf(solver.General)
	at := slices.IndexFunc(r.rows, func(row report.Row) bool {
		return row.Name == example[templates.Item] && (row.Description == example[templates.Description] || row.Supplier == example[templates.Supplier])
	})
	if at < 0 {
		return
	}
	row := &r.rows[at]
	left := table.Faultf("Remove the row, or give it a code of your own.", "This is the template's example, so it is not ordered.")
	if len(r.rows) > 1 {
		r.log.Add(report.Note, row.Source.Place(row, templates.Item), row.Name, left)
		r.rows, r.facts = slices.Delete(r.rows, at, at+1), slices.Delete(r.facts, at, at+1)
		r.catalogue.Index = codes.Index{Items: slices.Delete(r.catalogue.Items, at, at+1)}
		return
	}
	row.Notes = append(row.Notes, left.Text)
	row.OnHand = solver.Optional{}
	row.ServiceLevel = 0 // the template's default is for the planner's own items
	row.Filled &^= templates.SetOf(templates.OnHand, templates.ServiceLevel)
	row.Own &= row.Filled
}
