package workbook

import (
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// A report remembers what its run was told, so that it is planned again in the same way.
const (
	answerRow    = "answer"     // named for its flag
	otherFileRow = "other file" // that was read with it, and that it does not hold
)

// flagGiven is one thing that a run is told from outside its files, as it was typed.
type flagGiven struct{ flag, text string }

const (
	setFlag    = "set"
	columnFlag = "column"
	sheetFlag  = "sheet"
	assumeFlag = "assume"
)

type answers []flagGiven

func (o Options) answers() (all answers) {
	add := func(flag string, texts []string) {
		for _, text := range texts {
			all = append(all, flagGiven{flag, text})
		}
	}
	add(setFlag, o.Set)
	add(columnFlag, o.Columns)
	add(sheetFlag, o.Sheets)
	if o.Assume {
		all = append(all, flagGiven{flag: assumeFlag})
	}
	return all
}

// to returns what was typed after a flag.
func (all answers) to(flag string) (texts []string) {
	for _, a := range all {
		if a.flag == flag {
			texts = append(texts, a.text)
		}
	}
	return texts
}

// subject returns what an answer is about, so that two about the same can be told.
func (a flagGiven) subject() string {
	at := strings.LastIndex(a.text, "=")
	switch {
	case at < 0:
		return a.flag
	case a.flag == setFlag:
		at = strings.Index(a.text, "=")
	case a.flag == sheetFlag:
		return subjectOf("Sheet "+a.text[:at], a.text[at+1:])
	}
	return subjectOf(a.text[:at], a.text[at+1:])
}

func subjectOf(name, value string) string {
	if told, isOne, _ := classify.Tell(name, value); isOne {
		return "sheet " + header.Same(told.Sheet)
	}
	if header.NamesBudget(name) {
		return templates.StockBudget.String()
	}
	for _, c := range templates.SettingColumns() {
		if header.Spells(name, c) {
			return c.String()
		}
	}
	meaning := header.Read(name)
	_, namesColumn := table.Tell(name, value)
	switch {
	case !meaning.Known(), namesColumn && meaning.Column != templates.Terms:
		return "header " + header.Same(name)
	case meaning.Column == templates.HoldingCost: // either stands in for the other
		return templates.HoldingRate.String()
	}
	return meaning.Column.String()
}

// without returns the answers that are about none of some subjects, nor the same as any of some others.
func (all answers) without(others answers, subjects ...string) answers {
	for _, a := range others {
		subjects = append(subjects, a.subject())
	}
	return slices.DeleteFunc(slices.Clone(all), func(a flagGiven) bool { return slices.Contains(subjects, a.subject()) })
}

// beneath returns those of an earlier run's answers about which neither newer ones nor the file's settings say anything.
func (all answers) beneath(newer answers, sheets []cells.Sheet, name string) (answers, error) {
	if len(all) == 0 {
		return nil, nil
	}
	opened, err := classify.Open(sheets, name, nil)
	if err != nil {
		return nil, err
	}
	var said []string
	for _, pair := range opened.Pairs() {
		said = append(said, subjectOf(pair.Text, pair.Value.String()))
	}
	return all.without(newer, said...), opened.Err()
}

// answerRows returns what the report is to remember: the answers that hold for more than one run, with the
// files that it holds called as their sheets are, and the names of the other files.
func (f *File) answerRows() (rows []memoryRow) {
	var names []string
	for _, s := range f.held {
		names = append(names, cells.NameIn(s.name, ""), cells.HeldName(s.name))
	}
	asHeld := strings.NewReplacer(names...)
	for _, a := range f.answers.without(nil, templates.PlanDate.String(), templates.LastOrders.String()) {
		rows = append(rows, memoryRow{answerRow, a.flag, "", asHeld.Replace(a.text)})
	}
	for _, name := range f.others {
		rows = append(rows, memoryRow{otherFileRow, name})
	}
	return rows
}

// AnswersMissingFrom returns what the report's run was told, and f is not.
func (p *Previous) AnswersMissingFrom(f *File) []string {
	if p == nil || f == nil {
		return nil
	}
	return p.answers.without(f.answers).to(setFlag)
}

// missingFiles points out the files that the last run read, if this one has fewer. The plan may then lack its sales or open orders.
func (p *Previous) missingFiles(given []Other) []report.Problem {
	if len(given) >= len(p.others) {
		return nil
	}
	missing := slices.DeleteFunc(slices.Clone(p.others), func(name string) bool {
		return slices.ContainsFunc(given, func(o Other) bool { return o.Name == name })
	})
	return []report.Problem{{
		Severity: report.Note, Text: "The last run also read " + report.Shorten(strings.Join(missing, ", "), 200) + ", which this report does not hold.",
		Fix: "If the plan needs that, give it again with --with.",
	}}
}
