package items

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// settleColumns leaves one field for each input, and returns what stands in
// the way of reading the table.
func (r *reader) settleColumns(t *table) (problems []report.Problem) {
	refuse := func(bad *fault, fields ...*field) {
		problems = append(problems, bad.at(report.Error, t.place(t.headerLine, fields[len(fields)-1].at), ""))
		for _, f := range fields {
			r.Doubts.Unclear = append(r.Doubts.Unclear, f.text)
		}
	}
	t.attachUnitColumns()
	for _, f := range t.fields {
		if f.mark == parse.Unknown {
			f.mark = r.mark
		}
		if f.Column == templates.HoldingCost && t.all(f, f.isPercent) {
			f.Column, f.remark = templates.HoldingRate, "as its values are percentages"
		}
		if f.Fit == header.Unclear {
			refuse(faultf(fmt.Sprintf(`Rename it, or say what it is with --column "%s=%s" or --column "%[1]s=ignore".`, f.text, f.Column),
				"The header %s is ambiguous: it %s.", quoted(f.text), f.Doubt), f)
		}
	}
	if months, bad := t.joinMonths(); bad != nil {
		refuse(bad, months...)
	}
	for c := range templates.All.Columns() {
		if rivals := t.surest(c); len(rivals) > 1 {
			var names []string
			for _, f := range rivals {
				names = append(names, fmt.Sprintf("%s (%s)", quoted(f.text), t.place(t.headerLine, f.at).Cell))
			}
			fix := fmt.Sprintf(`Rename one, or leave it out with --column "%s=ignore".`, rivals[len(rivals)-1].text)
			if header.Same(rivals[0].text) == header.Same(rivals[1].text) {
				fix = "Rename or remove one of them."
			}
			refuse(faultf(fix, "%s clash: each means %s.", strings.Join(names, " and "), c), rivals...)
		}
	}
	t.fields = slices.DeleteFunc(t.fields, func(f *field) bool { return !f.Known() })
	return problems
}

// attachUnitColumns tells "Cost unit" that holds costs from one that holds their unit.
func (t *table) attachUnitColumns() {
	for _, f := range slices.Clone(t.fields) {
		if !f.EndsInUnit {
			continue
		}
		others := slices.DeleteFunc(slices.Clone(t.fields), func(other *field) bool { return other == f })
		measured := slices.IndexFunc(others, func(other *field) bool {
			return other.Column == f.Column || f.Column == templates.Price && other.Column == templates.UnitCost
		})
		if measured >= 0 || !t.all(f, isFigure) {
			t.fields, f.Fit = others, header.Ignored
		}
		if measured >= 0 {
			others[measured].units, f.remark = f, "but gives the unit of "+others[measured].Column.String()
		}
	}
}

// all reports whether a field has values and every one passes a test.
func (t *table) all(f *field, test func(cells.Cell) bool) (some bool) {
	for i := range t.lines {
		if c := t.lines[i].At(f.at); c.Kind != cells.Blank {
			if some = true; !test(c) {
				return false
			}
		}
	}
	return some
}

// surest returns the fields with the best claim to a column, and drops the rest.
func (t *table) surest(c templates.Column) (best []*field) {
	fit := header.Guess
	for _, f := range t.fields {
		if f.Column == c {
			fit = max(fit, f.Fit)
		}
	}
	// Of "Code" and "Name", the first is the item and the second describes it.
	hasCode := slices.ContainsFunc(t.fields, func(f *field) bool { return f.Column == c && f.Known() && !f.Describes })
	for _, f := range t.fields {
		switch {
		case f.Column != c || !f.Known():
		case c == templates.Item && f.Describes && (hasCode || len(best) > 0):
			f.Column = templates.Description
		case f.Fit < fit, f.Fit < header.Sure && !c.Numeric() && len(best) > 0:
			f.Fit = header.None
		default:
			best = append(best, f)
		}
	}
	return best
}

// joinMonths makes one field of twelve month columns.
func (t *table) joinMonths() ([]*field, *fault) {
	var months []*field
	var total *field
	var seen [13]bool
	for _, f := range t.fields {
		switch {
		case f.Month != 0:
			months, seen[f.Month] = append(months, f), true
		case f.Column == templates.Demand && f.Fit == header.Sure:
			total = f
		}
	}
	if len(months) == 0 {
		return nil, nil
	}
	year := &field{Meaning: header.Meaning{Column: templates.Demand, Fit: header.Sure}, at: months[0].at, months: months}
	year.text = months[0].text + " to " + months[len(months)-1].text
	whole := len(months) == 12 && !slices.Contains(seen[1:], false)
	t.fields = slices.DeleteFunc(t.fields, func(f *field) bool { return f.Month != 0 })
	for _, f := range months {
		f.Fit = header.Ignored
	}
	switch {
	case total == nil && whole:
		t.fields = append(t.fields, year)
		t.labels = slices.DeleteFunc(t.labels, func(f *field) bool { return f.Month != 0 && f != months[0] })
		t.labels[slices.Index(t.labels, months[0])] = year
	case total == nil && t.field(templates.Demand) == nil:
		return months[:1], faultf(`Keep exactly twelve months, or add a column such as "Demand (a month)" with their average.`,
			"The %d month columns, %s, are not one whole year.", len(months), year.text)
	case whole && !t.agree(year, total):
		return []*field{total}, faultf(fmt.Sprintf(`To plan from the months, use --column "%s=ignore". To plan from that column, use --column "%s=ignore".`, total.text, months[0].text),
			"The months %s and the column %s clash: each means Demand, and they differ.", year.text, quoted(total.text))
	}
	return nil, nil
}

// agree reports whether a column of demand is the sum, or the average, of the months.
func (t *table) agree(year, total *field) bool {
	for i := range t.lines {
		var summed, stated templates.Inputs
		if _, _, bad := year.readLine(&t.lines[i], &summed); bad != nil {
			continue
		}
		if _, _, bad := total.readLine(&t.lines[i], &stated); bad == nil && stated.Filled != 0 && math.Abs(summed.Demand-stated.Demand) > 6+0.01*stated.Demand {
			return false
		}
	}
	return true
}

// surveyColumns decides how each column's bare numbers are read, and records
// what every header was taken for.
func (r *reader) surveyColumns(t *table) {
	currencies := map[string]bool{}
	for _, f := range t.fields {
		place := t.place(t.headerLine, f.at)
		if doubt := cmp.Or(f.Doubt, f.monthsDoubt()); doubt != "" {
			r.note(place, faultf("Check that this is right, and that all columns count in the same units.",
				"The header %s %s. It is taken for %s, in %s.", quoted(f.text), doubt, f.Column, f.Column.Spec().Unit))
		} else if f.Fit == header.Guess {
			r.note(place, faultf(fmt.Sprintf(`If it is something else, use --column "%s=ignore".`, f.text),
				"The column %s is taken for %s, in %s.", quoted(f.text), f.Column, f.Column.Spec().Unit))
		}
		if f.Column == templates.DemandDeviation && f.Unit.Days == 0 && !t.all(f, f.hasPeriod) && t.all(f, func(cells.Cell) bool { return true }) {
			f.Unit.Days, f.Unit.Period = 365, "year"
			if demand := t.field(templates.Demand); demand != nil && demand.Unit.Days > 0 {
				f.Unit.Days, f.Unit.Period = demand.Unit.Days, demand.Unit.Period
			}
			r.note(place, faultf(`If it is for another period, put that in the header, as in "Demand deviation (a day)".`,
				"The column %s names no period, so it is read for a %s, like Demand.", quoted(f.text), f.Unit.Period))
		}
		if f.Unit.Currency != "" {
			currencies[f.Unit.Currency] = true
		}
		if note := f.surveyRates(t.lines, func(line int) string { return t.place(line, f.at).Cell }); f.mixed != nil {
			r.Problems = append(r.Problems, f.mixed.at(report.Error, place, ""))
		} else if note != nil {
			r.note(place, note)
		}
	}
	if len(currencies) > 1 {
		r.note(t.place(t.headerLine, t.fields[0].at), faultf("Give all money in one currency.", "The headers name several currencies, and lotwise converts none."))
	}
	r.noteUnknown(t)
	for _, stray := range t.above {
		r.note(stray.place, stray.note())
	}
}

func (f *field) monthsDoubt() string {
	if f.months == nil {
		return ""
	}
	return f.months[0].Doubt
}

func (r *reader) recordReadings(t *table) {
	for _, f := range t.labels {
		reading := report.Reading{Place: t.place(t.headerLine, f.at), Header: f.text}
		if f.text == "" {
			reading.Header = "(no header)"
		}
		if f.Known() {
			reading.TakenFor, reading.Conversion = f.Column.String(), f.conversion()
		} else {
			reading.Conversion = f.remark
		}
		r.Readings = append(r.Readings, reading)
	}
}
