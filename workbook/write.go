package workbook

import (
	"context"
	"errors"
	"io"
	"slices"
	"strconv"
	"strings"

	"lotwise/report"
	"lotwise/workbook/internal/graft"
	"lotwise/workbook/internal/opc"
	"lotwise/workbook/internal/sheet"
)

// rowsPerSheet is a variable so that tests can make a table continue.
var rowsPerSheet = sheet.MaxRows

// Write writes the file with the report's sheets added, in place of those of an
// earlier run. Nothing goes to w until all of them are ready, nor if the result
// would be too large for Read.
func (f *File) Write(ctx context.Context, w io.Writer, r *report.Report) error {
	if f == nil || f.read == nil || r == nil || r.Summary.Name == "" {
		return errors.New("workbook: Write needs a file from Read and a report from report.Build")
	}
	data, digests := f.data, f.read.Digests
	if f.csv != nil {
		var err error
		data, digests, err = f.asWorkbook()
		if err != nil {
			return err
		}
	}
	book, err := opc.Open(data)
	if err != nil {
		return err
	}
	g, err := graft.New(book, f.ours)
	if err != nil {
		return err
	}
	if err := r.DrawCharts(ctx); err != nil {
		return err
	}
	var pages []sheet.Page
	for _, section := range r.Sections() {
		for _, page := range pagesOf(section, g) {
			page.Reader = section.Reader
			pages = append(pages, page)
		}
	}
	slices.SortStableFunc(pages, func(a, b sheet.Page) int { return int(a.Reader - b.Reader) })
	pages = append(pages, pagesOf(report.Section{Table: memoryTable(&r.Snapshot, digests, f.answerRows())}, g)...)

	scratch, sheets, err := sheet.Build(ctx, pages, sheet.Options{Date1904: book.Date1904, Footer: r.Maker, Tab: g.Tab})
	if err != nil {
		return err
	}
	for i := range sheets {
		sheets[i].Hidden = strings.HasPrefix(sheets[i].Name, memorySheet)
	}
	return g.Write(ctx, w, scratch, sheets)
}

// pagesOf returns the sheets of a section: none if it is empty, several if it is
// a long table, and at least those that an earlier run wrote.
func pagesOf(s report.Section, g *graft.Graft) []sheet.Page {
	switch {
	case s.Summary != nil:
		return []sheet.Page{sheet.Summary(s.Summary)}
	case s.Table != nil:
		return tablePages(s.Table, sheet.Beside{Grid: s.Grid, Chart: s.Beside}, g)
	case s.PurchaseOrders != nil && (s.PurchaseOrders.Count > 0 || g.Has(s.PurchaseOrders.Name)):
		return []sheet.Page{sheet.Purchases(s.PurchaseOrders)}
	case s.Charts != nil && (len(s.Charts.Items) > 0 || g.Has(s.Charts.Name)):
		return []sheet.Page{sheet.Charts(s.Charts)}
	}
	return nil
}

func tablePages(t *report.Table, beside sheet.Beside, g *graft.Graft) []sheet.Page {
	var pages []sheet.Page
	name, from := t.Name, 0
	for from < t.Rows || g.Has(name) {
		to := min(from+rowsPerSheet, t.Rows)
		pages = append(pages, sheet.Table(name, t, from, to, beside))
		name = t.Name + " " + strconv.Itoa(len(pages)+1)
		from = to
		beside = sheet.Beside{}
	}
	return pages
}
