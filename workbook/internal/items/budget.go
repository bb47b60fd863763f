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
func readBudget(name string, c cells.Cell, mark parse.Mark) (parse.Figure, *table.Fault) {
	named, _ := header.BudgetUnit(name)
	f := &table.Field{Meaning: header.Meaning{Column: templates.StockBudget}, Mark: mark}
	figure, bad := f.Figure(c)
	if bad != nil && c.Kind == cells.Text {
		spelt := cells.Cell{Kind: cells.Text, Text: header.SpellThousands(c.Text)}
		if inFull, stillBad := f.Figure(spelt); stillBad == nil {
			figure, bad = inFull, nil
		}
	}
	currency, same := named.Currency.Joined(figure.Unit.Currency)
	switch {
	case bad != nil:
		return figure, bad
	case !same:
		return figure, table.Faultf("Keep one of the two.", "Stock budget is in one currency by its name, and in another by its value.")
	case !isMoney(named):
		return figure, table.Faultf("Type an amount of money above 0, or leave it out.", "Stock budget is the most that the average stock may be worth, and its unit here is not plain money.")
	}
	figure.Unit.Currency = currency
	figure.Unit.Scale = cmp.Or(figure.Unit.Scale, named.Scale)
	figure.Value = figure.Unit.Scaled(figure.Value)
	if !isMoney(figure.Unit) || !(figure.Value > 0) {
		bad = table.Faultf("Type an amount of money above 0, or leave it out.", "Stock budget is %s.", table.Quoted(c.String()))
	}
	return figure, bad
}

func isMoney(u parse.Unit) bool { return u == parse.Unit{Currency: u.Currency, Scale: u.Scale} }

// stockBudget returns the flag's budget, or else that of the settings, and where it is.
func (r *reading) stockBudget(currency string) (solver.Optional, report.Place) {
	const without = " The plan keeps to no budget."
	budget, place := r.overrides.budget, report.Place{}
	for _, s := range r.settings.budgets {
		if r.overrides.budget.Value > 0 {
			break
		}
		figure, bad := readBudget(s.Text, s.Value, r.marks.likely(s.Place.Sheet))
		if bad == nil && budget.Value > 0 && budget.Value != figure.Value {
			bad = table.Faultf("Keep one of the two.", "Stock budget is set twice, here and in %s.", place)
		}
		if bad != nil {
			r.log.Error(s.Place, "", table.Faultf(bad.Fix, "%s"+without, bad.Text))
			return solver.Optional{}, s.Place
		}
		budget, place = figure, s.Place
	}
	if budget.Value == 0 {
		return solver.Optional{}, place
	}
	if _, same := currencyOf(currency).Joined(budget.Unit.Currency); !same {
		r.log.Error(place, "", table.Faultf("Convert it.", "Stock budget is in another currency than the costs, which are in %s."+without, currency))
		return solver.Optional{}, place
	}
	r.log.Readings = append(r.log.Readings, report.Reading{Place: place, Header: templates.StockBudget.String(), TakenFor: templates.StockBudget.String()})
	return solver.Some(budget.Value), place
}
