package items

import (
	"cmp"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// runSettings hold for a whole run. They come from --set, or else from the Settings sheet.
type runSettings struct {
	title, currency  string
	planDate         time.Time
	months           monthColumns
	byLocation       choice
	buyer, deliverTo string
	lastOrders       report.Answer
}

// monthColumns says what month columns with no year are.
type monthColumns string

const (
	ofForecast monthColumns = "forecast"
	ofHistory  monthColumns = "history"
)

// take reads one of them, and reports whether the name is one.
func (run *runSettings) take(name string, value cells.Cell) (isOne bool, bad *table.Fault) {
	text := value.String()
	switch {
	case header.Spells(name, templates.ReportTitle):
		run.title = text
	case header.Spells(name, templates.ReportCurrency):
		run.currency = text
	case header.Spells(name, templates.Buyer):
		run.buyer = text
	case header.Spells(name, templates.DeliverTo):
		run.deliverTo = text
	case header.Spells(name, templates.LastOrders):
		if run.lastOrders = report.Answer(strings.Join(strings.Fields(strings.ToLower(text)), " ")); run.lastOrders != report.WerePlaced && run.lastOrders != report.WereNotPlaced {
			run.lastOrders, bad = "", table.Faultf("Type placed or not placed.", "Last orders is %s.", table.Quoted(text))
		}
	case header.Spells(name, templates.PlanDate):
		run.planDate, bad = table.ReadDate(templates.PlanDate, value)
	case header.Spells(name, templates.MonthColumns):
		if run.months = monthColumns(header.Same(text)); run.months != ofForecast && run.months != ofHistory {
			run.months, bad = "", table.Faultf("Type forecast or history.", "Month columns is %s.", table.Quoted(text))
		}
	case header.Spells(name, templates.PlanByLocation):
		var isYes bool
		isYes, bad = (&table.Field{Meaning: header.Meaning{Column: templates.PlanByLocation}}).YesNo(text)
		if bad == nil {
			run.byLocation = map[bool]choice{true: yes, false: no}[isYes]
		}
	default:
		return false, nil
	}
	return true, bad
}

func (run runSettings) over(other runSettings) runSettings {
	return runSettings{
		cmp.Or(run.title, other.title), cmp.Or(run.currency, other.currency), cmp.Or(run.planDate, other.planDate),
		cmp.Or(run.months, other.months), cmp.Or(run.byLocation, other.byLocation),
		cmp.Or(run.buyer, other.buyer), cmp.Or(run.deliverTo, other.deliverTo), cmp.Or(run.lastOrders, other.lastOrders),
	}
}

// settingsSheet is what the Settings sheets say before any number can be read.
type settingsSheet struct {
	runSettings
	told    []table.Told
	budgets []table.Pair
	pairs   []table.Pair // the rest, still to be read
}

// findSettings sorts the pairs of the sheets. A bad Plan date is a *Refusal, unless the caller has a date.
func findSettings(sheets []table.Small, hasDate bool, log *table.Log) (*settingsSheet, error) {
	found := &settingsSheet{}
	for _, sheet := range sheets {
		for _, p := range sheet.Pairs() {
			if header.Same(p.Value.Text) == "value" {
				continue
			}
			bad := found.sort(p)
			if bad != nil && header.Spells(p.Text, templates.PlanDate) && !hasDate {
				return nil, &Refusal{Problems: []report.Problem{bad.At(report.Error, p.Place, "")}}
			}
			if bad != nil {
				log.Note(p.Place, bad)
			}
		}
	}
	return found, nil
}

func (sheet *settingsSheet) sort(p table.Pair) *table.Fault {
	if _, isOne, bad := classify.TellBySetting(p.Text, p.Value.String()); isOne {
		return bad
	}
	if isOne, bad := sheet.take(p.Text, p.Value); isOne {
		return bad
	}
	told, isColumn := table.Tell(p.Text, p.Value.String())
	namesColumn := isColumn && p.Value.Kind == cells.Text && !table.IsFigure(p.Value)
	switch {
	case header.NamesBudget(p.Text):
		sheet.budgets = append(sheet.budgets, p)
	case namesColumn && (p.Column != templates.Terms || told.Fit == header.Ignored):
		sheet.told = append(sheet.told, told)
	case p.Fit == header.Unclear:
		return table.Faultf("Name it as in the column reference.", "The setting %s is not used: it %s.", table.Quoted(p.Text), p.Doubt)
	case p.Known() && p.Month == 0 && p.Column != templates.Item:
		sheet.pairs = append(sheet.pairs, p)
	default:
		return table.Faultf("Check its spelling"+nearestTo(p.Text, "column ")+".", "The setting %s is unknown, and not used.", table.Quoted(p.Text))
	}
	return nil
}

// columns returns the columns that the sheet has a default for.
func (sheet *settingsSheet) columns() (set templates.Set) {
	for _, p := range sheet.pairs {
		set |= templates.SetOf(p.Column)
	}
	return set
}

func (sheet *settingsSheet) readDefaults(marks marks, log *table.Log) *defaults {
	values := &defaults{}
	for _, p := range sheet.pairs {
		p.Mark = marks.likely(p.Place.Sheet)
		readDefault(p, values, log)
	}
	return values
}

func readDefault(s table.Pair, d *defaults, log *table.Log) {
	before := d.Inputs
	reading, v := readAlone(&s.Field, s.Value, &d.Inputs)
	if v.Bad != nil && header.Tentative(s.Column) && table.IsFigure(s.Value) != s.Column.Numeric() { // it is about something else
		log.Note(s.Place, table.Faultf(v.Bad.Fix, "The setting %s is not used. %s", table.Quoted(s.Text), v.Bad.Text))
		return
	}
	if v.Bad == nil && s.Column.Numeric() && before.Filled.Has(s.Column) && before.Number(s.Column) != d.Number(s.Column) {
		v.Bad = table.Faultf("Keep one of the two.", "%s is set twice, here and in %s.", s.Column, d.placeOf(s.Column))
	}
	note := v.Note
	v.Note = nil // it is listed once, and not on every row
	d.record(&s.Field, s.Place, v)
	if v.Bad != nil {
		log.Error(s.Place, "", v.Bad)
		return
	}
	log.Readings = append(log.Readings, report.Reading{Place: s.Place, Header: s.Text, TakenFor: s.Column.String(), Conversion: reading})
	if note != nil {
		log.Note(s.Place, note)
	}
}
