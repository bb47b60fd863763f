package table

import (
	"cmp"
	"errors"
	"regexp"
	"strings"
	"time"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// ReadDate reads a day, whether it is stored, typed or a bare count of days. A
// month stands for its first day.
func ReadDate(column templates.Column, c cells.Cell) (time.Time, *Fault) {
	first, _, bad := readDays(column, c, 0)
	return first, bad
}

// readDays is like ReadDate, but returns a month's last day too, and settles an ambiguous date by an order.
func readDays(column templates.Column, c cells.Cell, order parse.Order) (first, last time.Time, bad *Fault) {
	const year1982, year2119 = 30000, 80000 // as a spreadsheet counts days
	if c.Kind == cells.Uncalculated {
		return first, last, uncalculated(column, c)
	}
	if c.Kind != cells.Date && IsFigure(c) {
		figure, err := parse.Number(c.String(), parse.Point)
		if err == nil && figure.Value > year1982 && figure.Value < year2119 {
			c = cells.Cell{Kind: cells.Date, Number: figure.Value}
		}
	}
	if c.Kind == cells.Date && c.Time().Year() >= 1950 && c.Time().Year() <= 2200 {
		return c.Time(), c.Time(), nil
	}
	first, last, err := parse.Days(c.String(), order)
	return first, last, unreadable("The "+column.String(), c, err)
}

var (
	partOfYear  = regexp.MustCompile(`^(?:\d\d?|\pL+\.?|\pL+ ?\d\d?)$`)
	yearAndPart = regexp.MustCompile(`^((?:19|20)\d\d)[mM]?(\d\d)$`)
	shortYear   = regexp.MustCompile(`^(\pL{3,})[ '/-]+(\d\d)$`)
)

// ReadPeriod returns the first day of the day, week or month that a cell of a sale's date names.
// year is that of another column, if any.
func (f *Field) ReadPeriod(c cells.Cell, year string, order parse.Order) (first time.Time, isMonth bool, bad *Fault) {
	text := c.String()
	weekly := header.UnitOf(f.Text).Days == 7
	switch {
	case year != "" && partOfYear.MatchString(text) && weekly:
		text = year + "-W" + strings.TrimLeft(text, "WwEeKk ")
	case year != "" && partOfYear.MatchString(text):
		text = year + " " + text
	case yearAndPart.MatchString(text) && weekly:
		text = yearAndPart.ReplaceAllString(text, "$1-W$2")
	case yearAndPart.MatchString(text):
		text = yearAndPart.ReplaceAllString(text, "$1-$2")
	default:
		text = shortYear.ReplaceAllString(text, "$1 20$2")
	}
	if monday, ok := parse.Week(text); ok {
		return monday, false, nil
	}
	if text != c.String() {
		c = cells.Cell{Kind: cells.Text, Text: text}
	}
	first, last, bad := readDays(templates.SaleDate, c, order)
	return weekStart(f.Text, first), !first.Equal(last), bad
}

// unreadable words a parser's error, if any, whose last sentence is the fix.
func unreadable(what string, c cells.Cell, err error) *Fault {
	if err == nil {
		return nil
	}
	why, fix, _ := strings.Cut(err.Error(), ". ")
	bad := Faultf(fix+".", "%s %s %s.", what, Quoted(c.String()), why)
	bad.ofKind = errors.Is(err, parse.ErrAmbiguous) || errors.Is(err, parse.ErrBackwards)
	return bad
}

// noDate matches what people and systems write in a column of dates for "none".
var noDate = regexp.MustCompile(`(?i)^(?:n/?a|n\.a\.|none|never|no|no expiry|tb[acd]|unknown|open|0+|(?:1899|1900|1753|0000|0001|2999|[3-9]\d\d\d)-.*|.*[./](?:0000|1900|2999|[3-9]\d\d\d)|99991231)$`)

// readCalendar reads a date, days of the week or closures. A month in a column
// of dates stands for its last day.
func (f *Field) readCalendar(c cells.Cell) (v Value) {
	var err error
	switch kind := f.Column.Spec().Kind; {
	case kind == templates.Weekdays:
		v.Weekdays, err = parse.Weekdays(c.String())
	case noDate.MatchString(c.String()):
		return Value{}
	case kind == templates.Dates:
		v.Closures, err = parse.Closures(c.String(), f.order)
	case f.Column == templates.RowValidFrom:
		v.Day, _, v.Bad = f.ReadPeriod(c, "", f.order)
	default:
		_, v.Day, v.Bad = readDays(f.Column, c, f.order)
	}
	v.Bad = cmp.Or(v.Bad, unreadable(f.Column.String(), c, err))
	v.Filled = v.Bad == nil
	return v
}

// orderOf returns whether a cell proves that the column's dates have the day or the month first.
func (f *Field) orderOf(text string) (order parse.Order) {
	switch kind := f.Column.Spec().Kind; {
	case f.Column == templates.SaleDate: // those are read together
	case kind == templates.Date && strings.ContainsAny(text, "/-"):
		return parse.OrderOf(text)
	case kind == templates.Dates && strings.ContainsAny(text, "/-"):
		for _, date := range parse.DatesIn(text[:min(len(text), 4000)]) {
			order |= parse.OrderOf(date)
		}
	}
	return order
}
