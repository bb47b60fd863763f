package planning

import "math"

// ByMonth is a figure for each of the plan's calendar months.
type ByMonth [Months]float64

// add leaves out a month past the last.
func (b *ByMonth) add(month int, v float64) {
	if month < Months {
		b[month] += v
	}
}

func (b *ByMonth) addAll(other *ByMonth) {
	for month, v := range other {
		b[month] += v
	}
}

// Spending is what some orders come to.
type Spending struct {
	Lines, Purchases int     // that are listed
	Value            float64 // of those, with their deliveries

	Payments     ByMonth // for every new order, listed or not
	OpenPayments ByMonth // for what is already on order
}

func (s *Spending) add(other *Spending) {
	s.Lines += other.Lines
	s.Purchases += other.Purchases
	s.Value += other.Value
	s.Payments.addAll(&other.Payments)
	s.OpenPayments.addAll(&other.OpenPayments)
}

// Due returns what is to be paid in a month, for new and open orders.
func (s *Spending) Due(month int) float64 { return Cents(s.Payments[month] + s.OpenPayments[month]) }

// Cents rounds an amount as an invoice or a spreadsheet does: half a cent goes up,
// whatever the last binary digits say.
func Cents(v float64) float64 { return math.Round(100*v*(1+1e-14)) / 100 }

// Payment is what falls due to one supplier in one month.
type Payment struct {
	Month    int
	Supplier *Supplier
}

// PaymentList returns the payments by month and supplier.
func (p *Plan) PaymentList() (list []Payment) {
	for month := range Months {
		for _, s := range p.Suppliers {
			if s.Due(month) > 0 {
				list = append(list, Payment{month, s})
			}
		}
	}
	return list
}
