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
	"lotwise/workbook/internal/table"
)

// sheet is one that lists items, or that adds columns to them.
type sheet struct {
	*table.Table
	run       *reading // once the run is over, only its fallback is left
	fromSales bool     // its lines are the latest sales of each item
	model     solver.Model
	named     bool // after that model

	orderUnit *table.Field // the column of the units that items are bought in, if any
}

func (r *reading) newSheet(t *table.Table, fromSales bool) *sheet {
	r.prove(t.Sheet, t.GatherMarks())
	t.MonthsArePast, t.HistoryPeriod = r.options.monthsArePast, r.history.Period()
	model, named := modelNamed(cells.Title(t.Sheet))
	return &sheet{Table: t, run: r, fromSales: fromSales, model: model, named: named && !fromSales}
}

// prepareList settles how an item sheet is read and leaves only its items, or else says once why it cannot be read.
func (s *sheet) prepareList() []report.Problem {
	log, strays := s.run.log, findStrays(s.Table, s.run.flags.Filled)
	s.OfItems = !s.hasLots() || !s.repeatsCodes()
	problems := s.settle()
	if lack := s.lacks(); problems == nil && lack != 0 {
		s.NoteUnknown(log)
		s.run.missing |= lack
		problems = append(problems, s.explain(lack, strays))
	}
	if problems != nil {
		log.AddAll(problems, "This sheet is not planned. ", s.skipAdvice())
		return problems
	}
	isElsewhere := s.run.history.Exists() || s.run.joined.Has(templates.Demand)
	if demand := s.Field(templates.Demand); !s.fromSales {
		s.Sift(demand, s.run.given.Has(templates.Demand) || isElsewhere && demand == nil, log)
	}
	if len(s.Lines) == 0 {
		empty := table.Faultf("Add a row for each item.", "There are headers, but no items under them.")
		log.Note(s.Corner(), empty)
		return []report.Problem{empty.At(report.Error, s.Corner(), "")}
	}
	if s.Source.Hidden {
		log.Note(s.Corner(), table.Faultf("Nothing, unless its items are out of use.", "This sheet is hidden. Its items are planned all the same."))
	}
	s.survey(!s.OfItems)
	for _, stray := range strays {
		log.Note(stray.Place, strayNote(stray))
	}
	return nil
}

// prepareMore is prepareList for a sheet that adds columns. It reports whether that can be read.
func (s *sheet) prepareMore() bool {
	s.OfItems = !s.hasLots() && !s.repeatsCodes()
	if problems := s.settle(); problems != nil || s.NameField() == nil {
		s.run.log.AddAll(problems, "This sheet's columns are not added to the items. ", s.skipAdvice())
		return false
	}
	s.Sift(s.Field(templates.Demand), true, s.run.log)
	s.survey(true)
	s.run.joined |= s.Fields.Columns()
	return true
}

func (s *sheet) skipAdvice() string {
	return fmt.Sprintf(` If the sheet is not to be read, use --sheet "%s=ignore".`, s.Sheet)
}

// settle leaves one field for each input, and returns what stands in the way.
func (s *sheet) settle() []report.Problem {
	if f := s.Field(templates.DeliveryCost); f != nil {
		s.LeaveOut(f, "")
		s.run.log.Note(s.Header(f), table.Faultf("If it is for a whole order, put it on the Suppliers sheet. If it is for one unit, add it to Unit cost.",
			"The column %s is not used: on an item sheet it may be for one unit or for a whole order.", table.Quoted(f.Text)))
	}
	return s.Settle(s.run.markOn(s.Sheet), s.run.log)
}

func (s *sheet) survey(listsStock bool) {
	if listsStock {
		s.dropHeld()
	}
	s.findOrderUnit()
	s.Survey(s.run.log)
	orderFields(s.Table)
}

func (s *sheet) lacks() templates.Set {
	have := s.run.given | s.run.joined | s.Fields.Columns()
	if s.run.history.Exists() {
		have |= templates.SetOf(templates.Demand)
	}
	if s.run.Assume {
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
	if s.run.hasSeveral {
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
