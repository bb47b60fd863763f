package header

import (
	"regexp"
	"slices"
	"strings"
	"unicode"

	"golang.org/x/text/unicode/norm"

	"lotwise/workbook/internal/parse"
)

var (
	camelHump = regexp.MustCompile(`(\p{Ll}{2})(\p{Lu})|(\p{Lu})(\p{Lu}\p{Ll}{2})`)
	token     = regexp.MustCompile(`000s|\d+|\pL+|[%#/\p{Sc}]`)
	bracketed = regexp.MustCompile(`[(\[{]([^()\[\]{}]*)[)\]}]`)

	// Phrases that would be split wrongly, or not at all.
	phrases = strings.NewReplacer(
		"back order", "backorder", "not editable", "", "on hand current", "on hand", "set up", "setup", "leadtime", "lead time", "onhand", "on hand", "onorder", "on order",
		"shelflife", "shelf life", "per cent", "percent", "bi weekly", "fortnightly", "biweekly", "fortnightly",
		"half yearly", "6 months", "half year", "6 months", "semi annual", "6 months", "three month", "3 month", "six month", "6 month", "twelve month", "12 month",
		"stddev", "standard deviation", "stdev", "standard deviation",
		"st dev", "standard deviation", "of unit cost", "", "of unit value", "", "of cost", "", "of value", "", "of item cost", "",
		"ex vat", "", "excl vat", "", "excluding vat", "", "excl tax", "", "average stock", "mean-stock", "avg stock", "mean-stock",
		"average inv", "mean-inv", "avg inv", "mean-inv", "average on hand", "mean-stock", "avg on hand", "mean-stock", // not On hand
		"jahresbedarf", "annual bedarf", "jahresverbrauch", "annual bedarf", "jahresabsatz", "annual bedarf", "jahresmenge", "annual bedarf",
		"monatsbedarf", "monthly bedarf", "monatsverbrauch", "monthly bedarf", "monatsabsatz", "monthly bedarf",
		"wochenbedarf", "weekly bedarf", "wochenverbrauch", "weekly bedarf", "tagesbedarf", "daily bedarf", "tagesverbrauch", "daily bedarf",
		"jaarverbruik", "annual verbruik", "jaarvraag", "annual verbruik", "jaarafzet", "annual verbruik", "maandverbruik", "monthly verbruik",
		"jours ouvres", "workdays", "dias habiles", "workdays", "dias laborables", "workdays", "dias uteis", "workdays", "giorni lavorativi", "workdays",
		"prix d achat", "prix achat", "cout d achat", "cout achat", "delai d appro", "delai appro", "prezzo d acquisto", "prezzo acquisto", "costo d ordine", "costo ordine",
	)

	synonyms = map[string]string{
		"ordering": "order", "carrying": "holding", "carry": "holding", "qty": "quantity", "quantities": "quantity",
		"min": "minimum", "max": "maximum", "std": "standard", "dev": "deviation", "sd": "deviation", "sigma": "deviation", "σ": "deviation",
		"vendor": "supplier", "no": "number", "nr": "number", "num": "number", "#": "number", "desc": "description",
		"costs": "cost", "prices": "price", "sale": "sales", "purchasing": "purchase", "buying": "buy", "term": "terms",
		"backorders": "backorder", "backordering": "backorder", "break": "breaks", "tier": "tiers", "items": "item", "skus": "sku",
		"products": "product", "suppliers": "supplier", "vendors": "supplier", "inv": "inventory", "requirements": "requirement",
		"ord": "order", "curr": "current", "lvl": "level", "pmt": "payment", "disc": "discount",
		"levels": "level", "stocks": "stock", "times": "time", "purch": "purchase", "pro": "per", "por": "per", "je": "per",
	}

	initials      = map[string]string{"eau": "annual usage", "amu": "monthly usage", "adu": "daily usage"}
	periodLetters = map[string]string{"d": "day", "w": "week", "m": "month", "y": "year"}
	fiscalYear    = regexp.MustCompile(`fy \d\d\b|(20\d\d) / \d\d\b`)

	fillers = strings.Fields("a an the of per / in to each for avg average mean estimated est approx last past next fy de del do da di du des")
)

// Tokens splits a text into its words and numbers, in lower case and without accents.
func Tokens(text string) []string {
	text = camelHump.ReplaceAllString(norm.NFKC.String(text), "$1$3 $2$4")
	text = strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case r == '_':
			return ' '
		}
		return r
	}, norm.NFD.String(text))
	return token.FindAllString(parse.Fold(text), -1)
}

// words splits a header into words, with synonyms made one.
func words(text string) []string {
	list := Tokens(text)
	if len(list) > 0 && initials[list[0]] != "" {
		list[0] = initials[list[0]]
	}
	list = strings.Fields(phrases.Replace(fiscalYear.ReplaceAllString(strings.Join(list, " "), "$1")))
	for i, word := range list {
		if long, ok := periodLetters[word]; ok && i > 0 && (list[i-1] == "/" || list[i-1] == "per" || isDigits(list[i-1])) && (word != "m" || isDigits(list[i-1])) {
			list[i] = long // as in units/w or 90d; but /M may be a thousand
		} else if word == "par" && i > 0 && i < len(list)-1 && list[i+1] != "level" { // as in "demande par mois"; a par stock is another thing
			list[i] = "per"
		} else if word == "std" && i > 0 && slices.Contains([]string{"demand", "usage", "sales", "time", "lt"}, list[i-1]) {
			list[i] = "deviation" // but "std lead time" is the standard one
		} else if plain, ok := synonyms[word]; ok {
			list[i] = plain
		} else if parse.MeasureNamed(word) == parse.AnyUnit {
			list[i] = "unit"
		}
	}
	return list
}

func isDigits(word string) bool { return strings.Trim(word, "0123456789") == "" }

// split returns the words outside a header's brackets, and those inside.
func split(text string) (outside, inside []string) {
	text = norm.NFKC.String(text)
	for _, m := range bracketed.FindAllStringSubmatch(text, -1) {
		inside = append(inside, words(m[1])...)
	}
	return words(bracketed.ReplaceAllString(text, " ")), inside
}

// key returns words in a form that does not depend on their order or on fillers.
func key(list []string) string {
	list = slices.DeleteFunc(slices.Clone(list), func(word string) bool { return slices.Contains(fillers, word) })
	slices.Sort(list)
	return strings.Join(slices.Compact(list), " ")
}

// Same returns a form in which two spellings of one name are equal: it ignores
// case, spacing and punctuation.
func Same(text string) string {
	return strings.Map(func(r rune) rune {
		if unicode.IsLetter(r) || unicode.IsDigit(r) || unicode.IsSymbol(r) || r == '%' {
			return r
		}
		return -1
	}, strings.ToLower(norm.NFKC.String(text)))
}
