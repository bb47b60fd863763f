package items

import (
	"cmp"
	"fmt"
	"slices"

	"lotwise/report"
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
	for _, lines := range s.groups(c.byLocation, c.log) {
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
	name := s.NameField()
	strays := strays{index: &c.Index, outcome: "this row is not used"}
	for i := range s.Lines {
		line := &s.Lines[i]
		place := func() report.Place { return s.Place(line.Index, name.At) }
		code, location := name.TextIn(line), c.locationIn(s.Table, line)
		found := c.At(c.Find(code), location)
		if code == "" {
			c.log.NoteOnce(table.Faultf("Fill in the item's code.", "This row names no item, so it is not used."), s.Sheet, "", place)
		} else if len(found) == 0 {
			strays.add(code, location, place(), c.log)
		}
		for _, at := range found {
			e := &c.entries[at]
			if len(e.more) == 0 || e.more[len(e.more)-1].sheet != s {
				e.more = append(e.more, part{sheet: s})
			}
			own := &e.more[len(e.more)-1]
			own.lines, e.shared = append(own.lines, line), e.shared || len(found) > 1
		}
	}
	strays.close(c.log)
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
	strays := strays{index: &c.Index, outcome: "its sales are not used"}
	used := false
	for _, sold := range h.Items {
		found := c.Find(sold.Code)
		if len(found) == 0 {
			strays.add(sold.Code, "", sold.First, c.log)
			continue
		}
		used = true
		if c.byLocation && h.ByLocation() {
			for _, location := range h.Locations(sold) {
				if !slices.ContainsFunc(found, func(at int) bool {
					return c.Items[at].Location == "" || codes.SameLocation(c.Items[at].Location, location)
				}) {
					strays.add(sold.Code, cmp.Or(location, "(blank)"), sold.First, c.log)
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
	strays.close(c.log)
	if h.Exists() && !used {
		c.log.Error(h.Items[0].First, "", table.Faultf("Write the codes in the same way on both sheets.", "None of the codes in the sales is an item's, so no sales are used."))
	}
}

// Place returns the cell that a row's input came from, or else the one where it
// could be typed, or else the row's first.
func (e *entry) Place(row *report.Row, c templates.Column) report.Place {
	s := e.sheet
	if t := s.fallback.termOf(row.SuppliedBy, c); t != nil {
		return t.place
	}
	if row.Filled.Has(c) && !row.Own.Has(c) {
		for _, layer := range s.fallback.layers(row.SuppliedBy) {
			if layer != nil && layer.Filled.Has(c) {
				return layer.placeOf(c)
			}
		}
	}
	if i := slices.IndexFunc(e.more, func(p part) bool { return p.sheet.fieldOf(c) != nil }); i >= 0 && s.fieldOf(c) == nil {
		return e.more[i].sheet.cellOf(e.more[i].lines[0].Index, c)
	}
	return s.cellOf(row.Line, c)
}

// strays lists the codes of a sheet that no item has, or if there are many, the first and their count.
type strays struct {
	index   *codes.Index
	outcome string // completes "…, so"
	seen    map[codes.Item]bool
	rest    report.Place
}

func (s *strays) add(code, location string, place report.Place, log *table.Log) {
	key := codes.Item{Code: code}
	if s.index.Find(code) != nil {
		key.Location = location
	}
	if s.seen[key] {
		return
	}
	if s.seen == nil {
		s.seen = map[codes.Item]bool{}
	}
	s.seen[key] = true
	if len(s.seen) > table.MostListed {
		s.rest = cmp.Or(s.rest, place)
		return
	}
	severity := report.Note
	if s.index.Like(code) != "" { // surely the same item, which now goes without
		severity = report.Error
	}
	log.Problems = append(log.Problems, noSuchItem(s.index, code, location, s.outcome).At(severity, place, code))
}

func (s *strays) close(log *table.Log) {
	if more := len(s.seen) - table.MostListed; more > 0 {
		log.Note(s.rest, table.Faultf("Nothing, if they are out of use.", "%d more codes from here on are no item's.", more))
	}
}

// noSuchItem words the fault of a line that is no item's. outcome completes "…, so".
func noSuchItem(index *codes.Index, code, location, outcome string) *table.Fault {
	fix := "Correct the code, add the item to your list, or remove the line."
	if index.Find(code) != nil {
		return table.Faultf(`Correct the location, or add a row for it to your list. To pool all locations, use --set "Plan by location=no".`, "There is no item %s at the location %s, so %s.", table.Quoted(code), table.Quoted(location), outcome)
	}
	if like := index.Like(code); like != "" {
		fix = fmt.Sprintf("If it is the item %s, write its code in the same way on both sheets.", table.Quoted(like))
	}
	return table.Faultf(fix, "There is no item %s, so %s.", table.Quoted(code), outcome)
}
