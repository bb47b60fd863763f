package items

import (
	"fmt"
	"math"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/table"
)

// compare lists a value that differs from the one that the row has, by more than rounding.
func (r rowReader) compare(c templates.Column, other rowReader) {
	ours, theirs := show(&r.row.Inputs, c), show(&other.row.Inputs, c)
	alike := c.Numeric() && math.Abs(r.row.Number(c)-other.row.Number(c)) <= 0.002*math.Abs(r.row.Number(c))
	sameSupplier := c == templates.Supplier && templates.SupplierKey(ours) == templates.SupplierKey(theirs)
	if ours != theirs && !alike && !sameSupplier {
		r.disagree(other, c, fmt.Sprintf("%s is %s here, but %s in %s, which is used.", c, theirs, ours, r.place(c)))
	}
}

func (r rowReader) disagree(other rowReader, c templates.Column, what string) {
	s := other.t
	if s.fromSales { // an earlier sale may well differ
		return
	}
	place := s.cellOf(other.row.Line, c)
	r.row.Notes = append(r.row.Notes, fmt.Sprintf("Its %s disagrees with that in %s.", c, place))
	s.disagreed++
	switch {
	case s.disagreed <= table.MostListed:
		r.log.Problems = append(r.log.Problems, table.Faultf("Correct the one that is wrong."+s.skipAdvice(), "%s", what).At(report.Note, place, r.row.Name))
	case s.disagreed == table.MostListed+1:
		r.log.Note(place, table.Faultf("See the items' Notes in Policies.", "From here on, more values on this sheet disagree with the items'."))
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
