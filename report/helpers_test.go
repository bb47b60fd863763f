package report

import (
	"math"
	"strconv"
	"testing"
	"time"

	"lotwise/solver"
	"lotwise/templates"
)

type figures = map[templates.Column]float64

func row(name string, numbers ...figures) Row {
	r := Row{}
	r.Name, r.Filled = name, templates.SetOf(templates.Item)
	for _, more := range numbers {
		for c, v := range more {
			r.SetNumber(c, v)
		}
	}
	r.Own = r.Filled
	return r
}

// steady sells 100 a day and orders 1000: √(2 × 50 × 36,500 / 3.65).
var steady = figures{templates.Demand: 36500, templates.OrderCost: 50, templates.HoldingCost: 3.65, templates.UnitCost: 10}

var twoTenNetThirty = figures{templates.CreditPeriod: 30, templates.CashDiscount: 0.02, templates.DiscountPeriod: 10}

var fourthOfJanuary = time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC)

func build(t *testing.T, in Input, options Options) *Report {
	t.Helper()
	in.PlanDate = fourthOfJanuary
	r, err := Build(t.Context(), &in, options)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func planRows(t *testing.T, rows ...Row) *Report {
	t.Helper()
	return build(t, Input{Rows: rows}, Options{})
}

func (t *Table) at(row int, header string) Cell {
	for _, c := range t.Columns {
		if c.Header == header {
			return c.Cell(row)
		}
	}
	return Cell{}
}

// shown returns some columns of a table as they are shown, a row to a line.
func (t *Table) shown(headers ...string) (text string) {
	for i := range t.Rows {
		for _, header := range headers {
			text += t.at(i, header).String() + "|"
		}
		text += "\n"
	}
	return text
}

// stored returns every value of a table in full.
func (t *Table) stored() (text string) {
	for i := range t.Rows {
		for _, c := range t.Columns {
			text += c.Cell(i).Text + strconv.FormatFloat(c.Cell(i).Number, 'g', -1, 64) + "|"
		}
	}
	return text
}

func (t *Table) sum(header string) (sum float64) {
	for i := range t.Rows {
		sum += t.at(i, header).Number
	}
	return sum
}

func near(got, want, relative float64) bool { return math.Abs(got-want) <= relative*math.Abs(want) }

func equal(t *testing.T, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("got:\n%s\nwant:\n%s", got, want)
	}
}

func withBreaks(r Row, breaks ...solver.PriceBreak) Row {
	r.PriceBreaks, r.Filled = breaks, r.Filled|templates.SetOf(templates.PriceBreaks)
	r.Own = r.Filled
	return r
}
