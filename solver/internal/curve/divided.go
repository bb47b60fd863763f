package curve

import "math"

// Exprel returns (eˣ − 1)/x.
//
// Special cases are:
//
//	Exprel(0) = 1
func Exprel(x float64) float64 {
	if x == 0 {
		return 1
	}
	return math.Expm1(x) / x
}

// divided returns the divided difference exp[0, z…] of the exponential at zero
// and at up to four more nodes, given in rising order.
//
// Every integral of the stock curve is one of these times a power of the time
// span. Their textbook forms divide by a rate or by a sum of rates, and lose
// every digit as that nears zero; this form does not, and nodes may coincide.
func divided(z ...float64) float64 {
	lo, hi := z[0], z[len(z)-1]
	if lo == 0 && hi == 0 {
		return inverseFactorial[len(z)]
	}
	if lo >= -1 && hi <= 1 && hi-lo <= 1 {
		return series(z, len(z))
	}
	var nodes [5]float64
	at := 0
	for at < len(z) && z[at] < 0 {
		at++
	}
	copy(nodes[:], z[:at])
	copy(nodes[at+1:], z[at:])
	return recurrence(nodes[:len(z)+1])
}

// recurrence returns exp[z…] for nodes in rising order. It divides only by
// gaps over 1, where the subtraction is harmless.
func recurrence(z []float64) float64 {
	last := len(z) - 1
	gap := z[last] - z[0]
	switch {
	case last == 1:
		return math.Exp(z[1]) * Exprel(-gap)
	case gap > 1:
		return (recurrence(z[1:]) - recurrence(z[:last])) / gap
	}
	var shifted [4]float64
	for i, node := range z[1:] {
		shifted[i] = node - z[0]
	}
	return math.Exp(z[0]) * series(shifted[:last], last)
}

// series returns exp[0, z…] for n nodes within 1 of zero, as the sum over k of
// hₖ(z)/(n+k)!, where hₖ is the complete symmetric polynomial of degree k.
func series(z []float64, n int) float64 {
	radius := max(-z[0], z[n-1])
	h := [4]float64{1, 1, 1, 1}
	sum := inverseFactorial[n]
	for k, power := 1, radius; power*inverseFactorial[k] > 1e-17; k, power = k+1, power*radius {
		term := 0.0
		for i, node := range z {
			term += node * h[i]
			h[i] = term
		}
		sum += term * inverseFactorial[n+k]
	}
	return sum
}

var inverseFactorial = func() (table [26]float64) {
	table[0] = 1
	for i := 1; i < len(table); i++ {
		table[i] = table[i-1] / float64(i)
	}
	return table
}()
