package report

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/figure"
	"lotwise/solver"
)

// Summary is the one page that a manager reads.
type Summary struct {
	Name, Title, About string
	Figures            []Figure
	Rows               [][]Panel // one or two panels side by side
	Footer             string
}

// Figure is a headline number.
type Figure struct {
	Label string
	Value Cell
}

// Panel is a small table or a chart.
type Panel struct {
	Table *Table
	Chart *Chart
}

// modelTotals are sums over the items of one model.
type modelTotals struct {
	model                 solver.Model
	items, priced         int
	cost, profit, present solver.Optional
	saving, stock         solver.Optional
	costs                 solver.Costs
}

func accumulate(total *solver.Optional, v solver.Optional) {
	if v.Set {
		*total = solver.Some(total.Value + v.Value)
	}
}

// totalsByModel returns the totals of each model in use, that with the most items first.
func (r *Report) totalsByModel() []modelTotals {
	all := make([]modelTotals, len(solver.Models()))
	for _, it := range r.ranked {
		t, p := &all[it.Model], it.best
		t.model = it.Model
		if t.items++; p.AnnualProfit.Set {
			t.priced++
		}
		accumulate(&t.cost, p.AnnualCost)
		accumulate(&t.profit, p.AnnualProfit)
		accumulate(&t.saving, it.result.AnnualSaving)
		accumulate(&t.stock, solver.Optional{Value: (p.AverageStock + it.result.SafetyStock) * p.UnitPrice, Set: p.UnitPrice > 0})
		if !p.AnnualCost.Set { // elsewhere it is of profit for some items and of cost for others
			accumulate(&t.present, p.PresentValue)
		}
		t.costs.Ordering += p.Costs.Ordering
		t.costs.Holding += p.Costs.Holding + it.result.SafetyStockCost
		t.costs.Shortage += p.Costs.Shortage
		t.costs.InterestCharged += p.Costs.InterestCharged
	}
	for i := range all { // a profit of only some items would pass for the whole
		all[i].profit.Set = all[i].priced == all[i].items
	}
	all = slices.DeleteFunc(all, func(t modelTotals) bool { return t.items == 0 })
	slices.SortStableFunc(all, func(a, b modelTotals) int { return b.items - a.items })
	return all
}

func whole(v float64) Cell { return number(v, AsWhole) }

func (r *Report) summary() Summary {
	totals := r.totalsByModel()
	s := Summary{
		Name: "Summary", Title: cmp.Or(Shorten(r.input.Title, 120), "Replenishment plan"),
		About:   r.plan.start.Format("January 2006") + ": what to order from " + r.plan.period() + ", what to pay and what needs attention.",
		Figures: r.headlines(totals), Footer: r.footer(),
	}
	if r.plan.scheduled == 0 {
		s.About = r.plan.start.Format("January 2006") + ": how to order each item, and what needs attention."
	}
	if r.input.Currency != "" {
		s.About += " Money is in " + Shorten(r.input.Currency, 20) + "."
	}
	// Small panels pair up in this order; wide ones take a row each.
	var waiting []Panel
	small := func(p Panel) {
		if p.Chart == nil && (p.Table == nil || p.Table.Rows == 0) {
			return
		}
		if waiting = append(waiting, p); len(waiting) == 2 {
			s.Rows, waiting = append(s.Rows, waiting), nil
		}
	}
	wide := func(t Table) {
		if t.Rows > 0 {
			s.Rows = append(s.Rows, []Panel{{Table: &t}})
		}
	}
	wide(r.attentionTable())
	if len(r.plan.orders) == 0 {
		wide(r.adviceTable())
	}
	small(Panel{Table: new(r.suppliersTable())})
	small(Panel{Chart: r.PaymentsChart})
	small(Panel{Table: new(r.savingsTable())})
	small(Panel{Table: new(r.discountsTable())})
	classes := r.classes()
	small(Panel{Table: new(classesTable(classes))})
	small(Panel{Chart: classesChart(classes)})
	if len(waiting) == 1 || r.PaymentsChart == nil {
		small(Panel{Chart: costsChart(totals)})
	}
	if len(waiting) == 1 {
		s.Rows = append(s.Rows, append(waiting, Panel{}))
	}
	if len(totals) > 1 {
		wide(modelsTable(totals))
	}
	return s
}

func (r *Report) headlines(totals []modelTotals) (figures []Figure) {
	add := func(label string, value Cell) {
		if !value.IsBlank() {
			figures = append(figures, Figure{label, value})
		}
	}
	if p := &r.plan; p.scheduled > 0 {
		add("Orders to place", count(len(p.orders)))
		if p.unpriced < p.scheduled {
			add("Value of these orders", whole(p.total))
			add("To pay in "+p.start.Format("January"), whole(p.payments[0]))
			add("Stock on hand, at cost", whole(p.stockValue))
		}
	}
	planned := count(r.Planned)
	if r.Planned < r.Items {
		add("Items planned, of "+count(r.Items).String(), planned.toned(Alarm))
	} else {
		add("Items planned", planned)
	}
	if len(totals) != 1 {
		add("Models in use", when(len(totals) > 1, count(len(totals))))
		return figures
	}
	t := totals[0]
	add("Saving a year on current orders", optional(t.saving, whole))
	add("Planned average stock, at cost", optional(t.stock, whole))
	add("Cost a year", optional(t.cost, whole))
	if len(figures)%4 != 0 {
		add("Profit a year", optional(t.profit, whole))
		add("Present value of cost", optional(t.present, whole))
	}
	return figures
}

func (r *Report) footer() string {
	var lines []string
	if old := r.options.Previous; old != nil {
		kinds := map[string]int{}
		for _, c := range r.changes {
			kinds[c.kind]++
		}
		lines = append(lines, fmt.Sprintf("Since the plan of %s: %s changed, %d new, %d dropped.",
			old.PlanDate.Format(dayLayout), figure.Count(kinds["changed"], "item"), kinds["new"], kinds["dropped"]))
	}
	if r.plan.scheduled > 0 {
		lines = append(lines, "Payments leave out orders already placed. Stock on order counts as there from the first day.")
	}
	return strings.Join(append(lines, "Made by "+r.Maker+"."), " ")
}

func modelsTable(totals []modelTotals) Table {
	return newTable("", "Totals for each model", "The models keep different accounts, so their figures are not added together.", totals, []column[modelTotals]{
		{"Model", fixed, func(t *modelTotals) Cell { return text(t.model.String()) }},
		{"Items", fixed, func(t *modelTotals) Cell { return count(t.items) }},
		{"Cost a year", ifAny, func(t *modelTotals) Cell { return optional(t.cost, whole) }},
		{"Profit a year", ifAny, func(t *modelTotals) Cell { return optional(t.profit, whole) }},
		{"Present value", ifAny, func(t *modelTotals) Cell { return optional(t.present, whole) }},
		{"Saving a year", ifAny, func(t *modelTotals) Cell { return optional(t.saving, whole) }},
		{"Average stock", ifAny, func(t *modelTotals) Cell { return optional(t.stock, whole) }},
	})
}

func costsChart(totals []modelTotals) *Chart {
	if len(totals) != 1 || totals[0].costs.Ordering+totals[0].costs.Holding <= 0 {
		return nil
	}
	c := totals[0].costs
	return newChart("What keeping stock costs a year", &chart.Bars{
		Labels: []string{"Ordering", "Holding", "Interest", "Shortage"},
		Series: []chart.Series{{Values: []float64{c.Ordering, c.Holding, c.InterestCharged, c.Shortage}}},
	})
}
