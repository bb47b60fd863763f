package report

import (
	"cmp"
	"fmt"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
)

// Summary is what a manager reads: one page to act on, with its background folded below.
type Summary struct {
	Name, Title, About string
	Figures            []Figure
	More               []Figure  // those of the background
	Rows               [][]Panel // one or two panels side by side
	Background         int       // the first of the rows that are background
	Sheets             Table     // the report's sheets, with links
	Links              Table     // the same links in short, a column for each kind of reader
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
	month := r.plan.Period.Start.Format("January 2006")
	s := Summary{
		Name: "Summary", Title: cmp.Or(Shorten(r.input.Title, 120), "Replenishment plan"), Footer: r.footer(),
		About: month + ": what to order from " + r.period() + ". Averages and yearly figures are those of the orders over the next twelve months.",
	}
	if r.counts.Scheduled == 0 {
		s.About = month + ": how to order each item, and what needs attention."
	}
	s.About += r.moneySentence()
	s.Figures, s.More = r.headlines(totals)

	var p panels
	attention, moreAttention := r.attentionTables()
	p.wide(r.questionTable())
	p.wide(r.assumedTable())
	p.wide(attention)
	if len(r.plan.Orders) == 0 {
		p.wide(r.adviceTable())
	}
	p.table(r.suppliersTable())
	p.small(Panel{Chart: r.PaymentsChart})
	p.endRow()

	s.Background = len(p.rows)
	p.wide(moreAttention)
	if r.addsUp(totals) {
		p.table(r.gainTable())
		p.table(r.costsTable(&totals[0]))
		p.endRow()
	}
	if r.plan.Budget.Cap.Set {
		p.table(r.budgetTable())
	}
	if !r.comparesAlternatives() {
		p.table(r.savingsTable())
		p.table(r.discountsTable())
		p.table(r.classesTable())
		if len(totals) == 1 {
			p.small(Panel{Chart: r.frontierChart(&totals[0])})
		}
		p.endRow()
		if len(totals) > 1 {
			p.wide(r.modelsTable(totals))
		}
	}
	p.endRow()
	s.Rows = p.rows
	return s
}

func (r *Report) footer() string {
	var lines []string
	if old := r.before; old != nil {
		kinds := map[string]int{}
		for _, c := range r.compared.Changes {
			kinds[kindOfChange(&c)]++
		}
		lines = append(lines, fmt.Sprintf("Since the plan of %s: %s changed, %d new, %d dropped.",
			old.PlanDate.Format(dayLayout), figure.Count(kinds["changed"], "item"), kinds["new"], kinds["dropped"]))
	}
	return strings.Join(append(lines, "Made by "+r.Maker+"."), " ")
}

func (r *Report) modelsTable(totals []modelTotals) Table {
	about := "An ordinary year. The models keep different accounts, so their figures are not added together. Cost includes purchases where the model counts them, and safety stock."
	return newTable("", "Totals for each model", about+r.moneySentence(), totals, []column[modelTotals]{
		{"Model", fixed, func(t *modelTotals) Cell { return text(t.Model.String()) }},
		{"Items", fixed, func(t *modelTotals) Cell { return count(t.Items) }},
		{"Cost a year", ifAny, func(t *modelTotals) Cell { return optional(t.Cost, whole) }},
		{"Profit a year", ifAny, func(t *modelTotals) Cell { return optional(t.Profit, whole) }},
		{"Present value", ifAny, func(t *modelTotals) Cell { return optional(t.PresentValue, whole) }},
		{"Gain a year", ifAny, func(t *modelTotals) Cell { return when(t.Gain.Items > 0, whole(t.Gain.Total())) }},
		{"Average stock", ifAny, func(t *modelTotals) Cell { return when(t.Stock > 0, whole(t.Stock)) }},
	})
}
