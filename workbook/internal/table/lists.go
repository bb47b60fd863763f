package table

import (
	"fmt"
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/header"
)

// Fields are some of a table's headers.
type Fields []*Field

// Where returns those that pass a test.
func (all Fields) Where(test func(*Field) bool) Fields {
	return slices.DeleteFunc(slices.Clone(all), func(f *Field) bool { return !test(f) })
}

// First returns the first that passes a test, or nil.
func (all Fields) First(test func(*Field) bool) *Field {
	if i := slices.IndexFunc(all, test); i >= 0 {
		return all[i]
	}
	return nil
}

// Any reports whether one passes a test.
func (all Fields) Any(test func(*Field) bool) bool { return all.First(test) != nil }

// Of returns those that mean a column.
func (all Fields) Of(c templates.Column) Fields {
	return all.Where(func(f *Field) bool { return f.Known() && f.Column == c })
}

// Columns returns the inputs of an item that they stand for.
func (all Fields) Columns() (set templates.Set) {
	for _, f := range all {
		set |= templates.SetOf(f.Column)
	}
	return set
}

// Texts returns their headers.
func (all Fields) Texts() []string { return Map(all, func(f *Field) string { return f.Text }) }

// Likeliest returns the one that Settle will most likely take for a column, or nil.
func (all Fields) Likeliest(c templates.Column) (best *Field) {
	for _, f := range all.Of(c) {
		if best == nil || f.Fit > best.Fit || best.Describes && !f.Describes {
			best = f
		}
	}
	return best
}

func (all Fields) holding(c templates.Column) *Field {
	return all.First(func(f *Field) bool { return f.Column == c && f.Fit != header.None })
}

// Tally counts the elements of a list by a key.
func Tally[E any, K comparable](list []E, keyOf func(E) K) map[K]int {
	counts := map[K]int{}
	for _, e := range list {
		counts[keyOf(e)]++
	}
	return counts
}

// Sum adds up a figure of each element of a list.
func Sum[E any](list []E, of func(E) float64) (total float64) {
	for _, e := range list {
		total += of(e)
	}
	return total
}

// Map returns a list with something of each element of another.
func Map[E, V any](list []E, of func(E) V) (values []V) {
	for _, e := range list {
		values = append(values, of(e))
	}
	return values
}

// Recall returns what was worked out for a key, and works it out only the first time. A long list repeats a few texts.
func Recall[K comparable, V any](known *map[K]V, key K, workOut func(K) V) V {
	value, isKnown := (*known)[key]
	if !isKnown {
		if *known == nil {
			*known = map[K]V{}
		}
		value = workOut(key)
		(*known)[key] = value
	}
	return value
}

// Listed shows the first few of a list in a message.
func Listed[E any](list []E, most int, show func(E) string) string {
	shown := strings.Join(Map(list[:min(len(list), most)], show), ", ")
	if len(list) > most {
		return fmt.Sprintf("%s and %d more", shown, len(list)-most)
	}
	return shown
}
