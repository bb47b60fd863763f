package items

import (
	"regexp"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// Some sheets have the items' codes and known headers, but their names show that they mean something else.

var (
	staleTitle  = regexp.MustCompile(`(?i)\b(?:old|archived?|archiv|backup|previous|last (?:year|month)|do not use)\b`)
	moneyTitle  = regexp.MustCompile(`revenue|turnover|value|price|cost|margin|profit|spend|umsatz|\p{Sc}`)
	supplyTitle = regexp.MustCompile(stockTitle.String() + `|purchas|receipt|production`)
	otherStock  = regexp.MustCompile(`safety|buffer|min(?:imum)?stock|max(?:imum)?stock|order|transit|reserved|damage|blocked|quarantin|expired|dead|movement|ledger|history|adjust|sicherheit`)
	reportTitle = regexp.MustCompile(`dashboard|^kpis?|metrics|scorecard`)
)

// isDecoy reports whether a sheet that would only add to the items is about something else, and says so.
func (f *finder) isDecoy(l *list) bool {
	const rename = "If it is to be read, give the sheet or its file another name."
	title := cells.Title(l.Sheet)
	var why *table.Fault
	switch have := l.ItemColumns(); {
	case staleTitle.MatchString(strings.ReplaceAll(title, "_", " ")) && !have.Has(templates.Demand): // past demand is history
		why = table.Faultf(rename, "This sheet is not used: its name says that it is out of date.")
	case says(l.Table, customerWord) && have.Has(templates.Price) && have&(costColumns|stockColumns|templates.SetOf(templates.Demand)) == 0:
		why = table.Faultf("If these are your suppliers' terms, take the word customer out of its name and headers.", "This sheet is not used: it has prices and terms for your customers.")
	default:
		return false
	}
	f.log.Note(l.Corner(), why)
	return true
}

// dropsMonths reports whether a sheet's months are not demand, and says so.
func (f *finder) dropsMonths(l *list) bool {
	if !l.hasOtherMonths() {
		return false
	}
	why := table.Faultf("If they are units sold or to be sold, call the sheet or its file Demand.", "This sheet is not used: by its name, its months or weeks are not demand.")
	f.log.Note(l.Corner(), why)
	f.leftOut = append(f.leftOut, why.At(report.Note, l.Corner(), ""))
	return true
}

// hasOtherMonths reports whether a sheet has only bare month or week columns, and is named for money or stock.
func (l *list) hasOtherMonths() bool {
	isMonth := func(f *table.Field) bool { return f.Month != 0 }
	saysMore := func(f *table.Field) bool {
		if isMonth(f) {
			return demandWord.MatchString(header.Same(f.Text))
		}
		return f.Known() && f.Column.Numeric()
	}
	if !slices.ContainsFunc(l.Labels, isMonth) || slices.ContainsFunc(l.Labels, saysMore) {
		return false
	}
	title := header.Same(cells.Title(l.Sheet))
	return moneyTitle.MatchString(title) && !quantityWord.MatchString(title) || supplyTitle.MatchString(title) && !demandWord.MatchString(title)
}

var (
	demandWord   = regexp.MustCompile(surelySales.String() + `|forecast|bedarf|unit`)
	quantityWord = regexp.MustCompile(`qty|quantit|units|volume|menge`)
)
