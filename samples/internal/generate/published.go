package main

import (
	_ "embed"
	"encoding/csv"
	"log"
	"maps"
	"slices"
	"strings"

	"lotwise/solver"
	"lotwise/templates"
)

// published returns each paper's worked examples, pinned to the case that it
// prints, and the what-ifs that rebuild its tables.
func published() []templates.Sheet {
	type row = templates.Example
	const item, pin, orderCost = templates.Item, templates.Case, templates.OrderCost
	sheet := func(m solver.Model, changes ...row) templates.Sheet {
		for i, change := range changes {
			changes[i] = templates.ExampleOf(m)
			maps.Copy(changes[i], change)
		}
		return templates.ItemSheet(m, changes)
	}
	return []templates.Sheet{
		sheet(solver.StockPower,
			row{item: "Stock-power 1, as printed", pin: "I"},
			row{item: "Stock-power 1, best case"},
			row{item: "Stock-power 2, as printed", pin: "II", orderCost: "100", templates.HoldingCost: "2"},
			row{item: "Stock-power 2, best case", orderCost: "100", templates.HoldingCost: "2"}),
		sheet(solver.TrendDiscount,
			row{item: "Trend-discount, case 1", pin: "1"},
			row{item: "Trend-discount, case 2", pin: "2", orderCost: "3"},
			row{item: "Trend-discount, case 3", pin: "3", orderCost: "14"},
			row{item: "Trend-discount, case 4", pin: "4"}),
		sheet(solver.StockBackorder,
			row{item: "Stock-backorder, as printed", pin: "tabulated"},
			row{item: "Stock-backorder, best case"}),
		sheet(solver.ExponentialBacklog, row{item: "Exponential-backlog"}),
		sheet(solver.InflationHorizon,
			row{item: "Inflation-horizon, as printed", templates.Horizon: "6", templates.Orders: "40"},
			row{item: "Inflation-horizon, as stated"}),
		templates.WhatIf(tablesAsWhatIfs()),
		templates.Settings([][]string{
			{templates.TitleSetting, "The worked examples and tables of five inventory papers"},
			{templates.SkipSetting, papersSheet},
			{templates.SkipSetting, comparisonSheet},
		}),
	}
}

//go:embed printed.csv
var printedCSV string

// printedRow is a row of one of the papers' tables, with its figures as they are printed.
type printedRow struct {
	table, item, input, value           string
	cycle, stocked, quantity, objective string
	differsIn                           []string
}

func printedRows() (rows []printedRow) {
	records, err := csv.NewReader(strings.NewReader(printedCSV)).ReadAll()
	if err != nil {
		log.Fatal(err)
	}
	for _, r := range records[1:] {
		rows = append(rows, printedRow{r[0], r[1], r[2], r[3], r[4], r[5], r[6], r[7], strings.Fields(r[8])})
	}
	return rows
}

func tablesAsWhatIfs() (whatIfs [][]string) {
	const setTo = 3
	for _, row := range printedRows() {
		if i := slices.IndexFunc(whatIfs, func(w []string) bool { return w[0] == row.table }); i >= 0 {
			whatIfs[i][setTo] += "; " + row.value
		} else {
			whatIfs = append(whatIfs, []string{row.table, row.item, row.input, row.value})
		}
	}
	// This table alone does not start from its example's order cost.
	at := slices.IndexFunc(whatIfs, func(w []string) bool { return w[0] == "Trend-discount, table 3b" })
	return slices.Insert(whatIfs, at+1, []string{whatIfs[at][0], whatIfs[at][1], templates.OrderCost.String(), "15"})
}

// reason says why a row's print differs from what its paper's own formulas give.
func (r *printedRow) reason() string {
	switch {
	case len(r.differsIn) == 0:
		return ""
	case strings.HasPrefix(r.table, "Inflation-horizon"):
		return "The printed cost implies about 670 an order, where the paper states 80."
	case strings.HasSuffix(r.table, "table 3b"):
		return "The print has T and Q for an order cost of 13, with that cycle's cost at 15."
	case slices.Contains(r.differsIn, "cycle"):
		return "Misprints: T has lost a zero, and the cost is not the formula's."
	case slices.Contains(r.differsIn, "quantity"):
		return "A misprint: this Q does not follow from the printed T."
	}
	return "A misprint: this cost does not follow from the printed T."
}

// paper is a citation, and what its reader should know.
type paper struct {
	model             solver.Model
	citation, remarks string
}

var papers = []paper{
	{
		solver.StockPower,
		"R. P. Tripathi and S. M. Mishra, Optimal ordering policy with stock-dependent demand rate under permissible delay in payments, 2013.",
		"Its objective is the annual profit. Each of its two cases can hold a peak, and both examples print the lower one: " +
			"compare the rows \"as printed\" and \"best case\" in Policies.",
	},
	{
		solver.TrendDiscount,
		"R. P. Tripathi, EOQ model for deteriorating items with linear time dependent demand rate under permissible delay in payments, " +
			"International Journal of Operations Research 9(1), 2012.",
		"Its objective is a series for the annual cost. Ten rows have a misprint, and the four of table 3b mix two order costs.",
	},
	{
		solver.StockBackorder,
		"M. Pal and S. Chandra, A periodic review inventory model with stock dependent demand, permissible delay in payment " +
			"and price discount on backorders, 2013.",
		"Its objective is the annual cost. The printed rows are not minima: they fix the time out of stock, and seek only the best time in stock. " +
			"The case \"tabulated\" does the same, and the row \"best case\" has the true minimum.",
	},
	{
		solver.ExponentialBacklog,
		"H. S. Shukla, V. Shukla and S. K. Yadav, EOQ model for deteriorating items with exponential demand rate and shortages, " +
			"Uncertain Supply Chain Management, 2013.",
		"Its objective is a series for the annual cost. It counts the order cost twice, which makes its orders 41% too large.",
	},
	{
		solver.InflationHorizon,
		"A paper on stock-dependent demand and time-dependent holding cost, with delay in payments under inflation and time discounting. " +
			"Its title and authors are not known to this project.",
		"Its objective is the present value of cost. Its T and Q follow from a horizon of 6 years, not the stated 5, and its costs from neither.",
	},
}
