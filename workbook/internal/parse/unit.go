package parse

import (
	"math"
	"strings"
)

// Unit is what a header or a cell says about the measure of a number.
type Unit struct {
	Days     float64 // the length of the period that it names, or 0
	Period   string  // that period in words, such as "month"
	Per      bool    // the period is plainly one that the number is divided by
	Percent  bool
	Currency Currency
	Scale    float64 // 1000 for "thousands", 0.01 for "cents", else 0
	Measure  Measure // what is counted, or what a price is for
	Lot      float64 // a price is for this many, if above 0
}

// Scaled returns a number in single units, where it is given in thousands or in cents, or for a lot.
func (u Unit) Scaled(v float64) float64 {
	if u.Scale >= 1 {
		v *= u.Scale
	} else if u.Scale > 0 {
		v /= math.Round(1 / u.Scale)
	}
	return v / max(u.Lot, 1)
}

// WorkingDay is the days that a working day stands for, on average.
const WorkingDay = 7.0 / 5

type period struct {
	name string
	days float64
}

//nolint:misspell // Not all are English.
var periods = func() map[string]period {
	table := map[string]period{}
	for words, days := range map[string]float64{
		"second seconds sec secs":                              1.0 / 86400,
		"minute minutes mins":                                  1.0 / 1440,
		"hour hours hr hrs hourly stunde stunden heures horas": 1.0 / 24,
		"day days daily täglich taglich tag tage tagen jour jours journalier journaliere dia dias día días diaria diario giorno giorni giornaliero giornaliera dag dagen": 1,
		"workday workdays wd arbeitstage werktage werkdagen": WorkingDay,
		"week weeks weekly wkly wk wks pw wöchentlich wochentlich woche wochen " +
			"semaine semaines hebdomadaire semana semanas semanal settimana settimane settimanale weken": 7,
		"fortnight fortnights fortnightly": 14,
		"month months monthly mo mos mth mths mthly mnth mnths pm pcm monatlich mensual mensuel monat monate " +
			"mensuelle mensuelles mois mes meses mensal mensuales mensile mese mesi maand maanden": 365.0 / 12,
		"quarter quarters quarterly qtr": 365.0 / 4,
		"year years yearly annual annually annualized annualised annum yr yrs pa ltm ttm jährlich jahrlich annuel jahr jahre " +
			"annuelle annuelles anual anuales anuais ano año annuo annua annuale annue anno jaar jaarlijks jaarlijkse jahrlicher": 365,
	} {
		list := strings.Fields(words)
		for _, word := range list {
			table[word] = period{list[0], days}
		}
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
