package table

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"regexp"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// Figure returns the number in a cell, with any unit that stands beside it.
func (f *Field) Figure(c cells.Cell) (parse.Figure, *Fault) {
	switch c.Kind {
	case cells.Number:
		return parse.Figure{Value: c.Number, Unit: parse.Unit{Currency: c.Currency}}, nil
	case cells.Measured, cells.Percent:
		return f.formatted(c)
	case cells.Date:
		return parse.Figure{}, Faultf("Set the cell's format to General, and type the number again.", "%s holds the date %s, not a number.", f.Column, c)
	case cells.Uncalculated:
		return parse.Figure{}, uncalculated(f.Column, c)
	}
	if f.Column.Spec().Time == templates.InDays && len(c.Text) < 8 && !IsFigure(c) {
		c.Text = dateFormula.ReplaceAllStringFunc(c.Text, spellFormula)
	}
	figure, err := f.latest.parse(c.Text, f.Mark)
	if figure.Unit.Percent {
		figure.Value /= 100
	}
	if err == nil {
		return figure, nil
	}
	if ambiguous, ok := errors.AsType[*parse.AmbiguousError](err); ok {
		bad := Faultf(fmt.Sprintf("Type %s, or %s, without separators for thousands.", ambiguous.Whole, threePlaces.ReplaceAllString(ambiguous.Decimal, "${0}0")),
			"%s is %s, which is ambiguous: it %v, and nothing else in the file settles it.", f.Column, Quoted(c.Text), err)
		bad.ofKind = true
		return figure, bad
	}
	return figure, Faultf(fmt.Sprintf("Type a number, in %s.", f.Column.Spec().Unit), "%s is %s, which is not a number.", f.Column, Quoted(c.Text))
}

// threePlaces matches the end of a decimal that could pass for thousands until it has one more zero.
var threePlaces = regexp.MustCompile(`\.\d{3}$`)

// dateFormula matches a time as Business Central writes it, such as 1M or <10T>.
var dateFormula = regexp.MustCompile(`^<?\+?\d+(?:[DTWMY]|WD)>?$`)

var spellFormula = strings.NewReplacer("<", "", ">", "", "T", " days", "M", " months").Replace

// formatted reads the unit in a number's format as if it were typed. A word that
// is no unit is passed over where it can only be the name of what is counted.
func (f *Field) formatted(c cells.Cell) (parse.Figure, *Fault) {
	figure := parse.Figure{Value: c.Number}
	if c.Text != "" {
		shown, err := f.latest.parse("1 "+c.Text, parse.Point)
		onlyAName := len(c.Text) > 3 && !strings.ContainsAny(c.Text, "/ ") && f.Column.Spec().Time < templates.InDays
		if err != nil && !onlyAName && f.Column.Numeric() {
			return figure, Faultf("Set the cell's format to General, and give the number in "+f.Column.Spec().Unit+".",
				"%s shows %s, a unit that lotwise does not know.", f.Column, Quoted(c.String()))
		}
		figure.Unit = shown.Unit
	}
	figure.Unit.Percent = c.Kind == cells.Percent
	return figure, nil
}

// parsedNumber is the latest text that a field read as a number. It is kept
// because a column often repeats one, such as 22%, which is slow to take apart.
type parsedNumber struct {
	text   string
	mark   parse.Mark
	figure parse.Figure
	err    error
}

func (p *parsedNumber) parse(text string, mark parse.Mark) (parse.Figure, error) {
	if text == "" || text != p.text || mark != p.mark {
		p.text, p.mark = text, mark
		p.figure, p.err = parse.Number(text, mark)
	}
	return p.figure, p.err
}

// Evidence returns the decimal mark that a cell proves.
func (f *Field) Evidence(c cells.Cell) parse.Mark {
	if c.Kind != cells.Text || !f.Column.Numeric() {
		return parse.Unknown
	}
	return parse.Evidence(c.Text)
}

func (f *Field) readNumber(c cells.Cell) Value {
	figure, bad := f.Figure(c)
	if bad != nil {
		return Value{Bad: bad}
	}
	v, unit := figure.Value, f.Unit
	if own := figure.Unit; own != (parse.Unit{}) {
		own.Percent = own.Percent && f.Column != templates.ShelfElasticity
		if c.Kind == cells.Number && f.Column.Spec().Kind != templates.Money { // a format that spread from the next column
			own.Currency = 0
		}
		if !header.Suits(f.Column, own) {
			return Value{Bad: Faultf(fmt.Sprintf("Type a number, in %s.", f.Column.Spec().Unit), "%s is %s, which is in the wrong unit.", f.Column, Quoted(c.String()))}
		}
		f.cellUnits = f.cellUnits || own.Days > 0
		unit.Days = cmp.Or(own.Days, unit.Days)
		unit.Scale = cmp.Or(own.Scale, unit.Scale)
		unit.Measure = cmp.Or(own.Measure, unit.Measure)
		if c.Kind != cells.Number || unit.Currency == 0 { // a header knows better than a format
			unit.Currency = cmp.Or(own.Currency, unit.Currency)
		}
	}
	switch {
	case f.Factor:
		v = distuv.UnitNormal.CDF(v)
	case figure.Unit.Percent || v == 0:
	case f.mixed != nil:
		return Value{Bad: f.mixed}
	case f.inPercent:
		v /= 100
	}
	var note *Fault
	if v == 0 && f.Column.Spec().ZeroIsBlank {
		note = Faultf("Nothing, if there is none.", "%s is 0, which is read as none.", f.Column)
	}
	v = convert(f.Column, unit.Scaled(v), unit.Days)
	if !f.Column.Accepts(v) {
		return Value{Note: note, Bad: outOfRange(f.Column, v, c.String())}
	}
	return Value{Filled: true, Number: v, Note: note, Working: unit.Days == parse.WorkingDay, Measure: unit.Measure, Currency: unit.Currency}
}

// convert turns a figure for a period of the given days into the column's unit.
func convert(c templates.Column, v, days float64) float64 {
	if days == 0 {
		return v
	}
	perYear := 365 / days
	if Near(perYear, math.Round(perYear), 0) {
		perYear = math.Round(perYear)
	}
	switch c.Spec().Time {
	case templates.PerYear:
		return v * perYear
	case templates.PerRootYear:
		return v * math.Sqrt(perYear)
	case templates.OfPeriod:
		return v / math.Sqrt(perYear)
	case templates.InDays:
		if days < 1 {
			return v / math.Round(1/days)
		}
		return v * days
	case templates.InYears:
		return v / perYear
	default:
		return v
	}
}

// outOfRange words why a column does not accept v. typed is what the user would know it by.
func outOfRange(c templates.Column, v float64, typed string) *Fault {
	fix := fmt.Sprintf("Type a value that is %s.", c.Allowed())
	switch {
	case c.Spec().Time == templates.InDays && v > 0:
		return Faultf(fix+` If the column is not in days, put its unit in the header, as in "(hours)" or "(seconds)".`, "%s is %s, which is not believable.", c, typed)
	case math.Abs(v) >= 1e15:
		fix = "Check for a slip, or count in larger units."
	}
	return Faultf(fix, "%s is %s, which is out of range.", c, typed)
}

// Near reports whether a is b, but for rounding or an absolute difference.
func Near(a, b, absolute float64) bool { return math.Abs(a-b) <= max(absolute, 1e-9*math.Abs(b)) }

// ConvertsPeriod reports whether the header names another period than the column's own.
func (f *Field) ConvertsPeriod() bool { return convert(f.Column, 1, f.Unit.Days) != 1 }

// Figures counts the cells of a row that are numbers, other than months such as 202601.
func Figures(row *cells.Row) (n int) {
	for _, c := range row.Cells {
		if IsFigure(c) && (len(row.Cells) < 5 || !yearAndMonth.MatchString(c.String())) {
			n++
		}
	}
	return n
}

var yearAndMonth = regexp.MustCompile(`^20[1-9]\d(?:0[1-9]|1[0-2])$`)

// IsFigure reports whether a cell holds a number, stored or typed.
func IsFigure(c cells.Cell) bool {
	if c.Kind == cells.Text && len(c.Text) < 40 {
		_, err := parse.Number(c.Text, parse.Point)
		return err == nil
	}
	return c.Kind == cells.Number || c.Kind == cells.Measured || c.Kind == cells.Percent || c.Kind == cells.Uncalculated
}
