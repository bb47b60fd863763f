package sheet

import (
	"slices"
	"strings"

	"lotwise/report"
)

var tiles = []span{{0, 0}, {1, 4}, {5, 5}, {6, 8}}

// Summary lays out the summary, with its background on a second page.
func Summary(summary *report.Summary) Page {
	return Page{name: summary.Name, draw: func(c *canvas) { drawSummary(c, summary) }}
}

func drawSummary(c *canvas, summary *report.Summary) {
	l := newPanelLayout()
	l.addFigures(c, summary.Figures)
	starts := []int{headerRow} // of the parts that a page must not cut
	for _, panels := range summary.Rows {
		starts = append(starts, l.row)
		l.addPanels(panels)
	}
	starts = append(starts, l.row)
	if summary.Sheets.Rows > 0 {
		l.addPanels([]report.Panel{{Table: &summary.Sheets}})
	}
	l.add(l.row, fullWidth, report.Cell{Text: summary.Footer}, about)
	l.wrap(l.row, fullWidth, summary.Footer)
	l.row++
	if l.points(headerRow, l.row) > pagePoints {
		l.breakPages(append(starts, l.row), starts[min(1+summary.Background, len(starts)-1)])
	}
	l.draw(c, summary.Title, summary.About)
}

// breakPages starts a page before each part that would not fit, and the second at the background at the latest.
func (l *panelLayout) breakPages(starts []int, background int) {
	top := headerRow
	for i := 1; i+1 < len(starts); i++ {
		if l.points(top, starts[i+1]) > pagePoints || starts[i] == background && top == headerRow {
			top = starts[i]
			l.breaks = append(l.breaks, top)
		}
	}
}

// addFigures lays out the headline figures as tiles. A last one or two take half the width each.
func (l *panelLayout) addFigures(c *canvas, figures []report.Figure) {
	for line := range slices.Chunk(figures, len(tiles)) {
		spans := tiles
		if len(line) <= 2 {
			spans = []span{{0, 4}, {5, 8}}
		}
		compared := slices.ContainsFunc(line, func(f report.Figure) bool { return f.Since != "" })
		for i, f := range line {
			value := tileValue
			if f.Value.Tone == report.Alarm {
				value = tileAlarm
			}
			l.add(l.row, spans[i], report.Cell{Text: f.Label}, tileLabel)
			l.add(l.row+1, spans[i], f.Value, c.prefixed(value, moneyPrefix(f.Currency)))
			if compared {
				l.add(l.row+2, spans[i], f.Before, c.prefixed(tileLabel, f.Since+": "+moneyPrefix(f.Currency)))
			}
		}
		l.heights[l.row], l.heights[l.row+1] = 18, 26
		l.row += 2
		if compared {
			l.row++
		}
		l.heights[l.row] = 4
		l.row++
	}
	l.heights[l.row-1] = 12
}

func moneyPrefix(currency string) string {
	if len([]rune(currency)) > 1 {
		return currency + " "
	}
	return currency
}

// prefixed returns a style that shows a whole number after some text.
func (c *canvas) prefixed(base style, prefix string) style {
	if prefix == "" {
		return base
	}
	quoted := `"` + strings.ReplaceAll(prefix, `"`, "") + `"`
	s := styles()[base]
	s.CustomNumFmt = new(quoted + "#,##0;" + quoted + `\-#,##0`)
	return c.addStyle(&s)
}
