// Package graft adds sheets to a user's workbook without rewriting it.
//
// A library that loads a workbook and saves it again drops what it does not
// know: checkboxes, passwords, embedded objects. So every entry of the zip is
// copied raw, and only four small parts are spliced: the workbook, its
// relationships, the content types and the styles. The one other change is to
// unselect the user's open tab, or Excel would group it with ours and edit both.
package graft

import (
	"archive/zip"
	"context"
	"fmt"
	"io"
	"path"
	"slices"
	"strconv"
	"strings"

	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/xmledit"
)

const sheetTypes = "application/vnd.openxmlformats-officedocument.spreadsheetml."

// Graft is a workbook with sheets being added. It uses up its Book.
type Graft struct {
	book  *opc.Book
	ours  map[Key]int
	types *xmledit.Doc

	parts    map[string]*Part // new or replaced, by opc.Key
	order    []string         // their names
	dropped  map[string]bool
	declared map[string]*xmledit.Node // the content types of single parts
	defaults map[string]string        // and of extensions
	linkIDs  map[string]bool
}

// Sheet is a sheet to add, or to replace the one with the same Name's key.
type Sheet struct {
	Name   string
	Hidden bool
	Body   *Part

	// Drawing, if any, is what the body's relationship rId1 points at. Its
	// pictures are its own rId1, rId2 and so on.
	Drawing  []byte
	Pictures [][]byte

	// Filter, PrintArea and PrintTitles are absolute ranges without a sheet name.
	Filter, PrintArea string
	PrintTitles       []string
}

// New starts a graft. ours are the sheets that may be replaced.
func New(book *opc.Book, ours map[Key]int) (*Graft, error) {
	types, err := book.Tree(opc.ContentTypes)
	if err != nil {
		return nil, err
	}
	g := &Graft{
		book: book, ours: ours, types: types, parts: map[string]*Part{}, dropped: map[string]bool{},
		declared: map[string]*xmledit.Node{}, defaults: map[string]string{}, linkIDs: map[string]bool{},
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

func (g *Graft) put(name string, p *Part) {
	if g.parts[opc.Key(name)] == nil {
		g.order = append(g.order, name)
	}
	g.parts[opc.Key(name)] = p
}

// newName returns a name that no part has, beside the workbook's own.
func (g *Graft) newName(folder, stem, extension string) string {
	for n := 1; ; n++ {
		name := path.Join(path.Dir(g.book.Part), folder, stem+strconv.Itoa(n)+extension)
		key := opc.Key(name)
		if g.parts[key] == nil && (g.dropped[key] || !g.book.Has(name) && !g.book.Has(opc.LinksPart(name)) && g.declared[key] == nil) {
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
func (g *Graft) link(kind, part string) (id string) {
	for n := 1; id == "" || g.linkIDs[id]; n++ {
		id = "rId" + strconv.Itoa(n)
	}
	g.linkIDs[id] = true
	g.book.LinksDoc.Root.Append(relationship(id, kind, relative(g.book.Part, part)))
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

func (g *Graft) putLinks(from, kind string, to []string) {
	xml := xmledit.Header + `<Relationships xmlns="` + opc.PackageRels + `">`
	for i, part := range to {
		xml += relationship("rId"+strconv.Itoa(i+1), kind, relative(from, part))
	}
	g.put(opc.LinksPart(from), packBytes([]byte(xml+"</Relationships>")))
	g.declare(opc.LinksPart(from), "application/vnd.openxmlformats-package.relationships+xml")
}

func (g *Graft) putSheet(part string, s Sheet) {
	g.put(part, s.Body)
	g.declare(part, sheetTypes+"worksheet+xml")
	if s.Drawing == nil {
		return
	}
	drawing := g.newName("drawings", "lotwise", ".xml")
	g.put(drawing, packBytes(s.Drawing))
	g.declare(drawing, "application/vnd.openxmlformats-officedocument.drawing+xml")
	g.putLinks(part, "drawing", []string{drawing})
	names := make([]string, len(s.Pictures))
	for i, png := range s.Pictures {
		names[i] = g.newName("media", path.Base(strings.TrimSuffix(drawing, ".xml"))+"-"+strconv.Itoa(i+1)+"-", ".png")
		g.put(names[i], stored(png))
		g.declare(names[i], "image/png")
	}
	g.putLinks(drawing, "image", names)
}

// Write writes the workbook with the given sheets. It opens on the first.
func (g *Graft) Write(ctx context.Context, w io.Writer, sheets []Sheet) error {
	g.dropReplaced(sheets)
	g.listSheets(sheets)
	g.put(g.book.Part, packBytes(g.book.Doc.Bytes()))
	g.put(opc.LinksPart(g.book.Part), packBytes(g.book.LinksDoc.Bytes()))
	g.put(opc.ContentTypes, packBytes(g.types.Bytes()))

	archive := zip.NewWriter(w)
	for _, f := range g.book.Files {
		err := ctx.Err()
		if key := opc.Key(f.Name); err == nil && g.parts[key] != nil {
			err = g.parts[key].AddTo(archive, f.Name)
		} else if err == nil && !g.dropped[key] {
			err = archive.Copy(f)
		}
		if err != nil {
			return err
		}
	}
	for _, name := range slices.DeleteFunc(g.order, g.book.Has) {
		if err := g.parts[opc.Key(name)].AddTo(archive, name); err != nil {
			return err
		}
	}
	return archive.Close()
}
