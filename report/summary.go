package report

import (
	"cmp"
	"fmt"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
)

// Summary is what a manager reads: a first page to act on, and a second of background.
type Summary struct {
	Name, Title, About string
	Figures            []Figure
	Rows               [][]Panel // one or two panels side by side
	Background         int       // the first of the rows that belong on the second page
	Sheets             Table     // the report's sheets, with links
	Footer             string
}

// Panel is a small table or a chart.
type Panel struct {
	Table *Table
	Chart *Chart
}

type modelTotals = planning.ModelTotal

func whole(v float64) Cell { return number(v, AsWhole) }

// panels pairs small panels up as they come; a wide one takes a row.
type panels struct {
	rows    [][]Panel
	waiting []Panel
}

func (p *panels) small(panel Panel) {
	if panel.Chart == nil && (panel.Table == nil || panel.Table.Rows == 0) {
		return
	}
	p.waiting = append(p.waiting, panel)
	if len(p.waiting) == 2 {
		p.endRow()
	}
}

func (p *panels) table(t Table) { p.small(Panel{Table: &t}) }

func (p *panels) endRow() {
	if len(p.waiting) > 0 {
		p.rows = append(p.rows, append(p.waiting, Panel{})[:2])
	}
	p.waiting = nil
}

func (p *panels) wide(t Table) {
	if t.Rows > 0 {
		p.endRow()
		p.rows = append(p.rows, []Panel{{Table: &t}})
	}
}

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
	s.About += r.moneySentence()

	var p panels
	p.wide(r.assumedTable())
	p.wide(r.attentionTable())
	if len(r.plan.Orders) == 0 {
		p.wide(r.adviceTable())
	}
	p.table(r.suppliersTable())
	p.small(Panel{Chart: r.PaymentsChart})
	catalogue := !r.comparesAlternatives()
	if len(totals) == 1 && catalogue {
		p.table(r.gainTable(&totals[0]))
		p.table(r.costsTable(&totals[0]))
	}
	p.endRow()
	var frontier Panel
	if len(totals) == 1 && catalogue {
		frontier.Chart = r.frontierChart(&totals[0])
	}
	if r.plan.Budget.Cap.Set {
		p.table(r.budgetTable())
		p.small(frontier)
		p.endRow()
		frontier = Panel{}
	}
	s.Background = len(p.rows)
	if catalogue {
		p.table(r.savingsTable())
		p.table(r.discountsTable())
		p.table(r.classesTable())
		p.small(frontier)
	}
	p.endRow()
	if len(totals) > 1 && catalogue {
		p.wide(r.modelsTable(totals))
	}
	s.Rows = p.rows
	return s
}

func (r *Report) footer() string {
	var lines []string
	if old := r.before; old != nil {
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

func (r *Report) modelsTable(totals []modelTotals) Table {
	about := "The models keep different accounts, so their figures are not added together. Cost includes purchases where the model counts them, and safety stock."
	return newTable("", "Totals for each model", about+r.moneySentence(), totals, []column[modelTotals]{
		{"Model", fixed, func(t *modelTotals) Cell { return text(t.Model.String()) }},
		{"Items", fixed, func(t *modelTotals) Cell { return count(t.Items) }},
		{"Cost a year", ifAny, func(t *modelTotals) Cell { return optional(t.Cost, whole) }},
		{"Profit a year", ifAny, func(t *modelTotals) Cell { return optional(t.Profit, whole) }},
		{"Present value", ifAny, func(t *modelTotals) Cell { return optional(t.PresentValue, whole) }},
		{"Gain a year", ifAny, func(t *modelTotals) Cell { return optional(t.Saving, whole) }},
		{"Average stock", ifAny, func(t *modelTotals) Cell { return optional(t.Stock, whole) }},
	})
}
