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

// repeatKey and repeat let what holds for many rows of a sheet be listed only so often.
type repeatKey struct {
	severity    report.Status
	sheet, kind string
}

type repeat struct{ last, listed, more int }

// Add adds a problem. item may be empty.
func (l *Log) Add(severity report.Status, place report.Place, item string, f *Fault) {
	l.Problems = append(l.Problems, f.At(severity, place, item))
}

// AddAll adds what stands in the way of a sheet, each with the same outcome before it and the same advice after it.
func (l *Log) AddAll(problems []report.Problem, outcome, advice string) {
	for _, p := range problems {
		l.Add(p.Severity, p.Place, p.Item, &Fault{Text: outcome + p.Text, Fix: p.Fix + advice})
	}
}

// Note adds something that is worth knowing.
func (l *Log) Note(place report.Place, f *Fault) { l.Add(report.Note, place, "", f) }

// Error adds something that must be fixed.
func (l *Log) Error(place report.Place, item string, f *Fault) { l.Add(report.Error, place, item, f) }

// Once adds a problem the first time that a sheet has it, and then only counts it.
func (l *Log) Once(severity report.Status, place report.Place, item string, f *Fault) {
	l.addUpTo(1, f.Text, f.At(severity, place, item))
}

// Some is Once for problems of a kind that are each worth listing, up to a point.
func (l *Log) Some(kind string, severity report.Status, place report.Place, item string, f *Fault) {
	l.addUpTo(50, kind, f.At(severity, place, item))
}

func (l *Log) addUpTo(most int, kind string, p report.Problem) {
	seen := Recall(&l.repeats, repeatKey{p.Severity, p.Sheet, kind}, func(repeatKey) *repeat { return &repeat{} })
	if seen.listed == most {
		seen.more++
		return
	}
	seen.last, seen.listed = len(l.Problems), seen.listed+1
	l.Problems = append(l.Problems, p)
}

// Close says how many were only counted.
func (l *Log) Close() {
	for _, seen := range l.repeats {
		if p := &l.Problems[seen.last]; seen.more > 0 && seen.listed == 1 {
			p.Text += fmt.Sprintf(" The same holds for %d more.", seen.more)
		} else if seen.more > 0 {
			p.Text += fmt.Sprintf(" %d more like it are not listed.", seen.more)
		}
	}
}
