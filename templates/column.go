// Package templates holds what users start from and what pages are drawn with:
// the table of input columns, the contents of blank workbooks, and the HTML.
package templates

import (
	"fmt"
	"iter"
	"math"
	"math/bits"
	"strconv"
	"strings"

	"lotwise/solver"
)

// Column names one input. Its number may change between releases; its Name does not.
type Column int

// Spec describes a column. The reader, the templates, the sensitivity tables
// and the column reference all work from it.
type Spec struct {
	Name  string
	Group string
	Unit  string // in words
	Help  string

	Also  []string // other headers that mean this column
	Loose []string // headers that mean it only if no other column does
	Guess []string // like Loose, but doubtful enough for a note

	Kind  Kind
	Time  Time
	Range Range

	// For a Percent column, bare numbers are in percent if one exceeds
	// PercentAbove. One under FractionBelow is then too small to believe.
	PercentAbove, FractionBelow float64

	ZeroIsBlank bool // exports write 0 for "none"
	Common      bool // shown in the default template
	Sensitive   bool // varied in the sensitivity tables

	// Papers lists the published models that use the column, with each paper's
	// symbol. The general model uses every column.
	Papers     []Symbol
	EveryModel bool

	number   func(*Inputs) *float64
	optional func(*Inputs) *solver.Optional
}

// Symbol is what one paper calls a column.
type Symbol struct {
	Model solver.Model
	Text  string
}

// Kind is the sort of value in a column.
type Kind int

// The kinds. Those from Units on are numbers.
const (
	Text Kind = iota
	YesNo
	Units
	Money
	Plain
	Percent  // a rate that may be typed as 0.17 or as 17
	OpenRate // a rate that may well exceed 1, so a bare number stands as typed
)

// Time says how a column's value depends on the unit of time.
type Time int

// The ways.
const (
	Timeless    Time = iota
	PerYear          // a monthly figure is multiplied by 12
	PerRootYear      // a monthly figure is multiplied by √12
	OnlyYearly       // no other period converts
	InDays
	InYears
)

// Range is the values that a numeric column accepts.
type Range struct {
	Min, Max float64
	BelowMax bool // Max itself is out
	Whole    bool
}

// Spec returns the column's description, which must not be changed.
func (c Column) Spec() *Spec { return &specs[c] }

func (c Column) String() string { return specs[c].Name }

// Numeric reports whether the column holds a number.
func (c Column) Numeric() bool { return specs[c].Kind >= Units }

// IsRate reports whether the column is shown as a percentage.
func (c Column) IsRate() bool { return specs[c].Kind >= Percent }

// Accepts reports whether a value is within the column's range.
func (c Column) Accepts(v float64) bool {
	r := specs[c].Range
	return v >= r.Min && (v < r.Max || v == r.Max && !r.BelowMax) && (!r.Whole || v == math.Floor(v))
}

// Allowed returns the column's range in words.
func (c Column) Allowed() string {
	r := specs[c].Range
	switch {
	case r.Min == -huge:
		return "any number"
	case r.Max == huge:
		return "0 or more"
	case r.Whole:
		return fmt.Sprintf("a whole number from %s to %s", c.Show(r.Min), c.Show(r.Max))
	case r.BelowMax:
		return fmt.Sprintf("from %s to under %s", c.Show(r.Min), c.Show(r.Max))
	}
	return fmt.Sprintf("from %s to %s", c.Show(r.Min), c.Show(r.Max))
}

// Show returns a value as it would be typed in the column.
func (c Column) Show(v float64) string {
	suffix := ""
	if c.IsRate() {
		v, suffix = 100*v, "%"
	}
	short := strconv.FormatFloat(v, 'g', 9, 64)
	if v, err := strconv.ParseFloat(short, 64); err == nil && math.Abs(v) < huge && math.Abs(v) > 1e-6 {
		short = strconv.FormatFloat(v, 'f', -1, 64)
	}
	return short + suffix
}

// Set is a set of columns.
type Set uint64

// All is the set of every column.
const All = Set(1)<<columnCount - 1

// SetOf returns the set of the given columns.
func SetOf(columns ...Column) (s Set) {
	for _, c := range columns {
		s |= 1 << c
	}
	return s
}

// Has reports whether the column is in the set.
func (s Set) Has(c Column) bool { return s&(1<<c) != 0 }

// Columns yields the set's columns in the table's order.
func (s Set) Columns() iter.Seq[Column] {
	return func(yield func(Column) bool) {
		for rest := uint64(s); rest != 0 && yield(Column(bits.TrailingZeros64(rest))); rest &= rest - 1 {
			continue
		}
	}
}

// String lists the names, as in "Demand, Price and Order cost".
func (s Set) String() string {
	var b strings.Builder
	for c := range s.Columns() {
		if b.Len() > 0 && s>>c == 1 {
			b.WriteString(" and ")
		} else if b.Len() > 0 {
			b.WriteString(", ")
		}
		b.WriteString(c.String())
	}
	return b.String()
}

// UsedBy returns the columns that a model uses.
func UsedBy(m solver.Model) Set { return usedBy[m] }

var usedBy = func() []Set {
	sets := make([]Set, len(solver.Models()))
	for c := range All.Columns() {
		for m := range sets {
			if specs[c].EveryModel || solver.Model(m) == solver.General {
				sets[m] |= SetOf(c)
			}
		}
		for _, s := range specs[c].Papers {
			sets[s.Model] |= SetOf(c)
		}
	}
	return sets
}()
