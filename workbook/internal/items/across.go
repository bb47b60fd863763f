package items

import (
	"regexp"
	"slices"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

var settingsTitle = regexp.MustCompile(`setting|param|assumption|config|default`)

// settingsOn returns a sheet's settings, whether each value stands beside its name or under it.
func settingsOn(sheet table.Small) []setting {
	across, rest := pairsAcross(sheet)
	return append(across, namedValues(rest)...)
}

// pairsAcross returns the pairs in rows of names above rows of values, and the sheet without those rows.
func pairsAcross(sheet table.Small) (pairs []setting, rest table.Small) {
	rest.Name = sheet.Name
	for i := 0; i < len(sheet.Rows); i++ {
		if i+1 == len(sheet.Rows) || !namesValues(&sheet.Rows[i], &sheet.Rows[i+1]) {
			rest.Rows = append(rest.Rows, sheet.Rows[i])
			continue
		}
		names, values := &sheet.Rows[i], &sheet.Rows[i+1]
		for _, name := range names.Cells {
			at := int(name.Column)
			if value := values.At(at); value.Kind != cells.Blank {
				pairs = append(pairs, setting{table.Field{Meaning: header.Read(name.Text), Text: name.Text}, value, sheet.Place(values.Index, at)})
			}
		}
		i++
	}
	return pairs, rest
}

// namesValues reports whether a row has only names, and the next has their values.
func namesValues(names, values *cells.Row) bool {
	if slices.ContainsFunc(names.Cells, func(c cells.Cell) bool { return c.Kind != cells.Text || table.IsFigure(c) }) {
		return false
	}
	if startsPairs(names.Cells[0], values.At(int(names.Cells[0].Column))) {
		return false
	}
	settings := 0
	for _, name := range names.Cells {
		if namesNumber(name.Text) && table.IsFigure(values.At(int(name.Column))) {
			return true
		}
		if isSetting(name.Text) {
			settings++
		}
	}
	return settings > 1
}

// startsPairs reports whether the first cells of two rows are each the name of a value beside it.
func startsPairs(upper, lower cells.Cell) bool {
	if lower.Kind != cells.Text || table.IsFigure(lower) {
		return false
	}
	takesText := isSetting(upper.Text) || header.Read(upper.Text).Known() && !namesNumber(upper.Text)
	return !takesText || isSetting(lower.Text) || namesNumber(lower.Text)
}

func namesNumber(text string) bool {
	m := header.Read(text)
	return m.Known() && m.Column.Numeric() && m.Month == 0
}

// isSettingsAcross reports whether a sheet with a name such as Parameters has only a row of values for all items.
func isSettingsAcross(head table.Small) bool {
	if !settingsTitle.MatchString(header.Same(cells.Title(head.Name))) {
		return false
	}
	pairs, rest := pairsAcross(head)
	ofOne := stockColumns | templates.SetOf(templates.Item, templates.Description, templates.Supplier, templates.Demand)
	isOfOne := func(s setting) bool { return s.Known() && ofOne.Has(s.Column) && !isSetting(s.Text) }
	hasFigures := func(row cells.Row) bool { return table.Figures(&row) > 0 }
	return len(pairs) > 0 && !slices.ContainsFunc(pairs, isOfOne) && !slices.ContainsFunc(rest.Rows, hasFigures)
}
