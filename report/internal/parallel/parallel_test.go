package parallel

import (
	"context"
	"errors"
	"slices"
	"strings"
	"sync/atomic"
	"testing"
)

func TestEachNumberIsDoneOnce(t *testing.T) {
	for _, n := range []int{0, 1, 255, 513, 70_001} {
		done := make([]int, n)
		err := ForEach(t.Context(), n, func(i int) { done[i]++ })
		if err != nil || !slices.Equal(done, slices.Repeat([]int{1}, n)) {
			t.Errorf("n = %d: %v", n, err)
		}
	}
}

func TestItStopsWhenAsked(t *testing.T) {
	ctx, stop := context.WithCancel(t.Context())
	var done atomic.Int64
	err := ForEach(ctx, 1_000_000, func(int) {
		stop()
		done.Add(1)
	})
	if !errors.Is(err, context.Canceled) || done.Load() > 100_000 {
		t.Errorf("%v after %d", err, done.Load())
	}
}

func TestAPanicIsAnError(t *testing.T) {
	err := ForEach(t.Context(), 3, func(int) { panic("cause") })
	if err == nil || !strings.Contains(err.Error(), "cause") {
		t.Error(err)
	}
}

func TestTryGivesEveryErrorInOrder(t *testing.T) {
	failures := []error{nil, errors.New("first"), nil, errors.New("second")}
	err := Try(t.Context(), len(failures), func(i int) error { return failures[i] })
	if err == nil || err.Error() != "first\nsecond" {
		t.Error(err)
	}
}
