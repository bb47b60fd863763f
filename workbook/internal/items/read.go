// Package items reads a file's sheets into a report's input.
//
// [Read] takes the sheets down one line: they are classified, the sales and the settings
// are read, every line finds its item in the catalogue, and each item is then read from
// all its lines at once. A stage reads what those before it settled, and only adds to the log.
package items

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"
	"strings"
	"time"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/classify"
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

// Tables returns the readings of a sheet. There may be several with the same headers.
func (r *Result) Tables(sheet string) []*table.Table {
	return slices.DeleteFunc(slices.Clone(r.tables), func(t *table.Table) bool { return t == nil || t.Sheet != sheet })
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
		proposals := strings.Join(table.Map(assumed.Assumptions, report.Assumption.String), "; and ")
		last.Fix = "To plan now, accept with --assume what lotwise proposes: " + proposals + ". " + last.Fix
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
	options    settings
	vocabulary *table.Vocabulary
	proven     map[string]parse.Mark // by file, as Marks is
	today      time.Time
	history    *sales.History
	fallback

	lists, more   []*sheet      // those that list items, and those that add columns
	hasSeveral    bool          // item sheets, whether or not all can be read
	given, joined templates.Set // the columns that have a default, and those that are added
	missing       templates.Set // those that an item sheet lacks
	catalogue     catalogue
	claims        map[claimed]*claimant // the rows that first took some stock or sales
	rows          []report.Row
	facts         []rowFacts             // of the same rows
	listedOn      map[listedOrder]string // the sheet
}

func readOnce(ctx context.Context, file File, overrides *Overrides) (_ *Result, err error) {
	r := &reading{File: file, overrides: overrides, log: &table.Log{Readings: slices.Clone(overrides.readings)}, proven: map[string]parse.Mark{}}
	if r.sheets, err = classify.Open(r.Sheets, r.Name, overrides.kinds); err != nil {
		return nil, err
	}
	for _, stage := range []func(context.Context) error{r.classify, r.readSales, r.prepareSheets, r.readItems, r.readRest} {
		err := stage(ctx)
		r.result.Doubts = Doubts{r.missing, r.log.Unclear, r.sheets.All}
		if refusal, ok := errors.AsType[*Refusal](err); ok {
			refusal.Doubts = r.result.Doubts
		}
		if err = cmp.Or(ctx.Err(), r.sheets.Err(), err); err != nil {
			return nil, err
		}
	}
	result := r.result
	*r = reading{fallback: r.fallback} // the rows still ask it where a default stands; the rest may go
	return &result, nil
}

// readSales reads the sales, by what the small sheets prove of their files' decimal marks.
func (r *reading) readSales(context.Context) error {
	r.flags, r.given = &r.overrides.defaults, r.overrides.defaults.Filled
	r.today = cmp.Or(r.PlanDate, r.options.PlanDate, time.Now())
	for _, t := range r.sheets.Tables(classify.Suppliers) {
		loadSuppliers(t)
		r.given |= t.ItemColumns()
		r.prove(t.Sheet, t.GatherMarks())
	}
	for _, p := range r.options.pairs {
		r.given |= templates.SetOf(p.Column)
		r.prove(p.Place.Sheet, p.Evidence(p.Value))
	}
	r.history = sales.Read(r.sheets.Tables(classify.Sales), r.vocabulary, r.markOn, r.today, r.log)
	return nil
}

// prepareSheets settles which sheets list the items and which add to them, and how each is read.
func (r *reading) prepareSheets(context.Context) error {
	more := r.sheets.SettleLists(r.given, table.Map(r.history.Items, func(it *sales.Item) string { return it.Code }))
	if err := r.sheets.Err(); err != nil {
		return err
	}
	lists := r.sheets.Tables(classify.Items)
	fromSales := len(lists) == 0
	if fromSales {
		lists = r.history.Lists(r.vocabulary, r.options.byLocation)
	}
	if len(lists) == 0 {
		return r.refuse(r.noItemSheet())
	}
	r.lists = table.Map(lists, func(t *table.Table) *sheet { return r.newSheet(t, fromSales) })
	r.more = table.Map(more, func(s *classify.Sheet) *sheet { return r.newSheet(s.Table, false) })
	r.hasSeveral = len(lists) > 1
	r.history.RecordReadings()
	r.settings = r.readDefaults()
	r.suppliers = &directory{byKey: map[string]*templates.SupplierInputs{}, defaults: map[*templates.SupplierInputs]*defaults{}, nameless: &templates.SupplierInputs{}}
	for _, t := range r.sheets.Tables(classify.Suppliers) {
		r.suppliers.read(t, r.markOn(t.Sheet), r.log)
	}
	r.more = slices.DeleteFunc(r.more, func(s *sheet) bool { return !s.prepareMore() })
	var refusals []report.Problem
	r.lists = slices.DeleteFunc(r.lists, func(s *sheet) bool {
		problems := s.prepareList()
		refusals = append(refusals, problems...)
		return problems != nil
	})
	if len(r.lists) == 0 {
		return r.refuse(refusals...)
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
func (r *reading) refuse(problems ...report.Problem) error {
	var why table.Log
	r.sheets.Note(func(string) bool { return false }, &why)
	for _, p := range r.log.Problems {
		isOfSales := slices.ContainsFunc(r.sheets.Of(classify.Sales), func(s *classify.Sheet) bool { return s.Name == p.Sheet })
		if isOfSales && !r.history.Exists() {
			why.Problems = append(why.Problems, p)
		}
	}
	return &Refusal{Problems: append(why.Problems, problems...)}
}

// readItems finds every line its item, and reads the items.
func (r *reading) readItems(ctx context.Context) error {
	isListed := !r.options.pooled && r.listsLocations()
	r.catalogue = catalogue{log: r.log, byLocation: r.hasDemandByLocation() && (r.options.byLocation || isListed)}
	c := &r.catalogue
	if r.options.byLocation && !c.byLocation {
		r.log.Note(report.Place{}, table.Faultf("Add a column Location to every sheet of sales, or beside Demand.", "Plan by location is yes, but no demand is given by location, so all are pooled."))
	}
	for _, s := range r.lists {
		c.addList(s)
	}
	if c.byLocation && r.options.byLocation {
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
	r.result.Input = r.options.Input
	log, in := r.log, &r.result.Input
	in.Rows = r.rows
	in.Currency = keepOneCurrency(r.rows, r.facts, in.Currency, log)
	in.Assumptions = settleAssumptions(r.rows, r.facts, log)
	r.suppliers.nameRows(r.rows)
	if len(r.suppliers.defaults) > 0 && len(r.suppliers.bySpelling) == 0 {
		log.Note(r.sheets.Of(classify.Suppliers)[0].Place(0, 0), table.Faultf("Give the items a Supplier column.", "This sheet is not used: no item names a supplier."))
	}
	r.settleTerms(r.rows)
	noteDuplicates(r.rows, log)
	if r.catalogue.byLocation {
		noteSameDemand(r.rows, log)
	}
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
	for _, s := range r.sheets.All {
		if s.Kind != classify.Ignore {
			r.result.Digests = append(r.result.Digests, Digest{s.Name, s.Digest})
			r.result.tables = append(r.result.tables, s.Table)
		}
	}
	r.result.tables = append(r.result.tables, table.Map(r.lists, func(s *sheet) *table.Table { return s.Table })...)
	return nil
}

// prove takes in a decimal mark that a sheet proves. Files from two systems may well differ in it, so one proves nothing about another.
func (r *reading) prove(sheet string, mark parse.Mark) { r.proven[cells.FileOf(sheet)] |= mark }

// markOn returns the decimal mark for the columns of a sheet that prove none.
func (r *reading) markOn(sheet string) parse.Mark {
	return cmp.Or(r.proven[cells.FileOf(sheet)], r.Marks[cells.FileOf(sheet)])
}
