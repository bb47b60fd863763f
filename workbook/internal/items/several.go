package items

import (
	"cmp"
	"regexp"
	"slices"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/codes"
	"lotwise/workbook/internal/table"
)

// An item may have several rows on one sheet. What they are shows in the column that tells them apart:
//
//	dates of validity              only the one that is valid counts
//	a quantity beside a price      price breaks
//	a lot, a bin or an expiry date lots, whose stock adds up
//	a supplier                     offers, of which the item's own supplier's counts, or else the least binding
//	a location                     as lots, and their demand adds up too; but see locations.go
//
// Which comes first counts only where nothing tells them apart.

// rowKey is what tells one of an item's rows from the others.
type rowKey struct {
	holding
	supplier string
	from     float64 // the quantity from which its price holds
}

// holding is where a row's stock is.
type holding struct{ location, lot string }

func (s *sheet) keyOf(line *cells.Row) (k rowKey) {
	k.location = codes.Location(s.Key(templates.RowLocation).TextIn(line))
	k.lot = s.Field(templates.ExpiryDate).TextIn(line)
	for _, f := range s.Keys.Of(templates.RowLot) {
		k.lot += "\n" + f.TextIn(line)
	}
	k.supplier = templates.SupplierKey(s.Field(templates.Supplier).TextIn(line))
	k.from = s.breakField().NumberIn(line)
	return k
}

// breakField returns the column of quantities from which the rows' prices hold, or nil.
func (s *sheet) breakField() *table.Field {
	if s.Field(templates.UnitCost) == nil {
		return nil
	}
	return cmp.Or(s.Key(templates.RowBreak), s.Field(templates.MinimumOrder))
}

// isBreakOf reports whether a row has the same offer as another, but for another quantity at another price.
func (s *sheet) isBreakOf(line, other *cells.Row) bool {
	a, b, price := s.keyOf(line), s.keyOf(other), s.Field(templates.UnitCost)
	return a.holding == b.holding && a.supplier == b.supplier && a.from != b.from && price.TextIn(line) != price.TextIn(other)
}

// groups returns the lines of each item on an item sheet. Rows that nothing tells apart
// stay items of their own, and so do two suppliers' offers.
func (s *sheet) groups(byLocation bool) (groups [][]*cells.Row) {
	all := make([]*cells.Row, len(s.Lines))
	groups = make([][]*cells.Row, 0, len(s.Lines))
	mayGroup := s.fromSales || len(s.Keys) > 0 || s.breakField() != nil || s.Field(templates.ExpiryDate) != nil
	where, supplier := s.Key(templates.RowLocation), s.Field(templates.Supplier)
	var seen map[string]int
	for i := range s.Lines {
		line := &s.Lines[i]
		all[i] = line
		if item := s.Code(line); mayGroup && item != "" {
			if byLocation && where != nil {
				if table.IsTotal(line.At(where.At)) {
					continue
				}
				item += "\n" + codes.Location(where.TextIn(line))
			}
			if supplier != nil && !s.fromSales {
				item += "\n" + templates.SupplierKey(supplier.TextIn(line))
			}
			if at := table.Recall(&seen, item, func(string) int { return len(groups) }); at < len(groups) {
				groups[at] = append(groups[at], line)
				continue
			}
		}
		groups = append(groups, all[i:i+1:i+1])
	}
	for at := range len(groups) {
		lines := s.sift(groups[at])
		if len(lines) > 1 && !s.fromSales && !s.areOneItem(lines) {
			groups, lines = slices.AppendSeq(groups, slices.Chunk(lines[1:], 1)), lines[:1]
		}
		groups[at] = s.lead(lines, "")
	}
	if !s.fromSales {
		slices.SortStableFunc(groups, func(a, b []*cells.Row) int { return a[0].Index - b[0].Index })
	}
	return groups
}

// areOneItem reports whether some rows of an item sheet are told apart, and have at most one demand for each location.
func (s *sheet) areOneItem(lines []*cells.Row) bool {
	toldApart := false
	demands := map[string]float64{}
	for _, line := range lines {
		key := s.keyOf(line)
		toldApart = toldApart || key.holding != s.keyOf(lines[0]).holding || s.isBreakOf(line, lines[0])
		own := s.Field(templates.Demand).NumberIn(line)
		if demands[key.location] = cmp.Or(demands[key.location], own); own != 0 && own != demands[key.location] {
			return false
		}
	}
	return toldApart
}

// sift leaves those of an item's rows that count: no totals, and only the valid ones.
func (s *sheet) sift(lines []*cells.Row) []*cells.Row {
	if s.fromSales || len(lines) == 1 && len(s.Keys) == 0 {
		return lines
	}
	lines = without(lines, func(line *cells.Row) bool {
		return s.Keys.Any(func(f *table.Field) bool { return table.IsTotal(line.At(f.At)) })
	})
	lines = s.valid(lines)
	stock := s.Field(templates.OnHand)
	if stock == nil || len(s.Keys) == 0 || len(lines) < 3 {
		return lines
	}
	total := table.Sum(lines, stock.NumberIn)
	return without(lines, func(line *cells.Row) bool {
		isForAll := s.Keys.Any(func(f *table.Field) bool { return f.Column <= templates.RowLot && forAll.MatchString(f.TextIn(line)) })
		return isForAll && total > 0 && table.Near(2*stock.NumberIn(line), total, 0)
	})
}

// forAll matches what a line with the sum of the others has in place of a lot or a location.
var forAll = regexp.MustCompile(`(?i)^(?:all\b.*)?$`)

// without returns the lines but for some, unless that leaves none.
func without(lines []*cells.Row, isOut func(*cells.Row) bool) []*cells.Row {
	if kept := slices.DeleteFunc(slices.Clone(lines), isOut); len(kept) > 0 {
		return kept
	}
	return lines
}

var (
	otherDates = table.Faultf("Nothing, unless the rows are lots that add up: then add a column Lot.",
		"An item has rows here for several dates. Only the latest that is valid on the plan's first day is used.")
	noValidRow = table.Faultf("Add a row that is valid now.", "An item has no row here that is valid on the plan's first day, so the nearest is used.")
)

// valid returns, for each holding and supplier, the rows of the latest date that has come, or else of the first to come.
func (s *sheet) valid(all []*cells.Row) []*cells.Row {
	from, to, today := s.Key(templates.RowValidFrom), s.Key(templates.RowValidTo), s.run.today
	if from == nil && to == nil {
		return all
	}
	say := func(severity report.Status, f *table.Fault) {
		s.run.log.Once(severity, s.Place(all[0].Index, cmp.Or(from, to).At), s.Code(all[0]), f)
	}
	hasEnded := func(line *cells.Row) bool {
		return to.ReadLine(line).Filled && templates.DayOf(to.ReadLine(line).Day) < templates.DayOf(today)
	}
	lines := without(all, hasEnded)
	from = cmp.Or(from, to)
	startOf := func(line *cells.Row) time.Time { return from.ReadLine(line).Day }
	isToCome := func(line *cells.Row) bool { // such a price replaces none
		return to != from && s.Field(templates.OnHand) == nil && startOf(line).After(today)
	}
	lines = without(lines, isToCome)
	if hasEnded(lines[0]) || isToCome(lines[0]) && s.Field(templates.UnitCost) != nil {
		say(report.Note, noValidRow)
	}
	areBreaks := s.fallWithQuantity(lines)
	holdingOf := func(line *cells.Row) holding { return s.keyOf(line).holding }
	areCounts := s.Field(templates.OnHand) != nil && len(table.Tally(lines, holdingOf)) < len(lines) // a lot that the latest count lacks is gone
	keyOf := func(line *cells.Row) rowKey {
		key := s.keyOf(line)
		if to == nil && !areBreaks {
			key.from = 0
		}
		if areCounts {
			key.lot = ""
		}
		return key
	}
	best := map[rowKey]*cells.Row{}
	for _, line := range lines {
		other := cmp.Or(best[keyOf(line)], line)
		if bad := cmp.Or(from.ReadLine(line).Bad, from.ReadLine(other).Bad); bad != nil && from.TextIn(line) != from.TextIn(other) {
			say(report.Error, table.Faultf(bad.Fix, "An item has rows here for several dates, and lotwise cannot tell which is the latest."))
			return lines
		}
		day, known := startOf(line), startOf(other)
		isLater, isSooner := day.After(known) && !day.After(today), day.Before(known) && known.After(today)
		if isLater || isSooner || other == line {
			best[keyOf(line)] = line
		}
	}
	lines = without(lines, func(line *cells.Row) bool { return !startOf(line).Equal(startOf(best[keyOf(line)])) })
	if len(lines) < len(all) {
		say(report.Note, otherDates)
	}
	return lines
}

// fallWithQuantity reports whether each of some rows that is for a larger quantity than another has a lower price.
func (s *sheet) fallWithQuantity(lines []*cells.Row) bool {
	const mostBreaks = 50
	price := s.Field(templates.UnitCost)
	return s.breakField() != nil && len(lines) <= mostBreaks && !slices.ContainsFunc(lines, func(a *cells.Row) bool {
		return slices.ContainsFunc(lines, func(b *cells.Row) bool {
			return s.keyOf(a).from > s.keyOf(b).from && price.NumberIn(a) >= price.NumberIn(b)
		})
	})
}

// ofSupplier leaves out other suppliers' offers for the same stock as that of an item's own supplier. Their lots stay.
func (s *sheet) ofSupplier(lines []*cells.Row, name string) []*cells.Row {
	if len(lines) == 1 || s.Field(templates.Supplier) == nil {
		return lines
	}
	own, offered := templates.SupplierKey(name), map[holding]bool{}
	for _, line := range lines {
		key := s.keyOf(line)
		offered[key.holding] = offered[key.holding] || key.supplier == own
	}
	return without(lines, func(line *cells.Row) bool { return s.keyOf(line).supplier != own && offered[s.keyOf(line).holding] })
}

// lead puts first the row that gives the item its inputs: that of its supplier, with the most stock, with a
// price, for the smallest quantity, and the cheapest.
func (s *sheet) lead(lines []*cells.Row, supplier string) []*cells.Row {
	if len(lines) == 1 || s.fromSales {
		return lines
	}
	own, stock, price := templates.SupplierKey(supplier), s.Field(templates.OnHand), s.Field(templates.UnitCost)
	best := slices.MinFunc(lines, func(a, b *cells.Row) int {
		switch ours, theirs := s.keyOf(a), s.keyOf(b); {
		case ours.supplier != theirs.supplier && ours.supplier == own && own != "":
			return -1
		case ours.supplier != theirs.supplier && theirs.supplier == own && own != "":
			return 1
		case ours.holding != theirs.holding:
			return cmp.Or(cmp.Compare(stock.NumberIn(b), stock.NumberIn(a)), cmp.Compare(ours.location, theirs.location), cmp.Compare(ours.lot, theirs.lot))
		case ours.supplier != theirs.supplier && min(price.NumberIn(a), price.NumberIn(b)) == 0:
			return cmp.Or(cmp.Compare(price.NumberIn(b), price.NumberIn(a)), cmp.Compare(ours.supplier, theirs.supplier))
		case ours.supplier != theirs.supplier: // a low price is no use with a minimum that lasts for years
			return cmp.Or(cmp.Compare(max(ours.from, 1), max(theirs.from, 1)), cmp.Compare(price.NumberIn(a), price.NumberIn(b)), cmp.Compare(ours.supplier, theirs.supplier))
		case s.isBreakOf(a, b):
			return cmp.Compare(ours.from, theirs.from)
		}
		return 0
	})
	return append([]*cells.Row{best}, slices.DeleteFunc(slices.Clone(lines), func(line *cells.Row) bool { return line == best })...)
}

// noteDuplicates points out the codes that stand twice, unless for two suppliers of the same stock.
func noteDuplicates(rows []report.Row, log *table.Log) {
	const note = "This item code is a duplicate; each of its rows is planned and ordered on its own."
	first := make(map[codes.Item]*report.Row, len(rows))
	for i := range rows {
		row := &rows[i]
		other := table.Recall(&first, codes.Item{Code: row.Name, Location: row.Location}, func(codes.Item) *report.Row { return row })
		if other == row || other.IsAlternative(&row.Inputs) {
			continue
		}
		if !slices.Contains(other.Notes, note) {
			other.Notes = append(other.Notes, note)
		}
		row.Notes = append(row.Notes, note)
		log.Add(report.Note, row.Source.Place(row, templates.Item), row.Name, table.Faultf("If it is the same stock, remove one row, or it is ordered twice.",
			"This item code is a duplicate of the one in %s.", other.Source.Place(other, templates.Item)))
	}
}
