package planning

import "time"

// Months is how many calendar months of payments a plan has.
const Months = 12

// Period is the time that a plan covers. Its days are counted from 0.
type Period struct {
	Start     time.Time
	Days      int         // how long orders are listed for
	Year      int         // the days of the next twelve months
	monthEnds [Months]int // the day after each calendar month
}

// NewPeriod returns the period that lists orders for some months from a day.
func NewPeriod(start time.Time, months int) Period {
	year, month, day := start.Date()
	p := Period{Start: time.Date(year, month, day, 0, 0, 0, 0, time.UTC)}
	// A month from 31 January ends with February.
	p.Days = min(p.dayOf(p.Start.AddDate(0, months, 0)), p.dayOf(p.Month(months+1)))
	p.Year = min(p.dayOf(p.Start.AddDate(1, 0, 0)), p.dayOf(p.Month(Months+1)))
	for i := range p.monthEnds {
		p.monthEnds[i] = p.dayOf(p.Month(i + 1))
	}
	return p
}

// Month returns the first day of the plan's nth calendar month.
func (p *Period) Month(n int) time.Time { return p.Start.AddDate(0, n, 1-p.Start.Day()) }

// daysIn returns the length of the plan's nth calendar month.
func (p *Period) daysIn(n int) int {
	if n > 0 && n < Months {
		return p.monthEnds[n] - p.monthEnds[n-1]
	}
	return p.dayOf(p.Month(n+1)) - p.dayOf(p.Month(n))
}

// Day returns the date of the plan's nth day.
func (p *Period) Day(n int) time.Time { return time.Unix(p.Start.Unix()+int64(n)*secondsADay, 0).UTC() }

const secondsADay = 24 * 60 * 60

func (p *Period) dayOf(date time.Time) int {
	year, month, day := date.Date()
	midnight := time.Date(year, month, day, 0, 0, 0, 0, time.UTC)
	return int((midnight.Unix() - p.Start.Unix()) / secondsADay)
}

// monthOf returns which of the plan's months a day is in, or Months if it is later.
func (p *Period) monthOf(day int) int {
	for month, end := range p.monthEnds {
		if day < end {
			return month
		}
	}
	return Months
}

// Reach returns how many days the orders and the ledger cover between them.
func (p *Period) Reach() int { return max(p.Days, p.Year) }
