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
)

// Overrides are the defaults and header meanings given from outside the file.
type Overrides struct {
	defaults        defaults
	meanings        []meaning
	readings        []report.Reading
	title, currency string
	planDate        time.Time
}

// NewOverrides reads values such as "Order cost=50" and "Jahresbedarf=Demand".
func NewOverrides(set, columns []string) (*Overrides, error) {
	o := &Overrides{}
	for _, text := range set {
		if err := o.set(text); err != nil {
			return nil, fmt.Errorf("--set %s: %w", quoted(text), err)
		}
	}
	for _, text := range columns {
		at := strings.LastIndex(text, "=")
		if at <= 0 {
			return nil, fmt.Errorf(`--column %s: write the header, "=" and a column name or "ignore", as in "Jahresbedarf=Demand"`, quoted(text))
		}
		m, ok := newMeaning(text[:at], text[at+1:])
		if !ok {
			return nil, fmt.Errorf("--column %s: %w", quoted(text), noSuchColumn(text[at+1:]))
		}
		o.meanings = append([]meaning{m}, o.meanings...) // the last one given wins
	}
	return o, nil
}

func noSuchColumn(name string) error {
	nearest := header.Nearest(name)
	return fmt.Errorf("there is no column %s; the nearest is %s", quoted(name), nearest)
}

func (o *Overrides) set(text string) (err error) {
	name, value, _ := strings.Cut(text, "=")
	if value = cells.Trim(value); value == "" {
		return fmt.Errorf(`write a column name, "=" and a value, as in %q`, "Order cost=50")
	}
	switch header.Same(name) {
	case header.Same(templates.TitleSetting):
		o.title = value
		return nil
	case header.Same(templates.CurrencySetting):
		o.currency = value
		return nil
	case header.Same(templates.PlanDateSetting):
		if o.planDate, err = parse.Date(value); err != nil {
			return fmt.Errorf("%s %w", quoted(value), err)
		}
		return nil
	}
	f := &field{Meaning: header.Read(name), text: name, mark: parse.LikelyPoint}
	if !f.Known() || f.Month != 0 || f.Column == templates.Item {
		return noSuchColumn(name)
	}
	reading, _, bad := f.readAlone(cells.Cell{Kind: cells.Text, Text: value}, &o.defaults.Inputs)
	if bad != nil {
		return fmt.Errorf("%s %s", bad.text, strings.TrimSuffix(bad.fix, "."))
	}
	o.readings = append(o.readings, report.Reading{Header: "--set " + text, TakenFor: f.Column.String(), Conversion: reading})
	return nil
}

// meaning is what the user says that a header means.
type meaning struct {
	header.Meaning
	typed, name string
}

func newMeaning(text, means string) (meaning, bool) {
	m := meaning{header.Read(means), text, header.Same(text)}
	if header.Same(means) == "ignore" {
		m.Meaning = header.Meaning{Fit: header.Ignored}
		return m, true
	}
	if !m.Known() {
		return m, false
	}
	m.Fit = header.Sure
	// The header keeps its own unit, as in "Bedarf (monthly)", unless the meaning names one.
	if own := header.UnitOf(text); m.Unit == (parse.Unit{}) && header.Suits(m.Column, own) {
		m.Unit = own
	}
	return m, true
}

// vocabulary gives the meaning of headers: the user's first, then the column table's.
type vocabulary struct {
	meanings []meaning
	used     map[string]bool
	cache    map[string]header.Meaning
}

func newVocabulary() *vocabulary {
	return &vocabulary{used: map[string]bool{}, cache: map[string]header.Meaning{}}
}

func (v *vocabulary) told(text string) (header.Meaning, bool) {
	if len(v.meanings) == 0 || text == "" {
		return header.Meaning{}, false
	}
	name := header.Same(text)
	for _, m := range v.meanings {
		if m.name == name {
			v.used[name] = true
			return m.Meaning, true
		}
	}
	return header.Meaning{}, false
}

func (v *vocabulary) meaningOf(text string) header.Meaning {
	if m, ok := v.told(text); ok {
		return m
	}
	m, ok := v.cache[text]
	if !ok {
		m = header.Read(text)
		v.cache[text] = m
	}
	return m
}
