package parse

import "strings"

// Unit is what a header or a cell says about the measure of a number.
type Unit struct {
	Days     float64 // the length of the period that it names, or 0
	Period   string  // that period in words, such as "month"
	Per      bool    // the period is plainly one that the number is divided by
	Percent  bool
	Currency string
	Scale    float64 // 1000 for "thousands", else 0
}

// WorkingDay is the days that a working day stands for, on average.
const WorkingDay = 7.0 / 5

type period struct {
	name string
	days float64
}

var periods = func() map[string]period {
	table := map[string]period{}
	for words, days := range map[string]float64{
		"second seconds sec secs":  1.0 / 86400,
		"hour hours hr hrs hourly": 1.0 / 24,
		"day days daily täglich taglich tag tage tagen jour jours dias": 1,
		"workday workdays wd": WorkingDay,
		"week weeks weekly wkly wk wks pw wöchentlich wochentlich woche wochen semaines":                                      7,
		"fortnight fortnights fortnightly":                                                                                    14,
		"month months monthly mo mos mth mths mthly mnth mnths pm pcm monatlich mensual mensuel monat monate":                 365.0 / 12,
		"quarter quarters quarterly qtr":                                                                                      365.0 / 4,
		"year years yearly annual annually annualized annualised annum yr yrs pa ltm ttm jährlich jahrlich annuel jahr jahre": 365,
	} {
		list := strings.Fields(words)
		for _, word := range list {
			table[word] = period{list[0], days}
		}
	}
	return table
}()

var currencies = func() map[string]string {
	table := map[string]string{
		"$": "$", "usd": "$", "dollar": "$", "dollars": "$", "€": "€", "eur": "€", "euro": "€", "euros": "€",
		"£": "£", "gbp": "£", "¥": "¥", "jpy": "¥", "₹": "₹", "inr": "₹", "rs": "₹", "fr": "CHF", "₩": "₩", "₽": "₽", "₺": "₺",
		"zł": "PLN", "zl": "PLN", "kr": "kr", "kč": "CZK", "kc": "CZK",
	}
	for code := range strings.FieldsSeq("chf cad aud nzd cny rmb sek nok dkk pln czk huf ron brl mxn zar sgd hkd aed sar krw rub ils thb idr myr php vnd ngn kes egp") {
		table[code] = strings.ToUpper(code)
	}
	return table
}()

// Absorb takes in a lower-case word if it names a unit, and reports whether it does.
func (u *Unit) Absorb(word string) bool {
	if p, ok := periods[word]; ok {
		if u.Days != 0 && u.Period != p.name {
			return false // two periods make no sense together
		}
		u.Days, u.Period = p.days, p.name
		u.Per = u.Per || strings.HasSuffix(word, "ly") || word == "annual" || word == "pa"
		return true
	}
	switch word {
	case "%", "percent", "percentage", "pct", "perc":
		u.Percent = true
	case "thousand", "thousands", "000", "000s":
		u.Scale = 1000
	case "million", "millions":
		u.Scale = 1e6
	default:
		currency, ok := currencies[word]
		if ok {
			u.Currency = currency
		}
		return ok
	}
	return true
}

// Counts reports whether a word says only that things are counted or weighed.
func Counts(word string) bool {
	switch word {
	case "unit", "units", "pc", "pcs", "piece", "pieces", "ea", "each", "pce", "st", "stk", "stück", "stuck", "kg", "kgs", "lb", "lbs", "litre", "litres", "liter", "liters":
		return true
	}
	return false
}
