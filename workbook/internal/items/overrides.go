package items

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// Overrides are the settings, defaults and meanings given from outside the file.
type Overrides struct {
	settings
	ofRun    []table.Pair // those that settings took
	defaults defaults
	readings []report.Reading
}

// NewOverrides reads values such as "Order cost=50", "Offtake=Demand" and "Copenhagen=sales". The last one given wins.
func NewOverrides(set, columns, sheets []string) (*Overrides, error) {
	o := &Overrides{}
	for _, flag := range []struct {
		name  string
		texts []string
		take  func(text string) error
	}{{"set", set, o.set}, {"column", columns, o.column}, {"sheet", sheets, o.sheet}} {
		for _, text := range flag.texts {
			if err := flag.take(text); err != nil {
				return nil, fmt.Errorf("--%s %s: %w", flag.name, table.Quoted(text), err)
			}
		}
	}
	return o, nil
}

func (o *Overrides) column(text string) error {
	at := strings.LastIndex(text, "=")
	if at <= 0 {
		return errors.New(`write the header, "=" and a column name or "ignore", as in "Offtake=Demand"`)
	}
	told, ok := table.Tell(text[:at], text[at+1:])
	if !ok {
		return noSuchColumn(text[at+1:])
	}
	o.told = slices.Insert(o.told, 0, told)
	return nil
}

func (o *Overrides) sheet(text string) error {
	at := strings.LastIndex(text, "=")
	if at <= 0 {
		return errors.New(`write the sheet's name, "=" and its kind, as in "Export=sales"`)
	}
	told, bad := classify.Tell(text[:at], text[at+1:])
	o.kinds = slices.Insert(o.kinds, 0, told)
	return asError(bad)
}

func (o *Overrides) set(text string) error {
	name, value, _ := strings.Cut(text, "=")
	if value = cells.Trim(value); value == "" {
		return errors.New(`write a column name, "=" and a value, as in "Order cost=50"`)
	}
	p := table.NewPair(name, cells.Cell{Kind: cells.Text, Text: value}, report.Place{})
	if isOne, bad := o.take(p); isOne {
		if o.ofRun = append(o.ofRun, p); header.NamesBudget(name) {
			_, bad = readBudget(p, parse.Unknown)
		}
		return asError(bad)
	}
	if told, ok := table.Tell(name, value); ok && !p.Known() { // as on the Settings sheet
		o.told = slices.Insert(o.told, 0, told)
		return nil
	}
	if !isDefault(p) {
		return noSuchColumn(name)
	}
	p.Mark = parse.LikelyPoint
	if p.Column == templates.Terms && o.defaults.Filled.Has(templates.Terms) {
		o.defaults.Filled &^= termsGroup
	}
	reading, v := readAlone(&p.Field, p.Value, &o.defaults.Inputs)
	o.defaults.units.forget(p.Column)
	o.defaults.record(&p.Field, p.Place, &v, "")
	o.readings = append(o.readings, report.Reading{Header: "--set " + text, TakenFor: p.Column.String(), Conversion: reading})
	return asError(v.Bad)
}

func noSuchColumn(name string) error {
	return fmt.Errorf("there is no column %s%s", table.Quoted(name), nearestTo(name, ""))
}

func asError(bad *table.Fault) error {
	if bad == nil {
		return nil
	}
	return fmt.Errorf("%s %s", bad.Text, strings.TrimSuffix(bad.Fix, "."))
}
