package table

import (
	"cmp"
	"fmt"
	"strings"

	"lotwise/report"
	"lotwise/workbook/internal/header"
)

// Survey decides how each column's bare numbers are read, and notes what is
// doubtful about the headers.
func (t *Table) Survey(log *Log) {
	for _, f := range t.Fields {
		place := t.Place(t.HeaderLine, f.At)
		period := t.surveyDeviation(f)
		if doubt := cmp.Or(f.Doubt, f.monthsDoubt()); doubt != "" {
			log.Note(place, Faultf("Check that this is right, and that all columns count in the same units.",
				"The header %s %s. It is taken for %s, in %s.", Quoted(f.Text), doubt, f.Column, f.Column.Spec().Unit))
		} else if f.Fit == header.Guess && period != nil {
			period.Text += " It is taken for " + f.Column.String() + "."
		} else if f.Fit == header.Guess {
			log.Note(place, Faultf(fmt.Sprintf(`If it is something else, use --column "%s=ignore".`, f.Text),
				"The column %s is taken for %s.", Quoted(f.Text), f.withUnit()))
		}
		if period != nil {
			log.Note(place, period)
		}
		note := f.SurveyRates(t.Lines, func(line int) string { return t.Place(line, f.At).Cell })
		if f.mixed != nil {
			log.Error(place, "", f.mixed)
		} else if note != nil {
			log.Note(place, note)
		}
	}
	t.NoteUnknown(log)
}

func (f *Field) withUnit() string {
	if !f.Column.Numeric() {
		return f.Column.String()
	}
	return f.Column.String() + ", in " + f.Column.Spec().Unit
}

// RecordReadings says what each header was taken for. It is called once the lines are read.
func (t *Table) RecordReadings(log *Log) {
	for _, f := range t.Labels {
		if f.elsewhere {
			continue
		}
		reading := report.Reading{Place: t.Place(t.HeaderLine, f.At), Header: f.Text}
		if f.Text == "" {
			reading.Header = "(no header)"
		}
		if f.Known() {
			reading.TakenFor, reading.Conversion = f.Column.String(), f.conversion()
		} else {
			reading.Conversion = f.Remark
		}
		log.Readings = append(log.Readings, reading)
	}
}

func (t *Table) hint(f *Field) string {
	if nearest, likely := t.vocabulary.names.Nearest(f.Text); likely && !f.outranked && t.Field(nearest) == nil {
		return fmt.Sprintf(" (nearest: %s)", nearest)
	}
	return ""
}

// NoteUnknown lists a table's unknown headers, once.
func (t *Table) NoteUnknown(log *Log) {
	if t.PassOver {
		return
	}
	const most = 40
	var list []string
	var first *Field
	for _, f := range t.Labels {
		if f.Fit != header.None || f.Text == "" {
			continue
		}
		first = cmp.Or(first, f)
		log.Unclear = append(log.Unclear, f.Text)
		if len(list) == most {
			list = append(list, "and more")
		} else if len(list) < most {
			list = append(list, Quoted(f.Text)+t.hint(f))
		}
	}
	if first != nil {
		log.Note(t.Place(t.HeaderLine, first.At), Faultf(
			`Nothing, unless one is an input: then rename it, or say what it means with --column "Your header=Column name".`,
			"Unknown columns are not used: %s.", strings.Join(list, ", ")))
	}
}
