package main

import (
	"bytes"
	"encoding/csv"
	"math"
	"os"
	"slices"
	"strconv"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"
)

func TestSamplesAreCurrent(t *testing.T) {
	contents := func(f *excelize.File, err error) (sheets [][][]string) {
		if err != nil {
			t.Fatal(err)
		}
		for _, name := range f.GetSheetList() {
			rows, err := f.GetRows(name)
			if err != nil {
				t.Fatal(err)
			}
			sheets = append(sheets, append(rows, []string{name}))
		}
		return sheets
	}
	for name, build := range books {
		fresh, err := build()
		if err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(contents(excelize.OpenReader(bytes.NewReader(fresh))), contents(excelize.OpenFile("../../"+name))); diff != "" {
			t.Errorf("%s is out of date; run go generate ./samples\n%s", name, diff)
		}
	}
}

// The companion has each of the separately solved rows, with its print and a reason where that differs.
func TestTheCompanionRebuildsEveryRow(t *testing.T) {
	solved, err := os.ReadFile("../../../workbook/testdata/published-tables.csv")
	if err != nil {
		t.Fatal(err)
	}
	want, err := csv.NewReader(bytes.NewReader(solved)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenFile("../../published.xlsx")
	if err != nil {
		t.Fatal(err)
	}
	rows, err := book.GetRows(comparisonSheet, excelize.Options{RawCellValue: true})
	if err != nil || len(rows) != headerRow+183 {
		t.Fatal(len(rows), err)
	}
	columns := []string{
		3: "printed cycle years", "expected cycle years", "printed stocked years", "expected stocked years",
		"printed quantity", "expected quantity", "printed objective", "expected objective",
	}
	agreeing := 0
	for i, row := range rows[headerRow:] {
		expected := func(column string) string { return want[i+1][slices.Index(want[0], column)] }
		for at := 3; at < len(columns); at++ {
			got, _ := strconv.ParseFloat(row[at], 64) // blank is 0
			right, _ := strconv.ParseFloat(expected(columns[at]), 64)
			notShown := columns[at] == "expected stocked years" && expected("printed stocked years") == ""
			if math.Abs(got-right) > 1e-4*right && !notShown {
				t.Errorf("%s: %s is %v, want %v", expected("Item"), columns[at], got, right)
			}
		}
		hasReason := len(row) > len(columns) && row[len(columns)] != ""
		if hasReason != (expected("print differs in") != "") {
			t.Errorf("%s: %q", expected("Item"), row)
		}
		if !hasReason {
			agreeing++
		}
	}
	if agreeing != 154 {
		t.Errorf("%d rows agree with the print", agreeing)
	}
}
