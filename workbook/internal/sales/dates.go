package sales

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strings"
	"time"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// dates are the different dates on a sheet of sales. A million lines have about a
// thousand, which are read once all are known: only together do they show whether
// the day comes first, and whether a line is for a day, a week or a month.
type dates struct {
	all    []saleDate
	places map[typedDate]int32
	days   []templates.Day // the good ones, in order

	guessed bool // 01/02/2026 was taken for the first of a month
}

type typedDate struct {
	cell cells.Cell
	year string
}

type saleDate struct {
	typedDate
	line  int // its first
	day   templates.Day
	month bool // it names no day
	bad   *table.Fault

	hasSales      bool // some line has a quantity other than 0
	isEmptyFuture bool // it is to come, and is left out for having none
}

func (d *saleDate) counts() bool { return d.bad == nil && !d.isEmptyFuture }

// placeOf returns where a line's date is among all.
func (d *dates) placeOf(t *table.Table, line *cells.Row) int32 {
	cell := line.At(t.Field(templates.SaleDate).At)
	typed := typedDate{cells.Cell{Kind: cell.Kind, Number: math.Floor(cell.Number), Text: withoutTime(cell.Text)}, t.Field(templates.SaleYear).TextIn(line)}
	return table.Recall(&d.places, typed, func(typedDate) int32 {
		d.all = append(d.all, saleDate{typedDate: typed, line: line.Index})
		return int32(len(d.all) - 1)
	})
}

func withoutTime(text string) string {
	before, _, timed := strings.Cut(text, ":")
	if at := strings.LastIndexAny(before, " Tt"); timed && at > 0 {
		return before[:at]
	}
	return text
}

// read reads the dates. If most are bad, it returns the first. One that lies in the future, far from the rest,
// is bad too: a wrong year would make every month up to it a month with no sales.
func (d *dates) read(f *table.Field, today time.Time) (first *saleDate) {
	const farthest = 45 // days
	order, now := d.order(), templates.DayOf(today)
	var byDay []*saleDate // those that can be read
	for i := range d.all {
		date := &d.all[i]
		day, isMonth, bad := f.ReadPeriod(date.cell, date.year, order)
		date.day, date.month, date.bad = templates.DayOf(day), isMonth, bad
		date.isEmptyFuture = !date.hasSales && date.day >= now // as in a table that is laid out for the whole year
		if bad == nil {
			byDay = append(byDay, date)
		}
	}
	slices.SortFunc(byDay, func(a, b *saleDate) int { return cmp.Compare(a.day, b.day) })
	for i, date := range byDay {
		if before := byDay[max(i-1, 0)]; before.bad != nil || date.day > now && date.day-before.day > farthest {
			date.bad = table.Faultf("Correct its year.", "The Date %s is after the plan's first day, and long after the other sales.", table.Quoted(date.cell.String()))
		}
		if date.counts() {
			d.days = append(d.days, date.day)
		}
	}
	d.days = slices.Compact(d.days)
	if bad := slices.DeleteFunc(slices.Clone(d.all), func(date saleDate) bool { return date.bad == nil }); 2*len(bad) > len(d.all) {
		return &bad[0]
	}
	return nil
}

var slashed = regexp.MustCompile(`^(\d\d?)[/-](\d\d?)[/-](\d{2}|\d{4})$`)

// order returns what the dates prove. If none does, the firsts of a year's months
// or more are likelier than the first twelve days of January.
func (d *dates) order() (order parse.Order) {
	firsts := [2]bool{true, true}
	years := map[string]bool{}
	for _, date := range d.all {
		order |= parse.OrderOf(date.cell.Text)
		parts := slashed.FindStringSubmatch(date.cell.Text)
		for i := range firsts {
			firsts[i] = firsts[i] && parts != nil && strings.TrimLeft(parts[i+1], "0") == "1"
		}
		if parts != nil {
			years[parts[3]] = true
		}
	}
	if order != 0 || len(years) < 2 && len(d.all) < 12 || firsts[0] == firsts[1] {
		return order
	}
	d.guessed = true
	if firsts[0] {
		return parse.DayFirst
	}
	return parse.MonthFirst
}

func (d *dates) step(headerText string) templates.Step {
	named := header.UnitOf(headerText).Period
	every := func(test func(day time.Time) bool) bool {
		return !slices.ContainsFunc(d.days, func(day templates.Day) bool { return !test(day.Time()) })
	}
	first := d.days[0].Time()
	sameDayOfMonth := every(func(day time.Time) bool { return day.Day() == first.Day() })
	monthEnds := every(func(day time.Time) bool { return day.AddDate(0, 0, 1).Day() == 1 })
	monthly := sameDayOfMonth || monthEnds
	namesMonths := slices.ContainsFunc(d.all, func(date saleDate) bool { return date.month })
	weekly := every(func(day time.Time) bool { return day.Weekday() == first.Weekday() })
	switch {
	case namesMonths, monthly && (named == "month" || len(d.days) > 1 && named != "week"):
		return templates.ByMonth
	case weekly && (named == "week" || len(d.days) > 2):
		return templates.ByWeek
	}
	return templates.ByDay
}

// span returns what a line stands for, and the days that the sheet covers. An
// unfinished last month of a monthly sheet is not among them.
func (d *dates) span(headerText string, today time.Time) (step templates.Step, from, to time.Time) {
	if len(d.days) == 0 {
		return templates.ByDay, today, today
	}
	step = d.step(headerText)
	from, to = d.days[0].Time(), d.days[len(d.days)-1].Time()
	opening, closing := firstOf(from, 0), firstOf(to, 1).AddDate(0, 0, -1)
	switch isUnfinished := firstOf(to, 0).Equal(firstOf(today, 0)); {
	case step == templates.ByWeek:
		return step, from, to.AddDate(0, 0, 6)
	case step == templates.ByMonth && isUnfinished && len(d.days) > 1:
		return step, opening, to.AddDate(0, 0, -to.Day())
	case step == templates.ByMonth:
		return step, opening, closing
	}
	// A month is whole if the days without a line at its end are no more than may come anyway.
	var quiet templates.Day
	for i := 1; i < len(d.days); i++ {
		quiet = max(quiet, d.days[i]-d.days[i-1]-1)
	}
	if d.days[0]-templates.DayOf(opening) <= quiet {
		from = opening
	}
	if templates.DayOf(closing)-d.days[len(d.days)-1] <= quiet && closing.Before(today) {
		to = closing
	}
	return step, from, to
}

// note says what was guessed, and names the months in which nothing at all sold.
func (d *dates) note(t *table.Table, f *table.Field, today time.Time, log *table.Log) {
	place := t.Header(f)
	if last := len(d.days) - 1; last >= 0 && d.days[last] >= templates.DayOf(firstOf(today, 1)) {
		log.Note(place, table.Faultf(`If the later lines are a forecast, give it as month columns, such as "Jan 2027". If they are orders to come, remove them.`,
			"The lines run to %s, which is after the plan's first day. All count as past sales.", monthName(d.days[last].Time())))
	}
	if d.guessed {
		log.Note(place, table.Faultf("If they are days, write them as year-month-day.", "Dates such as %s are taken for the firsts of months.", table.Quoted(d.all[len(d.all)-1].cell.Text)))
	}
	var gaps []time.Time
	for i := 1; i < len(d.days); i++ {
		for month := firstOf(d.days[i-1].Time(), 1); month.Before(firstOf(d.days[i].Time(), 0)); month = firstOf(month, 1) {
			gaps = append(gaps, month)
		}
	}
	if len(gaps) > 0 {
		log.Note(place, table.Faultf("If lines are missing, export them too, or demand comes out too low.",
			"There is a gap in the sales: no item has a line for %s. That counts as nothing sold, or as a stock-out.", table.Listed(gaps, 6, monthName)))
	}
}

// firstOf returns the first day of the month that comes some months after a day's.
func firstOf(day time.Time, later int) time.Time {
	return time.Date(day.Year(), day.Month()+time.Month(later), 1, 0, 0, 0, 0, time.UTC)
}

func monthName(day time.Time) string { return day.Format("January 2006") }

var longStepNames = map[int]string{3: "a quarter", 6: "half a year", 12: "a year"}

// longStep returns the months of the quarter, half or year that lies between all the dates, if they are months' firsts or ends. Otherwise it is 0.
func (d *dates) longStep() (months int) {
	number := func(day templates.Day) int { return 12*day.Time().Year() + int(day.Time().Month()) }
	for i, day := range d.days {
		step := number(day) - number(d.days[max(i-1, 0)])
		if isMidMonth := day.Time().Day() != 1 && (day+1).Time().Day() != 1; isMidMonth || i > 1 && step != months {
			return 0
		}
		months = step
	}
	if longStepNames[months] == "" || months < 12 && len(d.days) < 3 {
		return 0
	}
	return months
}

// spread shares each line out over its months, and says so. A period that is not over is left out.
func (s *sheet) spread(months int, today time.Time) {
	days, before := s.dates.days, 0 // how many of the months come before that of the date
	if first := days[0].Time(); first.Day() != 1 || int(first.Month())%months == 0 {
		before = months - 1
	}
	month := func(date templates.Day, i int) time.Time { return firstOf(date.Time(), i-before) }
	last, unfinished := len(days)-1, ""
	for last > 0 && month(days[last], months).After(today) {
		last, unfinished = last-1, " The time after that is not over, and is left out."
	}
	s.from, s.to = month(days[0], 0), month(days[last], months).AddDate(0, 0, -1)
	for _, it := range s.items {
		var shares []sale
		for _, whole := range it.sales {
			for i := 0; i < months && whole.day <= days[last]; i++ {
				shares = append(shares, sale{day: templates.DayOf(month(whole.day, i)), location: whole.location, amount: whole.amount / float64(months)})
			}
		}
		it.sales = shares
	}
	const fix = "Give the sales by month if you can, or safety stock may be too low. If nothing sold in the months between, add a line with 0 for one of them."
	s.log.Note(s.Header(s.date), table.Faultf(fix, "Each line is taken for %s, and spread evenly over its months, from %s to %s.%s",
		longStepNames[months], monthName(s.from), monthName(s.to), unfinished))
}
