package planning

import (
	"cmp"
	"context"
	"slices"
	"time"

	"lotwise/solver"
	"lotwise/solver/buying"
)

// Amendment is a line of an earlier plan that the buyer has changed, or one beside it on the same day.
type Amendment struct {
	Ordered, Arrives time.Time
	Until            time.Time // from this day on, the units that were cut may be bought again
	Planned          float64
	Yours            solver.Optional
}

// Quantity returns what is to be placed.
func (a *Amendment) Quantity() float64 { return a.Yours.Or(a.Planned) }

// wouldHave returns the units that the item lacks by a cut. On a bare shelf with nothing owed, those that would have sold by now are lost, and lack no more.
func (it *Item) wouldHave(a *Amendment, period *Period) float64 {
	cut := a.Planned - a.Quantity()
	if since := -period.dayOf(a.Arrives); since > 0 && it.Free() == 0 {
		cut -= float64(since) * it.Demand / solver.DaysPerYear
	}
	return max(cut, 0)
}

// amending plans a batch around its buyer's changes, in three stretches. The first is the plan as if
// nothing was changed, so that a cut moves no other line. The second takes in what was raised, but
// counts on the units that were cut. Only the third knows that those will not come.
type amending struct {
	batch
	period  *Period
	inputs  []buying.Item
	options buying.Options

	theirs [][]buying.Order // the buyer's lines
	ours   [][]buying.Order // those of the stretches so far
}

// orders returns the new orders of each item, by day.
func (b batch) orders(ctx context.Context, period *Period, inputs []buying.Item, options buying.Options) ([][]buying.Order, error) {
	until := 0
	for _, it := range b.items {
		for _, a := range it.Amendments {
			until = max(until, min(period.dayOf(a.Until), options.Days))
		}
	}
	if until == 0 {
		return buying.Plan(ctx, b.supplier.plannedTerms(), inputs, options)
	}
	a := &amending{b, period, inputs, options, make([][]buying.Order, len(inputs)), make([][]buying.Order, len(inputs))}
	if err := a.plan(ctx, 0, until, true); err != nil {
		return nil, err
	}
	stands, err := a.takeTheirs(until)
	if err == nil && stands < until {
		err = a.plan(ctx, stands, until, true)
	}
	if err == nil {
		err = a.plan(ctx, until, options.Days, false)
	}
	for i := range a.ours {
		a.ours[i] = append(a.ours[i], slices.DeleteFunc(a.theirs[i], func(o buying.Order) bool { return o.Quantity == 0 })...)
		slices.SortStableFunc(a.ours[i], func(x, y buying.Order) int { return x.Day - y.Day })
	}
	return a.ours, err
}

// plan decides the orders of some days, given the earlier ones.
func (a *amending) plan(ctx context.Context, from, to int, withCuts bool) error {
	inputs := slices.Clone(a.inputs)
	for i := range inputs {
		in := &inputs[i]
		a.ours[i] = slices.DeleteFunc(a.ours[i], func(o buying.Order) bool { return o.Day >= from })
		in.OrderFrom, in.Open = a.period.Day(from), slices.Clone(in.Open)
		for _, o := range slices.Concat(a.ours[i], a.theirs[i]) {
			in.Open = append(in.Open, buying.Open{Quantity: o.Quantity * o.Times, Ordered: a.period.Day(o.Day), Due: a.period.Day(o.Arrives)})
		}
		for _, line := range a.items[i].Amendments {
			if isTaken := a.theirs[i] != nil || a.period.dayOf(line.Ordered) < 0; withCuts && isTaken {
				in.Open = append(in.Open, buying.Open{Quantity: a.items[i].wouldHave(&line, a.period), Ordered: line.Ordered, Due: line.Arrives})
			}
		}
	}
	options := a.options
	options.Days = to
	orders, err := buying.Plan(ctx, a.supplier.plannedTerms(), inputs, options)
	for i := range orders {
		a.ours[i] = append(a.ours[i], orders[i]...)
	}
	return err
}

// takeTheirs puts the buyer's lines in place of the plan's, and returns the day before which the plan's others still stand.
func (a *amending) takeTheirs(until int) (stands int, err error) {
	stands = until
	for i, it := range a.items {
		if a.theirs[i], err = a.linesOf(i); err != nil {
			return 0, err
		}
		it.Unplanned = nil
		var replaced []int
		for _, line := range a.theirs[i] {
			day, found := a.dayFor(i, line.Day)
			if day != line.Day || !found {
				it.Unplanned = append(it.Unplanned, line.Day)
			}
			switch {
			case !found:
				stands = 0
			case unitsOn(a.ours[i], day) < unitsOn(a.theirs[i], line.Day):
				stands = min(stands, max(day, line.Day)+1)
			}
			replaced = append(replaced, day)
		}
		a.ours[i] = slices.DeleteFunc(a.ours[i], func(o buying.Order) bool { return slices.Contains(replaced, o.Day) })
	}
	return stands, nil
}

// dayFor returns the day of the plan's line that one of the buyer's stands for: the nearest within half a cycle, as new figures move it.
func (a *amending) dayFor(i, theirs int) (day int, found bool) {
	reach := 0
	if best := a.items[i].Best; best != nil {
		reach = int(best.Cycle * solver.DaysPerYear / 2)
	}
	day = theirs
	for _, o := range a.ours[i] {
		if gap := max(o.Day-theirs, theirs-o.Day); gap <= reach {
			day, found, reach = o.Day, true, gap-1
		}
	}
	return day, found
}

// linesOf returns an item's amendments that are still to be placed, as they would arrive and be priced today.
func (a *amending) linesOf(i int) (lines []buying.Order, err error) {
	in := a.inputs[i]
	in.Open, in.OnOrder = nil, 0
	for _, line := range a.items[i].Amendments {
		if a.period.dayOf(line.Ordered) >= 0 {
			in.Open = append(in.Open, buying.Open{Quantity: line.Quantity(), Ordered: line.Ordered})
		}
	}
	projection, err := buying.Project(a.supplier.Terms, in, nil, buying.Options{Start: a.period.Start})
	if err != nil {
		return nil, err
	}
	for _, arrival := range projection.Arrivals {
		day := a.period.dayOf(in.Open[arrival.Open].Ordered)
		lines = append(lines, buying.Order{Day: day, Arrives: arrival.Day, Quantity: arrival.Quantity, Times: 1, Price: arrival.Price})
	}
	return lines, nil
}

func unitsOn(orders []buying.Order, day int) (units float64) {
	for _, o := range orders {
		if o.Day == day {
			units += o.Quantity * o.Times
		}
	}
	return units
}

// linkAmendments tells an item's new lines which of them are the buyer's.
func (it *Item) linkAmendments(lines []Order, period *Period) {
	for i := range it.Amendments {
		a := &it.Amendments[i]
		at := slices.IndexFunc(lines, func(o Order) bool { return o.Amendment == nil && o.Day == period.dayOf(a.Ordered) })
		if at >= 0 && a.Quantity() > 0 {
			lines[at].Amendment = a
		}
	}
}

// Listed returns the plan's lines, with the cancelled ones in their places, so that the buyer can take that back.
func (p *Plan) Listed() []*Order {
	cancelled := p.cancelled()
	if len(cancelled) == 0 {
		return p.Orders
	}
	lines, place := slices.Concat(p.Orders, cancelled), p.supplierPlaces()
	slices.SortStableFunc(lines, func(a, b *Order) int {
		return cmp.Or(place[a.Item.From]-place[b.Item.From], a.Day-b.Day, a.Item.Index-b.Item.Index)
	})
	return lines
}

// cancelled returns the lines within the period that the buyer has cut to nothing. They are part of no purchase order.
func (p *Plan) cancelled() (lines []*Order) {
	for i := range p.Items {
		it := &p.Items[i]
		for j := range it.Amendments {
			a := &it.Amendments[j]
			if day := p.Period.dayOf(a.Ordered); a.Quantity() == 0 && day >= 0 && day < p.Period.Days && it.Schedule != nil {
				lines = append(lines, &Order{Order: buying.Order{Day: day, Arrives: p.Period.dayOf(a.Arrives)}, Item: it, Amendment: a})
			}
		}
	}
	return lines
}

// isAmended reports whether the buyer has changed the supplier's order of some day.
func (s *Supplier) isAmended(day time.Time) bool {
	return slices.ContainsFunc(s.Items, func(it *Item) bool {
		return slices.ContainsFunc(it.Amendments, func(a Amendment) bool { return a.Ordered.Equal(day) })
	})
}
