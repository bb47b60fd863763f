package classify

import (
	"cmp"
	"regexp"
	"slices"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// These tests are for the sheets that have dated quantities.

func (s *Sheet) hasDatedLines() bool { return s.dated != nil }

func (s *Sheet) hasOtherLines() bool { return s.dated != nil && s.isNamedNotPast() }

func (s *Sheet) isNamedNotPast() bool { return notPast.in(s.title) || s.is(returnsName) }

func (s *Sheet) date() *table.Field { return s.dated.Labels.Likeliest(templates.SaleDate) }

// mayBeSales reports whether nothing speaks against it. Orders with a due date are sales once they are fulfilled.
func (s *Sheet) mayBeSales() bool {
	if s.dated == nil || s.isNamedNotPast() || s.listsPeriods() {
		return false
	}
	orders := s.dated.Relabelled(s.others.vocabulary.For(header.OpenOrders))
	if !hasDueDate(orders) {
		return true
	}
	statuses := s.dated.FirstCells(orders.Labels.Likeliest(templates.OpenStatus))
	return s.says(s.dated, customer) && 2*count(statuses, fulfilled) > len(statuses)
}

func count(values []cells.Cell, some words) int {
	return table.Tally(values, func(c cells.Cell) bool { return some.inText(c.Text) })[true]
}

// saysSales reports whether the name or a header does. One that says only history or invoices may be about purchases or stock.
func (s *Sheet) saysSales() bool {
	t := s.dated
	if s.asItems.Has(templates.Demand) || s.says(t, surelySales) {
		return true
	}
	mayBeOther := s.says(t, supplier) || otherPast.in(s.title)
	return s.says(t, maybeSales) && (!mayBeOther || s.says(t, customer) || t.Has(templates.SaleType))
}

// isNamedSales holds even if no item has two lines. But a Demand beside the day that it was set on is a year's.
func (s *Sheet) isNamedSales() bool {
	if s.dated != nil && s.is(historyName) {
		return true
	}
	if !maybeSales.in(s.title) || !s.mayBeSales() || !s.saysSales() || s.asItems.ItemColumns()&costs != 0 {
		return false
	}
	isSetOn := s.dated.HasHeader("Demand") && header.UnitOf(s.date().Text).Days == 0
	return !isSetOn || s.repeated() > 0
}

var goingIn, goingOut = wordsOf("in, inbound, receipt, received, purchase"), wordsOf("out, outbound, issue, issued, sale, sold")

func (s *Sheet) isLedger() bool {
	has := func(some words) bool {
		return count(s.dated.FirstCells(s.dated.Labels.Likeliest(templates.SaleType)), some) > 0
	}
	return s.mayBeSales() && has(goingIn) && has(goingOut)
}

func (s *Sheet) hasSalesLines() bool {
	return s.mayBeSales() && s.saysSales() && s.repeated() > 0.5
}

// hasDemandByDate keeps lines such as a forecast's from being planned as items, each with a year's demand.
func (s *Sheet) hasDemandByDate() bool {
	return s.dated != nil && s.asItems.Has(templates.Demand) && !s.listsPeriods() && s.repeated() > 0.5
}

// hasSalesAcross needs a sheet that is alone, or that says sales and is headed by what another sheet lists.
func (s *Sheet) hasSalesAcross() bool {
	if s.across == nil || s.isNamedNotPast() {
		return false
	}
	isListed := func(other *Sheet) bool { return other != s && other.hasCodes(s.across.HasHeader) }
	if s.isAlone() {
		return len(s.across.ItemsAcross()) > 1 // one alone is more likely a total
	}
	return maybeSales.in(s.title) && slices.ContainsFunc(s.others.All, isListed)
}

// isMeantAsSales reports whether a sheet has the template's name for sales, or is a file that was given for them.
func (s *Sheet) isMeantAsSales() bool {
	isGiven := cells.FileOf(s.Name) != "" && maybeSales.in(s.title) && !s.isNamedNotPast()
	return s.Table != nil && (isGiven || s.is(historyName))
}

// repeatedShare tells lines of sales from a list of items that has a date: most are for an item that has another date too.
func (s *Sheet) repeatedShare() float64 {
	const enough = 5000 // lines, past which a majority is believed
	type item struct {
		date    string // its only one so far, or else ""
		waiting int    // its lines that are not yet counted
	}
	var items map[string]*item
	name, date := s.dated.Labels.Likeliest(templates.Item), s.date()
	described, year := s.dated.Labels.Likeliest(templates.Description), s.dated.Labels.Likeliest(templates.SaleYear)
	lines, repeated := 0, 0
	for row := range s.dated.Rescan {
		code, when := cmp.Or(name.TextIn(row), described.TextIn(row)), date.TextIn(row)+year.TextIn(row)
		if code == "" || when == "" {
			continue
		}
		it := table.Recall(&items, code, func(string) *item { return &item{date: when} })
		lines++
		it.waiting++
		if when != it.date {
			repeated, *it = repeated+it.waiting, item{}
		}
		if lines >= enough && 2*repeated > lines {
			break
		}
	}
	return float64(repeated) / float64(max(lines, 1))
}

var likeADay = regexp.MustCompile(`\d+[./-]\d+[./-]\d+`)

// listsPeriods reports whether the sheet is an item sheet whose dates are all labels, such as 1 or Q2.
// If it is alone, its costs may be defaults.
func (s *Sheet) listsPeriods() bool {
	if s.dated == nil || !s.asItems.ItemColumns().Has(templates.Demand) || s.dated.Has(templates.SaleYear) {
		return false
	}
	isDate := func(c cells.Cell) bool {
		_, _, bad := s.date().ReadPeriod(c, "", 0)
		return bad == nil || likeADay.MatchString(c.Text)
	}
	dates := s.dated.FirstCells(s.date())
	onlyDemand := s.isAlone() && wordsOf("demand").inText(s.dated.Labels.Likeliest(templates.SaleQuantity).Text)
	return len(dates) > 0 && !slices.ContainsFunc(dates, isDate) && (onlyDemand || s.asItems.Has(templates.OrderCost))
}
