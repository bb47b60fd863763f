// Package search finds every local minimum of a function of one variable.
//
// It works on the function's slope, not its values. A root of the slope can be
// had to nearly full precision, where comparing values loses half the digits,
// and a slope's sign shows a dip that values on the same grid would hide.
package search

import "math"

// Range is an interval to search, and how closely to look.
type Range struct {
	Lo, Hi float64

	// Kink is a point where the function changes formula. The pieces on either
	// side are searched apart. It may lie outside the interval.
	Kink float64

	// First, if positive, asks for a geometric grid that starts there, for a
	// variable of unknown scale. Otherwise the grid has Steps even intervals.
	First float64
	Steps int

	// Fine makes a geometric grid grow by a tenth each step, not twofold, for a
	// function whose dips may lie close together.
	Fine bool

	// Single promises that the function has one dip at most, so the search can
	// stop at it.
	Single bool

	// Settled, if not nil, reports whether the slope only rises from some point where it is y.
	Settled func(x, y float64) bool
}

// Minima calls found, from left to right, with each point where slope turns
// from negative to positive and with each end that the function falls towards.
// Only the sign and the roots of slope matter, so it may carry any positive
// factor. NaN counts as rising. An empty range has no minima.
func (r Range) Minima(slope func(float64) float64, found func(float64)) {
	if !(r.Lo < r.Hi) {
		if r.Lo == r.Hi {
			found(r.Lo)
		}
		return
	}
	x, y := r.Lo, slope(r.Lo)
	if !(y < 0) {
		found(x)
	}
	for x < r.Hi && (y < 0 || !r.Single || x < r.First) {
		next := r.after(x)
		nextY := slope(next)
		if y < 0 && !(nextY < 0) {
			found(root(slope, x, next, y, nextY))
		}
		if x, y = next, nextY; y > 0 && r.Settled != nil && r.Settled(x, y) {
			return
		}
	}
	if y < 0 {
		found(x)
	}
}

// after returns the grid point that follows x.
func (r Range) after(x float64) float64 {
	var next float64
	switch {
	case !(r.First > 0):
		next = x + (r.Hi-r.Lo)/float64(max(r.Steps, 1))
	case r.Fine:
		next = max(1.1*x, r.First)
	default:
		next = max(2*x, r.First)
	}
	if x < r.Kink && r.Kink < next {
		next = r.Kink
	}
	if next <= x || next > r.Hi-1e-9*(r.Hi-x) {
		return r.Hi
	}
	return next
}

// Best returns the lowest point of f in a range of positive numbers, for a
// smooth f whose slope has no formula. Lo is always tried, because near zero a
// difference is mostly rounding.
func (r Range) Best(f func(float64) float64) float64 {
	best, lowest := r.Lo, f(r.Lo)
	r.Lo = max(r.Lo, 1e-4*r.First)
	r.Minima(func(x float64) float64 { return r.Slope(f, x) }, func(x float64) {
		y := f(x)
		if y < lowest || math.IsNaN(lowest) {
			best, lowest = x, y
		}
	})
	return best
}

// Slope estimates the slope of f at x > 0, to second order. It never looks past
// an end of the range, where f may have a kink.
func (r Range) Slope(f func(float64) float64, x float64) float64 {
	step := min(1e-4*x, (r.Hi-r.Lo)/4)
	switch {
	case x+step > r.Hi:
		step = -step
	case x-step >= r.Lo:
		return (f(x+step) - f(x-step)) / (2 * step)
	}
	return (4*f(x+step) - 3*f(x) - f(x+2*step)) / (2 * step)
}
