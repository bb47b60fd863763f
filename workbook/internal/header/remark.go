package header

import (
	"regexp"
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/parse"
)

// rescales matches what changes a number's worth in a way that is not converted, or makes it another figure altogether.
var rescales = regexp.MustCompile(`(?:^| )(?:(?:per|/) (?:\d+|thousand|million|hundred|m|c)|hundreds?|mn|mio|bps|value|total|deviation|ytd)\b`)

// takeMeasure moves the words that say what is counted, or what a price is for, out of a header.
func takeMeasure(list []string, unit *parse.Unit) (rest []string) {
	for i := 0; i < len(list); i++ {
		word := list[i]
		per := i > 0 && (list[i-1] == "per" || list[i-1] == "/")
		switch {
		case per && word == "1" && i+1 < len(list) && list[i+1] == "000":
			unit.Lot = 1000
			i++
		case per && lots[word] > 0:
			unit.Lot = lots[word]
		case !per && slices.Contains([]string{"cent", "cents", "ct", "pence", "¢"}, word):
			unit.Scale = 0.01
		case parse.MeasureNamed(word) > parse.AnyUnit:
			unit.Measure = parse.MeasureNamed(word)
		default:
			rest = append(rest, word)
		}
	}
	return rest
}

var lots = map[string]float64{"10": 10, "100": 100, "hundred": 100, "1000": 1000, "thousand": 1000}

// PerUnit reports whether a column is money for each unit of the item.
func PerUnit(c templates.Column) bool {
	return c.Spec().Kind == templates.Money && strings.HasPrefix(c.Spec().Unit, "money per unit")
}

// weigh judges the words in a header's brackets that are not units. None may
// be dropped in silence, because any could be a unit that lotwise does not know.
func (m *Meaning) weigh(remark, outside, inside []string) {
	spec := m.Column.Spec()
	own := words(strings.Join(slices.Concat([]string{spec.Name, "unit or and"}, spec.Also), " "))
	all := slices.Concat(outside, inside)
	remark = slices.DeleteFunc(slices.Clone(remark), func(word string) bool { return slices.Contains(own, word) || slices.Contains(fillers, word) })
	said := strings.Join(remark, " ")
	per := slices.IndexFunc(all, func(word string) bool { return word == "per" || word == "/" })
	priced := per >= 0 && spec.Kind == templates.Money && m.Unit.Days == 0
	timed := m.Column == templates.Demand || m.Column == templates.DemandDeviation || spec.Time >= templates.InDays
	switch {
	case priced && rescales.MatchString(strings.Join(all[per:], " ")) || rescales.MatchString(said):
		m.Fit, m.Doubt, m.Unconverted = Unclear, "has a unit that lotwise cannot convert", true
	case said == "" || m.isSymbol(said):
	case timed || priced && per >= len(outside) && PerUnit(m.Column):
		m.Fit, m.Doubt, m.Unconverted = Unclear, `says "`+said+`", which may be a unit that lotwise does not know`, true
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
		return m.Column == templates.OrderCost && m.Unit.Currency == 0 || m.Column == templates.HoldingRate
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
	return len([]rune(said)) == 1
}
