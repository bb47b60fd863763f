package solver

import "math"

// simulated is what one cycle comes to when it is run in small steps.
type simulated struct{ quantity, objective, scale float64 }

// simulate runs one cycle of a general policy from the definitions in
// docs/models.md. It takes the decisions from p and shares no code with the solver.
//
// Stock is stepped backwards from the moment it runs out, as u = I^(1−γ), with
// the classical Runge–Kutta method, on steps that shrink towards that moment.
func simulate(it Item, p Policy) simulated {
	const steps = 3000
	a, gamma, theta := it.Demand, it.ShelfElasticity, it.SpoilageRate
	alpha := a
	if gamma > 0 {
		alpha = a / math.Pow(it.ReferenceStock, gamma)
	}
	shape := func(t float64) float64 { return (1 + it.DemandTrend/a*t) * math.Exp(it.DemandGrowth*t) }
	rate := func(t, u float64) float64 { return -(1 - gamma) * (alpha*shape(t) + (it.ShelfEffect+theta)*u) }
	advance := func(t, u, dt float64) float64 {
		k1 := rate(t, u)
		k2 := rate(t+dt/2, u+dt/2*k1)
		k3 := rate(t+dt/2, u+dt/2*k2)
		return u + dt/6*(k1+2*k2+2*k3+rate(t+dt, u+dt*k3))
	}
	level := func(u float64) float64 { return math.Pow(u, 1/(1-gamma)) }

	var u, held, aged, late float64
	due := min(p.PayAfterDays/365, p.Stocked)
	for _, leg := range [][2]float64{{p.Stocked, due}, {due, 0}} {
		late = held
		at := func(i int) float64 { return leg[0] + (leg[1]-leg[0])*math.Pow(float64(i)/steps, 2) }
		for i := range steps {
			t, dt := at(i), at(i+1)-at(i)
			middle := advance(t, u, dt/2)
			end := advance(t+dt/2, middle, dt/2)
			held -= dt / 6 * (level(u) + 4*level(middle) + level(end))
			aged -= dt / 6 * (t*level(u) + 4*(t+dt/2)*level(middle) + (t+dt)*level(end))
			u = end
		}
	}
	sum := func(from, to float64, f func(float64) float64) (total float64) {
		dt := (to - from) / steps
		for i := range steps {
			t := from + float64(i)*dt
			total += dt / 6 * (f(t) + 4*f(t+dt/2) + f(t+dt))
		}
		return total
	}
	missed := a * sum(p.Stocked, p.Cycle, shape)
	waited := a * sum(p.Stocked, p.Cycle, func(t float64) float64 { return shape(t) * (p.Cycle - t) })
	waiting := p.BackorderShare * missed
	quantity := level(u) + waiting

	paid, earned := p.UnitPrice*(1-p.CashDiscount), it.InterestCharged
	if it.InterestEarned.Set {
		earned = it.InterestEarned.Value
	}
	var total, scale float64
	for _, cost := range []float64{
		it.OrderCost, paid * quantity,
		(it.HoldingCost + (it.HoldingRate-it.Inflation)*paid) * held, it.AgeingCost * aged, it.SpoilageCost * theta * held,
		it.BackorderCost * p.BackorderShare * waited, it.LostSaleCost * (missed - waiting), p.BackorderDiscount * waiting,
		paid * it.InterestCharged * late, -paid * earned * (quantity*p.PayAfterDays/365 - (held - late)),
		-it.Price * (quantity - theta*held),
	} {
		total += cost
		scale += math.Abs(cost)
	}
	if it.Price > 0 {
		total = -total
	}
	years := sum(0, p.Cycle, shape)
	return simulated{quantity, total / years, scale / years}
}
