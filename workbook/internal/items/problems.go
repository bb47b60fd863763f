package items

import (
	"cmp"
	"fmt"
	"math/bits"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/header"
)

// fault is what is wrong, or worth knowing, and what to do about it.
type fault struct{ text, fix string }

func faultf(fix, format string, args ...any) *fault { return &fault{fmt.Sprintf(format, args...), fix} }

func (f *fault) at(severity report.Status, place report.Place, item string) report.Problem {
	return report.Problem{Severity: severity, Place: place, Item: item, Text: f.text, Fix: f.fix}
}

func (r *reader) note(place report.Place, f *fault) {
	r.Problems = append(r.Problems, f.at(report.Note, place, ""))
}

// quoted shows a user's text in a message.
func quoted(text string) string { return `"` + report.Shorten(text, 60) + `"` }

// repeatKey and repeat let a remark that holds for many rows be listed once.
type repeatKey struct{ sheet, text string }

type repeat struct{ problem, more int }

func (r *reader) noteOnce(f *fault, sheet, item string, place func() report.Place) {
	key := repeatKey{sheet, f.text}
	if seen := r.repeats[key]; seen != nil {
		seen.more++
		return
	}
	r.repeats[key] = &repeat{problem: len(r.Problems)}
	r.Problems = append(r.Problems, f.at(report.Note, place(), item))
}

func (r *reader) countRepeats() {
	for _, seen := range r.repeats {
		if seen.more > 0 {
			r.Problems[seen.problem].Text += fmt.Sprintf(" The same holds for %d more.", seen.more)
		}
	}
}

var anyHolding = templates.SetOf(templates.HoldingCost, templates.HoldingRate, templates.AgeingCost, templates.InterestCharged, templates.SpoilageRate)

// missing returns what every item needs and these columns do not give.
func missing(have templates.Set) templates.Set {
	lack := templates.SetOf(templates.Demand, templates.OrderCost) &^ have
	if have&anyHolding == 0 {
		lack |= templates.SetOf(templates.HoldingRate)
	}
	if have&anyHolding == templates.SetOf(templates.HoldingRate) || lack.Has(templates.HoldingRate) {
		lack |= templates.SetOf(templates.UnitCost) &^ have
	}
	return lack
}

// lacking words what missing returns, and how to give it.
func lacking(lack templates.Set) (what, fix string) {
	var flags []string
	for c := range (lack &^ templates.SetOf(templates.Demand, templates.UnitCost)).Columns() {
		flags = append(flags, map[templates.Column]string{templates.OrderCost: `--set "Order cost=50"`, templates.HoldingRate: `--set "Holding rate=25%"`}[c])
	}
	what = lack.String()
	if pair := templates.SetOf(templates.HoldingRate, templates.UnitCost); lack&pair == pair {
		what = (lack &^ templates.SetOf(templates.UnitCost)).String() + " with Unit cost"
	}
	if lack.Has(templates.HoldingRate) {
		what += " (or Holding cost)"
	}
	fix = "Add what is missing as a column"
	if flags != nil {
		fix += ", or give one value for all items, as in " + strings.Join(flags, " ") + " or on a Settings sheet"
	}
	first := templates.Column(bits.TrailingZeros64(uint64(lack)))
	return what, fix + `. If a column has it under another name, say so with --column "Your header=` + first.String() + `".`
}

// noItemSheet lists the headers that were found, and what they lack.
func (r *reader) noItemSheet(misses []*table, given templates.Set) error {
	if len(misses) == 0 {
		return &Refusal{Problems: []report.Problem{{
			Severity: report.Error, Text: "There is no item sheet: no sheet has a row of headers.",
			Fix: `An item sheet needs the columns Demand, Order cost and Holding cost or Holding rate. "lotwise template" writes one.`,
		}}}
	}
	t := slices.MaxFunc(misses, func(a, b *table) int { return cmp.Compare(a.known(), b.known()) })
	const most = 40
	var found []string
	for _, f := range t.labels {
		if len(found) < most {
			found = append(found, quoted(f.text))
		}
		if !f.Known() {
			r.Doubts.Unclear = append(r.Doubts.Unclear, f.text)
		}
	}
	if r.Doubts.Missing = missing(t.columns() | given); r.Doubts.Missing == 0 {
		r.Doubts.Missing = templates.SetOf(templates.Demand, templates.OrderCost) &^ t.columns()
	}
	what, fix := lacking(r.Doubts.Missing | templates.SetOf(templates.Demand)&^t.columns())
	f := faultf(fix, "There is no item sheet. The headers found are %s; they lack %s.", strings.Join(found, ", "), what)
	return &Refusal{[]report.Problem{f.at(report.Error, t.place(t.headerLine, t.labels[0].at), "")}, r.Doubts}
}

// noteNearMisses points out sheets that look like item lists but were not planned.
func (r *reader) noteNearMisses(misses []*table) {
	for _, t := range misses {
		if have := t.columns(); t.known() >= 3 && have.Has(templates.OrderCost) && !have.Has(templates.Demand) {
			_, fix := lacking(templates.SetOf(templates.Demand))
			r.note(t.place(t.headerLine, t.labels[0].at), faultf(fix, "This sheet is not planned: it has no Demand column."))
		}
	}
}

// noteUnknown lists a table's unknown headers, once.
func (r *reader) noteUnknown(t *table) {
	const most = 40
	var list []string
	var first *field
	for _, f := range t.labels {
		if f.Fit != header.None || f.text == "" {
			continue
		}
		first = cmp.Or(first, f)
		r.Doubts.Unclear = append(r.Doubts.Unclear, f.text)
		if len(list) == most {
			list = append(list, "and more")
		} else if len(list) < most {
			nearest := header.Nearest(f.text)
			list = append(list, fmt.Sprintf("%s (nearest: %s)", quoted(f.text), nearest))
		}
	}
	if first != nil {
		r.note(t.place(t.headerLine, first.at), faultf(
			`Nothing, unless one is an input: then rename it, or say what it means with --column "Your header=Column name".`,
			"Unknown columns are not used: %s.", strings.Join(list, ", ")))
	}
}

func (r *reader) noteDuplicates() {
	first := make(map[string]int, len(r.Rows))
	for i := range r.Rows {
		row := &r.Rows[i]
		j, seen := first[row.Name]
		if !seen {
			first[row.Name] = i
			continue
		}
		const note = "This item code is a duplicate; each of its rows is planned and ordered on its own."
		other := &r.Rows[j]
		if !slices.Contains(other.Notes, note) {
			other.Notes = append(other.Notes, note)
		}
		row.Notes = append(row.Notes, note)
		f := faultf("If it is the same stock, remove one row, or it is ordered twice.",
			"This item code is a duplicate of the one in %s.", other.Source.Place(other, templates.Item))
		r.Problems = append(r.Problems, f.at(report.Note, row.Source.Place(row, templates.Item), row.Name))
	}
}

func (r *reader) noteIdleMeanings(overrides *Overrides) {
	for _, m := range overrides.meanings {
		if !r.used[m.name] {
			r.note(report.Place{}, faultf("Check its spelling against the sheet.", "--column names the header %s, which no sheet has.", quoted(m.typed)))
		}
	}
}
