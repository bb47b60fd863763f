package workbook

import (
	"slices"
	"strings"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/items"
	"lotwise/workbook/internal/sheet"
	"lotwise/workbook/internal/table"
)

// mostHeld is the size up to which another CSV file is copied into the report of one.
const mostHeld = 2 << 20

// heldSources returns the other files that become sheets of the report. A workbook's report holds none.
func heldSources(sources []*source) (held []*source) {
	for _, s := range sources[1:] {
		isTaken := slices.ContainsFunc(held, func(h *source) bool { return strings.EqualFold(cells.HeldName(h.name), cells.HeldName(s.name)) })
		if sources[0].csv != nil && s.csv != nil && s.size <= mostHeld && !isTaken {
			held = append(held, s)
		}
	}
	return held
}

// asWorkbook returns a workbook with the rows of the CSV files as its sheets, and those sheets' digests.
func (f *File) asWorkbook() ([]byte, []items.Digest, error) {
	digests := make([]items.Digest, 1+len(f.held))
	sheets := []cells.Sheet{f.retyped(f.csv, f.csv.Name, &digests[0])}
	for i, s := range f.held {
		sheets = append(sheets, f.retyped(s.csv, cells.HeldName(s.name), &digests[i+1]))
	}
	data, err := sheet.Plain(sheets...)
	return data, digests, err
}

// retyped returns a CSV file as a sheet with numbers, and keeps the digest of its last reading.
func (f *File) retyped(csv *cells.CSV, name string, digest *items.Digest) cells.Sheet {
	return cells.Sheet{Name: name, Scan: func(visit func(*cells.Row) bool) (cells.Whole, error) {
		*digest = items.Digest{Sheet: name}
		tables := f.read.Tables(csv.Name)
		return csv.Scan(func(row *cells.Row) bool {
			if len(tables) > 0 {
				table.Retype(tables, row, csv.Separator)
			}
			digest.Value = row.Digest(digest.Value)
			return visit(row)
		})
	}}
}
