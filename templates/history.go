package templates

import "time"

// HistorySheet is the sheet of past sales, a line for each sale, day, week or month.
const HistorySheet = "Sales history"

// History is an item's past sales.
type History struct {
	Step  Step
	Sales []Sale // in any order; a day may have several

	// From and To are the first and the last day that the record covers. A day
	// between them with no sale sold nothing. If they are zero, the sales' own span counts.
	From, To time.Time

	Outages []Outage
}

// Outage is the time without stock on a day, or in the week or month that starts with it.
type Outage struct {
	Day  Day
	Days float64
}

// Sale is what sold on a day, or in the week or month that starts with it. A return is negative.
type Sale struct {
	Day   Day
	Units float64
}

// Day is a date, as days since 1970. A million sales take a third of the room that way.
type Day int32

const secondsADay = 24 * 60 * 60

// DayOf returns a date's day.
func DayOf(date time.Time) Day {
	year, month, day := date.Date()
	return Day(time.Date(year, month, day, 0, 0, 0, 0, time.UTC).Unix() / secondsADay)
}

// Time returns the day's midnight, in UTC.
func (d Day) Time() time.Time { return time.Unix(int64(d)*secondsADay, 0).UTC() }

// Step is the time that one Sale stands for.
type Step int

// The steps.
const (
	ByDay Step = iota
	ByWeek
	ByMonth
)

// The columns of the Sales history sheet, besides Item.
const (
	SaleDate Column = firstOfHistory + iota
	SaleQuantity
	SaleYear
	SaleType
	SaleDaysOut
)

var historySpecs = []Spec{
	{
		Name: "Date", Group: HistorySheet, Unit: "a date", Kind: Date, Common: true,
		Help: "The day of the sale, the first day of its week, or its month.",
		Also: []string{
			"Sales date", "Date of sale", "Date sold", "Invoice date", "Posting date", "Transaction date", "Billing date",
			"Week starting", "Week start", "Week start date", "Week commencing", "Week ending", "Week end date", "Year month",
			"Datum", "Fecha", "Buchungsdatum",
		},
		Loose: []string{"Day", "Week", "Month", "Period", "Ship date", "Shipment date", "Movement date", "Issue date", "Monat", "Woche", "Mois", "Mes", "Data"},
		Guess: []string{"Order date", "Document date", "Created at", "Timestamp", "Due"},
	},
	{
		Name: "Quantity", Group: HistorySheet, Unit: "units", Kind: Units, Range: Range{Min: -huge, Max: huge}, Common: true,
		Help: "How many were sold or used. A return is negative.",
		Also: []string{
			"Units sold", "Quantity sold", "Sold", "Sales quantity", "Sales units", "Sales volume", "Demand", "Demand quantity", "Actual demand",
			"Usage", "Consumption", "Issues", "Issued quantity", "Shipped quantity", "Quantity out", "Absatz", "Verbrauch",
		},
		Loose: []string{"Units", "Invoiced quantity", "Actual quantity", "Quantity change", "Lineitem quantity", "Menge", "Quantité", "Cantidad", "Quantidade", "Quantità", "Aantal"},
		Guess: []string{"Sales", "Order quantity", "Volume"},
	},
	{
		Name: "Year", Group: HistorySheet, Unit: "text",
		Help: "The year, where Date holds only a month's name or number, or a week's number.",
	},
	{
		Name: "Type", Group: HistorySheet, Unit: "text",
		Help:  "In a stock ledger, what kind of movement the line is. Receipts, transfers and adjustments are left out.",
		Also:  []string{"Entry type", "Movement type", "Transaction type", "Movement", "Transaction", "Voucher type", "Direction", "In/Out", "Bewegungsart"},
		Loose: []string{"Document type"},
	},
	{
		Name: "Days out of stock", Group: HistorySheet, Unit: "days", Kind: Plain, Range: Range{Max: 366},
		Help: "On how many days of the line's week or month there was nothing to sell; for a day, 1. Their sales are made up for.",
		Also: []string{"Out of stock days", "Stockout days", "Stock-out days", "OOS days", "Days OOS"},
	},
}

// HistoryColumns returns the columns of the Sales history sheet.
func HistoryColumns() []Column {
	return append([]Column{Item, Description}, columnsFrom(firstOfHistory)...)
}
