package items

import (
	"cmp"
	"slices"
	"sort"
	"strings"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
)

// headRows is how many filled rows are searched for the headers.
const headRows = 120

// table is an item sheet, or the Suppliers sheet, with the cells that matter.
type table struct {
	*layout
	sheet  string
	hidden bool
	model  solver.Model
	named  bool // the sheet is named after its model

	above  []strayValue
	fields []*field // the labels in use
	lines  []cells.Row
	keep   []bool       // by position
	spare  []cells.Cell // room for the next lines' cells

	// layers finds the defaults that a row has taken.
	layers func(supplier string) []*defaults
}

// load streams a sheet. If it has no wanted headers, load stops early and
// returns its likeliest ones, if any, and false.
func (r *reader) load(sheet cells.Sheet, wanted func(templates.Set) bool) (*table, bool, error) {
	t := &table{sheet: sheet.Name, hidden: sheet.Hidden}
	t.model, t.named = modelNamed(sheet.Name)
	var head []cells.Row
	decided, found := false, false
	decide := func() {
		decided = true
		if !isResult(head) {
			t.layout, found = r.findLayout(head, wanted)
		}
		if found {
			t.start(head)
			r.findStrays(t, head)
		}
	}
	const slack = 50_000 // lines that may turn out to be totals or headings
	const sample = 2000  // lines, from which the length of the sheet is judged
	judged, tooMany := false, false
	whole, err := sheet.Scan(func(row *cells.Row) bool {
		if !judged && len(t.lines) == sample {
			room := MaxItems - r.lines
			likely := int(min(1.1*sample/row.Share, MaxItems))
			judged, tooMany = true, likely > room*4/5 && t.hasMoreThan(room, sheet)
			t.lines = slices.Grow(t.lines, likely)
		}
		switch {
		case !decided:
			if head = append(head, cloneRow(row)); len(head) == headRows {
				decide()
			}
		case !t.across:
			t.add(row)
		}
		return (!decided || found) && !tooMany && r.lines+len(t.lines) <= MaxItems+slack
	})
	if err != nil {
		return nil, false, err
	}
	if !decided {
		decide()
	}
	if t.layout == nil {
		return nil, false, nil
	}
	if found {
		if r.lines += len(t.lines); tooMany || r.lines > MaxItems+slack {
			return nil, false, errTooMany
		}
		t.fillMerged(whole.Merged)
		r.Digests = append(r.Digests, Digest{sheet.Name, whole.Digest})
	}
	return t, found, nil
}

// hasMoreThan counts a sheet's items without keeping them, so that one past the
// limit is refused with little time and memory. It counts only lines that are
// plainly items.
func (t *table) hasMoreThan(most int, sheet cells.Sheet) bool {
	count := 0
	_, _ = sheet.Scan(func(row *cells.Row) bool { // the main scan meets any error too
		first := row.Cells[0]
		heading := first.Kind == cells.Text && (hasTotalWord(first.Text) || first.Text == t.labels[0].text)
		if row.Index >= t.firstLine && len(row.Cells) > 1 && int(first.Column) <= t.fields[0].at && !heading {
			count++
		}
		return count <= most
	})
	return count > most
}

// isResult reports whether a sheet is a copy of one that lotwise wrote, whose
// lists of inputs must not be taken for items.
func isResult(head []cells.Row) bool {
	return len(head) > 1 && strings.Contains(head[1].Cells[0].Text, report.Rewritten)
}

func modelNamed(name string) (solver.Model, bool) {
	for _, m := range solver.Models() {
		if name == m.String() {
			return m, true
		}
	}
	name = header.Same(name)
	for _, m := range solver.Models() {
		if name == header.Same(m.String()) {
			return m, true
		}
	}
	return solver.General, false
}

// start takes the lines that came with the headers.
func (t *table) start(head []cells.Row) {
	for _, f := range t.labels {
		if f.Fit >= header.Unclear {
			t.fields = append(t.fields, f)
			t.keep = append(t.keep, make([]bool, max(f.at+1-len(t.keep), 0))...)
			t.keep[f.at] = true
		}
	}
	if t.across {
		head = transpose(head)
	}
	for i := range head {
		if head[i].Index >= t.firstLine {
			t.add(&head[i])
		}
	}
}

// add keeps a line's first cell, which may say "Total", and those in use.
func (t *table) add(row *cells.Row) {
	if cap(t.spare) < len(t.fields)+1 {
		t.spare = make([]cells.Cell, 0, max(len(t.fields)+1, min(16*len(t.lines), 1<<14), 256))
	}
	line := *row
	line.Cells = t.spare
	used := false
	for i, c := range row.Cells {
		keep := int(c.Column) < len(t.keep) && t.keep[c.Column]
		if used = used || keep; (keep || i == 0) && len(line.Cells) < cap(line.Cells) {
			line.Cells = append(line.Cells, c)
		}
	}
	if last := row.Cells[len(row.Cells)-1]; row.Fields > t.width && int(last.Column) < t.width {
		line.Fields = t.width // the fields past the header are empty
	}
	if used {
		t.spare, line.Cells = line.Cells[len(line.Cells):], slices.Clip(line.Cells)
		t.lines = append(t.lines, line)
	}
}

// fillMerged gives the value of a cell that is merged over several items to each of them.
func (t *table) fillMerged(areas []cells.Area) {
	for _, a := range areas {
		from, to, at := a.Top, a.Bottom, a.Left
		if t.across {
			from, to, at = a.Left, a.Right, a.Top
		}
		i := sort.Search(len(t.lines), func(i int) bool { return t.lines[i].Index >= from })
		if i == len(t.lines) || t.lines[i].Index != from {
			continue
		}
		value := t.lines[i].At(at)
		for i++; i < len(t.lines) && t.lines[i].Index <= to && value.Kind != cells.Blank; i++ {
			if line := &t.lines[i]; line.At(at).Kind == cells.Blank {
				line.Cells = append(line.Cells, value)
				slices.SortFunc(line.Cells, func(a, b cells.Cell) int { return cmp.Compare(a.Column, b.Column) })
			}
		}
	}
}

func (t *table) place(line, at int) report.Place {
	if t.across {
		line, at = at, line
	}
	return report.Place{Sheet: t.sheet, Cell: cells.Address(line, at)}
}

func (t *table) field(c templates.Column) *field {
	if i := slices.IndexFunc(t.fields, func(f *field) bool { return f.Column == c }); i >= 0 {
		return t.fields[i]
	}
	return nil
}

// Place returns the cell that a row's input came from, or else the one where it
// could be typed, or else the row's first.
func (t *table) Place(row *report.Row, c templates.Column) report.Place {
	if row.Filled.Has(c) && !row.Own.Has(c) {
		for _, layer := range t.layers(row.Supplier) {
			if layer.Filled.Has(c) {
				return layer.place(c)
			}
		}
	}
	f := t.field(c)
	if termsGroup.Has(c) && row.Own.Has(templates.Terms) {
		f = t.field(templates.Terms)
	}
	return t.place(row.Line, cmp.Or(f, t.fields[0]).at)
}
