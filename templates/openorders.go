package templates

import "time"

// OpenOrdersSheet is the sheet of purchase orders that are placed but not yet delivered.
const OpenOrdersSheet = "Open orders"

// OpenOrder is a line of an order that is firm. Only Quantity is needed.
type OpenOrder struct {
	Quantity float64
	Due      time.Time
	Number   string    // of the purchase order
	Amount   float64   // to pay; if 0, the item's price applies
	PayBy    time.Time // if zero, the supplier's terms apply
	Ordered  time.Time // from the plan date on, it makes this a new order
}

// The columns of the Open orders sheet, besides Item and Supplier.
const (
	OpenQuantity Column = firstOfOpenOrders + iota
	OpenDueDate
	OpenNumber
	OpenAmount
	OpenPayBy
	OpenOrderDate
	OpenOutstanding
	OpenReceived
	OpenStatus
)

var openOrderSpecs = []Spec{
	{
		Name: "Quantity", Group: OpenOrdersSheet, Unit: "units", Kind: Units, Range: atLeastZero, Common: true,
		Help:  "How many are ordered.",
		Also:  []string{"Order quantity", "Ordered quantity", "Ordered", "PO quantity", "Purchase quantity"},
		Loose: []string{"Units"},
	},
	{
		Name: "Due date", Group: OpenOrdersSheet, Unit: "a date", Kind: Date, Common: true,
		Help:  "The day on which they arrive. If it has passed, the plan counts on them for its first day, unless they are long overdue, and says so.",
		Also:  append([]string{"Arrives", "Due", "Confirmed date", "Confirmed delivery date"}, dueDateNames...),
		Loose: []string{"Delivery date", "Promised date", "Promise date", "Scheduled date", "Planned receipt date", "Required by", "Requested date"},
		Guess: []string{"Date"},
	},
	{
		Name: "Purchase order", Group: OpenOrdersSheet, Unit: "text", Common: true,
		Help:  "The order's number, to know it by.",
		Also:  []string{"Purchase order number", "PO", "PO number", "PO ID", "Purchase order ID", "Purchase document"},
		Loose: []string{"Order number", "Order", "Order ID", "Number", "Document number", "Order reference", "Reference"},
	},
	{
		Name: "Amount", Group: OpenOrdersSheet, Unit: "money", Kind: Money, Range: atLeastZero, Common: true,
		Help:  "What is to be paid for the line. Blank means the item's price, less the cash discount if that is taken.",
		Also:  []string{"Line amount", "Line value", "Line total", "Net amount", "Net value"},
		Loose: []string{"Value", "Total"},
	},
	{
		Name: "Pay by", Group: OpenOrdersSheet, Unit: "a date", Kind: Date, Common: true,
		Help: "The day on which it is paid. Blank means by the supplier's terms.",
		Also: []string{"Payment date", "Payment due", "Payment due date", "Pay date", "Pay on"},
	},
	{
		Name: "Order date", Group: OpenOrdersSheet, Unit: "a date", Kind: Date, Common: true,
		Help: "The day on which it is placed. From the plan date on, the line is a new order of your own, which the plan lists and works around.",
		Also: []string{"Ordered on", "Date ordered", "PO date", "Purchase order date", "Document date"},
	},
	{
		Name: "Open quantity", Group: OpenOrdersSheet, Unit: "units", Kind: Units, Range: atLeastZero,
		Help:  "How many are still to come, if part has been delivered. It is used in place of Quantity.",
		Also:  []string{"Outstanding quantity", "Outstanding", "Remaining quantity", "Remaining", "Quantity due", "Balance quantity", "Still to be delivered"},
		Loose: []string{"On order", "Quantity on order", "Open"},
	},
	{
		Name: "Received", Group: OpenOrdersSheet, Unit: "units", Kind: Units, Range: atLeastZero,
		Help: "How many have been delivered. They come off Quantity.",
		Also: []string{"Received quantity", "Delivered quantity", "Delivered"},
	},
	{
		Name: "Status", Group: OpenOrdersSheet, Unit: "text",
		Help: "A line that is received, closed, complete, cancelled or a draft is left out.",
		Also: []string{"Order status", "PO status", "Line status", "State"},
	},
}

// OpenOrderColumns returns the columns of the Open orders sheet.
func OpenOrderColumns() []Column {
	return append([]Column{Item, Description, Supplier}, columnsFrom(firstOfOpenOrders)...)
}
