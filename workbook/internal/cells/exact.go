package cells

import (
	"context"
	"errors"
	"slices"
	"strings"

	"lotwise/workbook/internal/opc"
)

// Exact is a whole sheet as a formula sees it: no format changes a number, and
// no text is trimmed.
type Exact struct {
	Rows     []Row            // from top to bottom
	Formulas map[Spot]Formula // of the Uncalculated cells, but for array formulas
	Unfilled []Area           // what array formulas with no stored result would fill

	row    *Row               // the one being read
	shared map[string]written // by the number that their cells share
}

// Spot is the place of a cell, counted from 0.
type Spot struct{ Row, Column int }

// Formula is a formula with no stored result.
type Formula struct {
	Text string
	// A formula that is shared was written for a cell this far away.
	Down, Right int

	book  *book
	style int
}

// Formatted returns a result as the cell that the formula's number format makes of it.
func (f Formula) Formatted(v float64) Cell {
	var cell Cell
	f.book.setNumber(&cell, v, f.style)
	return cell
}

// written is a formula as the file has it.
type written struct {
	text, kind, group string
	fills             Area
	at                Spot
}

// isConstant reports whether the formula is how LibreOffice saves a typed
// TRUE, FALSE or error.
func (w *written) isConstant() bool {
	return w.text == "TRUE()" || w.text == "FALSE()" || strings.HasPrefix(w.text, "#")
}

// readFormula reads the formula whose tag has just opened. Unless whole is set,
// it keeps only a text that is short enough to be a constant.
func readFormula(s *scanner, whole bool) (w written) {
	for name, value := s.attr(); whole && name != nil; name, value = s.attr() {
		switch string(name) {
		case "t":
			w.kind = string(value)
		case "si":
			w.group = string(value)
		case "ref":
			w.fills = areaOf(value)
		}
	}
	if s.empty {
		return w
	}
	before := len(s.text)
	s.next(true)
	if text := s.text[before:]; whole || len(text) <= len("#DIV/0!") {
		w.text = decode(text)
	}
	s.text = s.text[:before]
	return w
}

// add records the formula of a cell in the row being read.
func (e *Exact) add(w written, cell Cell, b *book, style int) {
	w.at = Spot{e.row.Index, int(cell.Column)}
	if w.kind == "shared" && w.text != "" {
		e.shared[w.group] = w
	}
	if cell.Kind != Uncalculated {
		return
	}
	first := w
	switch w.kind {
	case "array", "dataTable":
		e.Unfilled = append(e.Unfilled, w.fills)
		return
	case "shared":
		first = e.shared[w.group]
	}
	e.Formulas[w.at] = Formula{first.text, w.at.Row - first.at.Row, w.at.Column - first.at.Column, b, style}
}

var errTooManyCells = errors.New("the sheet has too many cells to hold")

func (b *book) readExact(ctx context.Context, sheet opc.Sheet, mostCells int) (*Exact, error) {
	e := &Exact{Formulas: map[Spot]Formula{}, shared: map[string]written{}}
	_, err := b.scan(ctx, sheet, e, func(row *Row) bool {
		e.Rows = append(e.Rows, Row{Index: row.Index, Cells: slices.Clone(row.Cells)})
		mostCells -= len(row.Cells)
		return mostCells >= 0
	})
	if err != nil {
		return nil, err
	}
	if mostCells < 0 {
		return nil, errTooManyCells
	}
	slices.SortStableFunc(e.Rows, func(a, b Row) int { return a.Index - b.Index })
	return e, nil
}

// setExact is setValue for an Exact sheet.
func (b *book) setExact(cell *Cell, kind string, raw []byte) error {
	const noStyle = 1 << 30
	err := b.setValue(cell, kind, noStyle, raw)
	switch kind {
	case "str", "inlineStr":
		cell.Kind, cell.Text = Text, unescape(raw)
	case "s":
		cell.Kind = Text
		if text, ok := b.padded[strings.TrimSpace(string(raw))]; ok {
			cell.Text = text
		}
	}
	return err
}
