package planning

import (
	"slices"

	"lotwise/solver"
	"lotwise/templates"
)

// Obstacle says why an item has no policy once some inputs are changed. If it has
// neither a column nor a failure, the item has none as it stands.
type Obstacle struct {
	OutOfRange templates.Set
	Failure    *solver.Failure
	Inputs     *templates.Inputs // that failed
}

// outOfRange returns the first of some changed columns whose value is not allowed, if any.
func outOfRange(in *templates.Inputs, changed templates.Set) templates.Set {
	for c := range changed.Columns() {
		if c.Numeric() && in.Word(c) == "" && !c.Accepts(in.Number(c)) {
			return templates.SetOf(c)
		}
	}
	return 0
}

func scaleBreaks(in *solver.Item, factor float64) {
	in.PriceBreaks = slices.Clone(in.PriceBreaks)
	for i := range in.PriceBreaks {
		in.PriceBreaks[i].Price *= factor
	}
}
