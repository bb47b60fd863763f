package table

import (
	"fmt"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/parse"
)

var aMonth = parse.Unit{Days: 365.0 / 12, Period: "month"}

// DemandPeriod returns the period that the table gives demand for. Its Days are 0 if it names none.
func (t *Table) DemandPeriod() parse.Unit {
	demand := t.Field(templates.Demand)
	switch {
	case demand == nil:
		return t.HistoryPeriod
	case demand.months != nil && demand.months.step == 7:
		return parse.Unit{Days: 7, Period: "week"}
	case demand.months != nil && demand.months.step == 1:
		return parse.Unit{Days: 1, Period: "day"}
	case demand.months != nil && (demand.Unit.Days == 0 || demand.Unit.Days == 365):
		return aMonth
	}
	return demand.Unit
}

// TakePeriod gives a deviation that names no period that of demand, and says so.
// A ratio is hardly ever measured on whole years, so beside a yearly demand it is monthly.
func (f *Field) TakePeriod(demand parse.Unit) *Fault {
	if f.Column != templates.DemandDeviation && f.Column != templates.DemandVariation || f.Unit.Days > 0 {
		return nil
	}
	like := ", like Demand"
	switch {
	case demand.Days > 0 && demand.Days < 365:
	case f.Column == templates.DemandVariation:
		demand, like = aMonth, ""
	case demand.Days == 0:
		demand = parse.Unit{Days: 365, Period: "year"}
	}
	f.Unit.Days, f.Unit.Period = demand.Days, demand.Period
	return Faultf(fmt.Sprintf(`If it is for another period, put that in the header, as in "%s (a day)".`, f.Column),
		"The column %s names no period, so it is read for a %s%s.", Quoted(f.Text), f.Unit.Period, like)
}

// surveyDeviation is TakePeriod for a column with values that name none either. That of a lead time takes its unit.
func (t *Table) surveyDeviation(f *Field) *Fault {
	if lead := t.Field(templates.LeadTime); f.Column == templates.LeadTimeDeviation && lead != nil && f.Unit.Days == 0 && (lead.Unit.Days > 1 || lead.units != nil) {
		f.Unit.Days, f.Unit.Period, f.units = lead.Unit.Days, lead.Unit.Period, lead.units
		return Faultf(`If it is in days, put "(days)" in its header.`, "The column %s names no unit, so it is read in that of %s.", Quoted(f.Text), Quoted(lead.Text))
	}
	if f.Column.Spec().Time != templates.PerRootYear && f.Column.Spec().Time != templates.OfPeriod {
		return nil
	}
	if t.all(f, f.hasPeriod) || !t.all(f, func(cells.Cell) bool { return true }) {
		return nil
	}
	return f.TakePeriod(t.DemandPeriod())
}
