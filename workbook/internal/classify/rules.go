package classify

import "regexp"

// rule is a test of a sheet, and the verdict if it passes.
type rule struct {
	fits func(*Sheet) bool
	Verdict
}

const youSaid = "you said so"

// AsTold is what How it was read says of a sheet whose kind the user gave.
const AsTold = "as " + youSaid

// settingsRules need no header to be understood.
var settingsRules = []rule{
	{isTold(Ignore), Verdict{Kind: Ignore, Reason: youSaid}},
	{(*Sheet).isEmpty, Verdict{Kind: Ignore, Reason: "it is empty, or a copy of a result sheet"}},
	{isTold(Settings), Verdict{Kind: Settings, Reason: youSaid}},
	{isTold(WhatIf), Verdict{Kind: WhatIf, Reason: youSaid}},
	{func(s *Sheet) bool { return s.told != "" }, Verdict{}},
	{isCalled(settingsName), Verdict{Kind: Settings, Reason: "its name says so"}},
	{(*Sheet).looksLikeSettings, Verdict{Kind: Settings, Reason: "it has only names and values of inputs"}},
	{(*Sheet).isSettingsAcross, Verdict{Kind: Settings, Reason: "it has one row of values for all items"}},
	{isCalled(whatIfName), Verdict{Kind: WhatIf, Reason: "its name says so"}},
	{func(*Sheet) bool { return true }, Verdict{}},
}

const (
	ifSales  = `If they are your sales, use --sheet "NAME=sales".`
	ifOrders = `If they are your orders to suppliers, and still to come, use --sheet "NAME=open orders".`
	orSay    = `, or say what each is with --column "Your header=Column name".`
	ifMore   = `If it is to be read, use --sheet "NAME=more".`
)

var unknown = Verdict{Kind: Ignore, Reason: "it has no inputs beside a column of item codes"}

// rules are tried in order. Lines of orders, of receipts and of forecasts all look like lines
// of sales, and customers' orders like one's own, so those two kinds must say what they are.
var rules = []rule{
	{canBeAsTold(Items), Verdict{Kind: Items, Reason: youSaid}},
	{canBeAsTold(More), Verdict{Kind: Items, Reason: youSaid}},
	{canBeAsTold(Sales), Verdict{Kind: Sales, Reason: youSaid}},
	{canBeAsTold(OpenOrders), Verdict{Kind: OpenOrders, Reason: youSaid}},
	{canBeAsTold(Suppliers), Verdict{Kind: Suppliers, Reason: youSaid}},
	{isTold(Suppliers), lacksSupplierHeaders},
	{isTold(Items), Verdict{Ignore, unknown.Reason, "Head its columns Item, Demand, Unit cost and so on" + orSay}},
	{isTold(More), Verdict{Ignore, unknown.Reason, "Head its columns Item, On hand and so on" + orSay}},
	{isTold(Sales), lacksSalesHeaders},
	{isTold(OpenOrders), lacksOrderHeaders},

	{func(s *Sheet) bool { return s.listsSuppliers() && s.suppliers != nil }, Verdict{Kind: Suppliers, Reason: "its name says so"}},
	{(*Sheet).listsSuppliers, lacksSupplierHeaders},

	{(*Sheet).isNamedSales, Verdict{Kind: Sales, Reason: "it has dated quantities, and its name says sales"}},
	{(*Sheet).isLedger, Verdict{Kind: Sales, Reason: "its lines are stock going in and out"}},
	{(*Sheet).hasSalesLines, Verdict{Kind: Sales, Reason: "it has what items sold on several dates"}},
	{(*Sheet).hasSalesAcross, Verdict{Kind: Sales, Reason: "it has dates down the side, and a column for each item"}},
	{(*Sheet).hasDemandByDate, Verdict{Ignore, "it has items' demand for several dates, but its name or its due dates say that those are not past sales", ifSales + ` Give a forecast as month columns, such as "Jan 2027".`}},

	{(*Sheet).hasOtherMonths, Verdict{Ignore, "by its name, its months or weeks are not demand", `If they are units sold or to be sold, use --sheet "NAME=more".`}},
	{(*Sheet).isAboutItems, Verdict{Kind: Items}},

	{func(s *Sheet) bool { return s.hasOrders() && stale.in(s.title) }, Verdict{Ignore, "its name says that it is out of date", ifOrders}},
	{(*Sheet).hasPurchases, Verdict{Kind: OpenOrders, Reason: "it has quantities to come, and says that they are purchases"}},
	{(*Sheet).hasOrders, Verdict{Ignore, "it lists orders, but they may be your customers'", ifOrders + " " + ifSales + " Otherwise, nothing."}},
	{(*Sheet).hasOtherLines, Verdict{Ignore, "by its name, its lines are not past sales", ifSales + ` Give a forecast as month columns, such as "Jan 2027".`}},
	{(*Sheet).hasDatedLines, Verdict{Ignore, "it has dated quantities, but does not say that they are sales", ifSales + " Otherwise, nothing."}},
	{(*Sheet).isMeantAsSales, lacksSalesHeaders},
	{func(s *Sheet) bool { return s.Table != nil && s.isNamedOpen() }, lacksOrderHeaders},
	{(*Sheet).lacksOnlyDemand, Verdict{Ignore, "it has no Demand column", "If it lists items, head its columns Item, Demand and so on" + orSay}},
	{func(*Sheet) bool { return true }, unknown},
}

var (
	lacksSalesHeaders    = Verdict{Ignore, "it has no Item column beside a Date and a Quantity", "Head its columns Item, Date and Quantity" + orSay}
	lacksSupplierHeaders = Verdict{Ignore, "it has no Supplier column beside a known one", "To give suppliers defaults, head its columns Supplier, Terms, Order cost and so on."}
	lacksOrderHeaders    = Verdict{Ignore, "it has no Item column beside a Quantity", "Head its columns Item, Quantity and Due date" + orSay}
)

func isTold(kind Kind) func(*Sheet) bool { return func(s *Sheet) bool { return s.told == kind } }

func canBeAsTold(kind Kind) func(*Sheet) bool {
	return func(s *Sheet) bool { return s.told == kind && s.viewAs(kind) != nil }
}

func isCalled(name *regexp.Regexp) func(*Sheet) bool {
	return func(s *Sheet) bool { return s.is(name) }
}
