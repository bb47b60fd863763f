package solver_test

import (
	"errors"
	"fmt"
	"log"

	"lotwise/solver"
)

// With only these three inputs, the answer is the economic order quantity,
// √(2 × 50 × 20,000 / 2).
func ExampleSolve() {
	result, err := solver.Solve(solver.Item{Demand: 20000, OrderCost: 50, HoldingCost: 2})
	if err != nil {
		log.Fatal(err)
	}
	best := result.Best()
	fmt.Printf("order %.0f, %.0f times a year\n", best.Quantity, 1/best.Cycle)
	// Output: order 1000, 20 times a year
}

func ExampleFailure() {
	_, err := solver.Solve(solver.Item{Demand: 20000, OrderCost: 50, HoldingCost: 2, MinimumOrder: 500, MaximumOrder: 400})
	if failure, ok := errors.AsType[*solver.Failure](err); ok {
		fmt.Println(failure.Reason == solver.LimitsConflict)
	}
	fmt.Println(err)
	// Output:
	// true
	// solver: no best policy: the limits conflict (minimum order, maximum order)
}

func ExampleProfile() {
	item := solver.Item{Demand: 20000, OrderCost: 50, HoldingCost: 2}
	for _, cost := range solver.Profile(item, []float64{500, 1000, 4000})[0] {
		fmt.Printf("%.0f\n", cost.Value)
	}
	// Output:
	// 2500
	// 2000
	// 4250
}

// Demand turns out four times as high. Orders of 1,000 then cost 5,000 a year, and the best, of 2,000, cost 4,000.
func ExampleCostOfKeeping() {
	item := solver.Item{Demand: 20000, OrderCost: 50, HoldingCost: 2}
	advised, err := solver.Best(item)
	if err != nil {
		log.Fatal(err)
	}
	item.Demand = 80000
	best, err := solver.Best(item)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%.0f\n", solver.CostOfKeeping(item, &advised, &best).Value)
	// Output: 1000
}
