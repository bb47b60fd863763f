package table

import (
	"fmt"
	"math"
	"slices"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
)

// joinMonths makes one field of twelve month columns.
func (t *Table) joinMonths() ([]*Field, *Fault) {
	var months []*Field
	var total *Field
	var seen [13]bool
	for _, f := range t.Fields {
		switch {
		case f.Month != 0:
			months = append(months, f)
			seen[f.Month] = true
		case f.Column == templates.Demand && f.Fit == header.Sure:
			total = f
		}
	}
	if len(months) == 0 {
		return nil, nil
	}
	year := &Field{Meaning: header.Meaning{Column: templates.Demand, Fit: header.Sure}, At: months[0].At, months: months}
	year.Text = months[0].Text + " to " + months[len(months)-1].Text
	whole := len(months) == 12 && !slices.Contains(seen[1:], false)
	t.Fields = slices.DeleteFunc(t.Fields, func(f *Field) bool { return f.Month != 0 })
	for _, f := range months {
		f.Fit = header.Ignored
	}
	switch {
	case total == nil && whole:
		t.Fields = append(t.Fields, year)
		t.Labels = slices.DeleteFunc(t.Labels, func(f *Field) bool { return f.Month != 0 && f != months[0] })
		t.Labels[slices.Index(t.Labels, months[0])] = year
	case total == nil && t.Field(templates.Demand) == nil:
		return months[:1], Faultf(`Keep exactly twelve months, or add a column such as "Demand (a month)" with their average.`,
			"The %d month columns, %s, are not one whole year.", len(months), year.Text)
	case whole && !t.agree(year, total):
		return []*Field{total}, Faultf(fmt.Sprintf(`To plan from the months, use --column "%s=ignore". To plan from that column, use --column "%s=ignore".`, total.Text, months[0].Text),
			"The months %s and the column %s clash: each means Demand, and they differ.", year.Text, Quoted(total.Text))
	}
	return nil, nil
}

func (f *Field) monthsDoubt() string {
	if f.months == nil {
		return ""
	}
	return f.months[0].Doubt
}

// agree reports whether a column of demand is the sum, or the average, of the months.
func (t *Table) agree(year, total *Field) bool {
	for i := range t.Lines {
		summed := year.ReadLine(&t.Lines[i])
		if summed.Bad != nil {
			continue
		}
		stated := total.ReadLine(&t.Lines[i])
		if stated.Filled && math.Abs(summed.Number-stated.Number) > 6+0.01*stated.Number {
			return false
		}
	}
	return true
}

var blankMonth = &Fault{"A month's demand is blank, and counts as 0.", "Fill it in if the item sold that month."}

func (f *Field) sumMonths(line *cells.Row) Value {
	v := Value{At: f.At}
	for _, month := range f.months {
		c := line.At(month.At)
		if c.Kind == cells.Blank || isDash(c) {
			v.At, v.Note = month.At, blankMonth
			continue
		}
		figure, bad := month.Figure(c)
		if bad != nil {
			return Value{At: month.At, Bad: bad}
		}
		v.Number += figure.Value * max(figure.Unit.Scale, month.Unit.Scale, 1)
		v.Filled = true
	}
	switch {
	case !v.Filled:
		return Value{At: f.At}
	case !f.Column.Accepts(v.Number):
		return Value{At: v.At, Note: v.Note, Bad: outOfRange(f.Column, v.Number, f.Column.Show(v.Number)+" in all")}
	}
	return v
}
