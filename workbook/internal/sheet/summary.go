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
	background := 0
	for i, panels := range summary.Rows {
		if i == summary.Background {
			background = l.row
		}
		l.addPanels(panels)
	}
	if background == 0 {
		background = l.row
	}
	if summary.Sheets.Rows > 0 {
		l.addPanels([]report.Panel{{Table: &summary.Sheets}})
	}
	l.add(l.row, fullWidth, report.Cell{Text: summary.Footer}, about)
	l.wrap(l.row, fullWidth, summary.Footer)
	l.row++
	if l.points(headerRow, l.row) > pagePoints {
		l.breaks = []int{background}
	}
	l.draw(c, summary.Title, summary.About)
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
