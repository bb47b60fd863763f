package header

import (
	"regexp"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/parse"
)

var (
	budgetAndRest = regexp.MustCompile(`(?i)^(.{1,20}?budget)(.*)$`)
	thousands     = regexp.MustCompile(`(?i)(^|\PL)k\b`)
)

// SpellThousands writes out the k of "50k".
func SpellThousands(text string) string { return thousands.ReplaceAllString(text, "$1 thousand") }

// BudgetUnit returns the unit in a setting's name, and whether that is the budget with nothing but a unit.
func BudgetUnit(name string) (unit parse.Unit, isBudget bool) {
	parts := budgetAndRest.FindStringSubmatch(name)
	if parts == nil || !Spells(parts[1], templates.StockBudget) {
		return unit, Spells(name, templates.StockBudget)
	}
	rest := SpellThousands(parts[2])
	unit = UnitOf(rest)
	if strings.Contains(Same(rest), "unit") {
		unit.Measure = parse.AnyUnit
	}
	return unit, Units(rest)
}

// NamesBudget reports whether a setting is the Stock budget.
func NamesBudget(name string) bool {
	_, isBudget := BudgetUnit(name)
	return isBudget
}
