package items

import (
	"context"
	"fmt"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// rowReader reads an item's lines on one sheet into a row, and gathers what is wrong with them.
type rowReader struct {
	t     *sheet
	entry *entry
	row   *report.Row
	log   *table.Log
	*findings
}

// findings are what an item's lines show besides its inputs.
type findings struct {
	units  unitsSaid
	broken templates.Set // the columns with an error
	terms  []inputCell   // what they say of its supplier
}

// readRows reads the items.
func (c *catalogue) readRows(ctx context.Context) ([]report.Row, []rowFacts) {
	rows, facts := make([]report.Row, len(c.entries)), make([]rowFacts, len(c.entries))
	var found findings
	for i := 0; i < len(c.entries) && ctx.Err() == nil; i++ {
		e, row := &c.entries[i], &rows[i]
		row.Source, row.Name, row.Location = e, c.Items[i].Code, c.Items[i].Location
		found = findings{units: found.units[:0]}
		facts[i] = rowReader{e.sheet, e, row, c.log, &found}.read()
		e.lines, e.sales = nil, nil
	}
	return rows, facts
}

// place returns the cell of one of the row's inputs.
func (r rowReader) place(c templates.Column) report.Place {
	if r.row.Source == nil {
		return r.t.cellOf(r.row.Line, c)
	}
	return r.row.Source.Place(r.row, c)
}

func (r rowReader) fail(at report.Place, bad *table.Fault) {
	r.log.Error(at, r.row.Name, bad)
	r.inherit(bad)
}

// inherit marks the row with an error that is listed elsewhere.
func (r rowReader) inherit(bad *table.Fault) {
	r.row.Broken = true
	r.row.Notes = append(r.row.Notes, bad.Text)
}

// warn gives the row a note, which is listed once, at its line's cell for a column.
func (r rowReader) warn(c templates.Column, note *table.Fault) {
	r.warnAt(r.t.cellOf(r.row.Line, c), note)
}

func (r rowReader) warnAt(place report.Place, note *table.Fault) {
	r.row.Notes = append(r.row.Notes, note.Text)
	r.log.Once(report.Note, place, r.row.Name, note)
}

var (
	hiddenRow   = &table.Fault{Text: "This row is hidden, and planned all the same.", Fix: "Remove the row if the item is out of use."}
	shortLine   = &table.Fault{Text: "This line has fewer fields than the header, so its last columns are read as blank.", Fix: "Check that the file is not cut short."}
	heldTwice   = &table.Fault{Text: "Holding cost is just Holding rate times Unit cost, so it counts once.", Fix: "Nothing. If you do mean both, add them into one column."}
	heldInTotal = &table.Fault{Text: "Holding cost is added to Holding rate, and is more than the unit costs.", Fix: "If it is a total for the year and not for one unit, leave the column out with --column \"Your header=ignore\"."}
	noName      = &table.Fault{Text: "This row has no item code, so it is named by where it stands.", Fix: "Fill in the code, so that next month's report can follow it."}
	noSales     = &table.Fault{Text: "This item has no line in the sales history, so its demand is zero.", Fix: "If it does sell, check that its code is the same there, or give it a Demand."}
)

func (r rowReader) read() (facts rowFacts) {
	t, row, line := r.t, r.row, r.entry.lines[0]
	row.Line = line.Index
	if row.Name == "" {
		row.Name = t.lineName(line.Index)
		if f := t.NameField(); f != nil {
			r.warn(f.Column, noName)
		}
	}
	r.readPart(r.entry.lines)
	if line.Fields > t.Width {
		return facts
	}
	if line.Hidden {
		r.warn(templates.Item, hiddenRow)
	}
	if t.IsShort(line) {
		r.warnAt(t.Place(line.Index, line.Fields), shortLine)
	}
	if r.entry.copied {
		r.dropWhatIsNotItsOwn()
	}
	r.joinAll()
	r.splitWeeks()
	sales := r.takeSales()
	r.dropTotalOfSales()
	r.countInUnitOf(sales)
	r.noteNoSales()
	row.Own = row.Filled
	r.noteAbsence()
	r.takeDefaults()
	for _, given := range r.terms {
		t.run.suppliers.noteTerm(row.SuppliedBy, given, r.log)
	}
	if d := t.run.suppliers.defaults[row.SuppliedBy]; d != nil {
		r.units.takeCurrency(d.units)
	}
	facts.unit = r.convertUnits()
	for _, p := range append([]part{r.entry.part}, r.entry.more...) {
		r.noteOrderUnit(p, facts.unit)
	}
	if sales != nil {
		r.convertSales(facts.unit, sales.Measure)
	}
	r.settleCurrency(&facts)
	r.countHoldingOnce()
	if t.run.Assume && !row.Discontinued {
		facts.assumed = assumeFor(row, row.Filled|r.broken)
	}
	r.checkNeeds(r.broken | facts.assumed)
	r.spellCase()
	return facts
}

// readCells fills the row from one line.
func (r rowReader) readCells(line *cells.Row) {
	r.row.Line = line.Index
	if line.Fields > r.t.Width {
		r.fail(r.t.Place(line.Index, r.t.Width), table.LongLine)
		return
	}
	for f := range r.t.FieldsIn(line) {
		v := readInput(f, line, &r.row.Inputs)
		r.units.add(f, &v)
		if v.Note != nil {
			r.warnAt(r.t.Place(line.Index, v.At), v.Note)
		}
		if v.Filled && f.Column.OfSupplier() {
			r.terms = append(r.terms, inputCell{column: f.Column, place: r.t.Place(line.Index, v.At), term: supplierValue(f.Column, &v)})
		}
		if v.Bad == nil {
			continue
		}
		r.broken |= templates.SetOf(f.Column)
		if f.IsColumnFault(v.Bad) {
			r.inherit(v.Bad)
		} else {
			r.fail(r.t.Place(line.Index, v.At), v.Bad)
		}
	}
}

func (r rowReader) hasSales() bool { return r.row.History != nil || r.row.Monthly != nil }

// dropTotalOfSales leaves out a Demand that was summed from the item's history, as by a pivot table.
func (r rowReader) dropTotalOfSales() {
	row, h := r.row, r.row.History
	if h == nil || row.Monthly != nil || row.Demand == 0 {
		return
	}
	total := table.Sum(h.Sales, func(s templates.Sale) float64 { return s.Units })
	years := float64(templates.DayOf(h.To)-templates.DayOf(h.From)+1) / solver.DaysPerYear
	if table.Near(row.Demand, total, 0) && !table.Near(years, 1, 0.1) {
		row.Demand = 0
		row.Filled &^= templates.SetOf(templates.Demand)
		r.warn(templates.Demand, table.Faultf("Nothing. To overrule the history, type a year's demand.",
			"Demand is just the total of a sales history that is not one year long, so the history is used in its place."))
	}
}

// noteNoSales deals with an item whose demand could only have come from the history.
func (r rowReader) noteNoSales() {
	t := r.t
	if !t.run.history.Exists() || r.hasSales() || t.Field(templates.Demand) != nil || (t.run.given | r.row.Filled).Has(templates.Demand) {
		return
	}
	r.row.SetNumber(templates.Demand, 0)
	r.warn(templates.Item, noSales)
}

// countHoldingOnce drops a Holding cost that was worked out from the rate,
// perhaps rounded. One that is more likely a year's total gets a note.
func (r rowReader) countHoldingOnce() {
	row := r.row
	if row.HoldingCost == 0 || row.HoldingRate == 0 {
		return
	}
	toTheCent, toTheUnit := min(0.00501, 0.05*row.HoldingCost), min(0.5, 0.005*row.HoldingCost)
	if table.Near(row.HoldingCost, row.HoldingRate*row.UnitCost, max(toTheCent, toTheUnit)) {
		row.HoldingCost = 0
		row.Filled &^= templates.SetOf(templates.HoldingCost)
		row.Own &= row.Filled
		r.warn(templates.HoldingCost, heldTwice)
	} else if row.HoldingCost > row.UnitCost {
		r.warn(templates.HoldingCost, heldInTotal)
	}
}

// checkNeeds reports the inputs that every item needs and this one lacks.
func (r rowReader) checkNeeds(broken templates.Set) {
	row := r.row
	if row.Discontinued || row.Demand == 0 && row.Filled.Has(templates.Demand) { // nothing to order, so nothing is needed
		return
	}
	have := row.Filled | broken
	if r.hasSales() {
		have |= templates.SetOf(templates.Demand)
	}
	blank := func(c templates.Column, text string) {
		suppliers := r.t.run.suppliers
		if suppliers.omits(row.SuppliedBy) && withGroups(suppliers.gives).Has(c) {
			cause := suppliers.unlisted(row.SuppliedBy)
			r.fail(r.place(templates.Supplier), table.Faultf(cause.Fix, "%s %s", cause.Text, text))
			return
		}
		r.fail(r.place(c), table.Faultf(fmt.Sprintf("Type a number, in %s, or give a default on the Settings sheet.", c.Spec().Unit), "%s", text))
	}
	for c := range (templates.SetOf(templates.Demand, templates.OrderCost) &^ have).Columns() {
		blank(c, c.String()+" is blank.")
	}
	switch {
	case have&classify.AnyHolding == 0 && r.t.Field(templates.HoldingCost) == nil && r.t.Field(templates.HoldingRate) != nil:
		blank(templates.HoldingRate, "Holding rate is blank, and there is no other cost of holding.")
	case have&classify.AnyHolding == 0:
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

// failOnce fails a row with an error that may hold for a whole column.
func (r rowReader) failOnce(c templates.Column, bad *table.Fault) {
	r.log.Once(report.Error, r.place(c), r.row.Name, bad)
	r.inherit(bad)
}
