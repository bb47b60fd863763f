package items

import (
	"cmp"
	"fmt"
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
	for _, row := range sheet.rows {
		value := row.At(int(row.Cells[0].Column) + 1)
		if value.Kind == cells.Blank {
			continue
		}
		name := row.Cells[0].String()
		s := setting{field{Meaning: header.Read(name), text: name}, value, report.Place{Sheet: sheet.name, Cell: cells.Address(row.Index, int(value.Column))}}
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
