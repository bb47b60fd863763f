package sheet

import (
	"slices"
	"strings"

	"lotwise/report"
)

// The columns of three tiles, or of four links, side by side.
var thirds, quarters = []span{{0, 1}, {2, 5}, {6, 8}}, []span{{0, 0}, {1, 4}, {5, 5}, {6, 8}}

// Summary lays out the summary on one page. Its background is folded below, and is not printed.
func Summary(summary *report.Summary) Page {
	return Page{name: summary.Name, draw: func(c *canvas) { drawSummary(c, summary) }}
}

func drawSummary(c *canvas, summary *report.Summary) {
	l := newPanelLayout()
	l.addFigures(c, summary.Figures)
	background := min(max(summary.Background, 0), len(summary.Rows))
	for _, panels := range summary.Rows[:background] {
		l.addPanels(panels)
	}
	if summary.Links.Rows > 0 {
		l.row = l.addTable(&summary.Links, quarters[:len(summary.Links.Columns)], true) + 1
	}
	l.add(l.row, fullWidth, report.Cell{Text: summary.Footer}, about)
	l.wrap(l.row, fullWidth, summary.Footer)
	l.row++
	l.printed = l.row

	l.add(l.row+1, fullWidth, report.Cell{Text: "More figures: press + at the left to open them"}, heading)
	l.heights[l.row+1] = 20
	l.row += 2
	l.folded = l.row
	l.addFigures(c, summary.More)
	for _, panels := range summary.Rows[background:] {
		l.addPanels(panels)
	}
	if summary.Sheets.Rows > 0 {
		l.addPanels([]report.Panel{{Table: &summary.Sheets}})
	}
	l.draw(c, summary.Title, summary.About)
}

// addFigures lays out some figures as tiles.
func (l *panelLayout) addFigures(c *canvas, figures []report.Figure) {
	for line := range slices.Chunk(figures, len(thirds)) {
		compared := slices.ContainsFunc(line, func(f report.Figure) bool { return f.Since != "" })
		for i, f := range line {
			value := tileValue
			if f.Value.Tone == report.Alarm {
				value = tileAlarm
			}
			l.add(l.row, thirds[i], report.Cell{Text: f.Label}, tileLabel)
			l.add(l.row+1, thirds[i], f.Value, c.prefixed(value, moneyPrefix(f.Currency)))
			if compared { // as text, since a format with a date in it would stay in the workbook for good
				l.add(l.row+2, thirds[i], report.Cell{Text: earlierValue(&f)}, tileLabel)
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
	if len(figures) > 0 {
		l.heights[l.row-1] = 12
	}
}

func earlierValue(f *report.Figure) string {
	if f.Since == "" {
		return ""
	}
	return f.Since + ": " + moneyPrefix(f.Currency) + f.Before.String()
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
