package workbook

import (
	"archive/zip"
	"bytes"
	"runtime"
	"strings"
	"testing"

	"lotwise/report"
)

// allocated returns the bytes that some work allocates, whether it keeps them or not.
func allocated(work func()) uint64 {
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	work()
	runtime.ReadMemStats(&after)
	return after.TotalAlloc - before.TotalAlloc
}

func TestFilesPastALimitAreRefusedCheaply(t *testing.T) {
	var bomb bytes.Buffer
	archive := zip.NewWriter(&bomb)
	must(archive.CreateRaw(&zip.FileHeader{Name: firstSheet, Method: zip.Deflate, UncompressedSize64: 1<<30 + 1}))
	check(archive.Close())
	const row = `<row><c><v>1</v></c><c><v>1</v></c><c><v>1</v></c><c><v>1</v></c></row>`
	for _, c := range []struct {
		data []byte
		want string
	}{
		{bomb.Bytes(), "limit of 1 GB"},
		{edited(itemSheet(oneItem), firstSheet, "</sheetData>", strings.Repeat(row, 200_000)+"</sheetData>"), "limit of 200,000 items"},
		{[]byte("Item,Demand,Order cost,Holding cost\n" + strings.Repeat("A,1,1,1\n", 3_000_000)), "limit of 200,000 items"},
	} {
		var err error
		if used := allocated(func() { _, err = Read(t.Context(), c.data, Options{}) }); used > 100<<20 {
			t.Errorf("%s: refusing took %d MB", c.want, used>>20)
		}
		if err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want %q", err, c.want)
		}
	}
}

func TestAStrayCellInTheLastRowAndColumnCostsNothing(t *testing.T) {
	clean := itemSheet(oneItem)
	plan(t, clean, report.Options{}) // fills the pools
	usual := allocated(func() { must(Read(t.Context(), clean, Options{})) })
	for _, cell := range []string{`<c r="XFD1048576" s="1"/>`, `<c r="XFD1048576"><v>1</v></c>`} {
		stray := edited(clean, firstSheet, "</sheetData>", `<row r="1048576">`+cell+`</row></sheetData>`)
		if used := allocated(func() { must(Read(t.Context(), stray, Options{})) }); used > usual+1<<20 {
			t.Errorf("%d bytes with %s, and %d without", used, cell, usual)
		}
		if a := solve(t, stray, Options{}); len(a.Policies) != 1 || a.problems != "" {
			t.Errorf("got %+v %s", a.Policies, a.problems)
		}
	}
}
