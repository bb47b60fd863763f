package table

import (
	"cmp"
	"errors"
	"slices"
	"sort"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/parse"
)

// ErrTooLong is the error for a table with more lines than there is room for.
var ErrTooLong = errors.New("the table has too many lines")

// Load keeps the cells in use of all the lines, and returns the sheet's digest.
// It gives up on a table that plainly has more than room lines of values.
func (t *Table) Load(room int) (digest uint64, err error) {
	const slack = 50_000 // lines that may turn out to be totals or headings
	const sample = 2000  // lines, from which the length of the sheet is judged
	judged, tooLong := false, false
	whole, err := t.source.Scan(func(row *cells.Row) bool {
		if !judged && len(t.Lines) == sample {
			judged = true
			likely := int(min(1.1*sample/row.Share, float64(max(room, 0))))
			tooLong = likely > room*4/5 && t.hasMoreThan(room, t.source)
			t.Lines = slices.Grow(t.Lines, likely)
		}
		if !t.Across && row.Index > t.headEnd {
			t.add(row)
		}
		return !tooLong && len(t.Lines) <= room+slack
	})
	if err != nil {
		return 0, err
	}
	if tooLong || len(t.Lines) > room+slack {
		return 0, ErrTooLong
	}
	t.fillMerged(whole.Merged)
	return whole.Digest, nil
}

// LoadSome keeps the lines that are wanted.
func (t *Table) LoadSome(wanted func(line int) bool) {
	t.Rescan(func(row *cells.Row) bool {
		if wanted(row.Index) {
			t.add(row)
		}
		return true
	})
}

// hasMoreThan counts a sheet's items without keeping them, so that one past the
// limit is refused with little time and memory. It counts only lines that are
// plainly items.
func (t *Table) hasMoreThan(most int, sheet cells.Sheet) bool {
	count := 0
	_, _ = sheet.Scan(func(row *cells.Row) bool { // the main scan meets any error too
		first := row.Cells[0]
		heading := first.Kind == cells.Text && (hasTotalWord(first.Text) || first.Text == t.Labels[0].Text)
		if row.Index >= t.FirstLine && len(row.Cells) > 1 && int(first.Column) <= t.Fields[0].At && !heading {
			count++
		}
		return count <= most
	})
	return count > most
}

// add keeps a line's first cell, which may say "Total", and those in use.
func (t *Table) add(row *cells.Row) {
	if cap(t.spare) < len(t.Fields)+1 {
		t.spare = make([]cells.Cell, 0, max(len(t.Fields)+1, min(16*len(t.Lines), 1<<14), 256))
	}
	line := *row
	line.Cells = t.spare
	used := false
	for i, c := range row.Cells {
		keep := t.uses(c)
		used = used || t.hasValue(c)
		if (keep || i == 0) && len(line.Cells) < cap(line.Cells) {
			line.Cells = append(line.Cells, c)
		}
	}
	line.Fields = t.filledFields(row)
	if used {
		t.spare = line.Cells[len(line.Cells):]
		line.Cells = slices.Clip(line.Cells)
		t.Lines = append(t.Lines, line)
	}
}

// fillMerged gives the value of a cell that is merged over several items to each of them.
func (t *Table) fillMerged(areas []cells.Area) {
	for _, a := range areas {
		from, to, at := a.Top, a.Bottom, a.Left
		if t.Across {
			from, to, at = a.Left, a.Right, a.Top
		}
		i := sort.Search(len(t.Lines), func(i int) bool { return t.Lines[i].Index >= from })
		if i == len(t.Lines) || t.Lines[i].Index != from {
			continue
		}
		value := t.Lines[i].At(at)
		for i++; i < len(t.Lines) && t.Lines[i].Index <= to && value.Kind != cells.Blank; i++ {
			if line := &t.Lines[i]; line.At(at).Kind == cells.Blank {
				insert(line, value)
			}
		}
	}
}

func insert(line *cells.Row, c cells.Cell) {
	line.Cells = append(line.Cells, c)
	slices.SortFunc(line.Cells, func(a, b cells.Cell) int { return cmp.Compare(a.Column, b.Column) })
}

// GatherMarks gives each field the decimal mark that its numbers prove, and
// returns what all of them prove.
func (t *Table) GatherMarks() parse.Mark {
	for i := range t.Lines {
		t.gatherMarks(&t.Lines[i])
	}
	var all parse.Mark
	for _, f := range t.Fields {
		all |= f.Mark
	}
	return all
}

func (t *Table) gatherMarks(line *cells.Row) {
	for _, f := range t.Fields {
		c := line.At(f.At)
		f.Mark |= f.Evidence(c)
		f.gatherOrder(c)
	}
}
