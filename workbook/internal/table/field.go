package table

import (
	"cmp"
	"fmt"
	"regexp"
	"strings"
	"time"
	"unicode/utf16"

	"lotwise/report"
	"lotwise/solver/buying"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// Field is one header, and how the cells under it are read.
type Field struct {
	header.Meaning
	Text   string // the header as typed
	At     int    // its position in a line
	Remark string // why it was taken for its column, if that is not plain
	Mark   parse.Mark

	months    *months       // if it stands for month columns
	day       templates.Day // for a column of a week or a day
	elsewhere bool          // another table of the same sheet reads it
	order     parse.Order   // what its dates prove
	units     *Field        // the column that gives its unit line by line, if any
	inPercent bool          // bare numbers are percentages
	mixed     *Fault        // bare numbers cannot be read
	cellUnits bool          // some cell had a period of its own
	terms     map[string]parsedTerms
	latest    parsedNumber
	measures  map[string]parse.Measure

	told      bool     // the user said what it means
	outranked bool     // a surer header means the same
	rival     *Field   // an unknown header that may mean the same
	plus      *Field   // a column that is added to it
	stops     []*Field // more columns that may say Discontinued
	said      map[*regexp.Regexp]bool
}

// Value is what a cell holds. The column's kind says which field has it.
type Value struct {
	Filled bool    // false if the cell is blank or bad
	Yes    bool    // for a numeric column, that it holds its word
	Number float64 // in the column's unit
	Text   string
	Day    time.Time

	Weekdays buying.Weekdays
	Closures []buying.Closure
	Monthly  *templates.Monthly // the months behind a Number, if they give a season
	History  *templates.History // the weeks or days, whether or not there is a Number
	Measure  parse.Measure      // what a quantity is counted in, or a price is for, if that is said
	Currency parse.Currency
	Working  bool // the Number was given in working days

	Note, Bad *Fault
	At        int // in a line, the position that they are about
}

// IsColumnFault reports whether a fault is the whole column's, which Survey has listed.
func (f *Field) IsColumnFault(bad *Fault) bool { return bad == f.mixed }

// ReadLine reads the field's cell of a line, or its months.
func (f *Field) ReadLine(line *cells.Row) Value {
	if f.units != nil {
		defer func(unit parse.Unit) { f.Unit = unit }(f.Unit)
		bad := f.takeUnit(line.At(f.units.At))
		if bad != nil && line.At(f.At).Kind != cells.Blank {
			return Value{At: f.units.At, Bad: bad}
		}
	}
	if f.months != nil {
		return f.readMonths(line)
	}
	v := f.Read(line.At(f.At))
	v.At = f.At
	if f.plus != nil && v.Bad == nil {
		more := f.plus.ReadLine(line)
		more.Number += v.Number
		if more.Filled || more.Bad != nil {
			return more
		}
	}
	if f.stops != nil {
		return f.withStops(v, line)
	}
	return v
}

// TextIn returns a line's cell as text. The field may be nil.
func (f *Field) TextIn(line *cells.Row) string {
	if f == nil {
		return ""
	}
	return line.At(f.At).String()
}

// SaysOnce reports whether the header has some words. The answer is kept, since it is asked for every line.
func (f *Field) SaysOnce(words *regexp.Regexp) bool {
	matches, asked := f.said[words]
	if !asked {
		if f.said == nil {
			f.said = map[*regexp.Regexp]bool{}
		}
		matches = words.MatchString(f.Text)
		f.said[words] = matches
	}
	return matches
}

// sized matches a unit such as "500 g", which is the size of one piece.
var sized = regexp.MustCompile(`^(?:[02-9]|1[\d.,])`)

// MeasureIn returns the measure that a line's cell names, in a column of units.
func (f *Field) MeasureIn(line *cells.Row) parse.Measure {
	text := line.At(f.At).Text
	m, seen := f.measures[text]
	if !seen {
		if f.measures == nil {
			f.measures = map[string]parse.Measure{}
		}
		if !sized.MatchString(text) {
			m = header.UnitOf(text).Measure
		}
		f.measures[Own(text)] = m
	}
	return m
}

// MeasureOf returns what a line's quantity is counted in: by its cell or header, or else by a column of units.
func (t *Table) MeasureOf(line *cells.Row, units *Value) parse.Measure {
	if f := t.Field(templates.RowUnit); f != nil && units.Measure <= parse.AnyUnit {
		return cmp.Or(f.MeasureIn(line), units.Measure)
	}
	return units.Measure
}

// takeUnit applies the cell of a column such as "Lead time unit" or "Price unit".
func (f *Field) takeUnit(c cells.Cell) *Fault {
	unit := header.UnitOf(c.String())
	figure, bad := f.Figure(c)
	timed := f.Column.Spec().Time >= templates.InDays
	switch {
	case c.Kind == cells.Blank || bad == nil && figure.Value == 1 && unit.Days == 0:
	case bad == nil && figure.Value > 1 && header.PerUnit(f.Column): // as SAP prices by the hundred
		f.Unit.Lot, f.Unit.Measure, f.cellUnits = figure.Value, figure.Unit.Measure, true
	case bad != nil && (unit.Days > 0 || unit.Measure != 0 || unit.Lot > 0) && header.Suits(f.Column, unit):
		f.Unit.Days, f.cellUnits = cmp.Or(unit.Days, f.Unit.Days), true
		f.Unit.Measure, f.Unit.Lot = cmp.Or(unit.Measure, f.Unit.Measure), cmp.Or(unit.Lot, f.Unit.Lot)
	case bad == nil || unit.Days > 0 || timed:
		return Faultf(fmt.Sprintf(`Give %s in %s, and clear this cell.`, f.Column, f.Column.Spec().Unit),
			"%s is %s, which lotwise cannot convert.", Quoted(f.units.Text), Quoted(c.String()))
	}
	return nil
}

// isDash reports whether a cell holds only what people and databases write for "none".
func isDash(c cells.Cell) bool {
	if c.Kind != cells.Text || len(c.Text) > 8 {
		return false
	}
	text := strings.TrimLeft(c.Text, "$€£ ")
	return text == "-" || text == "–" || text == "—" || text == "NULL"
}

func isErrorText(text string) bool {
	return strings.Contains(" #N/A #REF! #DIV/0! #VALUE! #NAME? #NUM! #NULL! #SPILL! #NV #WERT! #BEZUG! ", " "+text+" ")
}

// Own returns a copy of a cell's text to keep, as the text itself may hold its whole line in memory.
func Own(text string) string { return strings.Clone(text) }

// FitCell cuts a text to what a cell holds: 32,767 units of UTF-16.
func FitCell(text string) (fitted string, cut bool) {
	const most = 32767
	if len(text) <= most {
		return text, false
	}
	units := 0
	for i, r := range text {
		units += utf16.RuneLen(r)
		if units > most {
			return text[:i], true
		}
	}
	return text, false
}

// Read reads one cell.
func (f *Field) Read(c cells.Cell) Value {
	switch {
	case c.Kind == cells.Blank:
		return Value{}
	case c.Kind == cells.Error || c.Kind == cells.Text && c.Text[0] == '#' && isErrorText(c.Text):
		return Value{Bad: Faultf("Mend the formula, or type a value.", "%s shows the error %s.", f.Column, Quoted(c.Text))}
	case c.Kind == cells.Uncalculated:
		return Value{Bad: uncalculated(f.Column, c)}
	case isDash(c) && f.Column != templates.Item:
		return Value{Note: Faultf("Type 0 if it means zero.", "%s holds only %s, which is read as blank.", f.Column, Quoted(c.Text))}
	case f.Column.Numeric() && c.Kind == cells.Text && strings.EqualFold(c.Text, f.Column.Spec().Word):
		return Value{Filled: true, Yes: true}
	case f.Column.Numeric():
		return f.readNumber(c)
	case f.Column.Spec().Kind >= templates.Date:
		return f.readCalendar(c)
	case f.Flag:
		return f.readFlag(c.String())
	case f.Column == templates.Discontinued:
		return f.readDiscontinued(c.String())
	}
	return f.readText(c)
}

// uncalculated words the fault of a formula with no result. Its text is the function that lotwise could not work out, if any.
func uncalculated(column templates.Column, c cells.Cell) *Fault {
	bad := Faultf("Open the workbook in Excel and save it again, or type a value.", "%s is a formula with no stored result.", column)
	if c.Text != "" {
		bad.Text += " lotwise cannot calculate its " + report.Shorten(c.Text, 30) + "."
	}
	return bad
}
func (f *Field) readText(c cells.Cell) Value {
	text, cut := FitCell(c.String())
	v := Value{Text: text, Measure: f.Unit.Measure, Currency: f.Unit.Currency}
	if cut {
		v.Note = Faultf("Shorten it.", "%s is longer than a cell can hold, and is cut to 32,767 characters in the report.", f.Column)
	}
	if f.Column.Spec().Kind == templates.YesNo {
		v.Yes, v.Bad = f.YesNo(text)
	}
	v.Filled = v.Bad == nil
	return v
}

// YesNo reads a yes or a no.
func (f *Field) YesNo(text string) (bool, *Fault) {
	switch header.Same(text) {
	case "yes", "y", "true", "1", "x", "ja", "oui", "wahr", "✓", "si", "sí", "sì", "sim":
		return true, nil
	case "no", "n", "false", "0", "nein", "non", "falsch", "não", "nee":
		return false, nil
	}
	return false, Faultf("Type yes or no.", "%s is %s.", f.Column, Quoted(text))
}

// parsedTerms is the meaning of a text, kept because a long list repeats a few.
type parsedTerms struct {
	parse.Terms
	err error
}

// Terms reads a cell as terms of payment.
func (f *Field) Terms(c cells.Cell) (parse.Terms, *Fault) {
	const fix = `Type them as in "Net 30" or "2/10 net 30", or fill Credit period, Cash discount and Discount period.`
	if c.Kind == cells.Date {
		return parse.Terms{}, Faultf(fix, "Terms holds the date %s; Excel may have turned something like 2/10 into it.", c)
	}
	if f.terms == nil {
		f.terms = map[string]parsedTerms{}
	}
	text := c.String()
	parsed, seen := f.terms[text]
	if !seen {
		parsed.Terms, parsed.err = parse.PaymentTerms(text)
		f.terms[text] = parsed
	}
	switch {
	case parsed.err != nil:
		return parse.Terms{}, Faultf(fix, "The terms %s %v.", Quoted(text), parsed.err)
	case !templates.CreditPeriod.Accepts(parsed.CreditDays):
		return parse.Terms{}, Faultf(fix, "The terms %s are not believable.", Quoted(text))
	}
	return parsed.Terms, nil
}
