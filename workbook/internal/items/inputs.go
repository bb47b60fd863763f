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
		into.SetNumber(f.Column, v.Number)
		switch f.Column {
		case templates.Demand:
			into.Monthly = v.Monthly
		case templates.LeadTime:
			into.WorkingLead = v.Working
		}
	default:
		storeText(f, &v, into)
	}
	return v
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
		var err error
		if into.PriceBreaks, err = parse.PriceBreaks(v.Text, cmp.Or(f.Mark, parse.LikelyPoint), into.UnitCost); err != nil {
			v.Bad = table.Faultf(`Type quantities and unit prices, as in "400: 0.72; 800: 0.68".`, "Price breaks is %s, which cannot be read: %v.", table.Quoted(v.Text), err)
		}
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
	names := strings.Join(table.Map(solver.Models(), solver.Model.String), ", ")
	fix := fmt.Sprintf(`Leave it blank or type one of %s. If the column is about something else, use --column "%s=ignore".`, names, f.Text)
	return model, table.Faultf(fix, "Model is %s, which is not a model.", table.Quoted(text))
}

func modelNamed(name string) (solver.Model, bool) {
	all := solver.Models()
	i := slices.IndexFunc(all, func(m solver.Model) bool { return name == m.String() })
	if i < 0 {
		i = slices.IndexFunc(all, func(m solver.Model) bool { return header.Same(name) == header.Same(m.String()) })
	}
	return all[max(i, 0)], i >= 0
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
	late := []templates.Column{templates.Terms, templates.PriceBreaks, templates.RowType}
	slices.SortStableFunc(t.Fields, func(a, b *table.Field) int { return slices.Index(late, a.Column) - slices.Index(late, b.Column) })
}
