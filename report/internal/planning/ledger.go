package planning

import "lotwise/solver"

// Ledger is what some items come to in a year. Every total is a sum of them. An item has one
// for an ordinary year under its policy, and one for the next twelve months of its dated plan.
type Ledger struct {
	Purchases                                                float64 // after any cash discount
	Ordering, Deliveries, Holding, Interest, Shortage, Waste float64
	Safety                                                   float64 // of a policy; a dated plan has it among the others

	Stock  float64 // the average, at cost
	Excess float64 // the part of that which is dead or in excess, and already owned

	Money          // what the models optimise, in an ordinary year
	Loss   float64 // all costs less all sales, by which two plans are compared
	Charge float64 // on the stock, under a budget; no cost has it

	Items, Priced int // those that are counted, and that have a profit
}

// Money is the figures that a model may optimise, with safety stock and deliveries.
type Money struct{ Cost, Profit, PresentValue solver.Optional }

// Running returns what the way of ordering can change: all costs but the purchases.
func (l *Ledger) Running() float64 {
	return l.Ordering + l.Deliveries + l.Holding + l.Interest + l.Shortage + l.Waste + l.Safety
}

// Budgeted returns the stock that a budget caps.
func (l *Ledger) Budgeted() float64 { return l.Stock - l.Excess }

func (l *Ledger) add(other *Ledger, weight float64) {
	l.Purchases += weight * other.Purchases
	l.Ordering += weight * other.Ordering
	l.Deliveries += weight * other.Deliveries
	l.Holding += weight * other.Holding
	l.Interest += weight * other.Interest
	l.Shortage += weight * other.Shortage
	l.Waste += weight * other.Waste
	l.Safety += weight * other.Safety
	l.Stock += weight * other.Stock
	l.Excess += weight * other.Excess
	l.Loss += weight * other.Loss
	l.Charge += weight * other.Charge
	l.Items += other.Items
	l.Priced += other.Priced
	l.Money.add(other.Money, weight)
}

func (m *Money) add(other Money, weight float64) {
	accumulate(&m.Cost, other.Cost, weight)
	accumulate(&m.Profit, other.Profit, weight)
	accumulate(&m.PresentValue, other.PresentValue, weight)
}

func accumulate(total *solver.Optional, v solver.Optional, weight float64) {
	if v.Set {
		*total = solver.Some(total.Value + weight*v.Value)
	}
}

// pay adds a cost to the figures that there are.
func (m *Money) pay(cost float64) {
	m.Cost.Value += cost
	m.Profit.Value -= cost
}

func (l *Ledger) addDeliveries(cost float64) {
	l.Deliveries += cost
	l.Loss += cost
	l.pay(cost)
}

// steady returns the item's ledger under its policy. It is empty if it has none.
func (it *Item) steady() Ledger {
	p := it.Best
	if p == nil {
		return Ledger{}
	}
	c := &p.Costs
	l := Ledger{
		Purchases: c.Purchases, Ordering: c.Ordering, Holding: c.Holding, Interest: c.InterestCharged - c.InterestEarned,
		Shortage: c.Shortage, Waste: c.Spoilage, Safety: it.Result.SafetyStockCost, Stock: it.StockValue(), Items: 1,
		Money:  Money{Cost: p.AnnualCost, Profit: p.AnnualProfit},
		Charge: p.Charge + it.StockCharge*it.Result.SafetyStock*p.UnitPrice,
	}
	l.pay(l.Safety)
	if p.AnnualCost.Set {
		l.Loss = p.Loss() + l.Safety
	} else { // elsewhere it is of profit for some items and of cost for others
		l.PresentValue = p.PresentValue
	}
	if p.AnnualProfit.Set {
		l.Priced = 1
	}
	return l
}

// steady returns the supplier's ledger in an ordinary year.
func (s *Supplier) steady() (total Ledger) {
	for _, it := range s.Items {
		total.add(new(it.steady()), 1)
	}
	total.addDeliveries(s.Cycle.Delivery)
	return total
}

// Steady returns the plan's ledger in an ordinary year.
func (p *Plan) Steady() (total Ledger) {
	for _, s := range p.Suppliers {
		total.add(new(s.steady()), s.weight)
	}
	return total
}

// year returns the ledger of the next twelve months. An item with no dated plan counts at its policy's figures.
func (p *Plan) year() (total Ledger) {
	for _, s := range p.Suppliers {
		undated := 0.0
		for _, it := range s.Items {
			if it.Schedule != nil {
				total.add(&it.Schedule.Ledger, 1)
			} else if it.Best != nil {
				total.add(new(it.steady()), 1)
				undated = s.Cycle.Delivery
			}
		}
		total.Deliveries += max(s.deliveries.paid, undated)
		total.Loss += max(s.deliveries.used, undated)
	}
	return total
}
