package formula

import (
	"cmp"
	"regexp"
	"sort"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/opc"
)

// area is the cells that a reference names.
type area struct {
	cells.Area
	sheet *sheet
}

func (a area) height() int { return a.Bottom - a.Top + 1 }
func (a area) width() int  { return a.Right - a.Left + 1 }

// definedName is a name in lower case, with the number of the tab that it is for, if any.
type definedName struct{ name, tab string }

func definedNames(book *opc.Book) map[definedName]string {
	names := map[definedName]string{}
	for _, n := range book.Doc.Root.Child("definedNames").All("definedName") {
		names[definedName{strings.ToLower(n.Attr("name")), n.Attr("localSheetId")}] = n.Text
	}
	return names
}

var (
	corner   = regexp.MustCompile(`^(?:(\$?)([A-Za-z]{1,3}))?(?:(\$?)([0-9]{1,7}))?$`)
	absolute = regexp.MustCompile(`!(\$[A-Z]+|\$[0-9]+|:)+$`)
)

// named returns what a defined name stands for, or "".
func (c *Calculator) named(name string, from site) string {
	if len(c.names) == 0 {
		return ""
	}
	name = strings.ToLower(name)
	return cmp.Or(c.names[definedName{name, strconv.Itoa(from.sheet.tab)}], c.names[definedName{name, ""}])
}

// area returns what a step refers to, if it is a reference that can be followed.
func (c *Calculator) area(n *node, from site) (area, bool) {
	reference := n.reference
	if target := c.named(reference, from); target != "" {
		if !absolute.MatchString(target) {
			return area{}, false
		}
		reference = target
	}
	a := area{sheet: from.sheet}
	if i := strings.LastIndexByte(reference, '!'); i >= 0 {
		name := reference[:i]
		if strings.HasPrefix(name, "'") {
			name = strings.ReplaceAll(strings.Trim(name, "'"), "''", "'")
		}
		a.sheet, reference = c.sheet(name), reference[i+1:]
	}
	first, last, isRange := strings.Cut(reference, ":")
	if !isRange {
		last = first
	}
	start, end := from.corner(first), from.corner(last)
	switch {
	case isRange && start.Row == absent && end.Row == absent:
		start.Row, end.Row = 0, excelize.TotalRows-1
	case isRange && start.Column == absent && end.Column == absent:
		start.Column, end.Column = 0, excelize.MaxColumns-1
	}
	a.Area = cells.Area{Top: start.Row, Left: start.Column, Bottom: end.Row, Right: end.Column}
	if a.sheet == nil || a.Top < 0 || a.Left < 0 || a.height() < 1 || a.width() < 1 || a.Bottom >= excelize.TotalRows {
		return a, false
	}
	for _, u := range a.sheet.exact.Unfilled {
		if u.Top <= a.Bottom && a.Top <= u.Bottom && u.Left <= a.Right && a.Left <= u.Right {
			return a, false
		}
	}
	return a, true
}

// absent is the row of B in B:D, and the column of 2 in 2:4.
const absent = -1 << 30

func (s site) corner(address string) cells.Spot {
	at := cells.Spot{Row: absent, Column: absent}
	parts := corner.FindStringSubmatch(address)
	if parts == nil {
		return at
	}
	if column, err := excelize.ColumnNameToNumber(parts[2]); err == nil {
		at.Column = column - 1
		if parts[1] == "" {
			at.Column += s.right
		}
	}
	if row, err := strconv.Atoi(parts[4]); err == nil {
		at.Row = row - 1
		if parts[3] == "" {
			at.Row += s.down
		}
	}
	return at
}

// rowsFrom returns the filled rows from an index on.
func (s *sheet) rowsFrom(index int) []cells.Row {
	rows := s.exact.Rows
	return rows[sort.Search(len(rows), func(i int) bool { return rows[i].Index >= index }):]
}

// at returns a value by its distance from the top left of an area.
func (c *Calculator) at(a area, down, right int) value {
	rows := a.sheet.rowsFrom(a.Top + down)
	if len(rows) == 0 || rows[0].Index != a.Top+down {
		return value{}
	}
	return c.valueOf(a.sheet, rows[0].Index, rows[0].At(a.Left+right))
}

func (c *Calculator) valueOf(s *sheet, row int, cell cells.Cell) value {
	switch cell.Kind {
	case cells.Uncalculated:
		return c.result(s, cells.Spot{Row: row, Column: int(cell.Column)})
	case cells.Bool:
		return truth(cell.Text == "TRUE")
	case cells.Date: // stored as text, and read without its time of day
		return refused
	}
	return value{cell.Kind, cell.Number, cell.Text}
}

// each visits the filled cells of an area, and reports whether all could be calculated.
func (c *Calculator) each(a area, visit func(down, right int, v value)) bool {
	if c.stopped() {
		return false
	}
	for _, row := range a.sheet.rowsFrom(a.Top) {
		if row.Index > a.Bottom {
			break
		}
		for _, cell := range row.Cells {
			if int(cell.Column) < a.Left || int(cell.Column) > a.Right {
				continue
			}
			v := c.valueOf(a.sheet, row.Index, cell)
			if v.kind == cells.Uncalculated {
				return false
			}
			visit(row.Index-a.Top, int(cell.Column)-a.Left, v)
		}
	}
	return true
}
