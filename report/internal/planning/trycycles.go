package planning

import (
	"context"
	"slices"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/parallel"
	"lotwise/solver"
	"lotwise/solver/buying"
	"lotwise/templates"
)

// triedCycle is a supplier's terms and cycle in a what-if.
type triedCycle struct {
	terms templates.SupplierInputs
	buying.Cycle
}

// tryCycles gives the suppliers of some rows their terms in a what-if, and chooses
// their cycles afresh.
func (p *Plan) tryCycles(ctx context.Context, w WhatIf, rows []int) (map[*Supplier]*triedCycle, error) {
	cycles := map[*Supplier]*triedCycle{}
	var suppliers []*Supplier
	for _, row := range rows {
		if s := p.Items[row].From; cycles[s] == nil {
			cycles[s] = &triedCycle{terms: w.termsOf(s)}
			suppliers = append(suppliers, s)
		}
	}
	err := parallel.Try(ctx, len(suppliers), func(i int) (err error) {
		s := suppliers[i]
		if c := cycles[s]; c.terms.Joint() {
			c.Cycle, err = bestCycle(c.terms.Terms, w.itemsOf(s))
		}
		return err
	})
	return cycles, err
}

// termsOf returns a supplier's terms with the edits that name any of its items.
func (w WhatIf) termsOf(s *Supplier) templates.SupplierInputs {
	terms := *s.SupplierInputs
	for _, e := range w {
		names := func(it *Item) bool {
			_, found := slices.BinarySearch(e.Rows, it.Index)
			return found
		}
		switch {
		case !e.Column.OfSupplier() || !slices.ContainsFunc(s.Items, names):
		case e.Terms != nil:
			terms.Take(e.Terms, e.Column)
		default:
			terms.SetNumber(e.Column, min(max(figure.Round(terms.Number(e.Column)*e.Factor), 0), e.Column.Spec().Range.Max))
		}
	}
	return terms
}

// itemsOf returns a supplier's items that have a policy, edited.
func (w WhatIf) itemsOf(s *Supplier) (items []solver.Item) {
	for _, it := range s.Items {
		if it.Best != nil {
			in := *it.Inputs
			w.apply(it.Index, &in)
			items = append(items, in.Item)
		}
	}
	return items
}

// withSharers adds to some rows the others that share a cycle with them.
func withSharers(rows []int, cycles map[*Supplier]*triedCycle) []int {
	for s, tried := range cycles {
		if !s.Joint() && !tried.terms.Joint() {
			continue
		}
		for _, it := range s.Items {
			rows = append(rows, it.Index)
		}
	}
	slices.Sort(rows)
	return slices.Compact(rows)
}
