package report

import (
	"errors"
	"slices"
	"strings"

	"lotwise/solver"
)

// item is a row with its results.
type item struct {
	*Row
	index  int
	result solver.Result
	best   *solver.Policy // nil if the row has an error or no demand

	status   Status
	advice   string
	notes    []string
	idle     string    // the note on inputs that make no difference, which is no cause for concern
	problems []Problem // found in solving

	purchases float64 // a year, at list price
	class     string
	schedule  *schedule // nil without On hand
}

func (it *item) solve(p *plan) {
	it.status, it.notes = OK, slices.Clip(it.Notes)
	if it.Broken {
		it.status = Error
		return
	}
	var err error
	it.result, err = solver.Solve(it.Item)
	failure, failed := errors.AsType[*solver.Failure](err)
	switch {
	case failed && failure.Reason == solver.NoDemand:
		it.advice = "Nothing to order."
		it.notes = append(it.notes, "Demand is zero, so there is nothing to order.")
	case failed:
		column, what, fix := explain(&it.Inputs, *failure)
		it.status, it.notes = Error, append(it.notes, what+" "+fix)
		it.problems = append(it.problems, Problem{Error, it.place(column), it.Name, what, fix})
		return
	default:
		it.best = it.result.Best()
		it.purchases = it.Demand * it.UnitCost
		it.advice = advise(&it.Item, it.best)
		for _, n := range it.result.Notes {
			it.notes = append(it.notes, wordNote(n, it))
		}
		it.noteUnused()
		it.schedule = p.schedule(it)
	}
	if len(it.notes) > 0 {
		it.status = Note
	}
}

// allNotes returns the notes, with the one on idle inputs last.
func (it *item) allNotes() []string {
	if it.idle == "" {
		return it.notes
	}
	return append(slices.Clip(it.notes), it.idle)
}

func (it *item) notesText() string {
	if len(it.notes) == 0 {
		return it.idle
	}
	return strings.Join(it.allNotes(), " ")
}

// label names the item in a line of a summary.
func (it *item) label() string {
	if it.Description == "" || it.Description == it.Name {
		return it.Name
	}
	return it.Name + " " + it.Description
}

func (s Status) cell() Cell {
	switch s {
	case Error:
		return text(string(s)).toned(Alarm)
	case Note:
		return text(string(s)).toned(Warning)
	default:
		return text(string(s))
	}
}
