package graft

import (
	"archive/zip"
	"hash/crc32"
	"io"
	"sync"

	"github.com/klauspost/compress/flate"
)

// part is the contents of a zip entry, already compressed, so that parts can be
// made side by side.
type part struct {
	data   blocks
	crc    uint32
	size   uint64
	method uint16
	tree   bool // whether a reader holds it whole
}

// blocks gathers bytes without ever copying them to a larger buffer.
type blocks [][]byte

func (b *blocks) Write(data []byte) (int, error) {
	for rest := data; len(rest) > 0; {
		if n := len(*b); n == 0 || len((*b)[n-1]) == cap((*b)[n-1]) {
			*b = append(*b, make([]byte, 0, 1<<min(12+n, 20)))
		}
		last := &(*b)[len(*b)-1]
		n := min(len(rest), cap(*last)-len(*last))
		*last = append(*last, rest[:n]...)
		rest = rest[n:]
	}
	return len(data), nil
}

var compressors = sync.Pool{New: func() any {
	w, _ := flate.NewWriter(nil, flate.BestSpeed) // it fails only for a level that does not exist
	return w
}}

type partWriter struct {
	*part
	deflate io.Writer
}

func (w partWriter) Write(b []byte) (int, error) {
	w.crc = crc32.Update(w.crc, crc32.IEEETable, b)
	w.size += uint64(len(b))
	return w.deflate.Write(b)
}

// pack compresses what write writes.
func pack(write func(io.Writer) error) (*part, error) {
	p := &part{method: zip.Deflate}
	deflate := compressors.Get().(*flate.Writer)
	defer compressors.Put(deflate)
	deflate.Reset(&p.data)
	if err := write(partWriter{p, deflate}); err != nil {
		return nil, err
	}
	return p, deflate.Close()
}

// packBytes compresses a small part.
func packBytes(data []byte) *part {
	p, _ := pack(func(w io.Writer) error { // writing to memory does not fail
		_, err := w.Write(data)
		return err
	})
	return p
}

// stored keeps data that is compressed already.
func stored(data []byte) *part {
	return &part{data: blocks{data}, crc: crc32.ChecksumIEEE(data), size: uint64(len(data)), method: zip.Store}
}

func (p *part) packedSize() (size uint64) {
	for _, block := range p.data {
		size += uint64(len(block))
	}
	return size
}

// addTo writes the part into an archive. It carries no real time, so the same
// input gives the same file.
func (p *part) addTo(archive *zip.Writer, name string) error {
	const firstOfJanuary1980 = 0x21
	w, err := archive.CreateRaw(&zip.FileHeader{
		Name: name, Method: p.method, CreatorVersion: plainZip, ReaderVersion: plainZip,
		ModifiedDate: firstOfJanuary1980, //nolint:staticcheck // CreateRaw ignores Modified
		CRC32:        p.crc, CompressedSize64: p.packedSize(), UncompressedSize64: p.size,
	})
	for i := 0; i < len(p.data) && err == nil; i++ {
		_, err = w.Write(p.data[i])
	}
	return err
}
