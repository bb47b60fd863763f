package items

import (
	"cmp"
	"context"
	"fmt"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
)

// readTable reads an item sheet into rows, or says once why it cannot.
func (r *reader) readTable(ctx context.Context, t *table, given templates.Set) error {
	t.layers = r.layers
	problems := r.settleColumns(t)
	corner := t.place(t.headerLine, t.labels[0].at)
	have := given
	for _, f := range t.fields {
		have |= templates.SetOf(f.Column)
	}
	if lack := missing(have); lack != 0 && problems == nil {
		what, fix := lacking(lack)
		r.Doubts.Missing |= lack
		r.noteUnknown(t)
		if price := t.field(templates.Price); price != nil && lack.Has(templates.UnitCost) {
			fix += fmt.Sprintf(` If %s is what you pay, use --column "%s=Unit cost".`, quoted(price.text), price.text)
		}
		for _, stray := range t.above {
			fix += " " + stray.note().text
		}
		problems = append(problems, faultf(fix, "The items lack %s.", what).at(report.Error, corner, ""))
	}
	if problems == nil {
		r.dropOtherLines(t, given)
	}
	if problems == nil && len(t.lines) == 0 {
		empty := faultf("Add a row for each item.", "There are headers, but no items under them.")
		r.refusals = append(r.refusals, empty.at(report.Error, corner, ""))
		r.note(corner, empty)
		return nil
	}
	if problems != nil {
		r.refusals = append(r.refusals, problems...)
		for _, p := range problems {
			p.Text = "This sheet is not planned. " + p.Text
			p.Fix += fmt.Sprintf(` If it is no item list, add the line "%s" with its name to the Settings sheet.`, templates.SkipSetting)
			r.Problems = append(r.Problems, p)
		}
		return nil
	}
	if len(r.Rows)+len(t.lines) > MaxItems {
		return errTooMany
	}
	if t.hidden {
		r.note(corner, faultf("Nothing, unless its items are out of use.", "This sheet is hidden. Its items are planned all the same."))
	}
	r.surveyColumns(t)
	t.orderFields()
	for i := range t.lines {
		if i%1024 == 0 && ctx.Err() != nil {
			return ctx.Err()
		}
		r.Rows = append(r.Rows, report.Row{Source: t, Line: t.lines[i].Index})
		r.readRow(t, &t.lines[i], &r.Rows[len(r.Rows)-1])
	}
	r.recordReadings(t)
	t.lines, t.spare = nil, nil
	return nil
}

// orderFields has Terms and Price breaks read after the columns that they are checked against.
func (t *table) orderFields() {
	for _, late := range []*field{t.field(templates.Terms), t.field(templates.PriceBreaks)} {
		if late != nil {
			t.fields = append(slices.DeleteFunc(t.fields, func(f *field) bool { return f == late }), late)
		}
	}
}

// rowReader gathers what is wrong with one row.
type rowReader struct {
	*reader
	t   *table
	row *report.Row
}

func (r rowReader) fail(at report.Place, bad *fault) {
	r.Problems = append(r.Problems, bad.at(report.Error, at, r.row.Name))
	r.inherit(bad)
}

// inherit marks the row with an error that is listed elsewhere.
func (r rowReader) inherit(bad *fault) {
	r.row.Broken, r.row.Notes = true, append(r.row.Notes, bad.text)
}

func (r rowReader) remark(at int, note *fault) {
	r.row.Notes = append(r.row.Notes, note.text)
	r.noteOnce(note, r.t.sheet, r.row.Name, func() report.Place { return r.t.place(r.row.Line, at) })
}

var (
	hiddenRow   = &fault{"This row is hidden, and planned all the same.", "Remove the row if the item is out of use."}
	shortLine   = &fault{"This line has fewer fields than the header, so its last columns are read as blank.", "Check that the file is not cut short."}
	longLine    = &fault{"This line has more fields than the header, so its values may be in the wrong columns.", "Put quotation marks around any value that holds the separator, such as \"1,200\"."}
	heldTwice   = &fault{"Holding cost is just Holding rate times Unit cost, so it counts once.", "Nothing. If you do mean both, add them into one column."}
	heldInTotal = &fault{"Holding cost is added to Holding rate, and is more than the unit costs.", "If it is a total for the year and not for one unit, leave the column out with --column \"Your header=ignore\"."}
	noName      = &fault{"This row has no item code, so it is named by where it stands.", "Fill in the code, so that next month's report can follow it."}
)

func (r *reader) readRow(t *table, line *cells.Row, row *report.Row) {
	rr := rowReader{r, t, row}
	rr.name(line)
	if line.Fields > t.width {
		rr.fail(t.place(line.Index, t.width), longLine)
		return
	}
	var broken templates.Set
	for _, f := range t.fields {
		at, note, bad := f.readLine(line, &row.Inputs)
		if note != nil {
			rr.remark(at, note)
		}
		if bad == nil {
			continue
		}
		if broken |= templates.SetOf(f.Column); bad == f.mixed {
			rr.inherit(bad)
		} else {
			rr.fail(t.place(line.Index, at), bad)
		}
	}
	if line.Hidden {
		rr.remark(t.fields[0].at, hiddenRow)
	}
	if line.Fields < t.width && line.Fields <= len(t.keep)-1 {
		rr.remark(line.Fields, shortLine)
	}
	row.Own = row.Filled
	broken |= rr.takeDefaults(broken)
	rr.countHoldingOnce()
	rr.checkNeeds(broken)
	rr.spellCase()
}

func (r rowReader) name(line *cells.Row) {
	f := r.t.nameField()
	if f != nil {
		r.row.Name, _ = fitCell(line.At(f.at).String())
	}
	if r.row.Name != "" {
		return
	}
	if described := r.t.field(templates.Description); described != nil {
		r.row.Name, _ = fitCell(line.At(described.at).String())
	}
	if r.row.Name == "" {
		r.row.Name = r.t.lineName(line.Index, len(r.tables) > 1)
		if f != nil {
			r.remark(f.at, noName)
		}
	}
}

// countHoldingOnce drops a Holding cost that was worked out from the rate,
// perhaps rounded. One that is more likely a year's total gets a note.
func (r rowReader) countHoldingOnce() {
	row := r.row
	if row.HoldingCost == 0 || row.HoldingRate == 0 {
		return
	}
	at := cmp.Or(r.t.field(templates.HoldingCost), r.t.fields[0]).at
	toTheCent, toTheUnit := min(0.00501, 0.05*row.HoldingCost), min(0.5, 0.005*row.HoldingCost)
	if near(row.HoldingCost, row.HoldingRate*row.UnitCost, max(toTheCent, toTheUnit)) {
		row.HoldingCost = 0
		row.Filled &^= templates.SetOf(templates.HoldingCost)
		row.Own &= row.Filled
		r.remark(at, heldTwice)
	} else if row.HoldingCost > row.UnitCost {
		r.remark(at, heldInTotal)
	}
}

// checkNeeds reports the inputs that every item needs and this one lacks.
func (r rowReader) checkNeeds(broken templates.Set) {
	row := r.row
	have := row.Filled | broken
	blank := func(c templates.Column, text string) {
		r.fail(r.t.Place(row, c), faultf(fmt.Sprintf("Type a number, in %s, or give a default on the Settings sheet.", c.Spec().Unit), "%s", text))
	}
	for c := range (templates.SetOf(templates.Demand, templates.OrderCost) &^ have).Columns() {
		if c == templates.Demand || row.Demand > 0 || !row.Filled.Has(templates.Demand) {
			blank(c, c.String()+" is blank.")
		}
	}
	switch {
	case row.Demand == 0 && row.Filled.Has(templates.Demand): // nothing to order, so nothing else matters
	case have&anyHolding == 0 && r.t.field(templates.HoldingCost) == nil && r.t.field(templates.HoldingRate) != nil:
		blank(templates.HoldingRate, "Holding rate is blank, and there is no other cost of holding.")
	case have&anyHolding == 0:
		blank(templates.HoldingCost, "Holding cost is blank, and there is no other cost of holding.")
	case row.HoldingRate > 0 && !have.Has(templates.UnitCost):
		blank(templates.UnitCost, "Unit cost is blank, and Holding rate is a share of it.")
	}
}

// spellCase gives a pinned case the spelling that its model uses.
func (r rowReader) spellCase() {
	if r.row.Case == "" {
		return
	}
	for _, name := range r.row.Model.Cases() {
		if typed := header.Same(r.row.Case); typed == header.Same(name) || typed == header.Same("case "+name) || r.row.Case == name+".0" {
			r.row.Case = name
		}
	}
}
