package solver

import (
	"math"

	"lotwise/solver/internal/curve"
)

// The general model combines every effect and keeps to the order rules. This
// file has its cases and its accounts; generalsearch.go and
// generalbackorder.go find the best policy of a case.
var generalModel = definition{
	name:     "general",
	cases:    []string{payNet, payDiscount},
	branches: generalBranches,
	notes:    generalNotes,
}

const (
	payNet      = "net"
	payDiscount = "discount"
)

// offer is one price break with one way to pay.
type offer struct {
	from           PriceBreak
	name           string
	discount, days float64
}

// head returns a policy with only the fields that name the case.
func (o *offer) head() Policy {
	return Policy{Case: o.name, BreakQuantity: o.from.Quantity, UnitPrice: o.from.Price, CashDiscount: o.discount, PayAfterDays: o.days}
}

// general is an item bought on one offer.
type general struct {
	it    *Item
	curve curve.Curve
	offer
	upTo float64 // the largest quantity at this price
	paid float64 // c′
	due  float64 // m, years

	// The search minimises a cycle's cost less its sales, less the same for the
	// bare demand a·τ. That term adds a constant to the yearly figure, and
	// leaving it in would swamp the digits that the search needs. What remains
	// is K, the curve's integrals times these weights, and the shortage.
	perUnit, perHeld, perLate float64

	share   float64 // b₀, or 0 if the item may not run out
	perWait float64 // π/σ where the backorder discount is a decision, else 0

	// marginal asks for finer grids. When stocking an item is little better than
	// losing every sale, a backorder discount gives it many shallow dips.
	marginal bool

	longestStocked, longestCycle float64
	endStocked, endCycle         float64 // where the search ends, short of any limit
}

func generalBranches(it *Item) ([]branch, Reason) {
	if reason := checkGeneral(it); reason != Solved {
		return nil, reason
	}
	base := general{it: it, curve: it.curve()}
	if it.mayRunOut() {
		base.share = it.share()
		if it.BackorderDiscount {
			base.perWait = (it.Price - it.UnitCost) / base.share
		}
	}
	base.setRange()

	branches := make([]branch, 0, 2*(len(it.PriceBreaks)+1))
	from := PriceBreak{Price: it.UnitCost}
	for i := 0; i <= len(it.PriceBreaks); i++ {
		next := PriceBreak{Quantity: math.Inf(1)}
		if i < len(it.PriceBreaks) {
			next = it.PriceBreaks[i]
		}
		if next.Quantity > from.Quantity {
			base.upTo = next.Quantity * (1 - 1e-10)
			base.from = from
			branches = append(branches, base.paying(payNet, 0, it.CreditDays))
			if it.CashDiscount > 0 {
				branches = append(branches, base.paying(payDiscount, it.CashDiscount, it.DiscountDays))
			}
		}
		from = next
	}
	return branches, Solved
}

func checkGeneral(it *Item) Reason {
	losesSales := it.mayRunOut() && (it.share() < 1 || it.BackorderDiscount)
	switch {
	case it.ShelfElasticity > 0 && it.mayRunOut():
		return ElasticBackorders
	case it.Price == 0 && (it.ShelfEffect > 0 || it.ShelfElasticity > 0 || losesSales):
		return NeedsPrice
	case it.ShelfElasticity > 0 && it.ReferenceStock == 0:
		return NeedsReferenceStock
	case it.UnitCost == 0 && len(it.PriceBreaks) > 0 && it.PriceBreaks[0].Quantity > 0:
		return NeedsUnitCost
	case it.mayRunOut() && it.BackorderDiscount && it.Price <= it.UnitCost:
		return NeedsMargin
	case it.CashDiscount > 0 && it.DiscountDays > it.CreditDays:
		return DiscountAfterDue
	}
	return Solved
}

// paying returns a copy of g for one way to pay.
func (g general) paying(name string, discount, days float64) *general {
	it := g.it
	g.name, g.discount, g.days = name, discount, days
	g.paid, g.due = g.from.Price*(1-discount), days/DaysPerYear
	g.perUnit = g.paid*(1-it.earned()*g.due) - it.Price
	g.perHeld = g.holding() + (it.SpoilageCost+it.Price)*it.SpoilageRate + g.paid*it.earned() + it.StockCharge*g.from.Price
	g.perLate = g.paid * (it.InterestCharged - it.earned())
	return &g
}

func (g *general) holding() float64 { return g.it.holding(g.paid) - g.it.Inflation*g.paid }

// weigh returns the cost of the stocked part of a cycle, or its slope.
func (g *general) weigh(n *curve.Integrals) float64 {
	return g.perUnit*n.Extra + g.perHeld*n.Held + g.it.AgeingCost*n.Aged + g.perLate*n.Late
}

// point is a candidate policy.
type point struct {
	stocked, cycle, share float64
	quantity              float64
	loss                  float64 // the yearly figure that the search minimises
	endless               bool    // it lies where the search ends, not at a limit
}

// noPoint stands for a search that found nothing. Any point is better.
var noPoint = point{loss: math.Inf(1)}

func (p *point) keepBetter(other point) {
	if other.loss < p.loss {
		*p = other
	}
}

func (p *point) found() bool { return p.loss < math.Inf(1) }

// policy does the accounts of a point, line by line as in docs/models.md.
func (g *general) policy(at point) Policy {
	it, c := g.it, &g.curve
	n, _ := c.Totals(at.stocked, g.due)
	years := c.Span(0, at.cycle)
	missed := it.Demand * c.Span(at.stocked, at.cycle)
	waiting := at.share * missed
	quantity := n.Peak + waiting
	spoiled := it.SpoilageRate * n.Held

	p := g.head()
	p.Quantity, p.Cycle, p.Stocked = at.quantity, at.cycle, at.stocked
	p.PeakStock, p.AverageStock = min(n.Peak, at.quantity), n.Held/at.cycle
	if at.stocked < at.cycle {
		p.BackorderShare, p.BackorderDiscount = at.share, g.perWait*at.share
	} else {
		p.PeakStock = at.quantity
	}
	p.Costs = Costs{
		Purchases: g.paid * quantity,
		Ordering:  it.OrderCost,
		Holding:   g.holding()*n.Held + it.AgeingCost*n.Aged,
		Spoilage:  it.SpoilageCost * spoiled,
		Shortage: it.BackorderCost*at.share*it.Demand*c.Wait(at.stocked, at.cycle) +
			it.LostSaleCost*(missed-waiting) + p.BackorderDiscount*waiting,
		InterestCharged: g.paid * it.InterestCharged * n.Late,
		InterestEarned:  g.paid * it.earned() * (quantity*g.due - (n.Held - n.Late)),
	}.per(years)
	p.Charge = it.StockCharge * g.from.Price * n.Held / years
	p.AnnualCost = Some(p.Costs.Total())
	if it.Price > 0 {
		p.AnnualProfit = Some(it.Price*(quantity-spoiled)/years - p.AnnualCost.Value)
	}
	if it.HorizonYears > 0 {
		p.Orders = math.Round(it.HorizonYears / at.cycle)
		p.PresentValue = Some(p.Objective() * it.annuity(it.HorizonYears))
	}
	return p
}

func generalNotes(it *Item, best *Policy) []Note {
	var list []Note
	cancelled := it.Inflation * best.UnitPrice * (1 - best.CashDiscount)
	gross := it.carrying(best) + cancelled
	if cancelled > gross/2 && cancelled > 0 {
		list = append(list, Note{InflationCancels, min(cancelled/gross, 1)})
	}
	if it.HorizonYears > 0 && it.PackSize > 0 {
		list = append(list, Note{Kind: PacksRoundedLater})
	}
	price := it.UnitCost
	for _, b := range it.PriceBreaks {
		if b.Price > price && b.Quantity > 0 {
			return append(list, Note{BreakRaisesPrice, b.Quantity})
		}
		price = b.Price
	}
	return list
}
