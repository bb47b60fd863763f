package search

import "math"

// Root returns the point in [lo, hi] where the rising function f reaches zero,
// or the nearer end if it does not.
func Root(f func(float64) float64, lo, hi float64) float64 {
	atLo := f(lo)
	if atLo >= 0 {
		return lo
	}
	atHi := f(hi)
	if atHi <= 0 {
		return hi
	}
	return root(f, lo, hi, atLo, atHi)
}

// root narrows a bracket with fa < 0 and fb not. It is the method of T. R.
// Chandrupatla (Advances in Engineering Software 28, 1997): inverse quadratic
// interpolation where that is safe and bisection elsewhere, so jumps,
// infinities and NaN only slow it down.
func root(f func(float64) float64, a, b, fa, fb float64) float64 {
	const tolerance, maxSteps = 1e-14, 200
	t := fa / (fa - fb)
	if !(t > 0.01 && t < 0.99) {
		t = 0.5
	}
	for range maxSteps {
		x := a + t*(b-a)
		fx := f(x)
		c, fc := a, fa
		if (fx < 0) != (fa < 0) {
			c, fc = b, fb
			b, fb = a, fa
		}
		a, fa = x, fx

		best := a
		if math.Abs(fb) < math.Abs(fa) || math.IsNaN(fa) {
			best = b
		}
		margin := tolerance * max(math.Abs(a), math.Abs(b)) / math.Abs(b-a)
		if fa == 0 || fb == 0 || !(margin < 0.5) {
			return best
		}
		t = 0.5
		xi := (a - b) / (c - b)
		phi := (fa - fb) / (fc - fb)
		if phi*phi < xi && (1-phi)*(1-phi) < 1-xi {
			t = fa/(fb-fa)*fc/(fb-fc) + (c-a)/(b-a)*fa/(fc-fa)*fb/(fc-fb)
			// The error falls faster than the steps do, so a tiny step is the last.
			if math.Abs(t*(b-a)) < 1e-10*math.Abs(a) && math.Abs(c-a) < 1e-3*math.Abs(a) {
				return a + t*(b-a)
			}
		}
		t = min(max(t, margin), 1-margin)
	}
	return a
}
