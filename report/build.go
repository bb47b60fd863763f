package report

import (
	"cmp"
	"context"
	"fmt"
	"runtime"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"golang.org/x/sync/errgroup"
)

// Options say what goes into a report.
type Options struct {
	// Detail and Charts are how many items get sensitivity tables and charts.
	Detail, Charts int

	AsOf   time.Time // the plan's first day; if zero, Input.PlanDate, and failing that today
	Months int       // the plan's length; at least 1

	Previous *Snapshot // the report to compare with, if any
	Version  string    // of the program

	// Progress, if not nil, is told how much of the solving is done. It is called
	// from several goroutines.
	Progress func(done, total int)
}

// Report is the result of a run, as data.
type Report struct {
	Maker   string // the program and its version
	Summary Summary

	Policies, Orders, Payments, Changes, Cases, Sensitivity, WhatIfs, Problems, Reading Table

	PaymentsChart *Chart // nil if nothing is paid
	Charts        ChartPage

	Snapshot Snapshot // what the next run compares with

	Items, Planned int       // how many rows there are, and how many have no error
	ProblemList    []Problem // errors first

	options Options
	input   *Input
	items   []item
	ranked  []*item // the items with a policy, by falling annual purchases
	plan    plan
	changes []change
}

// Errors returns how many of the problems are errors.
func (r *Report) Errors() int {
	if i := slices.IndexFunc(r.ProblemList, func(p Problem) bool { return p.Severity != Error }); i >= 0 {
		return i
	}
	return len(r.ProblemList)
}

// Build solves every row, on all cores, and makes the report. The report is the
// same on any number of cores. It fails only if ctx is done.
func Build(ctx context.Context, in *Input, options Options) (*Report, error) {
	r := &Report{options: options, input: in, items: make([]item, len(in.Rows)), Items: len(in.Rows)}
	r.Maker = strings.TrimSpace("lotwise " + options.Version)
	r.plan = newPlan(cmp.Or(options.AsOf, in.PlanDate, time.Now()), max(options.Months, 1))
	r.Snapshot = Snapshot{PlanDate: r.plan.start, Fields: recordFields(), Records: make([]Record, len(in.Rows))}

	total, done := len(in.Rows), atomic.Int64{}
	for _, s := range in.Scenarios {
		total += len(s.Changes[0].Steps) * len(s.rows())
	}
	tick := func() {
		if n := int(done.Add(1)); options.Progress != nil && (n%512 == 0 || n == total) {
			options.Progress(n, total)
		}
	}
	err := forEach(ctx, len(in.Rows), func(i int) {
		it := &r.items[i]
		it.Row, it.index = &in.Rows[i], i
		it.solve(&r.plan)
		r.Snapshot.Records[i] = it.record()
		tick()
	})
	if err != nil {
		return nil, err
	}
	r.gatherProblems()
	r.rank()
	r.plan.gather(r.items)
	if r.WhatIfs, err = r.whatIfTable(ctx, tick); err != nil {
		return nil, err
	}
	if err := r.addDetail(ctx); err != nil {
		return nil, err
	}
	r.Policies, r.Cases, r.Changes = r.policiesTable(), r.casesTable(), r.changesTable()
	r.Orders, r.Payments, r.PaymentsChart = r.ordersTable(), r.paymentsTable(), r.paymentsChart()
	r.Problems, r.Reading = r.problemsTable(), r.readingTable()
	r.Summary = r.summary()
	return r, ctx.Err()
}

// forEach calls do with every number below n, on all cores, until ctx is done.
func forEach(ctx context.Context, n int, do func(i int)) error {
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

// rank orders the items by annual purchases, and gives them their ABC classes:
// A up to the first 80% of purchases, B up to 95%, and C the rest.
func (r *Report) rank() {
	total := 0.0
	for i := range r.items {
		if it := &r.items[i]; it.best != nil {
			r.ranked, total = append(r.ranked, it), total+it.purchases
		}
	}
	slices.SortFunc(r.ranked, func(a, b *item) int { return cmp.Or(cmp.Compare(b.purchases, a.purchases), a.index-b.index) })
	sum := 0.0
	for _, it := range r.ranked {
		switch {
		case total == 0:
		case sum < 0.8*total:
			it.class = "A"
		case sum < 0.95*total:
			it.class = "B"
		default:
			it.class = "C"
		}
		sum += it.purchases
	}
}
