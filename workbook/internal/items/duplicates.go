package items

import (
	"slices"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
	"lotwise/workbook/internal/codes"
	"lotwise/workbook/internal/table"
)

// noteDuplicates points out the codes that stand twice, unless for two suppliers of the same stock.
func noteDuplicates(rows []report.Row, log *table.Log) {
	const note = "This item code is a duplicate; each of its rows is planned and ordered on its own."
	first := make(map[codes.Item]*report.Row, len(rows))
	for i := range rows {
		row := &rows[i]
		other := table.Recall(&first, codes.Item{Code: row.Name, Location: row.Location}, func(codes.Item) *report.Row { return row })
		if other == row || other.IsAlternative(&row.Inputs) {
			continue
		}
		if !slices.Contains(other.Notes, note) {
			other.Notes = append(other.Notes, note)
		}
		row.Notes = append(row.Notes, note)
		log.Add(report.Note, row.Source.Place(row, templates.Item), row.Name, table.Faultf("If it is the same stock, remove one row, or it is ordered twice.",
			"This item code is a duplicate of the one in %s.", other.Source.Place(other, templates.Item)))
	}
}

// dropExample takes out the template's example row. If it is the only one, it keeps its
// policy to show, but gets no orders.
func (r *reading) dropExample() {
	example := templates.ExampleOf(solver.General)
	at := slices.IndexFunc(r.rows, func(row report.Row) bool {
		return row.Name == example[templates.Item] && (row.Description == example[templates.Description] || row.Supplier == example[templates.Supplier])
	})
	if at < 0 {
		return
	}
	row := &r.rows[at]
	left := table.Faultf("Remove the row, or give it a code of your own.", "This is the template's example, so it is not ordered.")
	if len(r.rows) > 1 {
		r.log.Add(report.Note, row.Source.Place(row, templates.Item), row.Name, left)
		r.rows, r.facts = slices.Delete(r.rows, at, at+1), slices.Delete(r.facts, at, at+1)
		r.catalogue.Index = codes.Index{Items: slices.Delete(r.catalogue.Items, at, at+1)}
		return
	}
	row.Notes = append(row.Notes, left.Text)
	row.OnHand = solver.Optional{}
	row.ServiceLevel = 0 // the template's default is for the planner's own items
	row.Filled &^= templates.SetOf(templates.OnHand, templates.ServiceLevel)
	row.Own &= row.Filled
}
