package report

import (
	"slices"
	"strings"

	"lotwise/report/internal/planning"
	"lotwise/solver"
)

// ofPolicy is a column that is blank for an item with no policy.
func ofPolicy(header string, kind columnKind, cell func(*item, *solver.Policy) Cell) column[item] {
	return column[item]{header, kind, func(it *item) Cell {
		if it.Best == nil {
			return Cell{}
		}
		return cell(it, it.Best)
	}}
}

func (r *Report) policiesTable() Table {
	figures := policyColumns(func(it *item) *solver.Policy { return it.Best })
	cost := func(header string, kind columnKind, of func(*solver.Costs) float64) column[item] {
		return ofPolicy(header, kind, func(_ *item, p *solver.Policy) Cell {
			v := of(&p.Costs)
			return when(v != 0, money(v))
		})
	}
	gain := func(header string, of func(planning.Gain) float64) column[item] {
		return column[item]{header, ifAny, func(it *item) Cell {
			if !it.Result.AnnualSaving.Set {
				return Cell{}
			}
			return money(of(it.Gain()))
		}}
	}
	mixed := slices.ContainsFunc(r.items, func(it item) bool { return it.Basis != planning.Typed })
	t := newTable("Policies", "Ordering policies",
		strings.TrimSpace("The best way to order each item in an ordinary year; Orders fits that to the stock and the calendar. Order when stock on hand and on order falls to the reorder point. "+
			"Annual cost and profit leave out the safety stock and suppliers' delivery costs. Annual saving is the gain in profit over today's quantity; that on Summary is of the dated orders."+
			r.moneySentence()+" "+r.reviewSentence()+r.factorSentence()),
		r.items, slices.Concat([]column[item]{
			{"Item", fixed, func(it *item) Cell { return text(it.Name) }},
			{"Description", hiddenIfEmpty, func(it *item) Cell { return text(it.Description) }},
			{"Supplier", hiddenIfEmpty, func(it *item) Cell { return text(it.Supplier) }},
			{"Model", fixed, func(it *item) Cell { return text(it.Model.String()) }},
			{"Status", fixed, func(it *item) Cell { return it.status.cell() }},
		}, figures[:2], []column[item]{
			ofPolicy("Stocked (days)", fixed, func(_ *item, p *solver.Policy) Cell { return days(p.Stocked) }),
			ofPolicy("Reorder point", fixed, func(it *item, _ *solver.Policy) Cell { return it.level(it.Cover.ReorderPoint) }),
			ofPolicy("Safety stock", fixed, func(it *item, _ *solver.Policy) Cell { return it.level(it.Cover.SafetyStock) }),
			ofPolicy("Pay after (days)", fixed, func(_ *item, p *solver.Policy) Cell { return units(p.PayAfterDays) }),
		}, figures[2:], []column[item]{
			ofPolicy("Annual saving", fixed, func(it *item, _ *solver.Policy) Cell { return optional(it.Result.AnnualSaving, money) }),
			ofPolicy("Case", fixed, func(_ *item, p *solver.Policy) Cell { return text(p.Case) }),
			{"Advice", prose, func(it *item) Cell { return text(it.advice) }},
			{"Notes", prose, func(it *item) Cell { return text(strings.Join(it.notes, " ")) }},
			ofPolicy("Limit that binds", fixed, func(it *item, _ *solver.Policy) Cell { return text(it.binding()) }),
			ofPolicy("ABC class", hiddenIfEmpty, func(it *item, _ *solver.Policy) Cell { return text(classNames[it.Class]) }),
			ofPolicy("Unit price", hiddenIfEmpty, func(_ *item, p *solver.Policy) Cell { return when(p.UnitPrice > 0, unitPrice(p.UnitPrice)) }),
			cost("Purchases", fixed, func(c *solver.Costs) float64 { return c.Purchases }),
			cost("Ordering", fixed, func(c *solver.Costs) float64 { return c.Ordering }),
			cost("Holding", fixed, func(c *solver.Costs) float64 { return c.Holding }),
			cost("Spoilage", hiddenIfEmpty, func(c *solver.Costs) float64 { return c.Spoilage }),
			cost("Shortage", hiddenIfEmpty, func(c *solver.Costs) float64 { return c.Shortage }),
			cost("Interest charged", hiddenIfEmpty, func(c *solver.Costs) float64 { return c.InterestCharged }),
			cost("Interest earned", hiddenIfEmpty, func(c *solver.Costs) float64 { return c.InterestEarned }),
			ofPolicy("Safety stock cost", hiddenIfEmpty, func(it *item, _ *solver.Policy) Cell {
				return when(it.Result.SafetyStock > 0, money(it.Result.SafetyStockCost))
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
			ofPolicy("Order cycle (days)", ifAny, func(it *item, _ *solver.Policy) Cell {
				return when(it.From.Cycle.Days > 0, number(it.From.Cycle.Days, AsOneDecimal))
			}),
			ofPolicy("Review period (days)", ifAny, func(it *item, _ *solver.Policy) Cell {
				return when(it.Cover.ReviewDays > 0 || hasCalculatedSafety(it.Item), number(it.Cover.ReviewDays, AsOneDecimal))
			}),
			{"Demand", ifAny, func(it *item) Cell { return when(mixed && !it.Failed(), estimate(it.Demand, it.Demand)) }},
			{"Demand from", ifAny, func(it *item) Cell { return when(mixed && !it.Failed(), text(demandSource(it.Item))) }},
			ofPolicy("Average stock value", ifAny, func(it *item, p *solver.Policy) Cell { return when(p.UnitPrice > 0, money(it.StockValue())) }),
			gain("Gain from prices", func(g planning.Gain) float64 { return g.Prices }),
			gain("Gain from ordering", func(g planning.Gain) float64 { return g.Ordering }),
			gain("Gain from carrying", func(g planning.Gain) float64 { return g.Carrying }),
			gain("Gain from sales", func(g planning.Gain) float64 { return g.Sales }),
			gain("Stock value added", func(g planning.Gain) float64 { return g.Stock }),
			{"Cycle (years)", ifAny, func(it *item) Cell { return cycleInYears(it.Model, it.Best) }},
			{"For information", proseIfAny, func(it *item) Cell { return text(it.idle) }},
			{"Service level", ifAny, func(it *item) Cell {
				return optional(it.bestService(), func(level float64) Cell { return number(level, AsPercent) })
			}},
			{"Location", ifAny, func(it *item) Cell { return text(it.Location) }},
		}))
	t.foldIfSame("Model")
	t.foldIfBlank("Annual cost", "Annual profit", "Annual saving", "Present value")
	t.fold("Stocked (days)", "Pay after (days)") // the advice has both
	r.foldUnlessPublished(&t, "Case", "Present value")
	t.printThrough("Notes")
	return t
}

// foldUnlessPublished folds columns that only the reader of a published model needs.
func (r *Report) foldUnlessPublished(t *Table, headers ...string) {
	if !slices.ContainsFunc(r.plan.Ranked, func(it *planning.Item) bool { return it.Model != solver.General }) {
		t.fold(headers...)
	}
}

func (it *item) binding() string {
	if it.Result.Binding == 0 {
		return ""
	}
	return limitColumns(it.Inputs, it.Result.Binding).String()
}
