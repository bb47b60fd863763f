package graft

import (
	"fmt"
	"slices"
	"strconv"

	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/xmledit"
)

// Style is a cell format. Font, Fill, Border and Alignment are whole elements.
type Style struct{ Font, Fill, Border, Alignment, NumberFormat string }

// The lists of a style sheet, in the schema's order, and the entries that Excel
// expects each to start with.
var (
	styleLists = []string{"numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs", "tableStyles", "colors", "extLst"}
	listStarts = map[string][]string{
		"fonts":        {`<font><sz val="11"/><name val="Calibri"/></font>`},
		"fills":        {NoFill, `<fill><patternFill patternType="gray125"/></fill>`},
		"borders":      {NoBorder},
		"cellStyleXfs": {`<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>`},
		"cellXfs":      {`<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>`},
	}
)

// The fill and the border of a plain cell.
const (
	NoFill   = `<fill><patternFill patternType="none"/></fill>`
	NoBorder = `<border><left/><right/><top/><bottom/><diagonal/></border>`
)

// styleList is one list of a style sheet, to find entries in or append them to.
type styleList struct {
	name  string
	node  *xmledit.Node
	index map[string]int
	count int
	added string
}

func newStyleList(root *xmledit.Node, name string) *styleList {
	l := &styleList{name: name, node: root.Child(name), index: map[string]int{}}
	if l.node != nil {
		l.count = len(l.node.Children)
		for i, n := range slices.Backward(l.node.Children) {
			l.index[n.Canonical()] = i
		}
	}
	for _, entry := range listStarts[name][min(l.count, len(listStarts[name])):] {
		l.append(entry)
	}
	return l
}

func canonical(fragment string) string {
	doc, err := xmledit.Parse([]byte(fragment))
	if err != nil {
		panic("graft: a style of lotwise's own is not XML: " + fragment)
	}
	return doc.Root.Canonical()
}

func (l *styleList) append(fragment string) int {
	l.index[canonical(fragment)], l.count, l.added = l.count, l.count+1, l.added+fragment
	return l.count - 1
}

func (l *styleList) id(fragment string) int {
	if id, ok := l.index[canonical(fragment)]; ok {
		return id
	}
	return l.append(fragment)
}

func (l *styleList) splice(root *xmledit.Node) {
	switch {
	case l.added == "":
	case l.node == nil:
		root.Insert(fmt.Sprintf(`<%s count="%d">%s</%[1]s>`, l.name, l.count, l.added), styleLists[slices.Index(styleLists, l.name)+1:]...)
	default:
		l.node.Append(l.added)
		l.node.Set("count", strconv.Itoa(l.count))
	}
}

// Styles finds or appends each style in the workbook's style sheet, and returns
// their ids. The ids that the user's cells have do not move.
func (g *Graft) Styles(styles []Style) ([]int, error) {
	doc, part, err := g.styleSheet()
	if err != nil {
		return nil, err
	}
	var lists [6]*styleList
	for i := range lists {
		lists[i] = newStyleList(doc.Root, styleLists[i])
	}
	formats, fonts, fills, borders, cellStyles := lists[0], lists[1], lists[2], lists[3], lists[5]
	formatIDs, nextFormat := numberFormats(doc.Root)
	ids := make([]int, len(styles))
	for i, s := range styles {
		if _, ok := formatIDs[s.NumberFormat]; !ok {
			formatIDs[s.NumberFormat] = nextFormat
			formats.append(fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, nextFormat, xmledit.Escape(s.NumberFormat)))
			nextFormat++
		}
		ids[i] = cellStyles.id(fmt.Sprintf(`<xf numFmtId="%d" fontId="%d" fillId="%d" borderId="%d" xfId="0" `+
			`applyNumberFormat="1" applyFont="1" applyFill="1" applyBorder="1" applyAlignment="1">%s</xf>`,
			formatIDs[s.NumberFormat], fonts.id(s.Font), fills.id(s.Fill), borders.id(s.Border), s.Alignment))
	}
	const mostStyles = 65490
	if cellStyles.count > mostStyles {
		return nil, fmt.Errorf("the workbook already has as many cell formats as Excel allows. Copy the item sheets into a new workbook")
	}
	for _, l := range lists {
		l.splice(doc.Root)
	}
	g.put(part, packBytes(doc.Bytes()))
	return ids, nil
}

func (g *Graft) styleSheet() (doc *xmledit.Doc, part string, err error) {
	link, exists := g.book.Linked("styles")
	if exists {
		doc, err = g.book.Tree(link.Part)
		return doc, link.Part, err
	}
	if part = link.Part; part == "" {
		part = g.newName("", "styles", ".xml")
		g.link("styles", part)
	}
	g.declare(part, sheetTypes+"styles+xml")
	doc, err = xmledit.Parse([]byte(xmledit.Header + `<styleSheet xmlns="` + opc.Main + `"/>`))
	return doc, part, err
}

// numberFormats returns the ids of the formats in use, and the first free id.
// Conditional formats draw on the same ids.
func numberFormats(root *xmledit.Node) (ids map[string]int, next int) {
	const firstCustom = 164
	ids, next = map[string]int{"": 0}, firstCustom
	for _, n := range root.Child("numFmts").All("numFmt") {
		if id, err := strconv.Atoi(n.Attr("numFmtId")); err == nil && n.Attr("formatCode") != "" {
			ids[n.Attr("formatCode")], next = id, max(next, id+1)
		}
	}
	for _, n := range root.Child("dxfs").All("dxf") {
		id, _ := strconv.Atoi(n.Child("numFmt").Attr("numFmtId")) // 0 if it has none
		next = max(next, id+1)
	}
	return ids, next
}
