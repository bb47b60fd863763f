package graft

import (
	"archive/zip"
	"context"
	"encoding/binary"
	"errors"
	"io"

	"lotwise/workbook/internal/opc"
)

// plainZip is the version of the zip format that has deflate, and no 64-bit sizes.
const plainZip = 20

var errTooLarge = errors.New("the report would be too large for lotwise to read again (the limit is 1 GB unpacked). " +
	"Use fewer months, or plan the items in several smaller workbooks")

// entry is a part of the finished file: one of ours, or else the user's as it was.
type entry struct {
	name   string
	ours   *part
	theirs *zip.File
}

func (g *Graft) entries() []entry {
	var entries []entry
	for _, f := range g.book.Files {
		key := opc.Key(f.Name)
		if g.parts[key] != nil || !g.dropped[key] {
			entries = append(entries, entry{f.Name, g.parts[key], f})
		}
	}
	for _, name := range g.order {
		if !g.book.Has(name) {
			entries = append(entries, entry{name: name, ours: g.parts[opc.Key(name)]})
		}
	}
	return entries
}

// readable reports whether a file of these entries is within a reader's limits.
func readable(entries []entry) bool {
	const headers = 128 // at most, for each entry, besides its name and notes
	var packed, unpacked uint64
	for _, e := range entries {
		packed += uint64(headers + 2*len(e.name))
		if e.ours == nil {
			packed += e.theirs.CompressedSize64 + uint64(2*len(e.theirs.Extra)+len(e.theirs.Comment))
			unpacked += e.theirs.UncompressedSize64
			continue
		}
		if e.ours.tree && e.ours.size > opc.MaxTree {
			return false
		}
		packed += e.ours.packedSize()
		unpacked += e.ours.size
	}
	return max(packed, unpacked) <= opc.MaxUnpacked
}

func (g *Graft) save(ctx context.Context, w io.Writer) error {
	entries := g.entries()
	if !readable(entries) {
		return errTooLarge
	}
	archive := zip.NewWriter(w)
	for _, e := range entries {
		if err := ctx.Err(); err != nil {
			return err
		}
		if err := e.addTo(archive); err != nil {
			return err
		}
	}
	return archive.Close()
}

// addTo writes an entry. The user's keeps its packed bytes, but states its sizes
// in its header, in 32 bits, however it stated them before.
func (e entry) addTo(archive *zip.Writer) error {
	if e.ours != nil {
		return e.ours.addTo(archive, e.name)
	}
	const sizesFollow, system = 0x8, 0xff00
	header := e.theirs.FileHeader
	header.Flags &^= sizesFollow
	header.Extra = withoutZip64(header.Extra)
	header.ReaderVersion = plainZip
	header.CreatorVersion = header.CreatorVersion&system | plainZip
	packed, err := e.theirs.OpenRaw()
	if err != nil {
		return err
	}
	w, err := archive.CreateRaw(&header)
	if err != nil {
		return err
	}
	_, err = io.Copy(w, packed)
	return err
}

// withoutZip64 returns an entry's extra fields, less its 64-bit sizes and offset.
func withoutZip64(extra []byte) (kept []byte) {
	const zip64, fieldHeader = 1, 4
	for len(extra) >= fieldHeader {
		size := fieldHeader + int(binary.LittleEndian.Uint16(extra[2:]))
		if size > len(extra) {
			break
		}
		if binary.LittleEndian.Uint16(extra) != zip64 {
			kept = append(kept, extra[:size]...)
		}
		extra = extra[size:]
	}
	return kept
}
