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
)

// whatIfColumns are the positions of the What-if sheet's columns, or -1.
type whatIfColumns struct{ name, items, input, setTo, changeBy int }

func findWhatIfColumns(row *cells.Row) (whatIfColumns, bool) {
	at := func(names ...string) int {
		for _, c := range row.Cells {
			if slices.Contains(names, header.Same(c.Text)) {
				return int(c.Column)
			}
		}
		return -1
	}
	c := whatIfColumns{at("name", "scenario"), at("items", "item"), at("input"), at("setto"), at("changeby")}
	return c, c.input >= 0 && max(c.setTo, c.changeBy) >= 0
}

// readWhatIfs reads the scenarios. One with a fault in any of its rows is left out.
func (r *reader) readWhatIfs(sheet small) {
	start := slices.IndexFunc(sheet.rows, func(row cells.Row) bool {
		_, ok := findWhatIfColumns(&row)
		return ok
	})
	if start < 0 {
		if len(sheet.rows) > 0 {
			r.note(report.Place{Sheet: sheet.name, Cell: "A1"}, faultf("Head its columns Name, Items, Input, Set to and Change by.", "This sheet is not used: its headers are missing."))
		}
		return
	}
	columns, _ := findWhatIfColumns(&sheet.rows[start])
	var failed []string
	for _, row := range sheet.rows[start+1:] {
		name := cmp.Or(row.At(columns.name).String(), fmt.Sprintf("Row %d", row.Index+1))
		i := slices.IndexFunc(r.Scenarios, func(s report.Scenario) bool { return strings.EqualFold(s.Name, name) })
		if i < 0 {
			i, r.Scenarios = len(r.Scenarios), append(r.Scenarios, report.Scenario{Name: name})
		}
		place := func(at int) report.Place {
			return report.Place{Sheet: sheet.name, Cell: cells.Address(row.Index, at)}
		}
		change, at, bad := r.readChange(&row, columns, place)
		if bad == nil {
			bad = join(&r.Scenarios[i], change)
		}
		if bad != nil {
			failed = append(failed, r.Scenarios[i].Name)
			bad.text = fmt.Sprintf("The what-if %s is left out. %s", quoted(name), bad.text)
			r.Problems = append(r.Problems, bad.at(report.Error, place(at), ""))
		}
	}
	r.Scenarios = slices.DeleteFunc(r.Scenarios, func(s report.Scenario) bool { return slices.Contains(failed, s.Name) })
}

// join adds a change to a scenario. A single value holds for every step.
func join(s *report.Scenario, change report.Change) *fault {
	steps := len(change.Steps)
	for _, other := range s.Changes {
		if n := len(other.Steps); n != steps && min(n, steps) > 1 {
			return faultf("Give rows that share a Name the same number of values, or one.", "This row has %d values, and an earlier one %d.", len(change.Steps), n)
		}
		steps = max(steps, len(other.Steps))
	}
	s.Changes = append(s.Changes, change)
	for i := range s.Changes {
		if c := &s.Changes[i]; len(c.Steps) < steps {
			c.Steps = slices.Repeat(c.Steps, steps)
		}
	}
	return nil
}

// readChange reads one row. at is the position that a fault is about.
func (r *reader) readChange(row *cells.Row, columns whatIfColumns, place func(int) report.Place) (change report.Change, at int, bad *fault) {
	input := row.At(columns.input).String()
	f := &field{Meaning: r.meaningOf(input), text: input, mark: r.mark}
	if !f.Known() || f.Month != 0 || f.Column <= templates.Model || f.Column == templates.Detail {
		nearest := header.Nearest(input)
		return change, columns.input, faultf(fmt.Sprintf("Type the name of a column; the nearest is %s.", nearest), "%s is not an input that can be varied.", quoted(input))
	}
	change = report.Change{Column: f.Column, Items: row.At(columns.items).String()}
	if change.Rows, bad = r.rowsNamed(change.Items); bad != nil {
		return change, columns.items, bad
	}
	setTo, changeBy := row.At(columns.setTo), row.At(columns.changeBy)
	switch {
	case (setTo.Kind == cells.Blank) == (changeBy.Kind == cells.Blank):
		return change, max(columns.setTo, columns.changeBy), faultf(`Fill one of them, as in "3%; 4%" or "-10%; 10%".`, "It needs either Set to or Change by.")
	case setTo.Kind == cells.Blank:
		change.Steps, bad = f.readFactors(changeBy)
		return change, columns.changeBy, bad
	}
	if f.Column.Numeric() && !strings.Contains(setTo.Text, ";") && strings.Count(setTo.Text, ",") > 1 {
		return change, columns.setTo, faultf(`Put semicolons between values, as in "100; 200".`, "Set to is %s, which could be one value or several.", quoted(setTo.Text))
	}
	for _, t := range r.tables {
		if own := t.field(f.Column); own != nil && f.Unit.Days == 0 && convert(f.Column, 1, own.Unit.Days) != 1 && !strings.ContainsFunc(setTo.Text, unicode.IsLetter) {
			r.note(place(columns.setTo), faultf(fmt.Sprintf("For the sheet's own unit, type %s under Input.", quoted(own.text)), "These values are read in %s, not like the column %s.", f.Column.Spec().Unit, quoted(own.text)))
		}
	}
	values := f.list(setTo)
	if note := f.surveyRates(values, func(i int) string { return fmt.Sprintf("place %d", i+1) }); note != nil {
		r.note(place(columns.setTo), note)
	}
	for _, value := range values {
		step := report.Step{Label: value.Cells[0].String(), SetTo: &templates.Inputs{}}
		if _, bad := f.read(value.Cells[0], step.SetTo); bad != nil {
			return change, columns.setTo, &fault{bad.text, bad.fix}
		}
		if f.Column.Numeric() {
			step.Label = f.Column.Show(step.SetTo.Number(f.Column))
		}
		change.Steps = append(change.Steps, step)
	}
	return change, columns.setTo, nil
}

// list splits a cell at its semicolons, into a column of its own.
func (f *field) list(c cells.Cell) (values []cells.Row) {
	c.Column = 0
	if c.Kind != cells.Text || f.Column == templates.PriceBreaks && strings.Contains(c.Text, ":") || strings.Trim(c.Text, "; ") == "" {
		return []cells.Row{{Cells: []cells.Cell{c}}}
	}
	var own parse.Mark
	for part := range strings.SplitSeq(c.Text, ";") {
		if c.Text = cells.Trim(part); c.Text != "" {
			values = append(values, cells.Row{Index: len(values), Cells: []cells.Cell{c}})
			own |= f.evidence(c)
		}
	}
	f.mark = cmp.Or(own, f.mark)
	return values
}

func (f *field) readFactors(c cells.Cell) (steps []report.Step, bad *fault) {
	if !f.Column.Numeric() && f.Column != templates.PriceBreaks {
		return nil, faultf("Use Set to.", "%s is not a number, so it cannot change by a share.", f.Column)
	}
	for _, value := range f.list(c) {
		figure, bad := f.figure(value.Cells[0])
		if bad != nil || !figure.Unit.Percent && figure.Value != 0 {
			return nil, faultf(`Type changes with a % sign, as in "-10%; 10%".`, "Change by is %s, which is not a percentage.", quoted(value.Cells[0].String()))
		}
		label := templates.Inflation.Show(figure.Value)
		if figure.Value > 0 {
			label = "+" + label
		}
		steps = append(steps, report.Step{Label: label, Factor: 1 + figure.Value})
	}
	return steps, nil
}

// rowsNamed returns the rows of an item or a supplier, or of a list of them.
func (r *reader) rowsNamed(names string) (rows []int, bad *fault) {
	matching := func(name string) (found []int) {
		for _, matches := range []func(*report.Row) bool{
			func(row *report.Row) bool { return row.Name == name || name == "" },
			func(row *report.Row) bool {
				return strings.EqualFold(row.Name, name) || strings.EqualFold(row.Supplier, name)
			},
			func(*report.Row) bool { return strings.EqualFold(name, "all") },
		} {
			for i := range r.Rows {
				if matches(&r.Rows[i]) {
					found = append(found, i)
				}
			}
			if found != nil {
				break
			}
		}
		return found
	}
	if rows = matching(names); rows != nil {
		return rows, nil
	}
	for name := range strings.SplitSeq(strings.Trim(names, "; "), ";") {
		found := matching(cmp.Or(cells.Trim(name), ";"))
		if found == nil {
			return nil, faultf("Type an item's code or a supplier's name, or leave it blank for all.", "There is no item or supplier %s.", quoted(cells.Trim(name)))
		}
		rows = append(rows, found...)
	}
	slices.Sort(rows)
	return slices.Compact(rows), nil
}
