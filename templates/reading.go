package templates

// The columns that say how the rest of a row is to be read. They are no inputs of an item.
const (
	RowUnit Column = firstOfReading + iota
	RowCurrency
)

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
}

// ReadingColumns returns the columns that say how the rest of a row is to be read.
func ReadingColumns() []Column { return columnsFrom(firstOfReading) }
