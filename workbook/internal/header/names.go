package header

import (
	"slices"

	"lotwise/templates"
)

// Names holds every name in one kind of sheet's column table.
type Names struct {
	columns  []templates.Column
	meanings map[string]Meaning // under each name's key, and with its words run together
}

// Items are the names on item sheets, which defaults and what-ifs use too.
var Items = NewNames(slices.Concat(slices.Collect(templates.ItemColumns().Columns()), templates.SupplierColumns(), templates.ReadingColumns()))

// OpenOrders are the names on a sheet of open orders.
var OpenOrders = NewNames(append(templates.OpenOrderColumns(), templates.RowUnit, templates.RowCurrency, templates.RowLocation))

// History are the names on a sheet of sales.
var History = NewNames(append(templates.HistoryColumns(), templates.RowUnit, templates.RowLocation))

// NewNames returns the names of some columns. Where two share one, the first has it.
func NewNames(columns []templates.Column) *Names {
	n := &Names{columns: columns, meanings: map[string]Meaning{}}
	for _, c := range columns {
		spec := c.Spec()
		n.add(Meaning{Column: c, Fit: Sure}, spec.Name)
		n.add(Meaning{Column: c, Fit: Sure}, spec.Also...)
		n.add(Meaning{Column: c, Fit: Loose}, spec.Loose...)
		n.add(Meaning{Column: c, Fit: Guess}, spec.Guess...)
		if c == templates.RowLocation || c == templates.RowLot {
			for _, name := range slices.Concat([]string{spec.Name}, spec.Also, spec.Loose) {
				n.add(Meaning{Column: c, Fit: Loose}, name+" name", name+" code", name+" ID", name+" number")
			}
		}
	}
	if n.Has(templates.Demand) {
		for _, spelling := range []string{"Annual demand", "Yearly demand", "Monthly demand", "Weekly demand", "Daily demand", "Annual usage"} {
			m := Meaning{Column: templates.Demand, Fit: Sure}
			m.Unit.Absorb(words(spelling)[0])
			n.meanings[Same(spelling)] = m
		}
	}
	n.addOthers(exported)
	n.addOthers(translated)
	if n.Has(templates.ServiceLevel) {
		n.add(Meaning{Column: templates.ServiceLevel, Fit: Loose, Factor: true}, "Service level z", "Z score", "Z value", "Z factor", "Service factor", "Safety factor")
	}
	if n.Has(templates.DemandDeviation) { // it could as well be a standard demand
		n.add(Meaning{Column: templates.DemandDeviation, Fit: Guess}, "Standard demand")
	}
	if n.Has(templates.Discontinued) {
		flag := Meaning{Column: templates.Discontinued, Fit: Loose, Flag: true}
		n.add(flag, "Inactive", "Is inactive", "Blocked", "Is blocked", "Item blocked", "Is obsolete", "Archived", "Inaktiv", "Gesperrt")
		flag.Opposite = true
		n.add(flag, "Active", "Is active", "Item active", "Active flag", "Enabled", "Maintain stock", "Is stock item", "Aktiv", "Actif", "Activo", "Attivo", "Actief", "Ativo")
	}
	if n.Has(templates.RowCurrency) { // as a word among others it is "current"
		n.meanings["curr"] = Meaning{Column: templates.RowCurrency, Fit: Loose}
	}
	if n.Has(templates.CashDiscount) {
		const doubt = "could be a cash discount, a discount for quantity or a present value rate"
		n.add(Meaning{Column: templates.CashDiscount, Fit: Unclear, Doubt: doubt}, "Discount", "Discount rate")
	}
	return n
}

func (n *Names) add(m Meaning, spellings ...string) {
	for _, spelling := range spellings {
		outside, _ := split(spelling)
		for _, k := range []string{key(outside), Same(bracketed.ReplaceAllString(spelling, ""))} {
			first, taken := n.meanings[k]
			if !taken {
				n.meanings[k] = m
			} else if m.Column == templates.Description {
				first.Describes = true
				n.meanings[k] = first
			}
		}
	}
}

// Columns returns the columns, which must not be changed.
func (n *Names) Columns() []templates.Column { return n.columns }

// Has reports whether a column is one of them.
func (n *Names) Has(c templates.Column) bool { return slices.Contains(n.columns, c) }

// Counterpart returns the column that stands for one of another kind of sheet, or a number that is no column.
func (n *Names) Counterpart(other templates.Column) templates.Column {
	if other == templates.Demand && n.Has(templates.SaleQuantity) {
		return templates.SaleQuantity
	}
	if i := slices.IndexFunc(n.columns, func(c templates.Column) bool { return c.String() == other.String() }); i >= 0 {
		return n.columns[i]
	}
	return -1
}

// Spells reports whether a text is one of a column's sure names, with no unit or remark.
func Spells(text string, c templates.Column) bool {
	same := Same(text)
	spec := c.Spec()
	return same == Same(spec.Name) || slices.ContainsFunc(spec.Also, func(name string) bool { return same == Same(name) })
}
