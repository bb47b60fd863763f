// Package parallel spreads numbered pieces of work over all cores.
package parallel

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"runtime"
	"sync/atomic"

	"golang.org/x/sync/errgroup"
)

// ForEach calls do with every number below n until ctx is done. A panic, which
// no caller could catch on another goroutine, comes back as an error.
func ForEach(ctx context.Context, n int, do func(i int)) error {
	var next atomic.Int64
	var group errgroup.Group
	batch := min(max(n/256, 1), 64)
	for range min(runtime.GOMAXPROCS(0), n) {
		group.Go(func() (err error) {
			defer func() {
				if cause := recover(); cause != nil {
					err = fmt.Errorf("a fault in lotwise itself: %v", cause)
				}
			}()
			for ctx.Err() == nil {
				end := int(next.Add(int64(batch)))
				for i := end - batch; i < min(end, n); i++ {
					do(i)
				}
				if end >= n {
					break
				}
			}
			return ctx.Err()
		})
	}
	return group.Wait()
}

// Try is ForEach for work that can fail. All of it is done even so, and the errors
// come in the order of their numbers, which is the same on any number of cores.
func Try(ctx context.Context, n int, do func(i int) error) error {
	errs := make([]error, n)
	err := ForEach(ctx, n, func(i int) { errs[i] = do(i) })
	return cmp.Or(err, errors.Join(errs...))
}

// Do is ForEach for a few different pieces of work.
func Do(ctx context.Context, pieces ...func()) error {
	return ForEach(ctx, len(pieces), func(i int) { pieces[i]() })
}
