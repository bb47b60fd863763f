package table

import (
	"fmt"

	"lotwise/report"
)

// Fault is what is wrong, or worth knowing, and what to do about it.
type Fault struct {
	Text, Fix string
	ofKind    bool // the value is of its column's kind all the same, as 03/04/2027 is a date
}

// MostListed is how many of a sheet's lines with the same kind of fault are each listed.
const MostListed = 50

// LongLine is the fault of a CSV file's line that has more fields than its header.
var LongLine = Faultf(`Put quotation marks around any value that holds the separator, such as "1,200".`,
	"This line has more fields than the header, so its values may be in the wrong columns.")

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

// Close adds to each repeated note how often it holds.
func (l *Log) Close() {
	for _, seen := range l.repeats {
		if seen.more > 0 {
			l.Problems[seen.problem].Text += fmt.Sprintf(" The same holds for %d more.", seen.more)
		}
	}
	l.repeats = nil
}
