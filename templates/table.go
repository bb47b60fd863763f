package templates

import "lotwise/solver"

// The columns of an item. One that is added goes last, as the others keep their numbers.
const (
	Item Column = iota
	Description
	Supplier
	Model
	Case
	Detail
	Demand
	UnitCost
	Price
	OrderCost
	HoldingCost
	HoldingRate
	AgeingCost
	DemandTrend
	DemandGrowth
	ShelfEffect
	ShelfElasticity
	ReferenceStock
	SpoilageRate
	SpoilageCost
	ShelfLife
	Terms
	CreditPeriod
	CashDiscount
	DiscountPeriod
	InterestCharged
	InterestEarned
	BackorderCost
	BackorderShare
	LostSaleCost
	BackorderDiscount
	Horizon
	Orders
	PresentValueRate
	Inflation
	MinimumOrder
	MaximumOrder
	PackSize
	MaximumStock
	PriceBreaks
	LeadTime
	OnHand
	OnOrder
	SafetyStock
	ServiceLevel
	DemandDeviation
	CurrentQuantity
	Reserved
	DueDate
	ExpiryDate
	EndDate
	Discontinued
	ReviewPeriod
	LeadTimeDeviation
	DemandVariation
	CleanHistory
	SuppliersCode
	columnCount
)

// huge is the largest figure that a column accepts.
const huge = 1e15

var atLeastZero = Range{Max: huge}

var dueDateNames = []string{
	"Expected delivery", "Expected delivery date", "Expected date", "Expected arrival", "Expected receipt date", "Arrival date", "ETA",
}

// Short names for the table below.
const (
	power     = solver.StockPower
	trend     = solver.TrendDiscount
	backorder = solver.StockBackorder
	backlog   = solver.ExponentialBacklog
	inflation = solver.InflationHorizon
)

var specs = [columnCount]Spec{
	Item: {
		Name: "Item", Group: "Identity", Unit: "text",
		Help: "The code or name of the item. It is read as text, so 0017 and 17 are two items.",
		Also: []string{
			"SKU", "Item code", "Item ID", "Item number", "SKU code", "SKU ID", "SKU number",
			"Product code", "Product ID", "Product number", "Part number", "Part code", "Part ID", "Article number",
			"Article code", "Material number", "Material code", "Stock code", "Stock number", "Item ref", "P/N",
		},
		Loose:      []string{"Product", "Article", "Part", "Material", "Code", "ID", "Name"},
		EveryModel: true, Common: true,
	},
	Description: {
		Name: "Description", Group: "Identity", Unit: "text",
		Help: "What the item is, for the people who read the report.",
		Also: []string{
			"Item description", "Product description", "Part description", "Material description", "SKU description", "Article description",
		},
		Loose:      []string{"Item name", "Product name", "Part name", "Article name", "SKU name", "Name", "Product"},
		EveryModel: true, Common: true,
	},
	Supplier: {
		Name: "Supplier", Group: "Identity", Unit: "text",
		Help:       "Who you buy it from. Blank cells of this row take that supplier's values on the Suppliers sheet.",
		Also:       []string{"Supplier name", "Preferred supplier", "Primary supplier", "Main supplier"},
		Loose:      []string{"Supplier code", "Supplier ID", "Supplier number"},
		EveryModel: true, Common: true,
	},
	Model: {
		Name: "Model", Group: "Identity", Unit: "a model name",
		Help:       "Leave blank for general, which combines every effect. The other five reproduce published papers.",
		EveryModel: true,
	},
	Case: {
		Name: "Case", Group: "Identity", Unit: "a case name",
		Help:       "Leave blank to get the best case. Fill it to pin one: net or discount for general, or a case of the paper.",
		EveryModel: true,
	},
	Detail: {
		Name: "Detail", Group: "Identity", Unit: "yes or no",
		Help: "Yes puts the item first in line for sensitivity tables and charts; no puts it last.",
		Kind: YesNo, EveryModel: true,
		flag: func(in *Inputs) *bool { return &in.Detail },
	},
	Demand: {
		Name: "Demand", Group: "Basics", Unit: "units a year",
		Help: "How many you sell or use in a year. For another period, say so in the header, as in Demand (a month).",
		Also: []string{
			"Usage", "Consumption", "Demand rate", "Demand quantity", "Usage quantity", "Total demand", "Demand forecast",
			"Units sold", "Quantity sold", "Unit sales", "Sales quantity", "Sales volume", "Run rate", "Expected demand",
		},
		Loose: []string{"Forecast", "Requirement", "Forecast quantity"},
		Guess: []string{"Sales"},
		Kind:  Units, Time: PerYear, Range: atLeastZero, Common: true, Sensitive: true,
		Papers: []Symbol{{power, "α"}, {trend, "a"}, {backorder, "α"}, {backlog, "λ₀"}, {inflation, "α"}},
		number: func(in *Inputs) *float64 { return &in.Demand },
	},
	UnitCost: {
		Name: "Unit cost", Group: "Basics", Unit: "money per unit",
		Help: "What you pay the supplier for one unit, before price breaks and any cash discount.",
		Also: []string{
			"Purchase price", "Purchase cost", "Cost price", "Buy price", "Item cost", "Product cost", "Unit value",
			"Cost per item", "Supplier price", "Supplier cost",
		},
		Loose: []string{"Cost", "Standard cost", "Landed cost", "Last cost", "Moving average price"},
		Kind:  Money, Range: atLeastZero, Common: true, Sensitive: true,
		Papers: []Symbol{{power, "c"}, {trend, "c"}, {backorder, "P"}, {backlog, ""}, {inflation, "c"}},
		number: func(in *Inputs) *float64 { return &in.UnitCost },
	},
	Price: {
		Name: "Price", Group: "Basics", Unit: "money per unit",
		Help:  "What you sell one unit for. With it the goal is profit, without it cost. Needed where the policy changes how much sells.",
		Also:  []string{"Selling price", "Sales price", "Retail price", "Sell price"},
		Loose: []string{"RRP", "MSRP"},
		Kind:  Money, Range: atLeastZero, ZeroIsBlank: true, Common: true, Sensitive: true,
		Papers: []Symbol{{power, "p"}, {trend, "p"}, {backorder, ""}},
		number: func(in *Inputs) *float64 { return &in.Price },
	},
	OrderCost: {
		Name: "Order cost", Group: "Basics", Unit: "money per order",
		Help: "What one order costs whatever its size: paperwork, delivery charge, receiving. It may be 0 where Order days or a Review period sets the cycle.",
		Also: []string{
			"Setup cost", "Fixed order cost", "Order cost per order", "Reorder cost", "Cost per PO", "Order fee", "Purchase order cost",
			"Order placement cost", "Replenishment cost", "Setup cost per order", "Order setup cost", "Cost of placing an order",
		},
		Kind: Money, Range: atLeastZero, Common: true, Sensitive: true,
		Papers: []Symbol{{power, "s"}, {trend, "s"}, {backorder, "K"}, {backlog, "A"}, {inflation, "A₀"}},
		number: func(in *Inputs) *float64 { return &in.OrderCost },
	},
	HoldingCost: {
		Name: "Holding cost", Group: "Basics", Unit: "money per unit a year",
		Help: "What it costs to keep one unit for a year. It adds to Holding rate. If Interest charged is filled, leave the cost of money out.",
		Also: []string{"Storage cost", "Inventory holding cost", "Stock holding cost"},
		Kind: Money, Time: PerYear, Range: atLeastZero, Sensitive: true,
		Papers: []Symbol{{power, "h"}, {trend, "h"}, {backorder, "h"}, {backlog, "c_h"}, {inflation, ""}},
		number: func(in *Inputs) *float64 { return &in.HoldingCost },
	},
	HoldingRate: {
		Name: "Holding rate", Group: "Basics", Unit: "share of unit cost a year",
		Help: "The yearly cost of keeping stock, as a share of its cost. It adds to Holding cost. If Interest charged is filled, leave the cost of money out.",
		Also: []string{
			"Holding cost rate", "Inventory holding rate", "Inventory holding cost rate", "Holding charge", "Storage rate", "Holding cost factor",
		},
		Kind: Percent, Time: PerYear, Range: Range{Max: 10}, PercentAbove: 1, FractionBelow: 1, EveryModel: true, Common: true, Sensitive: true,
		number: func(in *Inputs) *float64 { return &in.HoldingRate },
	},
	AgeingCost: {
		Name: "Ageing cost", Group: "Basics", Unit: "money per unit a year, each year",
		Help: "How much the holding cost of a unit rises for each year since its delivery.",
		Also: []string{"Aging cost"},
		Kind: Money, Time: OnlyYearly, Range: atLeastZero, Sensitive: true,
		Papers: []Symbol{{inflation, "h"}},
		number: func(in *Inputs) *float64 { return &in.AgeingCost },
	},
	DemandTrend: {
		Name: "Demand trend", Group: "Demand", Unit: "units a year, each year",
		Help: "A steady rise in yearly demand, or a fall if negative: 100 means 100 more units each year.",
		Kind: Units, Time: OnlyYearly, Range: Range{Min: -huge, Max: huge}, Sensitive: true,
		Papers: []Symbol{{trend, "b"}},
		number: func(in *Inputs) *float64 { return &in.DemandTrend },
	},
	DemandGrowth: {
		Name: "Demand growth", Group: "Demand", Unit: "share a year",
		Help:  "Growth of demand at a compound rate, or decline if negative.",
		Also:  []string{"Demand growth rate"},
		Loose: []string{"Growth", "Growth rate"},
		Kind:  OpenRate, Time: PerYear, Range: Range{Min: -100, Max: 100}, Sensitive: true,
		Papers: []Symbol{{backlog, "α"}},
		number: func(in *Inputs) *float64 { return &in.DemandGrowth },
	},
	ShelfEffect: {
		Name: "Shelf effect", Group: "Demand", Unit: "share of stock a year",
		Help: "Extra sales from stock on display: 10% sells 10 more units a year for every 100 on the shelf.",
		Kind: OpenRate, Time: PerYear, Range: Range{Max: 1000}, Sensitive: true,
		Papers: []Symbol{{backorder, "β"}},
		number: func(in *Inputs) *float64 { return &in.ShelfEffect },
	},
	ShelfElasticity: {
		Name: "Shelf elasticity", Group: "Demand", Unit: "a number",
		Help: "How demand follows the stock on display: at 0.1, 10% more stock sells about 1% more. Needs Reference stock and Price.",
		Also: []string{"Space elasticity"},
		Kind: Plain, Range: Range{Max: 1, BelowMax: true}, Sensitive: true,
		Papers: []Symbol{{power, "β"}, {inflation, "β"}},
		number: func(in *Inputs) *float64 { return &in.ShelfElasticity },
	},
	ReferenceStock: {
		Name: "Reference stock", Group: "Demand", Unit: "units",
		Help: "The stock on display when Demand was measured. The published models take 1 if it is blank.",
		Kind: Units, Range: atLeastZero, ZeroIsBlank: true, Sensitive: true,
		Papers: []Symbol{{power, ""}, {inflation, ""}},
		number: func(in *Inputs) *float64 { return &in.ReferenceStock },
	},
	SpoilageRate: {
		Name: "Spoilage rate", Group: "Spoilage", Unit: "share of stock a year",
		Help:  "How fast stock is lost to spoilage or breakage. 1% of the stock each week is 52% a year.",
		Also:  []string{"Deterioration rate", "Decay rate", "Waste rate", "Wastage rate", "Shrinkage rate"},
		Loose: []string{"Spoilage", "Deterioration"},
		Kind:  OpenRate, Time: PerYear, Range: Range{Max: 1000}, Sensitive: true,
		Papers: []Symbol{{trend, "θ"}, {backlog, "θ"}},
		number: func(in *Inputs) *float64 { return &in.SpoilageRate },
	},
	SpoilageCost: {
		Name: "Spoilage cost", Group: "Spoilage", Unit: "money per unit",
		Help: "What it costs to dispose of a spoiled unit, on top of the unit's own cost.",
		Also: []string{"Disposal cost", "Deterioration cost", "Waste cost"},
		Kind: Money, Range: atLeastZero, Sensitive: true,
		Papers: []Symbol{{backlog, "c_d"}},
		number: func(in *Inputs) *float64 { return &in.SpoilageCost },
	},
	ShelfLife: {
		Name: "Shelf life (days)", Group: "Spoilage", Unit: "days",
		Help: "The longest that a unit may stay in stock, safety stock included.",
		Also: []string{"Expiry days", "Days to expiry"},
		Kind: Plain, Time: InDays, Range: Range{Max: 36500}, ZeroIsBlank: true, Sensitive: true,
		number: func(in *Inputs) *float64 { return &in.ShelfLifeDays },
	},
	Terms: {
		Name: "Terms", Group: "Credit", Unit: "text",
		Help:   "The payment terms, such as Net 30 or 2/10 net 30 (2% off if paid within 10 days). Fill this or the next three columns.",
		Also:   []string{"Payment terms", "Credit terms", "Supplier terms", "Pay terms", "Terms of payment"},
		Common: true,
		Papers: []Symbol{{power, ""}, {trend, ""}, {backorder, ""}, {inflation, ""}},
	},
	CreditPeriod: {
		Name: "Credit period (days)", Group: "Credit", Unit: "days",
		Help: "The days from delivery until the invoice is due in full.",
		Also: []string{"Credit days", "Net days", "Payment days", "Days to pay", "Payment period", "Permissible delay"},
		Kind: Plain, Time: InDays, Range: Range{Max: 3650}, Sensitive: true,
		Papers: []Symbol{{power, "m"}, {trend, "M₂"}, {backorder, "M"}, {inflation, "m"}},
		number: func(in *Inputs) *float64 { return &in.CreditDays },
	},
	CashDiscount: {
		Name: "Cash discount", Group: "Credit", Unit: "share of the invoice",
		Help: "What the supplier takes off if you pay within the Discount period.",
		Also: []string{"Cash discount rate", "Early payment discount", "Prompt payment discount", "Settlement discount", "Payment discount"},
		Kind: Percent, Range: Range{Max: 1, BelowMax: true}, PercentAbove: 0.2, FractionBelow: 0.1, Sensitive: true,
		Papers: []Symbol{{trend, "r"}},
		number: func(in *Inputs) *float64 { return &in.CashDiscount },
	},
	DiscountPeriod: {
		Name: "Discount period (days)", Group: "Credit", Unit: "days",
		Help: "The days from delivery within which you must pay to get the Cash discount.",
		Also: []string{"Discount days", "Cash discount period", "Cash discount days"},
		Kind: Plain, Time: InDays, Range: Range{Max: 3650}, Sensitive: true,
		Papers: []Symbol{{trend, "M₁"}},
		number: func(in *Inputs) *float64 { return &in.DiscountDays },
	},
	InterestCharged: {
		Name: "Interest charged", Group: "Credit", Unit: "share a year",
		Help:  "What money tied up in paid-for stock costs you. It decides whether a cash discount is worth taking.",
		Also:  []string{"Interest charged rate", "Cost of capital", "Borrowing rate", "WACC", "Interest payable", "Interest paid"},
		Loose: []string{"Interest rate"},
		Kind:  Percent, Time: PerYear, Range: Range{Max: 10}, PercentAbove: 1, FractionBelow: 0.5, Sensitive: true,
		Papers: []Symbol{{power, "I_c"}, {trend, "I_c"}, {backorder, "I_r"}, {inflation, "I_c"}},
		number: func(in *Inputs) *float64 { return &in.InterestCharged },
	},
	InterestEarned: {
		Name: "Interest earned", Group: "Credit", Unit: "share a year",
		Help: "What spare cash earns until you pay the supplier. Blank means the same as Interest charged.",
		Also: []string{"Interest earned rate", "Deposit rate", "Interest received"},
		Kind: Percent, Time: PerYear, Range: Range{Max: 10}, PercentAbove: 1, FractionBelow: 0.2, Sensitive: true,
		Papers:   []Symbol{{power, "I_d"}, {trend, "I_d"}, {backorder, "I_e"}, {inflation, "I_e"}},
		optional: func(in *Inputs) *solver.Optional { return &in.InterestEarned },
	},
	BackorderCost: {
		Name: "Backorder cost", Group: "Stock-outs", Unit: "money per unit a year",
		Help:  "What it costs to keep a customer waiting for one unit for a year. Fill it only to allow planned stock-outs.",
		Also:  []string{"Backlog cost", "Backorder penalty"},
		Guess: []string{"Shortage cost"},
		Kind:  Money, Time: PerYear, Range: atLeastZero, Sensitive: true,
		Papers: []Symbol{{backorder, "s₁"}, {backlog, "c_s"}},
		number: func(in *Inputs) *float64 { return &in.BackorderCost },
	},
	BackorderShare: {
		Name: "Backorder share", Group: "Stock-outs", Unit: "share of demand",
		Help: "The share of customers who wait when you are out of stock. Blank means all. The rest is lost, and not bought afterwards. Beside a Backorder cost, under 100% needs a Price.",
		Also: []string{"Backorder ratio", "Backorder fraction", "Backorder percent", "Backlog share"},
		Kind: Percent, Range: Range{Max: 1}, PercentAbove: 1, FractionBelow: 1.01, Sensitive: true,
		Papers:   []Symbol{{backorder, "b₀"}},
		optional: func(in *Inputs) *solver.Optional { return &in.BackorderShare },
	},
	LostSaleCost: {
		Name: "Lost sale cost", Group: "Stock-outs", Unit: "money per unit",
		Help: "What a lost sale costs in goodwill, on top of the margin.",
		Also: []string{"Lost sale penalty", "Goodwill cost"},
		Kind: Money, Range: atLeastZero, Sensitive: true,
		Papers: []Symbol{{backorder, "s₂"}},
		number: func(in *Inputs) *float64 { return &in.LostSaleCost },
	},
	BackorderDiscount: {
		Name: "Backorder discount", Group: "Stock-outs", Unit: "yes or no",
		Help: "Yes lets lotwise choose a discount for customers who wait. The more of the margin you give, the more of them wait.",
		Kind: YesNo,
		flag: func(in *Inputs) *bool { return &in.BackorderDiscount },
	},
	Horizon: {
		Name: "Horizon (years)", Group: "Horizon", Unit: "years",
		Help: "A fixed span to cover with a whole number of equal orders. It also gives a present value.",
		Also: []string{"Planning horizon"},
		Kind: Plain, Time: InYears, Range: Range{Max: 100}, ZeroIsBlank: true, Sensitive: true,
		Papers: []Symbol{{inflation, "H"}},
		number: func(in *Inputs) *float64 { return &in.HorizonYears },
	},
	Orders: {
		Name: "Orders", Group: "Horizon", Unit: "a whole number",
		Help: "Fixes the number of orders within the Horizon. Leave blank to get the best number.",
		Kind: Plain, Range: Range{Max: 1e6, Whole: true}, ZeroIsBlank: true,
		Papers: []Symbol{{inflation, "n"}},
		number: func(in *Inputs) *float64 { return &in.Orders },
	},
	PresentValueRate: {
		Name: "Present value rate", Group: "Horizon", Unit: "share a year",
		Help: "The rate at which later money is turned into today's, for the present value over the Horizon.",
		Also: []string{"NPV rate", "PV rate"},
		Kind: Percent, Time: PerYear, Range: Range{Min: -1, Max: 10}, PercentAbove: 1, FractionBelow: 0.5, Sensitive: true,
		Papers: []Symbol{{inflation, "r"}},
		number: func(in *Inputs) *float64 { return &in.PresentValueRate },
	},
	Inflation: {
		Name: "Inflation", Group: "Horizon", Unit: "share a year",
		Help: "How fast prices rise. Stock bought early gains in value, which lowers the cost of keeping it.",
		Also: []string{"Inflation rate"},
		Kind: Percent, Time: PerYear, Range: Range{Min: -1, Max: 10}, PercentAbove: 1, FractionBelow: 0.1, Sensitive: true,
		Papers: []Symbol{{inflation, "f"}},
		number: func(in *Inputs) *float64 { return &in.Inflation },
	},
	MinimumOrder: {
		Name: "Minimum order", Group: "Order rules", Unit: "units",
		Help: "The smallest order that the supplier accepts.",
		Also: []string{
			"MOQ", "Minimum order quantity", "Minimum order size", "Size minimum", "Minimum lot", "Minimum lot size", "Minimum purchase quantity",
		},
		Guess: []string{"Minimum quantity"},
		Kind:  Units, Range: atLeastZero, Common: true, Sensitive: true,
		number: func(in *Inputs) *float64 { return &in.MinimumOrder },
	},
	MaximumOrder: {
		Name: "Maximum order", Group: "Order rules", Unit: "units",
		Help: "The largest order that you can place.",
		Also: []string{"Maximum order quantity", "Maximum order size", "Size maximum", "Maximum lot", "Maximum lot size"},
		Kind: Units, Range: atLeastZero, ZeroIsBlank: true, Sensitive: true,
		number: func(in *Inputs) *float64 { return &in.MaximumOrder },
	},
	PackSize: {
		Name: "Pack size", Group: "Order rules", Unit: "units",
		Help: "Orders are whole multiples of this: a case, a layer, a pallet.",
		Also: []string{
			"Order multiple", "Size multiple", "Case pack", "Case size", "Case quantity", "Pack quantity", "Units per case",
			"Units per pack", "Units per carton", "Carton quantity", "Order increment", "Lot multiple", "Rounding value", "Order quantity multiple",
			"Case pack size", "Standard pack", "SPQ",
		},
		Loose: []string{"Pack", "Multiple"},
		Kind:  Units, Range: atLeastZero, ZeroIsBlank: true, Common: true, Sensitive: true,
		number: func(in *Inputs) *float64 { return &in.PackSize },
	},
	MaximumStock: {
		Name: "Maximum stock", Group: "Order rules", Unit: "units",
		Help: "The most that you have room for, safety stock included.",
		Also: []string{"Maximum stock level", "Maximum inventory", "Storage capacity", "Shelf capacity", "Maximum on hand"},
		Kind: Units, Range: atLeastZero, ZeroIsBlank: true, Sensitive: true,
		number: func(in *Inputs) *float64 { return &in.MaximumStock },
	},
	PriceBreaks: {
		Name: "Price breaks", Group: "Order rules", Unit: "text",
		Help: "Quantities and the price of every unit from there on, such as 400: 0.72; 800: 0.68. Smaller orders pay Unit cost.",
		Also: []string{"Quantity breaks", "Price tiers", "Quantity discounts", "Volume discounts", "Tiered prices"},
	},
	LeadTime: {
		Name: "Lead time (days)", Group: "The month", Unit: "days",
		Help: "The days from placing an order to its delivery.",
		Also: []string{
			"Supplier lead time", "Delivery time", "Delivery lead time", "Order lead time", "Replenishment lead time", "Purchase lead time", "Lead days", "Planned delivery time",
			"LT",
		},
		Kind: Plain, Time: InDays, Range: Range{Max: 1825}, EveryModel: true, Common: true,
		number: func(in *Inputs) *float64 { return &in.LeadDays },
	},
	OnHand: {
		Name: "On hand", Group: "The month", Unit: "units",
		Help: "The stock on the first day of the plan; negative if you owe customers. Without it the item gets a policy but no dated orders.",
		Also: []string{
			"Quantity on hand", "Stock on hand", "Inventory on hand", "Current stock", "Current inventory", "Current stock level", "In stock",
			"Quantity in stock", "SOH", "QOH", "OH quantity",
		},
		Loose: []string{"Stock", "Inventory", "Stock level", "Stock quantity", "Inventory level", "Opening stock", "Available stock"},
		Guess: []string{"Available", "Available quantity", "Free stock", "Free quantity", "Free"},
		Kind:  Units, Range: Range{Min: -huge, Max: huge}, EveryModel: true, Common: true,
		optional: func(in *Inputs) *solver.Optional { return &in.OnHand },
	},
	OnOrder: {
		Name: "On order", Group: "The month", Unit: "units",
		Help:  "What is ordered but not yet delivered. Give its Due date, or list it on the Open orders sheet.",
		Also:  []string{"Quantity on order", "Stock on order", "Open order quantity", "Open PO quantity"},
		Loose: []string{"In transit", "Incoming"},
		Kind:  Units, Range: atLeastZero, EveryModel: true,
		number: func(in *Inputs) *float64 { return &in.OnOrder },
	},
	SafetyStock: {
		Name: "Safety stock", Group: "The month", Unit: "units",
		Help: "A reserve that the plan never dips into. Leave blank to have it worked out from Service level.",
		Also: []string{"Buffer stock", "Safety stock quantity", "Safety stock level", "Reserve stock"},
		Kind: Units, Range: atLeastZero, EveryModel: true,
		optional: func(in *Inputs) *solver.Optional { return &in.SafetyStock },
	},
	ServiceLevel: {
		Name: "Service level", Group: "The month", Unit: "share of orders",
		Help: "The chance of not running out while you wait for a delivery. Needs a Lead time, and a deviation or a history. Where sales are lost, best chooses the cheapest.",
		Also: []string{"Target service level", "Cycle service level", "Service target", "Desired service level"},
		Kind: Percent, Range: Range{Min: 0.5, Max: 1, BelowMax: true}, PercentAbove: 1, FractionBelow: 1.01, EveryModel: true,
		Word:   "best",
		number: func(in *Inputs) *float64 { return &in.ServiceLevel },
		flag:   func(in *Inputs) *bool { return &in.BestService },
	},
	DemandDeviation: {
		Name: "Demand deviation", Group: "The month", Unit: "units, over the period of Demand",
		Help:  "The standard deviation of demand, over the same period as Demand unless the header names one, as in Demand deviation (a day).",
		Also:  []string{"Demand standard deviation", "Usage standard deviation", "Usage deviation", "Sales standard deviation", "Sales deviation"},
		Guess: []string{"Standard deviation", "Deviation"},
		Kind:  Units, Time: PerRootYear, Range: atLeastZero, EveryModel: true,
		number: func(in *Inputs) *float64 { return &in.DemandDeviation },
	},
	CurrentQuantity: {
		Name: "Current order quantity", Group: "The month", Unit: "units",
		Help: "What you order now. The annual saving is measured against it.",
		Also: []string{"Current order size", "Current lot size", "Usual order quantity", "Existing order quantity", "Current reorder quantity"},
		Kind: Units, Range: atLeastZero, EveryModel: true, ZeroIsBlank: true,
		number: func(in *Inputs) *float64 { return &in.CurrentQuantity },
	},
	Reserved: {
		Name: "Reserved", Group: "The calendar", Unit: "units",
		Help: "Stock that is promised to customers. It comes off On hand, but not off a column headed Available or Free.",
		Also: []string{
			"Reserved stock", "Reserved quantity", "Allocated", "Allocated stock", "Allocated quantity",
			"Committed", "Committed stock", "Committed quantity",
		},
		Kind: Units, Range: atLeastZero, EveryModel: true,
		number: func(in *Inputs) *float64 { return &in.Reserved },
	},
	DueDate: {
		Name: "Due date", Group: "The calendar", Unit: "a date",
		Help:  "The day on which what is On order arrives. Blank means when it is needed, and a lead time away at the latest.",
		Also:  append([]string{"On order due", "PO due date"}, dueDateNames...),
		Loose: []string{"Due"},
		Guess: []string{"Delivery date"},
		Kind:  Date, EveryModel: true,
	},
	ExpiryDate: {
		Name: "Expiry date", Group: "The calendar", Unit: "a date",
		Help:  "The last day on which the stock on hand can be sold. Blank means that it has a whole Shelf life left.",
		Also:  []string{"Expiration date", "Best before", "Best before date", "Use by", "Use by date", "Sell by", "Sell by date", "Exp date", "Expires on"},
		Loose: []string{"Expiry", "Expiration", "Expires", "BBD", "BBE"},
		Kind:  Date, EveryModel: true,
	},
	EndDate: {
		Name: "End date", Group: "The calendar", Unit: "a date",
		Help: "The last day of demand. Nothing is bought for the days after it, and stock that is left is worth nothing.",
		Also: []string{"End of life date", "EOL date", "Season end", "Season end date", "Sell until", "Discontinue date", "Discontinued date", "Phase out date"},
		Kind: Date, EveryModel: true,
	},
	Discontinued: {
		Name: "Discontinued", Group: "The calendar", Unit: "yes or no",
		Help:  "Yes orders nothing more. So does a Status column that says Discontinued, Obsolete, Delisted, Phased out or End of life.",
		Also:  []string{"Is discontinued", "Obsolete", "Delisted", "Do not order", "Do not reorder"},
		Loose: []string{"Status", "Item status", "Product status", "SKU status", "Lifecycle", "Lifecycle status"},
		Kind:  YesNo, EveryModel: true,
		flag: func(in *Inputs) *bool { return &in.Discontinued },
	},
	ReviewPeriod: {
		Name: "Review period (days)", Group: "Safety stock", Unit: "days",
		Help: "The most days until you look at the stock again and can order. Blank means the supplier's cycle, or the longest gap between its Order days or Delivery days, or else 0.",
		Also: []string{"Review interval", "Review cycle", "Review time", "Review days", "Days between reviews"},
		Kind: Plain, Time: InDays, Range: Range{Max: 1825}, EveryModel: true,
		optional: func(in *Inputs) *solver.Optional { return &in.ReviewDays },
	},
	LeadTimeDeviation: {
		Name: "Lead time deviation (days)", Group: "Safety stock", Unit: "days",
		Help: "The standard deviation of the lead time. It raises the safety stock that a Service level needs.",
		Also: []string{"Lead time standard deviation", "Lead time variability", "LT deviation", "LT standard deviation"},
		Kind: Plain, Time: InDays, Range: Range{Max: 1825}, EveryModel: true,
		number: func(in *Inputs) *float64 { return &in.LeadDeviationDays },
	},
	DemandVariation: {
		Name: "Demand variation", Group: "Safety stock", Unit: "share of demand, over the period of Demand",
		Help:  "Demand deviation as a share of demand, or coefficient of variation. Name its period as in Demand variation (a month).",
		Also:  []string{"Coefficient of variation", "Demand coefficient of variation", "Demand CV", "Demand CoV", "Variation coefficient", "Demand deviation ratio"},
		Guess: []string{"CV", "CoV", "Demand variability", "Demand volatility"},
		Kind:  Percent, Time: OfPeriod, Range: Range{Max: 20}, PercentAbove: 5, FractionBelow: 1, EveryModel: true,
		number: func(in *Inputs) *float64 { return &in.DemandVariation },
	},
	CleanHistory: {
		Name: "Clean history", Group: "Safety stock", Unit: "yes or no",
		Help: "No forecasts from the sales as they are. Blank or yes first corrects them for one-off sales, stock-outs and write-offs.",
		Kind: YesNo, Word: "no", EveryModel: true,
		flag: func(in *Inputs) *bool { return &in.RawHistory },
	},
	SuppliersCode: {
		Name: "Supplier's code", Group: "Identity", Unit: "text",
		Help:       "What the supplier calls the item, for the purchase orders.",
		Also:       []string{"Supplier's item code", "Supplier item code", "Supplier item number", "Supplier part number", "Supplier product code", "Supplier SKU"},
		EveryModel: true,
	},
}
