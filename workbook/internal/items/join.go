package items

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// extra is a sheet that adds columns to the items, by their codes. It fills only
// blanks, and what it has otherwise is listed.
type extra struct {
	*list
	byCode    map[string]*joined // by the code as anyCase has it
	all       []*joined
	disagreed int
}

// joined is an item's lines on an extra.
type joined struct {
	code    string
	lines   []*cells.Row
	claimed bool
}

// newExtra indexes a sheet, or else says why it cannot be read and returns nil.
func newExtra(l *list, mark parse.Mark, log *table.Log) *extra {
	problems := l.settle(mark, log)
	for _, p := range problems {
		p.Text = "This sheet's columns are not added to the items. " + p.Text
		p.Fix += skipAdvice
		log.Problems = append(log.Problems, p)
	}
	name := l.nameField()
	if problems != nil || name == nil {
		return nil
	}
	l.dropOtherLines(log, true)
	orderFields(l.Table)
	e := &extra{list: l, byCode: make(map[string]*joined, len(l.Lines))}
	for i := range l.Lines {
		code := l.Lines[i].At(name.At).String()
		if code == "" {
			log.NoteOnce(table.Faultf("Fill in the item's code.", "This row names no item, so it is not used."), l.Sheet, "",
				func() report.Place { return l.Table.Place(l.Lines[i].Index, name.At) })
			continue
		}
		key := anyCase(code)
		if e.byCode[key] == nil {
			e.byCode[key] = &joined{code: code}
			e.all = append(e.all, e.byCode[key])
		}
		e.byCode[key].lines = append(e.byCode[key].lines, &l.Lines[i])
	}
	l.Survey(log)
	return e
}

// dropReservedIfNet leaves out Reserved where another sheet's stock is already net of it.
func dropReservedIfNet(sheets []*list) {
	at := slices.IndexFunc(sheets, func(l *list) bool { return l.Has(templates.OnHand) })
	if at < 0 || slices.ContainsFunc(sheets[at].Labels, func(f *table.Field) bool { return f.Known() && f.Column == templates.OnHand && !f.IsNet() }) {
		return
	}
	for i, l := range sheets {
		if f := l.Field(templates.Reserved); f != nil && i != at {
			f.Remark = "as it is already taken off the stock on " + sheets[at].Sheet
			l.LeaveOut(templates.Reserved)
		}
	}
}

// linesFor returns a row's lines: those with exactly its code, or else in another case.
func (e *extra) linesFor(row *report.Row) []*cells.Row {
	found := e.byCode[anyCase(row.Name)]
	if found == nil && e.Field(templates.Description) == nil && row.Description != "" { // it may go by names
		found = e.byCode[anyCase(row.Description)]
	}
	if found == nil {
		return nil
	}
	found.claimed = true
	lines := found.lines
	narrow := func(f *table.Field, matches func(text string) bool) {
		if len(lines) < 2 || f == nil {
			return
		}
		if some := slices.DeleteFunc(slices.Clone(lines), func(line *cells.Row) bool { return !matches(line.At(f.At).String()) }); len(some) > 0 {
			lines = some
		}
	}
	narrow(e.nameField(), func(code string) bool { return code == row.Name })
	narrow(e.Field(templates.Supplier), func(name string) bool { return templates.SupplierKey(name) == templates.SupplierKey(row.Supplier) })
	return lines
}

// stockColumns add up over an item's lines, as where each is for a store or a lot.
var stockColumns = templates.SetOf(templates.OnHand, templates.OnOrder, templates.Reserved)

// join adds an extra's values to the row. It returns the columns with an error.
func (r rowReader) join(e *extra, given *terms) (broken templates.Set) {
	var mine templates.Set // what this sheet has filled
	for _, line := range e.linesFor(r.row) {
		other := report.Row{Inputs: templates.Inputs{Name: r.row.Name}, Line: line.Index}
		reader := rowReader{e.list, &other, r.log, &names{}}
		if line.Fields > e.Width {
			r.fail(e.Table.Place(line.Index, e.Width), longLine)
			continue
		}
		failed, terms := reader.readCells(line)
		*given = append(*given, terms...)
		broken |= failed
		r.row.Broken = r.row.Broken || other.Broken
		r.row.Notes = append(r.row.Notes, other.Notes...)
		givesDemand := templates.SetOf(templates.Demand) & other.Filled &^ r.row.Filled
		r.joinDemand(&other.Inputs, e, line)

		offered := other.Filled &^ templates.SetOf(templates.Item, templates.Demand)
		taken := offered &^ withGroups(r.row.Filled)
		for c := range (offered &^ taken &^ r.row.Filled).Columns() {
			r.disagree(e, line, c, fmt.Sprintf("%s is not used, as the item has the same in another form.", c))
		}
		for c := range (offered & r.row.Filled).Columns() {
			if stockColumns.Has(c) && mine.Has(c) {
				r.row.SetNumber(c, r.row.Number(c)+other.Number(c))
				r.log.NoteOnce(addedUp, e.Sheet, r.row.Name, func() report.Place { return e.Table.Place(line.Index, e.Field(c).At) })
			} else if c != templates.Description {
				r.compare(c, &other.Inputs, e, line)
			}
		}
		r.row.Take(&other.Inputs, taken)
		mine |= taken
		r.names.take(reader.names, taken|givesDemand)
	}
	return broken
}

var addedUp = &table.Fault{Text: "An item with several rows here has their stock added up.", Fix: "Nothing, if each row is for a store or a lot. Remove any that is there twice."}

// joinDemand adds a demand, its months or its weeks.
func (r rowReader) joinDemand(other *templates.Inputs, e *extra, line *cells.Row) {
	row := r.row
	row.History = cmp.Or(row.History, other.History)
	typed := func(in *templates.Inputs) bool {
		return in.Filled.Has(templates.Demand) && (in.Monthly == nil || in.Monthly.Typed)
	}
	isTyped := typed(other) || typed(&row.Inputs)
	switch {
	case typed(other) && typed(&row.Inputs):
		r.compare(templates.Demand, other, e, line)
	case typed(other), !row.Filled.Has(templates.Demand):
		row.Take(other, templates.SetOf(templates.Demand))
	}
	months, joins := joinMonths(row.Monthly, other.Monthly)
	if !joins {
		r.disagree(e, line, templates.Demand, "Its months here neither follow on from those that it has, nor are the same, and are not used.")
	}
	if months != nil {
		row.Monthly = new(*months)
		row.Monthly.Typed = isTyped
	}
}

// joinMonths returns two spans of months as one, or else the first and false.
func joinMonths(a, b *templates.Monthly) (*templates.Monthly, bool) {
	if a == nil || b == nil {
		return cmp.Or(a, b), true
	}
	start := func(m *templates.Monthly) int { return 12*m.Year + int(m.First) }
	first, second := a, b
	if start(b) < start(a) {
		first, second = b, a
	}
	if first.Year == 0 || start(first)+len(first.Units) != start(second) {
		return a, start(a) == start(b) && slices.Equal(a.Units, b.Units)
	}
	both := *first
	both.Units = slices.Concat(first.Units, second.Units)
	return &both, true
}

// compare lists a value that differs from the one that the row has, by more than rounding.
func (r rowReader) compare(c templates.Column, other *templates.Inputs, e *extra, line *cells.Row) {
	ours, theirs := show(&r.row.Inputs, c), show(other, c)
	alike := c.Numeric() && math.Abs(r.row.Number(c)-other.Number(c)) <= 0.002*math.Abs(r.row.Number(c))
	if ours == theirs || alike || c == templates.Supplier && templates.SupplierKey(ours) == templates.SupplierKey(theirs) {
		return
	}
	r.disagree(e, line, c, fmt.Sprintf("%s is %s here, but %s in %s, which is used.", c, theirs, ours, r.t.Place(r.row, c)))
}

func (r rowReader) disagree(e *extra, line *cells.Row, c templates.Column, what string) {
	f := cmp.Or(e.Field(c), e.Field(templates.Terms), e.Fields[0])
	place := e.Table.Place(line.Index, f.At)
	r.row.Notes = append(r.row.Notes, fmt.Sprintf("Its %s disagrees with that in %s.", c, place))
	e.disagreed++
	if e.disagreed <= mostListed {
		fix := "Correct the one that is wrong." + skipAdvice
		r.log.Problems = append(r.log.Problems, table.Faultf(fix, "%s", what).At(report.Note, place, r.row.Name))
	}
}

// show returns a value as it would be typed.
func show(in *templates.Inputs, c templates.Column) string {
	switch {
	case c.Numeric():
		return c.Show(in.Number(c))
	case c.Spec().Kind == templates.Date:
		return in.Day(c).Format("2 January 2006")
	}
	switch c {
	case templates.Supplier:
		return table.Quoted(in.Supplier)
	case templates.Model:
		return in.Model.String()
	case templates.Case:
		return in.Case
	case templates.PriceBreaks:
		return in.BreaksText()
	case templates.Discontinued:
		if in.Discontinued {
			return "yes"
		}
		return "no"
	}
	return ""
}

// placeOf returns the cell that an extra has for a row's column, if it is filled.
func (e *extra) placeOf(row *report.Row, c templates.Column) (report.Place, bool) {
	f := e.Field(c)
	if f == nil && termsGroup.Has(c) {
		f = e.Field(templates.Terms)
	}
	if lines := e.linesFor(row); f != nil && len(lines) > 0 {
		return e.Table.Place(lines[0].Index, f.At), true
	}
	return report.Place{}, false
}

// close lists the codes that are on only one side.
func (e *extra) close(rows []report.Row, log *table.Log) {
	e.RecordReadings(log)
	name := e.nameField()
	var strays []stray
	for _, j := range e.all {
		if !j.claimed {
			strays = append(strays, stray{j.code, e.Table.Place(j.lines[0].Index, name.At)})
		}
	}
	if e.disagreed > mostListed {
		log.Note(e.Corner(), table.Faultf("See the items' Notes in Policies.", "%d more values on this sheet disagree with the items'.", e.disagreed-mostListed))
	}
	newCodes(rows).noteUnknown(strays, "this row is not used", log)
	for i := range rows {
		if row := &rows[i]; len(e.all) > 0 && len(e.linesFor(row)) == 0 && e.givesAlone(row) {
			absent := table.Faultf("Add a row for it, or check its code.", "An item has no row on %s, so it goes without what that sheet gives.", e.Sheet)
			row.Notes = append(row.Notes, "It has no row on "+e.Sheet+".")
			log.NoteOnce(absent, e.Sheet, row.Name, func() report.Place { return row.Source.Place(row, templates.Item) })
		}
	}
}

// givesAlone reports whether a row lacks a stock, a cost or a lead time that the sheet gives others.
func (e *extra) givesAlone(row *report.Row) bool {
	wanted := costColumns | templates.SetOf(templates.OnHand, templates.LeadTime, templates.Demand)
	return e.ItemColumns()&wanted&^withGroups(row.Own) != 0
}
