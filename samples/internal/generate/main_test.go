package main

import (
	"bytes"
	"testing"

	"github.com/google/go-cmp/cmp"
	"github.com/xuri/excelize/v2"

	"lotwise/workbook"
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
	for name, sheets := range books {
		var fresh bytes.Buffer
		if err := workbook.WriteBlank(&fresh, sheets()); err != nil {
			t.Fatal(err)
		}
		if diff := cmp.Diff(contents(excelize.OpenReader(&fresh)), contents(excelize.OpenFile("../../"+name))); diff != "" {
			t.Errorf("%s is out of date; run go generate ./samples\n%s", name, diff)
		}
	}
}
