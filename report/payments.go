package report

import (
	"slices"
	"strings"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/planning"
)

const paymentsLeaveOut = "leave out the invoices for goods that you have already received, so more is due than they show."

func (r *Report) paymentsTable() Table {
	type payment = planning.Payment
	about := append([]string{
		"What falls due in each of twelve months for open orders, and for new ones if they are placed as planned. These payments " + paymentsLeaveOut,
	}, r.leftOut()...)
	anyOpen := r.plan.OpenPayments != planning.ByMonth{}
	part := func(v float64) Cell { return when(anyOpen && v > 0, money(planning.Cents(v))) }
	t := newTable("Payments", "Payments to suppliers", strings.Join(about, " ")+r.moneySentence(), r.plan.PaymentList(), []column[payment]{
		{"Month", fixed, func(p *payment) Cell { return date(r.plan.Period.Month(p.Month), AsMonth) }},
		{"Supplier", fixed, func(p *payment) Cell { return text(supplierName(p.Supplier.SupplierInputs)) }},
		{"Amount", fixed, func(p *payment) Cell { return money(p.Supplier.Due(p.Month)) }},
		{"For new orders", hiddenIfEmpty, func(p *payment) Cell { return part(p.Supplier.Payments[p.Month]) }},
		{"For open orders", hiddenIfEmpty, func(p *payment) Cell { return part(p.Supplier.OpenPayments[p.Month]) }},
		{"Location", ifAny, func(p *payment) Cell { return text(p.Supplier.Location) }},
	})
	t.fold("For new orders", "For open orders")
	return t
}

// paymentsGrid has a row for each supplier that is paid, and one of totals.
func (r *Report) paymentsGrid() Table {
	type line struct {
		name string
		due  [planning.Months + 1]float64 // the last is their sum
		tone Tone
	}
	var lines []line
	total := line{name: "Total", tone: Strong}
	for _, s := range r.plan.Suppliers {
		l := line{name: routeName(s)}
		for month := range planning.Months {
			for _, sum := range []*line{&l, &total} {
				sum.due[month] += s.Due(month)
				sum.due[planning.Months] += s.Due(month)
			}
		}
		if l.due[planning.Months] > 0 {
			lines = append(lines, l)
		}
	}
	if lines != nil {
		lines = append(lines, total)
	}
	columns := []column[line]{{"By supplier", fixed, func(l *line) Cell { return text(l.name).toned(l.tone) }}}
	for month := range planning.Months {
		columns = append(columns, column[line]{r.plan.Period.Month(month).Format(monthLayout), fixed, func(l *line) Cell {
			return when(l.due[month] > 0, whole(l.due[month]).toned(l.tone))
		}})
	}
	columns = append(columns, column[line]{"Total", fixed, func(l *line) Cell { return whole(l.due[planning.Months]).toned(Strong) }})
	return newTable("", "Payments by supplier and month", "", lines, columns)
}

func (r *Report) paymentsChart() *Chart {
	bars := &chart.Bars{Y: r.moneyAxis(), Series: make([]chart.Series, 1)}
	due := &bars.Series[0].Values
	for month := range planning.Months {
		bars.Labels = append(bars.Labels, r.plan.Period.Month(month).Format("Jan"))
		*due = append(*due, r.plan.Due(month))
	}
	if slices.Max(*due) == 0 {
		return nil
	}
	longest := 0.0
	for _, it := range r.plan.Ranked {
		if it.Schedule != nil {
			longest = max(longest, it.Best.PayAfterDays)
		}
	}
	for longest >= 1 && bars.Pale < planning.Months && r.plan.Period.Month(bars.Pale).Before(r.plan.Period.Day(int(longest))) {
		bars.Pale++
	}
	bars.PaleName = "Lacks the invoices for goods already received"
	return newChart("Payments for goods still to come, from "+r.plan.Period.Start.Format(monthLayout), bars)
}
