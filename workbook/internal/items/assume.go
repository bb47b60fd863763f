package items

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/table"
)

// Few planners can say what an order costs, or what holding does. The best order
// moves only with the root of either, so a rough figure plans nearly as well.

// assumable are the inputs that lotwise can propose.
var assumable = templates.SetOf(templates.HoldingRate, templates.OrderCost)

const usualHoldingRate = 0.25

// assumeFor gives a row that has no cost of holding the usual rate, and marks
// an Order cost that is missing. It returns what it has dealt with.
func assumeFor(row *report.Row, have templates.Set) (assumed templates.Set) {
	if have&classify.AnyHolding == 0 {
		row.SetNumber(templates.HoldingRate, usualHoldingRate)
		assumed |= templates.SetOf(templates.HoldingRate)
	}
	return assumed | templates.SetOf(templates.OrderCost)&^have
}

// settleAssumptions gives the marked rows their Order cost, and says what was assumed.
func settleAssumptions(rows []report.Row, facts []rowFacts, log *table.Log) (all []report.Assumption) {
	for c := range assumable.Columns() {
		var marked []*report.Row
		for i := range rows {
			if facts[i].assumed.Has(c) {
				marked = append(marked, &rows[i])
			}
		}
		if len(marked) == 0 {
			continue
		}
		a := report.Assumption{Column: c, Value: usualHoldingRate, Reason: "the usual figure for money, room, insurance and losses", Items: len(marked)}
		if c == templates.OrderCost {
			a.Value, a.Reason = proposeOrderCost(marked)
			for _, row := range marked {
				row.SetNumber(c, a.Value)
			}
		}
		all = append(all, a)
		log.Note(report.Place{}, table.Faultf("When you have an estimate of your own, put it on a Settings sheet.", "Assumed: %s.", a))
		log.Readings = append(log.Readings, report.Reading{Header: "--assume", TakenFor: c.String(), Conversion: c.Show(a.Value) + " where blank"})
	}
	return all
}

// proposeOrderCost turns the textbook formula around. With an order cost K, an item is ordered
// √(demand × holding cost / 2K) times a year.
func proposeOrderCost(rows []*report.Row) (cost float64, reason string) {
	var roots []float64
	var rootsToday, ordersToday, known float64
	for _, row := range rows {
		demand := roughDemand(row)
		root := math.Sqrt(demand * (row.HoldingCost + (row.HoldingRate+row.InterestCharged+row.SpoilageRate)*row.UnitCost) / 2)
		if row.Broken || row.Discontinued || !(root > 0) {
			continue
		}
		roots = append(roots, root)
		if row.CurrentQuantity > 0 {
			rootsToday += root
			ordersToday += demand / row.CurrentQuantity
			known++
		}
	}
	slices.Sort(roots)
	switch n := len(roots); {
	case n == 0:
		return 50, "a common figure, as no item shows a better one"
	case 2*known >= float64(n):
		return costFor(rootsToday, ordersToday), fmt.Sprintf("which keeps today's number of orders, about %.0f a year", math.Max(ordersToday, 1))
	default:
		return costFor((roots[(n-1)/2]+roots[n/2])/2, 12), "at which the typical item is ordered once a month"
	}
}

// roughDemand returns a row's yearly demand well enough for a proposal.
func roughDemand(row *report.Row) float64 {
	h := row.History
	if row.Filled.Has(templates.Demand) || h == nil || len(h.Sales) == 0 {
		return row.Demand
	}
	end := templates.DayOf(h.To) + 1
	start := end
	units := 0.0
	for _, sale := range h.Sales {
		start = min(start, sale.Day)
		if sale.Day >= end-solver.DaysPerYear && sale.Day < end {
			units += sale.Units
		}
	}
	return units * solver.DaysPerYear / float64(min(max(end-start, 1), solver.DaysPerYear))
}

// costFor returns the order cost, to three digits, at which items with a root are ordered so often a year.
func costFor(root, orders float64) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(root*root/(orders*orders), 'g', 3, 64), 64) // it was a number a moment ago
	return min(rounded, templates.OrderCost.Spec().Range.Max)
}
