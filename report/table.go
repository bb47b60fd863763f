package report

import (
	"math"
	"strconv"
	"time"

	"lotwise/report/internal/figure"
	"lotwise/solver"
)

// Rewritten ends the line under the title of every result sheet. It is one of
// the two marks by which lotwise knows its own sheets, so it must not change.
const Rewritten = "lotwise rewrites this sheet on every run."

// Table is a table of a report. Its cells are worked out when asked for, so a
// large one takes no room; they may be asked for from several goroutines.
type Table struct {
	Name    string // of its sheet
	Title   string
	About   string // what it shows, in plain words
	Columns []Column
	Rows    int

	// A sheet prints only this many of the first columns and rows, if above 0.
	PrintedColumns, PrintedRows int
}

// Column is one column of a table.
type Column struct {
	Header string
	Prose  bool // it holds sentences, which wrap
	Unused bool // every cell is blank; it is there so that the other columns keep their places
	Cell   func(row int) Cell
	Folded bool // few readers need it, so it is folded away until they ask
}

// Cell is one value of a table.
type Cell struct {
	Text   string
	Number float64 // for a date, days since 1970
	Format Format
	Tone   Tone
	Link   *Place
}

// Format says what a cell holds and how it is shown.
type Format uint8

// The formats.
const (
	AsText Format = iota // a cell with no text is blank
	AsTyped
	AsWhole
	AsOneDecimal
	AsTwoDecimals
	AsFourDecimals
	AsPercent
	AsFinePercent
	AsChange // a percentage with its sign
	AsDate
	AsMonth
)

// Tone says whether a cell should stand out.
type Tone uint8

// The tones.
const (
	Plain Tone = iota
	Strong
	Warning
	Alarm
)

// IsBlank reports whether the cell holds nothing.
func (c Cell) IsBlank() bool { return c.Format == AsText && c.Text == "" }

// Time returns the day in a date cell.
func (c Cell) Time() time.Time { return time.Unix(int64(c.Number)*86400, 0).UTC() }

const dayLayout, weekdayLayout, monthLayout = "2 Jan 2006", "Mon 2 Jan 2006", "Jan 2006"

// String returns the cell as it is shown, but a date without its weekday.
func (c Cell) String() string {
	switch c.Format {
	case AsText:
		return c.Text
	case AsTyped:
		return strconv.FormatFloat(c.Number, 'g', 10, 64)
	case AsWhole, AsOneDecimal, AsTwoDecimals:
		return figure.Fixed(c.Number, int(c.Format-AsWhole))
	case AsFourDecimals:
		return figure.Fixed(c.Number, 4)
	case AsPercent:
		return figure.Fixed(100*c.Number, 1) + "%"
	case AsFinePercent:
		return figure.Fixed(100*c.Number, 2) + "%"
	case AsChange:
		if c.Number > 0 {
			return "+" + figure.Fixed(100*c.Number, 0) + "%"
		}
		return figure.Fixed(100*c.Number, 0) + "%"
	case AsDate:
		return c.Time().Format(dayLayout)
	default:
		return c.Time().Format(monthLayout)
	}
}

// shown returns the cell as a page shows it.
func (c Cell) shown() string {
	if c.Format == AsDate {
		return c.Time().Format(weekdayLayout)
	}
	return c.String()
}

func text(s string) Cell { return Cell{Text: s} }

// number returns a numeric cell, or a blank one for what is not a finite number.
func number(v float64, f Format) Cell {
	if !(math.Abs(v) <= math.MaxFloat64) {
		return Cell{}
	}
	return Cell{Number: figure.Round(v), Format: f}
}

func money(v float64) Cell { return number(v, AsTwoDecimals) }
func count(n int) Cell     { return number(float64(n), AsWhole) }

// unitPrice shows all the decimals that a price has, so that a supplier can check each line.
func unitPrice(v float64) Cell {
	hasMore := func(scale float64) bool { return math.Abs(scale*v-math.Round(scale*v)) > 1e-6 }
	switch {
	case hasMore(1e4):
		return Cell{Number: v, Format: AsTyped} // unrounded, or an amount's formula could come to another cent
	case hasMore(100):
		return number(v, AsFourDecimals)
	}
	return money(v)
}

// units shows a quantity with decimals only if it has any.
func units(v float64) Cell {
	c := number(v, AsTwoDecimals)
	switch size := math.Abs(c.Number); {
	case c.Format == AsText:
	case size == math.Floor(size):
		c.Format = AsWhole
	case size < 0.1:
		c.Format = AsFourDecimals
	}
	return c
}

func days(years float64) Cell {
	if years > 0 && years < 0.1/solver.DaysPerYear {
		return number(years*solver.DaysPerYear, AsFourDecimals)
	}
	return number(years*solver.DaysPerYear, AsOneDecimal)
}

// cycleInYears shows a published model's cycle as its paper does.
func cycleInYears(m solver.Model, p *solver.Policy) Cell {
	if p == nil || m == solver.General {
		return Cell{}
	}
	return number(p.Cycle, AsFourDecimals)
}

func date(day time.Time, f Format) Cell {
	return Cell{Number: math.Floor(float64(day.Unix()) / 86400), Format: f}
}

func optional(v solver.Optional, show func(float64) Cell) Cell {
	return when(v.Set, show(v.Value))
}

func when(shown bool, c Cell) Cell {
	if shown {
		return c
	}
	return Cell{}
}

func (c Cell) toned(t Tone) Cell {
	c.Tone = t
	return c
}

// column describes a column over rows of type T.
type column[T any] struct {
	header string
	kind   columnKind
	cell   func(*T) Cell
}

// pointerColumn describes a column over rows that are pointers.
func pointerColumn[T any](header string, kind columnKind, cell func(*T) Cell) column[*T] {
	return column[*T]{header, kind, func(row **T) Cell { return cell(*row) }}
}

type columnKind int

// Users' formulas point at columns by position, so one that is sometimes empty
// is hidden, not left out, unless only others like it follow.
const (
	fixed columnKind = iota
	prose            // fixed, and wraps
	hiddenIfEmpty
	proseHiddenIfEmpty
	ifAny // left out if every cell is blank
	proseIfAny
)

func newTable[T any](name, title, about string, rows []T, columns []column[T]) Table {
	t := Table{Name: name, Title: title, About: about, Rows: len(rows)}
	for _, c := range columns {
		used := c.kind < hiddenIfEmpty
		for i := 0; i < len(rows) && !used; i++ {
			used = !c.cell(&rows[i]).IsBlank()
		}
		if used || c.kind < ifAny {
			wraps := c.kind == prose || c.kind == proseHiddenIfEmpty || c.kind == proseIfAny
			t.Columns = append(t.Columns, Column{
				Header: c.header, Prose: wraps, Unused: !used, Cell: func(i int) Cell { return c.cell(&rows[i]) },
			})
		}
	}
	return t
}

// policyColumns are the figures that several tables give for a policy, which may be nil.
func policyColumns[T any](of func(*T) *solver.Policy) []column[T] {
	show := func(header string, cell func(*solver.Policy) Cell) column[T] {
		return column[T]{header, fixed, func(row *T) Cell {
			if p := of(row); p != nil {
				return cell(p)
			}
			return Cell{}
		}}
	}
	return []column[T]{
		show("Order quantity", func(p *solver.Policy) Cell { return units(p.Quantity) }),
		show("Cycle (days)", func(p *solver.Policy) Cell { return days(p.Cycle) }),
		show("Annual cost", func(p *solver.Policy) Cell { return optional(p.AnnualCost, money) }),
		show("Annual profit", func(p *solver.Policy) Cell { return optional(p.AnnualProfit, money) }),
		show("Present value", func(p *solver.Policy) Cell { return optional(p.PresentValue, money) }),
	}
}
