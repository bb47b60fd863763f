package solver

import (
	"errors"
	"flag"
	"math"
	"math/rand/v2"
	"testing"
)

var draws = flag.Int("draws", 1500, "how many random items each property test solves")

// dice draws random figures from a fixed seed.
type dice struct{ *rand.Rand }

func seeded(seed int) dice                 { return dice{rand.New(rand.NewPCG(uint64(seed), 1))} }
func (d dice) chance(p float64) bool       { return d.Float64() < p }
func (d dice) even(lo, hi float64) float64 { return lo + (hi-lo)*d.Float64() }
func (d dice) wide(lo, hi float64) float64 { return math.Exp(d.even(math.Log(lo), math.Log(hi))) }

// rate is usually of everyday size, and sometimes as small as 1e-12.
func (d dice) rate(most float64) float64 {
	if d.chance(0.15) {
		return d.wide(1e-12, 1e-3)
	}
	return d.wide(most/100, most)
}

func (d dice) sometimes(p, value float64) float64 {
	if d.chance(p) {
		return value
	}
	return 0
}

func (d dice) item() Item {
	it := Item{Demand: d.wide(0.1, 1e9), UnitCost: d.wide(0.05, 500), OrderCost: d.wide(1, 1000), HoldingRate: d.rate(0.6)}
	if d.chance(0.7) {
		it.Demand = d.wide(20, 1e5)
	}
	c, sign := it.UnitCost, float64(2*d.IntN(2)-1)
	it.Price = c * (1 + d.wide(0.005, 1.5))
	it.AgeingCost = d.sometimes(0.2, c*d.rate(2))
	it.DemandTrend = d.sometimes(0.25, sign*it.Demand*d.rate(2))
	it.DemandGrowth = d.sometimes(0.25, float64(2*d.IntN(2)-1)*d.rate(1.5))
	it.ShelfEffect = d.sometimes(0.25, d.rate(1))
	it.SpoilageRate, it.SpoilageCost = d.sometimes(0.4, d.rate(12)), d.sometimes(0.3, c*d.Float64())
	it.Inflation = d.sometimes(0.2, d.rate(0.15))
	if d.chance(0.7) {
		it.CreditDays, it.InterestCharged = d.even(5, 180), d.rate(0.4)
		it.InterestEarned = Optional{d.rate(0.2), d.chance(0.7)}
		it.CashDiscount, it.DiscountDays = d.sometimes(0.5, d.rate(0.04)), it.CreditDays*d.Float64()
	}
	usual := math.Sqrt(2 * it.OrderCost * it.Demand / (c * max(it.HoldingRate+it.SpoilageRate, 0.05)))
	switch {
	case d.chance(0.45):
		it.BackorderCost, it.LostSaleCost = c*d.wide(0.02, 5), d.sometimes(0.5, c*d.wide(0.001, 1))
		it.BackorderShare = Optional{1 - d.wide(0.001, 0.9), d.chance(0.5)}
		it.BackorderDiscount = d.chance(0.35)
	case d.chance(0.4):
		it.ShelfElasticity, it.ReferenceStock = d.rate(0.8), usual*d.wide(0.1, 2)
	case it.ShelfEffect == 0:
		it.Price = 0
	}
	it.HorizonYears = d.sometimes(0.15, d.wide(0.25, 10))
	it.MinimumOrder = d.sometimes(0.3, usual*d.wide(0.2, 5))
	it.MaximumOrder = d.sometimes(0.2, usual*d.wide(0.3, 8))
	it.PackSize = d.sometimes(0.3, usual*d.wide(0.01, 2))
	it.MaximumStock = d.sometimes(0.2, usual*d.wide(0.3, 8))
	it.ShelfLifeDays = d.sometimes(0.2, 365*usual/it.Demand*d.wide(0.3, 5))
	it.SafetyStock = Some(d.sometimes(0.3, usual*d.wide(0.01, 0.3)))
	for from, price := 0.0, c; d.chance(0.3); {
		from, price = from+usual*d.wide(0.2, 4), price*(1-d.wide(0.001, 0.05))
		it.PriceBreaks = append(it.PriceBreaks, PriceBreak{from, price})
	}
	return it
}

// broken names the first limit that a policy breaks, or returns "".
func broken(it Item, p Policy) string {
	const within = 1 + 1e-9
	whole := func(x float64) bool { return math.Abs(x-math.Round(x)) <= 1e-9*x }
	switch {
	case p.Quantity*within < it.MinimumOrder:
		return "minimum order"
	case it.MaximumOrder > 0 && p.Quantity > it.MaximumOrder*within:
		return "maximum order"
	case it.PackSize > 0 && it.HorizonYears == 0 && !whole(p.Quantity/it.PackSize):
		return "pack size"
	case it.PackSize > 0 && it.HorizonYears > 0 && !smallestPackFits(it):
		return "pack size, which no order of the plan could keep to"
	case it.MaximumStock > 0 && p.PeakStock+it.SafetyStock.Value > it.MaximumStock*within:
		return "maximum stock"
	case it.ShelfLifeDays > 0 && p.Stocked+it.SafetyStock.Value/it.Demand > it.ShelfLifeDays/365*within:
		return "shelf life"
	case it.Demand+it.DemandTrend*p.Cycle/within < 0:
		return "falling trend"
	case it.HorizonYears > 0 && !whole(it.HorizonYears/p.Cycle):
		return "horizon"
	case p.Stocked > p.Cycle || p.Stocked < p.Cycle && it.BackorderCost == 0:
		return "stock-outs"
	case p.BackorderShare > it.BackorderShare.Or(1) || p.UnitPrice != it.PriceFor(p.Quantity):
		return "share or price"
	}
	return ""
}

// smallestPackFits reports whether the smallest order of whole packs keeps to the limits.
func smallestPackFits(it Item) bool {
	quantity := max(math.Ceil(it.MinimumOrder/it.PackSize), 1) * it.PackSize
	c := it.curve()
	tooLarge := it.MaximumStock > 0 && quantity+it.SafetyStock.Value > it.MaximumStock
	tooOld := it.ShelfLifeDays > 0 && min(c.Lasts(quantity), c.End())+it.SafetyStock.Value/it.Demand > it.ShelfLifeDays/365
	return (it.MaximumOrder == 0 || quantity <= it.MaximumOrder) && (it.mayRunOut() || !tooLarge && !tooOld)
}

// rival returns a random allowed policy, often one close to near, if the draw
// happens to give one.
func (d dice) rival(it Item, g *general, near Policy) (Policy, bool) {
	spread := d.wide(1e-4, 3)
	at := point{cycle: near.Cycle * math.Exp(spread*d.NormFloat64()), share: g.share}
	if d.chance(0.3) {
		at.cycle = d.wide(1e-4, 50)
	}
	if it.HorizonYears > 0 {
		at.cycle = it.HorizonYears / math.Ceil(it.HorizonYears/at.cycle)
	}
	at.stocked = at.cycle
	if g.share > 0 && d.chance(0.85) {
		at.stocked *= min(max(near.Stocked/near.Cycle+min(spread, 0.7)*d.NormFloat64(), 0), 1)
		if g.perWait > 0 {
			at.share = min(max(near.BackorderShare+min(spread, 0.7)*d.NormFloat64(), 0), g.share)
		}
	}
	at.quantity = g.goods(at.stocked, at.cycle, at.share)
	if it.HorizonYears == 0 { // land on a whole pack, a minimum or a price break
		want := max(at.quantity, it.MinimumOrder, g.from.Quantity)
		if it.PackSize > 0 {
			want = math.Ceil(want/it.PackSize-d.Float64()) * it.PackSize
		}
		if peak := g.curve.Level(0, at.stocked); at.stocked < at.cycle && peak < want {
			at.cycle = g.curve.Until(at.stocked, (want-peak)/(at.share*it.Demand))
		} else {
			at.stocked = g.curve.Lasts(want)
			at.cycle = at.stocked
		}
		at.quantity = want
	}
	if !(at.cycle > 0 && at.cycle <= 50 && at.quantity > 0 && at.quantity < 1e20) {
		return Policy{}, false
	}
	p := g.policy(at)
	return p, broken(it, p) == ""
}

func TestNoAllowedPolicyBeatsTheAnswer(t *testing.T) {
	t.Parallel()
	solved, tried := 0, 0
	for seed := range *draws {
		d := seeded(seed)
		it := d.item()
		best, err := Best(it)
		var failure *Failure
		if errors.As(err, &failure) && failure.Reason != LimitsConflict {
			continue
		}
		near := best
		if err != nil {
			near = Policy{Cycle: 0.1, Stocked: 0.1}
		} else if solved++; broken(it, best) != "" {
			t.Errorf("seed %d: breaks the %s\n%+v\n%+v", seed, broken(it, best), it, best)
		}
		branches, _ := branchesOf(&it)
		for range 400 {
			p, ok := d.rival(it, branches[d.IntN(len(branches))].(*general), near)
			if !ok {
				continue
			}
			tried++
			if err != nil || p.Loss() < best.Loss()-1e-10*(best.AnnualCost.Value+math.Abs(best.Loss())) {
				t.Errorf("seed %d (%v): beaten\n%+v\n%+v\n%+v", seed, err, it, best, p)
				break
			}
		}
	}
	if solved < *draws/2 || tried < 100*solved {
		t.Errorf("only %d of %d items were solved, against %d rivals", solved, *draws, tried)
	}
}

func TestSimulationGivesTheSameCost(t *testing.T) {
	t.Parallel()
	checked := 0
	for seed := range *draws / 3 {
		it := seeded(seed).item()
		p, err := Best(it)
		if err != nil {
			continue
		}
		checked++
		sim := simulate(it, p)
		if !near(sim.quantity, p.Quantity, 1e-7) || !(math.Abs(sim.objective-p.Objective()) <= 1e-7*sim.scale) {
			t.Errorf("seed %d: simulated %+v\n%+v\n%+v", seed, sim, it, p)
		}
		c := p.Costs
		if sum := c.Purchases + c.Ordering + c.Holding + c.Spoilage + c.Shortage + c.InterestCharged - c.InterestEarned; !near(sum, p.AnnualCost.Value, 1e-12) {
			t.Errorf("seed %d: the breakdown adds up to %v, not %v", seed, sum, p.AnnualCost.Value)
		}
	}
	if checked < *draws/6 {
		t.Errorf("only %d items were checked", checked)
	}
}

// Every model, on any figures in range, gives finite figures or a reason, and no
// quantity on its own curve beats its answer.
func TestEveryModelIsFiniteAndBestOnItsCurve(t *testing.T) {
	t.Parallel()
	for seed := range *draws {
		d := seeded(seed)
		it := d.item()
		it.Model = Model(1 + seed%(len(models)-1))
		it.LeadDays, it.CurrentQuantity = d.even(0, 90), d.wide(1, 1e6)
		r, err := Solve(it)
		if err != nil {
			continue
		}
		best := r.Best()
		if !best.finite() || !finite(r.ReorderPoint) {
			t.Fatalf("seed %d: %+v", seed, r)
		}
		if it.Model == InflationHorizon { // its curve runs between the whole numbers of orders
			continue
		}
		quantities := []float64{best.Quantity * 0.999, best.Quantity * 1.001, best.Quantity * d.wide(0.01, 3)}
		for i, curve := range Profile(it, quantities) {
			for j, value := range curve {
				gain := best.Objective() - value.Value
				if best.AnnualProfit.Set {
					gain = -gain
				}
				if value.Set && r.Cases[i].Case != tabulated && gain > 1e-9*math.Abs(best.Objective()) && quantities[j]/best.Quantity*best.Cycle < 10 {
					t.Errorf("seed %d: %v at %v beats\n%+v\n%+v", seed, value.Value, quantities[j], it, best)
				}
			}
		}
	}
}

func near(got, want, relative float64) bool { return math.Abs(got-want) <= relative*math.Abs(want) }
