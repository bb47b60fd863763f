package templates

import "time"

// Dated holds an item's inputs that tie it to the calendar. A zero date is none.
type Dated struct {
	Reserved     float64   // promised to customers; it comes off On hand
	DueDate      time.Time // of On order
	ExpiryDate   time.Time // the last day on which the stock on hand can be sold
	EndDate      time.Time // the last day of demand
	Discontinued bool
	WorkingLead  bool // the lead time was given in working days; LeadDays is 7/5 of those

	Monthly    *Monthly // nil if demand is not given by month
	OpenOrders []OpenOrder
}

// Monthly is an item's demand in consecutive calendar months.
type Monthly struct {
	Year  int        // of the first month; 0 for twelve months that stand for any year
	First time.Month // January if there is no Year
	Units []float64

	// Typed says that Demand was given as well. Otherwise it is only a year's
	// worth of these months, and the plan works out its own.
	Typed bool
}

// OpenOrder is a line of an order that is firm. Only Quantity is needed.
type OpenOrder struct {
	Quantity float64
	Due      time.Time
	Number   string    // of the purchase order
	Amount   float64   // to pay; if 0, the item's price applies
	PayBy    time.Time // if zero, the supplier's terms apply
	Ordered  time.Time // from the plan date on, it makes this a new order
}
