package table

import (
	"cmp"
	"regexp"
	"slices"
	"strings"
	"time"

	"gonum.org/v1/gonum/floats"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// months are the month columns that a field of demand stands for, in order.
type months struct {
	fields Fields
	year   int           // of the first; 0 if they stand for any year
	past   bool          // they have no year, and are history
	shaped bool          // they are calendar months, and so give a season
	step   templates.Day // 7 or 1 if they are weeks or days, and no months at all
	beside bool          // the field has a column of its own as well
}

// joinMonths makes one field of the month columns, or gives them to the column of Demand.
func (t *Table) joinMonths(log *Log) (first *Field, bad *Fault) {
	found := t.Fields.Where((*Field).IsSpan)
	if len(found) == 0 {
		return nil, nil
	}
	t.Fields = slices.DeleteFunc(t.Fields, (*Field).IsSpan)
	for _, f := range found {
		f.Fit = header.Ignored
	}
	m, bad := orderMonths(slices.Clone(found))
	switch {
	case bad != nil && t.Field(templates.Demand) == nil:
		return found[0], bad
	case bad != nil:
		bad.Text += " They are not used."
		log.Note(t.Header(found[0]), bad)
		return nil, nil
	}
	m.past = t.MonthsArePast && m.year == 0 && m.step == 0
	all := &Field{Meaning: header.Meaning{Column: templates.Demand, Fit: header.Sure}, At: found[0].At, months: m}
	all.Text, all.Doubt = spanOf(m.fields), m.fields[0].Doubt
	t.Labels = slices.DeleteFunc(t.Labels, func(f *Field) bool { return f.Month != 0 && f != found[0] })
	t.Labels[slices.Index(t.Labels, found[0])] = all
	totals := t.Fields.Of(templates.Demand).Where(func(f *Field) bool { return f.Fit == header.Sure })
	if len(totals) == 0 {
		t.Fields = append(t.Fields, all)
	}
	for _, total := range totals {
		total.months = new(*m)
		total.months.beside, total.Doubt = true, cmp.Or(total.Doubt, all.Doubt)
	}
	return nil, nil
}

func spanOf(fields Fields) string { return fields[0].Text + " to " + fields[len(fields)-1].Text }

// orderMonths accepts any twelve months that make a year, or else dated months, weeks or days with none missing but weekends.
func orderMonths(fields Fields) (*months, *Fault) {
	span := spanOf(fields)
	count := func(f *Field) int { return cmp.Or(int(f.day), 12*f.Year+int(f.Month)) }
	slices.SortStableFunc(fields, func(a, b *Field) int { return count(a) - count(b) })
	gaps := make([]int, len(fields)-1)
	for i := range gaps {
		gaps[i] = count(fields[i+1]) - count(fields[i])
	}
	m := &months{fields: fields, year: fields[0].Year, shaped: true}
	switch weeks := len(fields.Where(func(f *Field) bool { return f.day != 0 })); {
	case weeks == len(fields) && slices.Contains(gaps, 1):
		m = &months{fields: fields, step: 1}
	case weeks == len(fields):
		m = &months{fields: fields, step: 7}
	case weeks > 0:
		return nil, Faultf("Keep either the weeks or the months.", "The columns %s mix weeks with months.", span)
	case m.year != 0 && !slices.ContainsFunc(gaps, m.breaksAt): // they are dated, and in order
	case len(fields) == 12 && len(Tally(fields, func(f *Field) time.Month { return f.Month })) == 12:
		slices.SortFunc(fields, func(a, b *Field) int { return cmp.Compare(a.Month, b.Month) })
		return &months{fields: fields, shaped: !fields[0].Numbered}, nil
	case m.year == 0:
		return nil, Faultf(`Keep exactly twelve months, or give each its year, as in "Jan 2027".`, "The %d month columns, %s, are not one whole year.", len(fields), span)
	}
	at := slices.IndexFunc(gaps, m.breaksAt)
	if at < 0 {
		return m, nil
	}
	before := fields[at]
	missing := time.Date(before.Year, before.Month+1, 1, 0, 0, 0, 0, time.UTC).Format("January 2006")
	if gaps[at] == 0 {
		return nil, Faultf("Keep one column for each.", "The columns %s and %s are for the same time.", Quoted(before.Text), Quoted(fields[at+1].Text))
	} else if m.step > 0 {
		missing = (before.day + m.step).Time().Format("2 January 2006")
	}
	return nil, Faultf("Add a column for it, with 0 where nothing sells.", "The columns %s have none for %s.", span, missing)
}

// breaksAt reports whether two columns that are so far apart do not follow on. Days may leave out a weekend.
func (m *months) breaksAt(gap int) bool {
	isWeekend := m.step == 1 && gap > 1 && gap <= 7
	return gap != max(int(m.step), 1) && !isWeekend
}

// IsSpan reports whether the field is, or stands for, columns of months or weeks.
func (f *Field) IsSpan() bool { return f.Month != 0 || f.months != nil && !f.months.beside }

var blankMonth = Faultf("Fill it in if the item sells that month.", "A month's demand is blank, and counts as 0.")

// readMonths reads a line's months. Its number is the field's own, or else a year's worth of the last of them.
func (f *Field) readMonths(line *cells.Row) Value {
	m := f.months
	var v Value
	if m.beside {
		v = f.Read(line.At(f.At))
	}
	v.At = f.At
	if v.Bad != nil {
		return v
	}
	monthly := &templates.Monthly{Year: m.year, First: m.fields[0].Month, Units: make([]float64, len(m.fields)), Typed: v.Filled, Past: m.past}
	own, isHistory := v, m.year != 0 || m.step > 0 || m.past
	for i, month := range m.fields {
		c := line.At(month.At)
		if c.Kind == cells.Blank || isDash(c) {
			isLeading := monthly.Blank == i
			if isLeading {
				monthly.Blank++
			}
			if !isLeading || !isHistory { // before its first sale, a history is blank
				v.At, v.Note = month.At, blankMonth
			}
			continue
		}
		figure, bad := month.Figure(c)
		if bad != nil {
			return Value{At: month.At, Bad: bad}
		}
		monthly.Units[i] = figure.Value * max(figure.Unit.Scale, month.Unit.Scale, 1)
		measure := cmp.Or(figure.Unit.Measure, month.Unit.Measure)
		isMoney := figure.Unit.Currency != 0 && c.Kind != cells.Number
		if differs := measure != 0 && v.Measure > parse.AnyUnit && measure != v.Measure; isMoney || figure.Unit.Percent || differs {
			return Value{At: month.At, Bad: Faultf("Give all of an item's months as quantities, in one unit.", "The month %s is in another unit than Demand.", Quoted(c.String()))}
		}
		v.Measure = cmp.Or(measure, v.Measure)
	}
	if monthly.Blank == len(m.fields) {
		return own
	}
	if m.step > 0 {
		v.History = m.history(monthly)
		return v
	}
	isCalledTotal := f.Unit.Days == 0 && f.Says(totalWord)
	if isCalledTotal && len(monthly.Units) != 12 && Near(v.Number, floats.Sum(monthly.Units), 0) { // it is not a year's
		v.Filled, monthly.Typed = false, false
	}
	if m.shaped || m.past {
		v.Monthly = monthly
	}
	if !v.Filled {
		year := monthly.Units[max(len(monthly.Units)-12, 0):]
		v.Filled, v.Number = true, floats.Sum(year)*(12/float64(len(year)))
	}
	if !f.Column.Accepts(v.Number) {
		return Value{At: v.At, Note: v.Note, Bad: outOfRange(f.Column, v.Number, f.Column.Show(v.Number)+" in all")}
	}
	return v
}

var (
	weekWords  = regexp.MustCompile(`(?i)^(?:(?:sales|demand|usage|sold|qty|w/[ce]|w[ce]|wk|week|of|commencing|starting|beginning|ending)[ _:.]+)+`)
	weekEnding = regexp.MustCompile(`(?i)\bw/?e\b|ending|\bend\b`)
)

// weekStart returns the first day of the week that a date under or in a header stands for.
func weekStart(headerText string, day time.Time) time.Time {
	if weekEnding.MatchString(strings.ReplaceAll(headerText, "_", " ")) {
		return day.AddDate(0, 0, -6)
	}
	return day
}

// markWeeks makes columns of demand of the headers that are dates a week or a day
// apart. Only together do such dates show whether the day or the month comes first.
func markWeeks(labels Fields) {
	const fewest = 3
	dated := labels.Where(func(f *Field) bool {
		return (f.Month != 0 || f.Fit == header.None) && len(f.Text) <= 40 && strings.ContainsAny(f.Text, "12")
	})
	for _, order := range []parse.Order{parse.DayFirst, parse.MonthFirst} {
		var fields Fields
		var days []time.Time
		near := 0
		for _, f := range dated {
			day, ok := dayIn(f.Text, order)
			if !ok {
				continue
			}
			if len(days) > 0 && day.Sub(days[len(days)-1]).Abs() <= 7*24*time.Hour && !day.Equal(days[len(days)-1]) {
				near++
			}
			fields, days = append(fields, f), append(days, day)
		}
		months := Tally(fields.Where((*Field).IsSpan), func(f *Field) header.Meaning { return f.Meaning })
		areMonths := len(months) == len(fields) // as 01/02/2026 and 01/03/2026 are
		if len(fields) < fewest || 3*near < 2*(len(fields)-1) || areMonths {
			continue
		}
		for i, f := range fields {
			f.Meaning = header.Meaning{Column: templates.Demand, Fit: header.Sure, Month: days[i].Month(), Year: days[i].Year()}
			f.Unit.Measure = header.UnitOf(f.Text).Measure
			f.day = templates.DayOf(days[i])
		}
		return
	}
}

func dayIn(text string, order parse.Order) (time.Time, bool) {
	if before, unit, found := strings.Cut(text, "("); found && parse.MeasureNamed(header.Same(unit)) != 0 {
		text = strings.TrimSpace(before)
	}
	if monday, ok := parse.Week(text); ok {
		return monday, true
	}
	first, last, err := parse.Days(weekWords.ReplaceAllString(text, ""), order)
	return weekStart(text, first), err == nil && first.Equal(last)
}

// history returns a line's weeks or days from the first that has a figure.
func (m *months) history(read *templates.Monthly) *templates.History {
	h := &templates.History{Step: templates.ByDay, From: m.fields[read.Blank].day.Time(), To: (m.fields[len(m.fields)-1].day + m.step - 1).Time()}
	if m.step == 7 {
		h.Step = templates.ByWeek
	}
	h.Sales = make([]templates.Sale, 0, len(m.fields)-read.Blank)
	for i := read.Blank; i < len(m.fields); i++ {
		h.Sales = append(h.Sales, templates.Sale{Day: m.fields[i].day, Units: read.Units[i]})
	}
	return h
}
