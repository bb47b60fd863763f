package items

import (
	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

func readBudget(c cells.Cell, mark parse.Mark) (parse.Figure, *table.Fault) {
	f := &table.Field{Meaning: header.Meaning{Column: templates.StockBudget}, Mark: mark}
	figure, bad := f.Figure(c)
	figure.Value = figure.Unit.Scaled(figure.Value)
	isMoney := figure.Unit == parse.Unit{Currency: figure.Unit.Currency, Scale: figure.Unit.Scale}
	if bad == nil && (!isMoney || !(figure.Value > 0)) {
		bad = table.Faultf("Type an amount of money above 0, or leave it out.", "Stock budget is %s.", table.Quoted(c.String()))
	}
	return figure, bad
}

// stockBudget returns the flag's budget, or else that of the settings, and where it is.
func (r *reading) stockBudget(currency string) (solver.Optional, report.Place) {
	const without = " The plan keeps to no budget."
	budget, place := r.overrides.budget, report.Place{}
	for _, s := range r.settings.budgets {
		if r.overrides.budget.Value > 0 {
			break
		}
		figure, bad := readBudget(s.value, r.marks.likely(s.place.Sheet))
		if bad == nil && budget.Value > 0 && budget.Value != figure.Value {
			bad = table.Faultf("Keep one of the two.", "Stock budget is set twice, here and in %s.", place)
		}
		if bad != nil {
			r.log.Error(s.place, "", table.Faultf(bad.Fix, "%s"+without, bad.Text))
			return solver.Optional{}, s.place
		}
		budget, place = figure, s.place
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
