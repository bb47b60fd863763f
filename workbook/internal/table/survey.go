package table

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// Survey decides how each column's bare numbers are read, and notes what is
// doubtful about the headers.
func (t *Table) Survey(log *Log) {
	for _, f := range t.Fields {
		place, what := t.Header(f), f.Column.String()
		period := t.surveyDeviation(f)
		if f.Column.Numeric() {
			what += ", in " + f.Column.Spec().Unit
		}
		if f.Doubt != "" {
			log.Note(place, Faultf("Check that this is right, and that all columns count in the same units.",
				"The header %s %s. It is taken for %s.", Quoted(f.Text), f.Doubt, what))
		} else if f.Fit == header.Guess && period != nil {
			period.Text += " It is taken for " + f.Column.String() + "."
		} else if f.Fit == header.Guess {
			log.Note(place, Faultf(fmt.Sprintf(`If it is something else, use --column "%s=ignore".`, f.Text),
				"The column %s is taken for %s.", Quoted(f.Text), what))
		}
		if period != nil {
			log.Note(place, period)
		}
		note := f.surveyRates(t.Lines, func(line int) string { return t.Place(line, f.At).Cell })
		if f.mixed != nil {
			log.Error(place, "", f.mixed)
		} else if note != nil {
			log.Note(place, note)
		}
	}
	t.NoteUnknown(log)
}

// SurveyAlone is Survey for values that have no table around them, as a default has not. It returns any note.
func (f *Field) SurveyAlone(values ...cells.Cell) *Fault {
	if f.Column == templates.DemandVariation && f.lacksPeriod() {
		f.takePeriod(parse.Unit{})
	}
	var lines []cells.Row
	for i, c := range values {
		c.Column = int32(f.At)
		lines = append(lines, cells.Row{Index: i, Cells: []cells.Cell{c}})
	}
	return f.surveyRates(lines, func(i int) string { return fmt.Sprintf("place %d", i+1) })
}

// surveyRates decides, once for a column of rates, whether its bare numbers are
// fractions or percentages. If they are plainly both, none of them can be read.
func (f *Field) surveyRates(lines []cells.Row, address func(line int) string) (note *Fault) {
	spec := f.Column.Spec()
	if !f.Column.IsRate() || f.Factor {
		return nil
	}
	largest, smallest, largestAt, smallestAt := 0.0, math.Inf(1), 0, 0
	for i := range lines {
		c := lines[i].At(f.At)
		if c.Kind == cells.Blank {
			continue
		}
		figure, bad := f.Figure(c)
		// A value that is out of range either way is its own row's error, and says nothing of the rest.
		if bad != nil || figure.Unit.Percent || figure.Value == 0 || !f.Column.Accepts(figure.Value) && !f.Column.Accepts(figure.Value/100) {
			continue
		}
		v := math.Abs(figure.Value)
		if v > largest {
			largest, largestAt = v, lines[i].Index
		}
		if v < smallest {
			smallest, smallestAt = v, lines[i].Index
		}
	}
	show := func(v float64) string { return strconv.FormatFloat(v, 'g', 6, 64) }
	const addSign = "If that is wrong, type the values with a % sign."
	above := cmp.Or(spec.PercentAbove, 1)
	switch {
	case spec.Kind == templates.OpenRate && !f.Unit.Percent && largest > 1:
		return Faultf(addSign, "%s has values above 1, which stand as typed: %s is %s a year.", f.Column, show(largest), f.Column.Show(largest))
	case largest > above && smallest < spec.FractionBelow:
		f.mixed = Faultf("Type every value with a % sign.", "%s mixes percentages (%s in %s) with fractions (%s in %s).",
			f.Column, show(largest), address(largestAt), show(smallest), address(smallestAt))
	case largest > above:
		f.inPercent = true
		return Faultf(addSign, "%s is read as percent: %s is %[2]s%%.", f.Column, show(largest))
	case f.Unit.Percent && largest > 0 && largest >= spec.FractionBelow:
		return Faultf(addSign, "%s is read as fractions although its header says percent: %s is %s.", f.Column, show(largest), f.Column.Show(largest))
	}
	return nil
}

// demandPeriod returns the period that the table gives demand for. Its Days are 0 if it names none.
func (t *Table) demandPeriod() parse.Unit {
	switch demand := t.Field(templates.Demand); {
	case demand == nil:
		return t.HistoryPeriod
	case demand.months != nil && (demand.months.step > 0 || demand.Unit.Days == 0 || demand.Unit.Days == 365):
		return header.UnitOf(map[templates.Day]string{0: "month", 1: "day", 7: "week"}[demand.months.step])
	default:
		return demand.Unit
	}
}

func (f *Field) lacksPeriod() bool {
	return (f.Column == templates.DemandDeviation || f.Column == templates.DemandVariation) && f.Unit.Days == 0
}

// takePeriod gives a deviation that names no period that of demand, and says so.
// A ratio is hardly ever measured on whole years, so beside a yearly demand it is monthly.
func (f *Field) takePeriod(demand parse.Unit) *Fault {
	like := ", like Demand"
	switch {
	case demand.Days > 0 && demand.Days < 365:
	case f.Column == templates.DemandVariation:
		demand, like = header.UnitOf("month"), ""
	case demand.Days == 0:
		demand = header.UnitOf("year")
	}
	f.Unit.Days, f.Unit.Period = demand.Days, demand.Period
	return Faultf(fmt.Sprintf(`If it is for another period, put that in the header, as in "%s (a day)".`, f.Column),
		"The column %s names no period, so it is read for a %s%s.", Quoted(f.Text), f.Unit.Period, like)
}

// surveyDeviation is takePeriod for a column with values that name none either. That of a lead time takes its unit.
func (t *Table) surveyDeviation(f *Field) *Fault {
	if lead := t.Field(templates.LeadTime); f.Column == templates.LeadTimeDeviation && lead != nil && f.Unit.Days == 0 && (lead.Unit.Days > 1 || lead.units != nil) {
		f.Unit.Days, f.Unit.Period, f.units = lead.Unit.Days, lead.Unit.Period, lead.units
		return Faultf(`If it is in days, put "(days)" in its header.`, "The column %s names no unit, so it is read in that of %s.", Quoted(f.Text), Quoted(lead.Text))
	}
	if !f.lacksPeriod() || t.allFigures(f, func(n parse.Figure) bool { return n.Unit.Days > 0 }) || t.isEmpty(f) {
		return nil
	}
	return f.takePeriod(t.demandPeriod())
}
