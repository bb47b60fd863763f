package parse

import (
	"slices"
	"strings"
)

// Currency is a currency, or a sign that several share. The zero value is none.
type Currency uint8

// currencyNames has each currency's name and then its other spellings.
var currencyNames = append([]string{
	"", "$ dollar dollars", "¥", "kr", "USD", "EUR € euro euros", "GBP £", "JPY yen", "CNY rmb yuan", "INR ₹ rs", "CHF fr", "KRW ₩", "RUB ₽", "TRY ₺",
	"PLN zł zl", "CZK kč kc",
}, strings.Fields("CAD AUD NZD SEK NOK DKK HUF RON BRL MXN ZAR SGD HKD AED SAR ILS THB IDR MYR PHP VND NGN KES EGP TWD UAH ARS CLP COP PKR BDT ISK "+
	"QAR KWD BHD OMR JOD BGN RSD KZT LKR GHS TZS UGX XOF XAF TND DZD UYU")...)

var currencies = func() map[string]Currency {
	table := map[string]Currency{}
	for i, names := range currencyNames {
		for name := range strings.FieldsSeq(names) {
			table[strings.ToLower(name)] = Currency(i)
		}
	}
	delete(table, "try") // in a header it is a word
	return table
}()

func (c Currency) String() string {
	name, _, _ := strings.Cut(currencyNames[c], " ")
	return name
}

// CurrencyNamed returns the currency that a text is the name or the sign of, or none.
func CurrencyNamed(text string) Currency {
	text = strings.TrimSuffix(strings.TrimSpace(Fold(text)), ".")
	if text == "try" {
		text = "₺"
	}
	return currencies[text]
}

var sharedSigns = map[string][]string{
	"$":  strings.Fields("USD CAD AUD NZD SGD HKD MXN TWD ARS CLP COP"),
	"¥":  {"JPY", "CNY"},
	"kr": {"SEK", "NOK", "DKK", "ISK"},
}

// Allows reports whether two may be the same currency.
func (c Currency) Allows(other Currency) bool {
	_, ok := c.Joined(other)
	return ok
}

// Joined returns the one currency that two may both be, such as CAD for $ and CAD.
// Either may be none.
func (c Currency) Joined(other Currency) (Currency, bool) {
	switch {
	case c == other, other == 0, slices.Contains(sharedSigns[other.String()], c.String()):
		return c, true
	case c == 0, slices.Contains(sharedSigns[c.String()], other.String()):
		return other, true
	}
	return c, false
}
