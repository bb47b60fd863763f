package table

import (
	"math"
	"strconv"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
)

// SurveyRates decides, once for a column of rates, whether its bare numbers are
// fractions or percentages. If they are plainly both, none of them can be read.
func (f *Field) SurveyRates(lines []cells.Row, address func(line int) string) (note *Fault) {
	spec := f.Column.Spec()
	if !f.Column.IsRate() || f.Factor {
		return nil
	}
	largest, smallest, largestAt, smallestAt := 0.0, math.Inf(1), 0, 0
	for i := range lines {
		c := lines[i].At(f.At)
		if c.Kind == cells.Blank {
			continue
		}
		figure, bad := f.Figure(c)
		// A value that is out of range either way is its own row's error, and says nothing of the rest.
		if bad != nil || figure.Unit.Percent || figure.Value == 0 || !f.Column.Accepts(figure.Value) && !f.Column.Accepts(figure.Value/100) {
			continue
		}
		v := math.Abs(figure.Value)
		if v > largest {
			largest, largestAt = v, lines[i].Index
		}
		if v < smallest {
			smallest, smallestAt = v, lines[i].Index
		}
	}
	show := func(v float64) string { return strconv.FormatFloat(v, 'g', 6, 64) }
	const addSign = "If that is wrong, type the values with a % sign."
	above := spec.PercentAbove
	if spec.Kind == templates.OpenRate {
		above = 1
	}
	switch {
	case spec.Kind == templates.OpenRate && !f.Unit.Percent && largest > 1:
		return Faultf(addSign, "%s has values above 1, which stand as typed: %s is %s a year.", f.Column, show(largest), f.Column.Show(largest))
	case largest > above && smallest < spec.FractionBelow:
		f.mixed = Faultf("Type every value with a % sign.", "%s mixes percentages (%s in %s) with fractions (%s in %s).",
			f.Column, show(largest), address(largestAt), show(smallest), address(smallestAt))
	case largest > above:
		f.inPercent = true
		return Faultf(addSign, "%s is read as percent: %s is %[2]s%%.", f.Column, show(largest))
	case f.Unit.Percent && largest > 0 && largest >= spec.FractionBelow:
		return Faultf(addSign, "%s is read as fractions although its header says percent: %s is %s.", f.Column, show(largest), f.Column.Show(largest))
	}
	return nil
}
