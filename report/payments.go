package report

import (
	"strings"

	"lotwise/report/internal/chart"
	"lotwise/report/internal/planning"
)

func (r *Report) paymentsTable() Table {
	type payment = planning.Payment
	about := append([]string{"What falls due in each of twelve months if every order is placed as planned. It leaves out orders already placed."}, r.leftOut()...)
	return newTable("Payments", "Payments to suppliers", strings.Join(about, " "), r.plan.PaymentList(), []column[payment]{
		{"Month", fixed, func(p *payment) Cell { return date(r.plan.Period.Month(p.Month), AsMonth) }},
		{"Supplier", fixed, func(p *payment) Cell { return text(supplierName(p.Supplier.SupplierInputs)) }},
		{"Amount", fixed, func(p *payment) Cell { return money(p.Amount) }},
	})
}

func (r *Report) paymentsChart() *Chart {
	if r.plan.Payments == [planning.Months]float64{} {
		return nil
	}
	bars := &chart.Bars{Series: []chart.Series{{Values: r.plan.Payments[:]}}}
	for month := range planning.Months {
		bars.Labels = append(bars.Labels, r.plan.Period.Month(month).Format("Jan"))
	}
	return newChart("Payments for new orders, from "+r.plan.Period.Start.Format("January 2006"), bars)
}
