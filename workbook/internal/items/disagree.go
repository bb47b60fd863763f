package items

import (
	"cmp"
	"fmt"
	"math"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/table"
)

// compare lists a value that differs from the one that the row has, by more than rounding.
func (r rowReader) compare(c templates.Column, other *templates.Inputs, e *extra, line *cells.Row) {
	ours, theirs := show(&r.row.Inputs, c), show(other, c)
	alike := c.Numeric() && math.Abs(r.row.Number(c)-other.Number(c)) <= 0.002*math.Abs(r.row.Number(c))
	sameSupplier := c == templates.Supplier && templates.SupplierKey(ours) == templates.SupplierKey(theirs)
	if ours == theirs || alike || sameSupplier {
		return
	}
	r.disagree(e, line, c, fmt.Sprintf("%s is %s here, but %s in %s, which is used.", c, theirs, ours, r.t.Place(r.row, c)))
}

func (r rowReader) disagree(e *extra, line *cells.Row, c templates.Column, what string) {
	f := cmp.Or(e.Field(c), e.Field(templates.Terms), e.Fields[0])
	place := e.Table.Place(line.Index, f.At)
	r.row.Notes = append(r.row.Notes, fmt.Sprintf("Its %s disagrees with that in %s.", c, place))
	e.disagreed++
	if e.disagreed <= mostListed {
		fix := "Correct the one that is wrong." + skipAdvice
		r.log.Problems = append(r.log.Problems, table.Faultf(fix, "%s", what).At(report.Note, place, r.row.Name))
	}
}

// show returns a value as it would be typed.
func show(in *templates.Inputs, c templates.Column) string {
	switch {
	case in.Word(c) != "":
		return in.Word(c)
	case c.Spec().Kind == templates.YesNo && c.Spec().Word == "no":
		return "yes"
	case c.Spec().Kind == templates.YesNo:
		return "no"
	case c.Numeric():
		return c.Show(in.Number(c))
	case c.Spec().Kind == templates.Date:
		return in.Day(c).Format("2 January 2006")
	}
	switch c {
	case templates.Supplier:
		return table.Quoted(in.Supplier)
	case templates.Model:
		return in.Model.String()
	case templates.Case:
		return in.Case
	case templates.PriceBreaks:
		return in.BreaksText()
	}
	return ""
}
