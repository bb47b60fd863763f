package items

import (
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// figure returns the number in a cell, with any unit that stands beside it.
func (f *field) figure(c cells.Cell) (parse.Figure, *fault) {
	switch c.Kind {
	case cells.Number:
		return parse.Figure{Value: c.Number}, nil
	case cells.Measured:
		shown, _ := parse.Number("1 "+c.Text, parse.Point) // no unit, if it is not understood
		return parse.Figure{Value: c.Number, Unit: shown.Unit}, nil
	case cells.Percent:
		return parse.Figure{Value: c.Number, Unit: parse.Unit{Percent: true}}, nil
	case cells.Date:
		return parse.Figure{}, faultf("Set the cell's format to General, and type the number again.", "%s holds the date %s, not a number.", f.Column, c)
	case cells.Uncalculated:
		_, bad := f.read(c, nil)
		return parse.Figure{}, bad
	}
	figure, err := parse.Number(c.Text, f.mark)
	if err == nil {
		if figure.Unit.Percent {
			figure.Value /= 100
		}
		return figure, nil
	}
	if ambiguous, ok := errors.AsType[*parse.AmbiguousError](err); ok {
		return figure, faultf(fmt.Sprintf("Type %s, or %s0, without separators for thousands.", ambiguous.Whole, padded(ambiguous.Decimal)),
			"%s is %s, which is ambiguous: it %v, and nothing else in the file settles it.", f.Column, quoted(c.Text), err)
	}
	return figure, faultf(fmt.Sprintf("Type a number, in %s.", f.Column.Spec().Unit), "%s is %s, which is not a number.", f.Column, quoted(c.Text))
}

// padded prepares a decimal for one more zero, after which it has not exactly
// three places.
func padded(decimal string) string {
	_, places, ok := strings.Cut(decimal, ".")
	switch {
	case !ok:
		return decimal + "."
	case len(places) == 2:
		return decimal + "0"
	}
	return decimal
}

func (f *field) isPercent(c cells.Cell) bool {
	figure, _ := f.figure(c)
	return figure.Unit.Percent
}

func (f *field) hasPeriod(c cells.Cell) bool {
	figure, _ := f.figure(c)
	return figure.Unit.Days > 0
}

// evidence returns the decimal mark that a cell proves.
func (f *field) evidence(c cells.Cell) parse.Mark {
	if c.Kind != cells.Text || !f.Column.Numeric() {
		return parse.Unknown
	}
	return parse.Evidence(c.Text)
}

func (f *field) readNumber(c cells.Cell, into *templates.Inputs) (note, bad *fault) {
	figure, bad := f.figure(c)
	if bad != nil {
		return nil, bad
	}
	v, unit := figure.Value, f.Unit
	if own := figure.Unit; own != (parse.Unit{}) {
		if own.Percent && f.Column == templates.ShelfElasticity {
			own.Percent = false
		}
		if !header.Suits(f.Column, own) {
			return nil, faultf(fmt.Sprintf("Type a number, in %s.", f.Column.Spec().Unit), "%s is %s, which is in the wrong unit.", f.Column, quoted(c.String()))
		}
		if own.Days > 0 {
			unit.Days, f.cellUnits = own.Days, true
		}
		if own.Scale > 0 {
			unit.Scale = own.Scale
		}
		note = f.checkCurrency(own.Currency)
	}
	switch {
	case figure.Unit.Percent || v == 0:
	case f.mixed != nil:
		return nil, f.mixed
	case f.inPercent:
		v /= 100
	}
	if v == 0 && f.Column.Spec().ZeroIsBlank {
		note = faultf("Nothing, if there is none.", "%s is 0, which is read as none.", f.Column)
	}
	return note, f.store(convert(f.Column, v*max(unit.Scale, 1), unit.Days), c.String, into)
}

func (f *field) checkCurrency(currency string) *fault {
	if f.currency == "" {
		f.currency = f.Unit.Currency
	}
	if f.currency == "" {
		f.currency = currency
	}
	if currency == "" || currency == f.currency {
		return nil
	}
	return faultf("Give all money in one currency.", "%s is in %s here and in %s elsewhere, and lotwise converts neither.", f.Column, currency, f.currency)
}

// convert turns a figure for a period of the given days into the column's unit.
func convert(c templates.Column, v, days float64) float64 {
	if days == 0 {
		return v
	}
	perYear := 365 / days
	if near(perYear, math.Round(perYear), 0) {
		perYear = math.Round(perYear)
	}
	switch c.Spec().Time {
	case templates.PerYear:
		return v * perYear
	case templates.PerRootYear:
		return v * math.Sqrt(perYear)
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

// store fills the column with v. typed is what the user would know it by.
func (f *field) store(v float64, typed func() string, into *templates.Inputs) *fault {
	c := f.Column
	if c.Accepts(v) {
		into.SetNumber(c, v)
		return nil
	}
	fix := fmt.Sprintf("Type a value that is %s.", c.Allowed())
	switch {
	case c.Spec().Time == templates.InDays && v > 0:
		return faultf(fix+` If the column is not in days, put its unit in the header, as in "(hours)" or "(seconds)".`, "%s is %s, which is not believable.", c, typed())
	case math.Abs(v) >= 1e15:
		fix = "Check for a slip, or count in larger units."
	}
	return faultf(fix, "%s is %s, which is out of range.", c, typed())
}

func near(a, b, absolute float64) bool { return math.Abs(a-b) <= max(absolute, 1e-9*math.Abs(b)) }

// surveyRates decides, once for a column of rates, whether its bare numbers are
// fractions or percentages. It sets f.mixed if they are plainly both.
func (f *field) surveyRates(lines []cells.Row, address func(line int) string) (note *fault) {
	spec := f.Column.Spec()
	if !f.Column.IsRate() {
		return nil
	}
	largest, smallest, largestAt, smallestAt := 0.0, math.Inf(1), 0, 0
	for i := range lines {
		c := lines[i].At(f.at)
		if c.Kind == cells.Blank {
			continue
		}
		figure, bad := f.figure(c)
		// A value that is out of range either way is its own row's error, and says nothing of the rest.
		if bad != nil || figure.Unit.Percent || figure.Value == 0 || !f.Column.Accepts(figure.Value) && !f.Column.Accepts(figure.Value/100) {
			continue
		}
		v := math.Abs(figure.Value)
		if v > largest {
			largest, largestAt = v, lines[i].Index
		}
		if v < smallest {
			smallest, smallestAt = v, lines[i].Index
		}
	}
	show := func(v float64) string { return strconv.FormatFloat(v, 'g', 6, 64) }
	const addSign = "If that is wrong, type the values with a % sign."
	above := spec.PercentAbove
	if spec.Kind == templates.OpenRate {
		above = 1
	}
	switch {
	case spec.Kind == templates.OpenRate && !f.Unit.Percent && largest > 1:
		return faultf(addSign, "%s has values above 1, which stand as typed: %s is %s a year.", f.Column, show(largest), f.Column.Show(largest))
	case largest > above && smallest < spec.FractionBelow:
		f.mixed = faultf("Type every value with a % sign.", "%s mixes percentages (%s in %s) with fractions (%s in %s).",
			f.Column, show(largest), address(largestAt), show(smallest), address(smallestAt))
	case largest > above:
		f.inPercent = true
		return faultf(addSign, "%s is read as percent: %s is %[2]s%%.", f.Column, show(largest))
	case f.Unit.Percent && largest > 0 && largest >= spec.FractionBelow:
		return faultf(addSign, "%s is read as fractions although its header says percent: %s is %s.", f.Column, show(largest), f.Column.Show(largest))
	}
	return nil
}

// conversion says in words what is done to the field's numbers.
func (f *field) conversion() string {
	var parts []string
	if f.remark != "" {
		parts = append(parts, f.remark)
	}
	if f.months != nil {
		parts = append(parts, "the sum of twelve months")
	}
	if f.inPercent {
		parts = append(parts, "in percent")
	}
	switch factor := convert(f.Column, max(f.Unit.Scale, 1), f.Unit.Days); {
	case !f.Column.Numeric():
	case f.Column == templates.DemandDeviation && f.Unit.Days > 0:
		parts = append(parts, "for one "+strings.TrimPrefix(f.Unit.Period, "1 "))
	case factor > 1:
		parts = append(parts, "times "+strconv.FormatFloat(math.Round(100*factor)/100, 'f', -1, 64))
	case factor < 1:
		parts = append(parts, "divided by "+strconv.FormatFloat(1/factor, 'g', 6, 64))
	case f.Unit.Days == 0 && f.months == nil && header.Same(f.text) != header.Same(f.Column.String()) && f.Column.Spec().Time == templates.InDays:
		parts = append(parts, "taken as days")
	case f.Unit.Days == 0 && f.months == nil && f.Column == templates.Demand:
		parts = append(parts, "taken as a year's")
	}
	if f.cellUnits {
		parts = append(parts, "or by the unit in the cell")
	}
	return strings.Join(parts, ", ")
}
