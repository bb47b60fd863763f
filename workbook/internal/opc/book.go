package opc

import (
	"bytes"
	"cmp"
	"errors"
	"path"
	"slices"
	"strings"

	"lotwise/workbook/internal/xmledit"
)

// Book is the main part of a workbook. Its trees belong to whoever opened it.
type Book struct {
	*Package
	Part     string
	Doc      *xmledit.Doc
	Links    []Link
	LinksDoc *xmledit.Doc
	Sheets   []Sheet // in the order of their tabs
	Date1904 bool
}

// Sheet is one tab of a workbook.
type Sheet struct {
	Name   string
	Hidden bool
	Link   Link // its Kind is "worksheet" if the tab has cells
	Node   *xmledit.Node
}

const saveAsXLSX = ". Open it in Excel and use Save As, Excel Workbook (.xlsx)"

// IsWorkbook reports whether a file starts like a spreadsheet of any binary kind.
func IsWorkbook(data []byte) bool {
	return bytes.HasPrefix(data, []byte("PK\x03\x04")) || bytes.HasPrefix(data, []byte("PK\x05\x06")) || isCompound(data)
}

func isCompound(data []byte) bool { return bytes.HasPrefix(data, []byte("\xd0\xcf\x11\xe0")) }

// Open opens a workbook, or says what else the file is and what to do about it.
func Open(data []byte) (*Book, error) {
	if isCompound(data) {
		if bytes.Contains(data, []byte(strings.Join(strings.Split("Encrypt", ""), "\x00"))) {
			return nil, errors.New("it is encrypted with a password. In Excel, clear the password under File, Info, Protect Workbook, and save it as .xlsx")
		}
		return nil, errors.New("it is in the old .xls format" + saveAsXLSX)
	}
	p, err := openPackage(data)
	if err != nil {
		return nil, err
	}
	if p.Has("content.xml") || p.Has("mimetype") {
		return nil, errors.New("it is an OpenDocument (.ods) file" + saveAsXLSX)
	}
	notWorkbook := errors.New("it is a zip file or a document, not an Excel workbook. Give lotwise an .xlsx, .xlsm or .csv file")
	if !p.Has(LinksPart("")) {
		return nil, notWorkbook
	}
	top, _, err := p.LinksOf("")
	if err != nil {
		return nil, err
	}
	at := slices.IndexFunc(top, func(l Link) bool { return l.Kind == "officeDocument" })
	switch {
	case at < 0:
		return nil, notWorkbook
	case strings.HasSuffix(top[at].Part, ".bin"):
		return nil, errors.New("it is a binary workbook (.xlsb)" + saveAsXLSX)
	case strings.Contains(top[at].Node.Attr("Type"), "purl.oclc.org"):
		return nil, errors.New("it is saved as Strict Open XML" + saveAsXLSX)
	}
	b := &Book{Package: p, Part: top[at].Part}
	if b.Doc, err = p.Tree(b.Part); err != nil {
		return nil, err
	}
	if b.Doc.Root.Name != "workbook" || b.Doc.Root.Child("sheets") == nil {
		return nil, notWorkbook
	}
	if b.Links, b.LinksDoc, err = p.LinksOf(b.Part); err != nil {
		return nil, err
	}
	b.listSheets()
	return b, nil
}

func (b *Book) listSheets() {
	b.Date1904 = xmledit.True(b.Doc.Root.Child("workbookPr").Attr("date1904"))
	byID := map[string]Link{}
	for _, l := range b.Links {
		byID[l.ID] = l
	}
	for _, n := range b.Doc.Root.Child("sheets").All("sheet") {
		state := n.Attr("state")
		b.Sheets = append(b.Sheets, Sheet{n.Attr("name"), state != "" && state != "visible", byID[n.Attr("id")], n})
	}
}

// Linked returns the workbook's part of a kind, such as "styles", if it has one.
func (b *Book) Linked(kind string) (Link, bool) {
	at := slices.IndexFunc(b.Links, func(l Link) bool { return l.Kind == kind })
	if at < 0 {
		return Link{}, false
	}
	return b.Links[at], b.Has(b.Links[at].Part)
}

// Types are the content types of a package's parts.
type Types struct{ byPart, byExtension map[string]string }

// Types returns the content types, or none if they cannot be read.
func (p *Package) Types() Types {
	t := Types{map[string]string{}, map[string]string{}}
	doc, err := p.Tree(ContentTypes)
	if err != nil {
		return t
	}
	for _, n := range doc.Root.All("Override") {
		t.byPart[Key(n.Attr("PartName"))] = n.Attr("ContentType")
	}
	for _, n := range doc.Root.All("Default") {
		t.byExtension["."+Key(n.Attr("Extension"))] = n.Attr("ContentType")
	}
	return t
}

// Of returns the content type of a part.
func (t Types) Of(part string) string {
	return cmp.Or(t.byPart[Key(part)], t.byExtension[path.Ext(Key(part))])
}

// Extension returns the file ending that goes with the workbook's content type.
func (b *Book) Extension() string {
	contentType := b.Types().Of(b.Part)
	extension := ".xls"
	if strings.Contains(contentType, "template") {
		extension = ".xlt"
	}
	if strings.Contains(contentType, "macroEnabled") {
		return extension + "m"
	}
	return extension + "x"
}
