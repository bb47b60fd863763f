package table

import (
	"cmp"
	"slices"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
)

// Stream gives the lines of a table that is too long to keep. The sheet is read
// twice, since decimal marks and merged cells are known only at its end. What
// Settle and Survey judge by the values, they judge by the table's first lines.
type Stream struct {
	Digest uint64 // of the sheet

	table  *Table
	merged []cells.Area // from the top down
}

// Prescan is the first of the two readings. It is called in place of Load.
func (t *Table) Prescan() (*Stream, error) {
	whole, err := t.source.Scan(func(row *cells.Row) bool {
		if !t.Across && row.Index >= t.FirstLine {
			t.gatherMarks(row)
		}
		return true
	})
	if err != nil {
		return nil, err
	}
	t.fillMerged(whole.Merged)
	merged := slices.SortedFunc(slices.Values(whole.Merged), func(a, b cells.Area) int { return cmp.Compare(a.Top, b.Top) })
	return &Stream{Digest: whole.Digest, table: t, merged: merged}, nil
}

// Each calls visit with each line that has a cell in use, until it returns
// false. The line is valid only during the call.
func (s *Stream) Each(visit func(line *cells.Row) bool) error {
	t := s.table
	if t.Across { // all its lines came with the headers
		for i := range t.Lines {
			if !visit(&t.Lines[i]) {
				break
			}
		}
		return nil
	}
	merger := merger{ahead: s.merged}
	var line cells.Row
	_, err := t.source.Scan(func(row *cells.Row) bool {
		if row.Index < t.FirstLine || !slices.ContainsFunc(row.Cells, t.hasValue) {
			return true
		}
		buffer := line.Cells[:0]
		line = *row
		line.Cells = append(buffer, row.Cells...)
		line.Fields = t.filledFields(row)
		merger.fill(&line)
		return visit(&line)
	})
	return err
}

func (t *Table) uses(c cells.Cell) bool {
	return int(c.Column) < len(t.keep) && t.keep[c.Column] != nil
}

// hasValue reports whether a cell is in use for more than telling rows apart.
func (t *Table) hasValue(c cells.Cell) bool {
	return t.uses(c) && !header.TellsApart(t.keep[c.Column].Column)
}

// filledFields counts a CSV line's fields, without empty ones past the header.
func (t *Table) filledFields(row *cells.Row) int {
	last := row.Cells[len(row.Cells)-1]
	if int(last.Column) < t.Width {
		return min(row.Fields, t.Width)
	}
	return row.Fields
}

// merger carries the values of merged cells down the lines that they cover.
type merger struct {
	ahead []cells.Area
	open  []mergedCell
}

type mergedCell struct {
	value  cells.Cell
	bottom int
}

func (m *merger) fill(line *cells.Row) {
	m.open = slices.DeleteFunc(m.open, func(c mergedCell) bool { return c.bottom < line.Index })
	for _, c := range m.open {
		if line.At(int(c.value.Column)).Kind == cells.Blank {
			insert(line, c.value)
		}
	}
	for len(m.ahead) > 0 && m.ahead[0].Top <= line.Index {
		area := m.ahead[0]
		m.ahead = m.ahead[1:]
		value := line.At(area.Left)
		if area.Top == line.Index && value.Kind != cells.Blank {
			m.open = append(m.open, mergedCell{value, area.Bottom})
		}
	}
}
