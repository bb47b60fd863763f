package header

import (
	"strings"

	"github.com/agnivade/levenshtein"

	"lotwise/templates"
	"lotwise/workbook/internal/parse"
)

// Nearest returns the column that an unknown header is likely a misspelling of, if any.
func (n *Names) Nearest(text string) (nearest templates.Column, found bool) {
	var unit parse.Unit
	outside, _ := split(text[:min(len(text), longest)])
	typed := takeUnits(outside, &unit)
	best := longest
	for _, c := range n.columns {
		for _, name := range append([]string{c.String()}, c.Spec().Also...) {
			own, _ := split(name)
			slips, likely := slipsBetween(typed, own)
			if likely && slips < best && Suits(c, unit) {
				nearest, best = c, slips
			}
		}
	}
	return nearest, best < longest
}

// slipsBetween compares word by word, because "Reserved stock" is near "Reserve stock"
// only by chance, and "Order count" near "Order cost".
func slipsBetween(typed, name []string) (slips int, likely bool) {
	if len(typed) != len(name) {
		typed, name = []string{strings.Join(typed, "")}, []string{strings.Join(name, "")}
	}
	for i := range typed {
		n, near := Slips(typed[i], name[i])
		if !near {
			return 0, false
		}
		slips += n
	}
	return slips, slips <= 2
}

// Slips counts the typing slips between two texts, and reports whether they are few
// enough to be slips. Two letters in each other's place count as one.
func Slips(a, b string) (int, bool) {
	if len(a) > longest || len(b) > longest {
		return 0, a == b
	}
	slips := levenshtein.ComputeDistance(a, b)
	for i := 1; slips == 2 && i < len(a); i++ {
		if a[:i-1]+a[i:i+1]+a[i-1:i]+a[i+1:] == b {
			slips = 1
		}
	}
	size := max(len(a), len(b))
	return slips, slips == 0 || slips == 1 && size >= 4 || slips == 2 && size >= 9
}
