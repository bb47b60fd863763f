package sheet

import (
	"math"
	"strings"

	"lotwise/report"
)

// Widths are in a spreadsheet's unit, that of a digit in the workbook's default
// font. Our own font is a little smaller, which leaves a margin for error.
const (
	padding    = 2.5
	widestText = 36
	proseWidth = 62
)

// textWidth estimates the width of text on one line.
func textWidth(text string) float64 {
	tenths := 0
	for _, r := range text {
		switch {
		case r >= 0x2e80: // East Asian scripts and emoji
			tenths += 20
		case r >= 'A' && r <= 'Z', r == 'm', r == 'w', r >= 0x80:
			tenths += 12
		case r <= ' ', r == ',', r == '.', r == 'i', r == 'l':
			tenths += 5
		default:
			tenths += 9
		}
	}
	return float64(tenths) / 10
}

// lines estimates how many lines a text takes when it wraps in a column.
func lines(text string, width float64) int {
	room := width - padding
	if 1.2*float64(len(text)) <= room && strings.IndexByte(text, '\n') < 0 {
		return 1
	}
	needed := textWidth(text)
	if needed > room {
		needed += 4 * math.Floor(needed/room) // a line ends at a word
	}
	return int(math.Ceil(needed/room)) + strings.Count(text, "\n")
}

func heightOf(lines int) int { return rowHeight + 13*(max(lines, 1)-1) }

// measure returns the width of a column's cells among some rows, and whether
// it holds numbers. Every number counts, so that none shows as ####. Text can
// wrap, so a sample of it will do.
func measure(column report.Column, from, to int) (width float64, numeric bool) {
	const sample = 2000
	var largest [report.AsMonth + 1]float64
	var seen [report.AsMonth + 1]bool
	every := 1 + (to-from)/sample
	for row := from; row < to; row++ {
		if column.Prose || seen[report.AsText] && !numeric {
			row = min(row+every-1, to-1)
		}
		c := column.Cell(row)
		if c.IsBlank() {
			continue
		}
		if seen[c.Format] = true; c.Format == report.AsText {
			width = max(width, textWidth(c.Text[:min(len(c.Text), 400)]))
		} else {
			numeric, largest[c.Format] = true, max(largest[c.Format], math.Abs(c.Number))
		}
	}
	if column.Prose {
		width = min(width, proseWidth)
	} else {
		width = min(width, widestText)
	}
	for format := report.AsTyped; format <= report.AsMonth; format++ {
		if seen[format] {
			width = max(width, float64(len(report.Cell{Number: largest[format], Format: format}.String())+1))
		}
	}
	return width + padding, numeric
}

// headerWidth returns the width at which a header takes at most two lines.
func headerWidth(header string) float64 {
	best := textWidth(header)
	for i, r := range header {
		if r == ' ' {
			best = min(best, max(textWidth(header[:i]), textWidth(header[i+1:])))
		}
	}
	const bold = 1.08
	return bold*best + padding + 1
}
