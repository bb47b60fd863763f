package report

import "slices"

// Columns keep their places for users' formulas, so a wide table is made to fit a
// page by folding some away and leaving its working columns off the paper.

func (t *Table) columnAt(header string) int {
	return slices.IndexFunc(t.Columns, func(c Column) bool { return c.Header == header })
}

// fold folds some columns away.
func (t *Table) fold(headers ...string) {
	for _, header := range headers {
		if i := t.columnAt(header); i >= 0 {
			t.Columns[i].Folded = true
		}
	}
}

// foldIfSame folds the columns that say the same in every row that has them.
func (t *Table) foldIfSame(headers ...string) {
	for _, header := range headers {
		if i := t.columnAt(header); i >= 0 && t.isSame(i) {
			t.Columns[i].Folded = true
		}
	}
}

func (t *Table) isSame(column int) bool {
	var first Cell
	for row := range t.Rows {
		c := t.Columns[column].Cell(row)
		if first.IsBlank() {
			first = c
		} else if !c.IsBlank() && c != first {
			return false
		}
	}
	return true
}

// foldIfBlank folds the columns that have nothing in them.
func (t *Table) foldIfBlank(headers ...string) {
	for _, header := range headers {
		i, row := t.columnAt(header), 0
		for i >= 0 && row < t.Rows && t.Columns[i].Cell(row).IsBlank() {
			row++
		}
		if i >= 0 && row == t.Rows {
			t.Columns[i].Folded = true
		}
	}
}

// printThrough leaves the columns after one off the paper.
func (t *Table) printThrough(header string) { t.PrintedColumns = t.columnAt(header) + 1 }

// printFirstItems prints a long working table only as far as a page or so, and to the end of an item.
func (t *Table) printFirstItems() {
	const aPage, most = 30, 120
	items := t.Columns[0].Cell
	rows := min(aPage, t.Rows)
	for rows < min(t.Rows, most) && items(rows) == items(rows-1) {
		rows++
	}
	if t.Rows > most {
		t.PrintedRows = rows
		t.About += " Only its first items are printed."
	}
}
