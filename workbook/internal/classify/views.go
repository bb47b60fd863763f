package classify

import (
	"cmp"
	"slices"
	"sync"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// views are a sheet's headers as each kind of sheet reads them. One is nil if the sheet lacks what that kind needs.
type views struct {
	whole     *table.Table // a demand and a cost
	part      *table.Table // items' codes and another column
	dated     *table.Table // items, dates and quantities
	across    *table.Table // dates, and columns of numbers
	orders    *table.Table // items and quantities to come
	suppliers *table.Table // their names and another column

	asItems  *table.Layout  // the headers of dated
	repeated func() float64 // its repeatedShare
}

// costs are the columns of which an item sheet has one.
var costs = templates.SetOf(templates.UnitCost, templates.OrderCost, templates.HoldingCost, templates.HoldingRate)

func (s *Sheet) view(v *table.Vocabulary, wanted func(*table.Layout) bool) *table.Table {
	if t, found := s.Open(v, wanted); found {
		return t
	}
	return nil
}

func (s *Sheet) look() {
	v := s.others.vocabulary
	if t, found := s.Open(v, isWhole); found {
		s.Table, s.whole = t, t
	} else {
		s.Table, s.part = t, s.view(v, addsColumns)
	}
	holdsStock := stock.in(s.title) && !otherStock.in(s.title) || s.told == More
	lacksStock := s.part == nil || !s.part.Has(templates.OnHand)
	if s.whole == nil && lacksStock && holdsStock {
		s.part = s.view(v.WithStockAs("quantity", "qty", "menge", "quantité", "qté", "cantidad", "quantidade", "quantità", "aantal"), addsColumns)
	}
	s.orders = s.view(v.For(header.OpenOrders), func(l *table.Layout) bool {
		return l.Has(templates.Item) && l.Has(templates.OpenQuantity, templates.OpenOutstanding) && (s.isNamedOpen() || s.told == OpenOrders || hasDueDate(l))
	})
	if t := s.view(v, addsTo(Naming)); t != nil && !t.Across {
		s.suppliers = t
	}
	t, found := s.Open(v.For(header.History), func(l *table.Layout) bool {
		return l.Has(templates.Item, templates.Description) && l.Has(templates.SaleDate) && l.Has(templates.SaleQuantity)
	})
	switch {
	case found && !t.Across:
		s.dated, s.asItems, s.repeated = t, t.Relabelled(v), sync.OnceValue(s.repeatedShare)
	case t != nil && !t.Across && s.whole == nil && s.part == nil && len(t.ItemsAcross()) > 0:
		s.across = t
	}
}

func (s *Sheet) viewAs(kind Kind) *table.Table {
	return map[Kind]*table.Table{
		Items: cmp.Or(s.whole, s.part), More: cmp.Or(s.whole, s.part), Sales: cmp.Or(s.dated, s.across), OpenOrders: s.orders, Suppliers: s.suppliers,
	}[kind]
}

func isWhole(l *table.Layout) bool {
	return l.ItemColumns().Has(templates.Demand) && l.ItemColumns()&costs != 0
}

// Naming are the columns that may name a supplier, on its sheet.
var Naming = templates.SetOf(templates.Supplier, templates.Item, templates.Description)

var addsColumns = addsTo(templates.SetOf(templates.Item))

// addsTo returns a test for headers that have one of some columns of names, and an input beside them.
func addsTo(names templates.Set) func(*table.Layout) bool {
	return func(l *table.Layout) bool {
		have := l.ItemColumns()
		return have&names != 0 && (have&^names != 0 || l.Has(templates.SupplierColumns()...))
	}
}

func hasDueDate(l *table.Layout) bool {
	return l.Labels.Of(templates.OpenDueDate).Any(func(f *table.Field) bool { return f.Fit > header.Guess })
}

func (s *Sheet) isEmpty() bool { return len(s.Rows) == 0 }

// listsSuppliers reports whether the sheet is the one of suppliers: that called so, or else one of a like name with no items.
func (s *Sheet) listsSuppliers() bool {
	isCalledSo := func(s *Sheet) bool { return header.Same(s.Name) == header.Same(templates.SuppliersSheet) }
	isTaken := slices.ContainsFunc(s.others.All, func(other *Sheet) bool {
		return other.Kind == Suppliers || other.told == Suppliers || other.Kind == "" && isCalledSo(other)
	})
	namesItems := func(row cells.Row) bool {
		return slices.ContainsFunc(row.Cells, func(c cells.Cell) bool {
			m := header.Read(c.Text)
			return m.Known() && m.Column == templates.Item && (m.Fit == header.Sure || itemList.inText(c.Text))
		})
	}
	return isCalledSo(s) || s.is(suppliersName) && !isTaken && !slices.ContainsFunc(s.Rows[:min(len(s.Rows), 10)], namesItems)
}

// isAboutItems reports whether the sheet's lines are items, and not orders, results or part of something else.
func (s *Sheet) isAboutItems() bool {
	return s.whole != nil || s.part != nil && !s.startsMidTable() && !s.isResultCopy() && !s.listsEvents()
}

// startsMidTable reports whether what was taken for headers is only a line of a table,
// such as one with a month in it. Two known words are soon met.
func (s *Sheet) startsMidTable() bool {
	t := s.part
	isFilled := func(row cells.Row) bool { return len(row.Cells) >= max(len(t.Labels), 3) && hasFigures(row) }
	isFigure := func(f *table.Field) bool {
		return !f.Known() && table.IsFigure(cells.Cell{Kind: cells.Text, Text: f.Text})
	}
	return slices.ContainsFunc(t.Above, isFilled) || len(t.Labels) < 5 && t.Labels.Any(isFigure)
}

// resultHeaders are pairs of which a result sheet has both.
var resultHeaders = [][2]string{
	{"Order quantity", "Cycle (days)"}, {"Days of cover", "Next order"}, {"Arrives", "Pay by"}, {"Past error", "Demand from"}, {"Inputs that moved", "Item"},
}

func (s *Sheet) isResultCopy() bool {
	return slices.ContainsFunc(resultHeaders, func(pair [2]string) bool { return s.part.HasHeader(pair[0]) && s.part.HasHeader(pair[1]) })
}

// listsEvents reports whether the lines are orders, receipts or the like.
func (s *Sheet) listsEvents() bool {
	t := s.part
	if t.ItemColumns()&templates.SetOf(templates.OnHand, templates.Demand) != 0 && !t.Has(templates.DueDate) {
		return false
	}
	dated := t.Relabelled(s.others.vocabulary.For(header.History))
	orders := t.Relabelled(s.others.vocabulary.For(header.OpenOrders))
	hasQuantity := dated.Has(templates.SaleQuantity) || orders.Has(templates.OpenQuantity, templates.OpenOutstanding)
	hasDate := dated.Has(templates.SaleDate) || orders.Has(templates.OpenDueDate, templates.OpenOrderDate)
	return hasQuantity && (s.isNamedOpen() || hasDate && !t.Has(templates.OnHand))
}

// hasOtherMonths reports whether the sheet has only bare month or week columns, and is named for money or stock.
func (s *Sheet) hasOtherMonths() bool {
	saysMore := func(f *table.Field) bool {
		return f.IsSpan() && demand.inText(f.Text) || !f.IsSpan() && f.Known() && f.Column.Numeric()
	}
	isMoney, isSupply := money.in(s.title) && !quantity.in(s.title), supply.in(s.title) && !demand.in(s.title)
	return (isMoney || isSupply) && s.part != nil && s.part.Labels.Any((*table.Field).IsSpan) && !s.part.Labels.Any(saysMore)
}

func (s *Sheet) isNamedOpen() bool { return s.is(purchasesName) || stillOpen.in(s.title) }

func (s *Sheet) hasOrders() bool { return s.orders != nil && !closed.in(s.title) }

func (s *Sheet) hasPurchases() bool {
	return s.hasOrders() && !s.says(s.orders, customer) && (s.isNamedOpen() || s.says(s.orders, supplier))
}

func (s *Sheet) lacksOnlyDemand() bool {
	return s.Table != nil && s.Table.Known() >= 3 && s.Table.Has(templates.OrderCost) && !s.Table.Has(templates.Demand)
}

// looksLikeSettings reports whether the sheet is a short list of names and values, most of
// them inputs that hold for all items. A dashboard's totals are not, nor one item's figures.
func (s *Sheet) looksLikeSettings() bool {
	const mostRows, mostCells = 60, 5
	isWide := func(row cells.Row) bool { return table.Figures(&row) > 2 || len(row.Cells) > mostCells }
	if len(s.Rows) > mostRows || slices.ContainsFunc(s.Rows, isWide) || dashboard.in(s.title) {
		return false
	}
	ofOneItem := table.StockColumns | templates.SetOf(templates.Demand, templates.SafetyStock)
	known, pairs, hasNumbers := 0, 0, false
	for _, p := range s.PairsDown(s.Rows) {
		_, isHeader := table.Tell(p.Text, p.Value.String())
		isNumber := table.IsFigure(p.Value)
		isInput := p.Known() && !isHeader && (isNumber || p.Column == templates.Terms || p.Column.OfSupplier())
		hasNumbers = hasNumbers || p.Known() && isNumber
		switch {
		case p.Known() && ofOneItem.Has(p.Column) && isNumber, !p.Known() && namesResult(p.Text):
			return false
		case p.Known() && p.Column == templates.Item, p.Known() && p.Column == templates.Supplier && isHeader:
			return false
		case isInput, table.IsSetting(p.Text):
			known++
			pairs++
		case isNumber:
			pairs++
		}
	}
	return 2*known > pairs && (hasNumbers || cells.FileOf(s.Name) != "")
}

// isSettingsAcross reports whether a sheet with a name such as Parameters has only a row of values for all items.
func (s *Sheet) isSettingsAcross() bool {
	if !defaults.in(s.title) {
		return false
	}
	pairs, rest := s.PairsAcross(s.Rows)
	ofOne := table.StockColumns | templates.SetOf(templates.Item, templates.Description, templates.Supplier, templates.Demand)
	isOfOne := func(p table.Pair) bool { return p.Known() && ofOne.Has(p.Column) && !table.IsSetting(p.Text) }
	return len(pairs) > 0 && !slices.ContainsFunc(pairs, isOfOne) && !slices.ContainsFunc(rest, hasFigures)
}

func hasFigures(row cells.Row) bool { return table.Figures(&row) > 0 }
