// Package formula calculates the formulas that have no stored result.
//
// excelize calculates the mathematical, statistical, date and text functions,
// one call at a time, on plain values in a workbook that is never saved. It is
// not given whole formulas, because version 2.11 takes a cell that it fails on
// for a blank, works through circular references, ignores stored results, finds
// "1" equal to 1, and cannot be stopped. So references, operators, conditions
// and lookups are followed here, and whatever is not known to agree with a
// spreadsheet is refused.
package formula

import (
	"cmp"
	"context"
	"strconv"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/opc"
)

// The limits on memory.
const (
	mostCells = 8_000_000 // held or indexed, in all
	mostText  = 128 << 20 // bytes of results
	deepest   = 20_000    // steps that wait for one another
)

// Calculator calculates the formulas of one workbook. It is for one goroutine.
type Calculator struct {
	ctx      context.Context
	deadline time.Time
	book     *opc.Book
	sheets   map[string]*sheet // by name, in lower case
	names    map[definedName]string
	scratch  *excelize.File

	parsed  map[string]*node
	indexes map[area]*index
	totals  map[total]value

	cells, text, depth int
	blamed             string // the function that stops the cell in hand
}

type sheet struct {
	source  cells.Sheet
	tab     int
	loaded  bool
	exact   *cells.Exact // nil if it could not be loaded
	results map[cells.Spot]value
}

// New returns a Calculator that gives up once ctx is done or the limit has passed.
func New(ctx context.Context, book *opc.Book, sheets []cells.Sheet, limit time.Duration) *Calculator {
	c := &Calculator{
		ctx: ctx, deadline: time.Now().Add(limit), book: book, names: definedNames(book),
		sheets: map[string]*sheet{}, parsed: map[string]*node{}, indexes: map[area]*index{}, totals: map[total]value{},
	}
	if precision := book.Doc.Root.Child("calcPr").Attr("fullPrecision"); precision == "0" || precision == "false" {
		return c // every step would have to be rounded as it is shown
	}
	tabs := map[string]int{}
	for tab, s := range book.Sheets {
		tabs[s.Name] = tab
	}
	for _, s := range sheets {
		c.sheets[strings.ToLower(s.Name)] = &sheet{source: s, tab: tabs[s.Name], results: map[cells.Spot]value{}}
	}
	return c
}

// Cell returns the result of the formula in a cell, of the kind that its number
// format gives. It is Uncalculated if there is none to trust, with the function at fault as its text.
func (c *Calculator) Cell(sheetName string, at cells.Spot) (cell cells.Cell) {
	defer func() {
		if recover() != nil { // in excelize or its tokenizer
			cell = cells.Cell{Kind: cells.Uncalculated}
			c.scratch, c.depth = nil, 0
		}
		cell.Column, cell.Formula = int32(at.Column), true
	}()
	s := c.sheet(sheetName)
	if s == nil {
		return cells.Cell{Kind: cells.Uncalculated}
	}
	c.blamed = ""
	v := c.result(s, at)
	switch {
	case v.kind == cells.Uncalculated:
		return cells.Cell{Kind: cells.Uncalculated, Text: c.blamed}
	case v.failed():
		return cells.Cell{Kind: cells.Uncalculated}
	case v.kind == cells.Number:
		return s.exact.Formulas[at].Formatted(v.number)
	case cells.Trim(v.text) == "":
		return cells.Cell{}
	}
	return cells.Cell{Kind: v.kind, Text: cells.Trim(v.text)}
}

func (c *Calculator) stopped() bool {
	return c.ctx.Err() != nil || time.Until(c.deadline) <= 0 || c.text > mostText
}

// sheet returns a sheet with its cells loaded, or nil.
func (c *Calculator) sheet(name string) *sheet {
	s := c.sheets[strings.ToLower(name)]
	if s != nil && !s.loaded && !c.stopped() {
		s.loaded = true
		exact, err := s.source.Exact(mostCells - c.cells)
		if err != nil {
			return nil
		}
		s.exact = exact
		for _, row := range exact.Rows {
			c.cells += len(row.Cells)
		}
	}
	if s == nil || s.exact == nil {
		return nil
	}
	return s
}

// site is where a formula stands.
type site struct {
	sheet       *sheet
	down, right int // from the cell that it was written for
}

func (c *Calculator) result(s *sheet, at cells.Spot) value {
	if v, ok := s.results[at]; ok {
		if v.kind == cells.Uncalculated {
			c.blamed, v = cmp.Or(c.blamed, v.text), refused
		}
		return v
	}
	if c.stopped() {
		return refused
	}
	s.results[at] = refused // for a formula that leads back to itself
	formula := s.exact.Formulas[at]
	v := c.evaluate(c.parse(formula.Text), site{s, formula.Down, formula.Right})
	if v.kind == cells.Blank {
		v = number(0)
	}
	c.text += len(v.text)
	s.results[at] = v
	if v == refused {
		s.results[at] = value{kind: cells.Uncalculated, text: c.blamed}
	}
	return v
}

func (c *Calculator) parse(formula string) *node {
	const mostKept = 256 // enough for the shared formulas of a row
	n, ok := c.parsed[formula]
	if !ok {
		if len(c.parsed) == mostKept {
			clear(c.parsed)
		}
		n = parse(formula)
		c.parsed[formula] = n
	}
	return n
}

func (c *Calculator) evaluate(n *node, from site) value {
	if n == nil || c.depth > deepest {
		return refused
	}
	c.depth++
	defer func() { c.depth-- }()
	switch {
	case n.function != "":
		return c.call(n.function, n.args, from)
	case n.operator != "":
		return operate(n.operator, c.evaluate(n.args[0], from), c.evaluate(n.args[1], from))
	case n.reference != "":
		if constant, err := strconv.ParseFloat(c.named(n.reference, from), 64); err == nil {
			return number(constant)
		}
		a, ok := c.area(n, from)
		if !ok || a.height() != 1 || a.width() != 1 {
			return refused
		}
		return c.at(a, 0, 0)
	}
	return n.constant
}
