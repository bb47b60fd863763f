package sales

import (
	"slices"
	"time"

	"lotwise/templates"
	"lotwise/workbook/internal/table"
)

// longStep is what a line stands for, if that is several months. Its zero value is none.
type longStep struct {
	months int
	before int // how many of them come before the month of its date
}

var longStepNames = map[int]string{3: "a quarter", 6: "half a year", 12: "a year"}

// longStep returns the quarter, half or year that lies between all the dates, if they are months' firsts or ends.
func (d *dates) longStep() longStep {
	isFirst := func(day templates.Day) bool { return day.Time().Day() == 1 }
	isMidMonth := func(day templates.Day) bool { return !isFirst(day) && !isFirst(day+1) }
	if len(d.days) < 2 || slices.ContainsFunc(d.days, isMidMonth) {
		return longStep{}
	}
	months := monthNumber(d.days[1]) - monthNumber(d.days[0])
	for i := 2; i < len(d.days); i++ {
		if monthNumber(d.days[i])-monthNumber(d.days[i-1]) != months {
			return longStep{}
		}
	}
	if longStepNames[months] == "" || months < 12 && len(d.days) < 3 {
		return longStep{}
	}
	if closes := !isFirst(d.days[0]) || int(d.days[0].Time().Month())%months == 0; closes {
		return longStep{months, months - 1}
	}
	return longStep{months, 0}
}

func monthNumber(day templates.Day) int { return 12*day.Time().Year() + int(day.Time().Month()) }

// month returns the first day of one of the months that a date stands for, counted from 0.
func (l longStep) month(date templates.Day, i int) time.Time {
	day := date.Time()
	return day.AddDate(0, 0, 1-day.Day()).AddDate(0, i-l.before, 0)
}

// spread shares each line out over its months, and says so. A period that is not over is left out.
func (s *sheet) spread(step longStep, today time.Time) {
	days := s.dates.days
	last := len(days) - 1
	unfinished := ""
	for last > 0 && step.month(days[last], step.months).After(today) {
		last--
		unfinished = " The time after that is not over, and is left out."
	}
	s.from, s.to = step.month(days[0], 0), step.month(days[last], step.months).AddDate(0, 0, -1)
	for _, it := range s.items {
		var shares []sale
		for _, whole := range it.sales {
			for i := 0; i < step.months && whole.day <= days[last]; i++ {
				shares = append(shares, sale{templates.DayOf(step.month(whole.day, i)), whole.location, whole.amount / float64(step.months)})
			}
		}
		it.sales = shares
	}
	const fix = "Give the sales by month if you can, or safety stock may be too low. If nothing sold in the months between, add a line with 0 for one of them."
	s.log.Note(s.Header(s.date), table.Faultf(fix, "Each line is taken for %s, and spread evenly over its months, from %s to %s.%s",
		longStepNames[step.months], s.from.Format("January 2006"), s.to.Format("January 2006"), unfinished))
}
