package sales

import (
	"cmp"
	"fmt"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// sheet is a sheet of sales.
type sheet struct {
	*table.Table
	log     *table.Log
	history *History

	date, quantity *table.Field
	across         table.Fields // in place of quantity, a column for each item
	returns, cost  *table.Field // if it has them

	items  []*Item
	byCode map[string]*Item
	dates  dates
	ledger ledger
	lines  int

	step     templates.Step
	from, to time.Time
}

// load reads the lines, and reports whether there are any that can be used.
func (s *sheet) load(ofItems *table.Vocabulary, mark parse.Mark, room int) bool {
	s.across = s.TakeItemsAcross()
	lines := s.Stream()
	if refusals := s.Settle(cmp.Or(s.GatherMarks(), mark), s.log); len(refusals) > 0 {
		return s.refuse(refusals[0].Place, &table.Fault{Text: refusals[0].Text, Fix: refusals[0].Fix})
	}
	s.date, s.quantity = s.Field(templates.SaleDate), s.Field(templates.SaleQuantity)
	name := s.NameField()
	if s.date == nil || s.quantity == nil || name == nil && len(s.across) == 0 {
		return s.refuse(s.Corner(), table.Faultf("Head its columns Item, Date and Quantity.", "There is no Item column beside a Date and a Quantity."))
	}
	s.cost = s.Relabelled(ofItems).Labels.Likeliest(templates.UnitCost)
	s.ledger = findLedger(s.Table, lines)
	s.returns = s.findReturns()
	for line := range lines {
		for _, f := range s.across {
			if line.At(f.At).Kind != cells.Blank {
				s.take(line, f.Text, f.At, f)
			}
		}
		if name != nil && !table.IsTotal(line.At(name.At)) {
			s.take(line, s.Code(line), name.At, s.quantity)
		}
		if s.lines > room {
			s.Source.Err = fmt.Errorf("%s passes the limit of 5,000,000 lines of sales. Keep only the last three years, or sum the sales by month", s.Sheet)
			break
		}
	}
	return s.lines > 0 && s.Source.Err == nil // a template's has none
}

func (s *sheet) refuse(place report.Place, bad *table.Fault) bool {
	s.log.Error(place, "", &table.Fault{Text: "These sales are not used. " + bad.Text, Fix: bad.Fix})
	return false
}

var goingOut = regexp.MustCompile(`(?i)(?:\b|_)out(?:\b|_)|issue|abgang`)

// take reads a quantity of the item whose code stands at a position.
func (s *sheet) take(line *cells.Row, code string, at int, quantity *table.Field) {
	s.lines++
	date := line.At(s.date.At)
	units := quantity.ReadLine(line)
	incomplete := code == "" || date.Kind == cells.Blank || !units.Filled
	if incomplete && s.IsNoEntry(line) || table.IsTotal(date) {
		return
	}
	kind := s.ledger.kindOf(line)
	back := s.returns.ReadLine(line)
	if isReturn := kind == returned || units.Number < 0; isReturn && math.Abs(units.Number) == math.Abs(back.Number) {
		units.Number = 0 // it is that same return
	}
	blank := !units.Filled && units.Bad == nil && back.Number == 0
	comesIn := blank && quantity.Says(goingOut)
	if kind == otherMovement || comesIn {
		return
	}
	if blank {
		s.log.Once(report.Note, s.Place(line.Index, quantity.At), code, table.Faultf("Fill it in, unless that is so.", "A line has no Quantity, and counts as nothing sold."))
	}
	switch it := s.item(code, line.Index, at); {
	case line.Fields > s.Width:
		s.fail(it, line.Index, s.Width, table.LongLine)
	case code == "":
		s.fail(it, line.Index, at, table.Faultf("Fill in the item's code.", "This sale names no item."))
	case units.Bad != nil:
		s.fail(it, line.Index, units.At, units.Bad)
	case back.Bad != nil:
		s.fail(it, line.Index, back.At, back.Bad)
	case date.Kind == cells.Blank:
		s.fail(it, line.Index, s.date.At, table.Faultf("Fill in the day or the month.", "Date is blank."))
	default:
		if !units.Filled && back.Filled {
			units.Measure = back.Measure
		}
		s.add(it, line, kind == returned, &units)
		s.addOutage(it, line)
		if back.Number != 0 {
			s.add(it, line, true, &back)
		}
	}
}

// add keeps a sale or a return, in the unit of the item's first.
func (s *sheet) add(it *Item, line *cells.Row, isReturn bool, units *table.Value) {
	measure, unit := s.MeasureOf(line, units), s.Field(templates.RowUnit).TextIn(line)
	if len(it.sales) == 0 {
		it.Measure, it.unit = measure, strings.Clone(unit)
	}
	factor, converts := measure.Into(it.Measure)
	if unknown := measure == 0 || it.Measure == 0; unknown && unit != "" && it.unit != "" {
		converts = strings.EqualFold(unit, it.unit)
	}
	if !converts {
		s.fail(it, line.Index, units.At, table.Faultf("Give all of an item's sales in one unit.", "This sale is in another unit than the item's first."))
		return
	}
	e := s.saleOf(line, factor*units.Number)
	e.isReturn = isReturn
	if e.amount != 0 {
		s.dates.all[e.date].hasSales = true
	}
	if !isReturn {
		e.print = fingerprint(line)
		e.isPriced = s.cost != nil && strings.ContainsAny(s.cost.TextIn(line), "123456789")
		s.ledger.count(e.amount)
	}
	it.sales = append(it.sales, e)
}

func (s *sheet) saleOf(line *cells.Row, amount float64) sale {
	e := sale{amount: amount, date: s.dates.placeOf(s.Table, line), row: int32(line.Index)}
	if f := s.Key(templates.RowLocation); f != nil {
		e.location = s.history.locationOf(f.TextIn(line))
	}
	return e
}

// addOutage keeps a line's days out of stock, if it has any figure for them.
func (s *sheet) addOutage(it *Item, line *cells.Row) {
	f := s.Field(templates.SaleDaysOut)
	if days := f.ReadLine(line); days.Filled {
		it.outages = append(it.outages, s.saleOf(line, days.Number))
	} else if days.Bad != nil {
		s.log.Once(report.Note, s.Place(line.Index, f.At), it.Code, table.Faultf(days.Bad.Fix, "Some of the Days out of stock are no count of days, and are not used."))
	}
}

func (s *sheet) item(code string, line, at int) *Item {
	it := s.byCode[code]
	if it == nil && code != "" {
		it = &Item{Code: strings.Clone(code), First: s.Place(line, at), firstRow: line}
		s.byCode[it.Code] = it
		s.items = append(s.items, it)
	}
	return it
}

// fail leaves a line out, with an error, and a note for its item, which may be nil.
func (s *sheet) fail(it *Item, line, at int, bad *table.Fault) {
	it = cmp.Or(it, &Item{})
	if len(it.Notes) == 0 {
		it.Notes = []string{fmt.Sprintf("Its sale in %s has an error and is left out, so its demand may be too low.", s.Place(line, at))}
	}
	s.log.Some("left out", report.Error, s.Place(line, at), it.Code, &table.Fault{Text: bad.Text + " The line is left out.", Fix: bad.Fix})
}

// settle gives the sales their dates and signs, and reports whether they can be used.
func (s *sheet) settle(today time.Time) bool {
	sign, bad := s.ledger.sign()
	if bad != nil {
		return s.refuse(s.Header(s.quantity), bad)
	}
	if first := s.dates.read(s.date, today); first != nil {
		return s.refuse(s.Place(first.line, s.date.At), first.bad)
	}
	s.step, s.from, s.to = s.dates.span(s.date.Text, today)
	for _, it := range s.items {
		s.settleItem(it, sign)
	}
	s.notePasted()
	s.PassOver = true // an export has many columns, and three are all that is needed
	s.Survey(s.log)
	s.ledger.note(s.Table, sign, s.log)
	if months := s.dates.longStep(); months > 0 && s.step == templates.ByMonth {
		s.spread(months, today)
	} else {
		s.dates.note(s.Table, s.date, today, s.log)
	}
	if len(s.across) > 0 {
		s.log.Note(s.Header(s.quantity), table.Faultf(`Nothing, unless one is something else: then use --column "Its header=ignore".`,
			"Each column of numbers is taken for an item's sales."))
	}
	return true
}

func (s *sheet) settleItem(it *Item, sign float64) {
	for i := range it.sales {
		switch e, date := &it.sales[i], &s.dates.all[it.sales[i].date]; {
		case date.bad != nil:
			s.fail(it, int(e.row), s.date.At, date.bad)
		case e.isReturn:
			e.day, e.amount = date.day, -math.Abs(e.amount)
		case !date.isEmptyFuture:
			e.day, e.amount = date.day, sign*e.amount
			it.noteLatest(*e)
		}
	}
	for i, e := range it.outages {
		it.outages[i].day = s.dates.all[e.date].day
	}
	isOut := func(e sale) bool { return !s.dates.all[e.date].counts() }
	it.sales, it.outages = slices.DeleteFunc(it.sales, isOut), slices.DeleteFunc(it.outages, isOut)
}
