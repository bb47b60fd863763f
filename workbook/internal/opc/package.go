// Package opc opens the zip package of a workbook, read-only, and finds its
// parts through their relationships.
package opc

import (
	"archive/zip"
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"
	"net/url"
	"path"
	"regexp"
	"strings"

	"github.com/klauspost/compress/flate"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"

	"lotwise/workbook/internal/xmledit"
)

// Namespaces of the format.
const (
	Main          = "http://schemas.openxmlformats.org/spreadsheetml/2006/main"
	Relationships = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"
	PackageRels   = "http://schemas.openxmlformats.org/package/2006/relationships"
)

// ContentTypes is the part that gives every other part's type.
const ContentTypes = "[Content_Types].xml"

const (
	// MaxUnpacked is the most that a file may hold. archive/zip stops any entry
	// that unpacks to more than it declares, so the declared sizes can be trusted.
	MaxUnpacked = 1 << 30
	// MaxTree is the largest part that is read as a tree.
	MaxTree = 40 << 20
)

// ErrTooLarge is the error for a file past MaxUnpacked.
var ErrTooLarge = errors.New("it unpacks to more than the limit of 1 GB. Copy the item sheets into a workbook of their own")

// Damaged returns the error for a workbook that cannot be read whole.
func Damaged(part string, cause error) error {
	return fmt.Errorf("the workbook is damaged or truncated (%s: %w). Get a fresh copy, or let Excel repair it and save it as .xlsx", part, cause)
}

// Package is an open zip package.
type Package struct {
	Files []*zip.File // without folders
	parts map[string]*zip.File
}

func openPackage(data []byte) (*Package, error) {
	archive, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	if err != nil && !errors.Is(err, zip.ErrInsecurePath) {
		return nil, Damaged("zip directory", errors.New("missing or broken"))
	}
	archive.RegisterDecompressor(zip.Deflate, flate.NewReader)
	p := &Package{parts: map[string]*zip.File{}}
	var size uint64
	for _, f := range archive.File {
		size += min(f.UncompressedSize64, MaxUnpacked+1)
		if size > MaxUnpacked {
			return nil, ErrTooLarge
		}
		if strings.HasSuffix(f.Name, "/") {
			continue
		}
		if p.Has(f.Name) {
			return nil, Damaged(f.Name, errors.New("it is there twice"))
		}
		p.parts[Key(f.Name)] = f
		p.Files = append(p.Files, f)
	}
	return p, nil
}

// Key returns the form in which part names are equal if they name the same part.
func Key(name string) string {
	if plain, err := url.PathUnescape(name); err == nil {
		name = plain
	}
	return strings.ToLower(strings.TrimPrefix(strings.ReplaceAll(name, `\`, "/"), "/"))
}

// Has reports whether a part exists.
func (p *Package) Has(name string) bool { return p.parts[Key(name)] != nil }

// Size returns the unpacked size of a part that exists.
func (p *Package) Size(name string) uint64 { return p.parts[Key(name)].UncompressedSize64 }

// Bytes returns a part as it is.
func (p *Package) Bytes(name string) ([]byte, error) {
	f := p.parts[Key(name)]
	if f == nil {
		return nil, Damaged(name, errors.New("it is missing"))
	}
	raw, err := f.Open() // the archive is in memory, so there is nothing to close
	if err != nil {
		return nil, Damaged(name, err)
	}
	data := make([]byte, f.UncompressedSize64)
	if _, err := io.ReadFull(raw, data); err != nil {
		return nil, Damaged(name, err)
	}
	return data, nil
}

// Open returns the text of an XML part as UTF-8.
func (p *Package) Open(name string) (io.Reader, error) {
	f := p.parts[Key(name)]
	if f == nil {
		return nil, Damaged(name, errors.New("it is missing"))
	}
	raw, err := f.Open() // the archive is in memory, so there is nothing to close
	if err != nil {
		return nil, Damaged(name, err)
	}
	r := bufio.NewReader(raw)
	if mark, _ := r.Peek(2); string(mark) == "\xff\xfe" || string(mark) == "\xfe\xff" {
		return transform.NewReader(r, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM).NewDecoder()), nil
	}
	return r, nil
}

var declaredUTF16 = regexp.MustCompile(`(?i)\A(<\?xml[^>]*encoding\s*=\s*["'])utf-16`)

// AsUTF8 corrects the declaration of a part that Open has converted.
func AsUTF8(start []byte) []byte { return declaredUTF16.ReplaceAll(start, []byte("${1}UTF-8")) }

// Tree reads a small part whole.
func (p *Package) Tree(name string) (*xmledit.Doc, error) {
	r, err := p.Open(name)
	if err != nil {
		return nil, err
	}
	if p.Size(name) > MaxTree {
		return nil, fmt.Errorf("its part %s is past the limit of 40 MB. Copy the item sheets into a new workbook", name)
	}
	data, err := io.ReadAll(r)
	if err != nil {
		return nil, Damaged(name, err)
	}
	doc, err := xmledit.Parse(AsUTF8(data))
	if err != nil {
		return nil, Damaged(name, err)
	}
	return doc, nil
}

// Link is a relationship from one part to another in the package.
type Link struct {
	ID   string
	Kind string // the last word of its type, such as "worksheet"
	Part string
	Node *xmledit.Node
}

// LinksPart returns the name of the part that lists a part's relationships.
func LinksPart(name string) string {
	folder, file := path.Split(name)
	return folder + "_rels/" + file + ".rels"
}

// LinksOf returns the relationships of a part, or of the package if name is
// empty, and the tree that they are read from.
func (p *Package) LinksOf(name string) ([]Link, *xmledit.Doc, error) {
	doc, err := p.Tree(LinksPart(name))
	if err != nil {
		return nil, nil, err
	}
	var links []Link
	for _, n := range doc.Root.All("Relationship") {
		if n.Attr("TargetMode") == "External" {
			continue
		}
		target := strings.ReplaceAll(n.Attr("Target"), `\`, "/")
		if !strings.HasPrefix(target, "/") {
			target = path.Join("/", path.Dir(name), target)
		}
		links = append(links, Link{n.Attr("Id"), path.Base(n.Attr("Type")), path.Clean(target)[1:], n})
	}
	return links, doc, nil
}
