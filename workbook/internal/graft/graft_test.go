package graft

import (
	"archive/zip"
	"bytes"
	"errors"
	"fmt"
	"image"
	"image/png"
	"io"
	"maps"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"lotwise/workbook/internal/opc"
)

func must[T any](v T, err error) T {
	check(err)
	return v
}

func check(err error) {
	if err != nil {
		panic(err)
	}
}

func bytesOf(f *excelize.File) []byte   { return must(f.WriteToBuffer()).Bytes() }
func reopen(data []byte) *excelize.File { return must(excelize.OpenReader(bytes.NewReader(data))) }

func partsOf(data []byte) map[string]string {
	book := must(opc.Open(data))
	parts := map[string]string{}
	for _, f := range book.Files {
		parts[f.Name] = string(must(book.Bytes(f.Name)))
	}
	return parts
}

func picture(width int) []byte {
	var out bytes.Buffer
	check(png.Encode(&out, image.NewGray(image.Rect(0, 0, width, 10))))
	return out.Bytes()
}

// look is what tells the user's sheet from ours.
type look struct {
	colour, format string
	width          int
}

var theirs, ours = look{"FF0000", "0.000", 20}, look{"00FF00", `0.0" kg"`, 30}

// furnish gives a sheet one of every feature.
func furnish(f *excelize.File, sheet string, l look) {
	style := &excelize.Style{
		Font: &excelize.Font{Color: l.colour}, CustomNumFmt: &l.format,
		Fill:   excelize.Fill{Type: "pattern", Pattern: 1, Color: []string{l.colour}},
		Border: []excelize.Border{{Type: "top", Style: 1, Color: l.colour}},
	}
	id := must(f.NewStyle(style))
	check(f.SetSheetCol(sheet, "A1", &[]string{"Item", " <" + l.colour + "> ", "b"}))
	check(f.SetCellStr(sheet, "B1", "Cost"))
	check(f.SetSheetCol(sheet, "B2", &[]int{l.width, 1, l.width + 1, 2 * l.width}))
	check(f.AddTable(sheet, &excelize.Table{Range: "A1:B3", Name: "Costs"}))
	check(f.SetDefinedName(&excelize.DefinedName{Name: "First", RefersTo: Quote(sheet) + "!$B$2"}))
	check(f.SetCellFormula(sheet, "B4", `SUM(Costs[Cost])+LEN("First")-5`))
	check(f.SetCellFormula(sheet, "B5", "2*First"))
	check(f.SetCellStyle(sheet, "B2", "B2", id))
	check(f.SetColStyle(sheet, "H", id))
	check(f.SetRowStyle(sheet, 7, 7, id))
	check(f.SetColWidth(sheet, "A", "A", float64(l.width)))
	check(f.SetConditionalFormat(sheet, "B2:B3", []excelize.ConditionalFormatOptions{{Type: "formula", Criteria: "B2<First", Format: new(must(f.NewConditionalStyle(style)))}}))
	check(f.SetCellHyperLink(sheet, "A2", "'Sheet1'!B2", "Location"))
	check(f.SetCellHyperLink(sheet, "A3", "https://example.com/", "External"))
	check(f.AddPictureFromBytes(sheet, "D2", &excelize.Picture{Extension: ".png", File: picture(l.width), Format: &excelize.GraphicOptions{}}))
	check(f.SetRowOutlineLevel(sheet, 3, 1))
	check(f.MergeCell(sheet, "A6", "B6"))
	check(f.SetPanes(sheet, &excelize.Panes{Freeze: true, YSplit: 1, TopLeftCell: "A2", ActivePane: "bottomLeft"}))
	check(f.SetPageLayout(sheet, &excelize.PageLayoutOptions{Orientation: new("landscape")}))
	check(f.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Area", Scope: sheet, RefersTo: Quote(sheet) + "!$A$1:$B$5"}))
	check(f.SetDefinedName(&excelize.DefinedName{Name: "_xlnm.Print_Titles", Scope: sheet, RefersTo: Quote(sheet) + "!$1:$1"}))
}

func usersBook() []byte {
	f := excelize.NewFile()
	furnish(f, "Sheet1", theirs)
	return bytesOf(f)
}

// run grafts on a sheet called Plan.
func run(t *testing.T, w io.Writer, data []byte, draw func(f *excelize.File, tab string), rows Rows) error {
	book := must(opc.Open(data))
	g := must(New(book, Marked(book)))
	f := excelize.NewFile()
	check(f.SetSheetName("Sheet1", g.Tab("Plan")))
	draw(f, g.Tab("Plan"))
	return g.Write(t.Context(), w, bytesOf(f), []Sheet{{Name: "Plan", Rows: rows}})
}

func grafted(t *testing.T, data []byte) []byte {
	var out bytes.Buffer
	check(run(t, &out, data, func(f *excelize.File, tab string) { furnish(f, tab, ours) }, nil))
	return out.Bytes()
}

func same[T comparable](t *testing.T, what string, got, want T) {
	t.Helper()
	if got != want {
		t.Errorf("%s: got %v, want %v", what, got, want)
	}
}

func wantFeatures(t *testing.T, f *excelize.File, sheet string, l look, table, name string) {
	t.Helper()
	condition := must(f.GetConditionalFormats(sheet))["B2:B3"][0]
	overlay := must(f.GetConditionalStyle(*condition.Format))
	overlay.CustomNumFmt = &f.Styles.Dxfs.Dxfs[*condition.Format].NumFmt.FormatCode // which that call leaves out
	for what, s := range map[string]*excelize.Style{
		"cell":      must(f.GetStyle(must(f.GetCellStyle(sheet, "B2")))),
		"column":    must(f.GetStyle(must(f.GetColStyle(sheet, "H")))),
		"row":       must(f.GetStyle(must(f.GetCellStyle(sheet, "Z7")))),
		"condition": overlay,
	} {
		same(t, what, [4]string{s.Font.Color, s.Fill.Color[0], s.Border[0].Color, *s.CustomNumFmt}, [4]string{l.colour, l.colour, l.colour, l.format})
	}
	same(t, "condition", condition.Criteria, "B2<"+name)
	same(t, "text", must(f.GetCellValue(sheet, "A2")), " <"+l.colour+"> ")
	same(t, "table", must(f.GetTables(sheet))[0].Name, table)
	same(t, "formula", must(f.GetCellFormula(sheet, "B4")), "SUM("+table+`[Cost])+LEN("First")-5`)
	same(t, "stored result", must(f.GetCellValue(sheet, "B4")), fmt.Sprint(l.width+1))
	same(t, "calculated result", must(f.CalcCellValue(sheet, "B5")), fmt.Sprint(2*l.width))
	same(t, "picture", string(must(f.GetPictures(sheet, "D2"))[0].File), string(picture(l.width)))
	same(t, "width", must(f.GetColWidth(sheet, "A")), float64(l.width))
	same(t, "outline", must(f.GetRowOutlineLevel(sheet, 3)), 1)
	same(t, "merge", must(f.GetMergeCells(sheet))[0].GetEndAxis(), "B6")
	same(t, "panes", must(f.GetPanes(sheet)).YSplit, 1)
	same(t, "page", *must(f.GetPageLayout(sheet)).Orientation, "landscape")
	for cell, want := range map[string]string{"A2": "'Sheet1'!B2", "A3": "https://example.com/"} {
		_, target, err := f.GetCellHyperLink(sheet, cell)
		check(err)
		same(t, "link", target, want)
	}
	for name, to := range map[string]string{"_xlnm.Print_Area": "!$A$1:$B$5", "_xlnm.Print_Titles": "!$1:$1"} {
		same(t, name, slices.Contains(f.GetDefinedName(), excelize.DefinedName{Name: name, Scope: sheet, RefersTo: Quote(sheet) + to}), true)
	}
}

func tableIDs(data []byte) (ids []string) {
	book := must(opc.Open(data))
	for _, name := range tableParts(book) {
		ids = append(ids, must(book.Tree(name)).Root.Attr("id"))
	}
	return ids
}

func TestEveryFeatureIsImportedBesideTheUsersOwn(t *testing.T) {
	data := grafted(t, usersBook())
	wantFeatures(t, reopen(data), "Sheet1", theirs, "Costs", "First")
	wantFeatures(t, reopen(data), "Plan", ours, "lotwise_Costs", "lotwise_First")
	same(t, "table ids", fmt.Sprint(tableIDs(data)), "[1 2]")
	same(t, "a result is text", strings.Contains(partsOf(data)["xl/worksheets/lotwise1.xml"], `t="str"`), false)
}

func TestARerunAddsAndLeavesNothing(t *testing.T) {
	first := grafted(t, usersBook())
	second := grafted(t, first)
	wantFeatures(t, reopen(second), "Plan", ours, "lotwise_Costs", "lotwise_First")
	same(t, "styles", partsOf(second)["xl/styles.xml"], partsOf(first)["xl/styles.xml"])
	same(t, "parts", len(partsOf(second)), len(partsOf(first)))
	same(t, "a third run is equal", maps.Equal(partsOf(grafted(t, second)), partsOf(second)), true)

	var bare bytes.Buffer
	check(run(t, &bare, second, func(*excelize.File, string) {}, nil))
	same(t, "parts of a bare sheet", len(partsOf(bare.Bytes())), len(partsOf(usersBook()))+1)
	same(t, "names are left", strings.Contains(partsOf(bare.Bytes())["xl/workbook.xml"], namePrefix), false)
}

func TestARenamedSheetKeepsItsTableAndNames(t *testing.T) {
	f := reopen(grafted(t, usersBook()))
	check(f.SetSheetName("Plan", "Last month"))
	data := grafted(t, bytesOf(f))
	wantFeatures(t, reopen(data), "Last month", ours, "lotwise_Costs", "lotwise_First")
	wantFeatures(t, reopen(data), "Plan", ours, "lotwise_Costs_2", "lotwise_First_2")
	same(t, "table ids", fmt.Sprint(tableIDs(data)), "[1 2 3]")
}

func TestOnlyTheUsersTableIsBuiltOn(t *testing.T) {
	data := grafted(t, usersBook())
	same(t, "with ours", BuiltOn(must(opc.Open(data)), 1), false)
	f := reopen(data)
	check(f.AddTable("Plan", &excelize.Table{Range: "J1:K3", Name: "Mine"}))
	same(t, "with theirs", BuiltOn(must(opc.Open(bytesOf(f))), 1), true)
}

func TestOurTableIsOursAfterLibreOffice(t *testing.T) {
	office, err := exec.LookPath("soffice")
	if err != nil && os.Getenv("CI") == "" {
		t.Skip("LibreOffice is not installed")
	}
	folder := t.TempDir()
	source := filepath.Join(folder, "a.xlsx")
	check(os.WriteFile(source, grafted(t, usersBook()), 0o600))
	profile := "-env:UserInstallation=file:///" + strings.TrimPrefix(filepath.ToSlash(folder), "/") + "/profile"
	check(exec.CommandContext(t.Context(), office, profile, "--headless", "--convert-to", "xlsx", "--outdir", filepath.Join(folder, "saved"), source).Run())
	saved := must(os.ReadFile(filepath.Join(folder, "saved", "a.xlsx")))
	book := must(opc.Open(saved))
	same(t, "tables", len(tableParts(book)), 2)
	same(t, "marked", Marked(book)["Plan"], 1)
	same(t, "built on", BuiltOn(book, 1), false)
	again := reopen(grafted(t, saved))
	again.Theme = excelize.NewFile().Theme // LibreOffice saves none, and without one excelize reads no colours
	wantFeatures(t, again, "Plan", ours, "lotwise_Costs", "lotwise_First")
}

func TestWhatWouldShowWrongIsRefused(t *testing.T) {
	for want, draw := range map[string]func(f *excelize.File, tab string){
		"A1 has no stored result": func(f *excelize.File, tab string) { check(f.SetCellFormula(tab, "A1", "1+1")) },
		"empty or repeated": func(f *excelize.File, tab string) {
			check(f.SetSheetRow(tab, "A1", &[]string{"Cost", "cost"}))
			check(f.AddTable(tab, &excelize.Table{Range: "A1:B2"}))
		},
	} {
		var out bytes.Buffer
		err := run(t, &out, usersBook(), draw, nil)
		if err == nil || !strings.Contains(err.Error(), want) || out.Len() > 0 {
			t.Errorf("got %v, want %s", err, want)
		}
	}
}

func TestSheetIDsStayWithinTheFormat(t *testing.T) {
	for used, want := range map[string]string{"1 7": "[8 9 10]", "2 65533": "[65534 1 3]", "1 4000000": "[2 3 4]"} {
		pool := &idPool{used: map[int]bool{}}
		for id := range strings.FieldsSeq(used) {
			pool.reserve(id)
		}
		same(t, used, fmt.Sprint([]int{pool.take(), pool.take(), pool.take()}), want)
	}
}

func TestCopiedEntriesLoseTheirZip64Marks(t *testing.T) {
	const other = "\xfe\xca\x01\x00x"
	zip64 := "\x01\x00\x10\x00" + strings.Repeat("\x00", 16)
	for _, extra := range []string{zip64 + other, other} { // some writers mark only the version
		var marked bytes.Buffer
		archive := zip.NewWriter(&marked)
		for _, f := range must(opc.Open(usersBook())).Files {
			f.ReaderVersion = 45
			f.Extra = []byte(extra)
			check(archive.Copy(f))
		}
		check(archive.Close())
		data := grafted(t, marked.Bytes())
		for _, f := range must(opc.Open(data)).Files {
			if f.ReaderVersion != 20 || f.Flags&8 != 0 || len(f.Extra) > 0 && string(f.Extra) != other {
				t.Errorf("%s: %+v", f.Name, f.FileHeader)
			}
		}
		same(t, "a copied part", partsOf(data)["xl/tables/table1.xml"], partsOf(usersBook())["xl/tables/table1.xml"])
	}
}

func TestAReportTooLargeToReadIsNotWritten(t *testing.T) {
	var nearlyFull bytes.Buffer
	archive := zip.NewWriter(&nearlyFull)
	for _, f := range must(opc.Open(usersBook())).Files {
		check(archive.Copy(f))
	}
	must(archive.CreateRaw(&zip.FileHeader{Name: "large.bin", UncompressedSize64: opc.MaxUnpacked - 1<<20}))
	check(archive.Close())
	for size, want := range map[int]error{1 << 19: nil, 1 << 20: errTooLarge} {
		var out bytes.Buffer
		err := run(t, &out, nearlyFull.Bytes(), func(*excelize.File, string) {}, func(w io.Writer, _ []int) (string, error) {
			_, err := w.Write(bytes.Repeat([]byte(" "), size))
			return "", err
		})
		_, unreadable := opc.Open(out.Bytes())
		if !errors.Is(err, want) || err == nil && unreadable != nil || err != nil && out.Len() > 0 {
			t.Errorf("%d more bytes: %v, %v, %d written", size, err, unreadable, out.Len())
		}
	}
}
