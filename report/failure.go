package report

import (
	"cmp"
	"fmt"
	"strings"

	"lotwise/solver"
	"lotwise/templates"
)

// limitColumns returns the inputs behind some limits.
func limitColumns(in *templates.Inputs, limits solver.Limit) (set templates.Set) {
	for _, pair := range [...]struct {
		limit   solver.Limit
		column  templates.Column
		applies bool
	}{
		{solver.MinimumOrder, templates.MinimumOrder, true}, {solver.MaximumOrder, templates.MaximumOrder, true}, {solver.PackSize, templates.PackSize, true},
		{solver.MaximumStock, templates.MaximumStock, true}, {solver.ShelfLife, templates.ShelfLife, true},
		{solver.SafetyStock, templates.SafetyStock, in.SafetyStock.Set}, {solver.SafetyStock, templates.ServiceLevel, !in.SafetyStock.Set},
		{solver.FallingDemand, templates.DemandTrend, in.DemandTrend < 0}, {solver.FallingDemand, templates.DemandGrowth, in.DemandGrowth < 0},
		{solver.Horizon, templates.Horizon, true}, {solver.Orders, templates.Orders, true},
	} {
		if limits&pair.limit != 0 && pair.applies {
			set |= templates.SetOf(pair.column)
		}
	}
	return set
}

// explain says why an item has no policy, what to do, and which input to look at.
func explain(in *templates.Inputs, f solver.Failure) (column templates.Column, what, fix string) {
	needs := func(c templates.Column) (templates.Column, string, string) {
		return c, fmt.Sprintf("The %s model needs %s above 0.", in.Model, c), fmt.Sprintf("Fill in %s, in %s.", c, c.Spec().Unit)
	}
	switch f.Reason {
	case solver.NoDemand:
		return templates.Demand, "Demand is zero, so there is nothing to order.", "Nothing."
	case solver.UnknownCase:
		return templates.Case, fmt.Sprintf("The %s model has no case %q.", in.Model, Shorten(in.Case, 40)),
			fmt.Sprintf(`Leave Case blank, or type %s. If the column is a pack size, use --column "Case=Pack size".`, strings.Join(in.Model.Cases(), " or "))
	case solver.EmptyCase:
		return templates.Case, fmt.Sprintf("Case %s does not exist with these terms of payment and orders.", in.Case), "Leave Case blank, or change the terms."
	case solver.NeedsPrice:
		if in.Model != solver.General {
			return needs(templates.Price)
		}
		return templates.Price, "There is no Price, but the policy changes how much sells (a shelf effect or elasticity, or lost sales).", "Fill in the selling Price."
	case solver.NeedsUnitCost:
		return needs(templates.UnitCost)
	case solver.NeedsBackorderCost:
		return needs(templates.BackorderCost)
	case solver.NeedsShortageCost:
		return templates.ServiceLevel, "The best Service level weighs stock against lost sales, but here no sale is lost, or none costs anything.",
			"Give a Backorder share under 100%, and a Lost sale cost or a Price. Or type a level, such as 95%."
	case solver.NeedsHorizon:
		return needs(templates.Horizon)
	case solver.NeedsMargin:
		return templates.Price, "A Backorder discount comes out of the margin, but Price is not above Unit cost.", "Correct Price, or set Backorder discount to no."
	case solver.NeedsReferenceStock:
		return templates.ReferenceStock, "Shelf elasticity needs a Reference stock.", "Fill in the stock that was on display when Demand was measured."
	case solver.DiscountAfterDue:
		return templates.DiscountPeriod, "The Discount period is longer than the Credit period.", "Swap the two, or fill in the Credit period."
	case solver.ElasticBackorders:
		return templates.ShelfElasticity, "Shelf elasticity does not go with backorders: at an empty shelf that demand is zero.", "Clear Shelf elasticity or Backorder cost, or use Shelf effect."
	case solver.FallingTrend:
		return templates.DemandTrend, "The trend-discount model cannot take a falling Demand trend.", "Use the general model."
	case solver.LimitsConflict:
		return explainConflict(in, f.Limits)
	default:
		return explainNoOptimum(in, f.Reason)
	}
}

func explainConflict(in *templates.Inputs, limits solver.Limit) (column templates.Column, what, fix string) {
	var parts []string
	for c := range limitColumns(in, limits).Columns() {
		parts = append(parts, c.String()+" "+cmp.Or(in.Word(c), c.Show(in.Number(c))))
		column = c
	}
	if len(parts) == 0 {
		return explainNoOptimum(in, solver.Overflow)
	}
	if last := len(parts) - 1; last > 0 {
		return column, "No order meets " + strings.Join(parts[:last], ", ") + " and " + parts[last] + " together.", "Loosen one of them."
	}
	return column, "No order meets " + parts[0] + ".", "Loosen it."
}

func explainNoOptimum(in *templates.Inputs, reason solver.Reason) (column templates.Column, what, fix string) {
	const none = "There is no optimum: "
	viaGeneral := func(remedy string) string {
		if in.Model != solver.General {
			return "Use the general model and set " + remedy + "."
		}
		return "Set " + remedy + "."
	}
	switch reason {
	case solver.OrderVanishes:
		return templates.OrderCost, none + "with no order cost, the best order tends to zero.", "Fill in Order cost. " + viaGeneral("a Review period or a Minimum order instead, if orders really cost nothing")
	case solver.CreditPays:
		return templates.CreditPeriod, none + "in this model each order earns more interest than it costs, so the cost falls without limit as the cycle shrinks.",
			"Use the general model, or set Case to tabulated for the paper's figures."
	case solver.DisplayPays:
		column = templates.ShelfEffect
		if in.ShelfElasticity > 0 {
			column = templates.ShelfElasticity
		}
		return column, none + "each extra unit on display earns more than it costs to hold.", viaGeneral("Maximum stock")
	case solver.LosingSalesPays:
		return templates.LostSaleCost, none + "losing every sale costs less than stocking this item.", "Drop the item, or check Price and raise Lost sale cost."
	case solver.CycleTooLong:
		return templates.Demand, none + "the best order would last beyond the 50 years that lotwise searches.",
			"Check Demand, the holding costs and Inflation. " + viaGeneral("Maximum order, or for a very slow mover Minimum order, if they are right")
	case solver.OutOfRange:
		return templates.Demand, "An input is outside its range.", "Check the row against the column reference."
	default:
		return templates.Demand, "The figures are too large to work with.", "Check the row for a slip, or count in larger units."
	}
}
