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
	// Assume accepts what lotwise proposes for a missing Order cost or Holding rate.
	Assume bool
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
	Problems  []report.Problem
	Doubts    Doubts
	Proposals []report.Assumption // for what is missing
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
	result, err := readOnce(ctx, file, overrides)
	refusal, refused := errors.AsType[*Refusal](err)
	if !refused || refusal.Doubts.Missing == 0 || refusal.Doubts.Missing&^assumable != 0 {
		return result, err
	}
	file.Assume = true
	if assumed, failed := readOnce(ctx, file, overrides); failed == nil && len(assumed.Assumptions) > 0 {
		last := &refusal.Problems[len(refusal.Problems)-1]
		last.Fix = proposal(assumed.Assumptions) + " " + last.Fix
		refusal.Proposals = assumed.Assumptions
	}
	return nil, refusal
}

func readOnce(ctx context.Context, file File, overrides *Overrides) (*Result, error) {
	sheets, err := sortSheets(file.Sheets)
	if err != nil {
		return nil, err
	}
	r := &reading{
		sortedSheets: sheets, overrides: overrides, settings: findSettings(sheets.settings, overrides.skipped), assume: file.Assume,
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
	assume     bool
	log        *table.Log

	supplierTable *table.Table
	sales         *history
	salesProblems []report.Problem
	lists, extras []*list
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
	found := finder{vocabulary: r.vocabulary, given: r.given, sales: r.sales, log: r.log}
	err = found.find(r.others)
	r.lists, r.extras = found.lists, found.extras
	for _, l := range slices.Concat(r.lists, r.extras) {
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
		history: r.sales, today: r.today, monthsArePast: cmp.Or(r.overrides.months, run.months) == ofHistory, assume: r.assume,
	}
	r.addExtras(fallback)
	rows, missing, err := readLists(ctx, r.lists, fallback, r.marks, log)
	if err != nil {
		return nil, err
	}
	for _, e := range fallback.extras {
		e.close(rows, log)
	}
	rows, facts := dropExample(rows, fallback.facts, log)
	currency := keepOneCurrency(rows, facts, cmp.Or(r.overrides.currency, r.settings.currency), log)
	assumptions := settleAssumptions(rows, facts)
	noteAssumptions(assumptions, log)
	suppliers.nameRows(rows, log)
	fallback.settleTerms(rows)
	noteDuplicates(rows, log)
	r.sales.noteUnknown(rows, log)
	if err := r.readOpenOrders(ctx, rows, facts, suppliers); err != nil {
		return nil, err
	}
	r.overrides.noteIdle(r.vocabulary, log)
	scenarios := whatIfReader{r.whatIf, r.vocabulary, r.marks.likely(r.whatIf.Name), rows, r.lists, suppliers, log}.read()
	budget, budgetPlace := r.stockBudget(currency)
	log.Close()

	result := &Result{
		Input:  report.Input{Rows: rows, Scenarios: scenarios, Readings: log.Readings, Problems: log.Problems, Currency: currency, Assumptions: assumptions},
		Doubts: Doubts{Missing: missing, Unclear: log.Unclear},
	}
	result.StockBudget, result.BudgetPlace = budget, budgetPlace
	for _, l := range slices.Concat(r.lists, r.extras) {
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

func (r *reading) addExtras(to *fallback) {
	for _, l := range r.extras {
		l.fallback = to
		e := newExtra(l, r.marks.likely(l.Sheet), r.log)
		if e == nil {
			continue
		}
		to.extras = append(to.extras, e)
		for _, f := range e.Fields {
			to.joined |= templates.SetOf(f.Column)
		}
	}
	dropReservedIfNet(slices.Concat(r.lists, r.extras))
}

func (r *reading) readOpenOrders(ctx context.Context, rows []report.Row, facts []rowFacts, suppliers *directory) error {
	open, err := findOpenOrders(r.others, r.vocabulary.For(header.OpenOrders), r.log)
	if err != nil {
		return err
	}
	for _, sheet := range open {
		items := newCodes(rows)
		items.facts = facts
		if err := sheet.read(ctx, items, suppliers, r.marks.likely(sheet.Sheet), r.log); err != nil {
			return err
		}
		r.digests = append(r.digests, Digest{sheet.Sheet, sheet.digest})
	}
	return nil
}
