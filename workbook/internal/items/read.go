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
	// Mark is what the kind of file suggests about decimal marks.
	Mark parse.Mark
	// HasPlanDate says that the caller has a date, so that a bad one in the file does no harm.
	HasPlanDate bool
}

// Result is what was read.
type Result struct {
	report.Input
	Digests []Digest // of each sheet that was read
	Doubts  Doubts

	first *table.Table // for Retype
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
func (r *Result) Retype(row *cells.Row, separator rune) { r.first.Retype(row, separator) }

// Read reads a file. If it has no item to plan, the error is a *Refusal.
func Read(ctx context.Context, file File, overrides *Overrides) (*Result, error) {
	sheets, err := sortSheets(file.Sheets)
	if err != nil {
		return nil, err
	}
	log := &table.Log{Readings: slices.Clone(overrides.readings)}

	// First the headers, and what the whole file says about its decimal mark.
	settings := findSettings(sheets.settings)
	vocabulary := table.NewVocabulary(header.Items, slices.Concat(overrides.told, settings.told))
	supplierTable := findSuppliers(sheets.suppliers, vocabulary, log)
	given := overrides.defaults.Filled | settings.columns()
	if supplierTable != nil {
		given |= supplierTable.ItemColumns()
	}
	lists, err := findLists(settings.notSkipped(sheets.others), vocabulary, given, log)
	if err != nil {
		return nil, err
	}
	mark := cmp.Or(provenMark(settings, supplierTable, lists), file.Mark)

	// Then the values, each sheet after those that it draws on.
	run, err := settings.read(mark, file.HasPlanDate || !overrides.planDate.IsZero(), log)
	if err != nil {
		return nil, err
	}
	suppliers := readSuppliers(supplierTable, mark, log)
	fallback := &fallback{suppliers: suppliers, flags: &overrides.defaults, settings: run.defaults, given: given}
	rows, missing, err := readLists(ctx, lists, fallback, mark, log)
	if err != nil {
		return nil, err
	}
	suppliers.nameRows(rows, log)
	fallback.settleTerms(rows)
	noteDuplicates(rows, log)
	others := slices.DeleteFunc(settings.notSkipped(sheets.others), func(s cells.Sheet) bool {
		return slices.ContainsFunc(lists, func(l *list) bool { return l.Sheet == s.Name })
	})
	open, err := findOpenOrders(others, vocabulary.For(header.OpenOrders), log)
	if err != nil {
		return nil, err
	}
	for _, sheet := range open {
		if err := sheet.read(ctx, newCodes(rows), suppliers, mark, log); err != nil {
			return nil, err
		}
		sheets.digests = append(sheets.digests, Digest{sheet.Sheet, sheet.digest})
	}
	overrides.noteIdle(vocabulary, log)
	scenarios := whatIfReader{sheets.whatIf, vocabulary, mark, rows, lists, suppliers, log}.read()
	log.Close()

	result := &Result{
		Input: report.Input{
			Rows: rows, Scenarios: scenarios, Readings: log.Readings, Problems: log.Problems,
			Title:    cmp.Or(overrides.title, settings.title),
			Currency: cmp.Or(overrides.currency, settings.currency),
			PlanDate: cmp.Or(overrides.planDate, run.planDate),
		},
		Digests: sheets.digests,
		Doubts:  Doubts{Missing: missing, Unclear: log.Unclear},
		first:   lists[0].Table,
	}
	for _, l := range lists {
		result.Digests = append(result.Digests, Digest{l.Sheet, l.digest})
	}
	return result, nil
}

// sortedSheets are a file's sheets, by what their names say that they are.
type sortedSheets struct {
	settings, suppliers, whatIf table.Small
	digests                     []Digest // of those three
	others                      []cells.Sheet
}

func sortSheets(sheets []cells.Sheet) (*sortedSheets, error) {
	sorted := &sortedSheets{}
	for _, sheet := range sheets {
		var into *table.Small
		switch header.Same(sheet.Name) {
		case header.Same(templates.SettingsSheet):
			into = &sorted.settings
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
		small.Rows = append(into.Rows, small.Rows...) // two names may differ only in punctuation
		*into = small
		sorted.digests = append(sorted.digests, Digest{sheet.Name, small.Digest})
	}
	return sorted, nil
}

// provenMark gathers what the file's numbers prove about its decimal mark.
func provenMark(settings *settingsSheet, suppliers *table.Table, lists []*list) parse.Mark {
	var mark parse.Mark
	if suppliers != nil {
		mark |= suppliers.GatherMarks()
	}
	for _, l := range lists {
		mark |= l.GatherMarks()
	}
	for _, s := range settings.pairs {
		mark |= s.Evidence(s.value)
	}
	return mark
}
