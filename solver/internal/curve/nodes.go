package curve

import (
	"math"

	"gonum.org/v1/gonum/integrate/quad"
)

// rule is a Gauss–Legendre rule on [0, 1].
type rule struct{ x, weight []float64 }

func legendre(n int) rule {
	r := rule{make([]float64, n), make([]float64, n)}
	quad.Legendre{}.FixedLocations(r.x, r.weight, 0, 1)
	return r
}

// A high elasticity makes the curve a high power, which needs more nodes.
var gentle, steep = legendre(16), legendre(64)

// Nodes calls visit with the nodes and weights of a rule for integrating the
// curve over the last span years of stock. A node is the time left until the
// stock runs out. extraRate is the rate of any exponential factor that the
// caller multiplies the curve by.
//
// With γ > 0 the curve ends like a fractional power, so the panel next to the
// end is stretched by a cube. Panels further back grow threefold, up to a
// length over which the exponentials stay smooth.
func (c *Curve) Nodes(span, extraRate float64, visit func(left, weight float64)) {
	if span <= 0 {
		return
	}
	r := gentle
	if c.Elasticity > 0.6 {
		r = steep
	}
	rate := c.Decay + math.Abs(c.Growth)/(1-c.Elasticity) + math.Abs(extraRate)
	done := min(span, 2/rate)
	for i, s := range r.x {
		visit(done*s*s*s, 3*done*s*s*r.weight[i])
	}
	const mostPanels = 64
	longest := max(float64(len(r.x))/rate, span/mostPanels)
	for done < span {
		next := min(3*done, done+longest, span)
		for i, s := range r.x {
			visit(done+(next-done)*s, (next-done)*r.weight[i])
		}
		done = next
	}
}
