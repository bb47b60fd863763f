// Package curve is the one stock curve that every model shares:
//
//	dI/dt = −α·φ(t)·I^γ − λ·I,   I(T₁) = 0,   φ(t) = (1 + b·t)·e^(g·t)
//
// With u = I^(1−γ) the equation is linear, so
//
//	I(t) = [ (1−γ)·α · ∫ₜ^T₁ φ(s)·e^((1−γ)·λ·(s−t)) ds ]^(1/(1−γ))
//
// Time is in years from a delivery. Any of b, g, λ and γ may be zero or tiny.
package curve

import (
	"math"

	"lotwise/solver/internal/search"
)

// Curve holds the parameters of the equation.
type Curve struct {
	Demand     float64 // a > 0, units a year at the reference stock
	Scale      float64 // α = a / (reference stock)^γ
	Trend      float64 // b, as a share of Demand a year
	Growth     float64 // g, a year
	Decay      float64 // λ ≥ 0: shelf effect plus spoilage rate, a year
	Elasticity float64 // γ in [0, 1)
}

// Shape returns φ(t).
func (c *Curve) Shape(t float64) float64 {
	return (1 + c.Trend*t) * c.grown(t)
}

func (c *Curve) grown(t float64) float64 {
	if c.Growth == 0 || t == 0 {
		return 1
	}
	return math.Exp(c.Growth * t)
}

// End returns the time at which a falling trend reaches zero demand, or +Inf.
func (c *Curve) End() float64 {
	if c.Trend < 0 {
		return -1 / c.Trend
	}
	return math.Inf(1)
}

// Span returns ∫ φ dt between two times.
func (c *Curve) Span(from, to float64) float64 {
	return c.grown(from) * c.ramp(from, to-from, c.Growth)
}

// Wait returns ∫ φ(t)·(to − t) dt between two times.
func (c *Curve) Wait(from, to float64) float64 {
	d := to - from
	x := c.Growth * d
	lo, hi := min(x, 0), max(x, 0)
	sum := (1 + c.Trend*from) * divided(lo, hi)
	if c.Trend != 0 {
		sum += c.Trend * d * divided(lo, x, hi)
	}
	return c.grown(from) * d * d * sum
}

// ramp returns ∫₀ᵈ (1 + b·(from + s))·e^(rate·s) ds.
func (c *Curve) ramp(from, d, rate float64) float64 {
	x := rate * d
	sum := (1 + c.Trend*from) * Exprel(x)
	if c.Trend != 0 {
		sum += c.Trend * d * divided(x, x)
	}
	return d * sum
}

// Level returns I(t) for stock that runs out at the given time.
func (c *Curve) Level(t, runsOut float64) float64 {
	if t >= runsOut {
		return 0
	}
	if c.Elasticity == 0 {
		return c.linear(t, runsOut-t)
	}
	return math.Exp(math.Log(c.linear(t, runsOut-t)) / (1 - c.Elasticity))
}

// linear returns u(t) for stock that has the given time left.
func (c *Curve) linear(t, left float64) float64 {
	e := 1 - c.Elasticity
	return e * c.Scale * c.grown(t) * c.ramp(t, left, c.Growth+e*c.Decay)
}

// Left returns what is left at time t of an opening stock, which need not
// ever run out.
func (c *Curve) Left(opening, t float64) float64 {
	e := 1 - c.Elasticity
	u := (math.Pow(opening, e) - c.linear(0, min(t, c.End()))) * math.Exp(-e*c.Decay*t)
	if !(u > 0) {
		return 0
	}
	return math.Pow(u, 1/e)
}

// Lasts returns the time at which an opening stock runs out.
//
// Special cases are:
//
//	Lasts(stock) = 0 if stock ≤ 0
//	Lasts(stock) = +Inf if demand dies away first
func (c *Curve) Lasts(stock float64) float64 {
	if stock <= 0 {
		return 0
	}
	e := 1 - c.Elasticity
	return c.reach(0, math.Pow(stock, e)/(e*c.Scale), c.Growth+e*c.Decay)
}

// Until returns the time at which Span(from, ·) reaches span, or +Inf.
func (c *Curve) Until(from, span float64) float64 {
	if span <= 0 {
		return from
	}
	return from + c.reach(from, span/c.grown(from), c.Growth)
}

// reach returns the d at which ramp(from, d, rate) is target, or +Inf.
func (c *Curve) reach(from, target, rate float64) float64 {
	if math.IsInf(target, 1) {
		return target
	}
	level := target / (1 + c.Trend*from) // the answer if the trend stopped here
	if x := rate * level; x <= -1 {
		level = math.Inf(1)
	} else if x != 0 {
		level = math.Log1p(x) / rate
	}
	if c.Trend == 0 {
		return level
	}
	short := func(d float64) float64 { return c.ramp(from, d, rate) - target }
	const never = 1e12
	lo, hi, end := 0.0, min(level, 1), min(c.End()-from, never)
	for hi < end && short(hi) < 0 {
		lo, hi = hi, 2*hi
	}
	if hi >= end && short(end) < 0 {
		return math.Inf(1)
	}
	return search.Root(short, lo, min(hi, end))
}
