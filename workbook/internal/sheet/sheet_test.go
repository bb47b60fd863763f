package sheet

import (
	"bytes"
	"context"
	"errors"
	"io"
	"os"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/workbook/internal/graft"
	"lotwise/workbook/internal/opc"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

var awkward = []report.Cell{
	{Text: "=1+1"}, {Text: " <a> & b "}, {Text: "0017"}, {Text: "a\x01b\r\nc"}, {Text: "_x0041_"}, {Text: "a_xb"},
	{Text: strings.Repeat("word ", 40), Tone: report.Warning}, {Text: strings.Repeat("x", 32767)}, {},
	{Text: "B3", Link: &report.Place{Sheet: "Bob's", Cell: "B3"}},
	{Number: 1234.5, Format: report.AsTwoDecimals, Tone: report.Alarm}, {Number: 1e300, Format: report.AsWhole},
}

func tableOf(rows int) Page {
	t := &report.Table{Title: "T", Rows: rows, Columns: []report.Column{
		{Header: "Value", Cell: func(row int) report.Cell { return awkward[row%len(awkward)] }},
		{Header: "Text", Cell: func(row int) report.Cell { return report.Cell{Text: awkward[row%len(awkward)].Text} }},
	}}
	return Table("T", t, 0, rows, Beside{})
}

func write(ctx context.Context, page Page) ([]byte, error) {
	g := must(graft.New(must(opc.Open(must(save(excelize.NewFile())))), nil))
	scratch, sheets, err := Build(ctx, []Page{page}, Options{Tab: g.Tab})
	if err != nil {
		return nil, err
	}
	var out bytes.Buffer
	err = g.Write(ctx, &out, scratch, sheets)
	return out.Bytes(), err
}

func open(t *testing.T, page Page) *excelize.File {
	return must(excelize.OpenReader(bytes.NewReader(must(write(t.Context(), page)))))
}

func TestLongAndShortTablesShowTheSame(t *testing.T) {
	type shown struct {
		Value, Link string
		Height      float64
		Style       *excelize.Style
	}
	show := func(f *excelize.File, row int) shown {
		at := must(excelize.CoordinatesToCellName(1, row))
		_, link, _ := f.GetCellHyperLink("T", at)
		value := must(f.GetCellValue("T", at, excelize.Options{RawCellValue: true}))
		return shown{value, link, must(f.GetRowHeight("T", row)), must(f.GetStyle(must(f.GetCellStyle("T", at))))}
	}
	short, long := open(t, tableOf(longTable)), open(t, tableOf(longTable+1))
	for i, c := range awkward {
		got := show(long, headerRow+2+i)
		if diff := cmp.Diff(show(short, headerRow+2+i), got); diff != "" {
			t.Errorf("cell %d: %.500s", i, diff)
		}
		if c.Format == report.AsText && got.Value != c.Text || c.Link != nil && got.Link != "'Bob''s'!B3" {
			t.Errorf("cell %d: got %.40q, linked to %q", i, got.Value, got.Link)
		}
	}
	if got := must(long.GetSheetDimension("T")); got != "A1:B205" {
		t.Errorf("the long table says that it covers %s", got)
	}
}

func TestWidthsAndHeightsStayWithinTheFormat(t *testing.T) {
	f := open(t, tableOf(len(awkward)))
	if width, height := must(f.GetColWidth("T", "A")), must(f.GetRowHeight("T", 12)); width != 255 || height != 409 {
		t.Errorf("a column is %v wide and a row %v high", width, height)
	}
}

func TestOutputDoesNotDependOnCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := must(write(t.Context(), tableOf(2*longTable)))
	runtime.GOMAXPROCS(8)
	if !bytes.Equal(one, must(write(t.Context(), tableOf(2*longTable)))) {
		t.Error("the files differ")
	}
}

func TestNoTemporaryFileIsMade(t *testing.T) {
	folder := t.TempDir()
	t.Setenv("TMPDIR", folder)
	t.Setenv("TMP", folder)
	must(write(t.Context(), tableOf(4000))) // past the 16 MB at which excelize spills a stream
	stopped, stop := context.WithCancel(t.Context())
	stop()
	if _, err := write(stopped, tableOf(1)); !errors.Is(err, context.Canceled) {
		t.Error(err)
	}
	if left := must(os.ReadDir(folder)); len(left) > 0 {
		t.Errorf("%v is left", left)
	}
}

// BenchmarkRows shows why the emitter exists, on 10,000 rows of 30 figures.
func BenchmarkRows(b *testing.B) {
	const rows, columns = 10_000, 30
	b.Run("emitter", func(b *testing.B) {
		for b.Loop() {
			e := newEmitter(io.Discard, []int{0}, columns)
			for i := range rows {
				e.startRow(i, rowHeight)
				for j := range columns {
					e.cell(j, &report.Cell{Number: float64(i*j) / 8, Format: report.AsTyped}, 0)
				}
				e.endRow()
			}
		}
	})
	b.Run("excelize stream", func(b *testing.B) {
		for b.Loop() {
			f := excelize.NewFile(excelize.Options{TmpDir: b.TempDir()})
			stream := must(f.NewStreamWriter("Sheet1"))
			row := make([]any, columns)
			for i := range rows {
				for j := range row {
					row[j] = excelize.Cell{Value: float64(i*j) / 8}
				}
				must(0, stream.SetRow(must(excelize.CoordinatesToCellName(1, i+1)), row))
			}
			must(0, f.Close())
		}
	})
}
