package items

import (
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
	runSettings
	defaults defaults
	told     []table.Told
	kinds    []classify.Told
	readings []report.Reading
	budget   parse.Figure // its value is 0 if there is none
}

// NewOverrides reads values such as "Order cost=50", "Offtake=Demand" and "Copenhagen=sales". The last one given wins.
func NewOverrides(set, columns, sheets []string) (*Overrides, error) {
	o := &Overrides{}
	for _, text := range set {
		if err := o.set(text); err != nil {
			return nil, fmt.Errorf("--set %s: %w", table.Quoted(text), err)
		}
	}
	for _, text := range columns {
		at := strings.LastIndex(text, "=")
		if at <= 0 {
			return nil, fmt.Errorf(`--column %s: write the header, "=" and a column name or "ignore", as in "Offtake=Demand"`, table.Quoted(text))
		}
		told, ok := table.Tell(text[:at], text[at+1:])
		if !ok {
			return nil, fmt.Errorf("--column %s: %w", table.Quoted(text), noSuchColumn(text[at+1:]))
		}
		o.told = slices.Insert(o.told, 0, told)
	}
	for _, text := range sheets {
		at := strings.LastIndex(text, "=")
		if at <= 0 {
			return nil, fmt.Errorf(`--sheet %s: write the sheet's name, "=" and its kind, as in "Export=sales"`, table.Quoted(text))
		}
		told, bad := classify.Tell(text[:at], text[at+1:])
		if bad != nil {
			return nil, fmt.Errorf("--sheet %s: %w", table.Quoted(text), asError(bad))
		}
		o.kinds = slices.Insert(o.kinds, 0, told)
	}
	return o, nil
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

func (o *Overrides) set(text string) error {
	name, value, _ := strings.Cut(text, "=")
	value = cells.Trim(value)
	if value == "" {
		return fmt.Errorf(`write a column name, "=" and a value, as in %q`, "Order cost=50")
	}
	cell := cells.Cell{Kind: cells.Text, Text: value}
	if isOne, bad := o.take(name, cell); isOne {
		return asError(bad)
	}
	if told, isOne, bad := classify.TellBySetting(name, value); isOne {
		o.kinds = slices.Insert(o.kinds, 0, told)
		return asError(bad)
	}
	if header.NamesBudget(name) {
		var bad *table.Fault
		o.budget, bad = readBudget(name, cell, parse.Unknown)
		return asError(bad)
	}
	if told, ok := table.Tell(name, value); ok && !header.Read(name).Known() { // as on the Settings sheet
		o.told = slices.Insert(o.told, 0, told)
		return nil
	}
	f := &table.Field{Meaning: header.Read(name), Text: name, Mark: parse.LikelyPoint}
	if !f.Known() || f.Month != 0 || f.Column == templates.Item {
		return noSuchColumn(name)
	}
	reading, v := readAlone(f, cell, &o.defaults.Inputs)
	if v.Bad != nil {
		return asError(v.Bad)
	}
	o.defaults.units.list = slices.DeleteFunc(o.defaults.units.list, func(n unitSaid) bool { return n.column == f.Column })
	o.defaults.units.add(f, &v)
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
