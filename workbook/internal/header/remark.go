package header

import (
	"regexp"
	"slices"
	"strings"

	"lotwise/templates"
)

var (
	// These change what a number is worth, or make it another figure altogether.
	rescales = regexp.MustCompile(`(?:^| )(?:(?:per|/) (?:\d+|thousand|million|hundred|m|c|case|cs|box|pack|pallet|dozen|doz|carton)|` +
		`hundreds?|mn|mio|cents?|ct|pence|dozens?|doz|bps|value|total|deviation|ytd)\b|¢`)
	// These count things, which is fine as long as every column counts the same.
	packaging = strings.Fields("case cases cs box boxes pack packs pallet pallets plt carton cartons bottles bags rolls ton tons tonnes t")
)

// weigh judges the words in a header's brackets that are not units. None may
// be dropped in silence, because any could be a unit that lotwise does not know.
func (m *Meaning) weigh(remark, all []string) {
	spec := m.Column.Spec()
	own := words(strings.Join(slices.Concat([]string{spec.Name, "unit or and"}, spec.Also), " "))
	remark = slices.DeleteFunc(slices.Clone(remark), func(word string) bool { return slices.Contains(own, word) || slices.Contains(fillers, word) })
	said := strings.Join(remark, " ")
	per := slices.IndexFunc(all, func(word string) bool { return word == "per" || word == "/" })
	perSome := per >= 0 && spec.Kind == templates.Money && m.Unit.Days == 0 && rescales.MatchString(strings.Join(all[per:], " "))
	timed := m.Column == templates.Demand || m.Column == templates.DemandDeviation || spec.Time >= templates.InDays
	switch {
	case perSome || rescales.MatchString(said):
		m.Fit, m.Doubt = Unclear, "has a unit that lotwise cannot convert"
	case said == "" || m.isSymbol(said):
	case timed && !slices.Contains(packaging, said):
		m.Fit, m.Doubt = Unclear, `says "`+said+`", which may be a unit that lotwise does not know`
	default:
		m.Doubt = `says "` + said + `", which lotwise passes over`
	}
}

// isSymbol reports whether a remark is only a textbook's letter for the column,
// and could not as well be a scale or a period.
func (m *Meaning) isSymbol(said string) bool {
	spec := m.Column.Spec()
	switch said {
	case "k":
		return m.Column == templates.OrderCost && m.Unit.Currency == "" || m.Column == templates.HoldingRate
	case "m", "m 1", "m 2":
		return m.Column == templates.CreditPeriod || m.Column == templates.DiscountPeriod
	case "h":
		return spec.Time != templates.InDays
	case "d", "w", "y":
		return m.Column == templates.Demand && said == "d" || spec.Kind != templates.Units
	case "p":
		return m.Column != templates.UnitCost
	case "lt", "ss", "sl", "moq", "oh", "co", "ch", "cc", "cu", "ic", "ie", "id", "s 1", "s 2", "b 0":
		return true
	}
	return len([]rune(said)) == 1 && !slices.Contains(packaging, said)
}
