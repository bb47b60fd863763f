package items

import (
	"fmt"
	"slices"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// Overrides are the defaults and header meanings given from outside the file.
type Overrides struct {
	defaults        defaults
	told            []table.Told
	readings        []report.Reading
	title, currency string
	planDate        time.Time
	months          monthColumns
	budget          parse.Figure // its value is 0 if there is none
	skipped         []string     // as header.Same has them
}

// NewOverrides reads values such as "Order cost=50" and "Offtake=Demand".
func NewOverrides(set, columns []string) (*Overrides, error) {
	o := &Overrides{}
	for _, text := range set {
		err := o.set(text)
		if err != nil {
			return nil, fmt.Errorf("--set %s: %w", table.Quoted(text), err)
		}
	}
	for _, text := range columns {
		at := strings.LastIndex(text, "=")
		if at <= 0 {
			return nil, fmt.Errorf(`--column %s: write the header, "=" and a column name or "ignore", as in "Offtake=Demand"`, table.Quoted(text))
		}
		m, ok := tell(text[:at], text[at+1:])
		if !ok {
			return nil, fmt.Errorf("--column %s: %w", table.Quoted(text), noSuchColumn(text[at+1:]))
		}
		o.told = append([]table.Told{m}, o.told...) // the last one given wins
	}
	return o, nil
}

// tell returns that a header means a column of any kind of sheet.
func tell(text, means string) (table.Told, bool) {
	for _, names := range []*header.Names{header.Items, header.History, header.OpenOrders} {
		if told, ok := table.Tell(names, text, means); ok {
			return told, true
		}
	}
	return table.Told{}, false
}

func noSuchColumn(name string) error {
	return fmt.Errorf("there is no column %s%s", table.Quoted(name), nearestTo(name, ""))
}

// nearestTo returns the end of a sentence that offers a column for a misspelt name, or nothing.
func nearestTo(name, kind string) string {
	if nearest, likely := header.Items.Nearest(name); likely {
		return fmt.Sprintf("; the nearest %sis %s", kind, nearest)
	}
	return ""
}

// setRun takes a setting of the whole run, and reports whether the name is one.
func (o *Overrides) setRun(name, value string) (isSetting bool, err error) {
	switch {
	case header.Spells(name, templates.ReportTitle):
		o.title = value
	case header.Spells(name, templates.ReportCurrency):
		o.currency = value
	case header.Spells(name, templates.SkipSheet):
		o.skipped = append(o.skipped, header.Same(value))
	case header.Spells(name, templates.MonthColumns):
		var bad *table.Fault
		o.months, bad = readMonthColumns(value)
		return true, asError(bad)
	case namesBudget(name):
		var bad *table.Fault
		o.budget, bad = readBudget(name, cells.Cell{Kind: cells.Text, Text: value}, parse.Unknown)
		return true, asError(bad)
	case isPlanDate(name):
		o.planDate, err = parse.Date(value)
		if err != nil {
			return true, fmt.Errorf("%s %w", table.Quoted(value), err)
		}
	default:
		return false, nil
	}
	return true, nil
}

func (o *Overrides) set(text string) error {
	name, value, _ := strings.Cut(text, "=")
	value = cells.Trim(value)
	if value == "" {
		return fmt.Errorf(`write a column name, "=" and a value, as in %q`, "Order cost=50")
	}
	if isSetting, err := o.setRun(name, value); isSetting {
		return err
	}
	if told, ok := tell(name, value); ok && !header.Read(name).Known() { // as on the Settings sheet
		o.told = append([]table.Told{told}, o.told...)
		return nil
	}
	f := &table.Field{Meaning: header.Read(name), Text: name, Mark: parse.LikelyPoint}
	if !f.Known() || f.Month != 0 || f.Column == templates.Item {
		return noSuchColumn(name)
	}
	reading, v := readAlone(f, cells.Cell{Kind: cells.Text, Text: value}, &o.defaults.Inputs)
	if v.Bad != nil {
		return asError(v.Bad)
	}
	o.defaults.names.list = slices.DeleteFunc(o.defaults.names.list, func(n named) bool { return n.column == f.Column })
	o.defaults.names.add(f, &v)
	if f.Column.OfSupplier() {
		o.defaults.recordTerm(f.Column, report.Place{}, &v)
	}
	o.readings = append(o.readings, report.Reading{Header: "--set " + text, TakenFor: f.Column.String(), Conversion: reading})
	return nil
}

func asError(bad *table.Fault) error {
	if bad == nil {
		return nil
	}
	return fmt.Errorf("%s %s", bad.Text, strings.TrimSuffix(bad.Fix, "."))
}

// noteIdle points out each --column whose header no sheet has.
func (o *Overrides) noteIdle(v *table.Vocabulary, log *table.Log) {
	for _, told := range o.told {
		if !v.Met(told) {
			log.Note(report.Place{}, table.Faultf("Check its spelling against the sheet.", "--column names the header %s, which no sheet has.", table.Quoted(told.Header)))
		}
	}
}
