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

// extent is the most that a column's cells hold.
type extent struct {
	text    float64 // the widest
	numeric bool
	largest [report.AsMonth + 1]float64 // by format; above zero for any in use
}

// measure goes through some rows of a table. Every number counts, so that none
// shows as ####. Text can wrap, so a sample of it will do.
func measure(columns []report.Column, from, to int) []extent {
	const sample = 2000
	extents, every := make([]extent, len(columns)), 1+(to-from)/sample
	for row := from; row < to; row++ {
		sampled := (row-from)%every == 0
		for i := range columns {
			e := &extents[i]
			if !sampled && (columns[i].Prose || e.text > 0 && !e.numeric) {
				continue
			}
			if c := columns[i].Cell(row); c.Format != report.AsText {
				if size := math.Abs(c.Number) + 1e-9; size > e.largest[c.Format] {
					e.numeric, e.largest[c.Format] = true, size
				}
			} else if c.Text != "" {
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
	return width + padding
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
