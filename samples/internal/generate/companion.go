package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/workbook"
)

const papersSheet, comparisonSheet = "Papers", "Printed and ours"

// companion is the published sample, with two sheets such as any user could add: the
// citations, and the printed figures beside formulas that look up lotwise's.
type companion struct {
	file    *excelize.File
	whatIfs *report.Table // whose figures are stored as the formulas' results
	err     error
}

func withCompanion(book []byte) ([]byte, error) {
	file, err := excelize.OpenReader(bytes.NewReader(book))
	if err != nil {
		return nil, err
	}
	whatIfs, err := plannedWhatIfs(book)
	if err != nil {
		return nil, err
	}
	c := &companion{file: file, whatIfs: whatIfs}
	c.addPapers()
	c.addComparison()
	file.SetActiveSheet(slices.Index(file.GetSheetList(), papersSheet))
	c.setUpPages()
	out, err := file.WriteToBuffer()
	if err := errors.Join(c.err, err, file.Close()); err != nil {
		return nil, err
	}
	return withNumericResults(out)
}

// withNumericResults unmarks the formulas' results, which excelize calls text whatever they are.
func withNumericResults(book io.Reader) ([]byte, error) {
	file, err := excelize.OpenReader(book)
	if err != nil {
		return nil, err
	}
	for n := range file.SheetCount {
		part := fmt.Sprintf("xl/worksheets/sheet%d.xml", n+1)
		stored, _ := file.Pkg.Load(part)
		file.Pkg.Store(part, bytes.ReplaceAll(stored.([]byte), []byte(` t="str"><f>`), []byte("><f>")))
	}
	out, err := file.WriteToBuffer()
	if err := errors.Join(err, file.Close()); err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

func (c *companion) check(err error) { c.err = errors.Join(c.err, err) }

func (c *companion) style(s excelize.Style) int {
	if s.Font == nil {
		s.Font = &excelize.Font{Family: "Calibri", Size: 10}
	}
	id, err := c.file.NewStyle(&s)
	c.check(err)
	return id
}

func (c *companion) address(row, column int) string {
	at, err := excelize.CoordinatesToCellName(column, row)
	c.check(err)
	return at
}

// The rows of both sheets count from 1.
const aboutRow, headerRow = 1, 2

type heading struct {
	name  string
	width float64
}

func (c *companion) addSheet(name, about string, headings []heading) {
	f := c.file
	_, err := f.NewSheet(name)
	c.check(err)
	for i, h := range headings {
		column := string(rune('A' + i))
		c.check(f.SetColWidth(name, column, column, h.width))
		c.check(f.SetCellStr(name, c.address(headerRow, i+1), h.name))
	}
	c.check(f.SetCellStr(name, "A1", about))
	c.check(f.MergeCell(name, "A1", c.address(aboutRow, len(headings))))
	c.check(f.SetCellStyle(name, "A1", "A1", c.style(excelize.Style{
		Font: &excelize.Font{Family: "Calibri", Size: 11, Color: "5A6570"}, Alignment: &excelize.Alignment{WrapText: true, Vertical: "top"},
	})))
	c.check(f.SetCellStyle(name, c.address(headerRow, 1), c.address(headerRow, len(headings)), c.style(excelize.Style{
		Font: &excelize.Font{Family: "Calibri", Size: 10, Bold: true, Color: "FFFFFF"}, Fill: solid("1F4E79"),
		Alignment: &excelize.Alignment{WrapText: true, Vertical: "center", Horizontal: "center"},
	})))
	c.check(f.SetRowHeight(name, aboutRow, 48))
	c.check(f.SetRowHeight(name, headerRow, 32))
	c.check(f.SetPanes(name, &excelize.Panes{Freeze: true, YSplit: headerRow, TopLeftCell: "A3", ActivePane: "bottomLeft"}))
}

func solid(colour string) excelize.Fill {
	return excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{colour}}
}

func (c *companion) setUpPages() {
	for _, name := range []string{papersSheet, comparisonSheet} {
		c.check(c.file.SetSheetProps(name, &excelize.SheetPropsOptions{FitToPage: new(true)}))
		const a4 = 9
		c.check(c.file.SetPageLayout(name, &excelize.PageLayoutOptions{Orientation: new("landscape"), Size: new(a4), FitToWidth: new(1), FitToHeight: new(0)}))
	}
	c.check(c.file.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", Scope: comparisonSheet, RefersTo: "'" + comparisonSheet + "'!$2:$2"}))
}

func (c *companion) addPapers() {
	c.addSheet(papersSheet, "The five papers that lotwise reproduces. Each has a sheet with its worked examples, and What-if rebuilds its tables. "+
		"Plan this file to get the policies, and a chart of each example's objective against its cycle T. "+comparisonSheet+" compares every row of the tables.",
		[]heading{{"Sheet", 21}, {"Paper", 52}, {"Rows in its tables", 10}, {"Agree with the print", 10}, {"What to know", 60}})
	wrapped := c.style(excelize.Style{Alignment: &excelize.Alignment{WrapText: true, Vertical: "top", Horizontal: "left", Indent: 1}})
	for i, p := range papers {
		rows := slices.DeleteFunc(printedRows(), func(r printedRow) bool { return !strings.HasPrefix(strings.ToLower(r.table), p.model.String()) })
		agreeing := slices.DeleteFunc(slices.Clone(rows), func(r printedRow) bool { return len(r.differsIn) > 0 })
		row := headerRow + 1 + i
		c.check(c.file.SetSheetRow(papersSheet, c.address(row, 1), &[]string{p.model.String(), p.citation, "", "", p.remarks}))
		c.check(c.file.SetSheetRow(papersSheet, c.address(row, 3), &[]int{len(rows), len(agreeing)}))
		c.check(c.file.SetCellStyle(papersSheet, c.address(row, 1), c.address(row, 5), wrapped))
		c.check(c.file.SetRowHeight(papersSheet, row, 62))
	}
}

// pair is a figure of a row, as it is printed and as What-if results has it.
type pair struct {
	name, printed string
	header        string // in What-if results
	inDays        bool
}

func (r *printedRow) pairs() []pair {
	objective := "Annual cost"
	if strings.HasPrefix(r.table, "Stock-power") {
		objective = "Annual profit"
	} else if strings.HasPrefix(r.table, "Inflation-horizon") {
		objective = "Present value"
	}
	return []pair{
		{"cycle", r.cycle, "Cycle (days)", true},
		{"stocked", r.stocked, "Stocked (days)", true},
		{"quantity", r.quantity, "Order quantity", false},
		{"objective", r.objective, objective, false},
	}
}

func (c *companion) addComparison() {
	c.addSheet(comparisonSheet, "Every row of the papers' tables. T is the cycle and T1 the time in stock, in years. A printed figure that differs is shaded; "+
		"one that is blank was not printed. Ours are formulas that look in What-if results, so they follow the inputs each time that this file is planned.",
		[]heading{
			{"Table", 27}, {"What varies", 18}, {"Its value", 8},
			{"T printed", 11}, {"T ours", 11}, {"T1 printed", 11}, {"T1 ours", 11}, {"Q printed", 12}, {"Q ours", 12},
			{"Objective printed", 13}, {"Objective ours", 13}, {"Why it differs", 62},
		})
	step := 0
	rows := printedRows()
	for i, r := range rows {
		step++
		if i == 0 || r.table != rows[i-1].table {
			step = 0
		}
		row := headerRow + 1 + i
		look := excelize.Style{Alignment: &excelize.Alignment{Horizontal: "left", Indent: 1}}
		if step == 0 {
			look.Border = []excelize.Border{{Type: "top", Style: 1, Color: "8FA6BD"}}
		}
		c.check(c.file.SetSheetRow(comparisonSheet, c.address(row, 1), &[]string{r.table, r.input, r.value}))
		c.check(c.file.SetCellStr(comparisonSheet, c.address(row, 12), r.reason()))
		c.check(c.file.SetCellStyle(comparisonSheet, c.address(row, 1), c.address(row, 12), c.style(look)))
		look.Alignment = &excelize.Alignment{Horizontal: "right"}
		for n, p := range r.pairs() {
			printedLook := look
			if slices.Contains(r.differsIn, p.name) {
				printedLook.Fill = solid("FFF3CD")
			}
			c.addPrinted(c.address(row, 4+2*n), p.printed, printedLook)
			if p.printed != "" || p.name != "stocked" {
				c.addLookup(row, 5+2*n, p, i, step, look)
			}
		}
	}
}

// withDecimals returns a style that shows as many decimals as a printed figure has.
func (c *companion) withDecimals(look excelize.Style, printed string) int {
	_, decimals, found := strings.Cut(printed, ".")
	if !found {
		decimals = "00"
	}
	look.CustomNumFmt = new("0." + strings.Repeat("0", len(decimals)))
	return c.style(look)
}

func (c *companion) addPrinted(at, printed string, look excelize.Style) {
	if printed == "" {
		return
	}
	value, err := strconv.ParseFloat(printed, 64)
	c.check(err)
	c.check(c.file.SetCellFloat(comparisonSheet, at, value, -1, 64))
	c.check(c.file.SetCellStyle(comparisonSheet, at, at, c.withDecimals(look, printed)))
}

// addLookup sets the formula for one figure of a what-if's step, with its result. INDIRECT
// keeps the formula whole while the sheet that it names is not yet there.
func (c *companion) addLookup(row, column int, p pair, whatIfRow, step int, look excelize.Style) {
	from := slices.IndexFunc(c.whatIfs.Columns, func(c report.Column) bool { return c.Header == p.header })
	whole := func(column int) string {
		return fmt.Sprintf(`INDIRECT("'%s'!%c:%[2]c")`, c.whatIfs.Name, 'A'+column)
	}
	formula := fmt.Sprintf("INDEX(%s,MATCH($A%d,%s,0)+%d)", whole(from), row, whole(0), step)
	value := c.whatIfs.Columns[from].Cell(whatIfRow).Number
	if p.inDays {
		formula += "/365"
		value /= 365
	}
	at := c.address(row, column)
	c.check(c.file.SetCellFloat(comparisonSheet, at, value, 9, 64))
	c.check(c.file.SetCellFormula(comparisonSheet, at, `IFERROR(`+formula+`,"plan first")`))
	c.check(c.file.SetCellStyle(comparisonSheet, at, at, c.withDecimals(look, p.printed)))
}

func plannedWhatIfs(book []byte) (*report.Table, error) {
	file, err := workbook.Read(context.Background(), book, workbook.Options{})
	if err != nil {
		return nil, err
	}
	planned, err := report.Build(context.Background(), file.Input, report.Options{})
	if err != nil {
		return nil, err
	}
	return &planned.WhatIfs, nil
}
