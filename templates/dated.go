package templates

import "time"

// Dated holds an item's inputs that tie it to the calendar. A zero date is none.
type Dated struct {
	Reserved     float64   // promised to customers; it comes off On hand
	DueDate      time.Time // of On order
	ExpiryDate   time.Time // the last day on which the stock on hand can be sold
	Lots         []Lot     // in place of ExpiryDate, if parts of that stock differ in it
	EndDate      time.Time // the last day of demand
	Discontinued bool
	WorkingLead  bool // the lead time was given in working days; LeadDays is 7/5 of those

	Monthly    *Monthly // nil if demand is not given by month
	History    *History // nil if there are no lines or weeks of sales
	RawHistory bool     // the history is not to be cleaned
	OpenOrders []OpenOrder
}

// Lot is a part of the stock on hand.
type Lot struct {
	Share  float64   // of On hand
	Expiry time.Time // zero if it has a whole Shelf life left
}

// Monthly is an item's demand in consecutive calendar months.
type Monthly struct {
	Year  int        // of the first month; 0 for twelve months that stand for any year
	First time.Month // January if there is no Year
	Units []float64

	// Typed says that Demand was given as well. Otherwise it is only a year's
	// worth of these months, and the plan works out its own.
	Typed bool

	Past  bool // twelve months with no Year are last year's sales, and no forecast
	Blank int  // how many of the first have no figure, as the item is newer
}

// Day returns the value of a column of dates, which is zero if it is blank or holds none.
func (d *Dated) Day(c Column) time.Time {
	if day := d.day(c); day != nil {
		return *day
	}
	return time.Time{}
}

// SetDay fills a column of dates. For any other column it does nothing.
func (in *Inputs) SetDay(c Column, date time.Time) {
	if day := in.day(c); day != nil {
		*day = date
		in.Filled |= SetOf(c)
	}
}

func (d *Dated) day(c Column) *time.Time {
	switch c {
	case DueDate:
		return &d.DueDate
	case ExpiryDate:
		return &d.ExpiryDate
	case EndDate:
		return &d.EndDate
	}
	return nil
}
