package items

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
	"unicode"

	"lotwise/report"
	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// positionOf returns where a row of headers has a column of the What-if sheet, or -1.
func positionOf(column templates.Column, headers cells.Row) int {
	if i := slices.IndexFunc(headers.Cells, func(c cells.Cell) bool { return header.Spells(c.Text, column) }); i >= 0 {
		return int(headers.Cells[i].Column)
	}
	return -1
}

// scenarios reads a What-if sheet, against the items that were read. One with a fault in any of its rows is left out.
func (r *reading) scenarios(sheet *table.Source) (scenarios []report.Scenario) {
	rows := sheet.AllRows()
	start := slices.IndexFunc(rows, func(row cells.Row) bool {
		return positionOf(templates.WhatIfInput, row) >= 0 && max(positionOf(templates.WhatIfSetTo, row), positionOf(templates.WhatIfChangeBy, row)) >= 0
	})
	if start < 0 {
		r.log.Note(sheet.Place(0, 0), table.Faultf("Head its columns Name, Items, Input, Set to and Change by.", "This sheet is not used: its headers are missing."))
		return nil
	}
	at := func(column templates.Column) int { return positionOf(column, rows[start]) }
	var failed []string
	for _, row := range rows[start+1:] {
		name := cmp.Or(row.At(at(templates.WhatIfName)).String(), fmt.Sprintf("Row %d", row.Index+1))
		i := slices.IndexFunc(scenarios, func(s report.Scenario) bool { return strings.EqualFold(s.Name, name) })
		if i < 0 {
			i = len(scenarios)
			scenarios = append(scenarios, report.Scenario{Name: name})
		}
		change, faulty, bad := r.readChange(sheet, &row, at)
		if bad == nil {
			bad = join(&scenarios[i], change)
		}
		if bad != nil {
			failed = append(failed, scenarios[i].Name)
			r.log.Error(sheet.Place(row.Index, faulty), "", table.Faultf(bad.Fix, "The what-if %s is left out. %s", table.Quoted(name), bad.Text))
		}
	}
	return slices.DeleteFunc(scenarios, func(s report.Scenario) bool { return slices.Contains(failed, s.Name) })
}

// join adds a change to a scenario. A single value holds for every step.
func join(s *report.Scenario, change report.Change) *table.Fault {
	const mostCells = 10_000
	steps, crossing := len(change.Steps), 0
	for _, other := range s.Changes {
		switch n := len(other.Steps); {
		case other.Across != change.Across && other.Column == change.Column && other.Items == change.Items:
			return table.Faultf("Vary another input across.", "%s changes both down and across.", change.Column)
		case other.Across != change.Across:
			crossing = n
		case n != steps && min(n, steps) > 1:
			return table.Faultf("Give rows that share a Name the same number of values, or one. For a grid, say yes under Across on one of them.",
				"This row has %d values, and an earlier one %d.", len(change.Steps), n)
		default:
			steps = max(steps, n)
		}
	}
	if steps*crossing > mostCells {
		return table.Faultf("Use fewer values.", "Its grid is past the limit of 10,000 cells.")
	}
	s.Changes = append(s.Changes, change)
	for i := range s.Changes {
		if c := &s.Changes[i]; c.Across == change.Across && len(c.Steps) < steps {
			c.Steps = slices.Repeat(c.Steps, steps)
		}
	}
	return nil
}

// readChange reads one row. faulty is the position that a fault is about.
func (r *reading) readChange(sheet *table.Source, row *cells.Row, at func(templates.Column) int) (change report.Change, faulty int, bad *table.Fault) {
	input, across := row.At(at(templates.WhatIfInput)).String(), row.At(at(templates.WhatIfAcross)).String()
	f := &table.Field{Meaning: r.vocabulary.MeaningOf(input), Text: input, Mark: r.markOn(sheet.Name)}
	if !canVary(f) {
		return change, at(templates.WhatIfInput), table.Faultf("Type the name of a column"+nearestTo(input, "")+".", "%s is not an input that can be varied.", table.Quoted(input))
	}
	change = report.Change{Column: f.Column, Items: row.At(at(templates.WhatIfItems)).String()}
	if change.Across, bad = table.YesNo(templates.WhatIfAcross, cmp.Or(across, "no")); bad != nil {
		return change, at(templates.WhatIfAcross), bad
	}
	if change.Rows, bad = r.rowsNamed(change.Items); bad != nil {
		return change, at(templates.WhatIfItems), bad
	}
	setTo, changeBy := at(templates.WhatIfSetTo), at(templates.WhatIfChangeBy)
	switch isFactor := row.At(changeBy).Kind != cells.Blank; {
	case isFactor == (row.At(setTo).Kind != cells.Blank):
		return change, max(setTo, changeBy), table.Faultf(`Fill one of them, as in "3%; 4%" or "-10%; 10%".`, "It needs either Set to or Change by.")
	case isFactor:
		change.Steps, bad = readFactors(f, row.At(changeBy))
		return change, changeBy, bad
	}
	change.Steps, bad = r.readValues(f, row.At(setTo), sheet.Place(row.Index, setTo))
	return change, setTo, bad
}

// readValues reads a cell under Set to.
func (r *reading) readValues(f *table.Field, setTo cells.Cell, place report.Place) (steps []report.Step, bad *table.Fault) {
	if f.Column.Numeric() && !strings.Contains(setTo.Text, ";") && strings.Count(setTo.Text, ",") > 1 {
		return nil, table.Faultf(`Put semicolons between values, as in "100; 200".`, "Set to is %s, which could be one value or several.", table.Quoted(setTo.Text))
	}
	for _, t := range r.lists {
		own := t.Field(f.Column)
		if own != nil && f.Unit.Days == 0 && own.ConvertsPeriod() && !strings.ContainsFunc(setTo.Text, unicode.IsLetter) {
			r.log.Note(place, table.Faultf(fmt.Sprintf("For the sheet's own unit, type %s under Input.", table.Quoted(own.Text)), "These values are read in %s, not like the column %s.", f.Column.Spec().Unit, table.Quoted(own.Text)))
		}
		if own != nil && own.Unit.Measure > parse.AnyUnit && f.Column != templates.Demand {
			r.log.Note(place, table.Faultf("Check them, or use Change by.", "These values are read in the unit of Demand, which may not be that of the column %s.", table.Quoted(own.Text)))
		}
	}
	values := splitValues(f, setTo)
	if note := f.SurveyAlone(values...); note != nil {
		r.log.Note(place, note)
	}
	for _, value := range values {
		step := report.Step{Label: value.String(), SetTo: &templates.Inputs{}}
		v := readCell(f, value, step.SetTo)
		switch {
		case v.Bad != nil:
			return nil, v.Bad
		case v.Measure.Dimension() > parse.Pieces:
			return nil, table.Faultf("Give it in the unit of the items' Demand, without naming that, or use Change by.", "Set to is in %s, which a what-if does not convert.", v.Measure)
		case f.Column.Numeric() && !v.Yes:
			step.Label = f.Column.Show(v.Number)
		}
		if f.Column.OfSupplier() {
			step.SetTo, step.Terms = nil, supplierValue(f.Column, &v)
		}
		steps = append(steps, step)
	}
	return steps, nil
}

func canVary(f *table.Field) bool {
	fixed := append([]templates.Column{templates.Detail, templates.Closed, templates.DeliveryDays, templates.Discontinued, templates.CleanHistory}, templates.ReadingColumns()...)
	return f.Known() && f.Month == 0 && f.Column > templates.Model && f.Column.Spec().Kind != templates.Date && !slices.Contains(fixed, f.Column)
}

// splitValues splits a cell at its semicolons.
func splitValues(f *table.Field, c cells.Cell) (values []cells.Cell) {
	if c.Kind != cells.Text || f.Column == templates.PriceBreaks && strings.Contains(c.Text, ":") || strings.Trim(c.Text, "; ") == "" {
		return []cells.Cell{c}
	}
	var own parse.Mark
	for part := range strings.SplitSeq(c.Text, ";") {
		if c.Text = cells.Trim(part); c.Text != "" {
			values = append(values, c)
			own |= f.Evidence(c)
		}
	}
	f.Mark = cmp.Or(own, f.Mark)
	return values
}

func readFactors(f *table.Field, c cells.Cell) (steps []report.Step, bad *table.Fault) {
	if !f.Column.Numeric() && f.Column != templates.PriceBreaks {
		return nil, table.Faultf("Use Set to.", "%s is not a number, so it cannot change by a share.", f.Column)
	}
	for _, value := range splitValues(f, c) {
		figure, bad := f.Figure(value)
		if bad != nil || !figure.Unit.Percent && figure.Value != 0 {
			return nil, table.Faultf(`Type changes with a % sign, as in "-10%; 10%".`, "Change by is %s, which is not a percentage.", table.Quoted(value.String()))
		}
		label := templates.HoldingRate.Show(figure.Value) // as any rate is
		if figure.Value > 0 {
			label = "+" + label
		}
		steps = append(steps, report.Step{Label: label, Factor: 1 + figure.Value})
	}
	return steps, nil
}

// rowsNamed returns the rows of an item or a supplier, or of a list of them.
func (r *reading) rowsNamed(names string) (rows []int, bad *table.Fault) {
	matching := func(name string) (found []int) {
		if found = r.catalogue.Find(name); found != nil && r.rows[found[0]].Name == name {
			return found
		}
		found, supplier := slices.Clone(found), r.suppliers.find(name)
		isAll := name == "" || strings.EqualFold(name, "all") && found == nil && supplier == nil
		for i := range r.rows {
			row := &r.rows[i]
			if isAll || supplier != nil && row.SuppliedBy == supplier || strings.EqualFold(row.Name, name) {
				found = append(found, i)
			}
		}
		slices.Sort(found)
		return slices.Compact(found)
	}
	if rows = matching(names); rows != nil {
		return rows, nil
	}
	for name := range strings.SplitSeq(strings.Trim(names, "; "), ";") {
		found := matching(cmp.Or(cells.Trim(name), ";"))
		if found == nil {
			return nil, table.Faultf("Type an item's code or a supplier's name, or leave it blank for all.", "There is no item or supplier %s.", table.Quoted(cells.Trim(name)))
		}
		rows = append(rows, found...)
	}
	slices.Sort(rows)
	return slices.Compact(rows), nil
}
