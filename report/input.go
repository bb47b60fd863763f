package report

import (
	"time"

	"lotwise/solver"
	"lotwise/templates"
)

// Input is everything that was read from a planner's file.
type Input struct {
	Rows      []Row
	Scenarios []Scenario
	Readings  []Reading
	Problems  []Problem

	Assumptions []Assumption

	Title, Currency string
	PlanDate        time.Time // zero if the file names none

	StockBudget solver.Optional // the most that the planned average stock may be worth, at cost
	BudgetPlace Place           // where that was typed

	Buyer, DeliverTo string // for the purchase orders
	LastOrders       Answer
	Kept             []string // the answers of an earlier run that still hold, as they were given
}

// Assumption is a value that lotwise proposed for the items that have none.
type Assumption struct {
	Column templates.Column
	Value  float64
	Reason string
	Items  int
}

// String returns a phrase such as "Holding rate 25%, the usual figure".
func (a Assumption) String() string {
	return a.Column.String() + " " + a.Column.Show(a.Value) + ", " + a.Reason
}

// Row is one item, with its defaults applied. A program may set its fields and
// leave Filled and Own alone: every value but zero then counts as filled.
type Row struct {
	templates.Inputs
	Own    templates.Set // the columns that the row fills itself
	Notes  []string
	Broken bool // it has an error, which is in Input.Problems and in Notes

	// SuppliedBy is the item's supplier. If it is nil, the rows whose Supplier
	// differs only in case and spacing share one.
	SuppliedBy *templates.SupplierInputs

	Source Source // may be nil
	Line   int    // which of the source's rows it is
}

// Source finds where a row's inputs were typed.
type Source interface {
	Place(row *Row, column templates.Column) Place
}

func (r *Row) place(c templates.Column) Place {
	if r.Source == nil {
		return Place{}
	}
	return r.Source.Place(r, c)
}

// Place is a cell of the planner's file. Either part may be empty.
type Place struct{ Sheet, Cell string }

func (p Place) String() string {
	if p.Cell == "" {
		return p.Sheet
	}
	return p.Sheet + "!" + p.Cell
}

// Status says how a row fared, or how serious a problem is.
type Status string

// The statuses.
const (
	OK    Status = "ok"
	Note  Status = "note"
	Error Status = "error"
)

// Problem is something that the planner should fix or know.
type Problem struct {
	Severity Status
	Place
	Item, Text, Fix string
}

// String returns the problem on one line.
func (p Problem) String() string {
	line := p.Text + " " + p.Fix
	if p.Item != "" {
		line = Shorten(p.Item, 60) + ": " + line
	}
	if p.Sheet != "" {
		line = p.Place.String() + ": " + line
	}
	return line
}

// Reading says what one header, or one default, was taken for.
type Reading struct {
	Place
	Header     string
	TakenFor   string // empty if it is not used
	Conversion string
}

// String returns a line such as "Avg monthly demand: Demand, times 12".
func (r Reading) String() string {
	line := r.Header + ": " + r.takenFor()
	if r.Conversion != "" {
		line += ", " + r.Conversion
	}
	return line
}

func (r Reading) takenFor() string {
	if r.TakenFor == "" {
		return "not used"
	}
	return r.TakenFor
}

// Scenario is a what-if: changes that are made together, in steps.
type Scenario struct {
	Name    string
	Changes []Change // those that run the same way have the same number of steps
}

// Change varies one input of some items.
type Change struct {
	Column templates.Column
	Items  string // as typed; empty for all
	Rows   []int  // which rows those are; with no Items, none means all
	Steps  []Step
	Across bool // each of its steps is tried with each step of the changes that are not
}

// Step either sets an input or multiplies it.
type Step struct {
	Label  string
	SetTo  *templates.Inputs // nil if Factor applies
	Factor float64

	Terms *templates.SupplierInputs // in place of SetTo, for a column of the items' suppliers
}

// Shorten cuts a text to about n characters on one line.
//
// Deprecated: It serves lotwise's own messages, and is of no use to other programs.
func Shorten(text string, n int) string {
	runes := make([]rune, 0, min(len(text), n))
	for _, r := range text {
		if len(runes) == n {
			return string(runes[:n-1]) + "…"
		}
		if r < ' ' || r >= 0x7f && r < 0xa0 {
			r = ' '
		}
		runes = append(runes, r)
	}
	return string(runes)
}
