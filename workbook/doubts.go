package workbook

import (
	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/classify"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/items"
	"lotwise/workbook/internal/table"
)

// Doubts are what Options.Set, Options.Columns and Options.Sheets could settle.
type Doubts struct {
	Missing templates.Set // the inputs that a sheet needs and no column or default gives
	Unclear []string      // the headers that are unknown, ambiguous or doubled
	Sheets  []SheetReading
}

// SheetReading is what a sheet was taken for, so that a planner can check it.
type SheetReading struct {
	Name, Kind, Reason string
	InDoubt            bool // it is not used, though it looks as if it should be
	Columns            []ColumnReading
}

// ColumnReading is what a header was taken for.
type ColumnReading struct {
	Header   string
	TakenFor string   // empty if it is not used
	Fixed    bool     // it is a setting or a span of months, which Options.Columns does not name
	InDoubt  bool     // that is a guess, or the header could mean several things
	Values   []string // the first few
}

const mostColumns, mostValues = 200, 3

func doubtsOf(read items.Doubts) Doubts {
	doubts := Doubts{Missing: read.Missing, Unclear: read.Unclear}
	for _, s := range read.Sheets {
		sheet := SheetReading{Name: s.Name, Kind: string(s.Kind), Reason: s.Reason, InDoubt: s.InDoubt}
		if s.Table != nil {
			sheet.Columns = columnsOf(s.Table)
		}
		if s.Kind == classify.Settings {
			pairs := s.Pairs()
			for _, p := range pairs[:min(len(pairs), mostColumns)] {
				sheet.Columns = append(sheet.Columns, ColumnReading{Header: p.Text, TakenFor: takenFor(&p.Field), Fixed: true, Values: []string{p.Value.String()}})
			}
		}
		doubts.Sheets = append(doubts.Sheets, sheet)
	}
	return doubts
}

func takenFor(f *table.Field) string {
	if !f.Known() {
		return ""
	}
	return f.Column.String()
}

func columnsOf(t *table.Table) (columns []ColumnReading) {
	for i, f := range t.Labels {
		if followsOn := i > 0 && f.IsSpan() && t.Labels[i-1].IsSpan(); followsOn || len(columns) == mostColumns {
			continue
		}
		column := ColumnReading{Header: f.Text, TakenFor: takenFor(f), Fixed: f.IsSpan() || f.Text == "", InDoubt: f.Fit == header.Guess || f.Fit == header.Unclear}
		if f.Month != 0 {
			column.Header += " and on"
		}
		values := t.FirstCells(f)
		for _, c := range values[:min(len(values), mostValues)] {
			column.Values = append(column.Values, report.Shorten(c.String(), 24))
		}
		columns = append(columns, column)
	}
	return columns
}
