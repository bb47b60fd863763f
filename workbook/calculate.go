package workbook

import (
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/formula"
	"lotwise/workbook/internal/items"
)

// calculationLimit is a variable so that tests can run out of time.
var calculationLimit = 30 * time.Second

// column is one column of a sheet.
type column struct {
	sheet string
	index int
}

// calculation reads a workbook that may have formulas with no stored result.
type calculation struct {
	met    map[column]bool // the columns that have such a formula
	zeros  map[string]bool // the sheets that have a formula whose stored result is 0
	unused map[column]int  // the row of a header that stands for nothing

	done  map[column]map[int]bool // the rows that were calculated
	count int
	first report.Place
}

// readItems reads some files as they are stored. Only if that meets a formula with
// no result, in a sheet and a column that are used, are they read again with those
// calculated.
func readItems(ctx context.Context, sources []*source, file items.File, told answers) (*items.Result, error) {
	overrides, err := items.NewOverrides(told.to(setFlag), told.to(columnFlag), told.to(sheetFlag))
	if err != nil { // the caller's own have been checked
		return nil, fmt.Errorf(`the answers on its hidden sheet "lotwise data" are damaged: %w`, err)
	}
	file.Sheets, file.Assume = nil, told.to(assumeFlag) != nil
	c := &calculation{met: map[column]bool{}, unused: map[column]int{}, zeros: map[string]bool{}, done: map[column]map[int]bool{}}
	for _, source := range sources {
		for _, s := range source.sheets {
			if !slices.Contains(source.superseded, s.Name) {
				file.Sheets = append(file.Sheets, c.watched(s))
			}
		}
	}
	read, err := items.Read(ctx, file, overrides)
	if c.distrustPlaceholders(sources) {
		read, err = items.Read(ctx, file, overrides)
	}
	if len(c.met) == 0 || ctx.Err() != nil {
		return read, err
	}
	if err == nil {
		c.leaveUnused(read)
	}
	wanted := map[string]bool{}
	for at := range c.met {
		wanted[at.sheet] = true
	}
	if len(wanted) == 0 {
		return read, err
	}

	file.Sheets = nil
	for _, source := range sources {
		var calculator *formula.Calculator
		for i, s := range source.sheets {
			if slices.Contains(source.superseded, s.Name) {
				continue
			}
			if wanted[s.Name] && calculator == nil {
				calculator = formula.New(ctx, source.book.book, source.book.all, calculationLimit)
			}
			if wanted[s.Name] {
				s = c.calculated(s, func(spot cells.Spot) cells.Cell { return calculator.Cell(source.book.theirs[i].Name, spot) })
			}
			file.Sheets = append(file.Sheets, s)
		}
	}
	read, err = items.Read(ctx, file, overrides)
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	if err == nil && c.count > 0 {
		read.Problems = append(read.Problems, c.note())
	}
	return read, err
}

func isPlaceholder(c *cells.Cell) bool {
	return c.Number == 0 && (c.Kind != cells.Text || c.Text == "0") && c.Kind != cells.Error && c.Text != "TRUE"
}

// distrustPlaceholders finds the workbooks from libraries that store 0 for every
// formula, and ask Excel to recalculate. It reports whether there was one.
func (c *calculation) distrustPlaceholders(sources []*source) (found bool) {
	for _, source := range sources {
		suspect := slices.ContainsFunc(source.sheets, func(s cells.Sheet) bool { return c.zeros[s.Name] && s.DistrustZeros != nil })
		if suspect && !source.book.hadResults() && !slices.ContainsFunc(source.sheets, hasRealResult) {
			source.sheets[0].DistrustZeros()
			found = true
		}
	}
	return found
}

func hasRealResult(s cells.Sheet) (found bool) {
	_, _ = s.Scan(func(row *cells.Row) bool { // a sheet that cannot be read shows none
		found = slices.ContainsFunc(row.Cells, func(c cells.Cell) bool { return c.Formula && !isPlaceholder(&c) })
		return !found
	})
	return found
}

// watched returns the sheet, noting where it has formulas with no result.
func (c *calculation) watched(s cells.Sheet) cells.Sheet {
	scan := s.Scan
	s.Scan = func(visit func(*cells.Row) bool) (cells.Whole, error) {
		return scan(func(row *cells.Row) bool {
			for i := range row.Cells {
				if cell := &row.Cells[i]; cell.Kind == cells.Uncalculated {
					c.met[column{s.Name, int(cell.Column)}] = true
				} else if cell.Formula && isPlaceholder(cell) {
					c.zeros[s.Name] = true
				}
			}
			return visit(row)
		})
	}
	return s
}

// leaveUnused forgets the formulas of the sheets and columns that were not read.
func (c *calculation) leaveUnused(read *items.Result) {
	type line struct {
		sheet string
		row   int
	}
	headers := map[line]int{}
	for _, r := range read.Readings {
		x, y, err := excelize.CellNameToCoordinates(r.Cell)
		if err != nil {
			continue
		}
		headers[line{r.Sheet, y - 1}]++
		if r.TakenFor == "" && r.Header != "" {
			c.unused[column{r.Sheet, x - 1}] = y - 1
		}
	}
	for at, row := range c.unused {
		if headers[line{at.sheet, row}] < 2 { // its headers run down the sheet
			delete(c.unused, at)
		}
	}
	for at := range c.met {
		_, unused := c.unused[at]
		if unused || !slices.ContainsFunc(read.Digests, func(d items.Digest) bool { return d.Sheet == at.sheet }) {
			delete(c.met, at)
		}
	}
}

// calculated returns the sheet with results in place of its formulas. Its
// digest stays that of what is stored.
func (c *calculation) calculated(s cells.Sheet, calculate func(cells.Spot) cells.Cell) cells.Sheet {
	scan := s.Scan
	s.Scan = func(visit func(*cells.Row) bool) (cells.Whole, error) {
		return scan(func(row *cells.Row) bool {
			for i, cell := range row.Cells {
				if cell.Kind == cells.Uncalculated {
					row.Cells[i] = c.result(s.Name, row.Index, cell, calculate)
				}
			}
			row.Cells = slices.DeleteFunc(row.Cells, func(cell cells.Cell) bool { return cell.Kind == cells.Blank })
			return len(row.Cells) == 0 || visit(row)
		})
	}
	return s
}

func (c *calculation) result(sheet string, row int, cell cells.Cell, calculate func(cells.Spot) cells.Cell) cells.Cell {
	at := column{sheet, int(cell.Column)}
	if header, unused := c.unused[at]; unused && row > header {
		return cell
	}
	cell = calculate(cells.Spot{Row: row, Column: at.index})
	if cell.Kind == cells.Uncalculated || c.done[at][row] {
		return cell
	}
	if c.count == 0 {
		c.first = report.Place{Sheet: sheet, Cell: cells.Address(row, at.index)}
	}
	if c.done[at] == nil {
		c.done[at] = map[int]bool{}
	}
	c.done[at][row] = true
	c.count++
	return cell
}

func (c *calculation) note() report.Problem {
	text := "This formula has no stored result, so lotwise calculated it."
	if c.count > 1 {
		text = fmt.Sprintf("This formula and %d more have no stored result, so lotwise calculated them.", c.count-1)
	}
	return report.Problem{
		Severity: report.Note, Place: c.first, Text: text,
		Fix: "To plan on Excel's own results, open the workbook in Excel and save it again.",
	}
}
