package templates

import "fmt"

// Each table numbers its columns within a span of its own, so that one can grow
// without moving another. Only the first span, an item's, fits in a Set.
const (
	span = 64

	firstOfSupplier   Column = 1 * span
	firstOfSettings   Column = 2 * span
	firstOfWhatIf     Column = 3 * span
	firstOfOpenOrders Column = 4 * span
	firstOfHistory    Column = 5 * span
	firstOfReading    Column = 6 * span
)

// tables holds the table of each span. Its columns are in the order of their constants.
var tables = [...][]Spec{
	Item / span:              specs[:],
	firstOfSupplier / span:   supplierSpecs,
	firstOfSettings / span:   settingSpecs,
	firstOfWhatIf / span:     whatIfSpecs,
	firstOfOpenOrders / span: openOrderSpecs,
	firstOfHistory / span:    historySpecs,
	firstOfReading / span:    readingSpecs,
}

// This does not compile if an item has more columns than its span holds.
const _ = uint(span - columnCount)

func (c Column) ofItem() bool { return c >= 0 && c < columnCount }

func (c Column) otherSpec() *Spec {
	table, row := int(c/span), int(c%span)
	if c < 0 || table >= len(tables) || row >= len(tables[table]) {
		return &Spec{Name: fmt.Sprintf("Column(%d)", int(c))}
	}
	return &tables[table][row]
}

func columnsFrom(first Column) []Column {
	columns := make([]Column, len(tables[first/span]))
	for i := range columns {
		columns[i] = first + Column(i)
	}
	return columns
}

// The settings of a whole run.
const (
	ReportTitle Column = firstOfSettings + iota
	ReportCurrency
	PlanDate
	SkipSheet
	MonthColumns
	StockBudget
	PlanByLocation
	LastOrders
	Buyer
	DeliverTo
)

var settingSpecs = []Spec{
	{Name: TitleSetting, Unit: "text", Help: "The heading of the report.", Also: []string{"Report title"}},
	{Name: CurrencySetting, Unit: "text", Help: "The currency that all money is in."},
	{Name: PlanDateSetting, Unit: "a date", Help: "The first day of the plan.", Also: []string{"Planning date", "As of", "As of date"}, Kind: Date},
	{Name: SkipSetting, Unit: "text", Help: "A sheet that is not to be read."},
	{Name: "Month columns", Unit: "forecast or history", Help: "What month columns with no year are. Blank means forecast."},
	{Name: "Stock budget", Unit: "money", Help: "The most that the planned average stock may be worth, at cost and with safety stock.", Also: []string{"Inventory budget"}, Kind: Money},
	{Name: "Plan by location", Unit: "yes or no", Help: "Yes plans each location on its own, where demand is given by location.", Kind: YesNo},
	{Name: "Last orders", Unit: "placed or not placed", Help: "Whether the last report's orders that the open orders lack were placed. Blank asks."},
	{Name: "Buyer", Unit: "text", Help: "Who the purchase orders are from."},
	{Name: "Deliver to", Unit: "text", Help: "The address on the purchase orders."},
}

// SettingColumns returns what the Settings sheet may name besides defaults.
func SettingColumns() []Column { return columnsFrom(firstOfSettings) }

// The columns of the What-if sheet.
const (
	WhatIfName Column = firstOfWhatIf + iota
	WhatIfItems
	WhatIfInput
	WhatIfSetTo
	WhatIfChangeBy
	WhatIfAcross
)

var whatIfSpecs = []Spec{
	{Name: "Name", Unit: "text", Help: "Rows with the same name change together.", Also: []string{"Scenario"}},
	{Name: "Items", Unit: "text", Help: "Items or suppliers, or blank for all.", Also: []string{"Item"}},
	{Name: "Input", Unit: "text", Help: "The column to vary."},
	{Name: "Set to", Unit: "text", Help: "The values to try."},
	{Name: "Change by", Unit: "text", Help: "The changes to try, in percent."},
	{Name: "Across", Unit: "yes or no", Help: "Yes tries each of this row's values with each of the other rows', as a grid.", Kind: YesNo},
}

// WhatIfColumns returns the columns of the What-if sheet.
func WhatIfColumns() []Column { return columnsFrom(firstOfWhatIf) }
