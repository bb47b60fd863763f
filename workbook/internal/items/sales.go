package items

import (
	"cmp"
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// MostSales is the most lines of sales that one run may have.
const MostSales = 5_000_000

// mostListed is how many of a sheet's bad lines are each given an error.
const mostListed = 50

// salesSheet is a sheet of sales lines. They are read as they pass, and only each
// one's date and quantity are kept.
type salesSheet struct {
	*table.Table
	source cells.Sheet
	named  bool       // it is history even if no item has two lines
	titled bool       // its name says sales, and it has no costs
	log    *table.Log // counts only if it turns out to be history
	digest uint64

	name, date, quantity *table.Field
	returns              *table.Field // a column of its own for them, if any
	refusals             []report.Problem

	items  []*sheetSales
	byCode map[string]*sheetSales
	dates  saleDates
	ledger ledger
	lines  int
	bad    int

	step     templates.Step
	from, to time.Time
}

// sheetSales is one item's lines on one sheet. Until the sheet is settled, a
// sale's Day is its place among the sheet's dates.
type sheetSales struct {
	itemSales
	returns    []templates.Sale // those that their type calls so, whatever their sign
	rows       []int32          // of the sales
	prints     []uint32         // of the same rows
	latestLine int
	unit       string // of its first sale, as typed
}

func (s *salesSheet) load(ctx context.Context, likely parse.Mark, room int) error {
	stream, err := s.Prescan()
	if err != nil {
		return err
	}
	s.digest = stream.Digest
	s.refusals = s.Settle(cmp.Or(s.GatherMarks(), likely), s.log)
	s.name = cmp.Or(s.Field(templates.Item), s.Field(templates.Description))
	s.date, s.quantity = s.Field(templates.SaleDate), s.Field(templates.SaleQuantity)
	if s.name == nil || s.date == nil || s.quantity == nil {
		return nil
	}
	s.byCode = map[string]*sheetSales{}
	s.ledger = findLedger(s.Table, stream)
	s.returns = s.findReturns()
	err = stream.Each(func(line *cells.Row) bool {
		s.take(line)
		return s.lines <= room && (s.lines%4096 != 0 || ctx.Err() == nil)
	})
	if s.lines > room {
		return fmt.Errorf("%s passes the limit of 5,000,000 lines of sales. Keep only the last three years, or sum the sales by month", s.Sheet)
	}
	return cmp.Or(err, ctx.Err())
}

var goingOut = regexp.MustCompile(`(?i)(?:\b|_)out(?:\b|_)|issue|abgang`)

var blankSale = &table.Fault{Text: "A line has no Quantity, and counts as nothing sold.", Fix: "Fill it in, unless that is so."}

func (s *salesSheet) take(line *cells.Row) {
	s.lines++
	name, date := line.At(s.name.At), line.At(s.date.At)
	code, _ := table.FitCell(name.String())
	units := s.quantity.ReadLine(line)
	incomplete := code == "" || date.Kind == cells.Blank || !units.Filled
	if incomplete && s.IsNoEntry(line) || table.IsTotal(name) || table.IsTotal(date) {
		return
	}
	kind := s.ledger.kindOf(line)
	back := s.readReturns(line, kind, &units)
	blank := !units.Filled && units.Bad == nil && back.Number == 0
	if blank && s.quantity.SaysOnce(goingOut) { // the line is one of stock coming in
		return
	}
	if blank && kind != otherMovement {
		s.log.NoteOnce(blankSale, s.Sheet, code, func() report.Place { return s.Place(line.Index, s.quantity.At) })
	}
	switch {
	case kind == otherMovement:
	case line.Fields > s.Width:
		s.fail(line.Index, s.Width, code, longLine)
	case code == "":
		s.fail(line.Index, s.name.At, "", table.Faultf("Fill in the item's code.", "This sale names no item."))
	case units.Bad != nil:
		s.fail(line.Index, units.At, code, units.Bad)
	case back.Bad != nil:
		s.fail(line.Index, back.At, code, back.Bad)
	case date.Kind == cells.Blank:
		s.fail(line.Index, s.date.At, code, table.Faultf("Fill in the day or the month.", "Date is blank."))
	default:
		it := s.item(code, line.Index)
		if !units.Filled && back.Filled {
			units.Measure = back.Measure
		}
		s.add(it, line, kind, &units)
		s.addOutage(it, line)
		if back.Number != 0 {
			s.add(it, line, returned, &back)
		}
	}
}

// add keeps a sale or a return, in the unit of the item's first.
func (s *salesSheet) add(it *sheetSales, line *cells.Row, kind movement, units *table.Value) {
	measure, unit := lineMeasure(s.Table, line, units), ""
	if f := s.Field(templates.RowUnit); f != nil {
		unit = line.At(f.At).Text
	}
	if len(it.Sales) == 0 && len(it.returns) == 0 {
		it.measure, it.unit = measure, table.Own(unit)
	}
	factor, converts := itemUnit{measure: it.measure}.from(measure)
	if unknown := measure == 0 || it.measure == 0; unknown && unit != "" && it.unit != "" {
		converts = strings.EqualFold(unit, it.unit)
	}
	if !converts {
		s.fail(line.Index, units.At, it.code, table.Faultf("Give all of an item's sales in one unit.", "This sale is in another unit than the item's first."))
		return
	}
	sale := templates.Sale{Day: s.dates.placeOf(s.Table, line), Units: factor * units.Number}
	if sale.Units != 0 {
		s.dates.all[sale.Day].hasSales = true
	}
	if kind == returned {
		it.returns = append(it.returns, sale)
		return
	}
	it.Sales = append(it.Sales, sale)
	it.rows = append(it.rows, int32(line.Index))
	it.prints = append(it.prints, fingerprint(line))
	s.ledger.count(sale.Units)
}

// addOutage keeps a line's days out of stock, if it has any figure for them.
func (s *salesSheet) addOutage(it *sheetSales, line *cells.Row) {
	f := s.Field(templates.SaleDaysOut)
	if f == nil {
		return
	}
	days := f.ReadLine(line)
	if days.Bad != nil {
		unread := &table.Fault{Text: "Some of the Days out of stock are no count of days, and are not used.", Fix: days.Bad.Fix}
		s.log.NoteOnce(unread, s.Sheet, it.code, func() report.Place { return s.Place(line.Index, f.At) })
	}
	if days.Filled {
		it.Outages = append(it.Outages, templates.Outage{Day: s.dates.placeOf(s.Table, line), Days: days.Number})
	}
}

func (s *salesSheet) item(code string, line int) *sheetSales {
	it := s.byCode[code]
	if it == nil {
		it = &sheetSales{itemSales: itemSales{code: table.Own(code), first: s.Place(line, s.name.At)}, latestLine: line}
		s.byCode[it.code] = it
		s.items = append(s.items, it)
	}
	return it
}

// lineMeasure returns what a line's quantity is counted in: by its cell or header, or else by a column of units.
func lineMeasure(t *table.Table, line *cells.Row, units *table.Value) parse.Measure {
	if f := t.Field(templates.RowUnit); f != nil && units.Measure <= parse.AnyUnit {
		return cmp.Or(f.MeasureIn(line), units.Measure)
	}
	return units.Measure
}

// fail leaves a line out, with an error, and a note for its item.
func (s *salesSheet) fail(line, at int, code string, bad *table.Fault) {
	if code != "" {
		if it := s.item(code, line); len(it.notes) == 0 {
			it.notes = []string{fmt.Sprintf("Its sale in %s has an error and is left out, so its demand may be too low.", s.Place(line, at))}
		}
	}
	s.bad++
	if s.bad <= mostListed {
		s.log.Error(s.Place(line, at), code, &table.Fault{Text: bad.Text + " The line is left out.", Fix: bad.Fix})
	}
}

// isHistory tells lines of sales from a list of items that has a date: most of
// them are for an item that has another date too.
func (s *salesSheet) isHistory() bool {
	repeated := 0
	for _, it := range s.items {
		if slices.ContainsFunc(it.Sales, func(sale templates.Sale) bool { return sale.Day != it.Sales[0].Day }) {
			repeated += len(it.Sales)
		}
	}
	if s.titled && s.quantity != nil && s.date != nil && repeated == 0 { // a Demand beside the day that it was set on is a year's
		setOn := header.Same(s.quantity.Text) == "demand" && header.UnitOf(s.date.Text).Days == 0
		return s.named || !setOn
	}
	return s.named || s.titled || 2*repeated > s.ledger.lines
}

// settle gives the sales their dates and signs, and reports whether they can be used.
func (s *salesSheet) settle(today time.Time) bool {
	refuse := func(place report.Place, bad *table.Fault) bool {
		s.log.Problems = nil // they are about lines that do not count
		s.log.Error(place, "", &table.Fault{Text: "These sales are not used. " + bad.Text, Fix: bad.Fix})
		return false
	}
	if len(s.refusals) > 0 {
		return refuse(s.refusals[0].Place, &table.Fault{Text: s.refusals[0].Text, Fix: s.refusals[0].Fix})
	}
	if s.lines == 0 { // as in a template
		return false
	}
	sign, bad := s.ledger.sign()
	if bad != nil {
		return refuse(s.Place(s.HeaderLine, s.quantity.At), bad)
	}
	if first := s.dates.read(s.date, today); first != nil {
		return refuse(s.Place(first.line, s.date.At), first.bad)
	}
	s.dates.dropEmptyFuture(today)
	s.step, s.from, s.to = s.dates.span(s.date.Text, today)
	s.notePasted()
	for _, it := range s.items {
		s.settleItem(it, sign)
	}
	if s.bad > mostListed {
		s.log.Error(s.Corner(), "", table.Faultf("Mend them in the same way.", "%d more lines have errors, and are left out.", s.bad-mostListed))
	}
	s.Unknown = table.PassOver // an export has many columns, and three are all that is needed
	s.Survey(s.log)
	s.ledger.note(s.Table, sign, s.log)
	if step := s.dates.longStep(); step.months > 0 && s.step == templates.ByMonth {
		s.spread(step, today)
	} else {
		s.dates.note(s.Table, s.date, today, s.log)
	}
	s.RecordReadings(s.log)
	s.byCode = nil
	return true
}

func (s *salesSheet) settleItem(it *sheetSales, sign float64) {
	sales := it.Sales[:0]
	var latest templates.Day
	for i, sale := range it.Sales {
		date := &s.dates.all[sale.Day]
		if date.bad != nil {
			s.fail(int(it.rows[i]), s.date.At, it.code, date.bad)
			continue
		}
		if date.isEmptyFuture {
			continue
		}
		if date.day >= latest {
			latest, it.latestLine = date.day, int(it.rows[i])
		}
		sales = append(sales, templates.Sale{Day: date.day, Units: sign * sale.Units})
	}
	for _, back := range it.returns {
		if date := &s.dates.all[back.Day]; date.bad != nil {
			s.fail(date.line, s.date.At, it.code, date.bad)
		} else {
			sales = append(sales, templates.Sale{Day: date.day, Units: -max(back.Units, -back.Units)})
		}
	}
	it.Outages = slices.DeleteFunc(it.Outages, func(o templates.Outage) bool { return s.dates.all[o.Day].bad != nil })
	for i := range it.Outages {
		it.Outages[i].Day = s.dates.all[it.Outages[i].Day].day
	}
	it.Sales, it.returns, it.rows, it.prints = sales, nil, nil, nil
}
