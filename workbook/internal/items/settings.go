package items

import (
	"cmp"
	"context"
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

// settings are what a run is told by its Settings sheets, or by flags, before any number can be read.
type settings struct {
	report.Input // what goes to the report as it is

	monthsArePast      bool // month columns with no year are history
	byLocation, pooled bool // Plan by location says yes, or no

	told           []table.Told
	kinds          []classify.Told
	budgets, pairs []table.Pair // still to be read
}

// take reads a setting of the whole run or of a sheet, and reports whether the pair is one.
func (s *settings) take(p table.Pair) (isOne bool, bad *table.Fault) {
	text := p.Value.String()
	is := func(c templates.Column) bool { return header.Spells(p.Text, c) }
	switch told, namesSheet, badKind := classify.Tell(p.Text, text); {
	case namesSheet:
		s.kinds, bad = slices.Insert(s.kinds, 0, told), badKind
	case header.NamesBudget(p.Text):
		s.budgets = append(s.budgets, p)
	case is(templates.ReportTitle):
		s.Title = text
	case is(templates.ReportCurrency):
		s.Currency = text
	case is(templates.Buyer):
		s.Buyer = text
	case is(templates.DeliverTo):
		s.DeliverTo = text
	case is(templates.LastOrders):
		s.LastOrders, bad = either(templates.LastOrders, text, report.WerePlaced, report.WereNotPlaced)
	case is(templates.PlanDate):
		s.PlanDate, bad = table.ReadDate(templates.PlanDate, p.Value)
	case is(templates.MonthColumns):
		text, bad = either(templates.MonthColumns, text, "forecast", "history")
		s.monthsArePast = text == "history"
	case is(templates.PlanByLocation):
		s.byLocation, bad = table.YesNo(templates.PlanByLocation, text)
		s.pooled = !s.byLocation && bad == nil
	default:
		return false, nil
	}
	return true, bad
}

// either reads a setting that is one of two words.
func either[T ~string](c templates.Column, text string, words ...T) (T, *table.Fault) {
	if i := slices.IndexFunc(words, func(word T) bool { return header.Same(string(word)) == header.Same(text) }); i >= 0 {
		return words[i], nil
	}
	return "", table.Faultf(fmt.Sprintf("Type %s or %s.", words[0], words[1]), "%s is %s.", c, table.Quoted(text))
}

// classify reads the settings, lets the flags overrule them, and gives each sheet its kind. A bad Plan date is a *Refusal, unless there is another.
func (r *reading) classify(context.Context) error {
	for _, p := range r.sheets.Pairs() {
		if header.Same(p.Value.Text) == "value" {
			continue
		}
		bad := r.options.sort(p)
		if bad != nil && header.Spells(p.Text, templates.PlanDate) && !r.HasPlanDate && r.overrides.PlanDate.IsZero() {
			return &Refusal{Problems: []report.Problem{bad.At(report.Error, p.Place, "")}}
		}
		if note := cmp.Or(bad, p.Note); note != nil {
			r.log.Note(p.Place, note)
		}
	}
	for _, p := range r.overrides.ofRun {
		_, _ = r.options.take(p) // it was good a moment ago
	}
	r.vocabulary = table.NewVocabulary(header.Items, slices.Concat(r.overrides.told, r.options.told))
	r.sheets.Classify(r.vocabulary)
	return nil
}

func (s *settings) sort(p table.Pair) *table.Fault {
	if isOne, bad := s.take(p); isOne {
		return bad
	}
	told, isColumn := table.Tell(p.Text, p.Value.String())
	namesColumn := isColumn && p.Value.Kind == cells.Text && !table.IsFigure(p.Value)
	switch {
	case namesColumn && (p.Column != templates.Terms || told.Fit == header.Ignored):
		s.told = append(s.told, told)
	case p.Fit == header.Unclear:
		return table.Faultf("Name it as in the column reference.", "The setting %s is not used: it %s.", table.Quoted(p.Text), p.Doubt)
	case isDefault(p):
		s.pairs = append(s.pairs, p)
	default:
		return table.Faultf("Check its spelling"+nearestTo(p.Text, "column ")+".", "The setting %s is unknown, and not used.", table.Quoted(p.Text))
	}
	return nil
}

func isDefault(p table.Pair) bool { return p.Known() && p.Month == 0 && p.Column != templates.Item }

// nearestTo returns the end of a sentence that offers a column for a misspelt name, or nothing.
func nearestTo(name, kind string) string {
	if nearest, likely := header.Items.Nearest(name); likely {
		return fmt.Sprintf("; the nearest %sis %s", kind, nearest)
	}
	return ""
}

// readDefaults reads the defaults on the Settings sheets.
func (r *reading) readDefaults() *defaults {
	d, earlier := &defaults{}, map[templates.Column]string{}
	for _, p := range r.options.pairs {
		p.Mark = r.markOn(p.Place.Sheet)
		before := d.Inputs
		reading, v := readAlone(&p.Field, p.Value, &d.Inputs)
		if v.Bad != nil && header.Tentative(p.Column) && table.IsFigure(p.Value) != p.Column.Numeric() { // it is about something else
			r.log.Note(p.Place, table.Faultf(v.Bad.Fix, "The setting %s is not used. %s", table.Quoted(p.Text), v.Bad.Text))
			continue
		}
		differs := v.Filled && earlier[p.Column] != "" && !strings.EqualFold(earlier[p.Column], reading)
		differsFromTerms := before.Filled.Has(p.Column) && before.Number(p.Column) != d.Number(p.Column)
		if v.Bad == nil && (differs || differsFromTerms) {
			v.Bad = table.Faultf("Keep one of the two.", "%s is set twice, here and in %s.", p.Column, d.cellOf(p.Column).place)
		}
		d.record(&p.Field, p.Place, &v, "") // its note is listed once, and not on every row
		if v.Bad != nil {
			r.log.Error(p.Place, "", v.Bad)
			continue
		}
		if v.Filled {
			earlier[p.Column] = reading
		}
		r.log.Readings = append(r.log.Readings, report.Reading{Place: p.Place, Header: p.Text, TakenFor: p.Column.String(), Conversion: reading})
		if v.Note != nil {
			r.log.Note(p.Place, v.Note)
		}
	}
	return d
}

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
			if at := flag.sign(text, "="); at > 0 && cells.Trim(text[:at]) != "" && cells.Trim(text[at+1:]) != "" {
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
