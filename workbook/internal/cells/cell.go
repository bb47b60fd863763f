// Package cells streams the stored values of a sheet or a CSV file, with their
// types and what their number formats say about them.
//
// It stands in for excelize's readers, which give either no types and formats
// or load a whole sheet as a grid, and which take a truncated sheet for a whole
// one. Its cost follows the cells that hold something, not the sheet's extent.
package cells

import (
	"math"
	"strconv"
	"strings"
	"time"

	"lotwise/workbook/internal/parse"
)

// Kind is the type of a stored value.
type Kind uint8

// The kinds. Blank cells are never delivered.
const (
	Blank        Kind = iota
	Text              // Cell.Text, trimmed
	Number            // Cell.Number; Cell.Text is its format, if that makes it a code
	Measured          // Cell.Number; Cell.Text is the unit that its format shows, such as "weeks"
	Percent           // Cell.Number, shown as a percentage; Cell.Text is any unit after it
	Date              // Cell.Number, in days since 30 December 1899
	Bool              // Cell.Text is TRUE or FALSE
	Error             // Cell.Text, such as #N/A
	Uncalculated      // a formula with no stored result
)

// Cell is one value.
type Cell struct {
	Text   string
	Number float64
	Column int32 // from 0
	Kind   Kind
	// Formula says that the value is a formula's result, and was not typed.
	Formula bool
	// Currency is the one that a number's format shows, if any.
	Currency parse.Currency
}

// Row is the filled cells of one row, from left to right.
type Row struct {
	Index  int // from 0
	Hidden bool
	Cells  []Cell
	Share  float64 // roughly how much of the sheet is read, up to 1
	Fields int     // in a CSV file, how many fields the line has
}

// Area is a rectangle of cells, counted from 0, with both corners inside.
type Area struct{ Top, Left, Bottom, Right int }

// Whole is what is known of a sheet once it has been read to its end.
type Whole struct {
	Merged []Area
	// Digest changes when a value does, but not, to SameValues, when a
	// spreadsheet program merely saves the sheet again.
	Digest uint64
}

// Sheet is a source of rows.
type Sheet struct {
	Name   string
	Hidden bool
	// Scan calls visit with each row that holds something, until it returns
	// false. The row is valid only during the call.
	Scan func(visit func(*Row) bool) (Whole, error)
	// Exact loads a sheet of a workbook whole, unless it has more than mostCells.
	Exact func(mostCells int) (*Exact, error)
	// DistrustZeros, if not nil, makes every formula of the sheet's workbook whose
	// stored result is 0 one with none. It is there only if the workbook asks to be recalculated.
	DistrustZeros func()
}

// At returns the cell in a column, which is Blank if there is none.
func (r *Row) At(column int) Cell {
	if column >= 0 && column < len(r.Cells) && int(r.Cells[column].Column) == column { // no cell before it is blank
		return r.Cells[column]
	}
	lo, hi := 0, min(len(r.Cells), column+1)
	for lo < hi {
		mid := (lo + hi) / 2
		if int(r.Cells[mid].Column) < column {
			lo = mid + 1
		} else {
			hi = mid
		}
	}
	if lo < len(r.Cells) && int(r.Cells[lo].Column) == column {
		return r.Cells[lo]
	}
	return Cell{}
}

// String returns the cell as text: an item code as it is shown, and any other
// number as it is stored.
func (c Cell) String() string {
	switch c.Kind {
	case Number:
		return asCode(c.Number, c.Text)
	case Measured:
		return asCode(c.Number, "") + " " + c.Text
	case Percent:
		return strings.TrimSpace(asCode(100*c.Number, "") + "% " + c.Text)
	case Date:
		return c.Time().Format(time.DateOnly)
	}
	return c.Text
}

var dayZero = time.Date(1899, time.December, 30, 0, 0, 0, 0, time.UTC)

// Time returns the day of a Date cell.
func (c Cell) Time() time.Time { return dayZero.AddDate(0, 0, int(min(max(c.Number, 0), 3e6))) }

// Serial returns a day as a workbook stores it.
func Serial(day time.Time, date1904 bool) float64 {
	serial := math.Floor(float64(day.Unix()-dayZero.Unix()) / 86400)
	if date1904 {
		return serial - daysTo1904
	}
	return serial
}

const daysTo1904 = 1462

// Address returns the name of a cell, such as B7.
func Address(row, column int) string { return ColumnName(column) + strconv.Itoa(row+1) }

// ColumnName returns the letters of a column.
func ColumnName(column int) string {
	name := string(rune('A' + column%26))
	if column >= 26 {
		return ColumnName(column/26-1) + name
	}
	return name
}

// position reads an address. A part that is missing or absurd comes back as -1.
func position(address []byte) (row, column int) {
	const absurd = 1 << 24
	for _, b := range address {
		letter := b | 0x20
		switch {
		case b >= '0' && b <= '9':
			row = row*10 + int(b-'0')
		case letter >= 'a' && letter <= 'z':
			column = column*26 + int(letter-'a') + 1
		}
		if row > absurd || column > absurd {
			return -1, -1
		}
	}
	return row - 1, column - 1
}
