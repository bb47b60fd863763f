package formula

import (
	"cmp"
	"errors"
	"math"
	"strconv"
	"strings"

	"lotwise/workbook/internal/cells"
)

// value is a result: Blank, Number, Text or Bool, or else what Excel would
// surely show as an Error, or else Uncalculated where that is not known.
// IFERROR catches the first of those two, and nothing catches the second.
type value struct {
	kind   cells.Kind
	number float64
	text   string
}

var (
	refused  = value{kind: cells.Uncalculated}
	notFound = value{kind: cells.Error, text: "#N/A"}
)

func text(s string) value { return value{kind: cells.Text, text: s} }

func number(v float64) value {
	if math.IsNaN(v) || math.IsInf(v, 0) {
		return refused
	}
	return value{kind: cells.Number, number: v}
}

func truth(b bool) value {
	if b {
		return value{kind: cells.Bool, number: 1, text: "TRUE"}
	}
	return value{kind: cells.Bool, text: "FALSE"}
}

func (v value) failed() bool { return v.kind == cells.Error || v.kind == cells.Uncalculated }

// asNumber refuses text other than digits, as its meaning depends on the user's region.
func (v value) asNumber() value {
	if v.failed() {
		return v
	}
	if v.kind != cells.Text {
		return number(v.number)
	}
	whole, err := strconv.ParseUint(v.text, 10, 49)
	switch {
	case v.text == "":
		return value{kind: cells.Error, text: "#VALUE!"}
	case err != nil:
		return refused
	}
	return number(float64(whole))
}

// asText refuses a fraction, as its decimal mark depends on the user's region.
func (v value) asText() value {
	switch {
	case v.failed():
		return v
	case v.kind == cells.Text || v.kind == cells.Blank:
		return text(v.text)
	case v.kind == cells.Number && v.number == math.Trunc(v.number) && math.Abs(v.number) < 1e15:
		return text(strconv.FormatInt(int64(v.number), 10))
	}
	return refused
}

// shown returns a number to the 15 digits that a spreadsheet goes by.
func shown(v float64) float64 {
	short, err := strconv.ParseFloat(strconv.FormatFloat(v, 'e', 14, 64), 64)
	if errors.Is(err, strconv.ErrRange) {
		return v
	}
	return short
}

// failure returns the worst of the values, and whether any has failed.
func failure(values ...value) (worst value, failed bool) {
	for _, v := range values {
		if v.kind == cells.Uncalculated || v.failed() && !failed {
			worst, failed = v, true
		}
	}
	return worst, failed
}

func operate(operator string, a, b value) value {
	switch operator {
	case "&":
		return join(a, b)
	case "+", "-", "*", "/", "^":
		return arithmetic(operator, a.asNumber(), b.asNumber())
	}
	return compare(operator, a, b)
}

func join(a, b value) value {
	const longest = 32767 // as in Excel
	a, b = a.asText(), b.asText()
	if worst, failed := failure(a, b); failed {
		return worst
	}
	if len(a.text)+len(b.text) > longest {
		return refused
	}
	return text(a.text + b.text)
}

func arithmetic(operator string, a, b value) value {
	if worst, failed := failure(a, b); failed {
		return worst
	}
	x, y := a.number, b.number
	switch operator {
	case "*":
		return number(x * y)
	case "/":
		if y == 0 {
			return value{kind: cells.Error, text: "#DIV/0!"}
		}
		return number(x / y)
	case "^":
		if x == 0 && y == 0 {
			return refused
		}
		return number(math.Pow(x, y))
	case "-":
		y = -y
	}
	if math.Abs(x+y) < 1e-15*math.Abs(x) { // as in a spreadsheet, 0.1 + 0.2 − 0.3 is 0
		return number(0)
	}
	return number(x + y)
}

func compare(operator string, a, b value) value {
	if worst, failed := failure(a, b); failed {
		return worst
	}
	if a.kind == cells.Blank {
		a.kind = b.kind
	}
	if b.kind == cells.Blank {
		b.kind = a.kind
	}
	order := cmp.Compare(shown(a.number), shown(b.number))
	if a.kind != b.kind || a.kind == cells.Text {
		if operator != "=" && operator != "<>" {
			return refused // the order of texts depends on the language
		}
		order = 1
		if a.kind == b.kind && strings.EqualFold(a.text, b.text) {
			order = 0
		}
	}
	return truth(strings.Contains(operator, [...]string{"<", "=", ">"}[order+1]))
}
