package report

import (
	"slices"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
)

// item is an item of the plan, with its row and its results in words.
type item struct {
	*planning.Item
	row *Row

	status   Status
	advice   string
	notes    []string
	idle     string    // the note on inputs that make no difference, which is no cause for concern
	problems []Problem // found in planning
}

// word gives the item its status, advice and notes.
func (it *item) word() {
	it.notes = slices.Clip(it.row.Notes)
	switch {
	case it.Broken:
	case it.Idle():
		it.advice = "Nothing to order."
		it.note("Demand is zero, so there is nothing to order.")
	case it.Failure != nil:
		column, what, fix := explain(it.Inputs, *it.Failure)
		it.note(what + " " + fix)
		it.problems = append(it.problems, Problem{Error, it.row.place(column), it.Name, what, fix})
	default:
		it.advice = advise(&it.Inputs.Item, it.Best)
		for _, n := range it.Result.Notes {
			it.note(wordNote(n, it.Best))
		}
		it.noteUnused()
		it.noteSchedule()
	}
	switch {
	case it.Failed():
		it.status = Error
	case len(it.notes) > 0:
		it.status = Note
	default:
		it.status = OK
	}
}

func (it *item) note(text string) { it.notes = append(it.notes, text) }

func (it *item) noteSchedule() {
	s := it.Schedule
	if s == nil {
		return
	}
	if s.RunsOut >= 0 {
		it.note("Stock runs out before the first delivery can arrive; Orders has the date.")
	}
	if s.Outlasts.Set {
		it.note("The stock on hand lasts " + figure.Span(s.Outlasts.Value) + ", past its Shelf life. The plan counts all of it as good.")
	}
	if s.PastHorizon {
		it.note("Orders and Payments go on in the same way past the Horizon.")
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

// label names an item in a line of a summary.
func label(it *planning.Item) string {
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
