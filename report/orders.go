package report

import (
	"cmp"
	"math"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/templates"
)

type order = planning.Order

// routeName names a supplier, with the location that it delivers to.
func routeName(s *planning.Supplier) string {
	return supplierName(s.SupplierInputs) + located(", for ", s.Location, "")
}

func supplierName(s *templates.SupplierInputs) string { return cmp.Or(s.Name, "(no supplier)") }

func (r *Report) ordersTable() Table {
	about := append([]string{"What to order from " + r.period() + ", by supplier. Amounts are after any cash discount. " +
		"On hand and Days of cover are what you should find on the order date. To change a line, type under Your quantity, at the right, and plan again; 0 cancels."}, r.leftOut()...)
	if r.weekendLines() > 0 {
		about = append(about, "Some orders fall at a weekend. "+weekendRemedy)
	}
	day := func(n int) Cell { return date(r.plan.Period.Day(n), AsDate) }
	of := pointerColumn[order]
	placed := func(header string, kind columnKind, cell func(*order) Cell) column[*order] { // blank if it is cancelled
		return of(header, kind, func(o *order) Cell {
			if o.Purchase == nil {
				return Cell{}
			}
			return cell(o)
		})
	}
	t := newTable("Orders", "Orders to place", strings.Join(about, " ")+r.moneySentence(), r.listed, []column[*order]{
		of("Order date", fixed, func(o *order) Cell { return day(o.Day).toned(toneOf(o)) }),
		of("Supplier", fixed, func(o *order) Cell { return text(o.Item.Supplier) }),
		of("Item", fixed, func(o *order) Cell { return text(o.Item.Name) }),
		of("Description", hiddenIfEmpty, func(o *order) Cell { return text(o.Item.Description) }),
		of("Quantity", fixed, func(o *order) Cell { return units(o.Quantity * o.Times) }),
		placed("Arrives", fixed, func(o *order) Cell { return day(o.Arrives) }),
		placed("Pay by", fixed, func(o *order) Cell { return day(o.PayBy) }),
		of("Amount", fixed, func(o *order) Cell { return when(o.Price > 0, money(o.Amount)) }),
		of("Unit price", hiddenIfEmpty, func(o *order) Cell { return when(o.Price > 0, unitPrice(o.Price)) }),
		of("Cash discount", hiddenIfEmpty, func(o *order) Cell { return when(o.Discount > 0, number(o.Discount, AsPercent)) }),
		of("Attention", prose, func(o *order) Cell { return text(r.attention(o)).toned(toneOf(o)) }),
		of("Purchase order", fixed, func(o *order) Cell { return text(r.numbers[o.Purchase]) }),
		placed("On hand", fixed, func(o *order) Cell { return stockLevel(o.OnHand) }),
		placed("Days of cover", fixed, func(o *order) Cell { return cover(o.Cover) }),
		placed("Delivery cost", hiddenIfEmpty, func(o *order) Cell { return when(deliveryOn(o) > 0, money(deliveryOn(o))) }),
		placed("Lasts until", fixed, func(o *order) Cell { return r.dayCell(o.LastsUntil) }),
		of(YourQuantity, fixed, yourQuantity),
		of("Location", ifAny, func(o *order) Cell { return text(o.Item.Location) }),
	})
	t.fold("Unit price", "Cash discount") // Purchase orders shows them
	return t
}

func yourQuantity(o *order) Cell {
	if o.Amendment == nil {
		return Cell{}
	}
	return optional(o.Amendment.Yours, units).toned(Strong)
}

// amendmentNotes say what follows from the buyer's quantity.
func (r *Report) amendmentNotes(o *order) []string {
	a, it := o.Amendment, o.Item
	notes := []string{"Your quantity, in place of " + figure.Short(a.Planned) + "."}
	if o.Purchase == nil {
		notes = []string{"Cancelled by you; it was " + figure.Short(a.Planned) + "."}
	} else if was := it.PriceFor(a.Planned); len(it.PriceBreaks) > 0 && was != o.Price {
		notes = append(notes, "The price is "+unitPrice(o.Price).String()+", not "+unitPrice(was).String()+".")
	}
	if packs := o.Quantity / cmp.Or(it.PackSize, 1); it.PackSize > 0 && math.Abs(packs-math.Round(packs)) > 1e-6 {
		notes = append(notes, "It is not whole packs of "+figure.Short(it.PackSize)+".")
	}
	if o.Quantity > 0 && o.Quantity < it.MinimumOrder {
		notes = append(notes, "It is under the Minimum order of "+figure.Short(it.MinimumOrder)+".")
	}
	if it.MaximumOrder > 0 && o.Quantity > it.MaximumOrder {
		notes = append(notes, "It is over the Maximum order of "+figure.Short(it.MaximumOrder)+".")
	}
	if e := runOutAfter(o); e != nil {
		notes = append(notes, "Stock runs out on "+r.day(e.From)+".")
	}
	return notes
}

// runOutAfter returns the first time without stock that follows a cut, or nil.
func runOutAfter(o *order) *exception {
	if o.Amendment == nil || o.Quantity >= o.Amendment.Planned {
		return nil
	}
	for i, e := range o.Item.Schedule.Exceptions {
		if e.Trouble == planning.RunsOut && e.To >= o.Arrives {
			return &o.Item.Schedule.Exceptions[i]
		}
	}
	return nil
}

// deliveryOn returns the delivery cost of a purchase order on its first line, and 0 on the others.
func deliveryOn(o *order) float64 {
	if o != o.Purchase.Lines[0] {
		return 0
	}
	return o.Purchase.Delivery
}

// fillerNote says why a line has more than the item needs yet.
func fillerNote(o *order) string {
	why := "the minimum order value."
	if s := o.Purchase.Supplier; s.FreeFrom > s.MinimumValue && s.DeliveryCost > 0 && o.Purchase.Delivery == 0 {
		why = "free delivery."
	}
	if o.Filler >= o.Quantity {
		return "Brought forward to reach " + why
	}
	return "Includes " + figure.Short(o.Filler) + " brought forward to reach " + why
}

// exceptionAt returns the exception of a kind that takes in a day, or nil.
func exceptionAt(o *order, trouble planning.Trouble, day int) *exception {
	all := o.Item.Schedule.Exceptions
	for i := range all {
		if all[i].Trouble == trouble && all[i].From <= day && day <= all[i].To {
			return &all[i]
		}
	}
	return nil
}

// stockOut returns the time without stock that a late order ends or eases, or nil.
func stockOut(o *order) *exception {
	if !o.Late {
		return nil
	}
	return exceptionAt(o, planning.RunsOut, o.Arrives-1)
}

func overflows(o *order) bool { return exceptionAt(o, planning.Overflows, o.Arrives) != nil }

// oversized returns the exception of an order that buys over a year's demand, or nil.
func oversized(o *order) *exception {
	if o.Firm {
		return nil
	}
	return exceptionAt(o, planning.Oversized, o.Day)
}

func toneOf(o *order) Tone {
	switch {
	case stockOut(o) != nil || runOutAfter(o) != nil:
		return Alarm
	case o.Purchase == nil:
		return Plain
	case o.Late || overflows(o) || oversized(o) != nil || mayBeDropped(o.Item) || o.Purchase.Lacks > 0:
		return Warning
	}
	return Plain
}

func (r *Report) attention(o *order) string {
	var lines []string
	if o.Amendment != nil && o.Amendment.Quantity() != o.Amendment.Planned {
		lines = r.amendmentNotes(o)
	}
	if o.Purchase == nil {
		return strings.Join(lines, " ")
	}
	if o.Firm {
		lines = append(lines, "Your own line, from the open orders.")
	}
	if o.Late {
		lines = append(lines, "Late.")
	}
	if e := stockOut(o); e != nil {
		lines = append(lines, "Stock runs out on "+r.day(e.From)+".")
	}
	if o.CatchUp > 0 {
		lines = append(lines, "Includes "+figure.Short(o.CatchUp)+" to catch up.")
	}
	if o.Filler > 0 {
		lines = append(lines, fillerNote(o))
	}
	hasReason := o.Why > planning.Explained && o.Why != planning.InStep // that one is in Lasts until
	if hasReason && o.Amendment == nil && o.Filler < o.Quantity {
		lines = append(lines, "Not the usual "+figure.Short(o.Item.Result.Order)+", "+reasons[o.Why]+".")
	}
	if e := oversized(o); e != nil {
		lines = append(lines, "It "+whyOversized(o.Item, e))
	}
	if mayBeDropped(o.Item) && !o.Firm {
		lines = append(lines, "It has not sold lately: check that it has not been dropped.")
	}
	if o.Purchase.Lacks > 0 {
		lines = append(lines, "Its purchase order is under the minimum order value.")
	}
	if o.Times > 1 {
		lines = append(lines, figure.Short(o.Times)+" deliveries of "+figure.Short(o.Quantity)+" over the day.")
	}
	if overflows(o) {
		lines = append(lines, "It takes the stock over its Maximum stock.")
	}
	return strings.Join(lines, " ")
}

// period returns the days that orders are listed for.
func (r *Report) period() string {
	p := &r.plan.Period
	return p.Start.Format(dayLayout) + " to " + p.Day(p.Days-1).Format(dayLayout)
}

// leftOut says which items the plan has no orders or no amounts for.
func (r *Report) leftOut() (lines []string) {
	if r.counts.Unstocked > 0 {
		lines = append(lines, "No dated orders for "+figure.Count(r.counts.Unstocked, "item")+" without an On hand figure.")
	}
	if r.counts.Unpriced > 0 {
		lines = append(lines, "No amounts for "+figure.Count(r.counts.Unpriced, "item")+" without a Unit cost.")
	}
	return lines
}
