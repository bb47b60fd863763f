package items

import (
	"cmp"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// lotwise has no rates of exchange, so all money in a run must be in one currency.

const oneCurrency = "lotwise converts none. Give all money in one currency, or plan each currency's items from a file of its own."

// rowFacts are what is known of a row besides its inputs.
type rowFacts struct {
	unit     itemUnit
	currency parse.Currency
	saidIn   templates.Column // which names that currency
	assumed  templates.Set
}

// settleCurrency gives the row the one currency that its values name, if any.
func (r rowReader) settleCurrency(facts *rowFacts) {
	for _, n := range r.units {
		joined, ok := facts.currency.Joined(n.currency)
		if !ok {
			r.failOnce(n.column, table.Faultf(oneCurrency, "%s is in %s, but %s in %s.", n.column, n.currency, facts.saidIn, facts.currency))
			facts.currency = 0
			return
		}
		if joined != facts.currency {
			facts.currency, facts.saidIn = joined, n.column
		}
	}
}

// keepOneCurrency fails the rows that are in another currency than the run's, and
// returns what the report should call that. It is the setting's if any row has
// it, and otherwise that of the most rows.
func keepOneCurrency(rows []report.Row, facts []rowFacts, setting string, log *table.Log) string {
	met := slices.DeleteFunc(table.Map(facts, func(f rowFacts) parse.Currency { return f.currency }), func(c parse.Currency) bool { return c == 0 })
	counts := table.Tally(met, func(c parse.Currency) parse.Currency { return c })
	if len(met) == 0 {
		return setting
	}
	main := slices.MaxFunc(met, func(a, b parse.Currency) int { return counts[a] - counts[b] })
	set := currencyOf(setting)
	if set != 0 && slices.ContainsFunc(met, set.Allows) {
		main = set
	}
	for i, f := range facts {
		if joined, ok := main.Joined(f.currency); ok {
			main = joined
		} else {
			rowReader{row: &rows[i], log: log}.failOnce(f.saidIn, table.Faultf(oneCurrency, "Its money is in %s, and that of other items in %s.", f.currency, main))
		}
	}
	if !set.Allows(main) {
		log.Note(report.Place{}, table.Faultf("Correct the one that is wrong; nothing is converted.", "The setting Currency says %s, but the items' money is shown in %s.", set, main))
	}
	return cmp.Or(setting, main.String())
}

// currencyOf returns the currency that a name or a sign stands for, or 0.
func currencyOf(text string) parse.Currency {
	return cmp.Or(parse.CurrencyNamed(text), header.UnitOf(text).Currency)
}
