package buying_test

import (
	"context"
	"fmt"
	"log"
	"time"

	"lotwise/solver"
	"lotwise/solver/buying"
)

// An invented item that sells only from May to August is ordered on Tuesdays.
func Example() {
	fans := buying.Item{
		Item:   solver.Item{Demand: 3650, UnitCost: 10, OrderCost: 200, HoldingRate: 0.25, LeadDays: 14},
		Months: []float64{0, 0, 0, 0, 300, 1200, 1500, 650, 0, 0, 0, 0},
		OnHand: 100,
	}
	policy, err := solver.Best(fans.Item)
	if err != nil {
		log.Fatal(err)
	}
	fans.Policy = &policy
	terms := buying.Terms{OrderDays: 1 << time.Tuesday}
	options := buying.Options{Start: time.Date(2027, time.January, 4, 0, 0, 0, 0, time.UTC), Days: 365}

	orders, err := buying.Plan(context.Background(), terms, []buying.Item{fans}, options)
	if err != nil {
		log.Fatal(err)
	}
	for _, o := range orders[0] {
		fmt.Println(options.Start.AddDate(0, 0, o.Day).Format("Mon 2 Jan"), o.Quantity)
	}
	stock, err := buying.Project(terms, fans, orders[0], options)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(stock.Events), "alarms")
	// Output:
	// Tue 27 Apr 760
	// Tue 1 Jun 1221
	// Tue 29 Jun 1579
	// 0 alarms
}
