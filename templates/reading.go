package templates

// The columns that say how the rest of a row is to be read. They are no inputs of an item.
const (
	RowUnit Column = firstOfReading + iota
	RowCurrency
	RowType
	RowLocation
	RowLot
	RowValidFrom
	RowValidTo
	RowBreak
)

const severalRows = "Several rows for an item"

var readingSpecs = []Spec{
	{
		Name: "Unit of measure", Group: "Units", Unit: "text",
		Help:  "What the row's quantities are counted in, such as kg or pieces, where their headers do not say.",
		Also:  []string{"UoM", "Base unit of measure", "Base unit", "Base UoM", "Stock UoM", "Stock unit of measure", "Default unit of measure"},
		Loose: []string{"Unit"},
	},
	{
		Name: "Currency", Group: "Units", Unit: "text",
		Help: "The currency of the row's money. lotwise converts none, so a row in another than the rest is an error.",
		Also: []string{"Currency code", "Purchase currency", "Supplier currency", "Cost currency", "Price currency", "CCY"},
	},
	{
		Name: "Item type", Group: "The calendar", Unit: "text",
		Help:  "An item of the type Service or Non-inventory is not ordered.",
		Loose: []string{"Type", "Product type"},
	},
	{
		Name: "Location", Group: severalRows, Unit: "text",
		Help:  "Where the row's stock, sales or order is. Locations are pooled, or planned each on its own; see Your files.",
		Also:  []string{"Warehouse", "Store", "Depot", "Site", "Plant"},
		Loose: []string{"Branch", "Outlet", "Storage location"},
	},
	{
		Name: "Lot", Group: severalRows, Unit: "text",
		Help: "The lot or the bin. An item's stock in them is added up, and each keeps its Expiry date.",
		Also: []string{"Batch", "Serial", "Bin"},
	},
	{
		Name: "Valid from", Group: severalRows, Unit: "a date", Kind: Date,
		Help:  "The day from which a price holds, or on which the stock was counted. The latest up to the plan's first day is used.",
		Also:  []string{"Valid from date", "Effective from", "Effective date", "Start date", "Starting date", "As of", "As of date", "Snapshot date", "Stock date", "Count date", "Price date"},
		Loose: []string{"Date", "Month", "Week", "Period"},
	},
	{
		Name: "Valid to", Group: severalRows, Unit: "a date", Kind: Date,
		Help: "The last day on which a price holds.",
		Also: []string{"Valid until", "Valid through", "Valid upto", "Effective to", "Effective until", "Ending date"},
	},
	{
		Name: "From quantity", Group: severalRows, Unit: "units", Kind: Units, Range: atLeastZero,
		Help: "The quantity from which the row's Unit cost holds. A Minimum order serves too.",
		Also: []string{"Tier quantity", "Scale quantity", "Price break quantity"},
	},
}

// ReadingColumns returns the columns that say how the rest of a row is to be read.
func ReadingColumns() []Column { return columnsFrom(firstOfReading) }
