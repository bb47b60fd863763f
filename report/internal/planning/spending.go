package planning

import "math"

// Spending is what some orders come to.
type Spending struct {
	Lines    int             // that are listed
	Value    float64         // of those lines
	Payments [Months]float64 // for every order, listed or not
}

func (s *Spending) add(other *Spending) {
	s.Lines += other.Lines
	s.Value += other.Value
	for month, amount := range other.Payments {
		s.Payments[month] += amount
	}
}

// Cents rounds an amount as an invoice does.
func Cents(v float64) float64 { return math.Round(100*v) / 100 }

// Payment is what falls due to one supplier in one month.
type Payment struct {
	Month    int
	Supplier *Supplier
	Amount   float64
}

// PaymentList returns the payments by month and supplier.
func (p *Plan) PaymentList() (list []Payment) {
	for month := range Months {
		for _, s := range p.Suppliers {
			amount := Cents(s.Payments[month])
			if amount > 0 {
				list = append(list, Payment{month, s, amount})
			}
		}
	}
	return list
}
