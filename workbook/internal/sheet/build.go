// Package sheet lays a report's tables, summary and charts out as worksheets.
//
// excelize builds them in a scratch workbook, from which package graft imports
// them. That workbook is never opened from a file nor streamed, which are the
// two ways in which excelize makes temporary files.
package sheet

import (
	"archive/zip"
	"context"
	"fmt"
	"io"
	"runtime"

	"github.com/xuri/excelize/v2"
	"golang.org/x/sync/errgroup"

	"lotwise/report"
	"lotwise/workbook/internal/graft"
)

// Options are what the sheets must know of the workbook that they go into.
type Options struct {
	Date1904 bool
	Footer   string                   // printed on every page
	Tab      func(name string) string // what one of our sheets is called there
}

// Page is a sheet to be built.
type Page struct {
	Reader report.Reader // who it is for

	name    string
	measure func() // the slow work that needs no workbook, if any
	draw    func(*canvas)
}

// Build returns a scratch workbook of the pages, and its sheets for the graft.
func Build(ctx context.Context, pages []Page, options Options) ([]byte, []graft.Sheet, error) {
	if err := measureAll(pages); err != nil {
		return nil, nil, err
	}
	file := excelize.NewFile()
	var ids []int
	for _, s := range styles() {
		id, err := file.NewStyle(&s)
		if err != nil {
			return nil, nil, err
		}
		ids = append(ids, id)
	}
	// One after another, so that ids do not depend on the number of cores.
	var sheets []graft.Sheet
	for i, page := range pages {
		c := &canvas{Options: options, ctx: ctx, file: file, tab: options.Tab(page.name), styles: ids, reader: page.Reader}
		c.open(i == 0)
		page.draw(c)
		if err := ctx.Err(); err != nil {
			return nil, nil, err
		}
		if c.err != nil {
			return nil, nil, fmt.Errorf("sheet %s: %w", page.name, c.err)
		}
		sheets = append(sheets, graft.Sheet{Name: page.name, Rows: c.rows})
	}
	data, err := save(file)
	return data, sheets, err
}

func measureAll(pages []Page) error {
	var group errgroup.Group
	group.SetLimit(runtime.GOMAXPROCS(0))
	for _, page := range pages {
		if page.measure != nil {
			group.Go(graft.Guarded(func() error {
				page.measure()
				return nil
			}))
		}
	}
	return group.Wait()
}

// save returns a workbook uncompressed, as it is read straight back.
func save(file *excelize.File) ([]byte, error) {
	file.SetZipWriter(func(w io.Writer) excelize.ZipWriter { return storingZip{zip.NewWriter(w)} })
	out, err := file.WriteToBuffer()
	if err != nil {
		return nil, err
	}
	return out.Bytes(), nil
}

type storingZip struct{ *zip.Writer }

func (z storingZip) Create(name string) (io.Writer, error) {
	const firstOfJanuary1980 = 0x21
	return z.CreateHeader(&zip.FileHeader{Name: name, Method: zip.Store, ModifiedDate: firstOfJanuary1980}) //nolint:staticcheck // Modified adds an extra field
}
