package templates

import (
	"maps"
	"slices"

	"lotwise/solver"
)

// The sheets that lotwise reads besides item sheets, and what they may hold
// besides columns.
const (
	SettingsSheet  = "Settings"
	SuppliersSheet = "Suppliers"
	WhatIfSheet    = "What-if"

	TitleSetting    = "Title"
	CurrencySetting = "Currency"
	PlanDateSetting = "Plan date"
	SkipSetting     = "Skip sheet"
)

// Sheet is the contents of one sheet of a parameter workbook.
type Sheet struct {
	Name    string
	About   string   // one line above the table
	Symbols []string // if any, a line of the paper's symbols above the headers
	Headers []string
	Shown   int        // if above 0, the columns after this many are folded away
	Rows    [][]string // as they would be typed
}

// Blank returns the sheets of a blank parameter workbook, with an example row.
// For a number that is no model it returns none.
func Blank(m solver.Model) []Sheet {
	if !isModel(m) {
		return nil
	}
	items := ItemSheet(m, []Example{examples[m]})
	settings := [][]string{{TitleSetting, ""}, {CurrencySetting, ""}, {PlanDateSetting, ""}}
	if m != solver.General {
		return []Sheet{items, Settings(settings), WhatIf(nil), help(m)}
	}
	items.About = "One row for each item; type over the invented example. Only Demand, Order cost and a cost of holding are needed. " +
		"Select a header for help; the + above the columns unfolds more."
	filled := Example{ServiceLevel: "95%", OrderDays: "Mon-Fri", DeliveryDays: "Mon-Fri", ReviewPeriod: "30"}
	for _, c := range []Column{OrderCost, HoldingRate, InterestCharged, ServiceLevel, StockBudget, OrderDays, DeliveryDays, ReviewPeriod} {
		settings = append(settings, []string{c.String(), filled[c]})
	}
	suppliers := Suppliers(nil, append([]Column{Terms, OrderCost, LeadTime}, SupplierColumns()...)...)
	return []Sheet{items, suppliers, Settings(settings), WhatIf(nil), OpenOrders(nil), SalesHistory(nil), help(m)}
}

// Example is a row of an item sheet, as it would be typed.
type Example map[Column]string

// ExampleOf returns a copy of a model's example row, which is empty for a
// number that is no model.
func ExampleOf(m solver.Model) Example {
	if !isModel(m) {
		return Example{}
	}
	return maps.Clone(examples[m])
}

// ItemSheet returns a sheet with the columns of a model. For the general model
// the less common ones are folded away, and for a published one left out,
// unless a row fills them.
func ItemSheet(m solver.Model, rows []Example) Sheet {
	var shown Set
	for c := range UsedBy(m).Columns() {
		if m == solver.General && c.Spec().Common || c.symbol(m) != "" {
			shown |= SetOf(c)
		}
	}
	for _, row := range rows {
		for c := range row {
			shown |= SetOf(c)
		}
	}
	sheet := Sheet{Name: "Items"}
	columns := slices.Collect(shown.Columns())
	if m == solver.General {
		sheet.Shown = len(columns)
		columns = slices.AppendSeq(columns, (ItemColumns() &^ shown).Columns())
	} else {
		columns = slices.Collect((shown | SetOf(Item, Case)).Columns())
		sheet.Name = m.String()
		sheet.About = "The " + m.String() + " model, with the paper's symbols above the headers. Select a header for help."
		for _, c := range columns {
			sheet.Symbols = append(sheet.Symbols, c.symbol(m))
		}
	}
	sheet.fill(columns, rows)
	return sheet
}

func (s *Sheet) fill(columns []Column, rows []Example) {
	s.Rows = make([][]string, len(rows))
	for _, c := range columns {
		s.Headers = append(s.Headers, c.String())
		for i, row := range rows {
			s.Rows[i] = append(s.Rows[i], row[c])
		}
	}
}

func (c Column) symbol(m solver.Model) string {
	for _, s := range c.Spec().Papers {
		if s.Model == m {
			return s.Text
		}
	}
	return ""
}

// Suppliers returns a Suppliers sheet with the given columns.
func Suppliers(rows []Example, columns ...Column) Sheet {
	sheet := Sheet{Name: SuppliersSheet, About: "Values that all of a supplier's items share. Any column of the item sheet may be added here."}
	sheet.fill(append([]Column{Supplier}, columns...), rows)
	return sheet
}

// OpenOrders returns a sheet of open orders.
func OpenOrders(rows []Example) Sheet {
	sheet := Sheet{
		Name:  OpenOrdersSheet,
		About: "Your orders to suppliers that have not yet arrived, a row for each item. Only Item, Quantity and Due date are needed.",
	}
	columns := slices.DeleteFunc(columnsFrom(firstOfOpenOrders), func(c Column) bool { return !c.Spec().Common })
	sheet.fill(append([]Column{Item}, columns...), rows)
	return sheet
}

// SalesHistory returns a sheet of past sales.
func SalesHistory(rows []Example) Sheet {
	sheet := Sheet{
		Name:  HistorySheet,
		About: "Past sales, a row for each sale, day, week or month. An item whose Demand is blank is planned from them.",
	}
	sheet.fill([]Column{Item, SaleDate, SaleQuantity}, rows)
	return sheet
}

// Settings returns a Settings sheet with rows of name and value.
func Settings(rows [][]string) Sheet {
	return Sheet{
		Name: SettingsSheet, Headers: []string{"Name", "Value"}, Rows: rows,
		About: "The report's title, currency and first day (today if blank), and a default for any column. " +
			"To say what a header of yours means, put it under Name and the column's name under Value.",
	}
}

// WhatIf returns a What-if sheet. A row may leave out its last cells.
func WhatIf(rows [][]string) Sheet {
	headers := names(WhatIfColumns())
	var whole [][]string
	for _, row := range rows {
		whole = append(whole, slices.Concat(row, make([]string, max(len(headers)-len(row), 0))))
	}
	return Sheet{
		Name: WhatIfSheet, Headers: headers, Rows: whole,
		About: "Changes to try. Items is blank for all, or an item or a supplier. Fill Set to (3%; 4%; 5%) or Change by (-10%; 10%). " +
			"Rows with the same Name change together. Say yes under Across on one of them to get a grid of every pair.",
	}
}

func names(columns []Column) []string {
	list := make([]string, len(columns))
	for i, c := range columns {
		list[i] = c.String()
	}
	return list
}

func help(m solver.Model) Sheet {
	sheet := Sheet{Name: "Help", About: "What each column means.", Headers: []string{"Column", "Measured in", "Meaning"}}
	for _, c := range append(slices.Collect(UsedBy(m).Columns()), SupplierColumns()...) {
		sheet.Rows = append(sheet.Rows, []string{c.String(), c.Spec().Unit, c.Spec().Help})
	}
	return sheet
}

// examples holds an invented item, and the worked example of each paper.
var examples = [...]Example{
	solver.General: {
		Item: "EXAMPLE-1", Description: "An invented example", Supplier: "Example supplier", Demand: "5200", UnitCost: "4.5", Price: "6.9",
		OrderCost: "40", HoldingRate: "22%", Terms: "Net 30", MinimumOrder: "120", PackSize: "24", LeadTime: "7", OnHand: "300",
	},
	power: {
		Item: "Example", Demand: "50", UnitCost: "9", Price: "10", OrderCost: "50", HoldingCost: "1.5", ShelfElasticity: "0.5",
		CreditPeriod: "365", InterestCharged: "8%", InterestEarned: "5%",
	},
	trend: {
		Item: "Example", Demand: "500", UnitCost: "25", Price: "40", OrderCost: "5", HoldingCost: "5", DemandTrend: "0.5", SpoilageRate: "3%",
		CreditPeriod: "30", CashDiscount: "2%", DiscountPeriod: "15", InterestCharged: "9%", InterestEarned: "6%",
	},
	backorder: {
		Item: "Example", Demand: "70", UnitCost: "100", OrderCost: "50", HoldingCost: "40", ShelfEffect: "70%", CreditPeriod: "36.5",
		InterestCharged: "5%", InterestEarned: "3%", BackorderCost: "80", BackorderShare: "100%", LostSaleCost: "70",
	},
	backlog: {
		Item: "Example", Demand: "1000", OrderCost: "20", HoldingCost: "1", DemandGrowth: "10%", SpoilageRate: "10%", SpoilageCost: "2.5",
		BackorderCost: "3.5",
	},
	inflation: {
		Item: "Example", Demand: "500", UnitCost: "15", OrderCost: "80", AgeingCost: "2.4", ShelfElasticity: "0.2", CreditPeriod: "60.833333",
		InterestCharged: "18%", InterestEarned: "16%", Horizon: "5", PresentValueRate: "12%",
	},
}
