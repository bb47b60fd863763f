package graft

import (
	"archive/zip"
	"bytes"
	"hash/crc32"
	"io"

	"github.com/klauspost/compress/flate"
)

// Part is the contents of a zip entry, already compressed, so that parts can be
// made side by side.
type Part struct {
	data   []byte
	crc    uint32
	size   uint64
	method uint16
}

type partWriter struct {
	*Part
	deflate io.Writer
}

func (w partWriter) Write(b []byte) (int, error) {
	w.crc, w.size = crc32.Update(w.crc, crc32.IEEETable, b), w.size+uint64(len(b))
	return w.deflate.Write(b)
}

// Pack compresses what write writes.
func Pack(write func(io.Writer) error) (*Part, error) {
	const level = 2 // higher levels take much longer for a few percent
	var out bytes.Buffer
	deflate, err := flate.NewWriter(&out, level)
	if err != nil {
		return nil, err
	}
	p := &Part{method: zip.Deflate}
	if err := write(partWriter{p, deflate}); err != nil {
		return nil, err
	}
	err = deflate.Close()
	p.data = out.Bytes()
	return p, err
}

// packBytes compresses a small part.
func packBytes(data []byte) *Part {
	p, _ := Pack(func(w io.Writer) error { // writing to memory does not fail
		_, err := w.Write(data)
		return err
	})
	return p
}

// stored keeps data that is compressed already.
func stored(data []byte) *Part {
	return &Part{data, crc32.ChecksumIEEE(data), uint64(len(data)), zip.Store}
}

// AddTo writes the part into an archive. It carries no real time, so the same
// input gives the same file.
func (p *Part) AddTo(archive *zip.Writer, name string) error {
	const firstOfJanuary1980, version = 0x21, 20
	w, err := archive.CreateRaw(&zip.FileHeader{
		Name: name, Method: p.method, CreatorVersion: version, ReaderVersion: version,
		ModifiedDate: firstOfJanuary1980, //nolint:staticcheck // CreateRaw ignores Modified
		CRC32:        p.crc, CompressedSize64: uint64(len(p.data)), UncompressedSize64: p.size,
	})
	if err == nil {
		_, err = w.Write(p.data)
	}
	return err
}
