package cells

import (
	"bytes"
	"cmp"
	"context"
	"errors"
	"math"
	"slices"
	"strconv"
	"strings"
	"time"

	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/xmledit"
)

// book is what the sheets of one workbook share.
type book struct {
	*opc.Book
	formats      []format
	shared       string            // all shared strings, end to end
	ends         []int32           // where each of them ends
	placeholders bool              // a formula's stored 0 is no result
	padded       map[string]string // those that were trimmed, as they were, by their number
}

// Sheets returns the tabs of a workbook that have cells. Scanning one fails
// once ctx is done.
func Sheets(ctx context.Context, source *opc.Book) ([]Sheet, error) {
	b := &book{Book: source, padded: map[string]string{}}
	if styles, ok := b.Linked("styles"); ok {
		doc, err := b.Tree(styles.Part)
		if err != nil {
			return nil, err
		}
		b.formats = readFormats(doc.Root)
	}
	if shared, ok := b.Linked("sharedStrings"); ok {
		if err := b.readShared(ctx, shared.Part); err != nil {
			return nil, err
		}
	}
	var distrust func()
	if xmledit.True(b.Doc.Root.Child("calcPr").Attr("fullCalcOnLoad")) {
		distrust = func() { b.placeholders = true }
	}
	var sheets []Sheet
	for _, s := range b.Sheets {
		if s.Link.Kind == "worksheet" {
			sheets = append(sheets, Sheet{
				Name: s.Name, Hidden: s.Hidden, DistrustZeros: distrust,
				Scan:  scanAhead(func(visit func(*Row) bool) (Whole, error) { return b.scan(ctx, s, nil, visit) }),
				Exact: func(mostCells int) (*Exact, error) { return b.readExact(ctx, s, mostCells) },
			})
		}
	}
	return sheets, nil
}

func (b *book) readShared(ctx context.Context, part string) error {
	r, err := b.Open(part)
	if err != nil {
		return err
	}
	var all strings.Builder
	s := newScanner(r)
	for s.next(false) && ctx.Err() == nil {
		if string(s.name) == "si" && !s.closes {
			s.text = s.text[:0]
			s.collectRuns()
			text := unescape(s.text)
			trimmed := Trim(text)
			if trimmed != text {
				b.padded[strconv.Itoa(len(b.ends))] = text
			}
			all.WriteString(trimmed)
			b.ends = append(b.ends, int32(min(all.Len(), math.MaxInt32)))
		}
	}
	if ctx.Err() != nil {
		return ctx.Err()
	}
	if err := s.finish(); err != nil {
		return opc.Damaged(part, err)
	}
	b.shared = all.String()
	return nil
}

// scan is Sheet.Scan. With exact, it reads values as they are stored, and adds the formulas to it.
func (b *book) scan(ctx context.Context, sheet opc.Sheet, exact *Exact, visit func(*Row) bool) (Whole, error) {
	const mostColumns = 1 << 14
	r, err := b.Open(sheet.Link.Part)
	if err != nil {
		return Whole{}, err
	}
	var whole Whole
	size := float64(b.Size(sheet.Link.Part))
	ahead := readAhead(r)
	defer func() { _ = ahead.Close() }() // a pipe always closes
	s, row, column := newScanner(ahead), Row{Index: -1}, -1
	if exact != nil {
		exact.row = &row
	}
	for s.next(false) {
		switch {
		case string(s.name) == "c" && s.depth >= 3 && !s.closes:
			cell, err := b.readCell(s, &column, exact)
			if err != nil || len(row.Cells) > mostColumns {
				return whole, opc.Damaged("sheet "+sheet.Name, cmp.Or(err, errors.New("a row is too long")))
			}
			if cell.Kind != Blank {
				row.Cells = append(row.Cells, cell)
			}
		case string(s.name) == "row" && !s.closes:
			startRow(s, &row)
			column = -1
		case string(s.name) == "row":
			if ctx.Err() != nil {
				return whole, ctx.Err()
			}
			if len(row.Cells) == 0 {
				continue
			}
			row.Share = float64(s.read-len(s.buf)) / size
			more := deliver(&row, &whole, visit)
			if !more {
				return whole, nil
			}
			row.Cells = row.Cells[:0]
		case string(s.name) == "mergeCell" && !s.closes:
			whole.Merged = appendMerged(whole.Merged, s)
		}
	}
	if err := s.finish(); err != nil {
		return whole, opc.Damaged("sheet "+sheet.Name, err)
	}
	return whole, nil
}

func startRow(s *scanner, row *Row) {
	*row = Row{Index: row.Index + 1, Cells: row.Cells[:0]}
	for name, value := s.attr(); name != nil; name, value = s.attr() {
		switch string(name) {
		case "r":
			if index, _ := position(value); index >= 0 {
				row.Index = index
			}
		case "hidden":
			row.Hidden = xmledit.True(string(value))
		}
	}
}

func deliver(row *Row, whole *Whole, visit func(*Row) bool) bool {
	byColumn := func(a, b Cell) int { return int(a.Column - b.Column) }
	if !slices.IsSortedFunc(row.Cells, byColumn) {
		slices.SortStableFunc(row.Cells, byColumn)
	}
	whole.Digest = row.Digest(whole.Digest)
	return visit(row)
}

func appendMerged(areas []Area, s *scanner) []Area {
	for name, value := s.attr(); name != nil; name, value = s.attr() {
		if string(name) == "ref" && bytes.Contains(value, []byte(":")) {
			return append(areas, areaOf(value))
		}
	}
	return areas
}

// areaOf reads an address such as B2:D4 or B2.
func areaOf(address []byte) (a Area) {
	from, to, isRange := bytes.Cut(address, []byte(":"))
	if !isRange {
		to = from
	}
	a.Top, a.Left = position(from)
	a.Bottom, a.Right = position(to)
	return a
}

// readCell reads the cell whose tag has just opened, and moves column to it.
func (b *book) readCell(s *scanner, column *int, exact *Exact) (Cell, error) {
	*column++
	style, kind := 0, "n"
	for name, value := s.attr(); name != nil; name, value = s.attr() {
		switch string(name) {
		case "r":
			if _, c := position(value); c >= 0 {
				*column = c
			}
		case "s":
			style, _ = position(value)
			style++
		case "t":
			if i := slices.Index(cellTypes, string(value)); i >= 0 {
				kind = cellTypes[i]
			}
		}
	}
	if s.empty {
		return Cell{}, nil
	}
	s.text = s.text[:0]
	var source written
	formula, stored, inValue := false, false, false
	for outside := s.depth - 1; s.next(inValue) && s.depth > outside; {
		inValue = false
		switch {
		case s.closes || s.depth > outside+2:
		case string(s.name) == "v":
			stored, inValue = true, !s.empty
			s.text = s.text[:0]
		case string(s.name) == "f":
			formula, source = true, readFormula(s, exact != nil)
		case string(s.name) == "is":
			stored, kind, s.text = true, "str", s.text[:0]
			s.collectRuns()
		}
	}
	cell := Cell{Column: int32(*column), Formula: formula && !source.isConstant()}
	if cell.Formula && b.placeholders && string(s.text) == "0" {
		s.text, stored = s.text[:0], false
	}
	if formula && len(s.text) == 0 && (!stored || kind != "str") {
		cell.Kind = Uncalculated
		if source.text == "TRUE()" || source.text == "FALSE()" {
			return Cell{Column: cell.Column, Kind: Bool, Text: strings.TrimSuffix(source.text, "()")}, nil
		}
	}
	if formula && exact != nil {
		exact.add(source, cell, b, style)
	}
	var err error
	switch {
	case cell.Kind == Uncalculated:
	case exact == nil:
		err = b.setValue(&cell, kind, style, s.text)
	case stored:
		err = b.setExact(&cell, kind, s.text)
	}
	return cell, err
}

var cellTypes = []string{"s", "inlineStr", "str", "b", "e", "d"}

func (b *book) setValue(cell *Cell, kind string, style int, raw []byte) error {
	raw = bytes.TrimSpace(raw)
	if len(raw) == 0 {
		return nil
	}
	switch kind {
	case "n":
		if v, err := strconv.ParseFloat(string(raw), 64); err == nil && math.Abs(v) <= math.MaxFloat64 {
			b.setNumber(cell, v, style)
			return nil
		}
	case "s":
		i, err := strconv.Atoi(string(raw))
		if err != nil || i < 0 || i >= len(b.ends) {
			return errors.New("a cell's text is missing")
		}
		cell.Text = b.shared[:b.ends[i]]
		if i > 0 {
			cell.Text = cell.Text[b.ends[i-1]:]
		}
	case "b":
		cell.Kind, cell.Text = Bool, strings.ToUpper(strconv.FormatBool(xmledit.True(string(raw))))
		return nil
	case "e":
		cell.Kind, cell.Text = Error, decode(raw)
		return nil
	case "d":
		if day, err := time.Parse(time.DateOnly, string(raw[:min(len(raw), 10)])); err == nil {
			cell.Kind, cell.Number = Date, Serial(day, false)
			return nil
		}
	}
	if kind != "s" {
		cell.Text = decode(raw)
	}
	if cell.Text != "" {
		cell.Kind = Text
	}
	return nil
}

func (b *book) setNumber(cell *Cell, v float64, style int) {
	f := format{kind: Number}
	if style < len(b.formats) {
		f = b.formats[style]
	}
	if f.inPercent {
		v /= 100
	} else if f.kind == Date && b.Date1904 {
		v += daysTo1904
	}
	cell.Kind, cell.Number, cell.Text = f.kind, v, f.code
	cell.Currency = f.currency
}
