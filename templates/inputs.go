package templates

import (
	"strconv"
	"strings"
	"time"

	"lotwise/solver"
)

// Inputs holds one value for each column: a whole item, or only a few defaults.
type Inputs struct {
	solver.Item

	Name, Description, Supplier string
	SuppliersCode               string
	Location                    string // where it is stocked, if each location is planned on its own
	Detail                      bool
	OnHand                      solver.Optional
	OnOrder                     float64
	Dated

	Filled Set // the columns that have a value
}

// Number returns the value of a numeric column, or 0 if it is blank or is no
// number of an item.
func (in *Inputs) Number(c Column) float64 {
	spec := c.Spec()
	switch {
	case spec.optional != nil:
		return spec.optional(in).Value
	case spec.number != nil:
		return *spec.number(in)
	}
	return 0
}

// SetNumber fills a numeric column of an item. For any other column it does nothing.
func (in *Inputs) SetNumber(c Column, v float64) {
	spec := c.Spec()
	switch {
	case spec.optional != nil:
		*spec.optional(in) = solver.Some(v)
	case spec.number != nil:
		*spec.number(in) = v
	default:
		return
	}
	if spec.flag != nil {
		*spec.flag(in) = false
	}
	in.Filled |= 1 << c
}

// Word returns what a column says in place of a number, such as "yes". It is "" where
// that is no different from a blank.
func (in *Inputs) Word(c Column) string {
	if spec := c.Spec(); spec.flag != nil && *spec.flag(in) {
		return spec.word()
	}
	return ""
}

// SetWord fills a column that takes a word, with "yes", "no" or its Spec's Word. For any
// other column it does nothing.
func (in *Inputs) SetWord(c Column, word string) {
	spec := c.Spec()
	if spec.flag == nil {
		return
	}
	in.SetNumber(c, 0)
	*spec.flag(in) = word == spec.word()
	in.Filled |= 1 << c
}

// Show returns an item's value in a column as it would be typed. It is "" for a blank, and for the
// columns that only name the item.
func (in *Inputs) Show(c Column) string {
	switch {
	case c == Model:
		return in.Model.String()
	case c == Supplier:
		return in.Supplier
	case c == Case:
		return in.Case
	case c == PriceBreaks:
		return in.BreaksText()
	case in.Word(c) != "":
		return in.Word(c)
	case !in.Day(c).IsZero():
		return in.Day(c).Format(time.DateOnly)
	case c.Numeric() && in.Filled.Has(c):
		return c.Show(in.Number(c))
	}
	return ""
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
		case SuppliersCode:
			in.SuppliersCode = from.SuppliersCode
		case Supplier:
			in.Supplier = from.Supplier
		case Model:
			in.Model = from.Model
		case Case:
			in.Case = from.Case
		case PriceBreaks:
			in.PriceBreaks = from.PriceBreaks
		case DueDate, EndDate:
			in.SetDay(c, from.Day(c))
		case ExpiryDate:
			in.ExpiryDate, in.Lots = from.ExpiryDate, from.Lots
		case LeadTime:
			in.LeadDays = from.LeadDays
			in.WorkingLead = from.WorkingLead
		case Terms: // it has no value of its own, but fills its three columns
		default:
			in.SetNumber(c, from.Number(c))
			if flag := c.Spec().flag; flag != nil {
				*flag(in) = *flag(from)
			}
		}
	}
}

// IsAlternative reports whether two rows offer the same stock from different suppliers:
// they have one code, Location, Demand and On hand.
func (in *Inputs) IsAlternative(other *Inputs) bool {
	return in.Name != "" && in.Name == other.Name && in.Location == other.Location && in.Demand == other.Demand && in.OnHand == other.OnHand &&
		in.Supplier != "" && other.Supplier != "" && SupplierKey(in.Supplier) != SupplierKey(other.Supplier)
}

// BreaksText returns the price breaks as they are typed, such as "400: 0.72; 800: 0.68".
func (in *Inputs) BreaksText() string {
	parts := make([]string, len(in.PriceBreaks))
	for i, b := range in.PriceBreaks {
		parts[i] = strconv.FormatFloat(b.Quantity, 'f', -1, 64) + ": " + strconv.FormatFloat(b.Price, 'f', -1, 64)
	}
	return strings.Join(parts, "; ")
}
