package items

import (
	"cmp"
	"fmt"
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
	takenBy claim
}

// newExtra indexes a sheet, or else says why it cannot be read and returns nil.
func newExtra(l *list, mark parse.Mark, log *table.Log) *extra {
	l.OfItems = !l.listsParts()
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
	e.dropRepeats(l.fallback.today, log)
	e.dropHeld(log)
	l.findOrderUnits()
	l.Survey(log)
	return e
}

// dropReservedIfNet leaves out Reserved where another sheet's stock is already net of it.
func dropReservedIfNet(sheets []*list) {
	at := slices.IndexFunc(sheets, func(l *list) bool { return l.Has(templates.OnHand) })
	isGross := func(f *table.Field) bool { return f.Known() && f.Column == templates.OnHand && !f.IsNet() }
	if at < 0 || slices.ContainsFunc(sheets[at].Labels, isGross) {
		return
	}
	for i, l := range sheets {
		if f := l.Field(templates.Reserved); f != nil && i != at {
			f.Remark = "as it is already taken off the stock on " + sheets[at].Sheet
			l.LeaveOut(templates.Reserved)
		}
	}
}

// entryFor returns what the sheet has for a row's item, or nil.
func (e *extra) entryFor(row *report.Row) *joined {
	found := e.byCode[anyCase(row.Name)]
	if found == nil && e.Field(templates.Description) == nil && row.Description != "" { // it may go by names
		found = e.byCode[anyCase(row.Description)]
	}
	return found
}

// linesFor returns a row's lines: those with exactly its code, or else in another case.
func (e *extra) linesFor(row *report.Row) []*cells.Row {
	found := e.entryFor(row)
	if found == nil {
		return nil
	}
	found.claimed = true
	lines := found.lines
	narrow := func(f *table.Field, matches func(text string) bool) {
		if len(lines) < 2 || f == nil {
			return
		}
		some := slices.DeleteFunc(slices.Clone(lines), func(line *cells.Row) bool { return !matches(line.At(f.At).String()) })
		if len(some) > 0 {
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
		if e.hasFlag() || r.t.hasFlag() { // Active here and Blocked there do not disagree
			stopped := r.row.Discontinued || other.Discontinued
			r.row.Discontinued, other.Discontinued = stopped, stopped
		}
		givesDemand := templates.SetOf(templates.Demand) & other.Filled &^ r.row.Filled
		if mine.Has(templates.Demand) && other.Filled.Has(templates.Demand) && e.Field(templates.Supplier) == nil {
			r.disagree(e, line, templates.Demand, "The item has a Demand in an earlier row here too. The two are not added, and the first is used.")
		} else {
			r.joinDemand(&other.Inputs, e, line)
		}

		offered := other.Filled &^ templates.SetOf(templates.Item, templates.Demand)
		if mine.Has(templates.Supplier) && other.Supplier != "" && templates.SupplierKey(other.Supplier) != templates.SupplierKey(r.row.Supplier) {
			offered &= stockColumns | templates.SetOf(templates.Supplier) // another supplier's terms do not fill the first one's blanks
		}
		taken := offered &^ withGroups(r.row.Filled)
		for c := range (offered &^ taken &^ r.row.Filled).Columns() {
			r.disagree(e, line, c, fmt.Sprintf("%s is not used, as the item has the same in another form.", c))
		}
		for c := range (offered & r.row.Filled).Columns() {
			if stockColumns.Has(c) && mine.Has(c) {
				r.addUp(c, reader, line)
			} else if c != templates.Description {
				r.compare(c, &other.Inputs, e, line)
			}
		}
		r.row.Take(&other.Inputs, taken)
		mine |= taken | givesDemand
		r.names.take(reader.names, taken|givesDemand)
	}
	if mine.Has(templates.OnHand) {
		r.claimStock(e)
	}
	return broken
}

// addUp adds the stock on another of the item's lines, in the unit of the first.
func (r rowReader) addUp(c templates.Column, other rowReader, line *cells.Row) {
	place := other.t.Table.Place(line.Index, other.t.Field(c).At)
	ours := cmp.Or(r.names.of(c).measure, parse.AnyUnit)
	theirs := cmp.Or(other.names.of(c).measure, other.names.of(templates.RowUnit).measure, parse.AnyUnit)
	factor, converts := theirs.In(ours)
	if !converts && other.row.Number(c) != 0 {
		r.fail(place, table.Faultf("Give all of an item's stock in one unit.", "%s is in %s here, but in %s in the item's first row.", c, theirs, ours))
		return
	}
	r.row.SetNumber(c, r.row.Number(c)+factor*other.row.Number(c))
	r.log.NoteOnce(addedUp, place.Sheet, r.row.Name, func() report.Place { return place })
}

// claim is the first row that took an item's stock or its sales.
type claim struct{ code, supplier string }

// allows reports whether a row may take them: it is the first, or another supplier's offer of the same item.
func (c *claim) allows(row *report.Row) bool {
	own := claim{row.Name, templates.SupplierKey(row.Supplier)}
	if *c == (claim{}) {
		*c = own
		return true
	}
	return own.code == c.code && own.supplier != c.supplier
}

var stockTwice = &table.Fault{
	Text: "This stock matches several rows of the item sheet, and each counts all of it as its own.",
	Fix:  "Keep one row for the item, or put each row's On hand beside it on the item sheet.",
}

func (r rowReader) claimStock(e *extra) {
	entry := e.entryFor(r.row)
	if entry.takenBy.allows(r.row) {
		return
	}
	place := e.Table.Place(entry.lines[0].Index, e.Field(templates.OnHand).At)
	r.log.Once(report.Error, stockTwice, e.Sheet, r.row.Name, func() report.Place { return place })
	r.row.Notes = append(r.row.Notes, stockTwice.Text)
}

var addedUp = &table.Fault{Text: "An item with several rows here has their stock added up.", Fix: "Nothing, if each row is for a store or a lot. Remove any that is there twice."}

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
