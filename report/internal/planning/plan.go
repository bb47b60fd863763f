// Package planning runs the stages that turn a catalogue into a plan: demand,
// suppliers' cycles, policies, the stock budget, dated orders and payments. It runs them again for a what-if, and compares a
// plan with an earlier one.
//
// Each stage takes typed values and returns typed values. There is no wording
// here, so that a stage can be run again at no cost but its own.
package planning

import (
	"context"

	"lotwise/solver"
	"lotwise/templates"
)

// Entry is one row of a catalogue.
type Entry struct {
	*templates.Inputs
	SuppliedBy *templates.SupplierInputs // nil if the name is all that is known
	Broken     bool                      // an input could not be read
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

	charted bool
	soonest int // for a row that is passed over, the first day on which it could deliver
}

// Key is what tells one stock from another.
type Key struct{ Name, Location string }

// Key returns the item's key.
func (it *Item) Key() Key { return Key{it.Name, it.Location} }

// Plan is the result of all stages.
type Plan struct {
	Period         Period
	Items          []Item
	Ranked         []*Item     // the items with a policy, by falling purchases
	Suppliers      []*Supplier // by name
	Orders         []*Order    // by supplier, day and item
	PurchaseOrders []*Purchase // that those make, by day and supplier
	Spending                   // on all suppliers

	SafetyFactor solver.Optional // by which the past corrected the best service levels, if it could

	Budget   Budget
	Frontier []Standing // the cheapest plan for less and less stock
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
	for i, entry := range catalogue {
		p.Items[i] = Item{Entry: entry, Index: i}
	}
	p.Suppliers = groupBySupplier(p.Items)
	if err := p.settleDemands(ctx); err != nil {
		return nil, err
	}
	if err := p.correctBestService(ctx); err != nil {
		return nil, err
	}
	p.chooseSuppliers()
	if err := p.shareCycles(ctx); err != nil {
		return nil, err
	}
	if err := p.solvePolicies(ctx, options.Tick); err != nil {
		return nil, err
	}
	if err := p.weighStock(ctx, options.StockBudget); err != nil {
		return nil, err
	}
	p.Ranked = rank(p.Items)
	for _, it := range p.ByInterest()[:min(max(options.Traces, 0), len(p.Ranked))] {
		it.charted = true
	}
	if err := p.schedule(ctx); err != nil {
		return nil, err
	}
	p.payOpenOrders()
	for _, s := range p.Suppliers {
		orders := s.gatherOrders()
		p.Orders = append(p.Orders, orders...)
		p.PurchaseOrders = append(p.PurchaseOrders, s.purchasesOf(orders)...)
		p.add(&s.Spending)
	}
	number(p.PurchaseOrders)
	return p, nil
}
