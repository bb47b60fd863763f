package table

import (
	"cmp"
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
)

// An export may say in several columns that an item is not to be ordered: Active, Blocked,
// Obsolete, Status. Any one of them stops it.

// joinStops leaves one field for those columns, which reads them all.
func (t *Table) joinStops() {
	var stops Fields
	for _, f := range t.Fields.Of(templates.Discontinued) {
		if f.Flag && !f.told && !t.isItemsFlag(f) {
			t.drop(f, header.None, "")
		} else if _, bad := t.holdsNoValue(f); bad == nil {
			stops = append(stops, f)
		}
	}
	lead := stops.First(func(f *Field) bool { return f.Flag })
	if lead == nil && stops.Any(func(f *Field) bool { return f.Fit < header.Sure }) {
		return
	}
	for _, f := range stops {
		if lead = cmp.Or(lead, f); f != lead {
			lead.also = append(lead.also, f)
			t.drop(f, f.Fit, "")
		}
	}
}

// isItemsFlag tells a flag of the items from one of suppliers or lots, and from a quantity of blocked stock.
func (t *Table) isItemsFlag(f *Field) bool {
	isUnrestricted := func(other *Field) bool { return strings.HasPrefix(header.Same(other.Text), "unrestricted") }
	isQuantity := func(line cells.Row) bool {
		c := line.At(f.At)
		return IsFigure(c) && (f.Read(c).Bad != nil || t.Labels.Any(isUnrestricted))
	}
	isFlag := func(line cells.Row) bool { return f.Read(line.At(f.At)).Filled }
	return t.OfItems && !slices.ContainsFunc(t.Lines, isQuantity) && (t.isEmpty(f) || slices.ContainsFunc(t.Lines, isFlag))
}

var (
	stopWords  = []string{"obsolete", "delisted", "endoflife", "eol", "phasedout", "phaseout", "donotorder", "donotreorder", "noreorder"}
	doubtWords = []string{"inactive", "blocked", "archived", "onhold", "hold", "suspended", "deleted", "runout", "clearance", "quarantine", "quarantined"}
)

// readStop reads a yes or a no, or a status. Most statuses mean no.
func (f *Field) readStop(text string) Value {
	switch same := header.Same(text); {
	case f.Flag:
		return f.readFlag(text)
	case strings.HasPrefix(same, "discontinu") || slices.Contains(stopWords, same):
		return Value{Filled: true, Yes: true}
	case f.Fit == header.Sure && same != "active":
		yes, bad := YesNo(f.Column, text)
		return Value{Filled: bad == nil, Yes: yes, Bad: bad}
	case slices.Contains(doubtWords, same):
		return Value{Note: Faultf("To stop its orders, type Discontinued.", "Its status is %s, and it is planned all the same.", Quoted(text))}
	}
	return Value{}
}

// readFlag reads a cell under a header such as Active or Blocked.
func (f *Field) readFlag(text string) Value {
	yes, bad := YesNo(f.Column, text)
	stops := yes != f.Opposite
	if word := header.Read(text); word.Flag { // as Inactive under Active
		stops, bad = !word.Opposite, nil
	}
	switch {
	case bad != nil:
		return Value{Bad: Faultf(bad.Fix, "%s is %s.", Quoted(f.Text), Quoted(text))}
	case stops:
		return Value{Filled: true, Yes: true, Note: f.Stops(text)}
	}
	return Value{Filled: true}
}

// Stops words that a value of the field keeps its item from being ordered.
func (f *Field) Stops(text string) *Fault {
	return Faultf(`Nothing. To order such items, use --column "`+f.Text+`=ignore".`, "It has %s under %s, so it is not ordered.", Quoted(text), Quoted(f.Text))
}

func isYesOrNo(c cells.Cell) bool {
	_, bad := YesNo(templates.Discontinued, c.String())
	return bad == nil && !strings.ContainsAny(c.String(), ".,-")
}
