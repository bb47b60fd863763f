package report

import (
	"math"
	"slices"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/solver"
	"lotwise/templates"
)

// item is an item of the plan, with its row and its results in words.
type item struct {
	*planning.Item
	row *Row

	status     Status
	advice     string
	notes      []string
	commitment *planning.Commitment // if its order takes much cash for little gain
	correction string               // what was made of its history, if that matters
	idle       string               // the note on inputs that make no difference, which is no cause for concern
	problems   []Problem            // found in planning

	acting, blocked templates.Set // of the defaults that it took, those that could count and those that cannot
}

// word gives the item its status, advice and notes.
func (r *Report) word(it *item) {
	it.notes = slices.Clip(it.row.Notes)
	switch {
	case it.Broken:
	case it.Idle():
		r.wordIdle(it)
	case it.Failure != nil:
		column, what, fix := explain(it.Inputs, *it.Failure)
		it.note(what + " " + fix)
		it.problems = append(it.problems, Problem{Error, it.row.place(column), it.Name, what, fix})
	default:
		it.advice = advise(it.Item)
		if it.From.Cycle.Days > 0 {
			it.advice += " " + r.rhythms[it.From]
		}
		if it.OffCycle && it.Best.Cycle*solver.DaysPerYear < it.From.Cycle.Days {
			it.note("Its limits do not let an order last until its supplier's next one.")
		}
		for _, n := range it.Result.Notes {
			if n.Kind != solver.PacksRoundedLater { // the advice has done so
				it.note(r.wordNote(n, it.Best))
			}
		}
		if c, found := it.Commitment(r.purchases); found {
			it.commitment = &c
			it.note(r.commitmentNote(&c))
		}
		it.noteUnused()
		it.noteServiceConflict()
	}
	if !it.Failed() {
		it.noteCorrections()
		it.noteDemand(&r.plan.Period)
		r.noteSchedule(it)
	}
	if it.advice != "" { // the column Location is too far right to be printed
		it.advice = located("At ", it.Location, ": ") + it.advice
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

// doubt notes something about an input, and lists it among the problems.
func (it *item) doubt(c templates.Column, what, fix string) {
	it.note(what)
	it.problems = append(it.problems, Problem{Note, it.row.place(c), it.Name, what, fix})
}

// wordIdle words an item that needs no policy.
func (r *Report) wordIdle(it *item) {
	it.advice = "Nothing to order."
	if s := it.Schedule; s != nil && s.NextOrder != planning.None {
		it.advice = "Order " + figure.Short(s.NextQuantity) + " on " + r.day(s.NextOrder) + "."
	}
	switch {
	case it.Choice.Instead != nil:
		it.advice = "Not ordered from here: " + r.whyInstead(it.Choice)
	case it.Discontinued:
		it.advice = "Discontinued: order nothing."
	case it.Stopped:
		it.note("Its End date, " + it.EndDate.Format(dayLayout) + ", has passed.")
	case it.Schedule != nil && it.Schedule.NextOrder != planning.None:
		it.note("Demand is zero, so only what is owed or missing from the safety stock is ordered.")
	case historyDecides(it.Item) && it.Past.Stopped: // its correction says so
	case historyDecides(it.Item):
		it.note("Its sales have stopped, so there is nothing to order.")
	default:
		it.note("Demand is zero, so there is nothing to order.")
	}
}

func (r *Report) whyInstead(c planning.Choice) string {
	other := Shorten(c.Instead.Supplier, 60)
	switch {
	case math.IsInf(c.Dearer, 1):
		return "it has no best policy on these terms, so it is bought from " + other + "."
	case c.Dearer < 0.5:
		return "it is bought from " + other + ", at the same cost."
	}
	return "it is bought from " + other + ", which costs " + r.cash(c.Dearer) + " a year less."
}

// noteSchedule repeats the grave exceptions, so that no such item has the status ok.
func (r *Report) noteSchedule(it *item) {
	s := it.Schedule
	if s == nil {
		return
	}
	grave := slices.DeleteFunc(slices.Clone(s.Exceptions), func(e exception) bool {
		justLate := e.Trouble == planning.UnderSafety && e.To < s.Soonest
		return justLate || e.Trouble > planning.Oversized
	})
	it.notes = append(it.notes, r.troubles(it.Item, grave)...)
	if it.Filled.Has(templates.OnOrder) && s.OnOrder > it.OnOrder*(1+1e-9) {
		it.doubt(templates.OnOrder, "The item's open orders add up to more than its On order. The open orders are used.", "Correct On order, or remove the lines that have arrived.")
	}
	if s.PastHorizon {
		it.note("Orders and Payments go on in the same way past the Horizon. To stop them, give an End date.")
	}
}

// allNotes returns the notes, with the one on idle inputs last.
func (it *item) allNotes() []string {
	if it.idle == "" {
		return it.notes
	}
	return append(slices.Clip(it.notes), it.idle)
}

// label names an item in a line of a summary.
func label(it *planning.Item) string {
	name := it.Name
	if it.Description != "" && it.Description != it.Name {
		name += " " + it.Description
	}
	return name + located(" at ", it.Location, "")
}

// located returns a location between some words, or nothing if there is none.
func located(before, location, after string) string {
	if location == "" {
		return ""
	}
	return before + Shorten(location, 60) + after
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
