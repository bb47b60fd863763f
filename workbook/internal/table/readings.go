package table

import (
	"cmp"
	"fmt"
	"math"
	"strconv"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// RecordReadings says what each header was taken for. It is called once the lines are read.
func (t *Table) RecordReadings(log *Log) {
	for _, f := range t.Labels.Where(func(f *Field) bool { return !f.elsewhere }) {
		reading := report.Reading{Place: t.Header(f), Header: cmp.Or(f.Text, "(no header)"), Conversion: f.Remark}
		if f.Known() {
			reading.TakenFor, reading.Conversion = f.Column.String(), f.conversion()
		}
		log.Readings = append(log.Readings, reading)
	}
}

// conversion says in words what is done to the field's numbers.
func (f *Field) conversion() string {
	var parts []string
	say := func(holds bool, part string) {
		if holds {
			parts = append(parts, part)
		}
	}
	say(f.Remark != "", f.Remark)
	if f.months != nil && !f.months.beside {
		parts = append(parts, f.months.conversion())
	}
	say(f.inPercent, "in percent")
	switch factor := convert(f.Column, f.Unit.Scaled(1), f.Unit.Days); {
	case !f.Column.Numeric():
		say(f.Opposite, "where it says no")
		say(!f.Opposite && f.Column == templates.Discontinued && f.Fit < header.Sure, "where it says so")
	case f.Column == templates.LeadTime && f.Unit.Days == parse.WorkingDay:
		parts = append(parts, "counting Monday to Friday")
	case (f.Column == templates.DemandDeviation || f.Column == templates.DemandVariation) && f.Unit.Days > 0:
		parts = append(parts, "for one "+strings.TrimPrefix(f.Unit.Period, "1 "))
	case factor != 1:
		say(factor > 1, "times "+strconv.FormatFloat(math.Round(100*factor)/100, 'f', -1, 64))
		say(factor < 1, "divided by "+strconv.FormatFloat(1/factor, 'g', 6, 64))
	case f.Unit.Days == 0 && !f.IsSpan():
		say(f.Column.Spec().Time == templates.InDays && header.Same(f.Text) != header.Same(f.Column.String()), "taken as days")
		say(f.Column == templates.Demand, "taken as a year's")
	}
	say(f.Factor, "from its z")
	isConverted := f.Unit.Measure > parse.AnyUnit && f.Column != templates.Demand
	say(isConverted && header.PerUnit(f.Column), "for one of the "+f.Unit.Measure.String()+", converted to Demand's unit")
	say(isConverted && !header.PerUnit(f.Column), "in "+f.Unit.Measure.String()+", converted to Demand's unit")
	say(f.cellUnits, "or by the unit in the cell")
	return strings.Join(parts, ", ")
}

// conversion says in words how the months are taken.
func (m *months) conversion() string {
	switch {
	case m.step > 0:
		return "by date: a forecast from the plan's first day on, and history before it"
	case m.past:
		return "last year's sales by month, as the setting Month columns says"
	case !m.shaped:
		return "the sum of twelve months, with no season as they name no calendar month"
	case m.year == 0:
		return "the sum of twelve months, which give the season"
	}
	return "by month: a forecast from the plan's month on, and history before it"
}

// NoteUnknown lists a table's unknown headers, once.
func (t *Table) NoteUnknown(log *Log) {
	unknown := t.Labels.Where(func(f *Field) bool { return f.Fit == header.None && f.Text != "" })
	if t.PassOver || len(unknown) == 0 {
		return
	}
	log.Unclear = append(log.Unclear, unknown.Texts()...)
	list := Listed(unknown, 40, func(f *Field) string {
		if nearest, likely := t.vocabulary.names.Nearest(f.Text); likely && !f.outranked && t.Field(nearest) == nil {
			return fmt.Sprintf("%s (nearest: %s)", Quoted(f.Text), nearest)
		}
		return Quoted(f.Text)
	})
	log.Note(t.Header(unknown[0]), Faultf(`Nothing, unless one is an input: then rename it, or say what it means with --column "Your header=Column name".`,
		"Unknown columns are not used: %s.", list))
}
