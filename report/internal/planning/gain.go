package planning

import (
	"math"

	"lotwise/solver"
)

// Gain is what the advised quantities gain in a year over today's, by where it comes from.
type Gain struct {
	Prices     float64 // paid for each unit, by price breaks
	Ordering   float64
	Deliveries float64
	Carrying   float64 // holding, interest, spoilage and shortage
	Waste      float64 // of a dated plan; a policy has it under Carrying
	Sales      float64 // the margin on more units sold, or fewer

	Stock float64 // the average stock that it adds, at cost
	Items int     // that are compared
}

// Total returns the whole gain.
func (g Gain) Total() float64 {
	return g.Prices + g.Ordering + g.Deliveries + g.Carrying + g.Waste + g.Sales
}

func (g *Gain) add(other Gain) {
	g.Prices += other.Prices
	g.Ordering += other.Ordering
	g.Carrying += other.Carrying
	g.Sales += other.Sales
	g.Deliveries += other.Deliveries
	g.Stock += other.Stock
	g.Items += other.Items
	g.Waste += other.Waste
}

// Gain breaks down the saving of the item's policy. It is zero if there is none.
func (it *Item) Gain() (g Gain) {
	today, advised := it.Result.Current, it.Result.Placed()
	if today == nil {
		return g
	}
	g.Items = 1
	g.Stock = it.stockValue(advised) - it.stockValue(today)
	g.Ordering = today.Costs.Ordering - advised.Costs.Ordering
	if paid(advised) > 0 {
		g.Prices = (paid(today) - paid(advised)) * advised.Costs.Purchases / paid(advised)
	}
	if it.Price > 0 && today.AnnualProfit.Set && today.AnnualCost.Set {
		sold := func(p *solver.Policy) float64 { return (p.AnnualProfit.Value + p.AnnualCost.Value) / it.Price }
		if more := sold(advised) - sold(today); math.Abs(more) > 1e-9*it.Demand {
			g.Sales = (it.Price - paid(today)) * more
		}
	}
	g.Carrying = it.Result.AnnualSaving.Value - g.Prices - g.Ordering - g.Sales
	return g
}

func paid(p *solver.Policy) float64 { return p.UnitPrice * (1 - p.CashDiscount) }

// StockValue returns the item's planned average stock at cost, with its safety stock.
func (it *Item) StockValue() float64 { return it.stockValue(it.Best) }

func (it *Item) stockValue(p *solver.Policy) float64 {
	return (p.AverageStock + it.Result.SafetyStock) * p.UnitPrice
}

// Commitment is an order that takes much more cash than another would, and gains little by it.
type Commitment struct {
	Value, Instead float64 // of the advised order, and of the other
	Quantity       float64 // of the other
	Gain           float64 // a year
}

// Commitment returns the smaller order that would free the most cash at little loss, if any.
// It looks at the lower price breaks and at today's quantity. purchases is the whole list's in a year.
func (it *Item) Commitment(purchases float64) (c Commitment, found bool) {
	const (
		larger   = 1.5   // times the other order
		little   = 0.05  // a year, on the cash that it ties up on average
		material = 0.002 // of all purchases
	)
	advised := it.Result.Placed()
	if it.Model != solver.General || it.Case != "" {
		return c, false
	}
	value := advised.Quantity * advised.UnitPrice
	consider := func(other *solver.Policy) {
		instead := other.Quantity * other.UnitPrice
		gain := other.ChargedLoss() - advised.ChargedLoss()
		extra := value - instead
		if value >= larger*instead && extra > material*purchases && gain > 0 && gain < little*extra/2 && (!found || instead < c.Instead) {
			c, found = Commitment{value, instead, other.Quantity, gain}, true
		}
	}
	for i := range it.Result.Cases {
		if other := &it.Result.Cases[i]; other.Reason == solver.Solved && other.Case == advised.Case && other.BreakQuantity < advised.BreakQuantity {
			consider(other)
		}
	}
	if today := it.Result.Current; today != nil {
		consider(today)
	}
	return c, found
}

// dropIdlePack takes Pack size out of the limits that bind, if it costs next to nothing.
func (it *Item) dropIdlePack() {
	const trifle = 0.01 // of what ordering and keeping stock cost
	if it.Best == nil || it.Result.Binding&solver.PackSize == 0 {
		return
	}
	const many = 20 // packs, among which rounding to one moves a smooth cost by under 0.05%
	if it.Result.Binding == solver.PackSize && len(it.PriceBreaks) == 0 && it.Best.Quantity >= many*it.PackSize {
		it.Result.Binding = 0
		return
	}
	loose := it.ForSolver()
	loose.PackSize = 0
	free, err := solver.Best(loose)
	costs := it.Best.Costs
	if err == nil && it.Best.ChargedLoss()-free.ChargedLoss() <= trifle*(costs.Ordering+math.Abs(costs.Holding)+costs.InterestCharged+costs.Shortage) {
		it.Result.Binding &^= solver.PackSize
	}
}
