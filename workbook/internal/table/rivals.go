package table

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// A header alone does not always say what a column is. These rules look at its
// values and at the other headers.

// dropFalseCodes leaves out the columns that look like items' codes, but number something else.
func (t *Table) dropFalseCodes() {
	for _, f := range t.Fields.Of(templates.Item) {
		switch {
		case f.told:
		case header.Same(f.Text) == "no" && t.countsLines(f):
			t.LeaveOut(f, "as it only numbers the rows")
		case strings.EqualFold(f.Text, "Name") && t.HasHeader("Lineitem quantity"):
			t.LeaveOut(f, "as in Shopify it is the order's number")
		}
	}
}

// dropNamesakes leaves out the columns that only share a name with one of lotwise's.
func (t *Table) dropNamesakes() {
	for _, f := range t.Fields {
		switch {
		case !f.Known() || f.told:
		case f.Column == templates.Model && t.all(f, func(c cells.Cell) bool { return !likeModel(c) }):
			t.LeaveOut(f, "as it names none of lotwise's models")
		case f.Column == templates.Case && t.all(f, func(c cells.Cell) bool { return !caseName.MatchString(c.String()) }):
			t.LeaveOut(f, "as it names none of the models' cases")
		case f.Column == templates.Detail && t.all(f, func(c cells.Cell) bool { return f.Read(c).Bad != nil }):
			t.LeaveOut(f, "as it says neither yes nor no")
		case f.Column == templates.Demand && strings.EqualFold(f.Text, "Forecast Quantity") && t.HasHeader("Internal Reference"):
			t.LeaveOut(f, "as in Odoo it is the stock to come")
		case t.isOnlyYesOrNo(f):
			t.drop(f, header.None, "as it says only yes or no")
		case f.Column == templates.PriceBreaks && t.Has(templates.UnitCost) && t.all(f, IsFigure):
			f.Column = templates.RowBreak
		case f.Column == templates.RowUnit && t.all(f, IsFigure):
			t.drop(f, header.None, "")
		case f.Column.Numeric() && header.Units(f.Text) && t.all(f, namesMeasure):
			f.Meaning = header.Meaning{Column: templates.RowUnit, Fit: header.Loose}
		}
	}
}

// HasHeader reports whether a header is a text, in any case.
func (t *Table) HasHeader(text string) bool {
	return t.Labels.Any(func(f *Field) bool { return strings.EqualFold(f.Text, text) })
}

// isOnlyYesOrNo reports whether a column of quantities has only yes and no, or only 0 and 1 where another has more.
func (t *Table) isOnlyYesOrNo(f *Field) bool {
	says := func(c cells.Cell) bool { return !IsFigure(c) && isYesOrNo(c) }
	counts := func(other *Field) bool { return !t.isEmpty(other) && !t.all(other, isYesOrNo) }
	isQuantity := f.Column.Spec().Kind == templates.Units && f.Month == 0
	return isQuantity && (t.all(f, says) || t.all(f, isYesOrNo) && t.Fields.Of(f.Column).Any(counts))
}

// HoldsOnlyZeros reports whether a column has values, and all are 0.
func (t *Table) HoldsOnlyZeros(f *Field) bool {
	return t.allFigures(f, func(n parse.Figure) bool { return n.Value == 0 })
}

func (t *Table) allFigures(f *Field, test func(parse.Figure) bool) bool {
	return t.all(f, func(c cells.Cell) bool {
		figure, bad := f.Figure(c)
		return bad == nil && test(figure)
	})
}

func namesMeasure(c cells.Cell) bool { return !IsFigure(c) && header.UnitOf(c.Text).Measure != 0 }

func likeModel(c cells.Cell) bool {
	return slices.ContainsFunc(solver.Models(), func(m solver.Model) bool {
		_, near := header.Slips(header.Same(c.String()), header.Same(m.String()))
		return near
	})
}

var caseName = regexp.MustCompile(`(?i)^(?:case ?)?(?:[1-4](?:\.?[0-3a-d])?|i{1,3}|iv|net+|disc\w*|tab\w*)$`)

// countsLines reports whether a field runs 1, 2, 3.
func (t *Table) countsLines(f *Field) bool {
	for i := range min(len(t.Lines), 3) {
		if strings.TrimSuffix(t.Lines[i].At(f.At).String(), ".") != strconv.Itoa(i+1) {
			return false
		}
	}
	return true
}

var (
	costWord  = regexp.MustCompile(`(?i)cost|cogs`)
	totalCost = regexp.MustCompile(`(?i)total|annual|year|ext|value|cent(?:er|re)|method|sum|%`)
)

// doubtBareCost asks about a column called just Cost, if another that is unknown may be the unit's.
func (t *Table) doubtBareCost(log *Log) {
	costs := t.Fields.Of(templates.UnitCost)
	bare := costs.First(func(f *Field) bool { return !f.told && strings.TrimSuffix(header.Same(f.Text), "s") == "cost" })
	other := t.Labels.First(func(f *Field) bool { return f.Fit == header.None && f.Says(costWord) && !f.Says(totalCost) })
	if bare != nil && other != nil && costs.Likeliest(templates.UnitCost).Fit < header.Sure {
		bare.Fit, bare.Doubt, bare.hasRival = header.Unclear, "may be what a unit costs, but so may "+Quoted(other.Text), true
		log.Unclear = append(log.Unclear, other.Text)
	}
}

// unclearFix says how to settle a header. It names no flag that would plan with a wrong figure.
func (f *Field) unclearFix() string {
	switch {
	case f.Unconverted:
		return fmt.Sprintf(`Convert its values to %s, and head it %s. If it is something else altogether, rename it.`, f.Column.Spec().Unit, Quoted(f.Column.String()))
	case f.hasRival:
		return fmt.Sprintf(`Head the one that is what you pay for a unit %s, or name it with --column "Its header=%s".`, Quoted(f.Column.String()), f.Column)
	}
	return fmt.Sprintf(`Rename it, or say what it is with --column "%s=%s" or --column "%[1]s=ignore".`, f.Text, f.Column)
}

var (
	yearInHeader = regexp.MustCompile(`20\d\d`)
	caseWord     = regexp.MustCompile(`(?i)case|carton|box`)
)

// surest returns the fields with the best claim to a column, and drops the rest.
func (t *Table) surest(c templates.Column) (best Fields) {
	rivals := t.Fields.Of(c)
	hasCode := rivals.Any(func(f *Field) bool { return !f.Describes })
	for _, f := range rivals {
		switch isOutranked := rivals.Any(func(other *Field) bool { return other.Fit > f.Fit }); {
		case c == templates.Item && f.Describes && (hasCode || len(best) > 0): // of "Code" and "Name", the second describes the item
			f.Column = templates.Description
		case isOutranked, f.Fit < header.Sure && !c.Numeric() && len(best) > 0:
			f.Fit, f.outranked = header.None, true
		default:
			best = append(best, f)
		}
	}
	return best
}

// clash words that several columns mean the same.
func (t *Table) clash(rivals Fields) *Fault {
	names := Map(rivals, func(f *Field) string { return fmt.Sprintf("%s (%s)", Quoted(f.Text), t.Header(f).Cell) })
	fix := fmt.Sprintf(`Rename one, or leave it out with --column "%s=ignore".`, leastMissed(rivals).Text)
	if header.Same(rivals[0].Text) == header.Same(rivals[1].Text) {
		fix = "Rename or remove one of them."
	}
	return Faultf(fix, "%s clash: each means %s.", strings.Join(names, " and "), rivals[0].Column)
}

// leastMissed returns the one to leave out of columns that clash: an earlier year's, a vaguer
// one, or else the last. What a case holds stays, since prices and stock are converted by it.
func leastMissed(rivals Fields) *Field {
	first, last := rivals[0], rivals[len(rivals)-1]
	year := yearInHeader.FindString(first.Text)
	isEarlier := year != "" && year < yearInHeader.FindString(last.Text)
	isVaguer := last.Column == templates.SaleQuantity && slices.Contains([]string{"sales", "quantity"}, header.Same(first.Text))
	if isEarlier || isVaguer || last.Column == templates.PackSize && last.Says(caseWord) {
		return first
	}
	return last
}

var qualified = regexp.MustCompile(`(?i)last|av(?:g|erage)|moving`)

// plainest narrows down columns that mean the same: an empty one gives way, and so does the cost of a case or the
// last price beside the plain figure. Those that the user has all called the same kind of stock add up.
func (t *Table) plainest(rivals Fields) Fields {
	if StockColumns.Has(rivals[0].Column) && !rivals.Any(func(f *Field) bool { return !f.told }) {
		t.addTo(rivals[0], rivals[1:]...)
		return rivals[:1]
	}
	for _, givesWay := range []func(*Field) bool{
		t.isEmpty,
		func(f *Field) bool { return f.months != nil && t.isEmpty(f) && f != rivals[0] }, // all are empty, and the months give it
		func(f *Field) bool { return f.Unit.Measure > parse.AnyUnit },
		func(f *Field) bool { return f.Column.Spec().Kind == templates.Money && f.Says(qualified) },
	} {
		if kept := slices.DeleteFunc(slices.Clone(rivals), givesWay); len(kept) > 0 {
			for _, f := range rivals.Where(givesWay) {
				t.LeaveOut(f, "as "+Quoted(kept[0].Text)+" gives the same")
			}
			rivals = kept
		}
	}
	return rivals
}

var (
	netOfReserved = regexp.MustCompile(`(?i)avail|free|verfügbar|disponib|disponív|beschikbaar`)
	owedWord      = regexp.MustCompile(`(?i)back`)
)

// addOwed has what customers are waiting for added to what is set aside for them.
func (t *Table) addOwed() {
	reserved := t.Fields.Where(func(f *Field) bool { return !f.Says(owedWord) }).Likeliest(templates.Reserved)
	owed := t.Fields.Of(templates.Reserved).Where(func(f *Field) bool { return f.Says(owedWord) })
	if reserved != nil && len(owed) > 0 {
		t.addTo(reserved, owed[len(owed)-1])
	}
}

func (t *Table) addTo(sum *Field, parts ...*Field) {
	sum.also = append(sum.also, parts...)
	for _, f := range parts {
		t.LeaveOut(f, "but is added to "+Quoted(sum.Text))
	}
}

// StockColumns add up, as over an item's stores or lots.
var StockColumns = templates.SetOf(templates.OnHand, templates.OnOrder, templates.Reserved)

// DropReservedIfNetOn leaves out Reserved if a table's stock has it taken off already, as Odoo's qty_available has not.
// What customers are waiting for still counts.
func (t *Table) DropReservedIfNetOn(other *Table) {
	stock, reserved := other.Field(templates.OnHand), t.Field(templates.Reserved)
	if stock == nil || reserved == nil || !stock.Says(netOfReserved) || stock.Text == "qty_available" || reserved.Says(owedWord) {
		return
	}
	t.LeaveOut(reserved, "as it is already taken off "+Quoted(stock.Text))
	if owed := reserved.also.First(func(f *Field) bool { return f.Says(owedWord) }); owed != nil {
		owed.Fit, owed.Remark = header.Guess, ""
		t.Fields = append(t.Fields, owed)
	}
}
