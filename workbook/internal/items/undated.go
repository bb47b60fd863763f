package items

import (
	"regexp"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// Some sheets look like lines of sales, but give no history.

var (
	likeADay  = regexp.MustCompile(`\d+[./-]\d+[./-]\d+`)
	planTitle = regexp.MustCompile(`forecast|budget|target|plan$`)
)

// onlyLabels reports whether the dates are all labels, such as 1 or Q2, and not dates that are mistyped.
func (d *saleDates) onlyLabels(headerText string) bool {
	isDate := func(date saleDate) bool {
		date.read(headerText, 0)
		return date.bad == nil || likeADay.MatchString(date.cell.Text)
	}
	return len(d.all) > 0 && !slices.ContainsFunc(d.all, isDate)
}

// listsPeriods reports whether a sheet is an item sheet with a row for each undated period,
// and says so. If it is alone, its costs may be defaults.
func (r historyReader) listsPeriods(s *salesSheet, alone bool) bool {
	if s.named || s.date == nil || s.quantity == nil || !s.dates.onlyLabels(s.date.Text) {
		return false
	}
	have := s.Relabelled(r.vocabulary).ItemColumns()
	onlyDemand := alone && strings.Contains(header.Same(s.quantity.Text), "demand")
	if !have.Has(templates.Demand) || !have.Has(templates.OrderCost) && !onlyDemand {
		return false
	}
	const fix = "If the rows are an item's demand period by period, give each a date, such as 2027-01, or put the months in columns."
	r.log.Note(s.Place(s.HeaderLine, s.date.At), table.Faultf(fix,
		"%s holds no dates, so this is no sales history. Each row is planned as an item of its own, and its Demand is a year's unless it says otherwise.",
		table.Quoted(s.date.Text)))
	return true
}

// notePlanned keeps why a sheet of dated quantities that is named as a plan gives no demand.
func (r historyReader) notePlanned(sheet cells.Sheet, h *history) error {
	if !planTitle.MatchString(header.Same(cells.Title(sheet.Name))) {
		return nil
	}
	t, found, err := table.Open(sheet, r.vocabulary.For(header.History), hasSalesHeaders)
	if err != nil || !found {
		return err
	}
	const fix = `If they are past sales, call the sheet or its file Sales. Give a forecast as month columns, such as "Jan 2027".`
	why := table.Faultf(fix, "This sheet is not used: by its name, its lines are not past sales.")
	h.leftOut = append(h.leftOut, why.At(report.Note, t.Corner(), ""))
	return nil
}
