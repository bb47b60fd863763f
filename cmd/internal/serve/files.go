package serve

import (
	"path"
	"slices"
	"strings"

	"lotwise/workbook"
)

// settingsName is what the file of answers is called.
const settingsName = "lotwise-settings.xlsx"

// mainFile returns which of several files the report is a copy of: a workbook before a CSV
// file, and of those the smallest, as the large ones are sales. Settings come last.
func mainFile(files []workbook.Other) int {
	rank := func(f workbook.Other) int {
		switch name := strings.ToLower(f.Name); {
		case strings.Contains(name, "settings"):
			return 2
		case strings.HasPrefix(path.Ext(name), ".xls"):
			return 0
		}
		return 1
	}
	best := slices.MinFunc(files, func(a, b workbook.Other) int {
		const small = 1 << 20 // among small files, the first that was dropped
		if rank(a) != rank(b) {
			return rank(a) - rank(b)
		}
		return max(len(a.Data), small) - max(len(b.Data), small)
	})
	return slices.IndexFunc(files, func(f workbook.Other) bool { return f.Name == best.Name })
}
