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

	tables []*table.Table // any may be nil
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

// Tables returns the readings of a sheet. There may be two with the same headers.
func (r *Result) Tables(sheet string) []*table.Table {
	return slices.DeleteFunc(slices.Clone(r.tables), func(t *table.Table) bool { return t == nil || t.Sheet != sheet })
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
	run        settings
	vocabulary *table.Vocabulary
	marks      marks
	*fallback

	lists     []*sheet
	catalogue catalogue
	rows      []report.Row
	facts     []rowFacts             // of the same rows
	listedOn  map[listedOrder]string // the sheet
}

func (r *reading) read(ctx context.Context) (_ *Result, err error) {
	r.log = &table.Log{Readings: slices.Clone(r.overrides.readings)}
	if r.sheets, err = classify.Open(r.Sheets, r.Name, r.overrides.kinds); err != nil {
		return nil, err
	}
	for _, stage := range []func(context.Context) error{r.classify, r.readSales, r.prepareSheets, r.readItems, r.readRest} {
		err := stage(ctx)
		if refusal, ok := errors.AsType[*Refusal](err); ok {
			refusal.Doubts.Sheets = r.sheets.All
		}
		if err = cmp.Or(ctx.Err(), r.sheets.Err(), err); err != nil {
			return nil, err
		}
	}
	return new(r.result), nil // the rest may go
}

// classify gives each sheet its kind, and reads the settings that bear on that.
func (r *reading) classify(context.Context) error {
	if err := r.findSettings(); err != nil {
		return err
	}
	r.vocabulary = table.NewVocabulary(header.Items, slices.Concat(r.overrides.told, r.run.told))
	r.sheets.Classify(r.vocabulary)
	return nil
}

// readSales reads the sales, by what the small sheets prove of their files' decimal marks.
func (r *reading) readSales(context.Context) error {
	r.fallback = &fallback{
		flags: &r.overrides.defaults, given: r.overrides.defaults.Filled, claims: claims{},
		today: cmp.Or(r.PlanDate, r.run.planDate, time.Now()), monthsArePast: r.run.months == ofHistory, assume: r.Assume,
	}
	r.marks = marks{r.Marks, map[string]parse.Mark{}}
	for _, t := range r.sheets.Tables(classify.Suppliers) {
		loadSuppliers(t)
		r.given |= t.ItemColumns()
		r.marks.prove(t.Sheet, t.GatherMarks())
	}
	for _, p := range r.run.pairs {
		r.given |= templates.SetOf(p.Column)
		r.marks.prove(p.Place.Sheet, p.Evidence(p.Value))
	}
	r.history = sales.Read(r.sheets.Tables(classify.Sales), sales.Options{Mark: r.marks.likely, Today: r.today, Items: r.vocabulary}, r.log)
	return nil
}

// prepareSheets settles which sheets list the items and which add to them, and how each is read.
func (r *reading) prepareSheets(context.Context) error {
	var sold []string
	for _, it := range r.history.Items {
		sold = append(sold, it.Code)
	}
	more := r.sheets.SettleLists(r.given, sold)
	if err := r.sheets.Err(); err != nil {
		return err
	}
	for _, t := range r.sheets.Tables(classify.Items) {
		r.lists = append(r.lists, newSheet(t, r.fallback))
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
		r.marks.prove(s.Table.Sheet, s.Table.GatherMarks())
	}
	for _, s := range r.lists {
		r.marks.prove(s.Sheet, s.GatherMarks())
		s.several = len(r.lists) > 1
	}
	r.history.RecordReadings()
	r.settings = r.readDefaults()
	r.suppliers = &directory{byKey: map[string]*templates.SupplierInputs{}, defaults: map[*templates.SupplierInputs]*defaults{}, nameless: &templates.SupplierInputs{}}
	for _, t := range r.sheets.Tables(classify.Suppliers) {
		r.suppliers.read(t, r.marks.likely(t.Sheet), r.log)
	}
	for _, verdict := range more {
		if s := newSheet(verdict.Table, r.fallback); s.prepareMore(r.marks.likely(s.Sheet), r.log) {
			r.more, r.joined = append(r.more, s), r.joined|s.Fields.Columns()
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
	all := slices.Concat(r.lists, r.more)
	stock := max(slices.IndexFunc(all, func(s *sheet) bool { return s.Field(templates.OnHand) != nil }), 0)
	for i, s := range all {
		if hasOwnItemsStock := i < len(r.lists) && s.Field(templates.OnHand) != nil; !hasOwnItemsStock {
			s.DropReservedIfNetOn(all[stock].Table)
		}
	}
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
func (r *reading) readItems(ctx context.Context) error {
	c := &r.catalogue
	c.log, c.strays = r.log, map[stray]bool{}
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
	r.rows, r.facts = c.readRows(ctx)
	for _, s := range slices.Concat(r.lists, r.more) {
		s.RecordReadings(r.log)
		s.Release()
	}
	return nil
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
	r.suppliers.nameRows(r.rows)
	if len(r.suppliers.defaults) > 0 && len(r.suppliers.bySpelling) == 0 {
		log.Note(r.sheets.Of(classify.Suppliers)[0].Place(0, 0), table.Faultf("Give the items a Supplier column.", "This sheet is not used: no item names a supplier."))
	}
	r.settleTerms(r.rows)
	noteDuplicates(r.rows, log)
	if r.catalogue.byLocation {
		noteSameDemand(r.rows, log)
	}
	r.listedOn = map[listedOrder]string{}
	for _, t := range r.sheets.Tables(classify.OpenOrders) {
		r.readOpenOrders(ctx, t)
	}
	for _, s := range r.sheets.Of(classify.WhatIf) {
		in.Scenarios = append(in.Scenarios, r.scenarios(s.Source)...)
	}
	in.StockBudget, in.BudgetPlace = r.stockBudget(in.Currency)
	for _, told := range slices.DeleteFunc(slices.Clone(r.overrides.told), r.vocabulary.Met) {
		log.Note(report.Place{}, table.Faultf("Check its spelling against the sheet.", "--column names the header %s, which no sheet has.", table.Quoted(told.Header)))
	}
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
		if s.Kind != classify.Ignore {
			r.result.Digests = append(r.result.Digests, Digest{s.Name, s.Digest})
			r.result.tables = append(r.result.tables, s.Table)
		}
	}
	for _, s := range r.lists {
		if s.fromSales && !s.Across {
			r.result.tables = append(r.result.tables, s.Table)
		}
	}
}

// marks is what is known of each file's decimal mark. Files from two systems may
// well differ in it, so one proves nothing about another.
type marks struct {
	suggested, proven map[string]parse.Mark // by the file's name, as cells.FileOf has it
}

func (m marks) prove(sheet string, mark parse.Mark) { m.proven[cells.FileOf(sheet)] |= mark }

// likely returns the mark for the columns of a sheet that prove none.
func (m marks) likely(sheet string) parse.Mark {
	file := cells.FileOf(sheet)
	return cmp.Or(m.proven[file], m.suggested[file])
}
