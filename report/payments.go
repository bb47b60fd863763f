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
	return newTable("Payments", "Payments to suppliers", strings.Join(about, " "), r.plan.PaymentList(), []column[payment]{
		{"Month", fixed, func(p *payment) Cell { return date(r.plan.Period.Month(p.Month), AsMonth) }},
		{"Supplier", fixed, func(p *payment) Cell { return text(supplierName(p.Supplier.SupplierInputs)) }},
		{"Amount", fixed, func(p *payment) Cell { return money(p.Supplier.Due(p.Month)) }},
		{"For new orders", hiddenIfEmpty, func(p *payment) Cell { return part(p.Supplier.Payments[p.Month]) }},
		{"For open orders", hiddenIfEmpty, func(p *payment) Cell { return part(p.Supplier.OpenPayments[p.Month]) }},
	})
}

func (r *Report) paymentsChart() *Chart {
	bars := &chart.Bars{Series: make([]chart.Series, 1)}
	due := &bars.Series[0].Values
	for month := range planning.Months {
		bars.Labels = append(bars.Labels, r.plan.Period.Month(month).Format("Jan"))
		*due = append(*due, r.plan.Due(month))
	}
	if slices.Max(*due) == 0 {
		return nil
	}
	return newChart("Payments for goods still to come, from "+r.plan.Period.Start.Format(monthLayout), bars)
}
