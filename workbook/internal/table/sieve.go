package table

import (
	"regexp"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
)

var (
	totalLabel = regexp.MustCompile(`(?i)^(?:(?:grand|sub|overall)[ -]?)?(?:totals?|sum|summe|gesamt|gesamtsumme|gesamtergebnis|zwischensumme|average|totaal|totale)(?: ?\(.*\))?\W*$`)
	totalWord  = regexp.MustCompile(`(?i)\b(?:(?:sub)?totals?|sum|summe|gesamt)\b`)
)

// Sieve tells a table's lines of values from its totals, headings, remarks and
// repeated headers. Each is listed, so that none goes in silence.
type Sieve struct {
	Table   *Table
	Log     *Log
	Name    *Field // what names a line; may be nil
	Measure *Field // what a line of totals would sum; may be nil
	// NameSuffices says that a line with only a name is one of values, as defaults fill it.
	NameSuffices bool

	all, section float64 // the measure so far, which gives away a line of totals
	count        int
	ended        bool         // a second table has begun
	suspect      report.Place // the latest line, if it is the sum of the others
}

// Keeps reports whether a line is one of values. It must be given every line, in order.
func (s *Sieve) Keeps(line *cells.Row) bool {
	s.suspect = report.Place{}
	if s.ended {
		return false
	}
	var measure Value
	if s.Measure != nil {
		measure = s.Measure.ReadLine(line)
	}
	isText := !measure.Filled && Figures(line) == 0
	if isText && s.dropsText(line) || s.dropsTotal(line, measure.Number) {
		return false
	}
	if s.Measure != nil && s.count > 2 && s.all > 0 && Near(measure.Number, s.all, 0) {
		s.suspect = s.start(line)
	}
	s.all, s.section, s.count = s.all+measure.Number, s.section+measure.Number, s.count+1
	return true
}

// Close is called after the last line.
func (s *Sieve) Close() {
	if s.suspect != (report.Place{}) {
		s.Log.Note(s.suspect, Faultf(`If it is a total, call it "Total" or remove it.`, "The last line is planned as an item, but its demand is the sum of the others."))
	}
}

func (s *Sieve) start(line *cells.Row) report.Place {
	return s.Table.Place(line.Index, int(line.Cells[0].Column))
}

// dropsText deals with a line that has no figure.
func (s *Sieve) dropsText(line *cells.Row) bool {
	first := line.Cells[0]
	same, other := s.Table.isHeader(line)
	switch {
	case same:
	case other:
		s.ended = true
		s.Log.Error(s.start(line), "", Faultf("Move it to a sheet of its own.", "A second table with other columns starts here. Nothing from here on is planned."))
	case s.Table.Across || len(line.Cells) == 1 && first.Kind == cells.Text && !s.NameSuffices:
		note := Faultf("Nothing, unless it is an item: then fill in its figures.", "A line with only text is passed over as a heading or a remark.")
		s.Log.Once(report.Note, s.start(line), report.Shorten(first.String(), 60), note)
	default:
		return false
	}
	return true
}

func (s *Sieve) dropsTotal(line *cells.Row, measure float64) bool {
	label := line.Cells[0]
	unnamed := s.Name != nil && line.At(s.Name.At).Kind == cells.Blank
	if s.Name != nil && !unnamed {
		label = line.At(s.Name.At)
	}
	isSum := measure > 0 && (Near(measure, s.all, 0) || Near(measure, s.section, 0))
	showsTotal := isSum && (unnamed && s.count > 1 || hasTotalWord(label.Text))
	saysTotal := IsTotal(label) || unnamed && slices.ContainsFunc(line.Cells, IsTotal)
	if !showsTotal && !saysTotal {
		return false
	}
	place := s.start(line)
	s.Log.Readings = append(s.Log.Readings, report.Reading{Place: place, Header: report.Shorten(label.String(), 60), Conversion: "a line of totals"})
	if !isSum && len(line.Cells) >= len(s.Table.Fields) { // it is filled like an item
		s.Log.Note(place, Faultf("If it is an item, give it another name.", "The line %s is passed over as a total.", Quoted(label.String())))
	}
	s.section = 0
	return true
}

// IsNoEntry reports whether a line that lacks a value is a heading, a remark, a total or the headers again.
func (t *Table) IsNoEntry(line *cells.Row) bool {
	same, _ := t.isHeader(line)
	total := slices.ContainsFunc(line.Cells, func(c cells.Cell) bool { return hasTotalWord(c.Text) })
	return same || total || len(line.Cells) == 1
}

// IsTotal reports whether a cell says "Total" and nothing else.
func IsTotal(c cells.Cell) bool {
	if c.Kind != cells.Text || c.Text == "" || len(c.Text) >= 40 {
		return false
	}
	// Two quick tests spare most item codes the regular expression.
	first, last := rune(c.Text[0]), c.Text[len(c.Text)-1]
	endsInDigit := last >= '0' && last <= '9'
	return !endsInDigit && strings.ContainsRune("tTsSgGoOzZaA", first) && totalLabel.MatchString(c.Text)
}

func hasTotalWord(text string) bool {
	return len(text) < 100 && strings.ContainsAny(text, "lLmM") && totalWord.MatchString(text) // each of the words has one
}

// isHeader reports whether a line repeats the table's headers, or has others.
func (t *Table) isHeader(line *cells.Row) (same, other bool) {
	agree, known := 0, 0
	for _, f := range t.Fields {
		c := line.At(f.At)
		if c.Kind != cells.Text {
			continue
		}
		if m := t.vocabulary.MeaningOf(c.Text); m.Known() && (!header.Tentative(m.Column) || m.Column == f.Column && header.Same(c.Text) == header.Same(f.Text)) {
			known++
			if header.Same(c.Text) == header.Same(f.Text) || m.Column == f.Column && m.Unit == f.Unit || f.months != nil && m.Month != 0 {
				agree++
			}
		}
	}
	return known >= 2 && agree == known, known >= 2 && agree < known
}
