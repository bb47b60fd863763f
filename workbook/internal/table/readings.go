package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// RecordReadings says what each header was taken for. It is called once the lines are read.
func (t *Table) RecordReadings(log *Log) {
	for _, f := range t.Labels {
		if f.elsewhere {
			continue
		}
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
	if f.Remark != "" {
		parts = append(parts, f.Remark)
	}
	if f.months != nil && !f.months.beside {
		parts = append(parts, f.months.conversion())
	}
	if f.inPercent {
		parts = append(parts, "in percent")
	}
	factor := convert(f.Column, f.Unit.Scaled(1), f.Unit.Days)
	switch {
	case f.Opposite:
		parts = append(parts, "where it says no")
	case f.Column == templates.Discontinued && f.Fit < header.Sure:
		parts = append(parts, "where it says so")
	case !f.Column.Numeric():
	case f.Column == templates.LeadTime && f.Unit.Days == parse.WorkingDay:
		parts = append(parts, "counting Monday to Friday")
	case (f.Column == templates.DemandDeviation || f.Column == templates.DemandVariation) && f.Unit.Days > 0:
		parts = append(parts, "for one "+strings.TrimPrefix(f.Unit.Period, "1 "))
	case factor > 1:
		parts = append(parts, "times "+strconv.FormatFloat(math.Round(100*factor)/100, 'f', -1, 64))
	case factor < 1:
		parts = append(parts, "divided by "+strconv.FormatFloat(1/factor, 'g', 6, 64))
	case f.Unit.Days == 0 && f.months == nil && header.Same(f.Text) != header.Same(f.Column.String()) && f.Column.Spec().Time == templates.InDays:
		parts = append(parts, "taken as days")
	case f.Unit.Days == 0 && (f.months == nil || f.months.beside) && f.Column == templates.Demand:
		parts = append(parts, "taken as a year's")
	}
	if f.Factor {
		parts = append(parts, "from its z")
	}
	if f.Unit.Measure > parse.AnyUnit && header.PerUnit(f.Column) {
		parts = append(parts, "for one of the "+f.Unit.Measure.String()+", converted to Demand's unit")
	} else if f.Unit.Measure > parse.AnyUnit && f.Column != templates.Demand {
		parts = append(parts, "in "+f.Unit.Measure.String()+", converted to Demand's unit")
	}
	if f.cellUnits {
		parts = append(parts, "or by the unit in the cell")
	}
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
	const most = 40
	unknown := slices.DeleteFunc(slices.Clone(t.Labels), func(f *Field) bool { return f.Fit != header.None || f.Text == "" })
	if t.PassOver || len(unknown) == 0 {
		return
	}
	var list []string
	for i, f := range unknown {
		log.Unclear = append(log.Unclear, f.Text)
		if i >= most {
			list = append(list[:most], "and more")
			continue
		}
		list = append(list, Quoted(f.Text))
		if nearest, likely := t.vocabulary.names.Nearest(f.Text); likely && !f.outranked && t.Field(nearest) == nil {
			list[i] += fmt.Sprintf(" (nearest: %s)", nearest)
		}
	}
	log.Note(t.Header(unknown[0]), Faultf(`Nothing, unless one is an input: then rename it, or say what it means with --column "Your header=Column name".`,
		"Unknown columns are not used: %s.", strings.Join(list, ", ")))
}
