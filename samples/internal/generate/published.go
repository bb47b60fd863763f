package main

import (
	"maps"

	"lotwise/solver"
	"lotwise/templates"
)

// published returns each paper's worked examples, pinned to the case that it
// prints, and what-ifs that rebuild one of its tables.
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
		templates.WhatIf([][]string{
			{"Stock-power, table 1", "Stock-power 1, as printed", "Interest earned", "3%; 4%; 5%; 6%; 7%", ""},
			{"Trend-discount, table 1a", "Trend-discount, case 1", "Order cost", "5; 6; 7; 8; 9; 10; 11", ""},
			{"Stock-backorder, table 1", "Stock-backorder, as printed", "Backorder cost", "40; 45; 50; 60; 70; 80; 100; 120; 125", ""},
			{"Exponential-backlog, table 1", "Exponential-backlog", "Holding cost", "1; 2; 3; 4; 5; 6; 7; 8; 9; 10", ""},
			{"Inflation-horizon, table 1", "Inflation-horizon, as printed", "Orders", "30; 31; 32; 33; 34; 35; 36; 37; 38; 39; 40; 41; 42; 43; 44", ""},
		}),
		templates.Settings([][]string{{templates.TitleSetting, "The worked examples of five inventory papers"}}),
	}
}
