package workbook

import (
	"cmp"
	"errors"
	"fmt"
	"io"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"

	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/graft"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
)

// The rows of a parameter sheet, counted from 0.
const aboutRow, symbolRow, headerRow, lastCheckedRow = 0, 1, 2, 9999

// WriteBlank writes a new parameter workbook, with help on every column and
// checks on what is typed. It is the one workbook that excelize saves, as
// nothing of a user's is in it.
func WriteBlank(w io.Writer, sheets []templates.Sheet) error {
	b := &blank{file: excelize.NewFile()}
	b.title = b.style(excelize.Style{Font: &excelize.Font{Family: "Calibri", Size: 11, Color: "5A6570"}, Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"}})
	b.symbol = b.style(excelize.Style{Font: &excelize.Font{Family: "Calibri", Size: 11, Italic: true}, Alignment: &excelize.Alignment{Horizontal: "center"}})
	b.header = b.style(excelize.Style{
		Font: &excelize.Font{Family: "Calibri", Size: 11, Bold: true, Color: "FFFFFF"}, Fill: excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{"1F4E79"}},
		Alignment: &excelize.Alignment{WrapText: true, Vertical: "center", Horizontal: "center"},
	})
	b.percent, b.date = b.style(excelize.Style{NumFmt: 10}), b.style(excelize.Style{CustomNumFmt: new("d mmm yyyy")})
	b.text = b.style(excelize.Style{NumFmt: 49, Alignment: &excelize.Alignment{Horizontal: "left", Indent: 1}})
	for i, s := range sheets {
		if i == 0 {
			b.check(b.file.SetSheetName("Sheet1", s.Name))
		} else {
			_, err := b.file.NewSheet(s.Name)
			b.check(err)
		}
		b.addSheet(s)
	}
	b.check(b.file.SetDocProps(&excelize.DocProperties{Creator: "lotwise"}))
	if b.err == nil {
		b.check(b.file.Write(w))
	}
	return errors.Join(b.err, b.file.Close())
}

type blank struct {
	file *excelize.File
	err  error

	title, symbol, header, percent, date, text int
}

func (b *blank) check(err error) { b.err = errors.Join(b.err, err) }

func (b *blank) style(s excelize.Style) int {
	id, err := b.file.NewStyle(&s)
	b.check(err)
	return id
}

func (b *blank) put(sheet string, row, column int, text string, style int) {
	at := cells.Address(row, column)
	b.check(b.file.SetCellStr(sheet, at, text))
	b.check(b.file.SetCellStyle(sheet, at, at, style))
}

func (b *blank) addSheet(s templates.Sheet) {
	f := b.file
	const lineWidth = 100
	merged, total := 0, 0.0
	for i := range s.Headers {
		if width := b.addColumn(s, i); total < lineWidth {
			merged, total = i, total+width
		}
	}
	b.put(s.Name, aboutRow, 0, s.About, b.title)
	b.check(f.MergeCell(s.Name, "A1", cells.Address(aboutRow, merged)))
	b.check(f.SetRowHeight(s.Name, aboutRow+1, 3+15*float64(1+len(s.About)/int(total))))
	b.check(f.SetRowHeight(s.Name, headerRow+1, 46))
	if s.Symbols == nil {
		b.check(f.SetRowHeight(s.Name, symbolRow+1, 6))
	}
	b.check(f.SetPanes(s.Name, &excelize.Panes{Freeze: true, YSplit: headerRow + 1, TopLeftCell: cells.Address(headerRow+1, 0), ActivePane: "bottomLeft"}))
	b.check(f.SetSheetProps(s.Name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
	const a4, columnsAPage = 9, 22
	orientation, wide := "landscape", 1+cmp.Or(s.Shown, len(s.Headers))/columnsAPage
	if total < lineWidth {
		orientation = "portrait"
	}
	b.check(f.SetPageLayout(s.Name, &excelize.PageLayoutOptions{Orientation: &orientation, FitToWidth: &wide, FitToHeight: new(0), Size: new(a4)}))
	repeated := fmt.Sprintf("%s!$%d:$%[2]d", graft.Quote(s.Name), headerRow+1)
	if wide > 1 {
		repeated = graft.Quote(s.Name) + "!$A:$A," + repeated
	}
	b.check(f.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", Scope: s.Name, RefersTo: repeated}))
}

func namesOn(sheet string) *header.Names {
	if sheet == templates.OpenOrdersSheet {
		return header.OpenOrders
	}
	if sheet == templates.HistorySheet {
		return header.History
	}
	return header.Items
}

// addColumn fills one column, and returns its width.
func (b *blank) addColumn(s templates.Sheet, i int) (width float64) {
	f, name, meaning := b.file, cells.ColumnName(i), namesOn(s.Name).Read(s.Headers[i])
	input := meaning.Fit == header.Sure && s.Name != templates.WhatIfSheet
	dates := input && meaning.Column.Spec().Kind == templates.Date
	numbers := dates || input && meaning.Column.Numeric() || s.Name == templates.SettingsSheet && i == 1
	if input && meaning.Month == 0 {
		b.addHelp(s, i, meaning.Column)
	}
	if !numbers {
		b.check(f.SetColStyle(s.Name, name, b.text))
	} else if dates {
		b.check(f.SetColStyle(s.Name, name, b.date))
	} else if input && meaning.Column.IsRate() {
		b.check(f.SetColStyle(s.Name, name, b.percent))
	}
	width = 12.5
	if !numbers || !input {
		width = 16
	}
	for row, values := range s.Rows {
		if values[i] != "" {
			width = max(width, min(float64(len(values[i])+3), 125))
			b.addValue(s.Name, cells.Address(headerRow+1+row, i), values[i], numbers)
		}
	}
	b.put(s.Name, headerRow, i, s.Headers[i], b.header)
	if s.Symbols != nil {
		b.put(s.Name, symbolRow, i, s.Symbols[i], b.symbol)
	}
	b.check(f.SetColWidth(s.Name, name, name, width))
	if s.Shown > 0 && i >= s.Shown {
		b.check(f.SetColOutlineLevel(s.Name, name, 1))
		b.check(f.SetColVisible(s.Name, name, false))
	}
	return width
}

func (b *blank) addValue(sheet, at, text string, numbers bool) {
	figure, err := parse.Number(text, parse.Point)
	day, dateErr := time.Parse(time.DateOnly, text)
	switch {
	case numbers && dateErr == nil:
		b.check(b.file.SetCellFloat(sheet, at, cells.Serial(day, false), -1, 64))
		b.check(b.file.SetCellStyle(sheet, at, at, b.date))
	case numbers && err == nil && figure.Unit.Percent:
		b.check(b.file.SetCellFloat(sheet, at, figure.Value/100, 12, 64))
		b.check(b.file.SetCellStyle(sheet, at, at, b.percent))
	case numbers && err == nil:
		b.check(b.file.SetCellFloat(sheet, at, figure.Value, -1, 64))
	default:
		b.check(b.file.SetCellStr(sheet, at, text))
	}
}

// addHelp shows a column's help when its header is selected, and checks what is typed under it.
func (b *blank) addHelp(s templates.Sheet, i int, c templates.Column) {
	spec := c.Spec()
	help := &excelize.DataValidation{Sqref: cells.Address(headerRow, i), AllowBlank: true}
	help.SetInput(spec.Name, spec.Help+" ("+spec.Unit+")")
	b.check(b.file.AddDataValidation(s.Name, help))

	rule := excelize.NewDataValidation(true)
	rule.Sqref = cells.Address(headerRow+1, i) + ":" + cells.Address(lastCheckedRow, i)
	if choices := choicesFor(c, s.Name); choices != nil {
		b.check(rule.SetDropList(choices))
		rule.SetError(excelize.DataValidationErrorStyleStop, spec.Name, "Choose one of "+strings.Join(choices, ", ")+".")
	} else if c.Numeric() {
		kind, most := excelize.DataValidationTypeDecimal, spec.Range.Max
		if spec.Range.Whole {
			kind = excelize.DataValidationTypeWhole
		} else if spec.Range.BelowMax {
			most -= 1e-6
		}
		b.check(rule.SetRange(spec.Range.Min, most, kind, excelize.DataValidationOperatorBetween))
		rule.SetError(excelize.DataValidationErrorStyleStop, spec.Name, "Type a value that is "+c.Allowed()+" ("+spec.Unit+").")
		if spec.Word != "" { // a rule on numbers cannot allow a word, so it only warns
			rule.SetError(excelize.DataValidationErrorStyleWarning, spec.Name, "Type a value that is "+c.Allowed()+", or type "+spec.Word+" and answer Yes.")
		}
	} else {
		return
	}
	b.check(b.file.AddDataValidation(s.Name, rule))
}

func choicesFor(c templates.Column, sheet string) (choices []string) {
	model := solver.General
	for _, m := range solver.Models() {
		choices = append(choices, m.String())
		if m.String() == sheet {
			model = m
		}
	}
	switch {
	case c == templates.Model:
		return choices
	case c == templates.Case:
		return model.Cases()
	case c.Spec().Kind == templates.YesNo:
		return []string{"yes", "no"}
	}
	return nil
}
