// Package header works out which input a column's header means, and in what unit.
//
// A header is taken apart into words. Units come out, synonyms are made one,
// and what is left must be exactly the words of a name in the column table, in
// any order. A near miss is never accepted; it is only suggested.
package header

import (
	"cmp"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"lotwise/templates"
	"lotwise/workbook/internal/parse"
)

// Fit says how surely a header means a column.
type Fit int

// The fits, from worst to best.
const (
	None    Fit = iota
	Ignored     // the user said so
	Unclear     // it could change the answer, but could mean several things
	Guess
	Loose
	Sure
)

// Meaning is what a header stands for.
type Meaning struct {
	Column   templates.Column
	Fit      Fit
	Unit     parse.Unit
	Month    time.Month // for one of several columns of demand
	Year     int        // of that month, if the header gives one
	Numbered bool       // the month is only a number, as in M4
	Doubt    string     // completes "The header …": why it is Unclear, or else what to check

	// Unconverted says that it is Unclear by its unit, which no flag can mend.
	Unconverted bool

	// Factor says that a Service level is given as its z.
	Factor bool

	// Flag says that the column is a yes or a no, such as Blocked, that may stop an item's orders.
	Flag bool

	// Opposite says that a no stops them, as under Active.
	Opposite bool

	// EndsInUnit says that the column may hold the unit of another, as "Lead time unit" does.
	EndsInUnit bool

	// OnlyUnit says that it can be nothing else.
	OnlyUnit bool

	// Describes says that the column may serve as Description if another is Item.
	Describes bool
}

// Known reports whether the header means a column.
func (m Meaning) Known() bool { return m.Fit >= Guess }

// longest is the length beyond which a text is a remark, not a header.
const longest = 120

// Read returns the meaning of an input's name, as it stands beside a default.
func Read(text string) Meaning {
	if m := Items.Read(text); m.Column < templates.RowType {
		return m
	}
	return Meaning{}
}

// Read returns the meaning of a header. Its Fit is None if it has none.
func (n *Names) Read(text string) Meaning {
	if len(text) > longest {
		return Meaning{}
	}
	if c, ok := unitColumns[Same(text)]; ok && n.Has(c) {
		return Meaning{Column: c, Fit: Guess, EndsInUnit: true, OnlyUnit: true}
	}
	outside, inside := split(text)
	var counted parse.Unit
	month, isMonth := readMonth(slices.Concat(takeMeasure(outside, &counted), takeMeasure(inside, &counted)))
	month.Unit.Measure = counted.Measure
	if isMonth && n.Has(templates.Demand) {
		return month
	}
	m := n.matchMeasured(outside, inside)
	if m.Fit == None {
		m = n.match(outside, inside, parse.Unit{})
	}
	if m.Fit == None && len(inside) > 0 {
		m = n.match(slices.Concat(outside, inside), nil, parse.Unit{})
	}
	if m.Fit == None && len(inside) > 0 && isSymbol(outside) {
		m = n.match(inside, nil, parse.Unit{}) // as in "H (holding cost)"
	}
	if m.Fit == None {
		m = n.meanings[Same(text)]
	}
	if !n.Has(m.Column) || m.Column == templates.SaleQuantity && comesIn(outside, inside) {
		return Meaning{}
	}
	m.EndsInUnit = m.Known() && m.Column.Numeric() && endsInUnit.MatchString(text)
	return m
}

// comesIn tells a ledger's "Qty in" from a quantity, though "in" is mostly a filler.
func comesIn(outside, inside []string) bool {
	all := slices.Concat(outside, inside)
	return len(all) == 2 && slices.Contains(all, "in")
}

var endsInUnit = regexp.MustCompile(`(?i)(?:time|life|demand|usage|sales|stock|price|cost|period)[ _]?unit *$|^price[ _]?per *$`)

// unitColumns are the headers, as Same has them, of columns that give another's unit.
var unitColumns = func() map[string]templates.Column {
	table := map[string]templates.Column{}
	for c, names := range map[templates.Column]string{
		templates.Price:    "per pe peinh preiseinheit priceuom pricinguom pricingunit",
		templates.UnitCost: "costuom",
		templates.LeadTime: "leadtimeuom leadtimeperiod leadtimeunitofmeasure",
		templates.Demand:   "demanduom demandperiod usageperiod usageuom",
	} {
		for name := range strings.FieldsSeq(names) {
			table[name] = c
		}
	}
	return table
}()

// Tentative reports whether a column's names are such common words that they
// count only where the unit and the values bear them out.
func Tentative(c templates.Column) bool {
	return c.OfSupplier() || c >= templates.RowUnit || c > templates.CurrentQuantity && templates.ItemColumns().Has(c)
}

// TellsApart reports whether a column only tells an item's rows apart, as Location does.
func TellsApart(c templates.Column) bool { return c >= templates.RowLocation }

// fitsTentative tells "Expiry (days)" from Expiry date, and "Last delivery date" from Due date.
func fitsTentative(c templates.Column, unit parse.Unit, words []string) bool {
	return Suits(c, unit) && !slices.Contains(words, "last") && !slices.Contains(words, "past")
}

func isSymbol(list []string) bool { return len([]rune(strings.Join(list, ""))) <= 2 }

// matchMeasured is match for a header that says what is counted, or what a price is
// for. It leaves a name such as "Units per case" to be read whole.
func (n *Names) matchMeasured(outside, inside []string) Meaning {
	var unit parse.Unit
	said := strings.Join(slices.Concat(outside, inside), " ")
	if whole, found := n.meanings[key(outside)]; !found || whole.Column != templates.PackSize {
		outside = takeMeasure(outside, &unit)
	}
	inside = takeMeasure(inside, &unit)
	if unit == (parse.Unit{}) {
		return Meaning{}
	}
	if unit.Measure != 0 || unit.Lot > 0 {
		outside = append(outside, "unit")
	}
	m := n.match(outside, inside, unit)
	if PerUnit(m.Column) && mayBeSymbol.MatchString(said) {
		return Meaning{}
	}
	if PerUnit(m.Column) && sterling.MatchString(said) {
		m.Unit.Measure, m.Unit.Currency = 0, parse.CurrencyNamed("GBP")
	}
	if d := unit.Measure.Dimension(); d == parse.Cases || d == parse.Other { // a plainer column comes first
		m.Fit = min(m.Fit, Loose)
	}
	return m
}

// sterling matches a price in pounds. One by weight is per pound.
var sterling = regexp.MustCompile(`(?:cost|price|unit|in) pounds$`)

// mayBeSymbol matches a textbook's letters after a cost, as in "Backorder cost (Cs)".
var mayBeSymbol = regexp.MustCompile(`cost (?:[glt]|c[slm])$`)

// match looks up a header's words, first as they are and then with fewer and
// fewer of their units and remarks.
func (n *Names) match(outside, inside []string, unit parse.Unit) Meaning {
	var window parse.Unit
	bare := takeUnits(outside, &unit)
	averaged := slices.Contains(outside, "avg") || slices.Contains(outside, "average")
	rest := takeUnits(inside, &window)
	if averaged && unit.Days > 0 && window.Days > unit.Days {
		inside = rest // as in "Avg monthly usage (12 months)"
	}
	remark := takeUnits(inside, &unit)
	uncounted := slices.DeleteFunc(slices.Clone(bare), func(word string) bool { return word == "unit" })
	withPeriod := append(slices.Clone(uncounted), unit.Period+"s")
	if unit.Period == "week" || unit.Period == "month" {
		withPeriod[len(withPeriod)-1] = "days" // "Credit weeks" is like "Credit days"
	}
	m, found := Meaning{}, false
	for _, attempt := range [][]string{slices.Concat(outside, remark), slices.Concat(bare, remark), outside, withPeriod, bare, uncounted} {
		m, found = n.meanings[key(attempt)]
		found = found && (!Tentative(m.Column) || fitsTentative(m.Column, unit, outside))
		if found {
			break
		}
	}
	k := key(uncounted)
	switch {
	case found:
	case unit.Percent && (k == "holding" || k == "holding inventory"):
		m = Meaning{Column: templates.HoldingRate, Fit: Sure}
	case unit.Days > 0 && (k == "quantity" || k == "volume" || k == "issues" || k == "" && slices.Contains(bare, "unit")) || unit.Days == 365 && k == "total" && slices.Contains(bare, "unit"):
		m = Meaning{Column: templates.Demand, Fit: Guess}
	default:
		return Meaning{}
	}
	period, isLetter := periodLetters[strings.Join(remark, "")]
	if isLetter && period != "month" && m.Column.Spec().Time == templates.InDays {
		unit.Absorb(period)
		remark = nil
	}
	if unit.Measure == 0 && namesUnits(m.Column, slices.Concat(outside, inside)) {
		unit.Measure = parse.AnyUnit
	}
	m.Unit = cmp.Or(unit, m.Unit)
	if m.Column == templates.HoldingCost && unit.Percent {
		m.Column = templates.HoldingRate
	}
	if m.Column == templates.DemandDeviation && unit.Percent {
		m.Column = templates.DemandVariation
	}
	if m.Column == templates.MinimumOrder && unit.Currency != 0 {
		m.Column = templates.MinimumOrderValue
	}
	if !Suits(m.Column, unit) || (m.Column == templates.OrderCost || m.Column == templates.DeliveryCost) && slices.Contains(bare, "unit") {
		return Meaning{}
	}
	if m.Column.Numeric() && m.Known() {
		m.weigh(remark, outside, inside)
	}
	return m
}

// namesUnits reports whether a header says that it counts units, or is a price for each.
func namesUnits(c templates.Column, list []string) bool {
	at := slices.Index(list, "unit")
	if PerUnit(c) {
		return at > 0 && (list[at-1] == "per" || list[at-1] == "/")
	}
	return at >= 0 && c.Spec().Kind == templates.Units
}

// takeUnits moves the words that name units, or a year, out of a list.
func takeUnits(list []string, unit *parse.Unit) (rest []string) {
	for i := 0; i < len(list); i++ {
		n, err := strconv.Atoi(list[i])
		var next parse.Unit
		switch {
		case err == nil && n > 0 && i+1 < len(list) && next.Absorb(list[i+1]) && next.Days > 0 && unit.Days == 0:
			unit.Days, unit.Period, unit.Per = float64(n)*next.Days, list[i]+" "+next.Period+"s", true
			i++
		case err == nil && n >= 1990 && n <= 2100 && (i == 0 || list[i-1] != "per"):
		case !unit.Absorb(list[i]):
			rest = append(rest, list[i])
		}
	}
	return rest
}

// Suits reports whether a column can be measured in a unit. "Annual ordering
// cost" and "Demand (EUR)" are other things than Order cost and Demand.
func Suits(c templates.Column, unit parse.Unit) bool {
	spec := c.Spec()
	switch {
	case unit.Lot > 0 && !PerUnit(c), unit.Scale > 0 && unit.Scale < 1 && spec.Kind != templates.Money:
		return false
	case unit.Measure.Dimension() > parse.Pieces && spec.Kind != templates.Units && !PerUnit(c) && c != templates.PriceBreaks:
		return false
	case unit.Percent && !c.IsRate(), unit.Currency != 0 && spec.Kind != templates.Money && c != templates.PriceBreaks:
		return false
	case unit.Days == 0:
		return true
	case c == templates.Terms || spec.Kind == templates.Weekdays:
		return unit.Days == 1
	case c == templates.SaleQuantity || c == templates.SaleDate || c == templates.RowValidFrom: // as in "Weekly sales"
		return unit.Days >= 1 && unit.Days < 32
	}
	switch spec.Time {
	case templates.PerYear, templates.PerRootYear, templates.OfPeriod:
		return unit.Days >= 1 && unit.Period != "workday"
	case templates.OnlyYearly:
		return unit.Period == "year"
	case templates.InDays, templates.InYears:
		return !unit.Per
	case templates.Timeless:
	}
	return false
}

// Units reads a cell that holds nothing but a unit, such as "(days)" or "-".
func Units(text string) bool {
	var unit parse.Unit
	rest := key(takeUnits(takeMeasure(words(text[:min(len(text), longest)]), &unit), &unit))
	return len(text) < longest && (rest == "" || rest == "unit" || rest == "order" && unit.Currency != 0 || rest == "text")
}

// UnitOf returns the unit that any header names.
func UnitOf(text string) (unit parse.Unit) {
	outside, inside := split(text[:min(len(text), longest)])
	takeUnits(slices.Concat(takeMeasure(outside, &unit), takeMeasure(inside, &unit)), &unit)
	return unit
}
