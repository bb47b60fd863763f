package report

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"lotwise/report/internal/planning"
	"lotwise/solver"
	"lotwise/templates"
)

// A reader marks the columns that it fills and checks the what-ifs. A program
// that sets the fields itself does neither, so this file does it for them.

// complete returns the row, or a copy of it that has all its values marked as filled.
func complete(row *Row) *Row {
	unmarked := unmarkedColumns(&row.Inputs)
	if unmarked == 0 || row.Broken {
		return row
	}
	marked := *row
	marked.Filled |= unmarked
	marked.Own |= unmarked
	return &marked
}

// unmarkedColumns returns the columns that hold a value but are not marked as filled.
func unmarkedColumns(in *templates.Inputs) (unmarked templates.Set) {
	for c := range (templates.ItemColumns() &^ in.Filled).Columns() {
		if holdsValue(in, c) {
			unmarked |= templates.SetOf(c)
		}
	}
	return unmarked
}

func holdsValue(in *templates.Inputs, c templates.Column) bool {
	switch c {
	case templates.Supplier:
		return in.Supplier != ""
	case templates.Model:
		return in.Model != solver.General
	case templates.Case:
		return in.Case != ""
	case templates.PriceBreaks:
		return len(in.PriceBreaks) > 0
	case templates.InterestEarned:
		return in.InterestEarned.Set
	case templates.BackorderShare:
		return in.BackorderShare.Set
	case templates.OnHand:
		return in.OnHand.Set
	case templates.DueDate, templates.ExpiryDate, templates.EndDate:
		return !in.Day(c).IsZero()
	case templates.SafetyStock:
		return in.SafetyStock.Set
	case templates.ReviewPeriod:
		return in.ReviewDays.Set
	}
	return in.Number(c) != 0 || in.Word(c) != ""
}

// whatIf is one step of a scenario.
type whatIf struct {
	scenario     *Scenario
	down, across int
	edits        planning.WhatIf
}

func (w *whatIf) stepOf(c Change) Step {
	if c.Across {
		return c.Steps[w.across]
	}
	return c.Steps[w.down]
}

// whatIfsOf returns every step of every scenario.
func whatIfsOf(in *Input) (all []whatIf, err error) {
	for i := range in.Scenarios {
		s := &in.Scenarios[i]
		steps, err := s.steps(len(in.Rows))
		if err != nil {
			return nil, fmt.Errorf("report: the scenario %q %w", s.Name, err)
		}
		all = append(all, steps...)
	}
	return all, nil
}

func trialCount(whatIfs []whatIf) (n int) {
	for _, w := range whatIfs {
		n += len(w.edits.Rows())
	}
	return n
}

// steps returns the scenario's steps, row by row. Its error completes a sentence about the scenario.
func (s *Scenario) steps(rowCount int) ([]whatIf, error) {
	down, across := s.size()
	if down == 0 || across == 0 {
		return nil, errors.New("changes nothing")
	}
	steps := make([]whatIf, down*across)
	for i := range steps {
		steps[i] = whatIf{scenario: s, down: i / across, across: i % across}
	}
	for _, c := range s.Changes {
		if c.Across && len(c.Steps) != across || !c.Across && len(c.Steps) != down {
			return nil, errors.New("has changes with different numbers of steps")
		}
		rows, err := c.rows(rowCount)
		if err != nil {
			return nil, err
		}
		for i := range steps {
			edit, err := steps[i].stepOf(c).edit(c.Column, rows)
			if err != nil {
				return nil, err
			}
			steps[i].edits = append(steps[i].edits, edit)
		}
	}
	return steps, nil
}

// size returns how many steps the scenario has each way.
func (s *Scenario) size() (down, across int) {
	if len(s.Changes) == 0 {
		return 0, 0
	}
	down, across = 1, 1
	for _, c := range slices.Backward(s.Changes) { // so that the first counts
		if c.Across {
			across = len(c.Steps)
		} else {
			down = len(c.Steps)
		}
	}
	return down, across
}

// rows returns the rows that a change applies to, in order.
func (c *Change) rows(rowCount int) ([]int, error) {
	rows := slices.Sorted(slices.Values(c.Rows))
	switch {
	case len(rows) == 0 && c.Items != "":
		return nil, fmt.Errorf("names %q, but no rows", c.Items)
	case len(rows) == 0:
		for i := range rowCount {
			rows = append(rows, i)
		}
	case rows[0] < 0 || rows[len(rows)-1] >= rowCount:
		return nil, errors.New("names a row that does not exist")
	}
	return rows, nil
}

func (s Step) edit(c templates.Column, rows []int) (planning.Edit, error) {
	edit := planning.Edit{Column: c, Rows: rows, Factor: s.Factor}
	switch {
	case c.OfSupplier() && s.Terms != nil:
		edit.Terms = s.Terms
	case c.OfSupplier() && s.SetTo != nil:
		return edit, fmt.Errorf("sets %s through SetTo, not Terms", c)
	case !c.OfSupplier() && !templates.ItemColumns().Has(c) || c <= templates.Model:
		return edit, fmt.Errorf("changes column %d, which is not an input", int(c))
	case s.SetTo != nil:
		edit.SetTo = new(*s.SetTo)
		edit.SetTo.Filled |= unmarkedColumns(s.SetTo) | templates.SetOf(c)
	case !c.Numeric() && c != templates.PriceBreaks:
		return edit, fmt.Errorf("multiplies %s, which is not a number", c)
	case math.IsNaN(s.Factor) || math.IsInf(s.Factor, 0):
		return edit, errors.New("has a factor that is not a number")
	}
	return edit, nil
}
