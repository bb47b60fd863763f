package workbook

import (
	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/items"
	"lotwise/workbook/internal/sheet"
)

// asWorkbook returns a workbook with the CSV file's rows as its sheet, and that sheet's digest.
func (f *File) asWorkbook() ([]byte, []items.Digest, error) {
	var digest uint64
	data, err := sheet.Plain(cells.Sheet{Name: f.csv.Name, Scan: func(visit func(*cells.Row) bool) (cells.Whole, error) {
		digest = 0
		return f.csv.Scan(func(row *cells.Row) bool {
			f.read.Retype(row, f.csv.Separator)
			digest = row.Digest(digest)
			return visit(row)
		})
	}})
	return data, []items.Digest{{Sheet: f.csv.Name, Value: digest}}, err
}
