package templates

import (
	"cmp"
	"fmt"
	"math"
	"strconv"

	"lotwise/solver"
)

// Column names one input, of any kind of sheet. It keeps its number and its Name.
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

	// Word is what a numeric column takes in place of a number. For a column of yes or no, it is "no" if a blank means yes.
	Word string

	ZeroIsBlank bool // exports write 0 for "none"
	Common      bool // shown in the default template
	Sensitive   bool // varied in the sensitivity tables

	// Papers lists the published models that use the column, with each paper's
	// symbol. The general model uses every column.
	Papers     []Symbol
	EveryModel bool

	number   func(*Inputs) *float64
	optional func(*Inputs) *solver.Optional
	flag     func(*Inputs) *bool
}

func (s *Spec) word() string { return cmp.Or(s.Word, "yes") }

// Symbol is what one paper calls a column.
type Symbol struct {
	Model solver.Model
	Text  string
}

// Kind is the sort of value in a column.
type Kind int

// The kinds. Those from Units to OpenRate are numbers.
const (
	Text Kind = iota
	YesNo
	Units
	Money
	Plain
	Percent  // a rate that may be typed as 0.17 or as 17
	OpenRate // a rate that may well exceed 1, so a bare number stands as typed
	Date
	Dates // days and spans of days
	Weekdays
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
	OfPeriod // a deviation as a share of a period's demand; a monthly one is divided by √12
)

// Range is the values that a numeric column accepts.
type Range struct {
	Min, Max float64
	BelowMax bool // Max itself is out
	Whole    bool
}

// Spec returns the column's description, which must not be changed. A number
// that is no column is described as a text called "Column(n)".
func (c Column) Spec() *Spec {
	if c.ofItem() {
		return &specs[c]
	}
	return c.otherSpec()
}

func (c Column) String() string { return c.Spec().Name }

// Numeric reports whether the column holds a number.
func (c Column) Numeric() bool {
	kind := c.Spec().Kind
	return kind >= Units && kind <= OpenRate
}

// IsRate reports whether the column is shown as a percentage.
func (c Column) IsRate() bool {
	kind := c.Spec().Kind
	return kind == Percent || kind == OpenRate
}

// Accepts reports whether a value is within the column's range.
func (c Column) Accepts(v float64) bool {
	r := c.Spec().Range
	return v >= r.Min && (v < r.Max || v == r.Max && !r.BelowMax) && (!r.Whole || v == math.Floor(v))
}

// Allowed returns the column's range in words.
func (c Column) Allowed() string {
	r := c.Spec().Range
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
	rounded, err := strconv.ParseFloat(short, 64)
	if err == nil && math.Abs(rounded) < huge && math.Abs(rounded) > 1e-6 {
		short = strconv.FormatFloat(rounded, 'f', -1, 64)
	}
	return short + suffix
}
