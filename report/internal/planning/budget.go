package planning

import (
	"context"
	"math"

	"lotwise/solver"
)

// A budget is shared out by one extra charge on all money in stock. Whatever stock
// the policies under a charge come to, no policies with as little cost less.

// Budget is how a plan stands to its cap on the planned average stock.
type Budget struct {
	Cap      solver.Optional
	Charge   float64  // a year, as a share of the stock's value; 0 if none is needed
	Unmet    bool     // the plan has the least stock that it can, which is still more
	Cheapest Standing // of the plan without a charge

	MoreDeliveries float64 // what they cost a year, over that plan's
}

// mostCharge is as good as endless: it takes a yearly order down to a daily one.
const mostCharge = 1e6

// weighStock works out the frontier, and plans again if the stock is over the budget.
func (p *Plan) weighStock(ctx context.Context, budget solver.Optional) error {
	p.Budget = Budget{Cap: budget, Cheapest: p.Standing()}
	groups := p.groups()
	var found attempt
	p.Budget.Unmet = budget.Set && p.Budget.Cheapest.Stock > budget.Value*(1+rounding)
	if p.Budget.Unmet {
		var err error
		found, err = newChargeSearch(ctx, groups, p.Budget.Cheapest.Stock).least(budget.Value)
		if err != nil {
			return err
		}
		p.Budget.Charge = found.charge
	}
	if err := p.traceFrontier(ctx, groups); err != nil || found.charge == 0 {
		return err
	}
	before := p.deliveries()
	for i, g := range groups {
		g.adopt(found.groups[i])
	}
	p.Budget.MoreDeliveries = p.deliveries() - before
	err := p.solvePolicies(ctx, func() {})
	p.Budget.Unmet = p.Standing().Stock > budget.Value*(1+1e-9)
	return err
}

func (p *Plan) deliveries() (cost float64) {
	for _, s := range p.Suppliers {
		cost += s.Cycle.Delivery
	}
	return cost
}

// charged returns the edit that puts a charge on stock. A published model keeps its paper's policy.
func charged(charge float64) func(*Item, *solver.Item) {
	return func(it *Item, item *solver.Item) {
		if it.Best != nil && it.Model == solver.General {
			item.StockCharge = charge
			item.ChargeFloor = it.chargeFloor()
		}
	}
}

// chargeFloor returns the smallest order that a budget may ask for: one unit, and what
// is sold from one order day to the next. An order that is smaller already stays as it is.
func (it *Item) chargeFloor() float64 {
	floor := 1.0
	if it.SharedCycle() == 0 {
		floor = max(floor, it.Demand/it.From.orderDaysAYear())
	}
	return min(floor, it.Best.Quantity*(1-1e-9))
}

// adopt gives the group's items their charges, and its supplier its cycle.
func (g group) adopt(s solved) {
	for i, it := range g.items {
		in := new(*it.Inputs) // the caller's stay as they are
		charged(s.charges[i])(it, &in.Item)
		it.Inputs = in
		it.OffCycle = false
		it.From.Cycle = s.cycle
	}
}

// attempt is the groups solved under one charge.
type attempt struct {
	charge, stock float64
	groups        []solved
}

// The search works in logarithms, in which the textbook's stock is a straight line.
const usualRate = 0.25

func (a attempt) x() float64 { return math.Log(1 + a.charge/usualRate) }
func (a attempt) y() float64 { return math.Log(a.stock) }

const rounding = 1e-12

// chargeSearch looks for the least charge that brings the stock down to some value.
type chargeSearch struct {
	ctx    context.Context
	groups []group
	free   attempt // with no charge

	// It ends when the stock is this close under the value, or the charge is known
	// this closely. A long list is allowed more, as each attempt solves all of it.
	closeStock, closeCharge float64
}

func newChargeSearch(ctx context.Context, groups []group, stock float64) chargeSearch {
	s := chargeSearch{ctx: ctx, groups: groups, free: attempt{stock: stock}, closeStock: 1e-8, closeCharge: 1e-6}
	const longList = 2000
	if countItems(groups) > longList {
		s.closeStock, s.closeCharge = 1e-3, 2e-3
	}
	return s
}

func (s chargeSearch) at(x float64) (attempt, error) {
	charge := min(usualRate*math.Expm1(x), mostCharge)
	each, total, err := solveAll(s.ctx, s.groups, charged(charge))
	return attempt{charge, total.Stock, each}, err
}

// least returns the attempt with the least charge that meets a budget, or else that
// with the least charge that reaches the least stock.
func (s chargeSearch) least(budget float64) (attempt, error) {
	over, under, err := s.bracket(budget)
	if err != nil {
		return under, err
	}
	if under.stock > budget*(1+rounding) {
		budget = under.stock
		over = s.free
	}
	if over.stock <= budget {
		return over, nil
	}
	return s.narrow(over, under, budget)
}

// aim returns the logarithm of the middle of the stocks that end the search.
func (s chargeSearch) aim(budget float64) float64 { return math.Log(budget) - s.closeStock/2 }

// bracket raises the charge until the stock is within the budget, or the charge is endless.
func (s chargeSearch) bracket(budget float64) (over, under attempt, err error) {
	const longestStep = 4
	over = s.free
	slope := -0.5
	for n := 0.0; ; n++ {
		step := (s.aim(budget) - over.y()) / min(slope, -1e-9)
		step = min(max(step, 1e-3*math.Pow(4, n)), longestStep) // where stock moves in jumps, the slope misleads
		under, err = s.at(over.x() + step)
		if err != nil || under.stock <= budget*(1+rounding) || under.charge == mostCharge {
			return over, under, err
		}
		slope = (under.y() - over.y()) / step
		over = under
	}
}

// narrow closes in by false position, and by halving when that is slow.
func (s chargeSearch) narrow(over, under attempt, budget float64) (attempt, error) {
	slow := false
	for {
		width := under.x() - over.x()
		spare := 1 - under.stock/budget // none at all may be the middle of a stretch with the same stock
		if width <= s.closeCharge || spare > rounding && spare <= s.closeStock {
			return under, nil
		}
		share := (over.y() - s.aim(budget)) / (over.y() - under.y())
		if slow || !(share > 0 && share < 1) {
			share = 0.5
		}
		next, err := s.at(over.x() + share*width)
		if err != nil {
			return under, err
		}
		if next.stock <= budget*(1+rounding) {
			under = next
		} else {
			over = next
		}
		slow = under.x()-over.x() > width/2 && !slow
	}
}
