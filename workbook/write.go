package workbook

import (
	"context"
	"fmt"
	"io"
	"runtime"
	"strconv"

	"golang.org/x/sync/errgroup"

	"lotwise/report"
	"lotwise/workbook/internal/graft"
	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/sheet"
)

// rowsPerSheet is a variable so that tests can make a table continue.
var rowsPerSheet = sheet.MaxRows

// Write writes the file with the report's sheets added, in place of those of an
// earlier run. Nothing goes to w until all of them are ready.
func (f *File) Write(ctx context.Context, w io.Writer, r *report.Report) error {
	data, digests := f.data, f.read.Digests
	if f.csv != nil {
		var err error
		if data, digests, err = f.asWorkbook(); err != nil {
			return err
		}
	}
	book, err := opc.Open(data)
	if err != nil {
		return err
	}
	g, err := graft.New(book, f.ours)
	if err != nil {
		return err
	}
	layout := &sheet.Book{Date1904: book.Date1904, Footer: r.Maker, CodeNames: g.CodeNames()}
	if layout.StyleIDs, err = g.Styles(sheet.Styles()); err != nil {
		return err
	}
	if err := r.DrawCharts(ctx); err != nil {
		return err
	}

	makers := []sheetMaker{func() (graft.Sheet, error) { return layout.Summary(&r.Summary) }}
	table := func(t *report.Table, chart *report.Chart) {
		makers = append(makers, tableSheets(ctx, g, layout, t, chart)...)
	}
	table(&r.Policies, nil)
	table(&r.Orders, nil)
	table(&r.Payments, r.PaymentsChart)
	for _, t := range []*report.Table{&r.Changes, &r.Cases, &r.Sensitivity, &r.WhatIfs} {
		table(t, nil)
	}
	if len(r.Charts.Items) > 0 || g.Has(r.Charts.Name) {
		makers = append(makers, func() (graft.Sheet, error) { return layout.Charts(&r.Charts) })
	}
	table(&r.Problems, nil)
	table(&r.Reading, nil)
	table(memoryTable(&r.Snapshot, digests), nil)

	sheets := make([]graft.Sheet, len(makers))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	group.Go(guarded(func() error { return g.Unselect(ctx) }))
	for i, build := range makers {
		group.Go(guarded(func() (err error) {
			sheets[i], err = build()
			sheets[i].Hidden = sheets[i].Name == memorySheet
			return err
		}))
	}
	if err := group.Wait(); err != nil {
		return err
	}
	return g.Write(ctx, w, sheets)
}

type sheetMaker func() (graft.Sheet, error)

// tableSheets returns the sheets of a table: none if it is empty, several if
// it is long, and at least those that an earlier run wrote.
func tableSheets(ctx context.Context, g *graft.Graft, layout *sheet.Book, t *report.Table, chart *report.Chart) (makers []sheetMaker) {
	for n := 0; ; n++ {
		name, from := t.Name, min(n*rowsPerSheet, t.Rows)
		if n > 0 {
			name, chart = name+" "+strconv.Itoa(n+1), nil
		}
		if from == t.Rows && !g.Has(name) {
			return makers
		}
		beside := chart
		makers = append(makers, func() (graft.Sheet, error) {
			return layout.Table(ctx, name, t, from, min(from+rowsPerSheet, t.Rows), beside)
		})
	}
}

// guarded turns a panic, which no caller could catch on another goroutine, into an error.
func guarded(work func() error) func() error {
	return func() (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("a fault in lotwise itself: %v", cause)
			}
		}()
		return work()
	}
}
