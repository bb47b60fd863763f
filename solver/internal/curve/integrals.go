package curve

import "math"

// Integrals are the totals of one cycle that its costs are made of.
type Integrals struct {
	Peak  float64 // I(0)
	Extra float64 // I(0) − a·∫φ dt: what spoilage and the display add to demand
	Held  float64 // ∫₀^T₁ I dt
	Aged  float64 // ∫₀^T₁ t·I dt
	Late  float64 // ∫ I dt from the due date to T₁
}

// Totals returns the integrals for stock that runs out at t1, and their slopes
// with respect to t1, divided by φ(t1).
func (c *Curve) Totals(t1, due float64) (total, slope Integrals) {
	if c.Elasticity > 0 {
		return c.elasticTotals(t1, due)
	}
	a := c.Demand
	x, y := c.Growth*t1, (c.Growth+c.Decay)*t1
	aged := divided(x, x, y)
	held := divided(x, y)
	if c.Trend != 0 {
		held += c.Trend * t1 * (aged + divided(x, y, y))
		aged += c.Trend * t1 * (2*divided(x, x, x, y) + divided(x, x, y, y))
	}
	total.Held = a * t1 * t1 * held
	total.Aged = a * t1 * t1 * t1 * aged
	total.Extra = c.Decay * total.Held
	total.Peak = a*c.Span(0, t1) + total.Extra
	if due == 0 {
		total.Late = total.Held
	} else if due < t1 {
		total.Late = c.heldAfter(due, t1-due)
	}
	if x == 0 && c.Trend == 0 { // the same series
		return total, c.slopes(t1, due, held)
	}
	return total, c.Slopes(t1, due)
}

// heldAfter returns ∫ I dt over the last d years of stock, for γ = 0.
func (c *Curve) heldAfter(from, d float64) float64 {
	x, y := c.Growth*d, (c.Growth+c.Decay)*d
	sum := (1 + c.Trend*from) * divided(x, y)
	if c.Trend != 0 {
		sum += c.Trend * d * (divided(x, x, y) + divided(x, y, y))
	}
	return c.Demand * c.grown(from) * d * d * sum
}

// Slopes returns the second result of Totals alone, for γ = 0 only.
func (c *Curve) Slopes(t1, due float64) Integrals { return c.slopes(t1, due, divided(0, c.Decay*t1)) }

func (c *Curve) slopes(t1, due, decayed float64) Integrals {
	a := c.Demand
	aged := t1 * t1 * decayed
	s := Integrals{Aged: a * aged, Held: a * (t1 + c.Decay*aged)}
	s.Extra = c.Decay * s.Held
	s.Peak = a + s.Extra
	if due == 0 {
		s.Late = s.Held
	} else if d := t1 - due; d > 0 {
		s.Late = a * d * Exprel(c.Decay*d)
	}
	return s
}

// elasticTotals is Totals for γ > 0, where ∂I/∂T₁ = α·φ(T₁)·I^γ·e^((1−γ)·λ·(T₁−t)).
func (c *Curve) elasticTotals(t1, due float64) (total, slope Integrals) {
	if t1 <= 0 {
		return total, Integrals{Extra: -c.Demand}
	}
	e := 1 - c.Elasticity
	power := 1 / e
	total.Peak = c.Level(0, t1)
	slope.Peak = c.Scale * total.Peak / c.linear(0, t1) * math.Exp(e*c.Decay*t1)
	total.Extra = total.Peak - c.Demand*c.Span(0, t1)
	slope.Extra = slope.Peak - c.Demand

	if c.Trend == 0 && c.Growth == 0 && c.Decay == 0 { // I is a power of T₁ − t
		total.Held = total.Peak * t1 / (power + 1)
		total.Aged = total.Held * t1 / (power + 2)
		slope.Held, slope.Aged, slope.Late = total.Peak, total.Held, c.Level(due, t1)
		total.Late = slope.Late * (t1 - due) / (power + 1)
		return total, slope
	}
	if c.elasticSeries(t1, due, &total, &slope) {
		return total, slope
	}
	weighted := func(left, weight float64) (level, gain float64) {
		u := c.linear(t1-left, left)
		gain = weight * math.Exp((power-1)*math.Log(u))
		level = gain * u
		if c.Decay > 0 {
			gain *= math.Exp(e * c.Decay * left)
		}
		return level, gain * c.Scale
	}
	c.Nodes(t1, 0, func(left, weight float64) {
		level, gain := weighted(left, weight)
		total.Held += level
		slope.Held += gain
		total.Aged += (t1 - left) * level
		slope.Aged += (t1 - left) * gain
	})
	if due == 0 {
		total.Late, slope.Late = total.Held, slope.Held
		return total, slope
	}
	c.Nodes(t1-due, 0, func(left, weight float64) {
		level, gain := weighted(left, weight)
		total.Late += level
		slope.Late += gain
	})
	return total, slope
}
