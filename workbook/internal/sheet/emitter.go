package sheet

import (
	"bytes"
	"fmt"
	"io"
	"math"
	"strconv"
	"strings"
	"unicode/utf16"
	"unicode/utf8"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
)

// emitter writes the rows of a long table as XML. excelize's stream writer takes
// over seven times as long (174 ms against 23 in BenchmarkRows), and spills a
// large sheet into a temporary file that Ctrl-C would leave behind.
type emitter struct {
	out      io.Writer
	styles   []string // the attribute to write for each style
	date1904 bool
	columns  []string // their letters

	// terse leaves out the address of a cell that follows its neighbour, as the
	// format allows. That makes a long sheet a third smaller.
	terse bool

	formula string // of which the next cell is the result, if any

	buf  []byte
	row  []byte // the current row's number
	next int    // the column that needs no address
	err  error
}

func newEmitter(out io.Writer, styles []int, columns int) *emitter {
	e := &emitter{out: out}
	for _, id := range styles {
		e.styles = append(e.styles, ` s="`+strconv.Itoa(id))
	}
	for i := range columns {
		e.columns = append(e.columns, cells.ColumnName(i))
	}
	return e
}

// emitter returns one for a sheet, whose styles have the given ids in the user's workbook.
func (c *canvas) emitter(out io.Writer, ids []int, columns int) *emitter {
	styles := make([]int, len(c.styles))
	for s, scratchID := range c.styles {
		styles[s] = ids[scratchID]
	}
	e := newEmitter(out, styles, columns)
	e.date1904 = c.Date1904
	return e
}

func (e *emitter) flush() error {
	if e.err == nil {
		_, e.err = e.out.Write(e.buf)
	}
	e.buf = e.buf[:0]
	return e.err
}

// startRow opens a row, counted from 0.
func (e *emitter) startRow(index, height int) {
	e.row = strconv.AppendInt(e.row[:0], int64(index+1), 10)
	e.next = -1
	e.buf = append(e.buf, `<row r="`...)
	e.buf = append(e.buf, e.row...)
	if height != rowHeight {
		e.buf = append(e.buf, `" ht="`...)
		e.buf = strconv.AppendInt(e.buf, int64(height), 10)
		e.buf = append(e.buf, `" customHeight="1`...)
	}
	e.buf = append(e.buf, `">`...)
}

func (e *emitter) endRow() {
	e.buf = append(e.buf, `</row>`...)
	if len(e.buf) > 64<<10 {
		_ = e.flush() // the error is kept
	}
}

// cell writes what canvas.cell sets.
func (e *emitter) cell(column int, c *report.Cell, s style) {
	b := append(e.buf, `<c`...)
	if !e.terse || column != e.next {
		b = append(b, ` r="`...)
		b = append(b, e.columns[column]...)
		b = append(b, e.row...)
		b = append(b, '"')
	}
	e.next = column + 1
	b = append(b, e.styles[s]...)
	switch {
	case c.IsBlank():
		b = append(b, `"/>`...)
	case c.Format == report.AsText && e.formula != "":
		b = append(appendText(append(b, `" t="str"><f>`...), e.formula), `</f><v>`...)
		b = append(appendText(b, c.Text), `</v></c>`...)
	case c.Format == report.AsText:
		b = append(b, `" t="inlineStr"><is><t`...)
		if c.Text[0] <= ' ' || c.Text[len(c.Text)-1] <= ' ' || strings.IndexByte(c.Text, '\n') >= 0 {
			b = append(b, ` xml:space="preserve"`...)
		}
		b = append(b, '>')
		b = appendText(b, c.Text)
		b = append(b, `</t></is></c>`...)
	default:
		b = append(b, `">`...)
		if e.formula != "" {
			b = append(b, `<f>`...)
			b = appendText(b, e.formula)
			b = append(b, `</f>`...)
		}
		b = append(b, `<v>`...)
		b = appendNumber(b, number(c, e.date1904))
		b = append(b, `</v></c>`...)
	}
	e.buf = b
}

// number returns what a sheet stores for a figure or a date.
func number(c *report.Cell, date1904 bool) float64 {
	if c.Format == report.AsDate || c.Format == report.AsMonth {
		return cells.Serial(c.Time(), date1904)
	}
	return c.Number
}

func appendNumber(b []byte, v float64) []byte {
	size := math.Abs(v)
	switch {
	case v == math.Trunc(v) && size < 1e15:
		return strconv.AppendInt(b, int64(v), 10)
	case size > 1 && size < 1e12:
		return appendRounded(b, v)
	case size > 1e-5 && size < 1e15:
		return strconv.AppendFloat(b, v, 'f', -1, 64)
	}
	return strconv.AppendFloat(b, v, 'E', -1, 64)
}

// appendRounded is quicker than AppendFloat for a figure of twelve digits, as most are, and writes the same.
func appendRounded(b []byte, v float64) []byte {
	size := math.Abs(v)
	scale := 1e11
	for whole := 10.0; whole <= size; whole *= 10 {
		scale /= 10
	}
	digits := math.Floor(size*scale + 0.5)
	if digits/scale != size {
		return strconv.AppendFloat(b, v, 'f', -1, 64)
	}
	b = strconv.AppendInt(b, int64(v), 10)
	point := len(b)
	b = strconv.AppendInt(b, int64(digits-math.Floor(size)*scale+scale), 10) // the decimals, after a 1
	b[point] = '.'
	return bytes.TrimRight(b, "0")
}

// longestText is what a cell holds, in units of UTF-16.
const longestText = 32767

var needsEscape = func() (table [256]bool) {
	for b := range table {
		table[b] = b < ' ' || b >= utf8.RuneSelf || strings.IndexByte("<>&_", byte(b)) >= 0
	}
	return table
}()

var markup = strings.NewReplacer("<", "&lt;", ">", "&gt;", "&", "&amp;")

// appendText appends a cell's text as XML.
func appendText(b []byte, text string) []byte {
	plain := 0
	for plain < len(text) && !needsEscape[text[plain]] {
		plain++
	}
	if plain == len(text) {
		return append(b, text[:min(plain, longestText)]...)
	}
	return append(b, markup.Replace(cellText(text))...)
}

// cellText cuts text to what a cell holds, and gives it the format's _xHHHH_ escapes.
func cellText(text string) string {
	b := make([]byte, 0, len(text))
	units := 0
	for i, r := range text {
		units += utf16.RuneLen(r)
		if units > longestText {
			break
		}
		notInXML := r < ' ' && r != '\n' && r != '\t' || r == 0xfffe || r == 0xffff
		likeAnEscape := r == '_' && len(text) > i+6 && text[i+1] == 'x' && text[i+6] == '_'
		if notInXML || likeAnEscape {
			b = fmt.Appendf(b, "_x%04X_", r)
		} else {
			b = utf8.AppendRune(b, r)
		}
	}
	return string(b)
}
