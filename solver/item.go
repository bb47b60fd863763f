package solver

import (
	"math"

	"lotwise/solver/internal/curve"
)

// DaysPerYear converts the inputs that are in days. All other time is in years.
const DaysPerYear = 365

// Optional is a figure for which blank and zero differ.
type Optional struct {
	Value float64
	Set   bool
}

// Some returns an Optional that holds v.
func Some(v float64) Optional { return Optional{v, true} }

// Or returns the value, or fallback if it is blank.
func (o Optional) Or(fallback float64) float64 {
	if o.Set {
		return o.Value
	}
	return fallback
}

// PriceBreak is the price of every unit in an order of at least Quantity.
type PriceBreak struct{ Quantity, Price float64 }

// Item holds the inputs of one item. Zero means "none" in every field. Rates
// are fractions a year. No field may be negative except where it says so.
// Each comment starts with the field's symbol in docs/models.md.
type Item struct {
	Model Model
	Case  string // pins one of Model.Cases; otherwise the best wins

	Demand      float64 // a, units a year
	UnitCost    float64 // c
	Price       float64 // p, the selling price
	OrderCost   float64 // K, for each order
	HoldingCost float64 // h, per unit a year
	HoldingRate float64 // adds this share of the unit cost to h
	AgeingCost  float64 // h₂, the yearly rise of h as stock ages

	DemandTrend     float64 // b, units a year, each year; may be negative
	DemandGrowth    float64 // g; may be negative
	ShelfEffect     float64 // β, extra sales a year for each unit in stock
	ShelfElasticity float64 // γ, under 1
	ReferenceStock  float64 // the stock at which Demand was measured

	SpoilageRate  float64 // θ
	SpoilageCost  float64 // d, on top of the unit's own cost
	ShelfLifeDays float64

	CreditDays      float64  // M
	CashDiscount    float64  // r, under 1
	DiscountDays    float64  // M₁, at most CreditDays
	InterestCharged float64  // Ic
	InterestEarned  Optional // Ie; InterestCharged if blank

	BackorderCost     float64  // s₁, per unit a year
	BackorderShare    Optional // b₀, at most 1; 1 if blank
	LostSaleCost      float64  // s₂
	BackorderDiscount bool     // whether the discount π to waiting customers is a decision

	HorizonYears     float64 // H
	Orders           float64 // n, a whole number; pins the orders within the horizon
	PresentValueRate float64 // may be negative
	Inflation        float64 // f; may be negative

	MinimumOrder float64
	MaximumOrder float64
	PackSize     float64
	MaximumStock float64
	PriceBreaks  []PriceBreak // by rising quantity

	BaseCycleDays float64 // B; the cycle is a whole number of these, unless there is a horizon or a published model

	LeadDays        float64
	SafetyStock     Optional // worked out from the next two if blank
	ServiceLevel    float64  // from 0.5 to under 1
	DemandDeviation float64  // the standard deviation of a year's demand
	CurrentQuantity float64  // the order quantity in use, to measure the saving against

	DemandVariation   float64  // DemandDeviation as a share of Demand, if that is 0
	LevelDeviation    float64  // of Demand itself, as a share of it, where it is a forecast
	LeadDeviationDays float64  // the standard deviation of the lead time
	ReviewDays        Optional // R, the longest wait until stock is looked at and can be ordered; BaseCycleDays if blank

	// LargestSale bounds the reserve for lumpy demand. If it is 0, a year's Demand does, or ten units.
	LargestSale float64

	// BestService asks for the service level with the least cost of holding and lost sales, in
	// place of ServiceLevel. SafetyFactor multiplies the safety stock that it gives; 1 if blank.
	BestService  bool
	SafetyFactor Optional

	// StockCharge is a yearly share of the stock's value that General weighs in its
	// choice, but leaves out of its costs. It rations money between items.
	StockCharge float64
	ChargeFloor float64 // the smallest order to which that charge may lead
}

// PriceFor returns the unit price of an order, before any cash discount.
func (it *Item) PriceFor(quantity float64) float64 {
	if it == nil {
		return 0
	}
	price := it.UnitCost
	for _, b := range it.PriceBreaks {
		if quantity*(1+slack) >= b.Quantity {
			price = b.Price
		}
	}
	return price
}

// DiscountRate returns the yearly rate that paying early earns, or 0 if there
// is no cash discount or it asks for no earlier payment.
func (it *Item) DiscountRate() float64 {
	const moment = 1e-6 // of a day
	if it == nil || it.CreditDays-it.DiscountDays < moment {
		return 0
	}
	return it.CashDiscount / (1 - it.CashDiscount) * DaysPerYear / (it.CreditDays - it.DiscountDays)
}

func (it *Item) curve() curve.Curve {
	c := curve.Curve{
		Demand:     it.Demand,
		Scale:      it.Demand,
		Trend:      it.DemandTrend / it.Demand,
		Growth:     it.DemandGrowth,
		Decay:      it.ShelfEffect + it.SpoilageRate,
		Elasticity: it.ShelfElasticity,
	}
	if it.ShelfElasticity > 0 && it.ReferenceStock > 0 {
		c.Scale /= math.Pow(it.ReferenceStock, it.ShelfElasticity)
	}
	return c
}

func (it *Item) holding(unitPrice float64) float64 { return it.HoldingCost + it.HoldingRate*unitPrice }
func (it *Item) earned() float64                   { return it.InterestEarned.Or(it.InterestCharged) }
func (it *Item) share() float64                    { return it.BackorderShare.Or(1) }
func (it *Item) mayRunOut() bool                   { return it.BackorderCost > 0 && it.share() > 0 }

// annuity returns the present value of 1 a year for the given years.
func (it *Item) annuity(years float64) float64 {
	return years * curve.Exprel((it.Inflation-it.PresentValueRate)*years)
}

// inRange reports whether every field is a number within its stated range.
func (it *Item) inRange() bool {
	for _, v := range [...]float64{
		it.Demand, it.UnitCost, it.Price, it.OrderCost, it.HoldingCost, it.HoldingRate, it.AgeingCost,
		math.Abs(it.DemandTrend), math.Abs(it.DemandGrowth), it.ShelfEffect, it.ShelfElasticity, it.ReferenceStock,
		it.SpoilageRate, it.SpoilageCost, it.ShelfLifeDays, it.CreditDays, it.CashDiscount, it.DiscountDays,
		it.InterestCharged, it.earned(), it.BackorderCost, it.share(), it.LostSaleCost, it.HorizonYears, it.Orders,
		math.Abs(it.PresentValueRate), math.Abs(it.Inflation), it.MinimumOrder, it.MaximumOrder, it.PackSize,
		it.MaximumStock, it.BaseCycleDays, it.LeadDays, it.SafetyStock.Value, it.ServiceLevel, it.DemandDeviation, it.CurrentQuantity,
		it.DemandVariation, it.LevelDeviation, it.LeadDeviationDays, it.ReviewDays.Value, it.StockCharge, it.ChargeFloor,
		it.LargestSale, it.SafetyFactor.Value,
	} {
		if !(v >= 0 && v <= math.MaxFloat64) {
			return false
		}
	}
	last := -1.0
	for _, b := range it.PriceBreaks {
		if !(b.Quantity > last && b.Quantity >= 0 && b.Price >= 0 && finite(b.Quantity+b.Price)) {
			return false
		}
		last = b.Quantity
	}
	return it.Model.known() &&
		it.ShelfElasticity < 1 && it.CashDiscount < 1 && it.share() <= 1 && it.Orders == math.Floor(it.Orders) &&
		(it.ServiceLevel == 0 || it.ServiceLevel >= 0.5 && it.ServiceLevel < 1)
}

func finite(v float64) bool { return math.Abs(v) <= math.MaxFloat64 }
