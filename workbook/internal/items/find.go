package items

import (
	"cmp"
	"errors"
	"math/bits"
	"regexp"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

var costColumns = templates.SetOf(templates.UnitCost, templates.OrderCost, templates.HoldingCost, templates.HoldingRate)

// finder tells the sheets that list the items from those that add columns to them.
type finder struct {
	vocabulary *table.Vocabulary
	given      templates.Set // by defaults
	sales      *history
	log        *table.Log

	lists, extras []*list
	misses        []*table.Table   // the sheets with other headers
	leftOut       []report.Problem // about the sheets whose months are not demand
	room          int
}

// find loads the item sheets, and the sheets that are joined to them.
func (f *finder) find(sheets []cells.Sheet) (err error) {
	f.room = MaxItems
	if f.sales.exists() {
		f.given |= templates.SetOf(templates.Demand)
	}
	whole, rest, err := f.load(sheets, func(l *table.Layout) bool {
		have := l.ItemColumns()
		return have.Has(templates.Demand) && have&costColumns != 0
	})
	if err != nil {
		return err
	}
	misses := f.misses
	parts, rest, err := f.load(rest, addsColumns)
	if err != nil {
		return err
	}
	parts = slices.DeleteFunc(parts, func(l *list) bool { return l.startsMidTable() || l.isResultCopy() || f.listsEvents(l) })
	parts = slices.DeleteFunc(parts, f.dropsMonths)
	candidates := slices.Concat(whole, parts)
	slices.SortStableFunc(candidates, func(a, b *list) int { return f.rank(b) - f.rank(a) })
	for _, l := range candidates {
		f.place(l)
	}
	if len(f.lists) == 0 { // a sheet with no codes, which the defaults make whole
		f.lists, _, err = f.load(rest, func(l *table.Layout) bool {
			return bits.OnesCount64(uint64(l.ItemColumns())) > 1 && missing(l.ItemColumns()|f.given) == 0
		})
	}
	if err == nil && len(f.lists) == 0 && f.sales.exists() {
		f.lists, err = f.sales.asLists(f.vocabulary, f.log)
	}
	if err == nil && len(f.lists) == 0 { // it is refused for that unit, and not for lacking the column
		f.lists, _, err = f.load(sheets, hasUnconverted)
		f.extras = nil
	}
	if err == nil && len(f.lists) == 0 {
		return f.refuse(misses)
	}
	order := func(l *list) int {
		return slices.IndexFunc(sheets, func(s cells.Sheet) bool { return s.Name == l.Sheet })
	}
	slices.SortStableFunc(f.lists, func(a, b *list) int { return order(a) - order(b) })
	f.extras = slices.DeleteFunc(f.extras, f.isDecoy)
	f.extras = slices.DeleteFunc(f.extras, f.isAboutOthers)
	noteNearMisses(slices.DeleteFunc(misses, f.uses), f.log)
	return err
}

// hasUnconverted reports whether some headers are an item sheet's, but for a unit that cannot be converted.
func hasUnconverted(l *table.Layout) bool {
	var unconverted templates.Set
	for _, f := range l.Labels {
		if f.Unconverted {
			unconverted |= templates.SetOf(f.Column)
		}
	}
	have := l.ItemColumns() | unconverted
	return unconverted != 0 && have.Has(templates.Demand) && have&costColumns != 0
}

// isAboutOthers reports whether a sheet names none of the items, and says so if it has figures for some.
func (f *finder) isAboutOthers(e *list) bool {
	for _, l := range f.lists {
		described := l.Field(templates.Description)
		byName := func(line cells.Row) bool { return e.codeSet()[looseCode(line.At(described.At).String())] }
		if e.shareIn(l) > 0 || described != nil && slices.ContainsFunc(l.Lines, byName) {
			return false
		}
	}
	name := e.LikeliestName()
	at := slices.IndexFunc(e.Lines, func(line cells.Row) bool { return table.Figures(&line) > 0 })
	if at >= 0 && name != nil {
		line := &e.Lines[at]
		f.log.Note(e.Table.Place(line.Index, name.At), table.Faultf("If it is about the same items, write their codes in the same way on both sheets."+skipAdvice,
			"This sheet is not used: none of its codes, such as %s, is an item's.", table.Quoted(line.At(name.At).String())))
	}
	return true
}

func (f *finder) uses(t *table.Table) bool {
	return slices.ContainsFunc(slices.Concat(f.lists, f.extras), func(l *list) bool { return l.Sheet == t.Sheet })
}

// load loads the sheets with wanted headers, and returns the others too.
func (f *finder) load(sheets []cells.Sheet, wanted func(*table.Layout) bool) (found []*list, rest []cells.Sheet, err error) {
	f.misses = nil
	for _, sheet := range sheets {
		t, ok, err := table.Open(sheet, f.vocabulary, wanted)
		if err != nil {
			return nil, nil, err
		}
		if t != nil && !ok && holdsStock(sheet, t) {
			t, ok, err = table.Open(sheet, f.vocabulary.WithStockAs("Quantity", "Qty", "Menge", "Quantité", "Qté", "Cantidad", "Quantidade", "Quantità", "Aantal"), wanted)
		}
		if err != nil {
			return nil, nil, err
		}
		if !ok {
			rest = append(rest, sheet)
			if t != nil {
				f.misses = append(f.misses, t)
			}
			continue
		}
		digest, err := t.Load(MaxItems)
		if errors.Is(err, table.ErrTooLong) {
			return nil, nil, errTooMany
		}
		if err != nil {
			return nil, nil, err
		}
		const mostJoined = 5 // sheets as long as the longest list
		f.room -= len(t.Lines)
		if f.room < -mostJoined*MaxItems {
			return nil, nil, errTooMany
		}
		model, named := modelNamed(cells.Title(sheet.Name))
		found = append(found, &list{Table: t, digest: digest, model: model, named: named})
	}
	return found, rest, nil
}

//nolint:misspell // Not all are English.
var stockTitle = regexp.MustCompile(`stock|inventory|inventaire|inventario|onhand|bestand|voorraad|estoque|giacenz|existencia`)

// holdsStock reports whether a sheet's name says what its bare Quantity is.
func holdsStock(sheet cells.Sheet, t *table.Table) bool {
	title := header.Same(cells.Title(sheet.Name))
	return stockTitle.MatchString(title) && !otherStock.MatchString(title) && !t.Has(templates.OnHand)
}

// addsColumns reports whether some headers are an item's code and more about it.
func addsColumns(l *table.Layout) bool {
	have := l.ItemColumns()
	codes := templates.SetOf(templates.Item)
	return have&codes != 0 && (have&^codes != 0 || slices.ContainsFunc(supplierColumns, l.Has))
}

// startsMidTable reports whether what was taken for headers is only a line of a table,
// such as one with a month in it. Two known words are soon met.
func (l *list) startsMidTable() bool {
	filled := func(row cells.Row) bool { return len(row.Cells) >= max(len(l.Labels), 3) && table.Figures(&row) > 0 }
	if slices.ContainsFunc(l.Above, filled) {
		return true
	}
	isFigure := func(f *table.Field) bool {
		return !f.Known() && table.IsFigure(cells.Cell{Kind: cells.Text, Text: f.Text})
	}
	return len(l.Labels) < 5 && slices.ContainsFunc(l.Labels, isFigure)
}

// resultHeaders are pairs of which a result sheet has both.
var resultHeaders = [][2]string{
	{"Order quantity", "Cycle (days)"}, {"Days of cover", "Next order"}, {"Arrives", "Pay by"}, {"Past error", "Demand from"}, {"Inputs that moved", "Item"},
}

// isResultCopy reports whether a sheet holds results that were pasted from a report.
func (l *list) isResultCopy() bool {
	has := func(text string) bool {
		return slices.ContainsFunc(l.Labels, func(f *table.Field) bool { return f.Text == text })
	}
	return slices.ContainsFunc(resultHeaders, func(pair [2]string) bool { return has(pair[0]) && has(pair[1]) })
}

// listsEvents reports whether a sheet's lines are orders, receipts or the like, and not items.
func (f *finder) listsEvents(l *list) bool {
	if !l.Has(templates.Item) {
		return true
	}
	if l.ItemColumns()&templates.SetOf(templates.OnHand, templates.Demand) != 0 && !l.Has(templates.DueDate) {
		return false
	}
	dated := l.Relabelled(f.vocabulary.For(header.History))
	orders := l.Relabelled(f.vocabulary.For(header.OpenOrders))
	hasQuantity := dated.Has(templates.SaleQuantity) || orders.Has(templates.OpenQuantity) || orders.Has(templates.OpenOutstanding)
	hasDate := dated.Has(templates.SaleDate) || orders.Has(templates.OpenDueDate) || orders.Has(templates.OpenOrderDate)
	named := openName.MatchString(header.Same(cells.Title(l.Sheet)))
	return hasQuantity && (named || hasDate && !l.Has(templates.OnHand))
}

func (f *finder) isComplete(l *list) bool { return missing(l.ItemColumns()|f.given) == 0 }

// rank orders the sheets by their claim to be the list of items.
func (f *finder) rank(l *list) int {
	have := l.ItemColumns()
	rank := 0
	for _, claim := range []bool{
		have.Has(templates.Demand) && have&costColumns != 0, !l.calculates(), f.isComplete(l),
		have.Has(templates.Demand), have&costColumns != 0, have.Has(templates.OnHand),
	} {
		rank *= 2
		if claim {
			rank++
		}
	}
	return rank
}

var resultWord = regexp.MustCompile(`eoq|economic(?:order|lot|batch)|optim(?:al|um)(?:order|lot|q)|ordersperyear|numberoforders|totalannualcost|totalinventorycost|` +
	`^qopt|wilson|andler|optimale(?:bestel|los)|(?:quantité|cantidad|lot+[eo]?)[ée]con[oóô]m`)

// calculates reports whether a sheet works out order quantities of its own.
func (l *list) calculates() bool {
	return slices.ContainsFunc(l.Labels, func(f *table.Field) bool { return !f.Known() && namesResult(f.Text) })
}

func namesResult(text string) bool {
	return resultWord.MatchString(header.Same(text)) || strings.Contains(text, "Q*")
}

// place makes a sheet a list or an extra, given those with a better claim.
func (f *finder) place(l *list) {
	have := l.ItemColumns()
	whole := have.Has(templates.Demand) && have&costColumns != 0
	if len(f.lists) == 0 {
		if have.Has(templates.Demand) || f.given.Has(templates.Demand) && (f.sales.exists() || f.isComplete(l)) {
			f.lists = append(f.lists, l)
		} else {
			f.extras = append(f.extras, l)
		}
		return
	}
	twin := slices.MaxFunc(f.lists, func(a, b *list) int { return cmp.Compare(l.shareIn(a), l.shareIn(b)) })
	share := l.shareIn(twin)
	needs := costColumns | templates.SetOf(templates.Demand, templates.OnHand)
	alike := have&needs == twin.ItemColumns()&needs
	switch {
	case share == 1 && l.calculates() && !twin.calculates() && (whole || have.Has(templates.Demand)):
		f.log.Note(l.Corner(), table.Faultf("Nothing, unless it has inputs that the other lacks: then copy those there.",
			"This sheet is not used: it works out order quantities for the items of %s, which would be planned twice.", twin.Sheet))
	case whole && (share <= 0.5 || alike || f.isComplete(l) && f.isComplete(twin)):
		f.lists = append(f.lists, l)
	case share == 0 && (alike && have&needs != 0 || have&costColumns != 0 && f.sales.coversMost(l)): // other items
		f.lists = append(f.lists, l)
	case alike && share < 1 && have.Has(templates.Demand) && have.Has(templates.OnHand): // another store
		f.lists = append(f.lists, l)
	default:
		f.extras = append(f.extras, l)
	}
}

// shareIn returns the share of the sheet's codes that another has too.
func (l *list) shareIn(other *list) float64 {
	own, others := l.codeSet(), other.codeSet()
	shared := 0
	for code := range own {
		if others[code] {
			shared++
		}
	}
	return float64(shared) / float64(max(len(own), 1))
}

func (l *list) codeSet() map[string]bool {
	if l.codes != nil {
		return l.codes
	}
	l.codes = make(map[string]bool, len(l.Lines))
	f := l.LikeliestName()
	for i := 0; f != nil && i < len(l.Lines); i++ {
		if c := l.Lines[i].At(f.At); c.Kind != cells.Blank && len(l.Lines[i].Cells) > 1 && !table.IsTotal(c) {
			l.codes[looseCode(c.String())] = true
		}
	}
	return l.codes
}
