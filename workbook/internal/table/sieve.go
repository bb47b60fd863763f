package table

import (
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

// Sift leaves the lines of values. It takes out totals, headings, remarks and repeated headers, and lists them, so that none
// goes in silence. measure is what a line of totals would sum, or nil. nameSuffices says that a line with only a name is
// one of values, as defaults fill it.
func (t *Table) Sift(measure *Field, nameSuffices bool, log *Log) {
	kept, all, section, lastIsSum := t.Lines[:0], 0.0, 0.0, false
	for i := range t.Lines {
		line := &t.Lines[i]
		v := measure.ReadLine(line)
		isText := !v.Filled && Figures(line) == 0
		var repeatsHeaders, startsTable bool
		if isText {
			repeatsHeaders, startsTable = t.isHeader(line)
		}
		isSum := v.Number > 0 && (Near(v.Number, all, 0) || Near(v.Number, section, 0))
		lastIsSum = false
		switch {
		case repeatsHeaders:
		case startsTable:
			log.Error(t.startOf(line), "", Faultf("Move it to a sheet of its own.", "A second table with other columns starts here. Nothing from here on is planned."))
			t.Lines = kept
			return
		case isText && (t.Across || len(line.Cells) == 1 && line.Cells[0].Kind == cells.Text && !nameSuffices):
			note := Faultf("Nothing, unless it is an item: then fill in its figures.", "A line with only text is passed over as a heading or a remark.")
			log.Once(report.Note, t.startOf(line), report.Shorten(line.Cells[0].String(), 60), note)
		case t.dropsTotal(line, isSum, len(kept), log):
			section = 0
		default:
			lastIsSum = isSum && len(kept) > 2 && Near(v.Number, all, 0) && measure.Column == templates.Demand
			all, section = all+v.Number, section+v.Number
			kept = append(kept, *line)
		}
	}
	t.Lines = kept
	if lastIsSum {
		log.Note(t.startOf(&kept[len(kept)-1]), Faultf(`If it is a total, call it "Total" or remove it.`, "The last line is planned as an item, but its demand is the sum of the others."))
	}
}

func (t *Table) startOf(line *cells.Row) report.Place {
	return t.Place(line.Index, int(line.Cells[0].Column))
}

// dropsTotal lists a line that says that it is a total, or that shows it. before counts the lines of values above it.
func (t *Table) dropsTotal(line *cells.Row, isSum bool, before int, log *Log) bool {
	label, name := line.Cells[0], t.NameField()
	unnamed := name != nil && line.At(name.At).Kind == cells.Blank
	if name != nil && !unnamed {
		label = line.At(name.At)
	}
	showsTotal := isSum && (unnamed && before > 1 || hasTotalWord(label.Text))
	saysTotal := IsTotal(label) || unnamed && slices.ContainsFunc(line.Cells, IsTotal)
	if !showsTotal && !saysTotal {
		return false
	}
	log.Readings = append(log.Readings, report.Reading{Place: t.startOf(line), Header: report.Shorten(label.String(), 60), Conversion: "a line of totals"})
	if !isSum && len(line.Cells) >= len(t.Fields) { // it is filled like an item
		log.Note(t.startOf(line), Faultf("If it is an item, give it another name.", "The line %s is passed over as a total.", Quoted(label.String())))
	}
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
