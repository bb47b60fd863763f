package sheet

import (
	"math"
	"strings"
	"unicode/utf8"

	"lotwise/report"
)

// Widths are in a spreadsheet's unit, that of a digit in the workbook's default
// font. Our own font is a little smaller, which leaves a margin for error.
const (
	padding    = 2.5
	widestText = 36
	proseWidth = 62

	widestColumn = 255 // the format's limit
)

// textWidth estimates the width of text on one line.
func textWidth(text string) float64 {
	tenths := 0
	for _, r := range text {
		switch {
		case r < utf8.RuneSelf:
			tenths += asciiTenths[r]
		case r < 0x2e80:
			tenths += 12
		default: // East Asian scripts and emoji
			tenths += 20
		}
	}
	return float64(tenths) / 10
}

var asciiTenths = func() (table [utf8.RuneSelf]int) {
	for r := range table {
		switch {
		case r >= 'A' && r <= 'Z', r == 'm', r == 'w':
			table[r] = 12
		case r <= ' ', r == ',', r == '.', r == 'i', r == 'l':
			table[r] = 5
		default:
			table[r] = 9
		}
	}
	return table
}()

// lines estimates how many lines a text takes when it wraps in a column.
func lines(text string, width float64) int {
	room := width - padding + 0.01 // the widest text fits exactly
	if 1.2*float64(len(text)) <= room && strings.IndexByte(text, '\n') < 0 {
		return 1
	}
	needed := textWidth(text)
	if needed > room {
		needed += 4 * math.Floor(needed/room) // a line ends at a word
	}
	return int(math.Ceil(needed/room)) + strings.Count(text, "\n")
}

// Heights of a row, in points.
const (
	rowHeight  = 15 // of one line
	tallestRow = 409
)

func heightOf(lines int) int { return min(rowHeight+13*(max(lines, 1)-1), tallestRow) }

// extent is the most that a column's cells hold.
type extent struct {
	text           float64 // the widest
	numeric        bool
	texts, sampled int                         // of the rows
	largest        [report.AsMonth + 1]float64 // by format; above zero for any in use
}

// measure goes through some rows of a table. Text can wrap, so a sample of it will do. Every number counts, but
// in a very long table: a sample leaves room for ten times its largest there, and any larger one shrinks to fit.
func measure(columns []report.Column, from, to int) []extent {
	const sample = 2000
	extents, every := make([]extent, len(columns)), 1+(to-from)/sample
	step, room := 1, 1.0
	if to-from > terseTable {
		step, room = every, 10
	}
	for row := from; row < to; row += step {
		sampled := (row-from)%every == 0
		for i := range columns {
			e := &extents[i]
			if columns[i].Unused || !sampled && (columns[i].Prose || e.text > 0 && !e.numeric) {
				continue
			}
			c := columns[i].Cell(row)
			e.sampled++
			if c.Format != report.AsText {
				if size := room*math.Abs(c.Number) + 1e-9; size > e.largest[c.Format] {
					e.numeric, e.largest[c.Format] = true, size
				}
			} else if c.Text != "" {
				e.texts++
				e.text = max(e.text, textWidth(c.Text[:min(len(c.Text), 400)]))
			}
		}
	}
	return extents
}

func (e *extent) width(prose bool) float64 {
	width := min(e.text, widestText)
	if prose {
		width = min(e.text, proseWidth)
	}
	for format, size := range e.largest {
		if size > 0 {
			width = max(width, float64(len(report.Cell{Number: size, Format: report.Format(format)}.String())+1))
		}
	}
	if e.largest[report.AsDate] > 0 {
		width = max(width, textWidth("Wed 30 May 2000")+1)
	}
	return min(width+padding, widestColumn)
}

// A header is bold, and has a filter's button beside it.
const boldness, buttonWidth = 1.08, 2.5

// fitHeader widens a column until its header takes at most two lines.
func fitHeader(header string, width float64) float64 {
	halved := textWidth(header)
	for i, r := range header {
		if r == ' ' {
			halved = min(halved, max(textWidth(header[:i]), textWidth(header[i+1:])))
		}
	}
	return max(width, boldness*halved+buttonWidth+1.5)
}

// headerLines returns how many lines a header takes in a column.
func headerLines(header string, width float64) int {
	return len(wrapWords(header, width-buttonWidth-1))
}

// wrapWords breaks a text into lines that fit a width.
func wrapWords(text string, width float64) (lines []string) {
	for word := range strings.FieldsSeq(text) {
		if last := len(lines) - 1; last >= 0 && textWidth(lines[last]+" "+word) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
