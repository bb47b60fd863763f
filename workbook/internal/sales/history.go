// Package sales turns lines of sales into each item's history.
//
// A sheet's lines are read as they pass, and only each one's date, location and quantity
// are kept. Its dates are read once all are known, and then it joins the other sheets.
package sales

import (
	"cmp"
	"maps"
	"slices"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/codes"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// mostLines is the most lines of sales that one run may have.
const mostLines = 5_000_000

// History is the lines of sales on all sheets.
type History struct {
	Items []*Item // in the order met

	sheets   []*sheet // those that could be used, from the earliest
	byCode   map[string]*Item
	step     templates.Step
	from, to time.Time

	locations      []string // the first is ""
	byText, byForm map[string]location
}

// Item is the lines of one code.
type Item struct {
	Code    string
	First   report.Place
	Notes   []string
	Measure parse.Measure

	sales, outages []sale // the latter's amounts are days out of stock
	latest         []sale // those that may give it its other inputs
	firstRow       int
	unit           string // of its first sale, as typed
}

// sale is an amount on a line, or a part of one.
type sale struct {
	amount   float64
	date     int32         // its place among its sheet's dates
	day      templates.Day // once those are read
	row      int32
	print    uint32
	location location

	isReturn, isPriced bool
}

// location is a place among a history's locations. 0 is none.
type location int32

func (h *History) locationOf(text string) location {
	return table.Recall(&h.byText, text, func(string) location {
		return table.Recall(&h.byForm, codes.Location(text), func(string) location {
			h.locations = append(h.locations, strings.Clone(text))
			return location(len(h.locations) - 1)
		})
	})
}

// Read reads the tables that were taken for sales. markOn gives the decimal mark for a sheet's columns that prove none.
func Read(tables []*table.Table, ofItems *table.Vocabulary, markOn func(sheet string) parse.Mark, today time.Time, log *table.Log) *History {
	h := &History{byCode: map[string]*Item{}, locations: []string{""}, byForm: map[string]location{"": 0}}
	var usable []*sheet
	room := mostLines
	for _, t := range tables {
		s := &sheet{Table: t, log: log, history: h, byCode: map[string]*Item{}}
		if s.load(ofItems, markOn(t.Sheet), room) && s.settle(today) {
			usable = append(usable, s)
		}
		room -= s.lines
	}
	// In order of time, so that the order of the tabs decides nothing.
	slices.SortFunc(usable, func(a, b *sheet) int {
		return cmp.Or(a.from.Compare(b.from), cmp.Compare(a.step, b.step), cmp.Compare(a.Sheet, b.Sheet))
	})
	for _, s := range usable {
		h.add(s)
	}
	return h
}

func (h *History) add(s *sheet) {
	const shortestMonth = 28
	if len(s.dates.days) == 0 && len(h.sheets) > 0 { // it says nothing of any time
		s.from, s.to = h.from, h.from
	}
	overlaps := len(h.sheets) > 0 && !s.from.After(h.to)
	switch {
	case len(h.sheets) == 0:
		h.from = s.from
	case overlaps:
		h.dropKnown(s)
	case s.from.After(h.to.AddDate(0, 0, shortestMonth)):
		s.log.Note(s.Corner(), table.Faultf("If lines are missing, add them too, or demand comes out too low.",
			"There is a gap in the sales: no sheet has a line between %s and %s. That counts as nothing sold, or as a stock-out.", h.to.Format("2 January 2006"), s.from.Format("2 January 2006")))
	}
	for _, it := range s.items {
		known := h.byCode[it.Code]
		if known == nil {
			h.byCode[it.Code] = it
			h.Items = append(h.Items, it)
			continue
		}
		mayBeTwice := overlaps && h.addsTo(it, s.step) && !isElsewhere(it.sales, known.sales)
		if known.Add(it, s.log) && mayBeTwice {
			twice := table.Faultf("If both list the same sales, remove one.", "This item's sales for the same time are on %s too, and the two are added.", known.First.Sheet)
			s.log.Once(report.Note, it.First, it.Code, twice)
		}
	}
	if s.to.After(h.to) {
		h.to = s.to
	}
	h.step = max(h.step, s.step)
	h.sheets = append(h.sheets, s)
}

// Add takes in more lines of the same item, and reports whether their unit allows it.
func (it *Item) Add(more *Item, log *table.Log) bool {
	if cmp.Or(it.Measure, parse.AnyUnit) != cmp.Or(more.Measure, parse.AnyUnit) {
		log.Error(more.First, more.Code, table.Faultf("Give all of an item's sales in one unit.", "These sales are in another unit than those on %s, and are left out.", it.First.Sheet))
		return false
	}
	it.sales = append(it.sales, more.sales...)
	it.outages = append(it.outages, more.outages...)
	it.Notes = append(it.Notes, more.Notes...)
	return true
}

// Exists reports whether there are any sales to plan from.
func (h *History) Exists() bool { return len(h.Items) > 0 }

// ByLocation reports whether there are sales, and every sheet says where.
func (h *History) ByLocation() bool {
	return len(h.locations) > 1 && !slices.ContainsFunc(h.sheets, func(s *sheet) bool { return s.Key(templates.RowLocation) == nil })
}

// Names reports whether any line is of a location.
func (h *History) Names(location string) bool {
	return h.byForm[codes.Location(location)] != 0
}

// Locations returns where an item sold. The list has "" if a line does not say.
func (h *History) Locations(it *Item) []string {
	return table.Map(slices.Sorted(maps.Keys(locationsOf(it.sales))), func(l location) string { return h.locations[l] })
}

func locationsOf(sales []sale) map[location]int {
	return table.Tally(sales, func(s sale) location { return s.location })
}

// Of returns an item's history at a location, or at all together if that is "".
func (h *History) Of(it *Item, name string) *templates.History {
	wanted := h.locationOf(name)
	own := &templates.History{Step: h.step, From: h.from, To: h.to}
	if len(h.locations) == 1 {
		own.Sales = make([]templates.Sale, 0, len(it.sales))
	}
	for _, s := range it.sales {
		if wanted == 0 || s.location == wanted {
			own.Sales = append(own.Sales, templates.Sale{Day: s.day, Units: s.amount})
		}
	}
	for _, s := range it.outages {
		if wanted == 0 || s.location == wanted {
			own.Outages = append(own.Outages, templates.Outage{Day: s.day, Days: s.amount})
		}
	}
	return own
}

// RecordReadings says what the headers were taken for. It is called after Lists, which may use more of them.
func (h *History) RecordReadings() {
	for _, s := range h.sheets {
		s.RecordReadings(s.log)
	}
}

// Period returns what one line stands for.
func (h *History) Period() parse.Unit {
	if !h.Exists() {
		return parse.Unit{}
	}
	return header.UnitOf(stepNames[h.step])
}

var stepNames = [...]string{templates.ByDay: "day", templates.ByWeek: "week", templates.ByMonth: "month"}
