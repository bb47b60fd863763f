package items

import (
	"cmp"
	"fmt"
	"strings"
	"unicode/utf16"

	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// field is one header, and how the cells under it are read.
type field struct {
	header.Meaning
	text   string   // the header as typed
	at     int      // its position in a line
	months []*field // if it stands for twelve month columns
	units  *field   // the column that gives its unit line by line, if any
	remark string   // why it was taken for its column, if that is not plain

	mark      parse.Mark
	inPercent bool   // bare numbers are percentages
	mixed     *fault // bare numbers cannot be read
	cellUnits bool   // some cell had a period of its own
	terms     map[string]parsedTerms
	currency  string // the first that a cell named
}

var (
	termsGroup   = templates.SetOf(templates.Terms, templates.CreditPeriod, templates.CashDiscount, templates.DiscountPeriod)
	holdingGroup = templates.SetOf(templates.HoldingCost, templates.HoldingRate)
)

// readLine reads the field's cell of a line, or sums its months. at is the
// position that the note or the fault is about.
func (f *field) readLine(line *cells.Row, into *templates.Inputs) (at int, note, bad *fault) {
	if f.units != nil {
		defer func(unit parse.Unit) { f.Unit = unit }(f.Unit)
		if bad := f.takeUnit(line.At(f.units.at)); bad != nil && line.At(f.at).Kind != cells.Blank {
			return f.units.at, nil, bad
		}
	}
	if f.months == nil {
		note, bad = f.read(line.At(f.at), into)
		return f.at, note, bad
	}
	sum, filled := 0.0, 0
	at = f.at
	for _, month := range f.months {
		c := line.At(month.at)
		if c.Kind == cells.Blank || isDash(c) {
			at, note = month.at, &fault{"A month's demand is blank, and counts as 0.", "Fill it in if the item sold that month."}
			continue
		}
		figure, bad := month.figure(c)
		if bad != nil {
			return month.at, nil, bad
		}
		sum, filled = sum+figure.Value*max(figure.Unit.Scale, month.Unit.Scale, 1), filled+1
	}
	if filled == 0 {
		return f.at, nil, nil
	}
	return at, note, f.store(sum, func() string { return f.Column.Show(sum) + " in all" }, into)
}

// takeUnit applies the cell of a column such as "Lead time unit" or "Price unit".
func (f *field) takeUnit(c cells.Cell) *fault {
	unit := header.UnitOf(c.String())
	figure, bad := f.figure(c)
	switch timed := f.Column.Spec().Time >= templates.InDays; {
	case c.Kind == cells.Blank || bad == nil && figure.Value == 1 && unit.Days == 0:
	case unit.Days > 0 && header.Suits(f.Column, unit):
		f.Unit.Days, f.cellUnits = unit.Days, true
	case bad == nil || unit.Days > 0 || timed:
		return faultf(fmt.Sprintf(`Give %s in %s, and clear this cell.`, f.Column, f.Column.Spec().Unit),
			"%s is %s, which lotwise cannot convert.", quoted(f.units.text), quoted(c.String()))
	}
	return nil
}

// readAlone reads a default, which has no column around it to go by.
func (f *field) readAlone(c cells.Cell, into *templates.Inputs) (reading string, note, bad *fault) {
	c.Column = 0
	rateNote := f.surveyRates([]cells.Row{{Cells: []cells.Cell{c}}}, nil)
	if note, bad = f.read(c, into); note == nil {
		note = rateNote
	}
	value := c.String()
	if f.Column.Numeric() {
		value = f.Column.Show(into.Number(f.Column))
	}
	return value + " where blank", note, bad
}

// isDash reports whether a cell holds only what people and databases write for "none".
func isDash(c cells.Cell) bool {
	if c.Kind != cells.Text || len(c.Text) > 8 {
		return false
	}
	text := strings.TrimLeft(c.Text, "$€£ ")
	return text == "-" || text == "–" || text == "—" || text == "NULL"
}

// read reads one cell into its column. A blank one leaves it unfilled.
func (f *field) read(c cells.Cell, into *templates.Inputs) (note, bad *fault) {
	switch {
	case c.Kind == cells.Blank:
		return nil, nil
	case c.Kind == cells.Error || c.Kind == cells.Text && c.Text[0] == '#' && isErrorText(c.Text):
		return nil, faultf("Mend the formula, or type a value.", "%s shows the error %s.", f.Column, quoted(c.Text))
	case c.Kind == cells.Uncalculated:
		return nil, faultf("Open the workbook in Excel and save it again, or type a value.", "%s is a formula with no stored result.", f.Column)
	case isDash(c) && f.Column != templates.Item:
		return faultf("Type 0 if it means zero.", "%s holds only %s, which is read as blank.", f.Column, quoted(c.Text)), nil
	case f.Column.Numeric():
		return f.readNumber(c, into)
	}
	if note, bad = f.readText(c, into); bad == nil {
		into.Filled |= templates.SetOf(f.Column)
	}
	return note, bad
}

func isErrorText(text string) bool {
	return strings.Contains(" #N/A #REF! #DIV/0! #VALUE! #NAME? #NUM! #NULL! #SPILL! #NV #WERT! #BEZUG! ", " "+text+" ")
}

func (f *field) readText(c cells.Cell, into *templates.Inputs) (note, bad *fault) {
	text, cut := fitCell(c.String())
	if cut {
		note = faultf("Shorten it.", "%s is longer than a cell can hold, and is cut to 32,767 characters in the report.", f.Column)
	}
	switch f.Column {
	case templates.Item:
		into.Name = text
	case templates.Description:
		into.Description = text
	case templates.Supplier:
		into.Supplier = text
	case templates.Case:
		into.Case = text
	case templates.Model:
		var ok bool
		if into.Model, ok = modelNamed(text); !ok {
			names := fmt.Sprint(solver.Models())
			bad = faultf(fmt.Sprintf(`Leave it blank or type one of %s. If the column is about something else, use --column "%s=ignore".`,
				strings.ReplaceAll(names[1:len(names)-1], " ", ", "), f.text), "Model is %s, which is not a model.", quoted(text))
		}
	case templates.Detail:
		into.Detail, bad = f.yesNo(text)
	case templates.BackorderDiscount:
		into.BackorderDiscount, bad = f.yesNo(text)
	case templates.Terms:
		return f.readTerms(c, into)
	default:
		var err error
		if into.PriceBreaks, err = parse.PriceBreaks(text, cmp.Or(f.mark, parse.LikelyPoint), into.UnitCost); err != nil {
			bad = faultf(`Type quantities and unit prices, as in "400: 0.72; 800: 0.68".`, "Price breaks is %s, which cannot be read: %v.", quoted(text), err)
		}
	}
	return note, bad
}

// fitCell cuts a text to what a cell holds: 32,767 units of UTF-16.
func fitCell(text string) (fitted string, cut bool) {
	const most = 32767
	if len(text) <= most {
		return text, false
	}
	units := 0
	for i, r := range text {
		if units += utf16.RuneLen(r); units > most {
			return text[:i], true
		}
	}
	return text, false
}

func (f *field) yesNo(text string) (bool, *fault) {
	switch header.Same(text) {
	case "yes", "y", "true", "1", "x", "ja", "oui", "wahr", "✓":
		return true, nil
	case "no", "n", "false", "0", "nein", "non", "falsch":
		return false, nil
	}
	return false, faultf("Type yes or no.", "%s is %s.", f.Column, quoted(text))
}

// parsedTerms is the meaning of a text, kept because a long list repeats a few.
type parsedTerms struct {
	parse.Terms
	err error
}

func (f *field) readTerms(c cells.Cell, into *templates.Inputs) (note, bad *fault) {
	const fix = `Type them as in "Net 30" or "2/10 net 30", or fill Credit period, Cash discount and Discount period.`
	if c.Kind == cells.Date {
		return nil, faultf(fix, "Terms holds the date %s; Excel may have turned something like 2/10 into it.", c)
	}
	terms, seen := f.terms[c.String()]
	if !seen {
		if terms.Terms, terms.err = parse.PaymentTerms(c.String()); f.terms == nil {
			f.terms = map[string]parsedTerms{}
		}
		f.terms[c.String()] = terms
	}
	err := terms.err
	if err == nil && !templates.CreditPeriod.Accepts(terms.CreditDays) {
		return nil, faultf(fix, "The terms %s are not believable.", quoted(c.String()))
	}
	if err != nil {
		return nil, faultf(fix, "The terms %s %v.", quoted(c.String()), err)
	}
	for _, part := range [...]struct {
		column templates.Column
		value  float64
	}{{templates.CreditPeriod, terms.CreditDays}, {templates.CashDiscount, terms.Discount}, {templates.DiscountPeriod, terms.DiscountDays}} {
		if into.Filled.Has(part.column) && !near(into.Number(part.column), part.value, 0) {
			return nil, faultf("Clear one of the two.", "The terms %s disagree with %s, which is %s.", quoted(c.String()), part.column, part.column.Show(into.Number(part.column)))
		}
		if part.column == templates.CreditPeriod || terms.Discount > 0 {
			into.SetNumber(part.column, part.value)
		}
	}
	switch {
	case terms.EndOfMonth:
		note = &fault{"Terms that run from the end of the month (EOM) count as 15 days more, their average.", "Nothing, unless you know the days better."}
	case terms.Prepaid:
		note = &fault{"Payment in advance counts as payment on delivery.", "Nothing, but the money leaves earlier than Payments shows."}
	}
	return note, nil
}
