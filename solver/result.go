package solver

import "math"

// Result is the answer for one item.
type Result struct {
	Cases   []Policy // the best policy of each case
	Chosen  int      // which of them is advised
	General *Policy  // for a published model, what General advises, if it takes the item

	Binding Limit // the limits without which the answer would be better
	Notes   []Note

	SafetyStock     float64
	SafetyStockCost float64  // the yearly cost of carrying it and of its spoilage, not part of the objective
	ReorderPoint    float64  // on hand plus on order
	AnnualSaving    Optional // of the order that is placed, against Item.CurrentQuantity

	// Order is the best quantity in whole packs or units, as it is placed. Under a base cycle, orders vary around it.
	Order   float64
	Current *Policy // at Item.CurrentQuantity, if there is a saving

	bought *Policy // at Order, if it differs enough to matter
}

// Best returns the advised policy. A Result that has none, such as the one that
// comes with an error, gives a policy whose Reason is EmptyCase.
func (r *Result) Best() *Policy {
	if r == nil || r.Chosen < 0 || r.Chosen >= len(r.Cases) {
		return &Policy{Reason: EmptyCase}
	}
	return &r.Cases[r.Chosen]
}

// Policy is one way to order an item, and what it costs.
type Policy struct {
	Case   string
	Reason Reason // if not Solved, the case has no best policy, and its figures mean nothing
	Timing Timing

	Quantity     float64
	Cycle        float64 // years between orders
	Stocked      float64 // years of each cycle with stock
	PeakStock    float64 // without safety stock
	AverageStock float64 // without safety stock
	Orders       float64 // within the horizon, if there is one

	BreakQuantity float64 // where this case's price starts
	UnitPrice     float64 // before the cash discount
	CashDiscount  float64 // the share taken off, or 0
	PayAfterDays  float64

	BackorderShare    float64 // of the demand while out of stock
	BackorderDiscount float64 // per unit, for customers who wait

	// The objective is the first of these that is set.
	AnnualProfit Optional
	AnnualCost   Optional
	PresentValue Optional

	Costs Costs // all zero for InflationHorizon, which has no yearly figures

	Charge float64 // what Item.StockCharge comes to in a year, without the safety stock; no cost has it
}

// Objective returns the figure that the policy's model optimises, or NaN for nil.
func (p *Policy) Objective() float64 {
	if p == nil {
		return math.NaN()
	}
	return p.AnnualProfit.Or(p.AnnualCost.Or(p.PresentValue.Value))
}

// Loss returns the objective with its sign set so that less is better.
func (p *Policy) Loss() float64 {
	if p != nil && p.AnnualProfit.Set {
		return -p.AnnualProfit.Value
	}
	return p.Objective()
}

// ChargedLoss returns Loss with the charge on stock: what the best policy has least of.
func (p *Policy) ChargedLoss() float64 {
	if p == nil {
		return math.NaN()
	}
	return p.Loss() + p.Charge
}

// Costs are a policy's yearly costs by kind.
type Costs struct {
	Purchases, Ordering, Holding, Spoilage, Shortage float64
	InterestCharged, InterestEarned                  float64
}

// Total returns the sum of the costs, less the interest earned.
func (c Costs) Total() float64 {
	return c.Purchases + c.Ordering + c.Holding + c.Spoilage + c.Shortage + c.InterestCharged - c.InterestEarned
}

// per turns the costs of a cycle into yearly ones.
func (c Costs) per(years float64) Costs {
	return Costs{
		c.Purchases / years, c.Ordering / years, c.Holding / years, c.Spoilage / years, c.Shortage / years,
		c.InterestCharged / years, c.InterestEarned / years,
	}
}

// Reason says why an item or a case has no best policy.
type Reason int

// The reasons.
const (
	Solved Reason = iota
	NoDemand

	OutOfRange // a field is outside the range that Item states
	Overflow   // the figures are too large to work with
	UnknownCase
	EmptyCase // the case holds no policy for this item
	NeedsPrice
	NeedsUnitCost
	NeedsMargin // a backorder discount needs a price above the unit cost
	NeedsReferenceStock
	NeedsBackorderCost
	NeedsHorizon
	DiscountAfterDue
	ElasticBackorders // shelf elasticity leaves no demand to backorder
	FallingTrend      // TrendDiscount needs a trend that does not fall

	LimitsConflict // see Failure.Limits
	OrderVanishes  // ever smaller orders are better
	CreditPays     // StockBackorder: ever shorter cycles earn ever more interest
	DisplayPays    // ever more stock on display earns more than it costs
	LosingSalesPays
	CycleTooLong // the best cycle is beyond the end of the search

	NeedsShortageCost // the best service level needs lost sales, and a cost of them
)

// Failure is the error for an item that has no best policy.
type Failure struct {
	Reason Reason
	Limits Limit // for LimitsConflict, the limits that cannot all hold
}

func (f *Failure) Error() string {
	const lead = "solver: no best policy"
	switch {
	case f == nil || f.Reason == Solved:
		return lead
	case f.Limits != 0:
		return lead + ": " + f.Reason.String() + " (" + f.Limits.String() + ")"
	}
	return lead + ": " + f.Reason.String()
}

// Note is a remark on a result. Value is the figure that its kind names.
type Note struct {
	Kind  NoteKind
	Value float64
}

// NoteKind says what a Note is about.
type NoteKind int

// The kinds of note.
const (
	LongCycle            NoteKind = iota // the cycle, over two years
	SlowMover                            // the years that the smallest allowed order lasts
	NegativeProfit                       // the annual profit
	DiscountUnopposed                    // the yearly rate of a discount that no interest weighs against
	InflationCancels                     // the share of the carrying cost that it cancels, over half
	PacksRoundedLater                    // a horizon leaves whole packs to the order plan
	BreakRaisesPrice                     // the quantity of a price break that is dearer than before
	SeriesStretched                      // TrendDiscount: θ·T, above 0.2
	OrderCostDoubled                     // ExponentialBacklog counts it twice
	StarvesDemand                        // InflationHorizon with shelf elasticity
	GeneralDiffers                       // General's order quantity, over 5% away
	CurrentNotAllowed                    // the current quantity beats every allowed one
	CurrentNotComparable                 // the model has no policy with the current quantity
	CurrentExpires                       // the years that the current quantity would be kept, past its shelf life
	MuchSpoils                           // the share of each order that spoils, over a quarter
	DeviationCut                         // the deviation of a year's demand that is used, as the one given cannot be
)
