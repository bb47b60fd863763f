package solver

import (
	"fmt"
	"strings"
)

// The names of the codes are for logs and errors. Reports have their own wording.

var reasonNames = [...]string{
	Solved:              "solved",
	NoDemand:            "no demand",
	OutOfRange:          "a field is out of range",
	Overflow:            "the figures are too large",
	UnknownCase:         "unknown case",
	EmptyCase:           "the case holds no policy",
	NeedsPrice:          "needs a price",
	NeedsUnitCost:       "needs a unit cost",
	NeedsMargin:         "needs a price above the unit cost",
	NeedsReferenceStock: "needs a reference stock",
	NeedsBackorderCost:  "needs a backorder cost",
	NeedsHorizon:        "needs a horizon",
	DiscountAfterDue:    "the discount ends after the invoice is due",
	ElasticBackorders:   "shelf elasticity leaves no demand to backorder",
	FallingTrend:        "the trend falls",
	LimitsConflict:      "the limits conflict",
	OrderVanishes:       "ever smaller orders are better",
	CreditPays:          "ever shorter cycles earn more interest",
	DisplayPays:         "ever more stock on display pays",
	LosingSalesPays:     "losing sales pays",
	CycleTooLong:        "the best cycle is too long",
	NeedsShortageCost:   "needs a cost of lost sales",
}

var noteNames = [...]string{
	LongCycle:            "long cycle",
	SlowMover:            "slow mover",
	NegativeProfit:       "negative profit",
	DiscountUnopposed:    "discount unopposed",
	InflationCancels:     "inflation cancels the carrying cost",
	PacksRoundedLater:    "packs rounded later",
	BreakRaisesPrice:     "a break raises the price",
	SeriesStretched:      "series stretched",
	OrderCostDoubled:     "order cost doubled",
	StarvesDemand:        "starves demand",
	GeneralDiffers:       "the general model differs",
	CurrentNotAllowed:    "current quantity not allowed",
	CurrentNotComparable: "current quantity not comparable",
	CurrentExpires:       "the current quantity expires",
	MuchSpoils:           "much of each order spoils",
	DeviationCut:         "the deviation is cut",
}

var timingNames = [...]string{
	AnyTiming:    "any timing",
	PaidInStock:  "paid while in stock",
	PaidAfterOut: "paid after the stock is gone",
}

// limitNames is in the order of the limits' bits.
var limitNames = [...]string{
	"minimum order", "maximum order", "pack size", "maximum stock", "shelf life",
	"safety stock", "falling demand", "horizon", "orders",
}

// String returns the reason in a few words.
func (r Reason) String() string { return nameOf("Reason", int(r), reasonNames[:]) }

// String returns the kind in a few words.
func (k NoteKind) String() string { return nameOf("NoteKind", int(k), noteNames[:]) }

// String returns the timing in a few words.
func (t Timing) String() string { return nameOf("Timing", int(t), timingNames[:]) }

// String lists the limits in the set, or returns "none".
func (l Limit) String() string {
	if l == 0 {
		return "none"
	}
	var names []string
	for bit, name := range limitNames {
		if l&(1<<bit) != 0 {
			names = append(names, name)
		}
	}
	if unknown := l &^ (endOfLimits - 1); unknown != 0 {
		names = append(names, fmt.Sprintf("Limit(%d)", uint(unknown)))
	}
	return strings.Join(names, ", ")
}

func nameOf(typeName string, code int, names []string) string {
	if code < 0 || code >= len(names) {
		return fmt.Sprintf("%s(%d)", typeName, code)
	}
	return names[code]
}
