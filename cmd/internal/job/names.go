package job

import (
	"path/filepath"
	"slices"
	"strings"
)

// IsWorkbookName reports whether a name ends like a workbook that lotwise can write.
func IsWorkbookName(name string) bool {
	return slices.Contains([]string{".xlsx", ".xlsm", ".xltx", ".xltm"}, strings.ToLower(filepath.Ext(name)))
}

// WithExtension returns a name with another ending.
func WithExtension(name, extension string) string {
	return strings.TrimSuffix(name, filepath.Ext(name)) + extension
}

// ReportName returns the usual name of the report on a file that has been read:
// NAME-plan.xlsx, or the file's own name if it is such a report.
func (j *Job) ReportName(name string) string {
	extension := filepath.Ext(name)
	switch {
	case !IsWorkbookName(name) || j.File.IsText():
		extension = j.File.Extension()
	case strings.HasSuffix(strings.ToLower(WithExtension(name, "")), "-plan"):
		return name
	}
	return WithExtension(name, "-plan"+extension)
}
