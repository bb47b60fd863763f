package graft

import (
	"errors"
	"fmt"
	"path"
	"slices"
	"strconv"

	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/xmledit"
)

// The lists of a style sheet, in the schema's order, and the entries that Excel
// expects each to start with.
var (
	styleLists = []string{"numFmts", "fonts", "fills", "borders", "cellStyleXfs", "cellXfs", "cellStyles", "dxfs", "tableStyles", "colors", "extLst"}
	listStarts = map[string][]string{
		"fonts":        {`<font><sz val="11"/><name val="Calibri"/></font>`},
		"fills":        {noFill, `<fill><patternFill patternType="gray125"/></fill>`},
		"borders":      {noBorder},
		"cellStyleXfs": {`<xf numFmtId="0" fontId="0" fillId="0" borderId="0"/>`},
		"cellXfs":      {`<xf numFmtId="0" fontId="0" fillId="0" borderId="0" xfId="0"/>`},
	}
)

// The fill and the border of a plain cell.
const (
	noFill   = `<fill><patternFill patternType="none"/></fill>`
	noBorder = `<border><left/><right/><top/><bottom/><diagonal/></border>`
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
	l.index[canonical(fragment)] = l.count
	l.count++
	l.added += fragment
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

// styleIDs give, for each id in the scratch workbook, the id in the user's.
type styleIDs struct {
	cells       []int
	differences []int // the formats that conditions and tables lay over a cell's
	widthScale  float64
}

// renumber changes an attribute that holds a position in ids, if it is there.
func renumber(n *xmledit.Node, attribute string, ids []int) {
	if old, err := strconv.Atoi(n.Attr(attribute)); err == nil {
		n.Set(attribute, strconv.Itoa(ids[old]))
	}
}

// importAll finds or appends the entries of another style sheet's list, and returns their ids.
func (l *styleList) importAll(from *xmledit.Doc) (ids []int) {
	if list := from.Root.Child(l.name); list != nil {
		for _, n := range list.Children {
			ids = append(ids, l.id(from.XML(n)))
		}
	}
	return ids
}

// importStyles finds or appends each style of the scratch workbook in the user's
// style sheet. The ids that the user's cells have do not move.
func (g *Graft) importStyles(scratch *opc.Book) (styleIDs, error) {
	link, _ := scratch.Linked("styles")
	from, err := scratch.Tree(link.Part)
	if err != nil {
		return styleIDs{}, err
	}
	doc, part, err := g.styleSheet()
	if err != nil {
		return styleIDs{}, err
	}
	var lists []*styleList
	list := func(name string) *styleList {
		l := newStyleList(doc.Root, name)
		lists = append(lists, l)
		return l
	}
	formats := newNumberFormats(doc.Root, list("numFmts"))
	fonts := list("fonts").importAll(from)
	fills := list("fills").importAll(from)
	borders := list("borders").importAll(from)
	named := list("cellStyleXfs") // every cell format stands on its first entry

	customFormats := map[string]string{}
	for _, n := range from.Root.Child("numFmts").All("numFmt") {
		customFormats[n.Attr("numFmtId")] = formats.id(n.Attr("formatCode"))
	}
	ids := styleIDs{cells: []int{0}, widthScale: widthScale(doc.Root)} // a cell without a style has the user's default
	cellFormats := list("cellXfs")
	for _, n := range from.Root.Child("cellXfs").All("xf")[1:] {
		renumber(n, "fontId", fonts)
		renumber(n, "fillId", fills)
		renumber(n, "borderId", borders)
		if id, ok := customFormats[n.Attr("numFmtId")]; ok {
			n.Set("numFmtId", id)
		}
		ids.cells = append(ids.cells, cellFormats.id(from.XML(n)))
	}
	const mostStyles = 65430
	if cellFormats.count+named.count > mostStyles {
		return styleIDs{}, errors.New("the workbook already has as many cell formats as Excel allows. Copy the item sheets into a new workbook")
	}
	for _, n := range from.Root.Child("dxfs").All("dxf") {
		if format := n.Child("numFmt"); format != nil {
			format.Set("numFmtId", formats.id(format.Attr("formatCode")))
		}
	}
	ids.differences = list("dxfs").importAll(from)

	for _, l := range lists {
		l.splice(doc.Root)
	}
	g.putTree(part, doc)
	return ids, nil
}

func (g *Graft) styleSheet() (doc *xmledit.Doc, part string, err error) {
	link, exists := g.book.Linked("styles")
	if exists {
		doc, err = g.book.Tree(link.Part)
		return doc, link.Part, err
	}
	part = link.Part
	if part == "" {
		if part = path.Join(path.Dir(g.book.Part), "styles.xml"); g.book.Has(part) { // some readers know it by no other name
			part = g.newName("", "styles", ".xml")
		}
		g.link("styles", part)
	}
	g.declare(part, sheetTypes+"styles+xml")
	doc, err = xmledit.Parse([]byte(xmledit.Header + `<styleSheet xmlns="` + opc.Main + `"/>`))
	return doc, part, err
}

// numberFormats are a style sheet's custom number formats.
type numberFormats struct {
	list *styleList
	ids  map[string]int // by code
	next int            // the first free id
}

func newNumberFormats(root *xmledit.Node, list *styleList) *numberFormats {
	const firstCustom = 164
	f := &numberFormats{list: list, ids: map[string]int{}, next: firstCustom}
	for _, n := range root.Child("numFmts").All("numFmt") {
		if id, err := strconv.Atoi(n.Attr("numFmtId")); err == nil {
			f.ids[n.Attr("formatCode")] = id
			f.next = max(f.next, id+1)
		}
	}
	for _, n := range root.Child("dxfs").All("dxf") { // conditional formats draw on the same ids
		id, _ := strconv.Atoi(n.Child("numFmt").Attr("numFmtId")) // 0 if it has none
		f.next = max(f.next, id+1)
	}
	return f
}

// standardFormats are the formats that need no entry, for those of lotwise's that are the same or the nearest.
var standardFormats = map[string]struct {
	id     int
	isSame bool
}{
	"#,##0": {3, true}, "#,##0.00": {4, true}, "0.00%": {10, true},
	"#,##0.0": {id: 4}, "0.0%": {id: 10}, `\+0%;\-0%;0%`: {id: 9}, `ddd\ d\ mmm\ yyyy`: {id: 15}, `mmm\ yyyy`: {id: 17},
}

// id finds or appends a format. Where there is no room for it, it takes the nearest built-in one, or General.
func (f *numberFormats) id(code string) string {
	const mostCustom = 206 // that Excel loads in every language
	if _, ok := f.ids[code]; !ok {
		if like := standardFormats[code]; like.isSame || f.list.count >= mostCustom {
			return strconv.Itoa(like.id)
		}
		f.ids[code] = f.next
		f.list.append(fmt.Sprintf(`<numFmt numFmtId="%d" formatCode="%s"/>`, f.next, xmledit.Escape(code)))
		f.next++
	}
	return strconv.Itoa(f.ids[code])
}
