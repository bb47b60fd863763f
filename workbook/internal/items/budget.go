package items

import (
	"cmp"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// readBudget reads a budget whose name may give a unit. A scale in the cell comes first.
func readBudget(p table.Pair, mark parse.Mark) (parse.Figure, *table.Fault) {
	named, _ := header.BudgetUnit(p.Text)
	c := p.Value
	f := &table.Field{Meaning: header.Meaning{Column: templates.StockBudget}, Mark: mark}
	figure, bad := f.Figure(c)
	if inFull, stillBad := f.Figure(cells.Cell{Kind: cells.Text, Text: header.SpellThousands(c.Text)}); bad != nil && stillBad == nil {
		figure, bad = inFull, nil
	}
	currency, same := named.Currency.Joined(figure.Unit.Currency)
	figure.Unit.Currency, figure.Unit.Scale = currency, cmp.Or(figure.Unit.Scale, named.Scale)
	figure.Value = figure.Unit.Scaled(figure.Value)
	switch {
	case bad != nil:
	case !same:
		bad = table.Faultf("Keep one of the two.", "Stock budget is in one currency by its name, and in another by its value.")
	case !isMoney(named):
		bad = table.Faultf("Type an amount of money above 0, or leave it out.", "Stock budget is the most that the average stock may be worth, and its unit here is not plain money.")
	case !isMoney(figure.Unit) || !(figure.Value > 0):
		bad = table.Faultf("Type an amount of money above 0, or leave it out.", "Stock budget is %s.", table.Quoted(c.String()))
	}
	return figure, bad
}

func isMoney(u parse.Unit) bool { return u == parse.Unit{Currency: u.Currency, Scale: u.Scale} }

// stockBudget returns the last flag's budget, or else that of the settings, and where it is.
func (r *reading) stockBudget(currency string) (budget solver.Optional, place report.Place) {
	given, markOn := r.options.budgets, r.markOn
	if len(r.overrides.budgets) > 0 {
		given, markOn = given[len(given)-1:], func(string) parse.Mark { return parse.Unknown }
	}
	for _, p := range given {
		figure, bad := readBudget(p, markOn(p.Place.Sheet))
		switch {
		case bad != nil:
		case budget.Set && budget.Value != figure.Value:
			bad = table.Faultf("Keep one of the two.", "Stock budget is set twice, here and in %s.", place)
		case !currencyOf(currency).Allows(figure.Unit.Currency):
			bad = table.Faultf("Convert it.", "Stock budget is in another currency than the costs, which are in %s.", currency)
		}
		if bad != nil {
			r.log.Error(p.Place, "", table.Faultf(bad.Fix, "%s The plan keeps to no budget.", bad.Text))
			return solver.Optional{}, p.Place
		}
		budget, place = solver.Some(figure.Value), p.Place
	}
	if budget.Set {
		r.log.Readings = append(r.log.Readings, report.Reading{Place: place, Header: templates.StockBudget.String(), TakenFor: templates.StockBudget.String()})
	}
	return budget, place
}
