// Package items finds the item sheets among a file's sheets and reads them,
// with the Settings, Suppliers and What-if sheets, into a report's input.
//
// A sheet is streamed once. Its first rows decide where the headers are; after
// that only the columns in use are kept. Values are read last, because how to
// read 1,000 or 25 depends on the rest of the column and of the file.
package items

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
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

	tables     []*table
	byPosition map[int]*field // for Retype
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

type reader struct {
	Result
	*vocabulary
	file     File
	mark     parse.Mark
	refusals []report.Problem // why sheets could not be read

	flags, settings *defaults
	suppliers       map[string]*defaults
	skipped         []string
	lines           int
	repeats         map[repeatKey]*repeat
}

// Read reads a file. If it has no item to plan, the error is a *Refusal.
func Read(ctx context.Context, file File, overrides *Overrides) (*Result, error) {
	r := &reader{file: file, vocabulary: newVocabulary(), flags: &overrides.defaults, settings: &defaults{}, repeats: map[repeatKey]*repeat{}}
	special, others, err := r.loadSpecial()
	if err != nil {
		return nil, err
	}
	settings := r.surveySettings(special.settings)
	r.meanings = append(slices.Clone(overrides.meanings), r.meanings...)
	r.Readings = append(r.Readings, overrides.readings...)
	suppliers := r.findSuppliers(special.suppliers)

	given := r.flags.Filled | settingColumns(settings)
	if suppliers != nil {
		given |= suppliers.columns()
	}
	if err := r.findTables(others, given); err != nil {
		return nil, err
	}
	r.settleMark(settings, suppliers)
	if err := r.readSettings(settings, overrides); err != nil {
		return nil, err
	}
	r.readSuppliers(suppliers)
	r.Rows = make([]report.Row, 0, r.lines)
	for _, t := range r.tables {
		if err := r.readTable(ctx, t, given); err != nil {
			return nil, err
		}
	}
	switch {
	case len(r.Rows) > MaxItems:
		return nil, errTooMany
	case len(r.Rows) == 0:
		return nil, &Refusal{r.refusals, r.Doubts}
	}
	if len(r.suppliers) > 0 && !slices.ContainsFunc(r.Rows, func(row report.Row) bool { return row.Supplier != "" }) {
		r.note(report.Place{Sheet: suppliers.sheet, Cell: "A1"}, faultf("Give the items a Supplier column.", "This sheet is not used: no item names a supplier."))
	}
	r.noteDuplicates()
	r.noteIdleMeanings(overrides)
	r.readWhatIfs(special.whatIf)
	r.countRepeats()
	result := r.Result
	return &result, nil
}

// small is a sheet that is held whole.
type small struct {
	name string
	rows []cells.Row
}

type specialSheets struct{ settings, suppliers, whatIf small }

func (r *reader) loadSpecial() (special specialSheets, others []cells.Sheet, err error) {
	for _, sheet := range r.file.Sheets {
		var into *small
		switch header.Same(sheet.Name) {
		case header.Same(templates.SettingsSheet):
			into = &special.settings
		case header.Same(templates.SuppliersSheet):
			into = &special.suppliers
		case header.Same(templates.WhatIfSheet), "whatifs":
			into = &special.whatIf
		default:
			others = append(others, sheet)
			continue
		}
		into.name = sheet.Name
		const mostCells = 4_000_000
		count := 0
		whole, err := sheet.Scan(func(row *cells.Row) bool {
			into.rows = append(into.rows, cloneRow(row))
			count += len(row.Cells)
			return len(into.rows) <= MaxItems && count <= mostCells
		})
		if err == nil && (len(into.rows) > MaxItems || count > mostCells) {
			err = fmt.Errorf("the sheet %s is past the limit of 200,000 rows or 4 million cells. Shorten or rename it", sheet.Name)
		}
		if err != nil {
			return special, nil, err
		}
		r.Digests = append(r.Digests, Digest{sheet.Name, whole.Digest})
	}
	return special, others, nil
}

func cloneRow(row *cells.Row) cells.Row {
	clone := *row
	clone.Cells = slices.Clone(row.Cells)
	return clone
}

var costColumns = templates.SetOf(templates.UnitCost, templates.OrderCost, templates.HoldingCost, templates.HoldingRate)

func isItemHeader(have templates.Set) bool {
	return have.Has(templates.Demand) && have&costColumns != 0
}

// findTables loads every item sheet. If there is none, a sheet that the
// defaults make whole will do.
func (r *reader) findTables(sheets []cells.Sheet, given templates.Set) error {
	var misses []*table
	for _, wanted := range []func(templates.Set) bool{
		isItemHeader,
		func(have templates.Set) bool { return have&(have-1) != 0 && missing(have|given) == 0 },
	} {
		misses = nil
		for _, sheet := range sheets {
			if slices.Contains(r.skipped, header.Same(sheet.Name)) {
				continue
			}
			t, found, err := r.load(sheet, wanted)
			switch {
			case err != nil:
				return err
			case found:
				r.tables = append(r.tables, t)
			case t != nil:
				misses = append(misses, t)
			}
		}
		if len(r.tables) > 0 {
			r.noteNearMisses(misses)
			return nil
		}
	}
	return r.noItemSheet(misses, given)
}

// settleMark gathers what the file's numbers prove about its decimal mark.
func (r *reader) settleMark(settings []setting, suppliers *table) {
	for _, t := range append([]*table{suppliers}, r.tables...) {
		if t == nil {
			continue
		}
		for i := range t.lines {
			for _, f := range t.fields {
				f.mark |= f.evidence(t.lines[i].At(f.at))
				r.mark |= f.mark
			}
		}
	}
	for _, s := range settings {
		r.mark |= s.evidence(s.value)
	}
	if r.mark == parse.Unknown {
		r.mark = r.file.Mark
	}
}
