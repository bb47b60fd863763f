package planning

import (
	"slices"

	"lotwise/solver"
	"lotwise/solver/buying"
	"lotwise/templates"
)

// Trial is an item solved again with some inputs changed. It has a policy, or
// else an obstacle.
type Trial struct {
	Policy   *solver.Policy
	Obstacle *Obstacle
	Safety   float64 // what its safety stock costs a year
	Reserve  float64 // the value of that stock
	OffCycle bool    // its limits allow no multiple of its supplier's cycle
}

// Obstacle says why a trial has no policy. If it has neither a column nor a
// failure, the item has none as it stands.
type Obstacle struct {
	OutOfRange templates.Set
	Failure    *solver.Failure
	Inputs     *templates.Inputs // that failed
}

// try solves some inputs, at a multiple of a supplier's cycle if that is above 0 and they allow one.
func try(in *templates.Inputs, changed templates.Set, terms *buying.Terms, cycleDays float64) Trial {
	for c := range changed.Columns() {
		if c.Numeric() && in.Word(c) == "" && !c.Accepts(in.Number(c)) {
			return Trial{Obstacle: &Obstacle{OutOfRange: templates.SetOf(c)}}
		}
	}
	t := tryItem(&in.Item, terms, cycleDays)
	if t.Obstacle != nil {
		t.Obstacle.Inputs = new(*in)
	}
	return t
}

func tryItem(bare *solver.Item, terms *buying.Terms, cycleDays float64) Trial {
	item := onTerms(*bare, terms, cycleDays)
	policy, err := solver.Best(item)
	offCycle := false
	if err != nil && cycleDays > 0 && failureOf(err).Reason == solver.LimitsConflict {
		item = onTerms(*bare, terms, 0)
		policy, err = solver.Best(item)
		offCycle = true
	}
	if err != nil {
		return Trial{Obstacle: &Obstacle{Failure: failureOf(err)}}
	}
	t := Trial{Policy: &policy, Safety: item.SafetyCost(&policy), OffCycle: offCycle}
	t.Reserve = item.ReserveAt(1).Stock * policy.UnitPrice
	return t
}

func scaleBreaks(in *solver.Item, factor float64) {
	in.PriceBreaks = slices.Clone(in.PriceBreaks)
	for i := range in.PriceBreaks {
		in.PriceBreaks[i].Price *= factor
	}
}
