package report

import (
	"slices"

	"gonum.org/v1/plot/plotter"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
)

// budgetLine is a row of the budget's table.
type budgetLine struct {
	name  string
	value Cell
}

// budgetCost returns what keeping to the budget costs a year.
func (r *Report) budgetCost() float64 { return max(r.plan.Ledger.Loss-r.plan.Budget.Cheapest.Loss, 0) }

// budgetConcerns say so if the budget shapes the plan. One that cannot be met is an error.
func (r *Report) budgetConcerns() []concern {
	budget := &r.plan.Budget
	if budget.Unmet || !budget.Cap.Set || !budget.Binds && r.plan.Ledger.Stock <= budget.Cap.Value {
		return nil
	}
	what := "The plan keeps to " + r.cash(budget.Cap.Value)
	if r.plan.Ledger.Excess >= 0.5 {
		what += ", apart from " + r.cash(r.plan.Ledger.Excess) + " of dead and excess stock"
	}
	if cost := r.budgetCost(); cost >= 0.5 {
		what += ". That costs " + r.cash(cost) + " a year"
	}
	return []concern{{about: "Stock budget", what: what + "."}}
}

func (r *Report) budgetTable() Table {
	budget := &r.plan.Budget
	lines := []budgetLine{{"Stock budget", whole(budget.Cap.Value)}, {"Planned average stock", whole(r.plan.Ledger.Budgeted())}}
	if r.plan.Ledger.Excess >= 0.5 {
		lines = append(lines, budgetLine{"Dead and excess stock, on top of that", whole(r.plan.Ledger.Excess)})
	}
	about := "The cheapest plan is within the budget."
	if budget.Unmet {
		lines[1].value.Tone = Alarm
		about = "The budget cannot be met, and this plan has the least stock that can."
	}
	if budget.Binds {
		lines = append(lines,
			budgetLine{"Stock of the cheapest plan", whole(budget.Cheapest.Budgeted())},
			budgetLine{"What the budget costs a year", whole(r.budgetCost()).toned(Strong)})
	}
	if budget.Binds && !budget.Unmet {
		lines = append(lines, budgetLine{"Extra charge on money in stock, a year", number(budget.Charge, AsPercent)})
		about = "Every item and order is planned as if money in stock cost that much more. " +
			"No annual cost includes the charge. What the budget costs takes in any sales that less stock would lose." + r.spareSentence()
	}
	return newTable("", "Keeping to the stock budget", about, lines, []column[budgetLine]{
		{"Figure", fixed, func(l *budgetLine) Cell { return text(l.name) }},
		{r.inMoney("Value"), fixed, func(l *budgetLine) Cell { return l.value }},
	})
}

// spareSentence explains a plan that ends well under its budget.
func (r *Report) spareSentence() string {
	const worthSaying = 0.02
	budget := r.plan.Budget.Cap.Value
	spare := budget - r.plan.Ledger.Budgeted()
	if spare < worthSaying*budget {
		return ""
	}
	return " The plan leaves " + r.cash(spare) + " of the budget unused, as a price break, pack or cycle gives way all at once."
}

// wrongChargeSentence says how the cost of being wrong treats the budget.
func (r *Report) wrongChargeSentence() string {
	if r.plan.Budget.Charge == 0 {
		return ""
	}
	return " It counts the stock that is freed or taken at the stock budget's charge."
}

// chargeSentence says how a table that solves items again treats the budget.
func (r *Report) chargeSentence() string {
	if r.plan.Budget.Charge == 0 {
		return ""
	}
	return " The stock budget's charge stays as it is, so the stock may then pass the budget."
}

func (r *Report) budgetProblems() (list []Problem) {
	budget := &r.plan.Budget
	if !budget.Cap.Set {
		return nil
	}
	if budget.Unmet {
		list = append(list, r.unmetBudget())
	}
	unvalued := slices.DeleteFunc(slices.Clone(r.plan.Ranked), func(it *planning.Item) bool { return it.Best.UnitPrice > 0 })
	if len(unvalued) > 0 {
		list = append(list, Problem{Note, r.input.BudgetPlace, unvalued[0].Name,
			"The Stock budget leaves out " + figure.Count(len(unvalued), "item") + " with no Unit cost.", "Fill in their Unit cost."})
	}
	return list
}

func (r *Report) unmetBudget() Problem {
	budget := &r.plan.Budget
	safety, published := 0.0, 0.0
	for _, it := range r.plan.Ranked {
		safety += it.Result.SafetyStock * it.Best.UnitPrice
		if it.Model != solver.General {
			published += it.StockValue()
		}
	}
	what := "The Stock budget of " + r.cash(budget.Cap.Value) + " cannot be met. The least that can is " + r.cash(r.plan.Ledger.Budgeted())
	if safety > 0 {
		what += ", of which " + r.cash(safety) + " is safety stock"
	}
	what += ". This plan has that"
	if r.budgetCost() >= 0.5 {
		what += ", and costs " + r.cash(r.budgetCost()) + " a year more than the cheapest"
	}
	what += "."
	fix := "Raise the budget before you place these orders, or lower the safety stocks and minimum orders."
	if r.counts.StockValue > budget.Cap.Value {
		what += " The stock on hand takes time to run down."
	}
	if published > 0 {
		what += " Items of a published model keep their policies, and hold " + r.cash(published) + "."
		fix += " For the budget to reach an item, clear its Model."
	}
	return Problem{Error, r.input.BudgetPlace, "Stock budget", what, fix}
}

// frontierChart draws the least yearly cost at each value of stock. Sales that less
// stock would lose count as a cost.
func (r *Report) frontierChart(t *modelTotals) *Chart {
	points := r.plan.Frontier
	if len(points) == 0 || !t.Cost.Set || t.Model != solver.General {
		return nil
	}
	plan := r.plan.Steady()
	advice := plotter.XY{X: plan.Stock, Y: t.Cost.Value}
	curve := chart.Curve{Name: "Least cost"}
	for _, p := range points {
		curve.Points = append(curve.Points, plotter.XY{X: p.Stock, Y: advice.Y + p.Loss - plan.Loss})
	}
	c := &chart.Lines{X: "Average stock, at cost", Y: r.moneyAxis(), Curves: []chart.Curve{curve}, Marks: []chart.Mark{{Name: "Advised", At: advice}}}
	if t.Gain.Items > 0 {
		today := plotter.XY{X: advice.X - t.Gain.Stock, Y: advice.Y + t.Gain.Total() + r.plan.Gain.Deliveries}
		c.Marks = append(c.Marks, chart.Mark{Name: "Today's quantities", At: today, Hollow: true})
	} else if r.counts.StockValue > 0 {
		c.AddUpright("On hand today", r.counts.StockValue)
	}
	if budget := r.plan.Budget.Cap; budget.Set && budget.Value < 2*plan.Stock {
		c.AddUpright("Budget", budget.Value)
	}
	return newChart("Cost by stock value, in an ordinary year", c)
}
