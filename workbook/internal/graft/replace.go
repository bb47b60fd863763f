package graft

import (
	"bufio"
	"bytes"
	"context"
	"io"
	"regexp"
	"slices"
	"unicode/utf8"

	"lotwise/workbook/internal/opc"
)

// dropReplaced drops what only the sheets being replaced lead to, so that the
// file does not grow from run to run.
func (g *Graft) dropReplaced(sheets []Sheet) {
	replaced := map[string]bool{}
	var parts []string
	for _, s := range sheets {
		if tab, ok := g.ours[KeyOf(s.Name)]; ok {
			part := g.book.Sheets[tab].Link.Part
			replaced[opc.Key(part)] = true
			parts = append(parts, part)
		}
	}
	if parts == nil {
		return
	}
	kept, old := map[string]bool{}, map[string]bool{}
	certain := g.reach("", kept, replaced)
	for _, part := range parts {
		g.drop(opc.LinksPart(part))
		g.reach(part, old, kept)
	}
	for key := range old {
		if certain && !kept[key] {
			g.drop(key)
			g.drop(opc.LinksPart(key))
		}
	}
	// The order of calculation may list cells that are gone; Excel makes it anew.
	if chain, ok := g.book.Linked("calcChain"); ok {
		chain.Node.Remove()
		g.drop(chain.Part)
	}
}

// reach marks the parts that a part leads to, without going on from those in
// stop. It reports whether every list of relationships could be read.
func (g *Graft) reach(from string, seen, stop map[string]bool) (certain bool) {
	if !g.book.Has(opc.LinksPart(from)) {
		return true
	}
	links, _, err := g.book.LinksOf(from)
	certain = err == nil
	for _, l := range links {
		key := opc.Key(l.Part)
		if seen[key] {
			continue
		}
		seen[key] = true
		if !stop[key] {
			readable := g.reach(l.Part, seen, stop)
			certain = certain && readable
		}
	}
	return certain
}

func (g *Graft) drop(name string) {
	key := opc.Key(name)
	g.dropped[key] = true
	if n := g.declared[key]; n != nil {
		n.Remove()
		delete(g.declared, key)
	}
}

// headSize is enough of a sheet to hold what stands before its cells.
const headSize = 64 << 10

var codeName = regexp.MustCompile(`<(?:\w+:)?sheetPr\b[^>]*\scodeName="([^"&<]*)"`)

// codeNameOf returns the name that Excel has given a sheet for use in macros, if any.
func (g *Graft) codeNameOf(part string) string {
	source, err := g.book.Open(part)
	if err != nil {
		return ""
	}
	head, _ := io.ReadAll(io.LimitReader(source, headSize)) // the sheet is replaced, whole or not
	match := codeName.FindSubmatch(head)
	if match == nil || !utf8.Valid(match[1]) {
		return ""
	}
	return string(match[1])
}

var selected = regexp.MustCompile(`(<(?:\w+:)?sheetView\b[^>]*?)\s+tabSelected\s*=\s*["'](?:1|true)["']`)

// unselect clears the selection of the user's tabs. It may run while sheets are
// being packed, but not beside another method.
func (g *Graft) unselect(ctx context.Context) error {
	var ours []int
	for _, tab := range g.ours {
		ours = append(ours, tab)
	}
	for tab, s := range g.book.Sheets {
		if slices.Contains(ours, tab) || !g.book.Has(s.Link.Part) {
			continue
		}
		source, err := g.book.Open(s.Link.Part)
		if err != nil {
			return err
		}
		r := bufio.NewReaderSize(source, headSize)
		head, _ := r.Peek(headSize) // short for a small sheet
		if end := bytes.Index(head, []byte("sheetData")); end >= 0 {
			head = head[:end]
		}
		if !selected.Match(head) {
			continue
		}
		part, err := pack(func(w io.Writer) error {
			if _, err := w.Write(opc.AsUTF8(selected.ReplaceAll(head, []byte("$1")))); err != nil {
				return err
			}
			if _, err := r.Discard(len(head)); err != nil {
				return err
			}
			_, err := io.Copy(w, interruptible{ctx.Err, r})
			return err
		})
		if ctx.Err() != nil {
			return ctx.Err()
		}
		if err != nil {
			return opc.Damaged("sheet "+s.Name, err)
		}
		g.put(s.Link.Part, part)
	}
	return nil
}

type interruptible struct {
	stopped func() error
	io.Reader
}

func (r interruptible) Read(b []byte) (int, error) {
	if err := r.stopped(); err != nil {
		return 0, err
	}
	return r.Reader.Read(b)
}
