package formula

import (
	"archive/zip"
	"bytes"
	"context"
	"fmt"
	"io"
	"math"
	"os"
	"regexp"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"lotwise/workbook/internal/cells"
	"lotwise/workbook/internal/opc"
)

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func check(err error) { must(0, err) }

func calculator(ctx context.Context, data []byte) *Calculator {
	book := must(opc.Open(data))
	return New(ctx, book, must(cells.Sheets(ctx, book)), time.Hour)
}

// withoutResults returns a workbook as a script would have written it.
func withoutResults(data []byte) []byte {
	result := regexp.MustCompile(`</f><v>[^<]*</v>`)
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		content := must(io.ReadAll(must(part.Open())))
		must(must(archive.Create(part.Name)).Write(result.ReplaceAll(content, []byte("</f>"))))
	}
	check(archive.Close())
	return out.Bytes()
}

// formulas.xlsx holds invented formulas with the results that LibreOffice stored.
func TestAgreesWithLibreOfficeOrRefuses(t *testing.T) {
	data := must(os.ReadFile("testdata/formulas.xlsx"))
	stored := map[int]cells.Cell{}
	must(calculator(t.Context(), data).sheet("Agree").source.Scan(func(row *cells.Row) bool {
		stored[row.Index] = row.At(0)
		return true
	}))
	c := calculator(t.Context(), withoutResults(data))
	agree, refuse := c.sheet("Agree").exact.Formulas, c.sheet("Refuse").exact.Formulas
	if len(agree) < 400 || len(refuse) < 25 {
		t.Fatalf("only %d and %d formulas", len(agree), len(refuse))
	}
	for at, f := range agree {
		got, want := c.Cell("Agree", at), stored[at.Row]
		tolerance := 1e-13
		if regexp.MustCompile(`NORM.*INV`).MatchString(f.Text) {
			tolerance = 2e-9 // the bound of the approximation that excelize uses
		}
		if got.Kind != want.Kind || got.Text != want.Text || math.Abs(got.Number-want.Number) > tolerance*math.Abs(want.Number) {
			t.Errorf("%s: got %+v, want %+v", f.Text, got, want)
		}
	}
	for at, f := range refuse {
		got := c.Cell("Refuse", at)
		if strings.Contains(f.Text, `">20"`) { // a comparison with a whole number is followed
			if want := calculator(t.Context(), data).sheet("Refuse").rowsFrom(at.Row)[0].At(at.Column); got.Number != want.Number || got.Kind != want.Kind {
				t.Errorf("%s: got %+v, want %+v", f.Text, got, want)
			}
		} else if got.Kind != cells.Uncalculated {
			t.Errorf("%s: got %+v", f.Text, got)
		}
	}
}

func TestSharedArrayAndRunawayFormulas(t *testing.T) {
	const s = "Sheet1"
	f := excelize.NewFile()
	check(f.SetSheetCol(s, "A1", &[]int{2, 3, 5}))
	check(f.SetCellFormula(s, "B1", "A1*$A$1", excelize.FormulaOpts{Type: new("shared"), Ref: new("B1:B3")}))
	check(f.SetCellFormula(s, "C1", "A1:A3*2", excelize.FormulaOpts{Type: new("array"), Ref: new("C1:C3")}))
	check(f.SetCellStr(s, "E1", "text"))
	for row := 2; row <= 60; row++ {
		check(f.SetCellFormula(s, fmt.Sprint("E", row), fmt.Sprintf("E%d&E%[1]d", row-1)))
	}
	formulas := [][2]string{
		{"B3", "10"}, {"SUM(A:A)+SUM(A9999:XFD1048576)", "10"}, {`_xlfn.XLOOKUP(3,A1:A3,B1:B3)`, "6"}, {`_xlfn.XLOOKUP(4,A1:A3,B1:B3,9)`, "9"},
		{`SUMIFS(B1:B3,A1:A3,">2",A1:A3,"<=3")`, "6"}, {"SUMPRODUCT(A1:A3,B1:B3)", "76"}, {"MROUND(23,6)", "24"}, {`VALUE(TRIM(" 12"))`, "12"},
		{"STDEV(100000001,100000002,100000003)", "1"}, {`SUMIFS(B1:B3,A1:A3,"3*")`, "refused"},
		{"C3+1", "refused"}, {"E60", "refused"}, {"[1]Sheet1!A1", "refused"}, {"Table1[Demand]", "refused"},
		{"SUM(A:XFD)", "refused"}, {"((1", "refused"}, {"1))", "refused"}, {"1+", "refused"}, {"A1 A2", "refused"},
	}
	for i, formula := range formulas {
		check(f.SetCellFormula(s, fmt.Sprint("D", i+1), formula[0]))
	}
	data := must(f.WriteToBuffer()).Bytes()
	c := calculator(t.Context(), data)
	for i, formula := range formulas {
		cell := c.Cell(s, cells.Spot{Row: i, Column: 3})
		if cell.Kind == cells.Uncalculated {
			cell.Text = "refused"
		}
		if cell.String() != formula[1] {
			t.Errorf("%s: got %s, want %s", formula[0], cell, formula[1])
		}
	}
	ctx, cancel := context.WithCancel(t.Context())
	c = calculator(ctx, data)
	cancel()
	if cell := c.Cell(s, cells.Spot{Column: 3}); cell.Kind != cells.Uncalculated {
		t.Errorf("got %s after being stopped", cell)
	}
}
