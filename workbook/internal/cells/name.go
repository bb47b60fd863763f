package cells

import (
	"path"
	"regexp"
	"strings"
	"unicode/utf16"
)

// A sheet of another file than the one being planned is named as a formula would
// name it: [stock.xlsx]Sheet1, or [stock.csv]. No sheet's own name has brackets.

// NameIn returns the name of a sheet of another file. sheet is empty for a CSV file.
func NameIn(file, sheet string) string {
	return "[" + strings.NewReplacer("[", "(", "]", ")").Replace(file) + "]" + sheet
}

// FileOf returns the other file that a sheet is in, or "".
func FileOf(name string) string {
	file, _ := splitName(name)
	return file
}

var unnamed = regexp.MustCompile(`(?i)^(?:(?:sheet|tabelle|feuil|hoja|foglio|blad|planilha|folha) ?\d*)?$`)

// Title returns what a sheet is called. One of another file that has no name of
// its own is called as that file is.
func Title(name string) string {
	file, sheet := splitName(name)
	if file != "" && unnamed.MatchString(sheet) {
		return strings.TrimSuffix(file, path.Ext(file))
	}
	return strings.TrimSuffix(sheet, heldEnding)
}

const heldEnding = ".csv"

var notInName = regexp.MustCompile(`[\\/?*\[\]:'\x00-\x1f]+`)

// HeldName returns what a CSV file is called as a sheet of a report. Its ending keeps it apart from the result sheets.
func HeldName(file string) string {
	const longest = 31 - len(heldEnding) // in UTF-16
	stem := []rune(strings.TrimSpace(notInName.ReplaceAllString(strings.TrimSuffix(file, path.Ext(file)), " ")))
	for len(utf16.Encode(stem)) > longest {
		stem = stem[:len(stem)-1]
	}
	return string(stem) + heldEnding
}

func splitName(name string) (file, sheet string) {
	if rest, ok := strings.CutPrefix(name, "["); ok {
		file, sheet, _ = strings.Cut(rest, "]")
		return file, sheet
	}
	return "", name
}
