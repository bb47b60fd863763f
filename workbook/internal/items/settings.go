package items

import (
	"cmp"
	"fmt"
	"slices"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// setting is a name and its value on the Settings sheet.
type setting struct {
	field
	value cells.Cell
	place report.Place
}

// surveySettings takes from the Settings sheet what is needed to find the
// items, and returns the rest.
func (r *reader) surveySettings(sheet small) (settings []setting) {
	for _, s := range namedValues(sheet) {
		name, value := s.text, s.value
		m, isMeaning := newMeaning(name, value.String())
		switch same := header.Same(name); {
		case header.Same(value.Text) == "value":
		case same == header.Same(templates.SkipSetting):
			r.skipped = append(r.skipped, header.Same(value.String()))
		case same == header.Same(templates.TitleSetting), same == "reporttitle":
			r.Title = value.String()
		case same == header.Same(templates.CurrencySetting):
			r.Currency = value.String()
		case isMeaning && value.Kind == cells.Text && !isFigure(value) && !isPlanDate(name) && (s.Column != templates.Terms || m.Fit == header.Ignored):
			r.meanings = append(r.meanings, m)
		default:
			settings = append(settings, s)
		}
	}
	return settings
}

// namedValues returns the pairs of name and value on a sheet. A row may have a
// number or a section in front, a unit after the value, and more pairs beside it.
func namedValues(sheet small) (pairs []setting) {
	isName := func(c cells.Cell) bool {
		return c.Kind == cells.Text && (header.Read(c.Text).Known() && header.Read(c.Text).Column.Numeric() || isPlanDate(c.Text) ||
			slices.Contains([]string{"title", "currency", "terms"}, header.Same(c.Text)))
	}
	for _, row := range sheet.rows {
		rest := row.Cells
		if len(rest) > 2 && !isName(rest[0]) && isName(rest[1]) && (isFigure(rest[0]) || isFigure(rest[2]) || rest[2].Kind == cells.Date) {
			rest = rest[1:]
		}
		for first := true; len(rest) > 1; first = false {
			name, value := rest[0].String(), rest[1]
			// Past a gap, or past the first pair, there may be only remarks.
			adjacent := value.Column == rest[0].Column+1
			if isPair := first && adjacent || isName(rest[0]) && (adjacent || isFigure(value)); !isPair {
				rest = rest[1:]
				continue
			}
			if rest = rest[2:]; len(rest) > 0 && isFigure(value) && header.Units(rest[0].String()) && header.Read(name+" ("+rest[0].String()+")").Known() {
				name += " (" + rest[0].String() + ")"
			}
			place := report.Place{Sheet: sheet.name, Cell: cells.Address(row.Index, int(value.Column))}
			pairs = append(pairs, setting{field{Meaning: header.Read(name), text: name}, value, place})
		}
	}
	return pairs
}

// strayValue is an input that stands above an item sheet's headers, where it is not read.
type strayValue struct {
	column templates.Column
	place  report.Place
}

func (s strayValue) note() *fault {
	return faultf("To have it count for every item, put it on a sheet called Settings.", "The %s in %s stands above the table, and is not used.", s.column, s.place.Cell)
}

func (r *reader) findStrays(t *table, head []cells.Row) {
	end := slices.IndexFunc(head, func(row cells.Row) bool { return row.Index >= t.headerLine })
	if t.across || end < 0 {
		return
	}
	for _, s := range namedValues(small{t.sheet, head[:end]}) {
		if s.Known() && s.Column.Numeric() && s.Month == 0 && isFigure(s.value) && t.field(s.Column) == nil && !r.flags.Filled.Has(s.Column) {
			t.above = append(t.above, strayValue{s.Column, s.place})
		}
	}
}

func isPlanDate(name string) bool {
	same := header.Same(name)
	return same == header.Same(templates.PlanDateSetting) || same == "planningdate" || same == "asof" || same == "asofdate"
}

func settingColumns(settings []setting) (set templates.Set) {
	for _, s := range settings {
		if s.Known() {
			set |= templates.SetOf(s.Column)
		}
	}
	return set
}

func (r *reader) readSettings(settings []setting, overrides *Overrides) error {
	for _, s := range settings {
		var bad *fault
		switch {
		case isPlanDate(s.text):
			if r.PlanDate, bad = readDate(s.value); bad != nil && !r.file.HasPlanDate && overrides.planDate.IsZero() {
				return &Refusal{Problems: []report.Problem{bad.at(report.Error, s.place, "")}}
			}
		case s.Fit == header.Unclear:
			bad = faultf("Name it as in the column reference.", "The setting %s is not used: it %s.", quoted(s.text), s.Doubt)
		case s.Known() && s.Month == 0 && s.Column != templates.Item:
			r.readDefault(s)
		default:
			nearest := header.Nearest(s.text)
			bad = faultf(fmt.Sprintf("Check its spelling; the nearest column is %s.", nearest), "The setting %s is unknown, and not used.", quoted(s.text))
		}
		if bad != nil {
			r.note(s.place, bad)
		}
	}
	r.Title, r.Currency = cmp.Or(overrides.title, r.Title), cmp.Or(overrides.currency, r.Currency)
	r.PlanDate = cmp.Or(overrides.planDate, r.PlanDate)
	return nil
}

func (r *reader) readDefault(s setting) {
	s.mark = r.mark
	before, d := r.settings.Inputs, r.settings
	reading, note, bad := s.readAlone(s.value, &d.Inputs)
	if bad == nil && s.Column.Numeric() && before.Filled.Has(s.Column) && before.Number(s.Column) != d.Number(s.Column) {
		bad = faultf("Keep one of the two.", "%s is set twice, here and in %s.", s.Column, d.place(s.Column))
	}
	if bad != nil {
		d.record(s.Column, s.place, nil, bad)
		r.Problems = append(r.Problems, bad.at(report.Error, s.place, ""))
		return
	}
	d.record(s.Column, s.place, nil, nil)
	r.Readings = append(r.Readings, report.Reading{Place: s.place, Header: s.text, TakenFor: s.Column.String(), Conversion: reading})
	if note != nil {
		r.note(s.place, note)
	}
}

func readDate(c cells.Cell) (time.Time, *fault) {
	const year1982, year2119 = 30000, 80000 // as a spreadsheet counts days
	if figure, err := parse.Number(c.String(), parse.Point); err == nil && figure.Value > year1982 && figure.Value < year2119 {
		c = cells.Cell{Kind: cells.Date, Number: figure.Value}
	}
	if c.Kind == cells.Uncalculated {
		return time.Time{}, faultf("Open the workbook in Excel and save it again, or type a date.", "Plan date is a formula with no stored result.")
	}
	day, err := parse.Date(c.String())
	if err != nil {
		return day, faultf("", "The Plan date %s %v.", quoted(c.String()), err)
	}
	return day, nil
}
