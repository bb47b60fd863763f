package items

import (
	"cmp"
	"context"
	"fmt"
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
	codes    map[string]bool // as looseCode has them; only while the sheets are told apart

	orderUnits orderUnits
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
		return nil, 0, &Refusal{Problems: refusals, Doubts: Doubts{Missing: lack, Unclear: log.Unclear}}
	}
	return rows, lack, nil
}

// prepare settles how the sheet is read and leaves only its items, or else says
// once why it cannot be read.
func (l *list) prepare(mark parse.Mark, log *table.Log) (problems []report.Problem, lack templates.Set) {
	strays := findStrays(l.Table, l.fallback.flags.Filled)
	l.OfItems = true
	problems = l.settle(mark, log)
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
			p.Fix += skipAdvice
			log.Problems = append(log.Problems, p)
		}
		return problems, lack
	}
	l.dropOtherLines(log, l.fallback.fillsDemand(l))
	if len(l.Lines) == 0 {
		empty := table.Faultf("Add a row for each item.", "There are headers, but no items under them.")
		log.Note(l.Corner(), empty)
		return []report.Problem{empty.At(report.Error, l.Corner(), "")}, 0
	}
	if l.Hidden {
		log.Note(l.Corner(), table.Faultf("Nothing, unless its items are out of use.", "This sheet is hidden. Its items are planned all the same."))
	}
	l.findOrderUnits()
	l.Survey(log)
	for _, stray := range strays {
		log.Note(stray.place, stray.note())
	}
	orderFields(l.Table)
	return nil, 0
}

var skipAdvice = fmt.Sprintf(` If the sheet is not to be read, add the line "%s" with its name to the Settings sheet.`, templates.SkipSetting)

// settle leaves one field for each input, and returns what stands in the way.
func (l *list) settle(mark parse.Mark, log *table.Log) []report.Problem {
	l.codes = nil
	if f := l.Field(templates.DeliveryCost); f != nil {
		l.LeaveOut(templates.DeliveryCost)
		log.Note(l.Table.Place(l.HeaderLine, f.At), table.Faultf("If it is for a whole order, put it on the Suppliers sheet. If it is for one unit, add it to Unit cost.",
			"The column %s is not used: on an item sheet it may be for one unit or for a whole order.", table.Quoted(f.Text)))
	}
	l.MonthsArePast = l.fallback.monthsArePast
	l.HistoryPeriod = l.fallback.history.period()
	return l.Settle(mark, log)
}

func (l *list) lacks() templates.Set {
	have := l.fallback.given | l.fallback.joined
	if l.fallback.assume {
		have |= templates.SetOf(templates.OrderCost)
	}
	if l.fallback.history.exists() {
		have |= templates.SetOf(templates.Demand)
	}
	for _, f := range l.Fields {
		have |= templates.SetOf(f.Column)
	}
	if l.fallback.assume && have&anyHolding == 0 {
		have |= templates.SetOf(templates.HoldingRate)
	}
	return missing(have)
}

func (l *list) explain(lack templates.Set, strays []strayValue) report.Problem {
	what, fix := lacking(lack)
	if price := l.Field(templates.Price); price != nil && lack.Has(templates.UnitCost) {
		fix = fmt.Sprintf(`If %s is what you pay, and not what you sell for, use --column "%s=Unit cost". `, table.Quoted(price.Text), price.Text) + fix
	}
	for _, stray := range strays {
		fix += " " + stray.note().Text
	}
	return table.Faultf(fix, "The items lack %s.", what).At(report.Error, l.Corner(), "")
}

func (l *list) dropOtherLines(log *table.Log, nameSuffices bool) {
	sieve := table.Sieve{
		Table: l.Table, Log: log, Name: l.nameField(), Measure: l.Field(templates.Demand),
		NameSuffices: nameSuffices,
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
	var said names
	for i := range l.Lines {
		if i%1024 == 0 && ctx.Err() != nil {
			return nil, ctx.Err()
		}
		rows = append(rows, report.Row{Source: l, Line: l.Lines[i].Index})
		said.list = said.list[:0]
		facts := rowReader{l, &rows[len(rows)-1], log, &said}.read(&l.Lines[i])
		l.fallback.facts = append(l.fallback.facts, facts)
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
	for i := 0; f == nil && i < len(l.fallback.extras); i++ {
		if place, ok := l.fallback.extras[i].placeOf(row, c); ok {
			return place
		}
	}
	if termsGroup.Has(c) && row.Own.Has(templates.Terms) {
		f = l.Field(templates.Terms)
	}
	return l.Table.Place(row.Line, cmp.Or(f, l.Fields[0]).At)
}
