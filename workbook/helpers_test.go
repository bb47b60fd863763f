package workbook

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"io"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
)

// The tests make their workbooks and read the reports with excelize, which
// shares no code with the reader and the writer under test.

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func check(err error) { must(0, err) }

// grid is a sheet: its name, and rows of cells between "|". A cell that is a
// number is stored as one, unless it starts with an apostrophe.
type grid struct{ name, rows string }

func newBook(grids ...grid) *excelize.File {
	f := excelize.NewFile()
	for i, g := range grids {
		if i == 0 {
			check(f.SetSheetName("Sheet1", g.name))
		} else {
			must(f.NewSheet(g.name))
		}
		for y, row := range strings.Split(g.rows, "\n") {
			for x, text := range strings.Split(row, "|") {
				at := must(excelize.CoordinatesToCellName(x+1, y+1))
				if v, err := strconv.ParseFloat(text, 64); err == nil {
					check(f.SetCellFloat(g.name, at, v, -1, 64))
				} else if text != "" {
					check(f.SetCellStr(g.name, at, strings.TrimPrefix(text, "'")))
				}
			}
		}
	}
	return f
}

func bytesOf(f *excelize.File) []byte { return must(f.WriteToBuffer()).Bytes() }
func book(grids ...grid) []byte       { return bytesOf(newBook(grids...)) }
func itemSheet(rows string) []byte    { return book(grid{"Items", rows}) }

func reopen(data []byte) *excelize.File { return must(excelize.OpenReader(bytes.NewReader(data))) }

// oneItem orders 1000: √(2 × 50 × 20,000 / 2).
const oneItem = "Item|Demand|Order cost|Holding cost\nA|20000|50|2"

func build(t testing.TB, data []byte, options Options, o report.Options) (*File, *report.Report) {
	t.Helper()
	f, err := Read(t.Context(), data, options)
	if err != nil {
		t.Fatal(err)
	}
	return f, must(report.Build(t.Context(), f.Input, o))
}

func plan(t testing.TB, data []byte, o report.Options) []byte {
	t.Helper()
	f, r := build(t, data, Options{}, o)
	var out bytes.Buffer
	check(f.Write(t.Context(), &out, r))
	return out.Bytes()
}

type policy struct {
	Item, Status string
	Quantity     float64 `json:"order_quantity"`
	Notes        []string
}

type answer struct {
	Policies []policy
	problems string
	input    *report.Input
}

func solve(t testing.TB, data []byte, options Options) answer {
	t.Helper()
	f, r := build(t, data, options, report.Options{})
	var out bytes.Buffer
	check(r.WriteJSON(&out))
	a := answer{input: f.Input}
	check(json.Unmarshal(out.Bytes(), &a))
	for _, p := range r.ProblemList {
		a.problems += string(p.Severity) + " " + p.String() + "\n"
	}
	return a
}

// resultRows returns the rows of a result sheet by header.
func resultRows(f *excelize.File, sheet string) (rows []map[string]string) {
	all := must(f.GetRows(sheet, excelize.Options{RawCellValue: true}))
	for _, cells := range all[4:] {
		row := map[string]string{}
		for i, text := range cells {
			row[all[3][i]] = text
		}
		rows = append(rows, row)
	}
	return rows
}

func near(got, want, relative float64) bool { return math.Abs(got-want) <= relative*math.Abs(want) }
func float(text string) float64             { return must(strconv.ParseFloat(text, 64)) }

func unzip(data []byte) map[string]string {
	parts := map[string]string{}
	for _, f := range must(zip.NewReader(bytes.NewReader(data), int64(len(data)))).File {
		parts[f.Name] = string(must(io.ReadAll(must(f.Open()))))
	}
	return parts
}

func rezip(parts map[string]string) []byte {
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, name := range slices.Sorted(maps.Keys(parts)) {
		must(io.WriteString(must(archive.Create(name)), parts[name]))
	}
	check(archive.Close())
	return out.Bytes()
}

// edited returns a workbook with some text replaced in one part.
func edited(data []byte, part, from, to string) []byte {
	parts := unzip(data)
	if !strings.Contains(parts[part], from) {
		panic("no " + from + " in " + parts[part])
	}
	parts[part] = strings.Replace(parts[part], from, to, 1)
	return rezip(parts)
}

const firstSheet = "xl/worksheets/sheet1.xml"

func wantAll(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in:\n%s", want, got)
		}
	}
}
