package table

import (
	"fmt"
	"slices"

	"lotwise/report"
)

// Fault is what is wrong, or worth knowing, and what to do about it.
type Fault struct{ Text, Fix string }

// Faultf returns a fault with its fix.
func Faultf(fix, format string, args ...any) *Fault {
	return &Fault{Text: fmt.Sprintf(format, args...), Fix: fix}
}

// At returns the fault as a problem in a cell. item may be empty.
func (f *Fault) At(severity report.Status, place report.Place, item string) report.Problem {
	return report.Problem{Severity: severity, Place: place, Item: item, Text: f.Text, Fix: f.Fix}
}

// Quoted shows a user's text in a message.
func Quoted(text string) string { return `"` + report.Shorten(text, 60) + `"` }

// Log collects what the planner is told about a file, in order. Readers only add to it.
type Log struct {
	Problems []report.Problem
	Readings []report.Reading
	Unclear  []string // the headers that are unknown, ambiguous or doubled

	repeats map[repeatKey]*repeat
}

// repeatKey and repeat let a remark that holds for many rows be listed once.
type repeatKey struct{ sheet, text string }

type repeat struct{ problem, more int }

// Note adds something that is worth knowing.
func (l *Log) Note(place report.Place, f *Fault) {
	l.Problems = append(l.Problems, f.At(report.Note, place, ""))
}

// Error adds something that must be fixed. item may be empty.
func (l *Log) Error(place report.Place, item string, f *Fault) {
	l.Problems = append(l.Problems, f.At(report.Error, place, item))
}

// NoteOnce adds a note the first time that a sheet has it, and then only counts it.
func (l *Log) NoteOnce(f *Fault, sheet, item string, place func() report.Place) {
	l.Once(report.Note, f, sheet, item, place)
}

// Once is NoteOnce for a problem of any severity.
func (l *Log) Once(severity report.Status, f *Fault, sheet, item string, place func() report.Place) {
	key := repeatKey{sheet, f.Text}
	if seen := l.repeats[key]; seen != nil {
		seen.more++
		return
	}
	if l.repeats == nil {
		l.repeats = map[repeatKey]*repeat{}
	}
	l.repeats[key] = &repeat{problem: len(l.Problems)}
	l.Problems = append(l.Problems, f.At(severity, place(), item))
}

// Add takes in all that another log has.
func (l *Log) Add(other *Log) {
	other.Close()
	l.Problems = append(l.Problems, other.Problems...)
	l.Readings = append(l.Readings, other.Readings...)
	l.Unclear = append(l.Unclear, other.Unclear...)
}

// Forget takes back that some headers of a sheet are not used, as it is read again for them.
func (l *Log) Forget(sheet string) {
	l.Readings = slices.DeleteFunc(l.Readings, func(r report.Reading) bool { return r.Sheet == sheet && r.TakenFor == "" })
}

// Close adds to each repeated note how often it holds.
func (l *Log) Close() {
	for _, seen := range l.repeats {
		if seen.more > 0 {
			l.Problems[seen.problem].Text += fmt.Sprintf(" The same holds for %d more.", seen.more)
		}
	}
	l.repeats = nil
}
