package report

import (
	"math"
	"slices"

	"lotwise/solver"
)

// ofPolicy is a column that is blank for an item with no policy.
func ofPolicy(header string, kind columnKind, cell func(*item, *solver.Policy) Cell) column[item] {
	return column[item]{header, kind, func(it *item) Cell {
		if it.best == nil {
			return Cell{}
		}
		return cell(it, it.best)
	}}
}

func (r *Report) policiesTable() Table {
	figures := policyColumns(func(it *item) *solver.Policy { return it.best })
	cost := func(header string, kind columnKind, of func(*solver.Costs) float64) column[item] {
		return ofPolicy(header, kind, func(_ *item, p *solver.Policy) Cell {
			v := of(&p.Costs)
			return when(v != 0, money(v))
		})
	}
	return newTable("Policies", "Ordering policies",
		"The best way to order each item. Order when stock on hand and on order falls to the reorder point. Money is for a year.",
		r.items, slices.Concat([]column[item]{
			{"Item", fixed, func(it *item) Cell { return text(it.Name) }},
			{"Description", hiddenIfEmpty, func(it *item) Cell { return text(it.Description) }},
			{"Supplier", hiddenIfEmpty, func(it *item) Cell { return text(it.Supplier) }},
			{"Model", fixed, func(it *item) Cell { return text(it.Model.String()) }},
			{"Status", fixed, func(it *item) Cell { return it.status.cell() }},
		}, figures[:2], []column[item]{
			ofPolicy("Stocked (days)", fixed, func(_ *item, p *solver.Policy) Cell { return days(p.Stocked) }),
			ofPolicy("Reorder point", fixed, func(it *item, _ *solver.Policy) Cell { return units(it.reorderPoint()) }),
			ofPolicy("Safety stock", fixed, func(it *item, _ *solver.Policy) Cell { return units(it.result.SafetyStock) }),
			ofPolicy("Pay after (days)", fixed, func(_ *item, p *solver.Policy) Cell { return units(p.PayAfterDays) }),
		}, figures[2:], []column[item]{
			ofPolicy("Annual saving", fixed, func(it *item, _ *solver.Policy) Cell { return optional(it.result.AnnualSaving, money) }),
			ofPolicy("Case", fixed, func(_ *item, p *solver.Policy) Cell { return text(p.Case) }),
			{"Advice", prose, func(it *item) Cell { return text(it.advice) }},
			{"Notes", prose, func(it *item) Cell { return text(it.notesText()) }},
			ofPolicy("Limit that binds", fixed, func(it *item, _ *solver.Policy) Cell { return text(it.binding()) }),
			ofPolicy("ABC class", hiddenIfEmpty, func(it *item, _ *solver.Policy) Cell { return text(it.class) }),
			ofPolicy("Unit price", hiddenIfEmpty, func(_ *item, p *solver.Policy) Cell { return when(p.UnitPrice > 0, unitPrice(p.UnitPrice)) }),
			cost("Purchases", fixed, func(c *solver.Costs) float64 { return c.Purchases }),
			cost("Ordering", fixed, func(c *solver.Costs) float64 { return c.Ordering }),
			cost("Holding", fixed, func(c *solver.Costs) float64 { return c.Holding }),
			cost("Spoilage", hiddenIfEmpty, func(c *solver.Costs) float64 { return c.Spoilage }),
			cost("Shortage", hiddenIfEmpty, func(c *solver.Costs) float64 { return c.Shortage }),
			cost("Interest charged", hiddenIfEmpty, func(c *solver.Costs) float64 { return c.InterestCharged }),
			cost("Interest earned", hiddenIfEmpty, func(c *solver.Costs) float64 { return c.InterestEarned }),
			ofPolicy("Safety stock cost", hiddenIfEmpty, func(it *item, _ *solver.Policy) Cell {
				return when(it.result.SafetyStock > 0, money(it.result.SafetyStockCost))
			}),
			ofPolicy("Peak stock", ifAny, func(it *item, p *solver.Policy) Cell {
				return when(p.PeakStock != p.Quantity || it.MaximumStock > 0, units(p.PeakStock))
			}),
			ofPolicy("Backorder share", ifAny, func(_ *item, p *solver.Policy) Cell {
				return when(p.Stocked < p.Cycle, number(p.BackorderShare, AsPercent))
			}),
			ofPolicy("Backorder discount", ifAny, func(_ *item, p *solver.Policy) Cell {
				return when(p.BackorderDiscount > 0, unitPrice(p.BackorderDiscount))
			}),
			ofPolicy("Number of orders", ifAny, func(_ *item, p *solver.Policy) Cell { return when(p.Orders > 0, units(p.Orders)) }),
		}))
}

// reorderPoint drops the rounding error that is left where the terms cancel.
func (it *item) reorderPoint() float64 {
	if math.Abs(it.result.ReorderPoint) < 1e-11*it.best.Quantity {
		return 0
	}
	return it.result.ReorderPoint
}

func (it *item) binding() string {
	if it.result.Binding == 0 {
		return ""
	}
	return limitColumns(&it.Inputs, it.result.Binding).String()
}

// caseRow is one case of one item.
type caseRow struct {
	*item
	policy *solver.Policy
}

func (c *caseRow) isComparison() bool { return c.policy == c.result.General }

func (r *Report) casesTable() Table {
	rows := make([]caseRow, 0, 2*len(r.ranked))
	for i := range r.items {
		it := &r.items[i]
		for j := range it.result.Cases {
			rows = append(rows, caseRow{it, &it.result.Cases[j]})
		}
		if it.result.General != nil {
			rows = append(rows, caseRow{it, it.result.General})
		}
	}
	return newTable("Cases", "Cases compared",
		"Every price break and way to pay, or every case of a published model, each at its own best. Worse by is the money lost against the chosen one; it is negative where a pinned case is not the best.",
		rows, slices.Concat([]column[caseRow]{
			{"Item", fixed, func(c *caseRow) Cell { return text(c.Name) }},
			{"Case", fixed, func(c *caseRow) Cell {
				if c.isComparison() {
					return text(solver.General.String())
				}
				return text(c.policy.Case)
			}},
		}, policyColumns(func(c *caseRow) *solver.Policy {
			if c.policy.Reason != solver.Solved {
				return nil
			}
			return c.policy
		}), []column[caseRow]{
			{"Chosen", fixed, func(c *caseRow) Cell { return when(c.policy == c.best, text("yes").toned(Strong)) }},
			{"Worse by", fixed, func(c *caseRow) Cell {
				return when(c.policy != c.best && c.policy.Reason == solver.Solved && !c.isComparison(), money(c.policy.Loss()-c.best.Loss()))
			}},
			{"Unit price", hiddenIfEmpty, func(c *caseRow) Cell { return when(len(c.PriceBreaks) > 0, unitPrice(c.policy.UnitPrice)) }},
			{"In words", prose, func(c *caseRow) Cell { return text(c.words()) }},
		}))
}

func (c *caseRow) words() string {
	words := describeCase(&c.Item, c.policy)
	switch c.policy.Reason {
	case solver.Solved:
		if c.isComparison() {
			return "For comparison: the general model, with its own accounts. " + words
		}
		if c.policy == c.best && c.Case != "" {
			return words + " (pinned)"
		}
		return words
	case solver.LimitsConflict:
		return words + ". The limits allow no such order"
	case solver.EmptyCase:
		return words + ". Not possible with these inputs"
	default:
		return words + ". It has no optimum"
	}
}
