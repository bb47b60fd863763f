package curve

import "math"

// With z the share of the stocked time that is left, u is z times a power series in z, and so is any power of u
// but for a power of z. Over a time in which little changes, a few terms integrate the curve to the last digit.

const mostTerms = 28

// elasticSeries adds the integrals over the stocked time to the totals. It reports false, and adds nothing, if too much changes within it.
func (c *Curve) elasticSeries(t1, due float64, total, slope *Integrals) bool {
	e := 1 - c.Elasticity
	power := 1 / e
	last := 1 + c.Trend*t1
	trend, growth, decay := c.Trend*t1/last, c.Growth*t1, e*c.Decay*t1
	if !(last > 0 && power*(3*math.Abs(trend)+math.Abs(growth)+decay) < 2.5) {
		return false
	}
	// The coefficients of u/z, of its power less one, and of e^(decay·z).
	u, lower, spoiled := [mostTerms]float64{1}, [mostTerms]float64{1}, [mostTerms]float64{1}
	level, gain, grown := 1.0, 1.0, 1.0 // the current ones of the power itself, of its slope, and of e^(−growth·z)
	late, lateTerm := max(1-due/t1, 0), 1.0
	var sum, rise Integrals
	for n, small := 0, 0; small < 2; n++ {
		k := power + float64(n)
		held, rises := level/(k+1), gain/k
		sum.Held, rise.Held = sum.Held+held, rise.Held+rises
		sum.Aged, rise.Aged = sum.Aged+held/(k+2), rise.Aged+rises/(k+1)
		sum.Late, rise.Late = sum.Late+held*lateTerm, rise.Late+rises*lateTerm
		if small++; math.Abs(level)+math.Abs(gain) > 1e-15 {
			small = 0
		}
		next := n + 1
		if next == mostTerms {
			return false
		}
		share := 1 / float64(next)
		demand := grown * (-growth*share - trend)
		grown *= -growth * share
		lateTerm *= late
		spoiled[next] = spoiled[n] * decay * share
		u[next] = (demand + decay*u[n]) / float64(next+1)
		level, gain = 0, 0
		weighted := 0.0
		for j := 1; j <= next; j++ { // J. C. P. Miller's recurrence for a power of a series
			term := u[j] * lower[next-j]
			level, weighted = level+term, weighted+float64(j)*term
			gain += spoiled[j] * lower[next-j]
		}
		lower[next] = power*weighted*share - level
		level, gain = level+lower[next], gain+lower[next]
	}
	first := e * c.Scale * c.grown(t1) * t1 * last
	scale := math.Exp((power-1)*math.Log(first)) * t1
	lateScale := late
	if late > 0 && late < 1 {
		lateScale = math.Exp(power * math.Log(late))
	}
	total.Held, slope.Held = scale*first*sum.Held, scale*c.Scale*rise.Held
	total.Aged, slope.Aged = scale*first*t1*sum.Aged, scale*c.Scale*t1*rise.Aged
	total.Late, slope.Late = scale*first*lateScale*late*sum.Late, scale*c.Scale*lateScale*rise.Late
	return true
}
