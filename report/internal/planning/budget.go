package planning

import (
	"cmp"
	"context"
	"maps"
	"math"
	"slices"

	"lotwise/report/internal/parallel"
	"lotwise/solver"
	"lotwise/templates"
)

// A budget is shared out by one extra charge on all money in stock. Whatever stock
// the plan under a charge comes to, no plan with as little costs less. Each charge is
// tried on the dated orders, as it is their stock that the budget caps.

// Budget is how a plan stands to its cap on the average stock.
type Budget struct {
	Cap      solver.Optional
	Charge   float64 // a year, as a share of the stock's value; 0 if none is needed
	Binds    bool    // the cheapest plan is over it
	Unmet    bool    // the plan has the least stock that it can, which is still more
	Cheapest Ledger  // of the plan without a charge
}

// mostCharge is as good as endless: it takes a yearly order down to a daily one.
const mostCharge = 1e6

const rounding = 1e-12

// levy is what a budget asks of the items.
type levy struct {
	charge       float64
	held         map[int]float64 // by index, the items that keep a higher one
	paysDelivery []*Supplier
}

// apply puts the charge on an item. A published model keeps its paper's policy.
func (l levy) apply(it *Item, in *templates.Inputs) {
	in.StockCharge, in.ChargeFloor = 0, 0
	if it.floor > 0 {
		in.StockCharge, in.ChargeFloor = max(l.charge, l.held[it.Index]), it.floor
	}
}

// settleFloor finds the smallest order that a budget may ask for: one unit, and what
// is sold from one order day to the next. An order that is smaller already stays as it is.
func (it *Item) settleFloor() {
	bought := cmp.Or(it.Choice.Instead, it)
	if bought.Best == nil || it.Model != solver.General {
		return
	}
	it.floor = 1
	if bought.SharedCycle() == 0 {
		it.floor = max(1, it.Demand/it.From.orderDaysAYear())
	}
	it.floor = min(it.floor, bought.Best.Quantity*(1-1e-9))
}

// keepBudget works out the frontier, and plans again if the stock is over the budget.
func (p *Plan) keepBudget(ctx context.Context, options Options) error {
	budget := &p.Budget
	if err := parallel.ForEach(ctx, len(p.Items), func(i int) { p.Items[i].settleFloor() }); err != nil {
		return err
	}
	var sample []group
	var steady Ledger
	err := parallel.Do(ctx, func() { sample = sampleOf(p.groups()) }, func() { steady = p.Steady() }, func() { p.Ledger = p.year() })
	if err != nil {
		return err
	}
	*budget = Budget{Cap: options.StockBudget, Cheapest: p.Ledger}
	budget.Binds = budget.Cap.Set && budget.Cheapest.Budgeted() > budget.Cap.Value*(1+rounding)
	if err := p.traceFrontier(ctx, sample, &steady); err != nil || !budget.Binds {
		return err
	}
	s := newChargeSearch(p, options.Traces)
	best, err := s.cheapest(ctx, budget.Cap.Value)
	if err == nil && best != s.latest {
		_, err = s.try(ctx, best.levy)
	}
	if err != nil {
		return err
	}
	budget.Charge, budget.Unmet = best.charge, best.stock > budget.Cap.Value*(1+1e-9)
	return p.traceFrontier(ctx, sample, &steady)
}

// attempt is the plan under one levy.
type attempt struct {
	levy
	stock, loss float64
	stocks      []float64 // of each item, if the list is short
}

// The search works in logarithms, in which the textbook's stock is a straight line.
const usualRate = 0.25

func (a *attempt) x() float64 { return math.Log(1 + a.charge/usualRate) }
func (a *attempt) y() float64 { return math.Log(a.stock) }

// chargeSearch looks for the cheapest plan that brings the stock down to some value.
type chargeSearch struct {
	plan   *Plan
	traces int
	isLong bool

	// It ends when the stock is this close under the value, or the charge is known this closely.
	closeStock, closeCharge float64

	free, latest *attempt // with no charge, and that which the plan stands at
	all          []*attempt
}

func newChargeSearch(p *Plan, traces int) *chargeSearch {
	const longList = 2000
	s := &chargeSearch{plan: p, traces: traces, isLong: len(p.Items) > longList, closeStock: 1e-8, closeCharge: 1e-6}
	switch isDated := slices.ContainsFunc(p.Ranked, (*Item).dated); {
	case isDated && s.isLong: // each attempt plans all of it
		s.closeStock, s.closeCharge = 2e-2, 4e-2
	case isDated: // whole days and units make its stock jump
		s.closeStock, s.closeCharge = 1e-2, 3e-2
	case s.isLong:
		s.closeStock, s.closeCharge = 1e-3, 2e-3
	}
	s.free = s.record(levy{})
	return s
}

func (s *chargeSearch) try(ctx context.Context, l levy) (*attempt, error) {
	p := s.plan
	for _, supplier := range p.Suppliers {
		supplier.paysDelivery = slices.Contains(l.paysDelivery, supplier)
	}
	if err := p.solve(ctx, l.apply, nil); err != nil {
		return nil, err
	}
	p.rank(s.traces)
	err := p.schedule(ctx)
	p.Ledger = p.year()
	return s.record(l), err
}

func (s *chargeSearch) record(l levy) *attempt {
	s.latest = &attempt{levy: l, stock: s.plan.Ledger.Budgeted(), loss: s.plan.Ledger.Loss}
	for i := 0; i < len(s.plan.Items) && !s.isLong; i++ {
		it := &s.plan.Items[i]
		stock := it.steady().Stock
		if it.Schedule != nil {
			stock = it.Schedule.Ledger.Stock
		}
		s.latest.stocks = append(s.latest.stocks, stock)
	}
	s.all = append(s.all, s.latest)
	return s.latest
}

// cheapest returns the cheapest attempt that meets a budget, or else that reaches the least stock.
func (s *chargeSearch) cheapest(ctx context.Context, budget float64) (*attempt, error) {
	over, under, err := s.bracket(ctx, s.free, budget, s.plan.chargeFor(s.free.stock-math.Exp(s.aim(budget))))
	if err != nil {
		return nil, err
	}
	isMet := under.stock <= budget*(1+rounding)
	if !isMet {
		least := slices.MinFunc(s.all, func(a, b *attempt) int { return cmp.Compare(a.stock, b.stock) })
		budget, over, under = least.stock, s.free, least
	}
	if over.stock > budget {
		over, under, err = s.narrow(ctx, over, under, budget)
	}
	const mostRounds, worthUsing = 2, 0.02
	for round := 0; err == nil && isMet && !s.isLong && round < mostRounds && under.stock < (1-worthUsing)*budget; round++ {
		eased, found := s.withoutJumps(over, under)
		if !found {
			break
		}
		if over, err = s.try(ctx, eased); err != nil || over.stock <= budget {
			break
		}
		eased.charge = under.charge
		if under, err = s.try(ctx, eased); err != nil || under.stock > budget {
			break
		}
		over, under, err = s.narrow(ctx, over, under, budget)
	}
	within := slices.DeleteFunc(slices.Clone(s.all), func(a *attempt) bool { return a.stock > budget*(1+rounding) })
	return slices.MinFunc(within, func(a, b *attempt) int {
		if near(a.loss, b.loss, rounding) {
			return cmp.Compare(a.charge, b.charge)
		}
		return cmp.Compare(a.loss, b.loss)
	}), err
}

// withoutJumps deals with a charge at which much stock goes at once, as when free delivery or a price
// break is given up. That is then given up at any charge, so that the rest can have a lower one.
func (s *chargeSearch) withoutJumps(over, under *attempt) (eased levy, found bool) {
	const jump = 1.1
	eased = levy{held: map[int]float64{}, paysDelivery: slices.Clone(under.paysDelivery)}
	maps.Copy(eased.held, under.held)
	for _, supplier := range s.plan.Suppliers {
		jumped := slices.DeleteFunc(slices.Clone(supplier.Items), func(it *Item) bool { return over.stocks[it.Index] <= jump*under.stocks[it.Index] })
		found = found || len(jumped) > 0
		if len(jumped) > 0 && supplier.FreeFrom > 0 && supplier.DeliveryCost > 0 && !slices.Contains(eased.paysDelivery, supplier) {
			eased.paysDelivery = append(eased.paysDelivery, supplier)
			continue
		}
		for _, it := range jumped {
			eased.held[it.Index] = max(eased.held[it.Index], under.charge)
		}
	}
	return eased, found
}

// at tries the levy of an attempt with another charge.
func (s *chargeSearch) at(ctx context.Context, like *attempt, x float64) (*attempt, error) {
	l := like.levy
	l.charge = min(usualRate*math.Expm1(x), mostCharge)
	return s.try(ctx, l)
}

// aim returns the logarithm of the middle of the stocks that end the search.
func (s *chargeSearch) aim(budget float64) float64 { return math.Log(budget) - s.closeStock/2 }

// bracket raises the charge from a guess until the stock is within the budget, or the charge is endless.
func (s *chargeSearch) bracket(ctx context.Context, over *attempt, budget, guess float64) (_, under *attempt, err error) {
	const longestStep = 4
	step := math.Log(1 + guess/usualRate)
	for n := 0.0; ; n++ {
		step = min(max(step, 1e-3*math.Pow(4, n)), longestStep) // where stock moves in jumps, the slope misleads
		under, err = s.at(ctx, over, over.x()+step)
		if err != nil || under.stock <= budget*(1+rounding) || under.charge == mostCharge {
			return over, under, err
		}
		slope := (under.y() - over.y()) / step
		over, step = under, (s.aim(budget)-under.y())/min(slope, -1e-9)
	}
}

// narrow closes in by false position, and by halving when that is slow.
func (s *chargeSearch) narrow(ctx context.Context, over, under *attempt, budget float64) (_, _ *attempt, err error) {
	slow := false
	for {
		width := under.x() - over.x()
		spare := 1 - under.stock/budget // none at all may be the middle of a stretch with the same stock
		if width <= s.closeCharge || spare > rounding && spare <= s.closeStock {
			return over, under, nil
		}
		share := (over.y() - s.aim(budget)) / (over.y() - under.y())
		if slow || !(share > 0 && share < 1) {
			share = 0.5
		}
		next, err := s.at(ctx, over, over.x()+share*width)
		if err != nil {
			return over, under, err
		}
		if next.stock <= budget*(1+rounding) {
			under = next
		} else {
			over = next
		}
		slow = under.x()-over.x() > width/2 && !slow
	}
}
