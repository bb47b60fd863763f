// Package planning runs the stages that turn a catalogue into a plan: demand,
// suppliers and their cycles, policies, dated orders, the stock budget and payments.
// It runs them again on a copy for a what-if, and compares a plan with an earlier one.
//
// Each stage takes typed values and returns typed values. There is no wording
// here, so that a stage can be run again at no cost but its own.
package planning

import (
	"context"

	"lotwise/solver"
	"lotwise/solver/buying"
	"lotwise/templates"
)

// Entry is one row of a catalogue.
type Entry struct {
	*templates.Inputs
	SuppliedBy *templates.SupplierInputs // nil if the name is all that is known
	Broken     bool                      // an input could not be read
	Amendments []Amendment
}

// Item is an entry with what the stages made of it.
type Item struct {
	Entry
	Outlook
	Policy
	Cover    Cover
	Choice   Choice
	Index    int // in the catalogue
	From     *Supplier
	Class    Class
	Schedule *Schedule // nil with an error or without On hand

	Unplanned []int // the days of its amendments on which the plan would order none of it

	asked   *templates.Inputs // with its demand settled, and nothing of other rows or of a budget
	offers  []*Item           // the rows that offer the same stock from different suppliers, with this one; nil if there are none
	base    *Item             // in a plan that is solved again, what it is a copy of
	floor   float64           // the smallest order that a budget may ask for
	held    bool              // to its Current order quantity
	charted bool
	soonest int // for a row that is passed over, the first day on which it could deliver
}

// Key is what tells one stock from another.
type Key struct{ Name, Location string }

// Key returns the entry's key.
func (e *Entry) Key() Key { return Key{e.Name, e.Location} }

// Plan is the result of all stages.
type Plan struct {
	Period         Period
	Items          []Item
	Ranked         []*Item     // the items with a policy, by falling purchases
	ByInterest     []*Item     // the same, in the order in which they get detail
	Suppliers      []*Supplier // by name
	Orders         []*Order    // by supplier, day and item
	PurchaseOrders []*Purchase // that those make, by day and supplier
	Spending                   // on all suppliers

	SafetyFactor solver.Optional // by which the past corrected the best service levels, if it could

	Ledger   Ledger // of the next twelve months
	Budget   Budget
	Frontier []Standing // the cheapest policies for less and less stock
	Gain     Gain       // of the next twelve months over today's order quantities

	brief bool // its policies need no cases and no notes
}

// Options say what a run covers.
type Options struct {
	Period Period
	Traces int    // how many items keep their stock of every day, for a chart
	Tick   func() // is called as each entry is solved

	StockBudget solver.Optional // the most that the planned average stock may be worth
}

// Run plans a catalogue on all cores.
// The plan is the same on any number of cores. It fails if ctx is done, or with
// a *TooManyLines.
func Run(ctx context.Context, catalogue []Entry, options Options) (*Plan, error) {
	p := &Plan{Period: options.Period, Items: make([]Item, len(catalogue))}
	if err := p.settleDemands(ctx, catalogue); err != nil {
		return nil, err
	}
	p.Suppliers = groupBySupplier(p.Items)
	if err := p.correctBestService(ctx); err != nil {
		return nil, err
	}
	p.findOffers()
	if err := p.solve(ctx, nil, options.Tick); err != nil {
		return nil, err
	}
	p.rank(options.Traces)
	if err := p.schedule(ctx); err != nil {
		return nil, err
	}
	if err := p.keepBudget(ctx, options); err != nil {
		return nil, err
	}
	if err := p.weighGain(ctx); err != nil {
		return nil, err
	}
	p.payOpenOrders()
	for _, s := range p.Suppliers {
		orders := s.gatherOrders()
		p.Orders = append(p.Orders, orders...)
		p.PurchaseOrders = append(p.PurchaseOrders, s.purchasesOf(orders)...)
		p.add(&s.Spending)
	}
	p.numberPurchases()
	return p, nil
}

// solve chooses the suppliers, their cycles and the policies. It is the one way to do so,
// whether for a run, a budget, a what-if or a concession. Either function may be nil.
func (p *Plan) solve(ctx context.Context, edit func(*Item, *templates.Inputs), tick func()) error {
	for _, s := range p.Suppliers {
		s.Cycle, s.Spending, s.UnderMinimum, s.deliveries = buying.Cycle{}, Spending{}, nil, deliveries{}
	}
	for i := range p.Items {
		it := &p.Items[i]
		it.Inputs, it.Choice, it.Cover, it.Schedule = it.asked, Choice{}, Cover{}, nil
		if it.needsPolicy() {
			it.Policy = Policy{}
		}
		if edit != nil {
			it.Inputs = new(*it.asked) // the caller's stay as they are
			edit(it, it.Inputs)
		}
	}
	if err := p.chooseSuppliers(ctx); err != nil {
		return err
	}
	if err := p.shareCycles(ctx); err != nil {
		return err
	}
	return p.solvePolicies(ctx, tick)
}

func (p *Plan) rank(traces int) {
	p.Ranked = rank(p.Items)
	p.ByInterest = byInterest(p.Ranked)
	for i, it := range p.ByInterest {
		it.charted = i < traces
	}
}
