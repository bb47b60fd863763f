package graft

import (
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/xmledit"
)

const (
	// namePrefix starts the names of our tables and ranges. It is what tells them
	// from the user's after a spreadsheet program has saved the file.
	namePrefix = "lotwise_"
	// builtIn starts the names of a sheet's filter, print area and print titles.
	builtIn = "_xlnm."
)

func definedNames(book *opc.Book) []*xmledit.Node {
	return book.Doc.Root.Child("definedNames").All("definedName")
}

// mark returns the defined name that makes a tab ours.
func mark(key Key, tab string) string {
	return fmt.Sprintf(`<definedName name="%s" hidden="1">%s</definedName>`, markName(key, tab), formulaXML(Quote(tab)+"!$A$1"))
}

// formulaXML escapes a formula, but leaves the quotes round a sheet's name as Excel writes them.
func formulaXML(formula string) string {
	return strings.ReplaceAll(xmledit.Escape(formula), "&#39;", "'")
}

// outdated reports whether an earlier run defined a name for a sheet being written.
func (g *Graft) outdated(n *xmledit.Node, s Sheet) bool {
	name, scope := n.Attr("name"), n.Attr("localSheetId")
	if scope == "" && strings.HasPrefix(name, markPrefix+string(KeyOf(s.Name))+".") {
		return true
	}
	tab, replaced := g.ours[KeyOf(s.Name)]
	if !replaced {
		return false
	}
	ours := strings.HasPrefix(name, namePrefix)
	if scope != "" {
		return scope == strconv.Itoa(tab) && (ours || strings.HasPrefix(name, builtIn))
	}
	sheet := g.Tab(s.Name)
	onSheet := strings.Contains(n.Text, Quote(sheet)+"!") || strings.Contains(n.Text, sheet+"!")
	onNoSheet := !strings.Contains(n.Text, "!") || strings.Contains(n.Text, "#REF!")
	return ours && (onSheet || onNoSheet)
}

// chooseNames removes the defined names of an earlier run, and gives each table
// and name of the scratch workbook a name that the user's does not have.
func (s *scratch) chooseNames(sheets []Sheet) error {
	taken := map[string]bool{}
	for _, n := range definedNames(s.into.book) {
		if slices.ContainsFunc(sheets, func(sheet Sheet) bool { return s.into.outdated(n, sheet) }) {
			n.Remove()
		} else {
			taken[strings.ToLower(n.Attr("name"))] = true
		}
	}
	var wanted []string
	for _, n := range definedNames(s.Book) {
		wanted = append(wanted, n.Attr("name"))
	}
	for _, name := range tableParts(s.Book) {
		table, err := s.Tree(name)
		if err != nil {
			return err
		}
		wanted = append(wanted, table.Root.Attr("displayName"))
	}
	for _, name := range tableParts(s.into.book) {
		table, err := s.into.book.Tree(name)
		if err == nil && !s.into.dropped[opc.Key(name)] { // one that cannot be read is still copied
			taken[strings.ToLower(table.Root.Attr("displayName"))] = true
			taken[strings.ToLower(table.Root.Attr("name"))] = true
			s.tableIDs.reserve(table.Root.Attr("id"))
		}
	}
	for _, old := range wanted {
		if strings.HasPrefix(old, builtIn) || s.names[strings.ToLower(old)] != "" {
			continue
		}
		name := namePrefix + old
		for n := 2; taken[strings.ToLower(name)]; n++ {
			name = namePrefix + old + "_" + strconv.Itoa(n)
		}
		taken[strings.ToLower(name)] = true
		s.names[strings.ToLower(old)] = name
	}
	return nil
}

func tableParts(book *opc.Book) (parts []string) {
	for _, sheet := range book.Sheets {
		links, _, _ := book.LinksOf(sheet.Link.Part) // most sheets have none
		for _, l := range links {
			if l.Kind == "table" {
				parts = append(parts, l.Part)
			}
		}
	}
	return parts
}

// formulaWord matches a word of a formula together with whatever shows that it
// is no name: quotes, brackets, or the sign after a sheet or a function.
var formulaWord = regexp.MustCompile(`"[^"]*"|'[^']*'|\[[^\]]*\]|[\pL\pN_.\\$]+[!(]?`)

// renamed returns a formula with the names that its tables and ranges have been given.
func (s *scratch) renamed(formula string) string {
	return formulaWord.ReplaceAllStringFunc(formula, func(word string) string {
		if name, ok := s.names[strings.ToLower(word)]; ok {
			return name
		}
		return word
	})
}

// localNames returns the names that belong to a sheet, for its place in the user's workbook.
func (s *scratch) localNames(sheet string, tab int) string {
	return s.namesIn(strconv.Itoa(s.indexOf(sheet)), fmt.Sprintf(` localSheetId="%d"`, tab))
}

func (s *scratch) globalNames() string { return s.namesIn("", "") }

func (s *scratch) namesIn(scope, newScope string) string {
	var names strings.Builder
	for _, n := range definedNames(s.Book) {
		if n.Attr("localSheetId") != scope {
			continue
		}
		attributes := newScope
		if xmledit.True(n.Attr("hidden")) {
			attributes += ` hidden="1"`
		}
		name := xmledit.Escape(s.renamed(n.Attr("name")))
		fmt.Fprintf(&names, `<definedName name="%s"%s>%s</definedName>`, name, attributes, formulaXML(s.renamed(n.Text)))
	}
	return names.String()
}
