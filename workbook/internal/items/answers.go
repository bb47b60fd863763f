package items

import (
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// Answers are what a run is told from outside its files, as they were typed.
type Answers struct {
	Set, Columns, Sheets []string
	Assume               bool
}

// subject returns what a setting is about, so that two about the same can be told.
func subject(name, value string) string {
	if told, isOne, _ := classify.TellBySetting(name, value); isOne {
		return "sheet " + header.Same(told.Sheet)
	}
	if header.NamesBudget(name) {
		return templates.StockBudget.String()
	}
	for _, c := range templates.SettingColumns() {
		if header.Spells(name, c) {
			return c.String()
		}
	}
	meaning := header.Read(name)
	if _, namesColumn := table.Tell(name, value); namesColumn && meaning.Column != templates.Terms || !meaning.Known() {
		return "header " + header.Same(name)
	}
	if meaning.Column == templates.HoldingCost { // either stands in for the other
		return templates.HoldingRate.String()
	}
	return meaning.Column.String()
}

// without returns the answers whose subjects do not pass a test.
func (a Answers) without(test func(subject string) bool) Answers {
	filter := func(answers []string, prefix string, cut func(string, string) int) []string {
		return slices.DeleteFunc(slices.Clone(answers), func(text string) bool {
			at := cut(text, "=")
			return at >= 0 && test(subject(prefix+text[:at], text[at+1:]))
		})
	}
	return Answers{filter(a.Set, "", strings.Index), filter(a.Columns, "", strings.LastIndex), filter(a.Sheets, "Sheet ", strings.LastIndex), a.Assume}
}

// Lasting leaves out the answers that hold for one run only.
func (a Answers) Lasting() Answers {
	return a.without(func(s string) bool { return s == templates.PlanDate.String() || s == templates.LastOrders.String() })
}

// Beneath returns those of an earlier run's answers about which neither newer ones nor the sheets' settings say anything.
func (a Answers) Beneath(newer Answers, sheets []cells.Sheet, name string) (Answers, error) {
	if len(a.Set)+len(a.Columns)+len(a.Sheets) == 0 {
		return a, nil
	}
	said := map[string]bool{}
	newer.without(func(s string) bool { said[s] = true; return false })
	all, err := classify.Open(sheets, name, nil)
	if err != nil {
		return a, err
	}
	for _, s := range all.Of(classify.Settings) {
		whole, err := s.Whole()
		if err != nil {
			return a, err
		}
		for _, pair := range whole.Pairs() {
			said[subject(pair.Text, pair.Value.String())] = true
		}
	}
	return a.without(func(s string) bool { return said[s] }), nil
}

// And returns both sets of answers, the other's last.
func (a Answers) And(other Answers) Answers {
	return Answers{slices.Concat(a.Set, other.Set), slices.Concat(a.Columns, other.Columns), slices.Concat(a.Sheets, other.Sheets), a.Assume || other.Assume}
}

// Covers reports whether any of the answers is about the same as a setting.
func (a Answers) Covers(setting string) (covers bool) {
	name, value, _ := strings.Cut(setting, "=")
	a.without(func(s string) bool { covers = covers || s == subject(name, value); return false })
	return covers
}
