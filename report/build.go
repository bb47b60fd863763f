package report

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"sync/atomic"
	"time"

	"lotwise/report/internal/figure"
	"lotwise/report/internal/parallel"
	"lotwise/report/internal/planning"
)

// Options say what goes into a report.
type Options struct {
	// Detail and Charts are how many items get sensitivity tables and charts.
	Detail, Charts int

	AsOf   time.Time // the plan's first day; if zero, Input.PlanDate, and failing that today
	Months int       // the plan's length; at least 1

	Previous *Snapshot   // the report to compare with, if any
	Changed  []*Snapshot // other reports whose order lines and buyer's changes count, such as one that is replaced
	Version  string      // of the program

	// Progress, if not nil, is told how much of the solving is done. It is called
	// from several goroutines.
	Progress func(done, total int)
}

// Report is the result of a run, as data.
type Report struct {
	Maker   string // the program and its version
	Summary Summary

	Policies, Orders, Payments, Changes, Cases, Sensitivity, WhatIfs, Problems, Reading Table
	PurchaseOrders                                                                      PurchaseOrders
	SupplierReview, Stock, Forecast, PaymentsGrid, LastOrders                           Table

	PaymentsChart *Chart // nil if nothing is paid
	Charts        ChartPage
	WhatIfCharts  ChartPage

	Snapshot Snapshot // what the next run compares with

	Items, Planned int       // how many rows there are, and how many have no error
	Flagged        int       // how many have something to act on in the Stock table
	ProblemList    []Problem // errors first
	Cautions       []string  // what to know before placing the orders, although the file has no fault
	Question       string    // whether the last report's orders were placed, if that needs an Answer

	options   Options
	before    *Snapshot // what it is compared with, if anything
	input     *Input
	plan      planning.Plan
	counts    planning.Counts
	reviews   []review
	purchases float64 // of all items in a year, at list price
	items     []item
	flagged   []flagged
	rhythms   map[*planning.Supplier]string // the advice, of those that have a cycle
	numbers   map[*planning.Purchase]string
	listed    []*order // the lines of Orders: the plan's, and those that the buyer has cancelled
	last      lastOrders
	compared  planning.Comparison
}

// Errors returns how many of the problems are errors.
func (r *Report) Errors() int {
	firstNote := slices.IndexFunc(r.ProblemList, func(p Problem) bool { return p.Severity != Error })
	if firstNote < 0 {
		return len(r.ProblemList)
	}
	return firstNote
}

// Build plans every row, on all cores, and makes the report. The report is the
// same on any number of cores. A row that cannot be planned is one of its
// problems. Build itself fails if ctx is done, if a scenario makes no sense, or
// if the plan would list over 2,000,000 order lines.
func Build(ctx context.Context, in *Input, options Options) (*Report, error) {
	if in == nil {
		return nil, errors.New("report: there is no input")
	}
	if !(in.StockBudget.Value >= 0) {
		return nil, errors.New("report: the stock budget is negative or not a number")
	}
	r := &Report{options: options, input: in, Items: len(in.Rows)}
	r.before = options.Previous.toCompareFor(r.start())
	r.Maker = strings.TrimSpace("lotwise " + options.Version)
	whatIfs, err := whatIfsOf(in)
	if err != nil {
		return nil, err
	}
	tick := progress(options.Progress, len(in.Rows)+trialCount(whatIfs))
	if err := r.runPlan(ctx, tick); err != nil {
		return nil, err
	}
	if err := r.addWhatIfs(ctx, whatIfs, tick); err != nil {
		return nil, err
	}
	if err := r.addDetail(ctx); err != nil {
		return nil, err
	}
	if err := r.addChanges(ctx); err != nil {
		return nil, err
	}
	if err := r.addSupplierReview(ctx); err != nil {
		return nil, err
	}
	r.checkLastOrders()
	r.gatherProblems()
	r.Cautions = r.cautions()
	r.PaymentsChart = r.paymentsChart()
	err = parallel.Do(ctx, // none reads another
		func() { r.Summary = r.summary() },
		func() { r.Policies = r.policiesTable() },
		func() { r.Cases = r.casesTable() },
		func() {
			r.Orders, r.LastOrders, r.PurchaseOrders = r.ordersTable(), r.lastOrdersTable(), r.purchaseOrders()
		},
		func() { r.Stock, r.Forecast = r.stockTable(), r.forecastTable() },
		func() { r.Payments, r.PaymentsGrid = r.paymentsTable(), r.paymentsGrid() },
		func() { r.Problems, r.Reading = r.problemsTable(), r.readingTable() },
	)
	if err != nil {
		return nil, err
	}
	r.Summary.Sheets, r.Summary.Links = r.sheetsTable(), r.linksTable()
	r.remember()
	return r, ctx.Err()
}

// progress returns a function to call for each of total steps, which now and
// then tells how many are done.
func progress(tell func(done, total int), total int) func() {
	var done atomic.Int64
	return func() {
		n := int(done.Add(1))
		if tell != nil && (n%512 == 0 || n == total) {
			tell(n, total)
		}
	}
}

func (r *Report) start() time.Time { return cmp.Or(r.options.AsOf, r.input.PlanDate, time.Now()) }

// mostMonths is the longest plan: a century.
const mostMonths = 1199

// runPlan plans the rows, and puts each item's results into words.
func (r *Report) runPlan(ctx context.Context, tick func()) error {
	r.items = make([]item, len(r.input.Rows))
	catalogue := make([]planning.Entry, len(r.items))
	err := parallel.ForEach(ctx, len(r.items), func(i int) {
		row := complete(&r.input.Rows[i])
		r.items[i].row = row
		catalogue[i] = planning.Entry{Inputs: &row.Inputs, SuppliedBy: row.SuppliedBy, Broken: row.Broken}
	})
	if err != nil {
		return err
	}
	period := planning.NewPeriod(r.start(), min(max(r.options.Months, 1), mostMonths))
	r.takeLastOrders(catalogue, period.Start)
	plan, err := planning.Run(ctx, catalogue, planning.Options{Period: period, Traces: r.options.Charts, Tick: tick, StockBudget: r.input.StockBudget})
	if long, ok := errors.AsType[*planning.TooManyLines](err); ok {
		return fmt.Errorf("its plan would list about %s order lines, and the limit is %s. Use fewer months, or split the list into several files",
			figure.Fixed(long.Lines, 0), figure.Fixed(planning.MostLines, 0))
	}
	if err != nil {
		return err
	}
	r.plan = *plan
	r.counts = plan.Count()
	r.Planned = r.counts.Planned
	r.listed = plan.Listed()
	r.numbers = make(map[*planning.Purchase]string, len(plan.PurchaseOrders))
	for _, p := range plan.PurchaseOrders {
		r.numbers[p] = r.purchaseNumber(p)
	}
	r.rhythms = map[*planning.Supplier]string{}
	for _, s := range plan.Suppliers {
		if s.Cycle.Days > 0 {
			r.rhythms[s] = rhythmAdvice(s)
		}
	}
	r.flagged, r.Flagged = r.flaggedItems()
	for _, it := range plan.Ranked {
		r.purchases += it.Purchases()
	}
	r.Snapshot = Snapshot{PlanDate: plan.Period.Start, Fields: recordFields(), Records: make([]Record, len(r.items))}
	return parallel.ForEach(ctx, len(r.items), func(i int) {
		it := &r.items[i]
		it.Item = &plan.Items[i]
		r.word(it)
		r.Snapshot.Records[i] = recordOf(it.State(&plan.Period))
		if it.Schedule != nil {
			it.Schedule.Course = nil // the record has it now
		}
	})
}

// worded returns one of the plan's items with its words.
func (r *Report) worded(it *planning.Item) *item { return &r.items[it.Index] }
