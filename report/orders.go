package report

import (
	"cmp"
	"strings"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/figure"
)

const noSupplier = "(no supplier)"

func (r *Report) ordersTable() Table {
	p := &r.plan
	day := func(n int) Cell { return date(p.day(n), AsDate) }
	about := append([]string{
		"What to order from " + p.period() + ", by supplier. Amounts are after any cash discount. Stock on order counts as there from the first day.",
	}, p.leftOut()...)
	of := func(header string, kind columnKind, cell func(*order) Cell) column[*order] {
		return column[*order]{header, kind, func(o **order) Cell { return cell(*o) }}
	}
	return newTable("Orders", "Orders to place", strings.Join(about, " "), p.orders, []column[*order]{
		of("Order date", fixed, func(o *order) Cell { return day(o.Day).toned(o.tone()) }),
		of("Supplier", fixed, func(o *order) Cell { return text(o.item.Supplier) }),
		of("Item", fixed, func(o *order) Cell { return text(o.item.Name) }),
		of("Description", hiddenIfEmpty, func(o *order) Cell { return text(o.item.Description) }),
		of("Quantity", fixed, func(o *order) Cell { return units(o.Quantity * o.Times) }),
		of("Arrives", fixed, func(o *order) Cell { return day(o.Arrives) }),
		of("Pay by", fixed, func(o *order) Cell { return day(o.payBy) }),
		of("Amount", fixed, func(o *order) Cell { return when(o.price > 0, money(o.amount)) }),
		of("Unit price", hiddenIfEmpty, func(o *order) Cell { return when(o.price > 0, unitPrice(o.price)) }),
		of("Cash discount", hiddenIfEmpty, func(o *order) Cell {
			return when(o.item.best.CashDiscount > 0, number(o.item.best.CashDiscount, AsPercent))
		}),
		of("Attention", prose, func(o *order) Cell { return text(p.attention(o)).toned(o.tone()) }),
	})
}

func (o *order) runsOut() bool {
	return o.item.schedule.runsOut >= 0 && o == &o.item.schedule.orders[0]
}

func (o *order) tone() Tone {
	switch {
	case o.runsOut():
		return Alarm
	case o.Late || o.PastLimit:
		return Warning
	}
	return Plain
}

func (p *plan) attention(o *order) string {
	var lines []string
	if o.Late {
		lines = append(lines, "Late.")
	}
	if o.runsOut() {
		lines = append(lines, "Stock runs out on "+p.day(o.item.schedule.runsOut).Format(dayLayout)+".")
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

type payment struct {
	month    int
	supplier string
	amount   float64
}

const paymentsLeaveOut = "It leaves out orders already placed."

func (r *Report) paymentsTable() Table {
	var rows []payment
	for month := range paymentMonths {
		for _, s := range r.plan.suppliers {
			if amount := cents(s.payments[month]); amount > 0 {
				rows = append(rows, payment{month, cmp.Or(s.name, noSupplier), amount})
			}
		}
	}
	about := append([]string{"What falls due in each of twelve months if every order is placed as planned. " + paymentsLeaveOut}, r.plan.leftOut()...)
	return newTable("Payments", "Payments to suppliers", strings.Join(about, " "), rows, []column[payment]{
		{"Month", fixed, func(p *payment) Cell { return date(r.plan.month(p.month), AsMonth) }},
		{"Supplier", fixed, func(p *payment) Cell { return text(p.supplier) }},
		{"Amount", fixed, func(p *payment) Cell { return money(p.amount) }},
	})
}

func (r *Report) paymentsChart() *Chart {
	if r.plan.payments == [paymentMonths]float64{} {
		return nil
	}
	bars := &chart.Bars{Series: []chart.Series{{Values: r.plan.payments[:]}}}
	for month := range paymentMonths {
		bars.Labels = append(bars.Labels, r.plan.month(month).Format("Jan"))
	}
	return newChart("Payments for new orders, from "+r.plan.start.Format("January 2006"), bars)
}
