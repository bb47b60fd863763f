package formula

import (
	"cmp"
	"math"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"lotwise/workbook/internal/cells"
)

// signature is what excelize may be given for a function, and what it gives back.
type signature struct {
	textFirst bool // every other argument is a number
	givesText bool
	dated     bool // it counts days from 1900
}

var signatures = map[string]signature{
	"ABS": {}, "SQRT": {}, "EXP": {}, "LN": {}, "LOG10": {}, "POWER": {}, "INT": {}, "ROUND": {},
	"ROUNDUP": {}, "ROUNDDOWN": {}, "CEILING": {}, "FLOOR": {}, "MROUND": {}, "NORMSINV": {}, "NORM.S.INV": {},
	"DATE": {dated: true}, "YEAR": {dated: true}, "MONTH": {dated: true}, "DAY": {dated: true},
	"LEFT": {textFirst: true, givesText: true}, "RIGHT": {textFirst: true, givesText: true},
	"MID": {textFirst: true, givesText: true}, "UPPER": {textFirst: true, givesText: true},
	"LOWER": {textFirst: true, givesText: true}, "LEN": {textFirst: true},
}

// aggregates are the functions of any number of numbers.
var aggregates = []string{"SUM", "AVERAGE", "MIN", "MAX", "MEDIAN", "COUNT", "STDEV", "STDEV.S", "STDEVP", "STDEV.P"}

// call calculates a function, and blames it if it is the first that cannot be.
func (c *Calculator) call(name string, args []*node, from site) value {
	v := c.apply(name, args, from)
	if v.kind == cells.Uncalculated && !c.stopped() {
		c.blamed = cmp.Or(c.blamed, name)
	}
	return v
}

func (c *Calculator) apply(name string, args []*node, from site) value {
	switch {
	case c.stopped():
		return refused
	case slices.Contains(aggregates, name):
		return c.aggregate(name, args, from)
	case lookups[name] != nil:
		return lookups[name](&lookup{c, args, from})
	case name == "IF" && (len(args) == 2 || len(args) == 3):
		return c.choose(args, from)
	case (name == "IFERROR" || name == "IFNA") && len(args) == 2:
		v := c.evaluate(args[0], from)
		if v == notFound || v.kind == cells.Error && name == "IFERROR" {
			return c.evaluate(args[1], from)
		}
		return v
	}
	values := make([]value, len(args))
	for i, arg := range args {
		values[i] = c.evaluate(arg, from)
	}
	if s, ok := signatures[name]; ok {
		return c.scalar(name, s, values)
	}
	return logical(name, values)
}

func (c *Calculator) choose(args []*node, from site) value {
	test := c.evaluate(args[0], from)
	switch {
	case test.failed():
		return test
	case test.kind == cells.Text:
		return refused
	case test.number != 0:
		return c.evaluate(args[1], from)
	case len(args) == 3:
		return c.evaluate(args[2], from)
	}
	return truth(false)
}

// logical calculates the functions that test or join values, and refuses any other.
func logical(name string, values []value) value {
	if len(values) == 0 {
		if name == "TRUE" || name == "FALSE" {
			return truth(name == "TRUE")
		}
		return refused
	}
	single := len(values) == 1 && values[0] != refused
	switch {
	case name == "ISNUMBER" && single:
		return truth(values[0].kind == cells.Number)
	case name == "ISBLANK" && single:
		return truth(values[0].kind == cells.Blank)
	case name == "ISERROR" && single:
		return truth(values[0].kind == cells.Error)
	case name == "VALUE" && single && values[0].kind != cells.Bool && values[0].kind != cells.Blank:
		return values[0].asNumber()
	case name == "TRIM" && single:
		trimmed := values[0].asText()
		if !trimmed.failed() {
			trimmed.text = strings.Join(strings.FieldsFunc(trimmed.text, func(r rune) bool { return r == ' ' }), " ")
		}
		return trimmed
	case name == "CONCATENATE" || name == "CONCAT":
		joined := text("")
		for _, v := range values {
			joined = join(joined, v)
		}
		return joined
	}
	held := 0
	for _, v := range values {
		if v.kind != cells.Bool && v.kind != cells.Number {
			return refused
		}
		if v.number != 0 {
			held++
		}
	}
	switch {
	case name == "AND":
		return truth(held == len(values))
	case name == "OR":
		return truth(held > 0)
	case name == "NOT" && single:
		return truth(held == 0)
	}
	return refused
}

func (c *Calculator) scalar(name string, s signature, values []value) value {
	addresses := make([]string, len(values))
	for i, v := range values {
		addresses[i] = cells.Address(i, 0)
		values[i] = v.asNumber()
		if i == 0 && s.textFirst {
			values[i] = v.asText()
		}
		values[i].number = shown(values[i].number)
	}
	if worst, failed := failure(values...); failed {
		return worst
	}
	if len(values) == 0 || s.dated && c.book.Date1904 || !trusted(name, values) {
		return refused
	}
	if strings.Contains(name, "ROUND") || name == "CEILING" || name == "FLOOR" {
		return c.rounded(name, values[0].number, values[1].number)
	}
	return c.excelize(name+"("+strings.Join(addresses, ",")+")", values, s.givesText)
}

// trusted reports whether the arguments are of those for which excelize agrees with a spreadsheet.
func trusted(name string, values []value) bool {
	first, last := values[0], values[len(values)-1]
	switch name {
	case "CEILING", "FLOOR", "MROUND":
		return len(values) == 2 && first.number >= 0 && last.number > 0
	case "ROUND", "ROUNDUP", "ROUNDDOWN":
		return len(values) == 2 && last.number == math.Trunc(last.number) && math.Abs(last.number) < 15
	case "YEAR", "MONTH", "DAY":
		return first.number > 61 && first.number < 2958466 && first.number == math.Trunc(first.number)
	case "DATE":
		return first.number > 1900 && first.number < 2150
	}
	return !strings.ContainsFunc(first.text, func(r rune) bool { return r > 0xffff })
}

// rounded has excelize round to whole steps. Left to divide by the step itself,
// it takes 1.005 for less than 100.5 hundredths.
func (c *Calculator) rounded(name string, x, step float64) value {
	formula := "INT(A1+0.5)"
	switch name {
	case "CEILING", "ROUNDUP":
		formula = "-INT(-A1)"
	case "FLOOR", "ROUNDDOWN":
		formula = "INT(A1)"
	}
	if strings.HasPrefix(name, "ROUND") {
		step = math.Pow10(-int(step))
	}
	if math.Abs(x/step) > 1e14 {
		return refused
	}
	steps := c.excelize(formula, []value{number(shown(math.Abs(x / step)))}, false)
	if steps.failed() || steps.number == 0 {
		return steps
	}
	return number(math.Copysign(shown(steps.number*step), x))
}

// total is an aggregate of one area, which many rows may ask for.
type total struct {
	function string
	area     area
}

func (c *Calculator) aggregate(name string, args []*node, from site) value {
	if len(args) != 1 {
		return c.aggregateAfresh(name, args, from)
	}
	a, ok := c.area(args[0], from)
	if !ok || a.height() < 100 {
		return c.aggregateAfresh(name, args, from)
	}
	v, known := c.totals[total{name, a}]
	if !known {
		v = c.aggregateAfresh(name, args, from)
		c.totals[total{name, a}] = v
	}
	return v
}

func (c *Calculator) aggregateAfresh(name string, args []*node, from site) value {
	const most = 250_000 // keeps one call of excelize short
	var values []value
	for _, arg := range args {
		if arg.reference == "" {
			v := c.evaluate(arg, from)
			if v.kind != cells.Number && !v.failed() {
				return refused // it may have come from a reference, and would then be skipped
			}
			values = append(values, v)
			continue
		}
		a, ok := c.area(arg, from)
		ok = ok && c.each(a, func(_, _ int, v value) {
			if (v.kind == cells.Number || v.failed()) && len(values) <= most {
				values = append(values, v)
			}
		})
		if !ok || len(values) > most {
			return refused
		}
	}
	worst, failed := failure(values...)
	switch {
	case failed && name == "COUNT":
		return refused
	case failed:
		return worst
	case len(values) == 0 && slices.Contains([]string{"SUM", "MIN", "MAX", "COUNT"}, name):
		return number(0)
	case len(values) == 0, len(values) == 1 && strings.HasPrefix(name, "STDEV"):
		return refused
	}
	if strings.HasPrefix(name, "STDEV") { // excelize subtracts squares, which cancels the digits of large values
		for i := len(values) - 1; i >= 0; i-- {
			values[i].number -= values[0].number
		}
	}
	return c.excelize(name+"(A1:"+cells.Address(len(values)-1, 0)+")", values, false)
}

// excelize calculates a formula of the values in column A of the scratch sheet.
// Its errors are refusals, as it also fails where Excel would not.
func (c *Calculator) excelize(formula string, values []value, givesText bool) value {
	const sheet, cell = "Sheet1", "B1"
	if c.scratch == nil {
		c.scratch = excelize.NewFile() // all in memory, so there is nothing to close
	}
	for i, v := range values {
		var err error
		if v.kind == cells.Text {
			c.text += len(v.text)
			err = c.scratch.SetCellStr(sheet, cells.Address(i, 0), v.text)
		} else {
			err = c.scratch.SetCellFloat(sheet, cells.Address(i, 0), v.number, -1, 64)
		}
		if err != nil {
			return refused
		}
	}
	if c.scratch.SetCellFormula(sheet, cell, formula) != nil {
		return refused
	}
	result, err := c.scratch.CalcCellValue(sheet, cell, excelize.Options{RawCellValue: true})
	if err != nil {
		return refused
	}
	if givesText {
		return text(result)
	}
	v, err := strconv.ParseFloat(result, 64)
	if err != nil {
		return refused
	}
	return number(v)
}
