package report

import (
	"cmp"
	"strings"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/planning"
	"lotwise/templates"
)

type order = planning.Order

func supplierName(s *templates.SupplierInputs) string { return cmp.Or(s.Name, "(no supplier)") }

func (r *Report) ordersTable() Table {
	p := &r.plan
	day := func(n int) Cell { return date(r.plan.Period.Day(n), AsDate) }
	about := append([]string{
		"What to order from " + r.period() + ", by supplier. Amounts are after any cash discount. Stock on order counts as there from the first day.",
	}, r.leftOut()...)
	of := func(header string, kind columnKind, cell func(*order) Cell) column[*order] {
		return column[*order]{header, kind, func(o **order) Cell { return cell(*o) }}
	}
	return newTable("Orders", "Orders to place", strings.Join(about, " "), p.Orders, []column[*order]{
		of("Order date", fixed, func(o *order) Cell { return day(o.Day).toned(toneOf(o)) }),
		of("Supplier", fixed, func(o *order) Cell { return text(o.Item.Supplier) }),
		of("Item", fixed, func(o *order) Cell { return text(o.Item.Name) }),
		of("Description", hiddenIfEmpty, func(o *order) Cell { return text(o.Item.Description) }),
		of("Quantity", fixed, func(o *order) Cell { return units(o.Quantity * o.Times) }),
		of("Arrives", fixed, func(o *order) Cell { return day(o.Arrives) }),
		of("Pay by", fixed, func(o *order) Cell { return day(o.PayBy) }),
		of("Amount", fixed, func(o *order) Cell { return when(o.Price > 0, money(o.Amount)) }),
		of("Unit price", hiddenIfEmpty, func(o *order) Cell { return when(o.Price > 0, unitPrice(o.Price)) }),
		of("Cash discount", hiddenIfEmpty, func(o *order) Cell {
			return when(o.Item.Best.CashDiscount > 0, number(o.Item.Best.CashDiscount, AsPercent))
		}),
		of("Attention", prose, func(o *order) Cell { return text(r.attention(o)).toned(toneOf(o)) }),
	})
}

func runsOut(o *order) bool {
	return o.Item.Schedule.RunsOut >= 0 && o == &o.Item.Schedule.Orders[0]
}

func toneOf(o *order) Tone {
	switch {
	case runsOut(o):
		return Alarm
	case o.Late || o.PastLimit:
		return Warning
	}
	return Plain
}

func (r *Report) attention(o *order) string {
	var lines []string
	if o.Late {
		lines = append(lines, "Late.")
	}
	if runsOut(o) {
		lines = append(lines, "Stock runs out on "+r.plan.Period.Day(o.Item.Schedule.RunsOut).Format(dayLayout)+".")
	}
	if o.Extra > 0 {
		lines = append(lines, "Includes "+figure.Short(o.Extra)+" to catch up.")
	}
	if o.Times > 1 {
		lines = append(lines, figure.Short(o.Times)+" deliveries of "+figure.Short(o.Quantity)+" over the day.")
	}
	if o.PastLimit {
		lines = append(lines, "No whole quantity fits this item's limits.")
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
