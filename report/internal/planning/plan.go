// Package planning runs the stages that turn a catalogue into a plan: policies,
// dated orders and payments. It runs them again for a what-if, and compares a
// plan with an earlier one.
//
// Each stage takes typed values and returns typed values. There is no wording
// here, so that a stage can be run again at no cost but its own.
package planning

import (
	"context"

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
	Policy
	Index    int // in the catalogue
	Class    Class
	Schedule *Schedule // nil without a policy or without On hand
}

// Plan is the result of all stages.
type Plan struct {
	Period    Period
	Items     []Item
	Ranked    []*Item     // the items with a policy, by falling purchases
	Suppliers []*Supplier // by name
	Orders    []*Order    // by supplier, day and item
	Spending              // on all suppliers
}

// Run plans a catalogue on all cores, and calls tick as each entry is solved.
// The plan is the same on any number of cores. It fails if ctx is done, or with
// a *TooManyLines.
func Run(ctx context.Context, catalogue []Entry, period Period, tick func()) (*Plan, error) {
	p := &Plan{Period: period, Items: make([]Item, len(catalogue))}
	for i, entry := range catalogue {
		p.Items[i] = Item{Entry: entry, Index: i}
	}
	p.Suppliers = groupBySupplier(p.Items)
	if err := solvePolicies(ctx, p.Items, tick); err != nil {
		return nil, err
	}
	p.Ranked = rank(p.Items)
	if err := schedule(ctx, p.Items, &p.Period); err != nil {
		return nil, err
	}
	for _, s := range p.Suppliers {
		p.Orders = append(p.Orders, s.gatherOrders()...)
		p.add(&s.Spending)
	}
	return p, nil
}
