// Package items reads a file's sheets into a report's input.
//
// Each kind of sheet has a small reader in a file of its own, which stands on
// package table and returns typed values. [Read] calls them in order. They
// share only the log of what the planner is told.
package items

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// MaxItems is the most items that one file may hold.
const MaxItems = 200_000

var errTooMany = errors.New("it has more than the limit of 200,000 items. Split the list into several files")

// File is what there is to read.
type File struct {
	Sheets []cells.Sheet
	// Marks is what each file's kind suggests about decimal marks, by cells.FileOf.
	Marks map[string]parse.Mark
	// PlanDate is the caller's, if it has one.
	PlanDate time.Time
	// HasPlanDate says that the caller has a date, so that a bad one in the file does no harm.
	HasPlanDate bool
}

// Result is what was read.
type Result struct {
	report.Input
	Digests []Digest // of each sheet that was read
	Doubts  Doubts

	tables []*table.Table // of the planned file, for Retype
}

// Digest identifies the values on a sheet.
type Digest struct {
	Sheet string
	Value uint64
}

// Doubts are what a default or a header's meaning could settle.
type Doubts struct {
	Missing templates.Set
	Unclear []string
}

// Refusal is the error for a file in which no item can be read.
type Refusal struct {
	Problems []report.Problem
	Doubts   Doubts
}

func (r *Refusal) Error() string { return fmt.Sprint(r.Problems) }

// Retype turns the text cells of a CSV file's row into the numbers that they were read as.
func (r *Result) Retype(row *cells.Row, separator rune) {
	if len(r.tables) > 0 {
		table.Retype(r.tables, row, separator)
	}
}

func (r *Result) keep(t *table.Table) {
	if cells.FileOf(t.Sheet) == "" {
		r.tables = append(r.tables, t)
	}
}

// Read reads a file. If it has no item to plan, the error is a *Refusal.
func Read(ctx context.Context, file File, overrides *Overrides) (*Result, error) {
	sheets, err := sortSheets(file.Sheets)
	if err != nil {
		return nil, err
	}
	r := &reading{
		sortedSheets: sheets, overrides: overrides, settings: findSettings(sheets.settings),
		log: &table.Log{Readings: slices.Clone(overrides.readings)}, marks: marks{file.Marks, map[string]parse.Mark{}},
	}
	r.vocabulary = table.NewVocabulary(header.Items, slices.Concat(overrides.told, r.settings.told))
	planDate, err := r.settings.planDate(file.HasPlanDate || !overrides.planDate.IsZero(), r.log)
	if err != nil {
		return nil, err
	}
	planDate = cmp.Or(overrides.planDate, planDate)
	r.today = cmp.Or(file.PlanDate, planDate, time.Now())

	result, err := r.read(ctx)
	if refusal, ok := errors.AsType[*Refusal](err); ok {
		refusal.Problems = append(r.aboutSales(), refusal.Problems...)
	}
	if err != nil {
		return nil, err
	}
	result.Title = cmp.Or(overrides.title, r.settings.title)
	result.Currency = cmp.Or(overrides.currency, r.settings.currency)
	result.PlanDate = planDate
	return result, nil
}

// reading is one run's sheets on their way to rows.
type reading struct {
	*sortedSheets
	overrides  *Overrides
	settings   *settingsSheet
	vocabulary *table.Vocabulary
	marks      marks
	today      time.Time
	log        *table.Log

	supplierTable *table.Table
	sales         *history
	salesProblems []report.Problem
	lists         []*list
	given         templates.Set // the columns that have a default
}

// find gives each sheet its kind, and gathers what the files prove about their decimal marks.
func (r *reading) find(ctx context.Context) (err error) {
	r.supplierTable = findSuppliers(r.suppliers, r.vocabulary, r.log)
	r.given = r.overrides.defaults.Filled | r.settings.columns()
	if r.supplierTable != nil {
		r.given |= r.supplierTable.ItemColumns()
	}
	r.marks.gather(r.supplierTable)
	for _, s := range r.settings.pairs {
		r.marks.prove(s.place.Sheet, s.Evidence(s.value))
	}
	before := len(r.log.Problems)
	r.sales, r.others, err = historyReader{r.vocabulary, r.marks, r.today, r.log}.read(ctx, r.settings.notSkipped(r.others))
	if err != nil {
		return err
	}
	r.salesProblems = slices.Clone(r.log.Problems[before:])
	r.lists, err = findLists(r.others, r.vocabulary, r.given, r.sales, r.log)
	for _, l := range r.lists {
		r.marks.gather(l.Table)
		r.digests = append(r.digests, Digest{l.Sheet, l.digest})
		r.others = slices.DeleteFunc(r.others, func(s cells.Sheet) bool { return s.Name == l.Sheet })
	}
	return err
}

// aboutSales returns why there is no history, which may be why there are no items.
func (r *reading) aboutSales() []report.Problem {
	if r.sales == nil || r.sales.exists() {
		return nil
	}
	return r.salesProblems
}

// read reads the values, each sheet after those that it draws on.
func (r *reading) read(ctx context.Context) (*Result, error) {
	if err := r.find(ctx); err != nil {
		return nil, err
	}
	log := r.log
	run := r.settings.read(r.marks, log)
	suppliers := readSuppliers(r.supplierTable, r.marks.likely(r.suppliers.Name), log)
	fallback := &fallback{
		suppliers: suppliers, flags: &r.overrides.defaults, settings: run.defaults, given: r.given,
		history: r.sales, today: r.today, monthsArePast: cmp.Or(r.overrides.months, run.months) == ofHistory,
	}
	rows, missing, err := readLists(ctx, r.lists, fallback, r.marks, log)
	if err != nil {
		return nil, err
	}
	suppliers.nameRows(rows, log)
	fallback.settleTerms(rows)
	noteDuplicates(rows, log)
	r.sales.noteUnknown(rows, log)
	if err := r.readOpenOrders(ctx, rows, suppliers); err != nil {
		return nil, err
	}
	r.overrides.noteIdle(r.vocabulary, log)
	scenarios := whatIfReader{r.whatIf, r.vocabulary, r.marks.likely(r.whatIf.Name), rows, r.lists, suppliers, log}.read()
	log.Close()

	result := &Result{
		Input:  report.Input{Rows: rows, Scenarios: scenarios, Readings: log.Readings, Problems: log.Problems},
		Doubts: Doubts{Missing: missing, Unclear: log.Unclear},
	}
	for _, l := range r.lists {
		result.keep(l.Table)
	}
	for _, s := range r.sales.sheets {
		result.keep(s.Table)
		if !slices.Contains(r.digests, Digest{s.Sheet, s.digest}) {
			r.digests = append(r.digests, Digest{s.Sheet, s.digest})
		}
	}
	result.Digests = r.digests
	return result, nil
}

func (r *reading) readOpenOrders(ctx context.Context, rows []report.Row, suppliers *directory) error {
	open, err := findOpenOrders(r.others, r.vocabulary.For(header.OpenOrders), r.log)
	if err != nil {
		return err
	}
	for _, sheet := range open {
		if err := sheet.read(ctx, newCodes(rows), suppliers, r.marks.likely(sheet.Sheet), r.log); err != nil {
			return err
		}
		r.digests = append(r.digests, Digest{sheet.Sheet, sheet.digest})
	}
	return nil
}

// sortedSheets are a file's sheets, by what their names say that they are.
type sortedSheets struct {
	settings          []table.Small
	suppliers, whatIf table.Small
	digests           []Digest // of the sheets that are read
	others            []cells.Sheet
}

func sortSheets(sheets []cells.Sheet) (*sortedSheets, error) {
	sorted := &sortedSheets{}
	for _, sheet := range sheets {
		var into *table.Small
		switch header.Same(cells.Title(sheet.Name)) {
		case header.Same(templates.SettingsSheet):
			sorted.settings = append(sorted.settings, table.Small{})
			into = &sorted.settings[len(sorted.settings)-1]
		case header.Same(templates.SuppliersSheet):
			into = &sorted.suppliers
		case header.Same(templates.WhatIfSheet), "whatifs":
			into = &sorted.whatIf
		default:
			sorted.others = append(sorted.others, sheet)
			continue
		}
		small, err := table.LoadSmall(sheet)
		if err != nil {
			return nil, err
		}
		if len(into.Rows) > 0 && cells.FileOf(into.Name) != cells.FileOf(sheet.Name) {
			return nil, fmt.Errorf("%s and %s are the same kind of sheet, and lotwise reads only one. Put their rows on one of them", into.Name, sheet.Name)
		}
		small.Rows = append(into.Rows, small.Rows...) // two names may differ only in punctuation
		*into = small
		sorted.digests = append(sorted.digests, Digest{sheet.Name, small.Digest})
	}
	return sorted, nil
}
