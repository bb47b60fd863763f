package templates

import (
	"strconv"
	"strings"

	"lotwise/solver"
)

// Inputs holds one value for each column: a whole item, or only a few defaults.
type Inputs struct {
	solver.Item

	Name, Description, Supplier string
	Detail                      bool
	OnHand                      solver.Optional
	OnOrder                     float64

	Filled Set // the columns that have a value
}

// Number returns the value of a numeric column, or 0 if it is blank.
func (in *Inputs) Number(c Column) float64 {
	if s := &specs[c]; s.optional != nil {
		return s.optional(in).Value
	}
	return *specs[c].number(in)
}

// SetNumber fills a numeric column.
func (in *Inputs) SetNumber(c Column, v float64) {
	in.Filled |= 1 << c
	if s := &specs[c]; s.optional != nil {
		*s.optional(in) = solver.Some(v)
		return
	}
	*specs[c].number(in) = v
}

// Take fills the given columns with the values that from has for them.
func (in *Inputs) Take(from *Inputs, columns Set) {
	for c := range (columns & from.Filled).Columns() {
		in.Filled |= 1 << c
		switch c {
		case Item:
			in.Name = from.Name
		case Description:
			in.Description = from.Description
		case Supplier:
			in.Supplier = from.Supplier
		case Model:
			in.Model = from.Model
		case Case:
			in.Case = from.Case
		case Detail:
			in.Detail = from.Detail
		case BackorderDiscount:
			in.BackorderDiscount = from.BackorderDiscount
		case PriceBreaks:
			in.PriceBreaks = from.PriceBreaks
		case Terms: // it has no value of its own, but fills its three columns
		default:
			in.SetNumber(c, from.Number(c))
		}
	}
}

// BreaksText returns the price breaks as they are typed, such as "400: 0.72; 800: 0.68".
func (in *Inputs) BreaksText() string {
	parts := make([]string, len(in.PriceBreaks))
	for i, b := range in.PriceBreaks {
		parts[i] = strconv.FormatFloat(b.Quantity, 'f', -1, 64) + ": " + strconv.FormatFloat(b.Price, 'f', -1, 64)
	}
	return strings.Join(parts, "; ")
}
