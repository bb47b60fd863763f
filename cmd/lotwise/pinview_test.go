package main

import (
	"encoding/json"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/xuri/excelize/v2"
)

const sheetNames = "Sheet names"

// prose names the columns and JSON fields whose words may change.
var prose = []string{
	"Advice", "Notes", "In words", "Attention", "Problem", "What to do", "Conversion", "Inputs that moved", "For information",
	"advice", "notes", "problem", "what_to_do", "attention",
}

// differences lists where the results break a pin.
func (r results) differences(name string, pin grid) []string {
	got := r.view(name, pin)
	switch {
	case len(pin) == 0:
		return []string{"the pin is empty"}
	case name == sheetNames, name == "Summary", name == "Purchase orders":
		return got.linesLacking(pin)
	default:
		return got.cellsUnlike(pin)
	}
}

// view returns the part of the results that a pin holds.
func (r results) view(name string, pin grid) grid {
	if list, isJSON := strings.CutPrefix(name, "JSON "); isJSON {
		return r.jsonList(list, pin.row(0)).withoutProse()
	}
	switch name {
	case sheetNames:
		return parseGrid(strings.Join(r.book.GetSheetList(), "\n"))
	case "Summary", "Purchase orders":
		return r.sheet(name).labelledFigures()
	default:
		const titleRows = 3
		cells := r.sheet(name)
		return cells[min(titleRows, len(cells)):].asWideAs(pin).withoutProse()
	}
}

// sheet returns a sheet's stored values, or nothing if there is no such sheet.
func (r results) sheet(name string) grid {
	rows, err := r.book.GetRows(name, excelize.Options{RawCellValue: true})
	if err != nil {
		return nil
	}
	for y, row := range rows {
		for x, stored := range row {
			row[x] = r.sheetCell(name, must(excelize.CoordinatesToCellName(x+1, y+1)), stored)
		}
	}
	return rows
}

func (r results) sheetCell(sheet, cell, stored string) string {
	if !isFigure(stored) {
		return textCell(stored)
	}
	kind := must(r.book.GetCellType(sheet, cell))
	if kind != excelize.CellTypeNumber && kind != excelize.CellTypeUnset {
		return textCell(stored)
	}
	if isDate(must(r.book.GetStyle(must(r.book.GetCellStyle(sheet, cell))))) {
		return must(excelize.ExcelDateToTime(number(stored), false)).Format(time.DateOnly)
	}
	return figureCell(number(stored))
}

func isDate(style *excelize.Style) bool {
	const firstDateFormat, lastDateFormat = 14, 17
	if style.CustomNumFmt != nil {
		return strings.Contains(*style.CustomNumFmt, "yy")
	}
	return firstDateFormat <= style.NumFmt && style.NumFmt <= lastDateFormat
}

// jsonList returns a list of the JSON as a table of some fields, or of all.
// A field that no entry has gets a blank header.
func (r results) jsonList(name string, fields []string) grid {
	var lists map[string]json.RawMessage
	must(0, json.Unmarshal(r.json, &lists))
	var entries []map[string]json.RawMessage
	if json.Unmarshal(lists[name], &entries) != nil {
		return nil
	}
	present := map[string]string{}
	for _, entry := range entries {
		for field := range entry {
			present[field] = field
		}
	}
	if fields == nil {
		fields = slices.Sorted(maps.Keys(present))
		if at := slices.Index(fields, "item"); at >= 0 {
			fields = slices.Concat([]string{"item"}, fields[:at], fields[at+1:])
		}
	}
	table := make(grid, 1+len(entries))
	for _, field := range fields {
		table[0] = append(table[0], present[field])
		for i, entry := range entries {
			table[i+1] = append(table[i+1], jsonCell(entry[field]))
		}
	}
	return table
}

func jsonCell(value json.RawMessage) string {
	if isFigure(string(value)) {
		return figureCell(number(string(value)))
	}
	var text string
	if string(value) == "null" || json.Unmarshal(value, &text) != nil {
		return string(value)
	}
	return textCell(text)
}

// withoutProse blanks the columns of prose below their headers.
func (g grid) withoutProse() grid {
	for c, header := range g.row(0) {
		if !slices.Contains(prose, header) {
			continue
		}
		for _, row := range g[1:] {
			if c < len(row) {
				row[c] = ""
			}
		}
	}
	return g
}

// labelledFigures lists each figure of a page with the nearest words above it
// and to its left, so that the page's blocks may move.
func (g grid) labelledFigures() (figures grid) {
	isText := func(cell string) bool { return cell != "" && !isFigure(cell) }
	headings := map[int]string{}
	for _, row := range g {
		label := ""
		for c, cell := range row {
			switch {
			case isText(cell):
				headings[c] = cell
				if c == 0 || !isText(row[c-1]) {
					label = cell
				} else {
					label += ", " + cell
				}
			case cell != "":
				figures = append(figures, []string{headings[c], label, cell})
			}
		}
	}
	return figures
}
