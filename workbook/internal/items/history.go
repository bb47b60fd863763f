package items

import (
	"cmp"
	"slices"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// history is the lines of sales on all sheets.
type history struct {
	sheets []*salesSheet
	byCode map[string]*itemSales
	items  []*itemSales // in the order met

	hasHeaders bool             // some sheet was taken for sales, whether or not they could be used
	leftOut    []report.Problem // worth saying only if nothing else gives a demand

	step     templates.Step
	from, to time.Time
	lower    map[string]*itemSales // by their codes in lower case; nil where two share one
}

// itemSales is one item's lines.
type itemSales struct {
	templates.History
	code    string
	first   report.Place
	notes   []string
	measure parse.Measure
	claimed bool
	takenBy claim
}

// noteGaps names the months that lie between two sheets of sales.
func (h *history) noteGaps(log *table.Log) {
	const shortestMonth = 28
	var covered time.Time
	for i, s := range slices.SortedFunc(slices.Values(h.sheets), func(a, b *salesSheet) int { return a.from.Compare(b.from) }) {
		if i > 0 && s.from.After(covered.AddDate(0, 0, shortestMonth)) {
			log.Note(s.Corner(), table.Faultf("If lines are missing, add them too, or demand comes out too low.",
				"There is a gap in the sales: no sheet has a line between %s and %s. That counts as nothing sold, or as a stock-out.", covered.Format("2 January 2006"), s.from.Format("2 January 2006")))
		}
		if s.to.After(covered) {
			covered = s.to
		}
	}
}

func (h *history) add(s *salesSheet, log *table.Log) {
	overlaps := len(h.sheets) > 0 && !s.from.After(h.to) && !s.to.Before(h.from)
	if overlaps {
		h.dropKnown(s, log)
	}
	for _, it := range s.items {
		known := h.byCode[it.code]
		if known == nil {
			h.byCode[it.code] = &it.itemSales
			h.items = append(h.items, &it.itemSales)
			continue
		}
		if cmp.Or(known.measure, parse.AnyUnit) != cmp.Or(it.measure, parse.AnyUnit) {
			log.Error(it.first, it.code, table.Faultf("Give all of an item's sales in one unit.", "These sales are in another unit than those on %s, and are left out.", known.first.Sheet))
			continue
		}
		known.Sales = append(known.Sales, it.Sales...)
		known.Outages = append(known.Outages, it.Outages...)
		known.notes = append(known.notes, it.notes...)
		if overlaps && h.addsTo(it, s.step) {
			twice := table.Faultf("If both list the same sales, remove one.", "This item's sales for the same time are on %s too, and the two are added.", known.first.Sheet)
			log.NoteOnce(twice, s.Sheet, it.code, func() report.Place { return it.first })
		}
	}
	if len(h.sheets) == 0 || s.from.Before(h.from) {
		h.from = s.from
	}
	if s.to.After(h.to) {
		h.to = s.to
	}
	h.step = max(h.step, s.step)
	h.sheets = append(h.sheets, s)
}

// exists reports whether there are any sales to plan from.
func (h *history) exists() bool { return len(h.items) > 0 }

// coversMost reports whether most of a sheet's codes have sales.
func (h *history) coversMost(l *list) bool {
	codes, sold := l.codeSet(), 0
	for _, it := range h.items {
		if codes[looseCode(it.code)] {
			sold++
		}
	}
	return 2*sold > len(codes)
}

// period returns what one line stands for.
func (h *history) period() parse.Unit {
	if !h.exists() {
		return parse.Unit{}
	}
	return header.UnitOf(stepNames[h.step])
}

var stepNames = [...]string{templates.ByDay: "day", templates.ByWeek: "week", templates.ByMonth: "month"}

var salesTwice = &table.Fault{
	Text: "These sales match several rows of the item sheet, and each is planned for all of them.",
	Fix:  "Keep one row for the item, or give each row a code of its own on both sheets.",
}

var weeksGiveWay = &table.Fault{
	Text: "This item has lines of sales, so its past week or day columns are not used.",
	Fix:  "If those are other sales, add them to the lines.",
}

// giveTo gives a row its item's lines, if there are any. Case does not matter
// unless it tells two codes apart.
func (h *history) giveTo(row *report.Row, log *table.Log) *itemSales {
	if !h.exists() {
		return nil
	}
	sales := cmp.Or(h.byCode[row.Name], h.inAnyCase(row.Name), h.byCode[row.Description])
	if sales == nil {
		return nil
	}
	if row.History != nil {
		row.Notes = append(row.Notes, weeksGiveWay.Text)
		log.NoteOnce(weeksGiveWay, sales.first.Sheet, row.Name, func() report.Place { return sales.first })
	}
	if !sales.takenBy.allows(row) {
		row.Notes = append(row.Notes, salesTwice.Text)
		log.Once(report.Error, salesTwice, sales.first.Sheet, row.Name, func() report.Place { return sales.first })
	}
	sales.claimed = true
	sales.Step, sales.From, sales.To = h.step, h.from, h.to
	row.History = &sales.History
	row.Notes = append(row.Notes, sales.notes...)
	return sales
}

func (h *history) inAnyCase(code string) *itemSales {
	if h.lower == nil {
		h.lower = make(map[string]*itemSales, len(h.items))
		for _, it := range h.items {
			key := anyCase(bracketedCode(it.code))
			if _, taken := h.lower[key]; taken {
				it = nil
			}
			h.lower[key] = it
		}
	}
	return h.lower[anyCase(code)]
}

// bracketedCode returns the code of a name as Odoo shows it: "[A-17] Bolt".
func bracketedCode(name string) string {
	inside, opens := strings.CutPrefix(name, "[")
	code, _, closes := strings.Cut(inside, "] ")
	if opens && closes {
		return code
	}
	return name
}

// noteUnknown names the codes that have sales but are on no item sheet.
func (h *history) noteUnknown(rows []report.Row, log *table.Log) {
	unknown := slices.DeleteFunc(slices.Clone(h.items), func(it *itemSales) bool { return it.claimed })
	if len(unknown) == 0 {
		return
	}
	if len(unknown) == len(h.items) {
		log.Error(unknown[0].first, "", table.Faultf("Write the codes in the same way on both sheets.", "None of the codes in the sales is an item's, so no sales are used."))
	}
	strays := make([]stray, len(unknown))
	for i, it := range unknown {
		strays[i] = stray{it.code, it.first}
	}
	newCodes(rows).noteUnknown(strays, "its sales are not used", log)
}

// asLists returns the sheets of sales as item sheets, for a file that has no other.
// Each item takes the rest of its inputs from its latest line.
func (h *history) asLists(v *table.Vocabulary, log *table.Log) (lists []*list, err error) {
	taken := map[string]bool{}
	for _, s := range slices.Backward(h.sheets) {
		latest := map[int]bool{}
		for _, it := range s.items {
			if !taken[it.code] {
				latest[it.latestLine] = true
			}
			taken[it.code] = true
		}
		if len(taken) > MaxItems {
			return nil, errTooMany
		}
		t, err := s.As(v, s.source, func(line int) bool { return latest[line] })
		if err != nil {
			return nil, err
		}
		log.Forget(s.Sheet)
		noteStores(t, log)
		lists = append(lists, &list{Table: t, digest: s.digest})
	}
	return lists, nil
}

// noteStores warns that lines for several stores give the sales of all, but the stock of one.
func noteStores(t *table.Table, log *table.Log) {
	stock := t.Field(templates.OnHand)
	at := slices.IndexFunc(t.Labels, func(f *table.Field) bool { return f.Fit == header.None && whereHeader.MatchString(header.Same(f.Text)) })
	if stock != nil && at >= 0 {
		log.Note(t.Place(t.HeaderLine, stock.At), table.Faultf("If an item is in several, list the items with their whole stock on a sheet of their own.",
			"An item's sales are added up over every %s, but its stock is that of its latest line alone.", table.Quoted(t.Labels[at].Text)))
	}
}
