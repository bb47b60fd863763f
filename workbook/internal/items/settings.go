package items

import (
	"slices"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// setting is a name and its value on the Settings sheet.
type setting struct {
	table.Field
	value cells.Cell
	place report.Place
}

// settingsSheet is what the Settings sheet says before any number can be read.
type settingsSheet struct {
	title, currency string
	skipped         []string // the names of sheets, as header.Same has them
	told            []table.Told
	budgets         []setting
	pairs           []setting // the rest, still to be read
}

// monthColumns says what month columns with no year are.
type monthColumns string

const (
	ofForecast monthColumns = "forecast"
	ofHistory  monthColumns = "history"
)

func readMonthColumns(text string) (monthColumns, *table.Fault) {
	if kind := monthColumns(header.Same(text)); kind == ofForecast || kind == ofHistory {
		return kind, nil
	}
	return "", table.Faultf("Type forecast or history.", "Month columns is %s.", table.Quoted(text))
}

// findSettings reads the sheets of settings, other than those that the flags or any of them skip.
func findSettings(sheets []table.Small, skipped []string) *settingsSheet {
	found := &settingsSheet{skipped: slices.Clone(skipped)}
	var all []setting
	for _, sheet := range sheets {
		all = append(all, settingsOn(sheet)...)
	}
	for _, s := range all {
		if header.Spells(s.Text, templates.SkipSheet) {
			found.skipped = append(found.skipped, header.Same(s.value.String()))
		}
	}
	for _, s := range all {
		told, isColumn := tell(s.Text, s.value.String())
		namesColumn := isColumn && s.value.Kind == cells.Text && !table.IsFigure(s.value)
		switch {
		case header.Same(s.value.Text) == "value", header.Spells(s.Text, templates.SkipSheet), found.skips(s.place.Sheet):
		case namesBudget(s.Text):
			found.budgets = append(found.budgets, s)
		case header.Spells(s.Text, templates.ReportTitle):
			found.title = s.value.String()
		case header.Spells(s.Text, templates.ReportCurrency):
			found.currency = s.value.String()
		case namesColumn && !isPlanDate(s.Text) && !header.Spells(s.Text, templates.MonthColumns) && (s.Column != templates.Terms || told.Fit == header.Ignored):
			found.told = append(found.told, told)
		default:
			found.pairs = append(found.pairs, s)
		}
	}
	return found
}

func isPlanDate(name string) bool { return header.Spells(name, templates.PlanDate) }

// columns returns the columns that the sheet has a default for.
func (sheet *settingsSheet) columns() (set templates.Set) {
	for _, s := range sheet.pairs {
		if s.Known() {
			set |= templates.SetOf(s.Column)
		}
	}
	return set
}

func (sheet *settingsSheet) notSkipped(sheets []cells.Sheet) []cells.Sheet {
	return slices.DeleteFunc(slices.Clone(sheets), func(s cells.Sheet) bool { return sheet.skips(s.Name) })
}

func (sheet *settingsSheet) skips(name string) bool {
	return slices.Contains(sheet.skipped, header.Same(cells.Title(name))) || slices.Contains(sheet.skipped, header.Same(name))
}

// settingValues are the numbers and dates on the Settings sheet.
type settingValues struct {
	defaults *defaults
	months   monthColumns
}

// planDate returns the Plan date, if any. A bad one is a *Refusal, unless the caller has a date.
func (sheet *settingsSheet) planDate(hasDate bool, log *table.Log) (day time.Time, err error) {
	for _, s := range sheet.pairs {
		if !isPlanDate(s.Text) {
			continue
		}
		var bad *table.Fault
		day, bad = table.ReadDate(templates.PlanDate, s.value)
		if bad != nil && !hasDate {
			return day, &Refusal{Problems: []report.Problem{bad.At(report.Error, s.place, "")}}
		}
		if bad != nil {
			log.Note(s.place, bad)
		}
	}
	return day, nil
}

// read reads the other pairs.
func (sheet *settingsSheet) read(marks marks, log *table.Log) settingValues {
	values := settingValues{defaults: &defaults{}}
	for _, s := range sheet.pairs {
		var bad *table.Fault
		switch {
		case isPlanDate(s.Text):
		case header.Spells(s.Text, templates.MonthColumns):
			values.months, bad = readMonthColumns(s.value.String())
		case s.Fit == header.Unclear:
			bad = table.Faultf("Name it as in the column reference.", "The setting %s is not used: it %s.", table.Quoted(s.Text), s.Doubt)
		case s.Known() && s.Month == 0 && s.Column != templates.Item:
			s.Mark = marks.likely(s.place.Sheet)
			readDefault(s, values.defaults, log)
		default:
			bad = table.Faultf("Check its spelling"+nearestTo(s.Text, "column ")+".", "The setting %s is unknown, and not used.", table.Quoted(s.Text))
		}
		if bad != nil {
			log.Note(s.place, bad)
		}
	}
	return values
}

func readDefault(s setting, d *defaults, log *table.Log) {
	before := d.Inputs
	reading, v := readAlone(&s.Field, s.value, &d.Inputs)
	if v.Bad != nil && header.Tentative(s.Column) && table.IsFigure(s.value) != s.Column.Numeric() { // it is about something else
		log.Note(s.place, table.Faultf(v.Bad.Fix, "The setting %s is not used. %s", table.Quoted(s.Text), v.Bad.Text))
		return
	}
	if v.Bad == nil && s.Column.Numeric() && before.Filled.Has(s.Column) && before.Number(s.Column) != d.Number(s.Column) {
		v.Bad = table.Faultf("Keep one of the two.", "%s is set twice, here and in %s.", s.Column, d.placeOf(s.Column))
	}
	note := v.Note
	v.Note = nil // it is listed once, and not on every row
	d.record(&s.Field, s.place, v)
	if v.Bad != nil {
		log.Error(s.place, "", v.Bad)
		return
	}
	log.Readings = append(log.Readings, report.Reading{Place: s.place, Header: s.Text, TakenFor: s.Column.String(), Conversion: reading})
	if note != nil {
		log.Note(s.place, note)
	}
}

// namedValues returns the pairs of name and value on a sheet. A row may have a
// number or a section in front, a unit after the value, and more pairs beside it.
func namedValues(sheet table.Small) (pairs []setting) {
	isName := func(c cells.Cell) bool {
		return c.Kind == cells.Text && (header.Read(c.Text).Known() && header.Read(c.Text).Column.Numeric() || isPlanDate(c.Text) || namesBudget(c.Text) ||
			slices.Contains([]string{"title", "currency", "terms", "orderdays", "deliverydays", "monthcolumns"}, header.Same(c.Text)))
	}
	for _, row := range sheet.Rows {
		rest := row.Cells
		if len(rest) > 2 && !isName(rest[0]) && isName(rest[1]) && (table.IsFigure(rest[0]) || table.IsFigure(rest[2]) || rest[2].Kind == cells.Date) {
			rest = rest[1:]
		}
		for first := true; len(rest) > 1; first = false {
			name, value := rest[0].String(), rest[1]
			// Past a gap, or past the first pair, there may be only remarks.
			adjacent := value.Column == rest[0].Column+1
			isPair := first && adjacent || isName(rest[0]) && (adjacent || table.IsFigure(value))
			if !isPair {
				rest = rest[1:]
				continue
			}
			rest = rest[2:]
			if len(rest) > 0 && table.IsFigure(value) {
				withUnit := name + " (" + rest[0].String() + ")"
				if header.Units(rest[0].String()) && header.Read(withUnit).Known() || namesBudget(withUnit) {
					name = withUnit
				}
			}
			place := sheet.Place(row.Index, int(value.Column))
			pairs = append(pairs, setting{table.Field{Meaning: header.Read(name), Text: name}, value, place})
		}
	}
	return pairs
}
