// Package items reads a file's sheets into a report's input.
//
// [Read] takes the sheets down one line: they are classified, the sales and the settings
// are read, every line finds its item in the catalogue, and each item is then read from
// all its lines at once. The stages share only the log of what the planner is told.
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
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/sales"
	"lotwise/workbook/internal/table"
)

// File is what there is to read.
type File struct {
	Sheets []cells.Sheet
	// Name is that of the first sheet's file without its ending, if that is a CSV file.
	Name string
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

	tables map[string][]*table.Table // by sheet, for Retype
}

// Digest identifies the values on a sheet.
type Digest struct {
	Sheet string
	Value uint64
}

// Doubts are what a default, a header's meaning or a sheet's kind could settle.
type Doubts struct {
	Missing templates.Set
	Unclear []string
	Sheets  []*classify.Sheet
}

// Refusal is the error for a file in which no item can be read.
type Refusal struct {
	Problems  []report.Problem
	Doubts    Doubts
	Proposals []report.Assumption // for what is missing
}

func (r *Refusal) Error() string { return fmt.Sprint(r.Problems) }

// Retype turns the text cells of a CSV file's row into the numbers that they were read as.
func (r *Result) Retype(sheet string, row *cells.Row, separator rune) {
	if tables := r.tables[sheet]; len(tables) > 0 {
		table.Retype(tables, row, separator)
	}
}

// Read reads a file. If it has no item to plan, the error is a *Refusal.
func Read(ctx context.Context, file File, overrides *Overrides) (*Result, error) {
	result, err := (&reading{File: file, overrides: overrides}).read(ctx)
	refusal, refused := errors.AsType[*Refusal](err)
	if !refused || refusal.Doubts.Missing == 0 || refusal.Doubts.Missing&^assumable != 0 {
		return result, err
	}
	file.Assume = true
	if assumed, failed := (&reading{File: file, overrides: overrides}).read(ctx); failed == nil && len(assumed.Assumptions) > 0 {
		last := &refusal.Problems[len(refusal.Problems)-1]
		last.Fix = proposal(assumed.Assumptions) + " " + last.Fix
		refusal.Proposals = assumed.Assumptions
	}
	return nil, refusal
}

// reading is one run's sheets on their way to rows.
type reading struct {
	File
	overrides *Overrides
	log       *table.Log
	result    Result

	sheets     *classify.Sheets
	settings   *settingsSheet
	run        runSettings
	vocabulary *table.Vocabulary
	marks      marks
	*fallback

	supplierTable *table.Table

	lists     []*sheet
	catalogue catalogue
	rows      []report.Row
	facts     []rowFacts             // of the same rows
	listedOn  map[listedOrder]string // the sheet
}

func (r *reading) read(ctx context.Context) (*Result, error) {
	r.log = &table.Log{Readings: slices.Clone(r.overrides.readings)}
	for _, stage := range []func(context.Context) error{r.classify, r.readSales, r.prepareSheets, r.readItems, r.readRest} {
		err := stage(ctx)
		if refusal, ok := errors.AsType[*Refusal](err); ok {
			refusal.Doubts.Sheets = r.sheets.All
		}
		if err != nil {
			return nil, err
		}
	}
	return new(r.result), nil // the rest may go
}

// classify gives each sheet its kind, and reads the settings that bear on that.
func (r *reading) classify(context.Context) (err error) {
	r.sheets, err = classify.Open(r.Sheets, r.Name, r.overrides.kinds)
	if err != nil {
		return err
	}
	settings, err := r.wholeSheets(classify.Settings)
	if err != nil {
		return err
	}
	r.settings, err = findSettings(settings, r.HasPlanDate || !r.overrides.planDate.IsZero(), r.log)
	if err != nil {
		return err
	}
	r.run = r.overrides.over(r.settings.runSettings)
	r.vocabulary = table.NewVocabulary(header.Items, slices.Concat(r.overrides.told, r.settings.told))
	r.sheets.Classify(r.vocabulary)
	return nil
}

func (r *reading) wholeSheets(kind classify.Kind) (all []table.Small, err error) {
	for _, s := range r.sheets.Of(kind) {
		whole, err := s.Whole()
		if err != nil {
			return nil, err
		}
		s.Digest, all = whole.Digest, append(all, whole)
	}
	return all, nil
}

// onlySheet returns the rows of a kind of sheet that a run has once. Two names may differ only in punctuation.
func (r *reading) onlySheet(kind classify.Kind) (only table.Small, err error) {
	all, err := r.wholeSheets(kind)
	for i, s := range all {
		if i > 0 && cells.FileOf(s.Name) != cells.FileOf(only.Name) {
			return only, fmt.Errorf(`%s and %s are the same kind of sheet, and lotwise reads only one. Put their rows on one of them, or use --sheet "%[2]s=ignore"`, only.Name, s.Name)
		}
		only.Name, only.Rows = s.Name, append(only.Rows, s.Rows...)
	}
	return only, err
}

// readSales reads the sales, by what the small sheets prove of their files' decimal marks.
func (r *reading) readSales(ctx context.Context) error {
	small, err := r.onlySheet(classify.Suppliers)
	if err != nil {
		return err
	}
	r.fallback = &fallback{
		flags: &r.overrides.defaults, given: r.overrides.defaults.Filled | r.settings.columns(), claims: claims{},
		today: cmp.Or(r.PlanDate, r.run.planDate, time.Now()), monthsArePast: r.run.months == ofHistory, assume: r.Assume,
	}
	r.marks = marks{r.Marks, map[string]parse.Mark{}}
	if r.supplierTable = findSuppliers(small, r.vocabulary, r.log); r.supplierTable != nil {
		r.given |= r.supplierTable.ItemColumns()
		r.marks.gather(r.supplierTable)
	}
	for _, p := range r.settings.pairs {
		r.marks.prove(p.Place.Sheet, p.Evidence(p.Value))
	}
	var tables []*table.Table
	for _, s := range r.sheets.Of(classify.Sales) {
		tables = append(tables, s.Table)
	}
	r.history, err = sales.Read(ctx, tables, sales.Options{Mark: r.marks.likely, Today: r.today, Items: r.vocabulary}, r.log)
	return err
}

// prepareSheets settles which sheets list the items and which add to them, and how each is read.
func (r *reading) prepareSheets(context.Context) error {
	var sold []string
	for _, it := range r.history.Items {
		sold = append(sold, it.Code)
	}
	more, err := r.sheets.SettleLists(r.given, sold)
	if err != nil {
		return err
	}
	for _, s := range r.sheets.Of(classify.Items) {
		r.lists = append(r.lists, newSheet(s.Table, r.fallback))
	}
	if len(r.lists) == 0 {
		for _, t := range r.history.Lists(r.vocabulary, r.run.byLocation == yes) {
			r.lists = append(r.lists, &sheet{Table: t, fallback: r.fallback, fromSales: true})
		}
	}
	if len(r.lists) == 0 {
		return r.refuse(noItemSheet(r.sheets.All, r.given))
	}
	for _, s := range more {
		r.marks.gather(s.Table)
	}
	for _, s := range r.lists {
		r.marks.gather(s.Table)
		s.several = len(r.lists) > 1
	}
	for _, s := range r.history.Sheets {
		s.RecordReadings(r.log)
	}
	r.fallback.settings = r.settings.readDefaults(r.marks, r.log)
	r.suppliers = readSuppliers(r.supplierTable, r.marks, r.log)
	for _, verdict := range more {
		if s := newSheet(verdict.Table, r.fallback); s.prepareMore(r.marks.likely(s.Sheet), r.log) {
			r.more, r.joined = append(r.more, s), r.joined|s.columns()
		}
	}
	return r.prepareLists()
}

func (r *reading) prepareLists() error {
	var refusals []report.Problem
	r.lists = slices.DeleteFunc(r.lists, func(s *sheet) bool {
		problems, lack := s.prepareList(r.marks.likely(s.Sheet), r.log)
		r.result.Doubts.Missing |= lack
		refusals = append(refusals, problems...)
		return problems != nil
	})
	if len(r.lists) == 0 {
		return r.refuse(&Refusal{Problems: refusals, Doubts: Doubts{Missing: r.result.Doubts.Missing, Unclear: r.log.Unclear}})
	}
	dropReservedIfNet(slices.Concat(r.lists, r.more))
	return nil
}

// refuse puts first why sheets are not used, which may be why there are no items.
func (r *reading) refuse(refusal *Refusal) error {
	var why table.Log
	r.sheets.Note(func(string) bool { return false }, &why)
	for _, p := range r.log.Problems {
		isOfSales := slices.ContainsFunc(r.sheets.Of(classify.Sales), func(s *classify.Sheet) bool { return s.Name == p.Sheet })
		if isOfSales && !r.history.Exists() {
			why.Problems = append(why.Problems, p)
		}
	}
	refusal.Problems = append(why.Problems, refusal.Problems...)
	return refusal
}

// readItems finds every line its item, and reads the items.
func (r *reading) readItems(ctx context.Context) (err error) {
	c := &r.catalogue
	c.log = r.log
	isKnown := hasDemandByLocation(slices.Concat(r.lists, r.more), r.history)
	isListed := r.run.byLocation != no && listsLocations(r.lists) && sellAtListedLocations(r.lists, r.history)
	c.byLocation = isKnown && (r.run.byLocation == yes || isListed)
	if r.run.byLocation == yes && !isKnown {
		r.log.Note(report.Place{}, table.Faultf("Add a column Location to every sheet of sales, or beside Demand.", "Plan by location is yes, but no demand is given by location, so all are pooled."))
	}
	for _, s := range r.lists {
		c.addList(s)
	}
	if c.byLocation && r.run.byLocation == yes {
		c.addLocations(r.more, r.history)
	}
	if len(c.entries) > classify.MaxItems {
		return classify.ErrTooMany
	}
	for _, s := range r.more {
		c.addMore(s)
	}
	c.addSales(r.history)
	r.rows, r.facts, err = c.readRows(ctx)
	for _, s := range slices.Concat(r.lists, r.more) {
		s.RecordReadings(r.log)
		s.Release()
	}
	return err
}

// readRest reads what draws on the items, and settles what all of them share.
func (r *reading) readRest(ctx context.Context) error {
	r.dropExample()
	log, in := r.log, &r.result.Input
	in.Title, in.PlanDate, in.Rows = r.run.title, r.run.planDate, r.rows
	in.Buyer, in.DeliverTo, in.LastOrders = r.run.buyer, r.run.deliverTo, r.run.lastOrders
	in.Currency = keepOneCurrency(r.rows, r.facts, r.run.currency, log)
	in.Assumptions = settleAssumptions(r.rows, r.facts)
	noteAssumptions(in.Assumptions, log)
	r.suppliers.nameRows(r.rows, log)
	r.settleTerms(r.rows)
	noteDuplicates(r.rows, log)
	if r.catalogue.byLocation {
		noteSameDemand(r.rows, log)
	}
	r.listedOn = map[listedOrder]string{}
	for _, s := range r.sheets.Of(classify.OpenOrders) {
		if err := r.readOpenOrders(ctx, s); err != nil {
			return err
		}
	}
	whatIf, err := r.onlySheet(classify.WhatIf)
	if err != nil {
		return err
	}
	in.Scenarios = whatIfReader{r, whatIf}.scenarios()
	in.StockBudget, in.BudgetPlace = r.stockBudget(in.Currency)
	r.overrides.noteIdle(r.vocabulary, log)
	r.sheets.Note(func(text string) bool { return r.catalogue.Find(text) != nil }, log)
	log.Close()
	in.Readings, in.Problems = append(log.Readings, r.sheets.Readings()...), log.Problems
	r.result.Doubts.Unclear, r.result.Doubts.Sheets = log.Unclear, r.sheets.All
	r.keepTraces()
	r.history = nil // the rows have their own
	return nil
}

// keepTraces keeps what the report needs of the sheets that were read.
func (r *reading) keepTraces() {
	for _, s := range r.sheets.All {
		if i := slices.IndexFunc(r.history.Sheets, func(read *sales.Sheet) bool { return read.Table == s.Table }); i >= 0 {
			s.Digest = r.history.Sheets[i].Digest
		}
		if s.Kind != classify.Ignore {
			r.result.Digests = append(r.result.Digests, Digest{s.Name, s.Digest})
		}
	}
	tables := map[string][]*table.Table{}
	for _, s := range r.sheets.All {
		if s.Kind == classify.Suppliers && r.supplierTable != nil {
			tables[s.Name] = []*table.Table{r.supplierTable}
		} else if s.Kind != classify.Ignore && s.Table != nil {
			tables[s.Name] = []*table.Table{s.Table}
		}
	}
	for _, s := range r.lists {
		if s.fromSales && !s.Across {
			tables[s.Sheet] = append(tables[s.Sheet], s.Table)
		}
	}
	r.result.tables = tables
}
