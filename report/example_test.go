package report_test

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
)

// bolts is an invented item that sells 100 a day.
func bolts() report.Row {
	var row report.Row
	row.Name = "Bolts"
	row.Demand = 36500
	row.UnitCost = 10
	row.OrderCost = 50
	row.HoldingCost = 3.65
	return row
}

// show prints some columns of a table.
func show(t report.Table, headers ...string) {
	for row := range t.Rows {
		var cells []string
		for _, header := range headers {
			for _, column := range t.Columns {
				if column.Header == header {
					cells = append(cells, column.Cell(row).String())
				}
			}
		}
		fmt.Printf("%q\n", cells)
	}
}

func ExampleBuild() {
	row := bolts()
	row.LeadDays = 12
	row.OnHand = solver.Some(1750)
	options := report.Options{AsOf: time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC)}

	r, err := report.Build(context.Background(), &report.Input{Rows: []report.Row{row}}, options)
	if err != nil {
		log.Fatal(err)
	}
	show(r.Policies, "Item", "Status", "Advice")
	show(r.Orders, "Order date", "Quantity", "Amount")
	// Output:
	// ["Bolts" "ok" "Order 1,000 every 10 days."]
	// ["9 Jan 2027" "1,000" "10,000.00"]
	// ["19 Jan 2027" "1,000" "10,000.00"]
	// ["29 Jan 2027" "1,000" "10,000.00"]
}

func ExampleScenario() {
	dearer := report.Change{Column: templates.OrderCost, Steps: []report.Step{{Label: "+300%", Factor: 4}}}
	in := &report.Input{
		Rows:      []report.Row{bolts()},
		Scenarios: []report.Scenario{{Name: "Dearer orders", Changes: []report.Change{dearer}}},
	}

	r, err := report.Build(context.Background(), in, report.Options{})
	if err != nil {
		log.Fatal(err)
	}
	show(r.WhatIfs, "Name", "Order quantity", "Change in annual cost")
	// Output: ["Dearer orders" "2,000" "3,650.00"]
}

func ExampleReport_WriteJSON() {
	var row report.Row
	row.Name = "Last year's calendar"

	r, err := report.Build(context.Background(), &report.Input{Rows: []report.Row{row}}, report.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := r.WriteJSON(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"policies": [
	// {"item":"Last year's calendar","model":"general","status":"note","advice":"Nothing to order.","notes":["Demand is zero, so there is nothing to order."]}
	// ], "problems": [], "totals": {"purchases":0,"average_stock_value":0,"ordering_and_keeping":0}}
}
