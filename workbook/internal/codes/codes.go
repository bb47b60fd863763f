// Package codes finds the items that another sheet names. Every sheet goes through
// it, so that a code which matches on one matches on all.
package codes

import (
	"slices"
	"strings"

	"golang.org/x/text/unicode/norm"
)

// Item is what an item is known by.
type Item struct {
	Code, Description string
	Location          string // empty unless each location is planned on its own
}

// Index finds items. Its maps are made when they are first needed.
type Index struct {
	Items []Item

	exact, anyCase, described, loose map[string][]int
}

// Find returns the items that a text names, at any location: those with that very code; or else with it in
// another case or in brackets before a name, unless that fits two codes; or else with that description.
func (x *Index) Find(text string) []int {
	if found := x.lookUp(&x.exact, func(it Item) string { return it.Code }, text); found != nil {
		return found
	}
	found := x.lookUp(&x.anyCase, func(it Item) string { return anyCase(it.Code) }, anyCase(text))
	if found != nil && !slices.ContainsFunc(found, func(i int) bool { return x.Items[i].Code != x.Items[found[0]].Code }) {
		return found
	}
	return x.lookUp(&x.described, func(it Item) string { return anyCase(it.Description) }, anyCase(text))
}

// At narrows down what was found to a location. A line or an item that names none goes with any.
func (x *Index) At(found []int, location string) []int {
	isElsewhere := func(i int) bool { return x.Items[i].Location != "" && !SameLocation(x.Items[i].Location, location) }
	if location == "" || !slices.ContainsFunc(found, isElsewhere) {
		return found
	}
	return slices.DeleteFunc(slices.Clone(found), isElsewhere)
}

// Describe gives an item that has none the description that another sheet has for it.
func (x *Index) Describe(i int, description string) {
	if it := &x.Items[i]; it.Description == "" && description != "" {
		it.Description, x.described = description, nil
	}
}

// Like returns the code of an item that differs from a text only as two systems often do, or "".
func (x *Index) Like(text string) string {
	if found := x.lookUp(&x.loose, func(it Item) string { return Loose(it.Code) }, Loose(text)); found != nil {
		return x.Items[found[0]].Code
	}
	return ""
}

func (x *Index) lookUp(by *map[string][]int, keyOf func(Item) string, key string) []int {
	if *by == nil {
		*by = make(map[string][]int, len(x.Items))
		for i, it := range x.Items {
			if own := keyOf(it); own != "" {
				(*by)[own] = append((*by)[own], i)
			}
		}
	}
	return (*by)[key]
}

// SameLocation reports whether two texts name one location.
func SameLocation(a, b string) bool { return a == b || Location(a) == Location(b) }

// Location returns the form in which the spellings of one location are equal.
func Location(text string) string { return strings.TrimRight(anyCase(text), ".") }

// anyCase returns a code in a form that does not depend on case, on how accents are
// stored, or on a name that follows it as in Odoo's "[A-17] Bolt".
func anyCase(text string) string {
	inside, opens := strings.CutPrefix(text, "[")
	if code, _, closes := strings.Cut(inside, "] "); opens && closes {
		text = code
	}
	return strings.ToLower(norm.NFKC.String(text))
}

// Loose returns a code without its case, its spacing and its leading zeros. Codes that agree in
// that are likely one item's, but not surely enough to spend money on.
func Loose(code string) string {
	return strings.TrimLeft(strings.Join(strings.Fields(anyCase(code)), ""), "0")
}
