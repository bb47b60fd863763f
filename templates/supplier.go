package templates

import (
	"slices"
	"strings"
	"time"

	"lotwise/solver/buying"
)

// The columns of a supplier's own terms.
const (
	OrderDays Column = firstOfSupplier + iota
	DeliveryDays
	Closed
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
	}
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
	return ""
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
// equal: it ignores case and spacing.
func SupplierKey(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(name), " "))
}
