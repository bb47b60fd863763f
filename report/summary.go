package report

import (
	"cmp"
	"fmt"
	"strings"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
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

type modelTotals = planning.ModelTotal

func whole(v float64) Cell { return number(v, AsWhole) }

func (r *Report) summary() Summary {
	totals := r.plan.TotalsByModel()
	s := Summary{
		Name: "Summary", Title: cmp.Or(Shorten(r.input.Title, 120), "Replenishment plan"),
		About:   r.plan.Period.Start.Format("January 2006") + ": what to order from " + r.period() + ", what to pay and what needs attention.",
		Figures: r.headlines(totals), Footer: r.footer(),
	}
	if r.counts.Scheduled == 0 {
		s.About = r.plan.Period.Start.Format("January 2006") + ": how to order each item, and what needs attention."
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
		waiting = append(waiting, p)
		if len(waiting) == 2 {
			s.Rows = append(s.Rows, waiting)
			waiting = nil
		}
	}
	wide := func(t Table) {
		if t.Rows > 0 {
			s.Rows = append(s.Rows, []Panel{{Table: &t}})
		}
	}
	wide(r.assumedTable())
	wide(r.attentionTable())
	if len(r.plan.Orders) == 0 {
		wide(r.adviceTable())
	}
	small(Panel{Table: new(r.suppliersTable())})
	small(Panel{Chart: r.PaymentsChart})
	small(Panel{Table: new(r.savingsTable())})
	small(Panel{Table: new(r.discountsTable())})
	classes := r.plan.Classes()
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
	if p := &r.plan; r.counts.Scheduled > 0 {
		add("Purchase orders to place", count(p.Purchases))
		if r.counts.Unpriced < r.counts.Scheduled {
			add("Value of these orders", whole(p.Value))
			add("To pay in "+p.Period.Start.Format("January")+" for goods still to come", whole(p.Due(0)))
			add("Stock on hand, at cost", whole(r.counts.StockValue))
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
	add("Saving a year on current orders", optional(t.Saving, whole))
	add("Planned average stock, at cost", optional(t.Stock, whole))
	add("Cost a year", optional(t.Cost, whole))
	if len(figures)%4 != 0 {
		add("Profit a year", optional(t.Profit, whole))
		add("Present value of cost", optional(t.PresentValue, whole))
	}
	return figures
}

func (r *Report) footer() string {
	var lines []string
	if old := r.options.Previous; old != nil {
		kinds := map[string]int{}
		for _, c := range r.changes {
			kinds[kindOfChange(&c)]++
		}
		lines = append(lines, fmt.Sprintf("Since the plan of %s: %s changed, %d new, %d dropped.",
			old.PlanDate.Format(dayLayout), figure.Count(kinds["changed"], "item"), kinds["new"], kinds["dropped"]))
	}
	if r.counts.Scheduled > 0 {
		lines = append(lines, "Payments cover new and open orders. They "+paymentsLeaveOut)
	}
	if sentence := r.reviewSentence(); sentence != "" {
		lines = append(lines, sentence)
	}
	return strings.Join(append(lines, "Made by "+r.Maker+"."), " ")
}

func modelsTable(totals []modelTotals) Table {
	return newTable("", "Totals for each model", "The models keep different accounts, so their figures are not added together.", totals, []column[modelTotals]{
		{"Model", fixed, func(t *modelTotals) Cell { return text(t.Model.String()) }},
		{"Items", fixed, func(t *modelTotals) Cell { return count(t.Items) }},
		{"Cost a year", ifAny, func(t *modelTotals) Cell { return optional(t.Cost, whole) }},
		{"Profit a year", ifAny, func(t *modelTotals) Cell { return optional(t.Profit, whole) }},
		{"Present value", ifAny, func(t *modelTotals) Cell { return optional(t.PresentValue, whole) }},
		{"Saving a year", ifAny, func(t *modelTotals) Cell { return optional(t.Saving, whole) }},
		{"Average stock", ifAny, func(t *modelTotals) Cell { return optional(t.Stock, whole) }},
	})
}

func costsChart(totals []modelTotals) *Chart {
	if len(totals) != 1 || totals[0].Costs.Ordering+totals[0].Costs.Holding <= 0 {
		return nil
	}
	c := totals[0].Costs
	return newChart("What keeping stock costs a year", &chart.Bars{
		Labels: []string{"Ordering", "Holding", "Interest", "Shortage"},
		Series: []chart.Series{{Values: []float64{c.Ordering, c.Holding, c.InterestCharged, c.Shortage}}},
	})
}
