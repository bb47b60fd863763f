package cells

import (
	"math"
	"strings"
)

// A digest has two halves. The upper is of what was typed. The lower is of the
// results of formulas, or is unknownResults if any has none stored: a
// spreadsheet program fills those in on saving, which is no edit.
const unknownResults = math.MaxUint32

const prime = 1099511628211 // of the FNV hash

// Digest returns the digest h with the row added. Reports hold these digests,
// so a change to it needs a new format version.
func (r *Row) Digest(h uint64) uint64 {
	typed, results := uint32(h>>32), uint32(h)
	for i := range r.Cells {
		c := &r.Cells[i]
		switch {
		case c.Kind == Uncalculated:
			results = unknownResults
		case !c.Formula:
			typed = c.digest(typed, r.Index)
		case results != unknownResults:
			results = c.digest(results, r.Index)
		}
	}
	return uint64(typed)<<32 | uint64(results)
}

// HasResults reports whether every formula of a digest's sheet had a stored result.
func HasResults(digest uint64) bool { return uint32(digest) != unknownResults }

// WithResultsOf returns a digest that takes the results it does not know from a later one.
func WithResultsOf(digest, later uint64) uint64 {
	if HasResults(digest) {
		return digest
	}
	return digest>>32<<32 | uint64(uint32(later))
}

// SameValues reports whether two digests are of the same sheet, as far as both know it.
func SameValues(a, b uint64) bool {
	if !HasResults(a) || !HasResults(b) {
		return a>>32 == b>>32
	}
	return a == b
}

func (c *Cell) digest(before uint32, row int) uint32 {
	h := mix(uint64(before)<<32 ^ uint64(row)<<4 ^ uint64(c.Kind))
	h = mix(h ^ roughly(c.Number)<<16 ^ uint64(c.Column))
	if size := math.Abs(c.Number); size > 1e8 && size < 1e15 {
		h = mix(h ^ uint64(size+0.123)) // every digit of a long code; few figures are near the step
	}
	text := c.Text
	if c.Kind == Measured || c.Kind == Percent {
		text = strings.ReplaceAll(text, " ", "")
	}
	if c.Kind == Number {
		text = ""
		if c.Text != "" && c.Text != "0" && !strings.HasPrefix(c.Text, "0.") {
			text = c.String() // programs spell a code's format differently
		}
	}
	for i := range len(text) {
		h = (h ^ uint64(text[i])) * prime
	}
	return uint32(mix(h))
}

func mix(h uint64) uint64 {
	h = (h ^ h>>32) * 0x9e3779b97f4a7c15
	return h ^ h>>32
}

// roughly drops the last digits of a number, in which programs differ.
func roughly(v float64) uint64 { return (math.Float64bits(v) + 1<<19) >> 20 }

// FirstDigest is Digest for reports of format version 1. It sees only numbers and text.
func (r *Row) FirstDigest(h uint64) uint64 {
	for i := range r.Cells {
		c := &r.Cells[i]
		h = (h ^ uint64(r.Index)<<16 ^ uint64(c.Column)) * prime
		h = (h ^ roughly(c.Number)) * prime
		for j := 0; j < len(c.Text) && c.Kind == Text; j++ {
			h = (h ^ uint64(c.Text[j])) * prime
		}
	}
	return h
}
