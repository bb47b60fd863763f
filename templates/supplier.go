package templates

import (
	"strings"

	"lotwise/solver/buying"
)

// SupplierInputs is one supplier. All of its items point at the same value.
type SupplierInputs struct {
	Name string // as the report shows it
	buying.Terms
}

// SupplierKey returns a form in which two spellings of one supplier's name are
// equal: it ignores case and spacing.
func SupplierKey(name string) string {
	return strings.ToLower(strings.Join(strings.Fields(name), " "))
}
