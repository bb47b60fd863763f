package templates_test

import (
	"fmt"

	"lotwise/solver"
	"lotwise/templates"
)

func ExampleColumn() {
	c := templates.ServiceLevel
	fmt.Println(c, "is", c.Allowed())
	fmt.Println(c.Show(0.95), c.Accepts(0.95))
	// Output:
	// Service level is from 50% to under 100%
	// 95% true
}

func ExampleInputs_Take() {
	var item, defaults templates.Inputs
	item.SetNumber(templates.Demand, 1200)
	defaults.SetNumber(templates.Demand, 1)
	defaults.SetNumber(templates.OrderCost, 50)

	item.Take(&defaults, templates.ItemColumns()&^item.Filled)
	fmt.Println(item.Filled, item.Demand, item.OrderCost)
	// Output: Demand and Order cost 1200 50
}

func ExampleBlank() {
	for _, sheet := range templates.Blank(solver.General) {
		fmt.Println(sheet.Name)
	}
	// Output:
	// Items
	// Suppliers
	// Settings
	// What-if
	// Open orders
	// Sales history
	// Help
}
