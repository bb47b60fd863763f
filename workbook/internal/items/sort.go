package items

import (
	"fmt"
	"regexp"
	"slices"

	"lotwise/templates"
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/header"
	"lotwise/workbook/internal/table"
)

// sortedSheets are a file's sheets, by what their names or their first rows say that they are.
type sortedSheets struct {
	settings          []table.Small
	suppliers, whatIf table.Small
	digests           []Digest // of the sheets that are read
	others            []cells.Sheet
}

var suppliersTitle = regexp.MustCompile(`^(?:(?:supplier|vendor)s?(?:list|master|terms)?|lieferanten|fournisseurs|proveedores|fornitori|fornecedores|leveranciers)$`)

// IsKind reports whether a name alone says what a sheet is.
func IsKind(name string) bool {
	title := header.Same(name)
	return suppliersTitle.MatchString(title) || openName.MatchString(title) || salesWord.MatchString(title) || stockTitle.MatchString(title) ||
		title == header.Same(templates.SettingsSheet) || title == header.Same(templates.WhatIfSheet)
}

func sortSheets(sheets []cells.Sheet) (*sortedSheets, error) {
	sorted := &sortedSheets{}
	hasSuppliers := slices.ContainsFunc(sheets, func(s cells.Sheet) bool { return header.Same(s.Name) == header.Same(templates.SuppliersSheet) })
	for _, sheet := range sheets {
		head, err := table.LoadHead(sheet)
		if err != nil {
			return nil, err
		}
		var into *table.Small
		switch title := header.Same(cells.Title(sheet.Name)); {
		case title == header.Same(templates.SettingsSheet), looksLikeSettings(head), isSettingsAcross(head):
			sorted.settings = append(sorted.settings, table.Small{})
			into = &sorted.settings[len(sorted.settings)-1]
		case header.Same(sheet.Name) == header.Same(templates.SuppliersSheet), suppliersTitle.MatchString(title) && !hasSuppliers && !namesItems(head):
			into, hasSuppliers = &sorted.suppliers, true
		case title == header.Same(templates.WhatIfSheet), title == "whatifs":
			into = &sorted.whatIf
		default:
			sorted.others = append(sorted.others, sheet)
			continue
		}
		small, err := table.LoadSmall(sheet)
		if err != nil {
			return nil, err
		}
		if len(into.Rows) > 0 && cells.FileOf(into.Name) != cells.FileOf(sheet.Name) {
			return nil, fmt.Errorf("%s and %s are the same kind of sheet, and lotwise reads only one. Put their rows on one of them", into.Name, sheet.Name)
		}
		small.Rows = append(into.Rows, small.Rows...) // two names may differ only in punctuation
		*into = small
		sorted.digests = append(sorted.digests, Digest{sheet.Name, small.Digest})
	}
	return sorted, nil
}

// namesItems reports whether a sheet has a column of item codes.
func namesItems(head table.Small) bool {
	return slices.ContainsFunc(head.Rows[:min(len(head.Rows), 10)], func(row cells.Row) bool {
		return slices.ContainsFunc(row.Cells, func(c cells.Cell) bool {
			m := header.Read(c.Text)
			return m.Column == templates.Item && (m.Fit == header.Sure || m.Known() && slices.Contains([]string{"product", "material", "article", "part"}, header.Same(c.Text)))
		})
	})
}

// looksLikeSettings reports whether a sheet of another name is a short list of names and values,
// most of them inputs that hold for all items. A dashboard's totals are not, nor one item's figures.
func looksLikeSettings(head table.Small) bool {
	const mostRows, mostCells = 60, 5
	isWide := func(row cells.Row) bool { return table.Figures(&row) > 2 || len(row.Cells) > mostCells }
	if len(head.Rows) > mostRows || slices.ContainsFunc(head.Rows, isWide) {
		return false
	}
	if reportTitle.MatchString(header.Same(cells.Title(head.Name))) {
		return false
	}
	known, pairs := 0, 0
	for _, s := range namedValues(head) {
		_, isColumn := tell(s.Text, s.value.String())
		ofOneItem := s.Known() && s.Column.Spec().Kind == templates.Units && table.IsFigure(s.value)
		switch {
		case ofOneItem && (s.Column == templates.Demand || stockColumns.Has(s.Column) || s.Column == templates.SafetyStock):
			return false
		case !s.Known() && namesResult(s.Text): // a calculator for one item
			return false
		case s.Known() && s.Column == templates.Item, s.Known() && s.Column == templates.Supplier && isColumn:
			return false
		case isSetting(s.Text), s.Known() && (table.IsFigure(s.value) || s.Column == templates.Terms || s.Column.OfSupplier()) && !isColumn:
			known++
			pairs++
		case table.IsFigure(s.value):
			pairs++
		}
	}
	onlyWords := !slices.ContainsFunc(namedValues(head), func(s setting) bool { return s.Known() && table.IsFigure(s.value) })
	return known > 0 && 2*known > pairs && (!onlyWords || cells.FileOf(head.Name) != "")
}

func isSetting(name string) bool {
	return slices.ContainsFunc(templates.SettingColumns(), func(c templates.Column) bool { return header.Spells(name, c) })
}
