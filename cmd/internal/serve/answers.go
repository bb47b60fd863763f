package serve

import (
	"bytes"
	"slices"
	"strings"

	"lotwise/templates"
	"lotwise/workbook"
)

// settingsFile returns the answers that a run was given as a workbook, to drop on the
// page with next month's files, or nil if there were none.
func (u *upload) settingsFile() ([]byte, error) {
	var rows [][]string
	for _, answer := range u.Reading.Set {
		name, value, _ := strings.Cut(answer, "=")
		if name != templates.LastOrders.String() { // that is asked afresh each month
			rows = append(rows, []string{name, value})
		}
	}
	for i, answer := range slices.Concat(u.Reading.Columns, u.Reading.Sheets) {
		if i >= len(u.Reading.Columns) {
			answer = "Sheet " + answer
		}
		at := strings.LastIndex(answer, "=") // it was checked to have one
		rows = append(rows, []string{answer[:at], answer[at+1:]})
	}
	for _, a := range u.File.Input.Assumptions {
		rows = append(rows, []string{a.Column.String(), a.Column.Show(a.Value)})
	}
	if rows == nil {
		return nil, nil
	}
	var file bytes.Buffer
	err := workbook.WriteBlank(&file, []templates.Sheet{templates.Settings(rows)})
	return file.Bytes(), err
}
