package graft

import (
	"fmt"
	"hash/crc32"
	"regexp"
	"slices"
	"strings"

	"lotwise/workbook/internal/opc"
)

// A sheet of ours is marked by a hidden defined name that points at it, since
// those survive a save in Excel and in LibreOffice. The name holds the sheet's
// key and a checksum of the tab's name. A renamed tab no longer matches the
// checksum, and a copy gets no workbook-wide name, so both are the user's.
const markPrefix = "_lotwise."

var notInName = regexp.MustCompile(`[^A-Za-z0-9]`)

// Key identifies one of our sheets, whatever its tab is called.
type Key string

// KeyOf returns the key of the sheet that would have the given name.
func KeyOf(name string) Key { return Key(notInName.ReplaceAllString(name, "_")) }

func markName(key Key, tab string) string {
	return fmt.Sprintf("%s%s.x%08x", markPrefix, key, crc32.ChecksumIEEE([]byte(tab)))
}

// Marked returns, for each of our sheets in a workbook, the index of its tab.
func Marked(book *opc.Book) map[Key]int {
	found := map[Key]int{}
	for _, n := range book.Doc.Root.Child("definedNames").All("definedName") {
		rest, ok := strings.CutPrefix(n.Attr("name"), markPrefix)
		if !ok || n.Attr("localSheetId") != "" {
			continue
		}
		key, _, _ := strings.Cut(rest, ".")
		for i, s := range book.Sheets {
			if pointsAt(n.Text, s.Name) && s.Link.Kind == "worksheet" && n.Attr("name") == markName(Key(key), s.Name) {
				found[Key(key)] = i
			}
		}
	}
	return found
}

// pointsAt reports whether a formula starts with a reference to a tab.
func pointsAt(formula, tab string) bool {
	formula = strings.TrimPrefix(formula, "=")
	return strings.HasPrefix(formula, Quote(tab)+"!") || strings.HasPrefix(formula, tab+"!")
}

// BuiltOn reports whether a user has put a table or a pivot table on a tab.
// Formulas and slicers elsewhere refer to those by name, and would break with it.
func BuiltOn(book *opc.Book, tab int) bool {
	links, _, _ := book.LinksOf(book.Sheets[tab].Link.Part) // most sheets have none
	return slices.ContainsFunc(links, func(l opc.Link) bool {
		if l.Kind != "table" {
			return l.Kind == "pivotTable" || l.Kind == "slicer"
		}
		table, err := book.Tree(l.Part)
		return err != nil || !strings.HasPrefix(table.Root.Attr("displayName"), namePrefix)
	})
}

// Quote returns a sheet's name as a reference needs it.
func Quote(name string) string { return "'" + strings.ReplaceAll(name, "'", "''") + "'" }
