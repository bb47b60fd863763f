package items

import (
	"fmt"
	"regexp"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
)

var (
	totalLabel = regexp.MustCompile(`(?i)^(?:(?:grand|sub|overall)[ -]?)?(?:totals?|sum|summe|gesamt|gesamtsumme|gesamtergebnis|zwischensumme|average|totaal|totale)(?: ?\(.*\))?\W*$`)
	totalWord  = regexp.MustCompile(`(?i)\b(?:(?:sub)?totals?|sum|summe|gesamt)\b`)
)

// dropOtherLines takes out the lines that are not items: totals, headings,
// remarks and repeated headers. Each is listed, so that none goes in silence.
func (r *reader) dropOtherLines(t *table, given templates.Set) {
	demand, name := t.field(templates.Demand), t.nameField()
	var sums runningSums
	var in templates.Inputs
	ended, last := false, -1
	if len(t.lines) > 0 {
		last = t.lines[len(t.lines)-1].Index
	}
	t.lines = slices.DeleteFunc(t.lines, func(line cells.Row) bool {
		if ended {
			return true
		}
		first := line.Cells[0]
		place := func() report.Place { return t.place(line.Index, int(first.Column)) }
		if in.Filled, in.Demand = 0, 0; demand != nil {
			demand.readLine(&line, &in)
		}
		if in.Filled == 0 && figures(&line) == 0 {
			switch same, other := r.isHeader(t, &line); {
			case same:
				return true
			case other:
				ended = true
				r.Problems = append(r.Problems, faultf("Move it to a sheet of its own.",
					"A second table with other columns starts here. Nothing from here on is planned.").at(report.Error, place(), ""))
				return true
			case t.across || len(line.Cells) == 1 && first.Kind == cells.Text && !given.Has(templates.Demand):
				r.noteOnce(faultf("Nothing, unless it is an item: then fill in its figures.", "A line with only text is passed over as a heading or a remark."),
					t.sheet, report.Shorten(first.String(), 60), place)
				return true
			}
		}
		label := first
		if name != nil && line.At(name.at).Kind != cells.Blank {
			label = line.At(name.at)
		}
		unnamed := name != nil && line.At(name.at).Kind == cells.Blank
		if isTotal(label, &line, unnamed) || sums.match(in.Demand) && (unnamed && sums.lines > 1 || hasTotalWord(label.Text)) {
			r.Readings = append(r.Readings, report.Reading{Place: place(), Header: report.Shorten(label.String(), 60), Conversion: "a line of totals"})
			if !sums.match(in.Demand) && len(line.Cells) >= len(t.fields) { // it is filled like an item
				r.note(place(), faultf("If it is an item, give it another name.", "The line %s is passed over as a total.", quoted(label.String())))
			}
			sums.section = 0
			return true
		}
		if sums.lines > 2 && line.Index == last && near(in.Demand, sums.all, 0) {
			r.note(place(), faultf(`If it is a total, call it "Total" or remove it.`, "The last line is planned as an item, but its demand is the sum of the others."))
		}
		sums.add(in.Demand)
		return false
	})
}

// isTotal reports whether a line calls itself a total and nothing else.
func isTotal(label cells.Cell, line *cells.Row, unnamed bool) bool {
	says := func(c cells.Cell) bool {
		return c.Kind == cells.Text && len(c.Text) < 40 && strings.ContainsRune("tTsSgGoOzZaA", rune(c.Text[0])) && totalLabel.MatchString(c.Text)
	}
	return says(label) || unnamed && slices.ContainsFunc(line.Cells, says)
}

func hasTotalWord(text string) bool {
	return len(text) < 100 && strings.ContainsAny(text, "lLmM") && totalWord.MatchString(text) // each of the words has one
}

// runningSums are the demand so far, which gives away a line of totals.
type runningSums struct {
	all, section float64
	lines        int
}

func (s *runningSums) add(v float64) { s.all, s.section, s.lines = s.all+v, s.section+v, s.lines+1 }

func (s *runningSums) match(v float64) bool {
	return v > 0 && (near(v, s.all, 0) || near(v, s.section, 0))
}

// isHeader reports whether a line repeats the table's headers, or has others.
func (r *reader) isHeader(t *table, line *cells.Row) (same, other bool) {
	agree, known := 0, 0
	for _, f := range t.fields {
		c := line.At(f.at)
		if c.Kind != cells.Text {
			continue
		}
		if m := r.meaningOf(c.Text); m.Known() {
			if known++; header.Same(c.Text) == header.Same(f.text) || m.Column == f.Column && m.Unit == f.Unit || f.months != nil && m.Month != 0 {
				agree++
			}
		}
	}
	return known >= 2 && agree == known, known >= 2 && agree < known
}

func (t *table) nameField() *field {
	if f := t.field(templates.Item); f != nil {
		return f
	}
	return t.field(templates.Description)
}

// lineName names an item that has no name, by where it stands.
func (t *table) lineName(line int, several bool) string {
	name := fmt.Sprintf("Row %d", line+1)
	if t.across {
		name = "Column " + cells.ColumnName(line)
	}
	if several {
		return t.sheet + ", " + strings.ToLower(name[:1]) + name[1:]
	}
	return name
}
