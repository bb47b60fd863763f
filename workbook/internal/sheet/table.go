package sheet

import (
	"context"
	"fmt"
	"io"
	"math"
	"strings"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/graft"
	"lotwise/workbook/internal/xmledit"
)

const (
	headerRow = 3
	// MaxRows is how many rows of a table fit on one sheet.
	MaxRows = 1<<20 - headerRow - 1
	// mostLinks is just under Excel's limit for a sheet.
	mostLinks = 65000
)

// banner writes a sheet's title and the line under it, across enough columns to read.
func (w *writer) banner(heading, line string, widths []float64) {
	const enough = 125
	last, width := 0, widths[0]
	for last+1 < len(widths) && width < enough {
		last++
		width += widths[last]
	}
	line += " " + report.Rewritten
	w.startRow(0, 26)
	w.text(0, heading, title)
	w.endRow()
	w.startRow(1, heightOf(lines(line, width)))
	w.text(0, line, about)
	w.merge(0, last)
	w.endRow()
	w.startRow(2, 5)
	w.endRow()
}

// tableLayout is a stretch of a table, measured.
type tableLayout struct {
	*report.Table
	from, to int
	widths   []float64
	numeric  []bool
	total    float64
}

// Table lays out the rows from and before to of a table, with a chart beside it if picture is not nil.
func (b *Book) Table(ctx context.Context, name string, t *report.Table, from, to int, picture *report.Chart) (graft.Sheet, error) {
	l := tableLayout{Table: t, from: from, to: to}
	for i, extent := range measure(t.Columns, from, to) {
		width := fitHeader(t.Columns[i].Header, extent.width(t.Columns[i].Prose))
		if t.Columns[i].Unused {
			width = 0
		}
		l.widths, l.numeric, l.total = append(l.widths, width), append(l.numeric, extent.numeric), l.total+width
	}
	lastColumn := cells.ColumnName(len(t.Columns) - 1)
	s := graft.Sheet{
		Name:        name,
		Filter:      fmt.Sprintf("$A$%d:$%s$%d", headerRow+1, lastColumn, headerRow+1+to-from),
		PrintTitles: []string{fmt.Sprintf("$%d:$%[1]d", headerRow+1)},
	}
	if picture != nil {
		s.Drawing, s.Pictures = drawing([]placed{{picture, headerRow + 1, len(t.Columns) + 1, 1.25}})
		l.widths, l.total = append(l.widths, 2, 1.25*chartColumn), l.total+1.25*chartColumn
	}
	const portraitWidth, landscapeWidth = 115, 185 // at a size that can still be read
	p := printing{landscape: l.total > portraitWidth, wide: int(math.Ceil(l.total / landscapeWidth)), drawing: picture != nil}
	v := view{name: name, rows: headerRow + 1 + to - from, widths: l.widths, frozenRows: headerRow + 1}
	if p.wide > 1 {
		s.PrintTitles, v.frozenColumn = append([]string{"$A:$A"}, s.PrintTitles...), 1
		// The first column is printed on every page, where it would cut the title short.
		s.PrintArea, p.title = s.Filter, t.Title
	}
	var err error
	s.Body, err = graft.Pack(func(out io.Writer) error {
		w := &writer{Book: b, out: out}
		w.open(v)
		w.banner(t.Title, t.About, l.widths)
		l.writeHeaders(w)
		links, err := l.writeRows(ctx, w)
		if err != nil {
			return err
		}
		return w.close(`<autoFilter ref="`+strings.ReplaceAll(s.Filter, "$", "")+`"/>`, links, p)
	})
	return s, err
}

func headerStyle(numeric bool) style {
	if numeric {
		return rightHeader
	}
	return leftHeader
}

func (l *tableLayout) writeHeaders(w *writer) {
	w.startRow(headerRow, heightOf(3)) // the last line is for the filter's buttons
	for i, column := range l.Columns {
		w.text(i, column.Header, headerStyle(l.numeric[i]))
	}
	w.endRow()
}

// writeRows returns the element that lists the rows' links.
func (l *tableLayout) writeRows(ctx context.Context, w *writer) (string, error) {
	// In a short table blank cells are ruled too. In a long one they only cost time.
	const short = 20_000
	w.terse = l.Rows > short
	row := make([]report.Cell, len(l.Columns))
	var links []string
	for i := l.from; i < l.to; i++ {
		if i%256 == 0 && ctx.Err() != nil {
			return "", ctx.Err()
		}
		tallest, index := 1, headerRow+1+i-l.from
		for j, column := range l.Columns {
			if row[j] = column.Cell(i); row[j].Text != "" {
				tallest = max(tallest, lines(row[j].Text, l.widths[j]))
			}
		}
		if tallest > 1 {
			w.startRow(index, heightOf(tallest))
		} else {
			w.startRow(index, 0)
		}
		for j := range row {
			c := &row[j]
			if c.Link != nil && len(links) < mostLinks {
				links = append(links, fmt.Sprintf(`<hyperlink ref="%s" location="%s"/>`, cells.Address(index, j), xmledit.Escape(graft.Quote(c.Link.Sheet)+"!"+c.Link.Cell)))
			} else {
				c.Link = nil
			}
			if c.IsBlank() {
				c.Tone = report.Plain
			}
			if !w.terse || !c.IsBlank() {
				w.cell(j, c, bodyStyle(c))
			}
		}
		w.endRow()
	}
	if links == nil {
		return "", nil
	}
	return "<hyperlinks>" + strings.Join(links, "") + "</hyperlinks>", nil
}
