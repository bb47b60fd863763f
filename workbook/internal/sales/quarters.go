package sales

import (
	"time"

	"lotwise/templates"
	"lotwise/workbook/internal/table"
)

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
