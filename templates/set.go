package templates

import (
	"iter"
	"math/bits"
	"strings"

	"lotwise/solver"
)

// Set is a set of an item's columns. It never holds those of another table.
type Set uint64

// All is the set of the columns from Item to CurrentQuantity.
//
// Deprecated: A constant cannot grow with the table. Use [ItemColumns].
const All = Set(1)<<(CurrentQuantity+1) - 1

// ItemColumns returns the set of every column of an item.
func ItemColumns() Set { return 1<<columnCount - 1 }

// SetOf returns the set of those of the given columns that are an item's.
func SetOf(columns ...Column) Set {
	var s Set
	for _, c := range columns {
		if c.ofItem() {
			s |= 1 << c
		}
	}
	return s
}

// Has reports whether the column is in the set.
func (s Set) Has(c Column) bool { return c.ofItem() && s&(1<<c) != 0 }

// Columns yields the set's columns in the table's order.
func (s Set) Columns() iter.Seq[Column] {
	return func(yield func(Column) bool) {
		for rest := uint64(s & ItemColumns()); rest != 0; rest &= rest - 1 {
			if !yield(Column(bits.TrailingZeros64(rest))) {
				return
			}
		}
	}
}

// String lists the names, as in "Demand, Price and Order cost".
func (s Set) String() string {
	var list []string
	for c := range s.Columns() {
		list = append(list, c.String())
	}
	last := len(list) - 1
	if last < 1 {
		return strings.Join(list, "")
	}
	return strings.Join(list[:last], ", ") + " and " + list[last]
}

// UsedBy returns the columns that a model uses: none, for a number that is no model.
func UsedBy(m solver.Model) Set {
	if !isModel(m) {
		return 0
	}
	return usedBy[m]
}

func isModel(m solver.Model) bool { return m >= 0 && int(m) < len(usedBy) }

var usedBy = func() []Set {
	sets := make([]Set, len(solver.Models()))
	for c := range ItemColumns().Columns() {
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
