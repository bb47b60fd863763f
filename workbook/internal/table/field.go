package table

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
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
	terms     map[cells.Cell]Value
	latest    parsedNumber
	measures  map[string]parse.Measure

	told      bool   // the user said what it means
	outranked bool   // a surer header means the same
	hasRival  bool   // an unknown header may mean the same
	also      Fields // columns that are added to it, or that may say yes as well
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
	Terms    *parse.Terms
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

// ReadLine reads the field's cell of a line, or its months. A column that a table lacks is nil, and blank in every line.
func (f *Field) ReadLine(line *cells.Row) Value {
	if f == nil {
		return Value{}
	}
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
	for _, other := range f.also {
		if v.Yes || v.Bad != nil {
			break
		}
		next := other.ReadLine(line)
		if v.Number != 0 && next.Number != 0 && max(v.Measure, parse.AnyUnit) != max(next.Measure, parse.AnyUnit) {
			next.Bad = Faultf("Give both in one unit.", "%s is added to %s, but is in another unit.", Quoted(other.Text), Quoted(f.Text))
		}
		if v.Number == 0 {
			v.Measure = next.Measure
		}
		v.Filled, v.Yes, v.Number = v.Filled || next.Filled, next.Yes, v.Number+next.Number
		if next.Yes || next.Bad != nil || v.Note == nil {
			v.At, v.Note, v.Bad, v.Filled = next.At, next.Note, next.Bad, v.Filled && next.Bad == nil
		}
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

// NumberIn returns a line's number, or 0. The field may be nil.
func (f *Field) NumberIn(line *cells.Row) float64 { return f.ReadLine(line).Number }

// Says reports whether the header has some words.
func (f *Field) Says(words *regexp.Regexp) bool {
	return Recall(&f.said, words, func(*regexp.Regexp) bool { return words.MatchString(f.Text) })
}

// sized matches a unit such as "500 g", which is the size of one piece.
var sized = regexp.MustCompile(`^(?:[02-9]|1[\d.,])`)

// MeasureIn returns the measure that a line's cell names, in a column of units.
func (f *Field) MeasureIn(line *cells.Row) parse.Measure {
	return Recall(&f.measures, line.At(f.At).Text, func(text string) parse.Measure {
		if sized.MatchString(text) {
			return 0
		}
		return header.UnitOf(text).Measure
	})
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
	return c.Kind == cells.Text && len(c.Text) <= 8 && slices.Contains([]string{"-", "–", "—", "NULL"}, strings.TrimLeft(c.Text, "$€£ "))
}

var errorTexts = strings.Fields("#N/A #REF! #DIV/0! #VALUE! #NAME? #NUM! #NULL! #SPILL! #NV #WERT! #BEZUG!")

// fitCell cuts a text to what a cell holds: 32,767 units of UTF-16.
func fitCell(text string) string {
	const most = 32767
	if len(text) <= most {
		return text
	}
	units := utf16.Encode([]rune(text))
	return strings.TrimSuffix(string(utf16.Decode(units[:min(len(units), most)])), "\ufffd") // what is left of half a character
}

// Read reads one cell.
func (f *Field) Read(c cells.Cell) Value {
	switch {
	case c.Kind == cells.Blank:
		return Value{}
	case c.Kind == cells.Error || c.Kind == cells.Text && c.Text[0] == '#' && slices.Contains(errorTexts, c.Text):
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
	case f.Column == templates.Discontinued:
		return f.readStop(c.String())
	case f.Column == templates.Terms:
		return Recall(&f.terms, c, readTerms)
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
	typed := c.String()
	text := fitCell(typed)
	v := Value{Text: text, Measure: f.Unit.Measure, Currency: f.Unit.Currency}
	if text != typed {
		v.Note = Faultf("Shorten it.", "%s is longer than a cell can hold, and is cut to 32,767 characters in the report.", f.Column)
	}
	if f.Column.Spec().Kind == templates.YesNo {
		v.Yes, v.Bad = YesNo(f.Column, text)
	}
	if f.Column == templates.RowCurrency {
		if v.Currency = parse.CurrencyNamed(text); v.Currency == 0 {
			v.Bad = Faultf("Type its code, such as EUR or USD, or leave it blank.", "The Currency %s is not one that lotwise knows.", Quoted(text))
		}
	}
	v.Filled = v.Bad == nil
	return v
}

// YesNo reads a yes or a no that is typed for a column.
func YesNo(c templates.Column, text string) (bool, *Fault) {
	switch header.Same(text) {
	case "yes", "y", "true", "1", "x", "ja", "oui", "wahr", "✓", "si", "sí", "sì", "sim":
		return true, nil
	case "no", "n", "false", "0", "nein", "non", "falsch", "não", "nee":
		return false, nil
	}
	return false, Faultf("Type yes or no.", "%s is %s.", c, Quoted(text))
}

func readTerms(c cells.Cell) Value {
	const fix = `Type them as in "Net 30" or "2/10 net 30", or fill Credit period, Cash discount and Discount period.`
	terms, err := parse.PaymentTerms(c.String())
	v := Value{Filled: true, Text: c.String(), Terms: &terms}
	switch {
	case c.Kind == cells.Date:
		return Value{Bad: Faultf(fix, "Terms holds the date %s; Excel may have turned something like 2/10 into it.", c)}
	case err != nil:
		return Value{Bad: Faultf(fix, "The terms %s %v.", Quoted(v.Text), err)}
	case !templates.CreditPeriod.Accepts(terms.CreditDays):
		return Value{Bad: Faultf(fix, "The terms %s are not believable.", Quoted(v.Text))}
	case terms.EndOfMonth:
		v.Note = Faultf("Nothing, unless you know the days better.", "Terms that run from the end of the month (EOM) count as 15 days more, their average.")
	case terms.Prepaid:
		v.Note = Faultf("Nothing, but the money leaves earlier than Payments shows.", "Payment in advance counts as payment on delivery.")
	}
	return v
}
