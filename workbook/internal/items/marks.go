package items

import (
	"cmp"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/parse"
	"lotwise/workbook/internal/table"
)

// marks is what is known of each file's decimal mark. Files from two systems may
// well differ in it, so one proves nothing about another.
type marks struct {
	suggested, proven map[string]parse.Mark // by the file's name, as cells.FileOf has it
}

func (m marks) prove(sheet string, mark parse.Mark) { m.proven[cells.FileOf(sheet)] |= mark }

func (m marks) gather(t *table.Table) { m.prove(t.Sheet, t.GatherMarks()) }

// likely returns the mark for the columns of a sheet that prove none.
func (m marks) likely(sheet string) parse.Mark {
	file := cells.FileOf(sheet)
	return cmp.Or(m.proven[file], m.suggested[file])
}
