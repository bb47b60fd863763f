package buying

import (
	"math"

	"lotwise/solver"
)

// rules are the quantities that an item can be ordered in, and what they cost.
type rules struct {
	pack        float64 // 1 if there is none, as orders are whole
	least, most float64 // in whole packs; most may be +Inf
	room        float64 // Maximum stock, or +Inf
	discount    float64 // for paying early
	payAfter    float64 // days
	tiers       []tier  // by rising quantity; never empty
}

// tier is the orders at one price, with the weights of the general model's
// accounts. Those for holding are for a unit and a day.
type tier struct {
	least, most float64
	price       float64
	perUnit     float64 // the price paid, less the interest earned on it
	perHeld     float64
	perLate     float64 // on top of that, once it is paid for
}

func newRules(in *Item) rules {
	r := rules{pack: 1, most: math.Inf(1), room: math.Inf(1)}
	r.discount, r.payAfter = wayToPay(in)
	var breaks []solver.PriceBreak
	if in.Model == solver.General { // the published models have no order rules
		breaks = in.PriceBreaks
		if in.PackSize > 0 {
			const finest = 1e-100 // at which the packs in any order can still be counted
			r.pack = max(in.PackSize, finest)
		}
		r.least = in.MinimumOrder
		if in.MaximumOrder > 0 {
			r.most = r.down(in.MaximumOrder)
		}
		if in.MaximumStock > 0 {
			r.room = in.MaximumStock
		}
	}
	r.least = r.up(max(r.least, r.pack))
	r.most = max(r.most, r.least)

	from := solver.PriceBreak{Price: in.UnitCost}
	for i := range len(breaks) + 1 {
		next := solver.PriceBreak{Quantity: math.Inf(1)}
		if i < len(breaks) {
			next = breaks[i]
		}
		t := r.tierAt(in, from.Price)
		t.least = max(r.least, r.up(from.Quantity))
		t.most = min(r.most, r.down(r.up(next.Quantity)-r.pack/2))
		if t.least <= t.most {
			r.tiers = append(r.tiers, t)
		}
		from = next
	}
	if len(r.tiers) == 0 { // the figures are past what can be counted in packs
		r.tiers = []tier{r.tierAt(in, in.UnitCost)}
		r.tiers[0].least, r.tiers[0].most = r.least, r.most
	}
	return r
}

// wayToPay returns the policy's. Without one, a discount is taken if it earns
// more than money costs.
func wayToPay(in *Item) (discount, days float64) {
	if in.Policy != nil {
		return in.Policy.CashDiscount, in.Policy.PayAfterDays
	}
	if in.CashDiscount > 0 && (in.DiscountRate() == 0 || in.DiscountRate() > in.InterestCharged) {
		return in.CashDiscount, in.DiscountDays
	}
	return 0, in.CreditDays
}

func (r *rules) tierAt(in *Item, price float64) tier {
	const year = solver.DaysPerYear
	weighed := price
	if in.StockCharge > 0 && in.Policy != nil {
		// A budget's charge is often just the one at which the policy gives up a price break,
		// so any slight gain would win the break back. A lower price therefore earns nothing.
		weighed = max(price, in.Policy.UnitPrice)
	}
	paid := weighed * (1 - r.discount)
	earned := in.InterestEarned.Or(in.InterestCharged)
	holding := in.HoldingCost + (in.HoldingRate-in.Inflation+earned)*paid
	return tier{
		price:   price,
		perUnit: paid * (1 - earned*r.payAfter/year),
		perHeld: (holding + in.SpoilageCost*in.SpoilageRate + in.StockCharge*weighed) / year,
		perLate: (in.InterestCharged - earned) * paid / year,
	}
}

// tierFor returns the tier of an order.
func (r *rules) tierFor(quantity float64) *tier {
	i := len(r.tiers) - 1
	for i > 0 && quantity < r.tiers[i].least {
		i--
	}
	return &r.tiers[i]
}

// slack is the part of a pack that is put down to rounding: 1000.0000000001 is 1000.
const slack = 1e-9

// up rounds a quantity up to whole packs.
func (r *rules) up(quantity float64) float64 { return r.packs(math.Ceil(quantity/r.pack - slack)) }

// down rounds a quantity down to whole packs.
func (r *rules) down(quantity float64) float64 { return r.packs(math.Floor(quantity/r.pack + slack)) }

// packs returns n packs, such that 3 packs of 0.1 are exactly 0.3.
func (r *rules) packs(n float64) float64 {
	const digits = 1e6
	if r.pack == math.Trunc(r.pack) {
		return n * r.pack
	}
	scaled := math.Round(r.pack * digits)
	if scaled/digits == r.pack && n*scaled < 1<<53 {
		return n * scaled / digits
	}
	return n * r.pack
}

// allowed returns the order that the rules allow for a quantity that is wanted:
// at least that, unless it is more than fits. If not even the least fits, it is the least.
func (r *rules) allowed(wanted, fits float64) float64 {
	return max(min(r.up(wanted), r.down(fits), r.most), r.least)
}
