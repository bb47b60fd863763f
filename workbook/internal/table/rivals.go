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
	for _, f := range t.Fields {
		switch {
		case f.Column != templates.Item || f.told:
		case header.Same(f.Text) == "no" && t.countsLines(f):
			f.Fit, f.Remark = header.Ignored, "as it only numbers the rows"
		case strings.EqualFold(f.Text, "Name") && t.HasHeader("Lineitem quantity"):
			f.Fit, f.Remark = header.Ignored, "as in Shopify it is the order's number"
		}
	}
}

// dropNamesakes leaves out the columns that only share a name with one of lotwise's.
func (t *Table) dropNamesakes() {
	for _, f := range t.Fields {
		switch {
		case !f.Known() || f.told:
		case f.Column == templates.Model && t.all(f, func(c cells.Cell) bool { return !likeModel(c) }):
			f.Fit, f.Remark = header.Ignored, "as it names none of lotwise's models"
		case f.Column == templates.Case && t.all(f, func(c cells.Cell) bool { return !likeCase(c) }):
			f.Fit, f.Remark = header.Ignored, "as it names none of the models' cases"
		case f.Column == templates.Detail && t.all(f, func(c cells.Cell) bool { return f.Read(c).Bad != nil }):
			f.Fit, f.Remark = header.Ignored, "as it says neither yes nor no"
		case f.Column == templates.Demand && strings.EqualFold(f.Text, "Forecast Quantity") && t.HasHeader("Internal Reference"):
			f.Fit, f.Remark = header.Ignored, "as in Odoo it is the stock to come"
		case t.isOnlyYesOrNo(f):
			f.Fit, f.Remark = header.None, "as it says only yes or no"
		case f.Column == templates.PriceBreaks && t.Has(templates.UnitCost) && t.all(f, IsFigure):
			f.Column = templates.RowBreak
		case f.Column == templates.RowUnit && t.all(f, IsFigure):
			f.Fit = header.None
		case f.Column.Numeric() && header.Units(f.Text) && t.all(f, namesMeasure):
			f.Meaning = header.Meaning{Column: templates.RowUnit, Fit: header.Loose}
		}
	}
	t.Fields = slices.DeleteFunc(t.Fields, func(f *Field) bool { return f.Fit < header.Unclear })
}

// HasHeader reports whether a header is a text, in any case.
func (t *Table) HasHeader(text string) bool {
	return slices.ContainsFunc(t.Labels, func(f *Field) bool { return strings.EqualFold(f.Text, text) })
}

// isOnlyYesOrNo reports whether a column of quantities has only yes and no, or only 0 and 1 where another has more.
func (t *Table) isOnlyYesOrNo(f *Field) bool {
	says := func(c cells.Cell) bool { return !IsFigure(c) && isYesOrNo(c) }
	counts := func(other *Field) bool {
		return other.Column == f.Column && other.Known() && t.all(other, func(cells.Cell) bool { return true }) && !t.all(other, isYesOrNo)
	}
	isQuantity := f.Column.Spec().Kind == templates.Units && f.Month == 0
	return isQuantity && (t.all(f, says) || t.all(f, isYesOrNo) && slices.ContainsFunc(t.Fields, counts))
}

// HoldsOnlyZeros reports whether a column has values, and all are 0.
func (t *Table) HoldsOnlyZeros(f *Field) bool {
	return t.all(f, func(c cells.Cell) bool {
		figure, bad := f.Figure(c)
		return bad == nil && figure.Value == 0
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

func likeCase(c cells.Cell) bool { return caseName.MatchString(c.String()) }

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
func (t *Table) doubtBareCost() {
	bare := slices.IndexFunc(t.Fields, func(f *Field) bool {
		return f.Column == templates.UnitCost && !f.told && strings.TrimSuffix(header.Same(f.Text), "s") == "cost"
	})
	if bare < 0 || slices.ContainsFunc(t.Fields, func(f *Field) bool { return f.Column == templates.UnitCost && f.Fit == header.Sure }) {
		return
	}
	for _, other := range t.Labels {
		if other.Fit == header.None && costWord.MatchString(other.Text) && !totalCost.MatchString(other.Text) {
			f := t.Fields[bare]
			f.Fit, f.Doubt = header.Unclear, "may be what a unit costs, but so may "+Quoted(other.Text)
			f.rival = other
			return
		}
	}
}

// unclearFix says how to settle a header. It names no flag that would plan with a wrong figure.
func (f *Field) unclearFix() string {
	switch {
	case f.Unconverted:
		return fmt.Sprintf(`Convert its values to %s, and head it %s. If it is something else altogether, rename it.`, f.Column.Spec().Unit, Quoted(f.Column.String()))
	case f.rival != nil:
		return fmt.Sprintf(`Head the one that is what you pay for a unit %s, or name it with --column "Its header=%s".`, Quoted(f.Column.String()), f.Column)
	}
	return fmt.Sprintf(`Rename it, or say what it is with --column "%s=%s" or --column "%[1]s=ignore".`, f.Text, f.Column)
}

var (
	yearInHeader = regexp.MustCompile(`20\d\d`)
	caseWord     = regexp.MustCompile(`(?i)case|carton|box`)
)

// leastMissed returns the one to leave out of columns that clash: an earlier year's, a vaguer
// one, or else the last. What a case holds stays, since prices and stock are converted by it.
func leastMissed(rivals []*Field) *Field {
	first, last := rivals[0], rivals[len(rivals)-1]
	year := yearInHeader.FindString(first.Text)
	switch {
	case year != "" && year < yearInHeader.FindString(last.Text):
		return first
	case last.Column == templates.PackSize && caseWord.MatchString(last.Text):
		return first
	case last.Column == templates.SaleQuantity && slices.Contains([]string{"sales", "quantity"}, header.Same(first.Text)):
		return first
	}
	return last
}

var qualified = regexp.MustCompile(`(?i)last|av(?:g|erage)|moving`)

// plainest narrows down columns that mean the same: an empty one gives way, and so does
// the cost of a case or the last price beside the plain figure.
func (t *Table) plainest(rivals []*Field) []*Field {
	if len(rivals) < 2 {
		return rivals
	}
	for _, givesWay := range []func(*Field) bool{
		func(f *Field) bool { return f.months == nil && !t.all(f, func(cells.Cell) bool { return true }) },
		func(f *Field) bool { return f.Unit.Measure > parse.AnyUnit },
		func(f *Field) bool { return f.Column.Spec().Kind == templates.Money && qualified.MatchString(f.Text) },
	} {
		kept := slices.DeleteFunc(slices.Clone(rivals), givesWay)
		if len(kept) == 0 {
			continue
		}
		for _, f := range rivals {
			if !slices.Contains(kept, f) {
				f.Fit, f.Remark = header.Ignored, "as "+Quoted(kept[0].Text)+" gives the same"
			}
		}
		rivals = kept
	}
	return rivals
}

var (
	netOfReserved = regexp.MustCompile(`(?i)avail|free|verfügbar|disponib|disponív|beschikbaar`)
	owedWord      = regexp.MustCompile(`(?i)back`)
)

// addOwed has what customers are waiting for added to what is set aside for them.
func (t *Table) addOwed() {
	var reserved, owed *Field
	for _, f := range t.Fields {
		switch {
		case f.Column != templates.Reserved || !f.Known():
		case owedWord.MatchString(f.Text):
			owed = f
		case reserved == nil || f.Fit > reserved.Fit:
			reserved = f
		}
	}
	if reserved != nil && owed != nil {
		reserved.plus = owed
		owed.Fit, owed.Remark = header.Ignored, "but is added to "+Quoted(reserved.Text)
	}
}

// addUpTold makes one of the columns that the user has all called the same kind of stock.
func addUpTold(rivals []*Field) []*Field {
	if len(rivals) < 2 || !StockColumns.Has(rivals[0].Column) || slices.ContainsFunc(rivals, func(f *Field) bool { return !f.told }) {
		return rivals
	}
	for i, f := range rivals[1:] {
		rivals[i].plus = f
		f.Fit, f.Remark = header.Ignored, "but is added to "+Quoted(rivals[0].Text)
	}
	return rivals[:1]
}

// StockColumns add up, as over an item's stores or lots.
var StockColumns = templates.SetOf(templates.OnHand, templates.OnOrder, templates.Reserved)

// dropReserved leaves out Reserved where the stock column is already net of it.
func (t *Table) dropReserved() {
	stock, reserved := t.Field(templates.OnHand), t.Field(templates.Reserved)
	if stock == nil || reserved == nil || !stock.IsNet() || owedWord.MatchString(reserved.Text) {
		return
	}
	t.LeaveOut(reserved, "as it is already taken off "+Quoted(stock.Text))
	if owed := reserved.plus; owed != nil {
		owed.Fit, owed.Remark = header.Guess, ""
		t.Fields = append(t.Fields, owed)
	}
}

// IsNet reports whether a column of stock has what is reserved taken off. In Odoo, qty_available has not.
func (f *Field) IsNet() bool { return netOfReserved.MatchString(f.Text) && f.Text != "qty_available" }
