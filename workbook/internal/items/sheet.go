package items

import (
	"cmp"
	"fmt"
	"strings"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// sheet is one that lists items, or that adds columns to them.
type sheet struct {
	*table.Table
	fallback  *fallback
	fromSales bool // its lines are the latest sales of each item
	model     solver.Model
	named     bool // after that model
	several   bool // it is one of several item sheets

	orderUnit *table.Field // the column of the units that items are bought in, if any
}

func newSheet(t *table.Table, fallback *fallback) *sheet {
	model, named := modelNamed(cells.Title(t.Sheet))
	return &sheet{Table: t, fallback: fallback, model: model, named: named}
}

// prepareList settles how an item sheet is read and leaves only its items, or else says once why it cannot be read.
func (s *sheet) prepareList(mark parse.Mark, log *table.Log) (problems []report.Problem, lack templates.Set) {
	strays := findStrays(s.Table, s.fallback.flags.Filled)
	s.OfItems = !s.hasLots() || !s.repeatsCodes()
	problems = s.settle(mark, log)
	if problems == nil {
		lack = s.lacks()
	}
	if lack != 0 {
		s.NoteUnknown(log)
		problems = append(problems, s.explain(lack, strays))
	}
	if problems != nil {
		s.giveUp(problems, "This sheet is not planned. ", log)
		return problems, lack
	}
	isElsewhere := s.fallback.history.Exists() || s.fallback.joined.Has(templates.Demand)
	if demand := s.Field(templates.Demand); !s.fromSales {
		s.Sift(demand, s.fallback.given.Has(templates.Demand) || isElsewhere && demand == nil, log)
	}
	if len(s.Lines) == 0 {
		empty := table.Faultf("Add a row for each item.", "There are headers, but no items under them.")
		log.Note(s.Corner(), empty)
		return []report.Problem{empty.At(report.Error, s.Corner(), "")}, 0
	}
	if s.Source.Hidden {
		log.Note(s.Corner(), table.Faultf("Nothing, unless its items are out of use.", "This sheet is hidden. Its items are planned all the same."))
	}
	if !s.OfItems {
		s.dropHeld(log)
	}
	s.survey(log)
	for _, stray := range strays {
		log.Note(stray.Place, strayNote(stray))
	}
	return nil, 0
}

// prepareMore is prepareList for a sheet that adds columns. It reports whether that can be read.
func (s *sheet) prepareMore(mark parse.Mark, log *table.Log) bool {
	s.OfItems = !s.hasLots() && !s.repeatsCodes()
	problems := s.settle(mark, log)
	s.giveUp(problems, "This sheet's columns are not added to the items. ", log)
	if problems != nil || s.NameField() == nil {
		return false
	}
	s.Sift(s.Field(templates.Demand), true, log)
	s.dropHeld(log)
	s.survey(log)
	return true
}

func (s *sheet) giveUp(problems []report.Problem, outcome string, log *table.Log) {
	for _, p := range problems {
		p.Text, p.Fix = outcome+p.Text, p.Fix+s.skipAdvice()
		log.Problems = append(log.Problems, p)
	}
}

func (s *sheet) skipAdvice() string {
	return fmt.Sprintf(` If the sheet is not to be read, use --sheet "%s=ignore".`, s.Sheet)
}

// settle leaves one field for each input, and returns what stands in the way.
func (s *sheet) settle(mark parse.Mark, log *table.Log) []report.Problem {
	if f := s.Field(templates.DeliveryCost); f != nil {
		s.LeaveOut(f, "")
		log.Note(s.Header(f), table.Faultf("If it is for a whole order, put it on the Suppliers sheet. If it is for one unit, add it to Unit cost.",
			"The column %s is not used: on an item sheet it may be for one unit or for a whole order.", table.Quoted(f.Text)))
	}
	s.MonthsArePast = s.fallback.monthsArePast
	s.HistoryPeriod = s.fallback.history.Period()
	return s.Settle(mark, log)
}

func (s *sheet) survey(log *table.Log) {
	s.findOrderUnit()
	s.Survey(log)
	orderFields(s.Table)
}

func (s *sheet) lacks() templates.Set {
	have := s.fallback.given | s.fallback.joined | s.Fields.Columns()
	if s.fallback.history.Exists() {
		have |= templates.SetOf(templates.Demand)
	}
	if s.fallback.assume {
		have |= assumeFor(&report.Row{}, have)
	}
	return classify.Missing(have)
}

// lineName names an item that has no name, by where it stands.
func (s *sheet) lineName(line int) string {
	name := fmt.Sprintf("Row %d", line+1)
	if s.Across {
		name = "Column " + cells.ColumnName(line)
	}
	if s.several {
		return s.Sheet + ", " + strings.ToLower(name[:1]) + name[1:]
	}
	return name
}

// cellOf returns a line's cell for an input, or else its first in use.
func (s *sheet) cellOf(line int, c templates.Column) report.Place {
	return s.Place(line, cmp.Or(s.fieldOf(c), s.Fields[0]).At)
}

// fieldOf returns the field that gives an input, or nil.
func (s *sheet) fieldOf(c templates.Column) *table.Field {
	if termsGroup.Has(c) {
		return cmp.Or(s.Field(c), s.Field(templates.Terms))
	}
	return s.Field(c)
}
