package graft

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"
	"strings"

	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/xmledit"
)

// scratch is the workbook that the sheets were built in, while it is imported.
type scratch struct {
	*opc.Book
	into *Graft

	types    opc.Types
	texts    []string // the XML of the shared strings
	styles   styleIDs
	tableIDs *idPool
	names    map[string]string // of tables and ranges, from the old in lower case to the new
	imported map[string]string // the new names of parts
}

func (g *Graft) openScratch(data []byte, sheets []Sheet) (*scratch, error) {
	book, err := opc.Open(data)
	if err != nil {
		return nil, err
	}
	s := &scratch{
		Book: book, into: g, types: book.Types(),
		tableIDs: &idPool{used: map[int]bool{}}, names: map[string]string{}, imported: map[string]string{},
	}
	s.styles, err = g.importStyles(book)
	if err != nil {
		return nil, err
	}
	if link, ok := book.Linked("sharedStrings"); ok {
		doc, err := book.Tree(link.Part)
		if err != nil {
			return nil, err
		}
		for _, n := range doc.Root.All("si") {
			s.texts = append(s.texts, doc.XML(n.Children...))
		}
	}
	return s, s.chooseNames(sheets)
}

func (s *scratch) indexOf(tab string) int {
	return slices.IndexFunc(s.Sheets, func(sheet opc.Sheet) bool { return sheet.Name == tab })
}

// importSheet imports all that a sheet leads to, and returns the sheet itself,
// renumbered, for the part named to.
func (s *scratch) importSheet(tab, to, codeName string) (*xmledit.Doc, error) {
	index := s.indexOf(tab)
	if index < 0 {
		return nil, errors.New("it was never built")
	}
	from := s.Sheets[index].Link.Part
	doc, err := s.Tree(from)
	if err != nil {
		return nil, err
	}
	s.into.put(to, &part{}) // holds the name until the sheet is packed
	s.into.declare(to, sheetTypes+"worksheet+xml")
	doc.Root.Walk(s.adapt)
	for _, row := range doc.Root.Child("sheetData").All("row") {
		for _, c := range row.Children {
			if err := s.adaptValue(c); err != nil {
				return nil, err
			}
		}
	}
	properties := doc.Root.Child("sheetPr")
	if properties.Attr("filterMode") != "" && doc.Root.Child("autoFilter").Child("filterColumn") == nil {
		properties.Set("filterMode", "0") // excelize says that rows are filtered out whenever there are buttons
	}
	if codeName != "" && properties != nil {
		properties.Set("codeName", codeName)
	} else if codeName != "" {
		doc.Root.Insert(`<sheetPr codeName="`+xmledit.Escape(codeName)+`"/>`, doc.Root.Children[0].Name)
	}
	return doc, s.importLinks(from, to)
}

// adapt gives an element of a sheet or a table the ids and names of the user's workbook.
func (s *scratch) adapt(n *xmledit.Node) {
	switch n.Name {
	case "c", "row":
		renumber(n, "s", s.styles.cells)
	case "col":
		renumber(n, "style", s.styles.cells)
	case "cfRule", "colorFilter", "sortCondition":
		renumber(n, "dxfId", s.styles.differences)
	case "table", "tableColumn":
		for _, attribute := range []string{"headerRowDxfId", "dataDxfId", "totalsRowDxfId"} {
			renumber(n, attribute, s.styles.differences)
		}
	case "hyperlink":
		if location := n.Attr("location"); location != "" {
			n.Set("location", s.renamed(location))
		}
	case "f", "formula", "formula1", "formula2", "calculatedColumnFormula", "totalsRowFormula":
		if len(n.Children) == 0 {
			n.SetText(s.renamed(n.Text))
		}
	}
}

// adaptValue puts a cell's text into the cell, so that the user's shared strings
// need no change. It also marks a formula's stored result as the number it is:
// excelize keeps the number that the cell had, but calls it text.
func (s *scratch) adaptValue(c *xmledit.Node) error {
	value := c.Child("v")
	switch {
	case c.Child("f") != nil:
		if value == nil {
			return fmt.Errorf("the formula in %s has no stored result, and would show as empty in a preview", c.Attr("r"))
		}
		c.Set("t", "n")
	case c.Attr("t") == "s":
		index, err := strconv.Atoi(value.Text)
		if err != nil {
			return err
		}
		c.Set("t", "inlineStr")
		value.Replace("<is>" + s.texts[index] + "</is>")
	}
	return nil
}

// importLinks imports the parts that a part leads to. The relationships keep
// their ids, which count only within that part.
func (s *scratch) importLinks(from, to string) error {
	if !s.Has(opc.LinksPart(from)) {
		return nil
	}
	links, doc, err := s.LinksOf(from)
	if err != nil {
		return err
	}
	for _, l := range links {
		if l.Kind == "hyperlink" { // a picture's link to a cell
			continue
		}
		name, err := s.importPart(l)
		if err != nil {
			return err
		}
		l.Node.Set("Target", relative(to, name))
	}
	s.into.put(opc.LinksPart(to), packBytes(doc.Bytes()))
	s.into.declare(opc.LinksPart(to), "application/vnd.openxmlformats-package.relationships+xml")
	return nil
}

// importPart imports a drawing, picture, table or the like, and returns its new name.
func (s *scratch) importPart(l opc.Link) (string, error) {
	if name, ok := s.imported[l.Part]; ok {
		return name, nil
	}
	read := s.Bytes
	if l.Kind == "table" {
		read = s.table
	}
	data, err := read(l.Part)
	if err != nil {
		return "", err
	}
	name := s.into.newName(path.Base(path.Dir(l.Part)), "lotwise", path.Ext(l.Part))
	s.imported[l.Part] = name
	if l.Kind == "image" {
		s.into.put(name, stored(data))
	} else {
		s.into.put(name, packBytes(data))
	}
	s.into.declare(name, s.types.Of(l.Part))
	return name, s.importLinks(l.Part, name)
}

// table returns a table's part with a free id and name.
func (s *scratch) table(part string) ([]byte, error) {
	doc, err := s.Tree(part)
	if err != nil {
		return nil, err
	}
	seen := map[string]bool{"": true}
	for _, column := range doc.Root.Child("tableColumns").All("tableColumn") {
		header := strings.ToLower(column.Attr("name"))
		if seen[header] {
			return nil, fmt.Errorf("a table's header %q is empty or repeated, which Excel would offer to repair", column.Attr("name"))
		}
		seen[header] = true
	}
	name := s.renamed(doc.Root.Attr("displayName"))
	doc.Root.Set("id", strconv.Itoa(s.tableIDs.take()))
	doc.Root.Set("name", name)
	doc.Root.Set("displayName", name)
	doc.Root.Walk(s.adapt)
	return doc.Bytes(), nil
}
