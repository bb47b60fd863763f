package items

import (
	"cmp"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

var (
	termsGroup     = templates.SetOf(templates.Terms, templates.CreditPeriod, templates.CashDiscount, templates.DiscountPeriod)
	deviationGroup = templates.SetOf(templates.DemandDeviation, templates.DemandVariation)
	holdingGroup   = templates.SetOf(templates.HoldingCost, templates.HoldingRate)
)

var notStocked = regexp.MustCompile(`(?i)^(?:service|non.?inventory(?: item| part)?|dienstleistung)$`)

// readInput reads a field's cell of a line into an item's inputs. It leaves a
// supplier's own terms to the caller.
func readInput(f *table.Field, line *cells.Row, into *templates.Inputs) table.Value {
	v := f.ReadLine(line)
	if v.History != nil {
		into.History = v.History
	}
	switch {
	case !v.Filled || f.Column.OfSupplier() || f.Column == templates.RowCurrency:
	case f.Column == templates.RowUnit: // one that is unknown is the item's own, and needs no converting
		v.Measure = f.MeasureIn(line)
	case f.Column == templates.RowType:
		if !into.Discontinued && notStocked.MatchString(v.Text) {
			into.SetWord(templates.Discontinued, "yes")
			v.Note = f.Stops(v.Text)
		}
	case v.Yes && f.Column.Numeric():
		into.SetWord(f.Column, f.Column.Spec().Word)
	case v.Yes:
		into.SetWord(f.Column, "yes")
	case f.Column.Spec().Kind == templates.YesNo:
		into.SetWord(f.Column, "no")
	case f.Column.Numeric():
		storeNumber(f.Column, &v, into)
	default:
		storeText(f, &v, into)
	}
	return v
}

func storeNumber(c templates.Column, v *table.Value, into *templates.Inputs) {
	into.SetNumber(c, v.Number)
	switch c {
	case templates.Demand:
		into.Monthly = v.Monthly
	case templates.LeadTime:
		into.WorkingLead = v.Working
	}
}

// readCell is readInput for a cell that stands in no line.
func readCell(f *table.Field, c cells.Cell, into *templates.Inputs) table.Value {
	c.Column = int32(f.At)
	return readInput(f, &cells.Row{Cells: []cells.Cell{c}}, into)
}

// readAlone reads a default, which has no column around it to go by. reading says what it was taken for.
func readAlone(f *table.Field, c cells.Cell, into *templates.Inputs) (reading string, v table.Value) {
	if f.Column == templates.DemandDeviation && strings.HasSuffix(c.String(), "%") {
		f.Column = templates.DemandVariation
	}
	note := f.SurveyAlone(c)
	v = readCell(f, c, into)
	v.Note = cmp.Or(v.Note, note)
	shown := c.String()
	if f.Column == templates.DemandVariation {
		shown += " of one " + f.Unit.Period + "'s demand"
	} else if f.Column.Numeric() && !v.Yes {
		shown = f.Column.Show(v.Number)
	}
	return shown + " where blank", v
}

// storeText fills a column that is no number, or else gives v a fault.
func storeText(f *table.Field, v *table.Value, into *templates.Inputs) {
	switch f.Column {
	case templates.Item:
		into.Name = v.Text
	case templates.Description:
		into.Description = v.Text
	case templates.SuppliersCode:
		into.SuppliersCode = v.Text
	case templates.Supplier:
		into.Supplier = v.Text
	case templates.Case:
		into.Case = v.Text
	case templates.Model:
		into.Model, v.Bad = readModel(f, v.Text)
	case templates.DueDate, templates.ExpiryDate, templates.EndDate:
		into.SetDay(f.Column, v.Day)
	case templates.Terms:
		v.Bad = storeTerms(v, into)
	case templates.PriceBreaks:
		into.PriceBreaks, v.Bad = readBreaks(f, v.Text, into.UnitCost)
	default:
		v.Bad = table.Faultf("Leave it out.", "%s is not an input of an item.", f.Column)
	}
	if v.Bad == nil {
		into.Filled |= templates.SetOf(f.Column)
	}
}

func readModel(f *table.Field, text string) (solver.Model, *table.Fault) {
	model, ok := modelNamed(text)
	if ok {
		return model, nil
	}
	var names []string
	for _, m := range solver.Models() {
		names = append(names, m.String())
	}
	fix := fmt.Sprintf(`Leave it blank or type one of %s. If the column is about something else, use --column "%s=ignore".`, strings.Join(names, ", "), f.Text)
	return model, table.Faultf(fix, "Model is %s, which is not a model.", table.Quoted(text))
}

func modelNamed(name string) (solver.Model, bool) {
	for _, m := range solver.Models() {
		if name == m.String() {
			return m, true
		}
	}
	name = header.Same(name)
	for _, m := range solver.Models() {
		if name == header.Same(m.String()) {
			return m, true
		}
	}
	return solver.General, false
}

func readBreaks(f *table.Field, text string, unitCost float64) ([]solver.PriceBreak, *table.Fault) {
	breaks, err := parse.PriceBreaks(text, cmp.Or(f.Mark, parse.LikelyPoint), unitCost)
	if err != nil {
		return breaks, table.Faultf(`Type quantities and unit prices, as in "400: 0.72; 800: 0.68".`, "Price breaks is %s, which cannot be read: %v.", table.Quoted(text), err)
	}
	return breaks, nil
}

// storeTerms fills the three columns that terms stand for.
func storeTerms(v *table.Value, into *templates.Inputs) *table.Fault {
	values := [...]float64{v.Terms.CreditDays, v.Terms.Discount, v.Terms.DiscountDays}
	for i, c := range [...]templates.Column{templates.CreditPeriod, templates.CashDiscount, templates.DiscountPeriod} {
		if into.Filled.Has(c) && !table.Near(into.Number(c), values[i], 0) {
			return table.Faultf("Clear one of the two.", "The terms %s disagree with %s, which is %s.", table.Quoted(v.Text), c, into.Show(c))
		}
		if c == templates.CreditPeriod || v.Terms.Discount > 0 {
			into.SetNumber(c, values[i])
		}
	}
	return nil
}

// orderFields has some columns read after those that they are checked against, or overrule.
func orderFields(t *table.Table) {
	for _, late := range []*table.Field{t.Field(templates.Terms), t.Field(templates.PriceBreaks), t.Field(templates.RowType)} {
		if late != nil {
			t.Fields = append(slices.DeleteFunc(t.Fields, func(f *table.Field) bool { return f == late }), late)
		}
	}
}
