// Package graft adds sheets to a user's workbook without rewriting it.
//
// A library that loads a workbook and saves it again drops what it does not
// know: checkboxes, passwords, embedded objects. So every entry of the zip is
// copied raw, and only four small parts are spliced: the workbook, its
// relationships, the content types and the styles. The one other change is to
// unselect the user's open tab, or Excel would group it with ours and edit both.
//
// The sheets come from a scratch workbook that excelize has written. Their parts
// are imported, with every id and name changed to one that is free in the user's.
package graft

import (
	"context"
	"fmt"
	"io"
	"path"
	"runtime"
	"strconv"
	"strings"

	"golang.org/x/sync/errgroup"

	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/xmledit"
)

const sheetTypes = "application/vnd.openxmlformats-officedocument.spreadsheetml."

// Graft is a workbook with sheets being added. It uses up its Book.
type Graft struct {
	book  *opc.Book
	ours  map[Key]int
	types *xmledit.Doc
	tabs  map[Key]string // the names that Tab has given to sheets not yet in the workbook

	parts    map[string]*part // new or replaced, by opc.Key
	order    []string         // their names
	dropped  map[string]bool
	declared map[string]*xmledit.Node // the content types of single parts
	defaults map[string]string        // and of extensions
	linkIDs  map[string]bool
	numbered map[string]int // the last number tried after the start of a part's name
}

// Sheet is a sheet to add, or to replace the one with the same Name's key.
type Sheet struct {
	Name   string // in the scratch workbook it is called Tab(Name)
	Hidden bool
	Rows   Rows // what follows its rows in the scratch workbook, or nil
}

// New starts a graft. ours are the sheets that may be replaced.
func New(book *opc.Book, ours map[Key]int) (*Graft, error) {
	types, err := book.Tree(opc.ContentTypes)
	if err != nil {
		return nil, err
	}
	g := &Graft{
		book: book, ours: ours, types: types, parts: map[string]*part{}, dropped: map[string]bool{}, tabs: map[Key]string{},
		declared: map[string]*xmledit.Node{}, defaults: map[string]string{}, linkIDs: map[string]bool{}, numbered: map[string]int{},
	}
	for _, n := range types.Root.All("Override") {
		g.declared[opc.Key(n.Attr("PartName"))] = n
	}
	for _, n := range types.Root.All("Default") {
		g.defaults[strings.ToLower(n.Attr("Extension"))] = n.Attr("ContentType")
	}
	for _, n := range book.LinksDoc.Root.Children {
		g.linkIDs[n.Attr("Id")] = true
	}
	return g, nil
}

// Has reports whether an earlier run wrote the sheet with this name.
func (g *Graft) Has(name string) bool {
	_, ok := g.ours[KeyOf(name)]
	return ok
}

func (g *Graft) put(name string, p *part) {
	if g.parts[opc.Key(name)] == nil {
		g.order = append(g.order, name)
	}
	g.parts[opc.Key(name)] = p
}

// newName returns a name that no part has, beside the workbook's own.
func (g *Graft) newName(folder, stem, extension string) string {
	start := path.Join(path.Dir(g.book.Part), folder, stem)
	for {
		g.numbered[start]++
		name := start + strconv.Itoa(g.numbered[start]) + extension
		key := opc.Key(name)
		inUse := g.book.Has(name) || g.book.Has(opc.LinksPart(name)) || g.declared[key] != nil
		if g.parts[key] == nil && (g.dropped[key] || !inUse) {
			return name
		}
	}
}

// declare gives a part its content type, by extension where that is free.
func (g *Graft) declare(name, contentType string) {
	extension := strings.TrimPrefix(path.Ext(name), ".")
	existing, ok := g.defaults[extension]
	switch {
	case strings.EqualFold(existing, contentType), g.declared[opc.Key(name)] != nil:
	case !ok && extension != "xml":
		g.defaults[extension] = contentType
		g.types.Root.Insert(fmt.Sprintf(`<Default Extension="%s" ContentType="%s"/>`, extension, contentType), "Override")
	default:
		g.types.Root.Append(fmt.Sprintf(`<Override PartName="/%s" ContentType="%s"/>`, xmledit.Escape(name), contentType))
	}
}

func relationship(id, kind, target string) string {
	return fmt.Sprintf(`<Relationship Id="%s" Type="%s/%s" Target="%s"/>`, id, opc.Relationships, kind, xmledit.Escape(target))
}

// link relates a new part to the workbook, and returns the relationship's id.
func (g *Graft) link(kind, target string) (id string) {
	for n := 1; id == "" || g.linkIDs[id]; n++ {
		id = "rId" + strconv.Itoa(n)
	}
	g.linkIDs[id] = true
	g.book.LinksDoc.Root.Append(relationship(id, kind, relative(g.book.Part, target)))
	return id
}

// relative returns the path from one part to another.
func relative(from, to string) string {
	up := ""
	for folder := path.Dir(from); folder != "."; folder = path.Dir(folder) {
		if rest, ok := strings.CutPrefix(to, folder+"/"); ok {
			return up + rest
		}
		up += "../"
	}
	return up + to
}

// Write writes the workbook with the given sheets of a scratch workbook, and
// opens it on the first. Nothing goes to w until all of them are ready.
func (g *Graft) Write(ctx context.Context, w io.Writer, scratch []byte, sheets []Sheet) error {
	g.dropReplaced(sheets)
	from, err := g.openScratch(scratch, sheets)
	if err != nil {
		return err
	}
	bodies, err := g.listSheets(from, sheets)
	if err != nil {
		return err
	}

	packed := make([]*part, len(bodies))
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	group.Go(Guarded(func() error { return g.unselect(ctx) }))
	for i, b := range bodies {
		group.Go(Guarded(func() (err error) {
			scaleWidths(b.doc.Root, from.styles.widthScale)
			packed[i], err = packSheet(b.doc, sheets[i].Rows, from.styles.cells)
			return err
		}))
	}
	if err := group.Wait(); err != nil {
		return err
	}
	for i, b := range bodies {
		g.put(b.part, packed[i])
	}
	g.putTree(g.book.Part, g.book.Doc)
	g.putTree(opc.LinksPart(g.book.Part), g.book.LinksDoc)
	g.putTree(opc.ContentTypes, g.types)
	return g.save(ctx, w)
}

// putTree puts a part that the next run must be able to read as a tree.
func (g *Graft) putTree(name string, doc *xmledit.Doc) {
	p := packBytes(doc.Bytes())
	p.tree = true
	g.put(name, p)
}

// Guarded turns a panic, which no caller could catch on another goroutine, into an error.
func Guarded(work func() error) func() error {
	return func() (err error) {
		defer func() {
			if cause := recover(); cause != nil {
				err = fmt.Errorf("a fault in lotwise itself: %v", cause)
			}
		}()
		return work()
	}
}
