package workbook

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"maps"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/solver"
	"lotwise/templates"
)

var everything = report.Options{Detail: 1, Charts: 1, AsOf: time.Date(2027, 1, 4, 0, 0, 0, 0, time.UTC)}

func wellFormed(part string) error {
	decoder := xml.NewDecoder(strings.NewReader(part))
	decoder.CharsetReader = func(_ string, r io.Reader) (io.Reader, error) { return r, nil }
	for {
		if _, err := decoder.Token(); errors.Is(err, io.EOF) {
			return nil
		} else if err != nil {
			return err
		}
	}
}

func TestUsersPartsComeThroughAndTheFileStopsGrowing(t *testing.T) {
	f := newBook(grid{"Items", oneItem}, grid{"Notes", "mine"})
	check(f.AddChart("Notes", "C3", &excelize.Chart{Type: excelize.Col, Series: []excelize.ChartSeries{{Values: "Items!$B$2:$D$2"}}}))
	check(f.ProtectSheet("Notes", &excelize.SheetProtectionOptions{Password: "x"}))
	runs := [][]byte{bytesOf(f)}
	for range 3 {
		runs = append(runs, plan(t, runs[len(runs)-1], everything))
	}
	after := unzip(runs[3])
	for name, part := range unzip(runs[0]) {
		spliced := slices.Contains([]string{"xl/workbook.xml", "xl/_rels/workbook.xml.rels", "[Content_Types].xml", "xl/styles.xml"}, name)
		if !spliced && after[name] != strings.Replace(part, ` tabSelected="true"`, "", 1) {
			t.Errorf("%s changed:\n%s\n%s", name, part, after[name])
		}
	}
	if !maps.Equal(unzip(runs[2]), after) {
		t.Error("a third run changed the file")
	}
	planned := reopen(runs[3])
	if got := fmt.Sprint(planned.GetSheetList()); got != "[Items Notes Summary Policies Charts How it was read Cases Sensitivity lotwise data]" {
		t.Error(got)
	}
	if planned.GetSheetName(planned.GetActiveSheetIndex()) != "Summary" || len(must(planned.GetPictureCells("Charts"))) != 3 {
		t.Error("it must open on Summary, and have three charts for its item")
	}
}

func TestOnlyOurOwnSheetsAreReplaced(t *testing.T) {
	f := reopen(plan(t, book(grid{"Items", oneItem}, grid{"summary", "mine"}), everything))
	check(f.SetSheetName("Sensitivity", "Last month"))
	check(f.CopySheet(must(f.GetSheetIndex("Policies")), must(f.NewSheet("Copy"))))
	check(f.SetCellStr("Cases", "A2", "I have made this sheet my own"))
	check(f.SetCellFormula("summary", "B1", "Policies!F5"))
	check(f.SetCellInt("Items", "B2", 5000))

	f = reopen(plan(t, bytesOf(f), report.Options{Detail: 1}))
	want := "[Items summary Summary (lotwise) Policies Charts How it was read Cases Last month lotwise data Copy Cases (lotwise) Sensitivity]"
	if got := fmt.Sprint(f.GetSheetList()); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
	for sheet, want := range map[string]string{"Policies": "500", "Copy": "1000", "Cases": "1000", "Cases (lotwise)": "500"} {
		if rows := resultRows(f, sheet); len(rows) != 1 || rows[0]["Order quantity"] != want {
			t.Errorf("%s: got %v, want %s", sheet, rows, want)
		}
	}
	if got := must(f.CalcCellValue("summary", "B1", excelize.Options{RawCellValue: true})); got != "500" {
		t.Errorf("a formula that points at Policies gives %q", got)
	}
	if len(must(f.GetPictureCells("Charts"))) != 0 {
		t.Error("the old charts are still there")
	}
}

func TestWhatOthersBuildOnOurSheetsSurvives(t *testing.T) {
	f := reopen(plan(t, itemSheet(oneItem), report.Options{}))
	check(f.AddTable("Cases", &excelize.Table{Range: "A4:B5", Name: "Mine"}))
	check(f.SetSheetProps("Policies", &excelize.SheetPropsOptions{CodeName: new("Sheet7")}))
	check(f.SetSheetCol("Items", "E1", &[]string{"Description", "Apples"}))
	headers := must(f.GetRows("Policies"))[3]

	f = reopen(plan(t, bytesOf(f), report.Options{}))
	if len(must(f.GetTables("Cases"))) != 1 || len(resultRows(f, "Cases (lotwise)")) != 1 || !strings.Contains(resultRows(f, "Problems")[0]["Problem"], "old figures") {
		t.Error("a sheet with the user's table must be left, with a note")
	}
	if code := must(f.GetSheetProps("Policies")).CodeName; code == nil || *code != "Sheet7" {
		t.Error("macros have lost their name for Policies")
	}
	if got := must(f.GetRows("Policies"))[3]; !slices.Equal(got, headers) || !must(f.GetColVisible("Policies", "B")) || must(f.GetColVisible("Policies", "C")) {
		t.Errorf("a new Description must appear without moving a column: %v", got)
	}
}

func TestAnEmptiedSheetKeepsItsHeadersAndALongOneContinues(t *testing.T) {
	defer func(old int) { rowsPerSheet = old }(rowsPerSheet)
	rowsPerSheet = 2
	f := reopen(plan(t, itemSheet(oneItem+"\nB|x|1|1\nC|1|1|1"), report.Options{}))
	if more := resultRows(f, "Policies 2"); len(resultRows(f, "Policies")) != 2 || len(more) != 1 || more[0]["Item"] != "C" {
		t.Errorf("got %v", more)
	}
	if _, target, _ := f.GetCellHyperLink("Problems", "C5"); target != "'Items'!B3" {
		t.Errorf("the problem links to %q", target)
	}
	check(f.SetCellStr("Items", "A3", ""))
	check(f.SetSheetRow("Items", "B3", &[]string{"", "", ""}))
	f = reopen(plan(t, bytesOf(f), report.Options{}))
	for _, sheet := range []string{"Policies 2", "Problems"} {
		if rows := must(f.GetRows(sheet)); len(rows) != 4 || len(rows[3]) < 6 {
			t.Errorf("%s: got %v", sheet, rows)
		}
	}
}

func TestUsersTextStaysText(t *testing.T) {
	names := []string{"=1+1", "<b>", `R&D "x"`, "🍎 apples", "حليب", "_x0041_", "a\x01b", "@SUM(A1)", "0017", strings.Repeat("long😀", 8000)}
	text := "Item,Supplier,Demand,Order cost,Holding cost,Unit cost,On hand,Current order quantity\n"
	for _, name := range names {
		quoted := `"` + strings.ReplaceAll(name, `"`, `""`) + `",`
		text += quoted + quoted + "20000,50,2,10,0,5\n"
	}
	options := everything
	options.Detail, options.Charts = len(names), len(names)
	data := plan(t, []byte(text), options)
	totals := regexp.MustCompile(`<f>(?:ROUND\(C\d+\*E\d+,2\)|SUM\(F\d+:F\d+\))</f>`) // of the purchase orders
	for name, part := range unzip(data) {
		part = totals.ReplaceAllString(part, "")
		if err := wellFormed(part); !strings.HasSuffix(name, ".png") && (err != nil || strings.Contains(part, "<f>")) {
			t.Errorf("%s: %v", name, err)
		}
	}
	names[len(names)-1] = strings.Repeat("long😀", 5461) + "l" // 32,767 units of UTF-16
	again := solve(t, data, Options{}).Policies
	for i, row := range resultRows(reopen(data), "Policies") {
		if row["Item"] != names[i] || again[i].Item != names[i] {
			t.Errorf("got %.40q and then %.40q, want %.40q", row["Item"], again[i].Item, names[i])
		}
	}
}

func TestDatesFollowTheWorkbooksSystem(t *testing.T) {
	for system, want := range map[bool]string{false: "46391", true: "44929"} { // 4 January 2027
		f := newBook(grid{"Items", "Demand|Order cost|Holding cost|On hand\n20000|50|2|0"})
		check(f.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: &system}))
		if got := resultRows(reopen(plan(t, bytesOf(f), everything)), "Orders")[0]["Order date"]; got != want {
			t.Errorf("1904 is %v: got %s, want %s", system, got, want)
		}
	}
}

func TestALongTableReadsBack(t *testing.T) {
	const n = 20_001 // enough for cells to go without addresses
	data := plan(t, []byte("Demand,Order cost,Holding cost\n"+strings.Repeat("20000,50,2\n", n)), report.Options{})
	rows := resultRows(reopen(data), "Policies")
	if last := rows[len(rows)-1]; len(rows) != n || last["Item"] != "Row 20002" || last["Annual cost"] != "2000" || last["Case"] != "net" || last["Holding"] != "1000" {
		t.Errorf("%d rows, the last %v", len(rows), last)
	}
	if p := must(ReadPrevious(t.Context(), data)); len(p.Snapshot.Records) != n {
		t.Errorf("%d records", len(p.Snapshot.Records))
	}
}

func TestEditsInTheReplacedReportAreNoticed(t *testing.T) {
	source := itemSheet(oneItem)
	f := reopen(plan(t, source, report.Options{}))
	missing := func(from []byte) string {
		return fmt.Sprint(must(must(ReadPrevious(t.Context(), bytesOf(f))).EditsMissingFrom(must(Read(t.Context(), from, Options{})))))
	}
	changed := itemSheet(strings.Replace(oneItem, "20000", "5", 1))
	if got := missing(changed); got != "[]" {
		t.Errorf("an unedited report has edits on %s", got)
	}
	check(f.SetCellInt("Items", "B2", 5))
	must(f.NewSheet("Scratch"))
	// Updating the report in place does not make its edits the original's.
	file, r := build(t, bytesOf(f), Options{}, report.Options{})
	file.Continue(must(ReadPrevious(t.Context(), bytesOf(f))))
	var out bytes.Buffer
	check(file.Write(t.Context(), &out, r))
	f = reopen(out.Bytes())
	if got, also := missing(source), missing(changed); got != "[Items Scratch]" || also != "[Scratch]" {
		t.Errorf("got %s, and %s where the file has the same edit", got, also)
	}
}

// The file was written by the first release, and must never be made again.
func TestFormatVersion1StillReads(t *testing.T) {
	data := must(os.ReadFile("testdata/format-1.xlsx"))
	f := reopen(data)
	check(f.SetCellInt("Items", "B2", 5000))
	previous := must(ReadPrevious(t.Context(), data))
	planned := reopen(plan(t, bytesOf(f), report.Options{Previous: &previous.Snapshot}))
	changes := resultRows(planned, "Changes")
	if len(changes) != 1 || changes[0]["Inputs that moved"] != "Demand 20000 → 5000" || changes[0]["Old order quantity"] != "1000" || changes[0]["New order quantity"] != "500" {
		t.Errorf("got %v", changes)
	}
	if got := len(planned.GetSheetList()); got != len(f.GetSheetList())+1 {
		t.Errorf("got %v", planned.GetSheetList())
	}
	check(f.SetCellStr(memorySheet, "D5", "99"))
	if _, err := ReadPrevious(t.Context(), bytesOf(f)); err == nil || !strings.Contains(err.Error(), "newer lotwise") {
		t.Errorf("a later format: %v", err)
	}
}

func TestTemplatesPlanCleanlyAndHelp(t *testing.T) {
	for _, m := range solver.Models() {
		var out bytes.Buffer
		sheets := templates.Blank(m)
		check(WriteBlank(&out, sheets))
		if a := solve(t, out.Bytes(), Options{}); a.problems != "" || len(a.Policies) != 1 || a.Policies[0].Quantity == 0 || a.input.Rows[0].Model != m {
			t.Errorf("%v: %+v %s", m, a.Policies, a.problems)
		}
		helped, lists, ranges := 0, 0, 0
		for _, v := range must(reopen(out.Bytes()).GetDataValidations(sheets[0].Name)) {
			switch {
			case v.Prompt != nil && len(*v.Prompt) <= 255 && len(*v.PromptTitle) <= 32: // Excel's limits
				helped++
			case v.Type == "list":
				lists++
			case v.Type == "decimal":
				ranges++
			}
		}
		if helped != len(sheets[0].Headers) || lists == 0 || ranges < 6 {
			t.Errorf("%v: help on %d of %d columns, %d drop-downs, %d range checks", m, helped, len(sheets[0].Headers), lists, ranges)
		}
	}
}

func TestWritingWithoutAFileOrAReportIsAnError(t *testing.T) {
	f, r := build(t, itemSheet(oneItem), Options{}, report.Options{})
	var out bytes.Buffer
	for i, err := range []error{
		f.Write(t.Context(), &out, nil),
		f.Write(t.Context(), &out, &report.Report{}),
		new(File).Write(t.Context(), &out, r),
	} {
		if err == nil || out.Len() > 0 {
			t.Errorf("call %d wrote %d bytes: %v", i, out.Len(), err)
		}
	}
}
