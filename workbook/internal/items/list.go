package items

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math/bits"
	"strings"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// list is an item sheet.
type list struct {
	*table.Table
	digest   uint64
	model    solver.Model
	named    bool // the sheet is named after its model
	several  bool // the file has other item sheets
	fallback *fallback
}

var costColumns = templates.SetOf(templates.UnitCost, templates.OrderCost, templates.HoldingCost, templates.HoldingRate)

// findLists loads every item sheet. If there is none, a sheet that the defaults
// make whole will do.
func findLists(sheets []cells.Sheet, v *table.Vocabulary, given templates.Set, sales *history, log *table.Log) ([]*list, error) {
	if sales.exists() {
		given |= templates.SetOf(templates.Demand)
	}
	lists, misses, err := loadLists(sheets, v, func(l *table.Layout) bool {
		have := l.ItemColumns()
		return have.Has(templates.Demand) && have&costColumns != 0
	})
	if err == nil && len(lists) == 0 {
		lists, misses, err = loadLists(sheets, v, func(l *table.Layout) bool {
			have := l.ItemColumns()
			return bits.OnesCount64(uint64(have)) > 1 && missing(have|given) == 0
		})
	}
	if err == nil && len(lists) == 0 && sales.exists() {
		lists, misses, err = loadLists(sheets, v, func(l *table.Layout) bool {
			return l.Has(templates.Item) && l.ItemColumns()&(costColumns|templates.SetOf(templates.OnHand)) != 0
		})
	}
	if err == nil && len(lists) == 0 && sales.exists() {
		lists, err = sales.asLists(v, log)
	}
	if err != nil {
		return nil, err
	}
	if len(lists) == 0 {
		return nil, noItemSheet(misses, given)
	}
	noteNearMisses(misses, log)
	return lists, nil
}

// loadLists loads the sheets with wanted headers. misses are those with others.
func loadLists(sheets []cells.Sheet, v *table.Vocabulary, wanted func(*table.Layout) bool) (lists []*list, misses []*table.Table, err error) {
	room := MaxItems
	for _, sheet := range sheets {
		t, found, err := table.Open(sheet, v, wanted)
		if err != nil {
			return nil, nil, err
		}
		if !found {
			if t != nil {
				misses = append(misses, t)
			}
			continue
		}
		digest, err := t.Load(room)
		if errors.Is(err, table.ErrTooLong) {
			return nil, nil, errTooMany
		}
		if err != nil {
			return nil, nil, err
		}
		room -= len(t.Lines)
		model, named := modelNamed(cells.Title(sheet.Name))
		lists = append(lists, &list{Table: t, digest: digest, model: model, named: named})
	}
	return lists, misses, nil
}

// readLists reads the item sheets into rows. lack is what the others of them lack.
func readLists(ctx context.Context, lists []*list, fallback *fallback, marks marks, log *table.Log) (rows []report.Row, lack templates.Set, err error) {
	lines := 0
	for _, l := range lists {
		lines += len(l.Lines)
	}
	rows = make([]report.Row, 0, lines)
	var refusals []report.Problem
	for _, l := range lists {
		l.fallback, l.several = fallback, len(lists) > 1
		problems, lacking := l.prepare(marks.likely(l.Sheet), log)
		lack |= lacking
		refusals = append(refusals, problems...)
		if problems != nil {
			continue
		}
		if len(rows)+len(l.Lines) > MaxItems {
			return nil, 0, errTooMany
		}
		rows, err = l.appendRows(ctx, rows, log)
		if err != nil {
			return nil, 0, err
		}
	}
	if len(rows) == 0 {
		return nil, 0, &Refusal{refusals, Doubts{Missing: lack, Unclear: log.Unclear}}
	}
	return rows, lack, nil
}

// prepare settles how the sheet is read and leaves only its items, or else says
// once why it cannot be read.
func (l *list) prepare(mark parse.Mark, log *table.Log) (problems []report.Problem, lack templates.Set) {
	strays := findStrays(l.Table, l.fallback.flags.Filled)
	if f := l.Field(templates.DeliveryCost); f != nil {
		l.LeaveOut(templates.DeliveryCost)
		log.Note(l.Table.Place(l.HeaderLine, f.At), table.Faultf("If it is for a whole order, put it on the Suppliers sheet. If it is for one unit, add it to Unit cost.",
			"The column %s is not used: on an item sheet it may be for one unit or for a whole order.", table.Quoted(f.Text)))
	}
	l.MonthsArePast = l.fallback.monthsArePast
	l.HistoryPeriod = l.fallback.history.period()
	problems = l.Settle(mark, log)
	if problems == nil {
		lack = l.lacks()
	}
	if lack != 0 {
		l.NoteUnknown(log)
		problems = append(problems, l.explain(lack, strays))
	}
	if problems != nil {
		for _, p := range problems {
			p.Text = "This sheet is not planned. " + p.Text
			p.Fix += fmt.Sprintf(` If it is no item list, add the line "%s" with its name to the Settings sheet.`, templates.SkipSetting)
			log.Problems = append(log.Problems, p)
		}
		return problems, lack
	}
	l.dropOtherLines(log)
	if len(l.Lines) == 0 {
		empty := table.Faultf("Add a row for each item.", "There are headers, but no items under them.")
		log.Note(l.Corner(), empty)
		return []report.Problem{empty.At(report.Error, l.Corner(), "")}, 0
	}
	if l.Hidden {
		log.Note(l.Corner(), table.Faultf("Nothing, unless its items are out of use.", "This sheet is hidden. Its items are planned all the same."))
	}
	l.Survey(log)
	for _, stray := range strays {
		log.Note(stray.place, stray.note())
	}
	orderFields(l.Table)
	return nil, 0
}

func (l *list) lacks() templates.Set {
	have := l.fallback.given
	if l.fallback.history.exists() {
		have |= templates.SetOf(templates.Demand)
	}
	for _, f := range l.Fields {
		have |= templates.SetOf(f.Column)
	}
	return missing(have)
}

func (l *list) explain(lack templates.Set, strays []strayValue) report.Problem {
	what, fix := lacking(lack)
	if price := l.Field(templates.Price); price != nil && lack.Has(templates.UnitCost) {
		fix += fmt.Sprintf(` If %s is what you pay, use --column "%s=Unit cost".`, table.Quoted(price.Text), price.Text)
	}
	for _, stray := range strays {
		fix += " " + stray.note().Text
	}
	return table.Faultf(fix, "The items lack %s.", what).At(report.Error, l.Corner(), "")
}

func (l *list) dropOtherLines(log *table.Log) {
	sieve := table.Sieve{
		Table: l.Table, Log: log, Name: l.nameField(), Measure: l.Field(templates.Demand),
		NameSuffices: l.fallback.given.Has(templates.Demand) || l.fallback.history.exists() && l.Field(templates.Demand) == nil,
	}
	kept := l.Lines[:0]
	for i := range l.Lines {
		if sieve.Keeps(&l.Lines[i]) {
			kept = append(kept, l.Lines[i])
		}
	}
	sieve.Close()
	l.Lines = kept
}

func (l *list) appendRows(ctx context.Context, rows []report.Row, log *table.Log) ([]report.Row, error) {
	for i := range l.Lines {
		if i%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		rows = append(rows, report.Row{Source: l, Line: l.Lines[i].Index})
		rowReader{l, &rows[len(rows)-1], log}.read(&l.Lines[i])
	}
	l.RecordReadings(log)
	l.Release()
	return rows, nil
}

func (l *list) nameField() *table.Field {
	if f := l.Field(templates.Item); f != nil {
		return f
	}
	return l.Field(templates.Description)
}

// lineName names an item that has no name, by where it stands.
func (l *list) lineName(line int) string {
	name := fmt.Sprintf("Row %d", line+1)
	if l.Across {
		name = "Column " + cells.ColumnName(line)
	}
	if l.several {
		return l.Sheet + ", " + strings.ToLower(name[:1]) + name[1:]
	}
	return name
}

// Place returns the cell that a row's input came from, or else the one where it
// could be typed, or else the row's first.
func (l *list) Place(row *report.Row, c templates.Column) report.Place {
	if t := l.fallback.termOf(row.SuppliedBy, c); t != nil {
		return t.place
	}
	if row.Filled.Has(c) && !row.Own.Has(c) {
		for _, layer := range l.fallback.layers(row.SuppliedBy) {
			if layer != nil && layer.Filled.Has(c) {
				return layer.placeOf(c)
			}
		}
	}
	f := l.Field(c)
	if termsGroup.Has(c) && row.Own.Has(templates.Terms) {
		f = l.Field(templates.Terms)
	}
	return l.Table.Place(row.Line, cmp.Or(f, l.Fields[0]).At)
}
