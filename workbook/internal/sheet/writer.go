// Package sheet lays a report's tables, summary and charts out as worksheets.
//
// It writes the XML itself. excelize's stream writer alone takes longer than a
// whole run may (see docs/performance.md), and spills a large sheet into a
// temporary file that an interrupted run would leave behind.
package sheet

import (
	"cmp"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/graft"
	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/xmledit"
)

// Book is what a sheet must know of the workbook that it goes into.
type Book struct {
	StyleIDs  []int // one for each of Styles
	Date1904  bool
	CodeNames map[graft.Key]string // by which macros know the sheets being replaced
	Footer    string               // printed on every page
}

// writer writes one sheet's XML, in the order that the schema demands.
type writer struct {
	*Book
	out     io.Writer
	err     error
	buf     []byte
	row     []byte   // the current row's number
	columns []string // the letters of the columns so far
	merges  []string

	// terse leaves out the address of a cell that follows its neighbour, as the
	// format allows. That makes a long sheet a third smaller.
	terse bool
	next  int // the column that needs no address
}

func (w *writer) printf(format string, args ...any) { w.buf = fmt.Appendf(w.buf, format, args...) }

func (w *writer) flush() error {
	if w.err == nil {
		_, w.err = w.out.Write(w.buf)
	}
	w.buf = w.buf[:0]
	return w.err
}

// view is how a sheet opens.
type view struct {
	rows                     int
	name                     string
	widths                   []float64 // 0 hides a column
	frozenRows, frozenColumn int
	selected, gridLines      bool
}

func (w *writer) open(v view) {
	w.printf(`%s<worksheet xmlns="%s" xmlns:r="%s"><sheetPr`, xmledit.Header, opc.Main, opc.Relationships)
	if code := w.CodeNames[graft.KeyOf(v.name)]; code != "" {
		w.printf(` codeName="%s"`, xmledit.Escape(code))
	}
	if w.printf(`>`); !v.gridLines {
		w.printf(`<tabColor rgb="FF1F4E79"/>`)
	}
	w.printf(`<pageSetUpPr fitToPage="1"/></sheetPr><dimension ref="A1:%s"/><sheetViews><sheetView showGridLines="%t"`,
		cells.Address(max(v.rows, 1)-1, max(len(v.widths), 1)-1), v.gridLines)
	if v.selected {
		w.printf(` tabSelected="1"`)
	}
	w.printf(` workbookViewId="0">`)
	if corner := cells.Address(v.frozenRows, v.frozenColumn); v.frozenColumn > 0 {
		w.printf(`<pane xSplit="%d" ySplit="%d" topLeftCell="%s" activePane="bottomRight" state="frozen"/>`, v.frozenColumn, v.frozenRows, corner)
	} else if v.frozenRows > 0 {
		w.printf(`<pane ySplit="%d" topLeftCell="%s" activePane="bottomLeft" state="frozen"/>`, v.frozenRows, corner)
	}
	w.printf(`</sheetView></sheetViews><sheetFormatPr defaultRowHeight="%d" customHeight="1"/><cols>`, rowHeight)
	for i, width := range v.widths {
		if w.printf(`<col min="%d" max="%[1]d" width="%.1f" customWidth="1"`, i+1, cmp.Or(width, 12)); width == 0 {
			w.printf(` hidden="1"`)
		}
		w.printf(`/>`)
		w.columns = append(w.columns, cells.ColumnName(i))
	}
	w.printf(`</cols><sheetData>`)
}

// rowHeight is the height of a row of one line, in points.
const rowHeight = 15

// startRow opens a row, counted from 0. A height of 0 is the usual one.
func (w *writer) startRow(index, height int) {
	const tallest = 409
	w.row, w.next = strconv.AppendInt(w.row[:0], int64(index+1), 10), -1
	w.buf = append(append(w.buf, `<row r="`...), w.row...)
	if height > 0 {
		w.buf = append(strconv.AppendInt(append(w.buf, `" ht="`...), int64(min(height, tallest)), 10), `" customHeight="1`...)
	}
	w.buf = append(w.buf, `">`...)
}

func (w *writer) endRow() {
	if w.buf = append(w.buf, `</row>`...); len(w.buf) > 64<<10 {
		_ = w.flush() // the error is kept
	}
}

// cell writes a value, or only its style if it is blank. Text is always
// written as text, so nothing that a user typed can become a formula.
func (w *writer) cell(column int, c *report.Cell, s style) {
	b := append(w.buf, `<c`...)
	if !w.terse || column != w.next {
		b = append(append(append(append(b, ` r="`...), w.columns[column]...), w.row...), '"')
	}
	w.next = column + 1
	b = strconv.AppendInt(append(b, ` s="`...), int64(w.StyleIDs[s]), 10)
	switch v := c.Number; {
	case c.IsBlank():
		b = append(b, `"/>`...)
	case c.Format == report.AsText:
		b = append(b, `" t="inlineStr"><is><t`...)
		if c.Text[0] <= ' ' || c.Text[len(c.Text)-1] <= ' ' || strings.IndexByte(c.Text, '\n') >= 0 {
			b = append(b, ` xml:space="preserve"`...)
		}
		b = append(appendText(append(b, '>'), c.Text), `</t></is></c>`...)
	default:
		if c.Format >= report.AsDate {
			v = cells.Serial(c.Time(), w.Date1904)
		}
		if b = append(b, `"><v>`...); v == math.Trunc(v) && math.Abs(v) < 1e15 {
			b = strconv.AppendInt(b, int64(v), 10)
		} else if size := math.Abs(v); size > 1e-5 && size < 1e15 {
			b = strconv.AppendFloat(b, v, 'f', -1, 64)
		} else {
			b = strconv.AppendFloat(b, v, 'E', -1, 64)
		}
		b = append(b, `</v></c>`...)
	}
	w.buf = b
}

func (w *writer) text(column int, text string, s style) { w.cell(column, &report.Cell{Text: text}, s) }

// merge joins some cells of the current row.
func (w *writer) merge(first, last int) {
	if last > first {
		w.merges = append(w.merges, w.columns[first]+string(w.row)+":"+w.columns[last]+string(w.row))
	}
}

// printing is how a sheet goes onto paper.
type printing struct {
	landscape  bool
	wide, tall int   // pages; 0 for as many as it takes
	breaks     []int // the rows that start a page
	drawing    bool
	title      string // at the head of every page
}

// close ends the cells. filter and links are whole elements, or empty.
func (w *writer) close(filter, links string, p printing) error {
	w.printf(`</sheetData>%s`, filter)
	if len(w.merges) > 0 {
		w.printf(`<mergeCells count="%d"><mergeCell ref="%s"/></mergeCells>`, len(w.merges), strings.Join(w.merges, `"/><mergeCell ref="`))
	}
	orientation := "portrait"
	if p.landscape {
		orientation = "landscape"
	}
	const a4 = 9
	w.printf(`%s<pageMargins left="0.45" right="0.45" top="0.6" bottom="0.6" header="0.3" footer="0.3"/>`+
		`<pageSetup paperSize="%d" fitToWidth="%d" fitToHeight="%d" pageOrder="overThenDown" orientation="%s"/>`+
		`<headerFooter><oddHeader>&amp;L&amp;B%s</oddHeader><oddFooter>%s</oddFooter></headerFooter>`,
		links, a4, p.wide, p.tall, orientation, xmledit.Escape(p.title), xmledit.Escape("&L&8&A&C&8 "+strings.ReplaceAll(w.Footer, "&", "&&")+"&R&8Page &P of &N"))
	if len(p.breaks) > 0 {
		w.printf(`<rowBreaks count="%d" manualBreakCount="%[1]d">`, len(p.breaks))
		for _, row := range p.breaks {
			w.printf(`<brk id="%d" max="16383" man="1"/>`, row)
		}
		w.printf(`</rowBreaks>`)
	}
	if p.drawing {
		w.printf(`<drawing r:id="rId1"/>`)
	}
	w.printf(`</worksheet>`)
	return w.flush()
}

var needsEscape = func() (table [256]bool) {
	for b := range table {
		table[b] = b < ' ' || b >= utf8.RuneSelf || strings.IndexByte("<>&_", byte(b)) >= 0
	}
	return table
}()

// appendText escapes text for XML and for the format's own _xHHHH_ escapes,
// and cuts it to what a cell holds.
func appendText(b []byte, text string) []byte {
	const most = 32767
	plain := 0
	for plain < len(text) && plain < most && !needsEscape[text[plain]] {
		plain++
	}
	b, text = append(b, text[:plain]...), text[plain:]
	for i, r := range text {
		if plain += utf16.RuneLen(r); plain > most {
			break
		}
		switch {
		case r == '<':
			b = append(b, "&lt;"...)
		case r == '>':
			b = append(b, "&gt;"...)
		case r == '&':
			b = append(b, "&amp;"...)
		case r < ' ' && r != '\n' && r != '\t', r == 0xfffe, r == 0xffff, r == '_' && len(text) > i+6 && text[i+1] == 'x' && text[i+6] == '_':
			b = fmt.Appendf(b, "_x%04X_", r)
		default:
			b = utf8.AppendRune(b, r)
		}
	}
	return b
}
