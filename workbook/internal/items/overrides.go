package items

import (
	"fmt"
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
}

// NewOverrides reads values such as "Order cost=50" and "Jahresbedarf=Demand".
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
			return nil, fmt.Errorf(`--column %s: write the header, "=" and a column name or "ignore", as in "Jahresbedarf=Demand"`, table.Quoted(text))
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
	nearest := header.Items.Nearest(name)
	return fmt.Errorf("there is no column %s; the nearest is %s", table.Quoted(name), nearest)
}

func (o *Overrides) set(text string) (err error) {
	name, value, _ := strings.Cut(text, "=")
	value = cells.Trim(value)
	if value == "" {
		return fmt.Errorf(`write a column name, "=" and a value, as in %q`, "Order cost=50")
	}
	switch header.Same(name) {
	case header.Same(templates.TitleSetting):
		o.title = value
		return nil
	case header.Same(templates.CurrencySetting):
		o.currency = value
		return nil
	case header.Same(templates.MonthColumns.String()):
		var bad *table.Fault
		o.months, bad = readMonthColumns(value)
		return asError(bad)
	case header.Same(templates.PlanDateSetting):
		o.planDate, err = parse.Date(value)
		if err != nil {
			return fmt.Errorf("%s %w", table.Quoted(value), err)
		}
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
