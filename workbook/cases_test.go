package workbook

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"os"
	"runtime"
	"slices"
	"strings"
	"testing"

	"lotwise/report"
)

// solvedCases returns a file of testdata, described in its README, and the same as a workbook.
func solvedCases(name string) (records [][]string, workbook []byte) {
	records = must(csv.NewReader(bytes.NewReader(must(os.ReadFile("testdata/" + name)))).ReadAll())
	lines := make([]string, len(records))
	for i, record := range records {
		lines[i] = strings.Join(record, "|")
	}
	return records, itemSheet(strings.Join(lines, "\n"))
}

func TestSolvedCases(t *testing.T) {
	for name, count := range map[string]int{"published-tables.csv": 183, "reference.csv": 260} {
		records, workbook := solvedCases(name)
		for _, data := range [][]byte{workbook, must(os.ReadFile("testdata/" + name))} {
			policies := resultRows(reopen(plan(t, data, report.Options{})), "Policies")
			if len(policies) != count {
				t.Fatalf("%s: %d policies, want %d", name, len(policies), count)
			}
			for i, got := range policies {
				want := func(column string) string { return records[i+1][slices.Index(records[0], column)] }
				if got["Item"] != want("Item") || got["Case"] != want("expected case") ||
					!near(float(cmp.Or(got["Annual profit"], got["Annual cost"], got["Present value"])), float(want("expected objective")), 1e-7) ||
					!near(float(got["Order quantity"]), float(want("expected quantity")), 1e-4) ||
					!near(float(got["Cycle (days)"])/365, float(want("expected cycle years")), 1e-4) ||
					!near(float(got["Stocked (days)"])/365, float(want("expected stocked years")), 1e-4) {
					t.Errorf("got %v\nwant %v", got, records[i+1])
				}
			}
		}
	}
}

func TestTheSameOnAnyNumberOfCores(t *testing.T) {
	_, data := solvedCases("reference.csv")
	options := report.Options{Detail: 30, Charts: 3}
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	one := plan(t, data, options)
	runtime.GOMAXPROCS(7)
	if !bytes.Equal(one, plan(t, data, options)) {
		t.Error("the report differs between one core and seven")
	}
}
