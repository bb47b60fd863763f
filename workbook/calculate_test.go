package workbook

import (
	"bytes"
	"os"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"

	"lotwise/report"
	"lotwise/templates"
)

func bookOfFormulas() *excelize.File {
	f := newBook(grid{"Items", "Item|Demand|Order cost|Holding cost|Zork\nA||50|2\nB||50|2\nC||50|2"}, grid{"Sales", "5000"})
	for _, formula := range [][3]string{
		{"Items", "B2", "Sales!A1*4"}, {"Items", "B3", "ROUND(B2/4,0)"}, {"Items", "B4", "OFFSET(B2,0,0)"},
		{"Items", "E2", "1+1"}, {"Sales", "B1", "1+1"},
	} {
		check(f.SetCellFormula(formula[0], formula[1], formula[2]))
	}
	return f
}

func TestFormulasWithNoResultAreCalculated(t *testing.T) {
	data := bytesOf(bookOfFormulas())
	a := solve(t, data, Options{})
	if a.input.Rows[0].Demand != 20000 || a.input.Rows[1].Demand != 5000 || strings.Count(a.problems, "lotwise calculated") != 1 {
		t.Errorf("got %+v\n%s", a.Policies, a.problems)
	}
	wantAll(t, a.problems, "Items!B2: This formula and 1 more have no stored result", "Items!B4: C: Demand is a formula with no stored result")

	defer func(limit time.Duration) { calculationLimit = limit }(calculationLimit)
	calculationLimit = 0
	wantAll(t, solve(t, data, Options{}).problems, "Items!B2: A: Demand is a formula with no stored result")
}

func lostEdits(t *testing.T, planned, source []byte) string {
	t.Helper()
	previous := must(ReadPrevious(t.Context(), planned))
	return strings.Join(must(previous.EditsMissingFrom(must(Read(t.Context(), source, Options{})))), " ")
}

func TestStoringResultsIsNoEdit(t *testing.T) {
	f := reopen(plan(t, bytesOf(bookOfFormulas()), report.Options{}))
	if got := lostEdits(t, bytesOf(f), itemSheet(oneItem)); strings.Contains(got, "Items") {
		t.Errorf("as written: %s", got)
	}
	for _, cell := range []string{"B2", "B3", "B4", "E2"} {
		formula := must(f.GetCellFormula("Items", cell))
		check(f.SetCellInt("Items", cell, 7))
		check(f.SetCellFormula("Items", cell, formula))
	}
	if got := lostEdits(t, bytesOf(f), itemSheet(oneItem)); strings.Contains(got, "Items") {
		t.Errorf("with results: %s", got)
	}
	check(f.SetCellInt("Items", "B2", 8))
	if got := lostEdits(t, bytesOf(f), itemSheet(oneItem)); !strings.Contains(got, "Items") {
		t.Error("a value typed over a formula is missed")
	}
}

func TestEveryKindOfEditIsNoticed(t *testing.T) {
	type shown struct {
		value  any
		format string
	}
	put := func(f *excelize.File, s shown) []byte {
		check(f.SetCellValue("Items", "E2", s.value))
		check(f.SetCellStyle("Items", "E2", "E2", must(f.NewStyle(&excelize.Style{CustomNumFmt: &s.format}))))
		return bytesOf(f)
	}
	for _, edit := range [][2]shown{
		{{true, "0"}, {false, "0"}}, {{false, "0"}, {0, "0"}}, {{17, "0"}, {"17", "0"}}, {{17, "0"}, {17, "0000"}},
		{{3, `0" weeks"`}, {3, `0" days"`}}, {{2, "0"}, {2, "0%"}}, {{4006381333931, "0"}, {4006381333932, "0"}},
	} {
		source := put(newBook(grid{"Items", oneItem}), edit[0])
		planned := plan(t, source, report.Options{})
		before := lostEdits(t, planned, itemSheet(oneItem))
		if after := lostEdits(t, put(reopen(planned), edit[1]), source); before != "" || after != "Items" {
			t.Errorf("%v: %q before and %q after", edit, before, after)
		}
	}
}

func TestEditsAreNoticedInEveryFormatVersion(t *testing.T) {
	other := itemSheet(strings.Replace(oneItem, "20000", "5", 1))
	for _, name := range []string{"format-1", "format-1-booleans", "format-2"} {
		for _, want := range []string{"", "Items"} {
			f := reopen(must(os.ReadFile("testdata/" + name + ".xlsx")))
			if want != "" {
				check(f.SetCellInt("Items", "B2", 6))
			}
			file, r := build(t, bytesOf(f), Options{}, report.Options{})
			file.Continue(must(ReadPrevious(t.Context(), bytesOf(f))))
			var updated bytes.Buffer
			check(file.Write(t.Context(), &updated, r))
			if got, later := lostEdits(t, bytesOf(f), other), lostEdits(t, updated.Bytes(), other); got != want || later != want {
				t.Errorf("%s: got %q, and %q once updated; want %q", name, got, later, want)
			}
		}
	}
}

func TestValuesThatReadNeverGives(t *testing.T) {
	for _, f := range []*File{nil, {}} {
		f.Continue(&Previous{})
		_, err := new(Previous).EditsMissingFrom(f)
		if err == nil || f.IsReport() || f.IsText() || f.Extension() != ".xlsx" {
			t.Errorf("%v: %v", f, err)
		}
	}
}

func TestEveryRunOfAReportReadsItsZerosAlike(t *testing.T) {
	realZeros := fault("third-run.xlsx")
	for name, test := range map[string]struct {
		data []byte
		want string
	}{
		"zeros that are results":       {realZeros, "0|7|"},
		"and in a report of format 2":  {must(os.ReadFile("testdata/format-2-updated.xlsx")), "0|7|"},
		"zeros that only hold a place": {fault("placeholder-zero.xlsx"), "|21|"},
	} {
		data := test.data
		for run := range 4 {
			file, r := build(t, data, Options{}, report.Options{AsOf: fourthOfJanuary})
			got := inputsOf(&file.Input.Rows[0], templates.Reserved, templates.LeadTime)
			if !strings.HasSuffix(got, test.want) || r.Errors() > 0 {
				t.Errorf("%s, run %d: got %s\n%s", name, run+1, got, problemsOf(r))
			}
			previous, _ := ReadPrevious(t.Context(), data) // the first is no report
			file.Continue(previous)
			var updated bytes.Buffer
			check(file.Write(t.Context(), &updated, r))
			data = updated.Bytes()
		}
	}
}
