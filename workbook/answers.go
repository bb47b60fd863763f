package workbook

import (
	"slices"
	"strings"

	"lotwise/report"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/items"
)

// A report remembers what its run was told, so that it is planned again in the same way.
const (
	answerRow    = "answer"     // named for its flag
	otherFileRow = "other file" // that was read with it, and that it does not hold
)

func answerRows(a items.Answers, others []string) (rows []memoryRow) {
	for i, answers := range [][]string{a.Set, a.Columns, a.Sheets} {
		for _, text := range answers {
			rows = append(rows, memoryRow{answerRow, [...]string{"set", "column", "sheet"}[i], "", text})
		}
	}
	if a.Assume {
		rows = append(rows, memoryRow{answerRow, "assume"})
	}
	for _, name := range others {
		rows = append(rows, memoryRow{otherFileRow, name})
	}
	return rows
}

func (p *Previous) takeAnswer(flag, text string) {
	switch a := &p.answers; flag {
	case "set":
		a.Set = append(a.Set, text)
	case "column":
		a.Columns = append(a.Columns, text)
	case "sheet":
		a.Sheets = append(a.Sheets, text)
	case "assume":
		a.Assume = true
	}
}

func (o Options) answers() items.Answers {
	return items.Answers{Set: o.Set, Columns: o.Columns, Sheets: o.Sheets, Assume: o.Assume}
}

// AnswersMissingFrom returns what the report's run was told, and f is not.
func (p *Previous) AnswersMissingFrom(f *File) []string {
	if p == nil || f == nil {
		return nil
	}
	return slices.DeleteFunc(slices.Clone(p.answers.Set), func(text string) bool { return f.answers.Covers(text) })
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

// forHeldSheets returns some answers with the files that the report holds called as their sheets are.
func forHeldSheets(a items.Answers, held []*source) items.Answers {
	var names []string
	for _, s := range held {
		names = append(names, cells.NameIn(s.name, ""), cells.HeldName(s.name))
	}
	renamer := strings.NewReplacer(names...)
	for _, answers := range []*[]string{&a.Set, &a.Columns, &a.Sheets} {
		*answers = slices.Clone(*answers)
		for i, text := range *answers {
			(*answers)[i] = renamer.Replace(text)
		}
	}
	return a
}
