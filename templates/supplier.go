package templates

import (
	"slices"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"lotwise/solver/buying"
)

// The columns of a supplier's own terms.
const (
	OrderDays Column = firstOfSupplier + iota
	DeliveryDays
	Closed
	DeliveryCost
	FreeDeliveryFrom
	MinimumOrderValue
	OrderCycle
)

// supplierSpecs describes the fields of SupplierInputs, other than its name.
var supplierSpecs = []Spec{
	{
		Name: "Order days", Group: "Suppliers", Unit: "days of the week", Kind: Weekdays,
		Help: "The days on which you order from the supplier, such as Tue, or Mon, Thu, or Mon-Fri. Blank means any day.",
		Also: []string{"Order day", "Order weekday", "Order weekdays"},
	},
	{
		Name: "Delivery days", Group: "Suppliers", Unit: "days of the week", Kind: Weekdays,
		Help: "The days on which the supplier delivers. An order waits for the next one after its lead time. Blank means any day.",
		Also: []string{"Delivery day", "Delivery weekday", "Delivery weekdays", "Receiving days"},
	},
	{
		Name: "Closed", Group: "Suppliers", Unit: "dates", Kind: Dates,
		Help: "The days on which the supplier neither takes nor delivers orders, such as 2027-03-26 to 2027-03-29; 2027-05-03.",
		Also: []string{"Closures", "Closure", "Closed dates", "Closed on", "Holidays", "Shutdown", "Shutdowns"},
	},
	{
		Name: "Delivery cost", Group: "Suppliers", Unit: "money per purchase order", Kind: Money, Range: atLeastZero,
		Help: "What each purchase order costs, however many lines it has. Order cost stays the cost of a line. It is not read from an item sheet.",
		Also: []string{"Delivery charge", "Delivery fee", "Shipping cost", "Shipping charge", "Freight cost", "Freight charge", "Carriage"},
	},
	{
		Name: "Free delivery from", Group: "Suppliers", Unit: "money", Kind: Money, Range: atLeastZero,
		Help: "The value of a purchase order, before any cash discount, from which there is no Delivery cost.",
		Also: []string{"Free delivery over", "Free delivery above", "Free shipping from", "Free shipping over", "Free shipping threshold", "Free freight from", "Carriage paid"},
	},
	{
		Name: "Minimum order value", Group: "Suppliers", Unit: "money", Kind: Money, Range: atLeastZero,
		Help: "The least that a purchase order must be worth, before any cash discount.",
		Also: []string{"MOV", "Minimum order amount", "Minimum purchase value", "Minimum spend"},
	},
	{
		Name: "Order cycle (days)", Group: "Suppliers", Unit: "days", Kind: Plain, Time: InDays, Range: Range{Max: 3650},
		Help: "Fixes the days between purchase orders. Leave blank to get the best cycle.",
		Also: []string{"Order interval"},
	},
}

// SupplierColumns returns the columns that belong to a supplier itself, and not
// to each of its items. Item columns on the Suppliers sheet are only defaults,
// and are not among them.
func SupplierColumns() []Column { return columnsFrom(firstOfSupplier) }

// OfSupplier reports whether the column is one of SupplierColumns.
func (c Column) OfSupplier() bool {
	return c >= firstOfSupplier && int(c-firstOfSupplier) < len(supplierSpecs)
}

// SupplierInputs is one supplier. All of its items point at the same value.
type SupplierInputs struct {
	Name string // as the report shows it
	buying.Terms
}

// Take gives the supplier the value that another has in a column.
func (s *SupplierInputs) Take(from *SupplierInputs, c Column) {
	switch c {
	case OrderDays:
		s.OrderDays = from.OrderDays
	case DeliveryDays:
		s.DeliveryDays = from.DeliveryDays
	case Closed:
		s.Closed = from.Closed
	default:
		s.SetNumber(c, from.Number(c))
	}
}

// Number returns the value of a numeric column, or 0 for any other.
func (s *SupplierInputs) Number(c Column) float64 {
	if field := s.number(c); field != nil {
		return *field
	}
	return 0
}

// SetNumber fills a numeric column. For any other it does nothing.
func (s *SupplierInputs) SetNumber(c Column, v float64) {
	if field := s.number(c); field != nil {
		*field = v
	}
}

func (s *SupplierInputs) number(c Column) *float64 {
	switch c {
	case DeliveryCost:
		return &s.DeliveryCost
	case FreeDeliveryFrom:
		return &s.FreeFrom
	case MinimumOrderValue:
		return &s.MinimumValue
	case OrderCycle:
		return &s.CycleDays
	}
	return nil
}

// Show returns the value in a column as it would be typed, or "" if there is none.
func (s *SupplierInputs) Show(c Column) string {
	switch c {
	case OrderDays:
		return showWeekdays(s.OrderDays)
	case DeliveryDays:
		return showWeekdays(s.DeliveryDays)
	case Closed:
		return showClosures(s.Closed)
	}
	if s.Number(c) == 0 {
		return ""
	}
	return c.Show(s.Number(c))
}

func showWeekdays(days buying.Weekdays) string {
	var names []string
	for n := range time.Weekday(7) {
		if day := (n + 1) % 7; days != 0 && days.Has(day) {
			names = append(names, day.String()[:3])
		}
	}
	if slices.Equal(names, []string{"Mon", "Tue", "Wed", "Thu", "Fri"}) {
		return "Mon-Fri"
	}
	return strings.Join(names, ", ")
}

func showClosures(closures []buying.Closure) string {
	parts := make([]string, len(closures))
	for i, c := range closures {
		parts[i] = c.From.Format(time.DateOnly)
		if !c.To.Equal(c.From) {
			parts[i] += " to " + c.To.Format(time.DateOnly)
		}
	}
	return strings.Join(parts, "; ")
}

// SupplierKey returns a form in which two spellings of one supplier's name are
// equal: it ignores case, spacing and how accents are stored.
func SupplierKey(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(norm.NFKC.String(name)), " "))
}
