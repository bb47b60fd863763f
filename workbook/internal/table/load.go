package table

import (
	"cmp"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// headRows is how many filled rows are searched for the headers.
const headRows = 120

// Source is a sheet with its first rows at hand. A scan that reaches its end leaves what only
// the whole shows. The first error stays in Err, so that a reader need look only once.
type Source struct {
	cells.Sheet
	cells.Whole
	Rows []cells.Row // none if it is a copy of a result sheet, whose lists of inputs are no items
	Err  error
}

// Head reads a sheet's first rows.
func Head(sheet cells.Sheet) *Source {
	s := &Source{Sheet: sheet}
	s.Rows, _ = s.firstRows(headRows, math.MaxInt)
	if len(s.Rows) > 1 && strings.Contains(s.Rows[1].Cells[0].Text, report.Rewritten) {
		s.Rows = nil
	}
	return s
}

func (s *Source) scan(yield func(*cells.Row) bool) {
	goesOn := true
	whole, err := s.Scan(func(row *cells.Row) bool {
		goesOn = yield(row)
		return goesOn
	})
	if s.Err = cmp.Or(s.Err, err); goesOn {
		s.Whole = whole
	}
}

// AllRows reads the whole of a sheet that should be small.
func (s *Source) AllRows() []cells.Row {
	const mostRows, mostCells = 200_000, 4_000_000
	rows, isWhole := s.firstRows(mostRows+1, mostCells)
	if !isWhole {
		s.Err = fmt.Errorf("the sheet %s is past the limit of 200,000 rows or 4 million cells. Shorten it", s.Name)
		return nil
	}
	return rows
}

func (s *Source) firstRows(mostRows, mostCells int) (rows []cells.Row, isWhole bool) {
	for row := range s.scan {
		rows = append(rows, *row)
		rows[len(rows)-1].Cells = slices.Clone(row.Cells)
		if mostCells -= len(row.Cells); len(rows) == mostRows || mostCells < 0 {
			return rows, false
		}
	}
	return rows, true
}

// Place returns the address of a cell.
func (s *Source) Place(row, column int) report.Place {
	return report.Place{Sheet: s.Name, Cell: cells.Address(row, column)}
}

// Rescan yields each row under the headers, with the cells that are not in use too. It is valid only until the next.
func (t *Table) Rescan(yield func(*cells.Row) bool) {
	t.Source.scan(func(row *cells.Row) bool { return row.Index < t.FirstLine || yield(row) })
}

// Load keeps the cells in use of all the lines. If there are plainly more than room lines of values, the source's error is tooLong.
func (t *Table) Load(room int, tooLong error) {
	const slack = 50_000 // lines that may turn out to be totals or headings
	const sample = 2000  // lines, from which the length of the sheet is judged
	for row := range t.Source.scan {
		if len(t.Lines) == sample {
			t.Lines = slices.Grow(t.Lines, int(min(1.1*sample/row.Share, float64(room+slack))))
		}
		if !t.Across && row.Index > t.Source.Rows[len(t.Source.Rows)-1].Index {
			t.Add(row)
		}
		if len(t.Lines) > room+slack {
			break
		}
	}
	mayBeHeading := func(line cells.Row) bool {
		first := line.Cells[0]
		return len(line.Cells) == 1 || int(first.Column) > t.Fields[0].At || hasTotalWord(first.Text) || first.Text == t.Labels[0].Text
	}
	if over := len(t.Lines) - room; over > slack || over > 0 && over > Tally(t.Lines, mayBeHeading)[true] {
		t.Lines, t.Source.Err = nil, tooLong
	}
	t.fillMerged()
}

// Add keeps a row as a line, if it has a value: its first cell, which may say "Total", and those in use.
func (t *Table) Add(row *cells.Row) {
	if !slices.ContainsFunc(row.Cells, t.hasValue) {
		return
	}
	if cap(t.spare) < len(t.keep)+1 {
		t.spare = make([]cells.Cell, 0, max(len(t.keep)+1, min(16*len(t.Lines), 1<<14), 256))
	}
	line := *row
	line.Cells, line.Fields = t.spare, t.filledFields(row)
	for i, c := range row.Cells {
		if i == 0 || t.fieldAt(int(c.Column)) != nil {
			line.Cells = append(line.Cells, c)
		}
	}
	t.spare = line.Cells[len(line.Cells):]
	line.Cells = slices.Clip(line.Cells)
	t.Lines = append(t.Lines, line)
}

// ScanFor reads the sheet again, and reports whether a filled cell of a column passes a test. Its totals count too.
func (t *Table) ScanFor(f *Field, test func(cells.Cell) bool) bool {
	for row := range t.Rescan {
		if c := row.At(f.At); c.Kind != cells.Blank && test(c) {
			return true
		}
	}
	return false
}

// Fetch gives the lines their cells of a column that is not in use.
func (t *Table) Fetch(f *Field) {
	column := map[int]cells.Cell{}
	for row := range t.Rescan {
		column[row.Index] = row.At(f.At)
	}
	for i := range t.Lines {
		fill(&t.Lines[i], column[t.Lines[i].Index])
	}
}

// Stream is in place of Load for a table that is too long to keep. It scans the sheet for its decimal marks and
// merged cells, and returns the lines, which are read again each time. Settle and Survey go by the first lines.
func (t *Table) Stream() iter.Seq[*cells.Row] {
	for row := range t.Rescan {
		t.gatherMarks(row)
	}
	t.fillMerged()
	return func(yield func(*cells.Row) bool) {
		carry, line := t.merger(), cells.Row{}
		t.Rescan(func(row *cells.Row) bool {
			if !slices.ContainsFunc(row.Cells, t.hasValue) {
				return true
			}
			line = *row
			line.Cells, line.Fields = slices.Clip(row.Cells), t.filledFields(row)
			carry(&line)
			return yield(&line)
		})
	}
}

// FieldsIn yields, in order, the fields that may have a value in a line. Most cells of a wide sheet are blank.
func (t *Table) FieldsIn(line *cells.Row) iter.Seq[*Field] {
	return func(yield func(*Field) bool) {
		var filled uint64 // a bit stands for every 64th position
		for i := range line.Cells {
			filled |= 1 << (line.Cells[i].Column % 64)
		}
		for _, f := range t.Fields {
			readsMore := f.months != nil || f.also != nil || f.units != nil
			if (readsMore || filled&(1<<(f.At%64)) != 0) && !yield(f) {
				return
			}
		}
	}
}

// fieldAt returns the field that a position was kept for, or nil.
func (t *Table) fieldAt(at int) *Field {
	if at < len(t.keep) {
		return t.keep[at]
	}
	return nil
}

// hasValue reports whether a cell is in use for more than telling rows apart.
func (t *Table) hasValue(c cells.Cell) bool {
	f := t.fieldAt(int(c.Column))
	return f != nil && !header.TellsApart(f.Column)
}

// filledFields counts a CSV line's fields, without empty ones past the header.
func (t *Table) filledFields(row *cells.Row) int {
	if last := row.Cells[len(row.Cells)-1]; int(last.Column) < t.Width {
		return min(row.Fields, t.Width)
	}
	return row.Fields
}

func (t *Table) fillMerged() {
	carry := t.merger()
	for i := range t.Lines {
		carry(&t.Lines[i])
	}
}

// merger returns what gives a merged cell's value to each line that it covers. It must have the lines in order.
func (t *Table) merger() func(line *cells.Row) {
	starts := map[int][]cells.Area{}
	for _, a := range t.Source.Merged {
		if t.Across {
			a = cells.Area{Top: a.Left, Left: a.Top, Bottom: a.Right, Right: a.Bottom}
		}
		starts[a.Top] = append(starts[a.Top], a)
	}
	lastLine := map[cells.Cell]int{}
	return func(line *cells.Row) {
		for value, last := range lastLine {
			if line.Index > last {
				delete(lastLine, value)
			} else {
				fill(line, value)
			}
		}
		for _, a := range starts[line.Index] {
			lastLine[line.At(a.Left)] = a.Bottom
		}
	}
}

// fill puts a cell into a line where that is blank.
func fill(line *cells.Row, c cells.Cell) {
	if c.Kind != cells.Blank && line.At(int(c.Column)).Kind == cells.Blank {
		line.Cells = append(line.Cells, c)
		slices.SortFunc(line.Cells, func(a, b cells.Cell) int { return cmp.Compare(a.Column, b.Column) })
	}
}

// GatherMarks gives each field the decimal mark that its numbers prove, and
// returns what all of them prove.
func (t *Table) GatherMarks() (all parse.Mark) {
	for i := range t.Lines {
		t.gatherMarks(&t.Lines[i])
	}
	for _, f := range t.Fields {
		all |= f.Mark
	}
	return all
}

func (t *Table) gatherMarks(line *cells.Row) {
	for _, c := range line.Cells {
		if f := t.fieldAt(int(c.Column)); c.Kind == cells.Text && f != nil {
			f.Mark |= f.Evidence(c)
			f.order |= f.orderOf(c.Text)
		}
	}
}
