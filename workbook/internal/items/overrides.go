package items

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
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
		name, form string
		texts      []string
		sign       func(text, sign string) int // which "=" counts
		take       func(name, value string) error
	}{
		{"set", `a column name, "=" and a value, as in "Order cost=50"`, set, strings.Index, o.set},
		{"column", `the header, "=" and a column name or "ignore", as in "Offtake=Demand"`, columns, strings.LastIndex, o.column},
		{"sheet", `the sheet's name, "=" and its kind, as in "Export=sales"`, sheets, strings.LastIndex, o.sheet},
	} {
		for _, text := range flag.texts {
			err := errors.New("write " + flag.form)
			if at := flag.sign(text, "="); at > 0 && cells.Trim(text[at+1:]) != "" {
				err = flag.take(text[:at], text[at+1:])
			}
			if err != nil {
				return nil, fmt.Errorf("--%s %s: %w", flag.name, table.Quoted(text), err)
			}
		}
	}
	return o, nil
}

func (o *Overrides) column(name, means string) error {
	told, ok := table.Tell(name, means)
	if !ok {
		return noSuchColumn(means)
	}
	o.told = slices.Insert(o.told, 0, told)
	return nil
}

func (o *Overrides) sheet(name, kind string) error { return o.set("Sheet "+name, kind) }

func (o *Overrides) set(name, value string) error {
	p := table.NewPair(name, cells.Cell{Kind: cells.Text, Text: cells.Trim(value)}, report.Place{})
	if isOne, bad := o.take(p); isOne {
		if o.ofRun = append(o.ofRun, p); header.NamesBudget(name) {
			_, bad = readBudget(p, parse.Unknown)
		}
		return asError(bad)
	}
	if !p.Known() && o.column(name, value) == nil { // as on the Settings sheet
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
	o.readings = append(o.readings, report.Reading{Header: "--set " + name + "=" + value, TakenFor: p.Column.String(), Conversion: reading})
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
