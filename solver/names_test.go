package solver

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"testing"
)

func TestEveryCodeHasAName(t *testing.T) {
	if slices.Contains(slices.Concat(reasonNames[:], noteNames[:], timingNames[:]), "") || 1<<len(limitNames) != endOfLimits {
		t.Error("a code has no name")
	}
	got := fmt.Sprint(Reason(-1), NoteKind(99), Timing(3), Model(6), Limit(0), ShelfLife|endOfLimits)
	if want := "Reason(-1) NoteKind(99) Timing(3) Model(6) none shelf life, Limit(512)"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestValuesThatSolveNeverGives(t *testing.T) {
	for _, m := range []Model{-1, 99} {
		item := Item{Model: m, Demand: 1, OrderCost: 1, HoldingCost: 1}
		_, err := Solve(item)
		failure, ok := errors.AsType[*Failure](err)
		if !ok || failure.Reason != OutOfRange || m.Cases() != nil || len(Profile(item, []float64{1})) != 0 {
			t.Errorf("%v: %v", m, err)
		}
	}
	for _, r := range []*Result{nil, {}, {Cases: make([]Policy, 1), Chosen: -1}} {
		if r.Best().Reason != EmptyCase {
			t.Errorf("%v has a best policy", r)
		}
	}
	if !math.IsNaN((*Policy)(nil).Loss()) || (*Item)(nil).PriceFor(1) != 0 || (*Failure)(nil).Error() != "solver: no best policy" {
		t.Error("nil has figures")
	}
}
