package main

import (
	"bytes"
	"errors"
	"flag"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"lotwise/cmd/internal/testenv"
)

// The pins hold the results that users rely on. See testdata/pins/README.md.

var (
	repin         = flag.String("repin", "", "rewrite the pins of these `sheets`, between commas")
	pinnedProgram = flag.String("program", "lotwise", "take the pinned results from this built `program`")
)

const pinFolder = "testdata/pins"

// pinnedRun is a run whose results are pinned in the folder of its name.
type pinnedRun struct {
	name    string
	input   string
	flags   []string
	earlier []string // the flags of a run whose report this one replaces
	status  int
}

func pinnedRuns() []pinnedRun {
	const asOf = "--as-of=2027-01-04"
	frozen := func(name string) string { return filepath.Join(pinFolder, name) }
	solved := func(name string) string { return testenv.Root("workbook", "testdata", name) }
	return []pinnedRun{
		{name: "wholesaler", input: frozen("wholesaler.xlsx"), flags: []string{"--detail=3", "--charts=2"}},
		{name: "published", input: frozen("published.xlsx"), flags: []string{asOf, "--charts=2"}},
		{name: "reference", input: solved("reference.csv"), flags: []string{asOf, "--detail=0", "--charts=0"}},
		{name: "published-tables", input: solved("published-tables.csv"), flags: []string{asOf, "--detail=0", "--charts=0"}},
		{name: "mistakes", input: frozen("mistakes.csv"), flags: []string{asOf, "--detail=0", "--charts=0"}, status: someErrors},
		{
			name: "rerun", input: frozen("wholesaler.xlsx"),
			earlier: []string{"--detail=0", "--charts=0"},
			flags:   []string{"--detail=0", "--charts=0", "--set=Interest charged=20%"},
		},
		{name: "wholesaler-2", input: frozen("wholesaler-2.xlsx"), flags: []string{"--detail=3", "--charts=2"}},
		{
			name: "rerun-2", input: frozen("wholesaler-2.xlsx"),
			earlier: []string{"--detail=0", "--charts=0"},
			flags:   []string{"--detail=0", "--charts=0", "--as-of=2027-02-01", "--set=Interest charged=20%", "--set=Stock budget=140000"},
		},
	}
}

// results are what a run gave.
type results struct {
	book *excelize.File
	json []byte
}

func (p pinnedRun) results(t *testing.T) results {
	t.Helper()
	report := filepath.Join(t.TempDir(), "plan.xlsx")
	plan := func(flags []string) []byte {
		var said bytes.Buffer
		command := exec.Command(*pinnedProgram, append([]string{p.input, "-o", report, "--json"}, flags...)...)
		command.Stderr = &said
		out, err := command.Output()
		if command.ProcessState.ExitCode() != p.status {
			t.Fatalf("want exit status %d, got %v\n%s", p.status, err, &said)
		}
		return out
	}
	if p.earlier != nil {
		plan(p.earlier)
	}
	out := plan(p.flags)
	book := must(excelize.OpenFile(report))
	t.Cleanup(func() { _ = book.Close() })
	return results{book, out}
}

func TestPins(t *testing.T) {
	for _, run := range pinnedRuns() {
		t.Run(run.name, func(t *testing.T) {
			t.Parallel()
			got := run.results(t)
			for name := range strings.FieldsFuncSeq(*repin, func(r rune) bool { return r == ',' }) {
				rewritePin(t, run.name, name, got)
			}
			for _, name := range pinNames(t, run.name) {
				if differences := got.differences(name, readPin(t, run.name, name)); len(differences) > 0 {
					t.Errorf("%s differs from its pin in %d places:\n%s\nIf this corrects it, run again with -repin %q and say why in the commit.",
						name, len(differences), strings.Join(differences[:min(len(differences), 10)], "\n"), name)
				}
			}
		})
	}
}

func pinPath(run, name string) string {
	return filepath.Join(pinFolder, run, name+".tsv")
}

func pinNames(t *testing.T, run string) (names []string) {
	t.Helper()
	for _, file := range list(filepath.Join(pinFolder, run)) {
		names = append(names, strings.TrimSuffix(file, ".tsv"))
	}
	if len(names) == 0 {
		t.Fatalf("%s has no pins", run)
	}
	return names
}

func readPin(t *testing.T, run, name string) grid {
	t.Helper()
	text, err := os.ReadFile(pinPath(run, name))
	if err != nil {
		t.Fatal(err)
	}
	return parseGrid(string(text))
}

// rewritePin rewrites a pin that exists. An empty one is filled.
func rewritePin(t *testing.T, run, name string, got results) {
	t.Helper()
	if _, err := os.Stat(pinPath(run, name)); errors.Is(err, os.ErrNotExist) {
		if len(must(filepath.Glob(pinPath("*", name)))) == 0 {
			t.Fatalf("no pin is called %q", name)
		}
		return
	}
	pin := readPin(t, run, name)
	rewritten := got.view(name, pin).spelledLike(pin)
	if len(rewritten) == 0 {
		t.Fatalf("the results have no %s", name)
	}
	must(0, os.WriteFile(pinPath(run, name), []byte(rewritten.String()), 0o666))
}

// Each pin is altered in its first and last line, and must then fail.
func TestEveryPinCanFail(t *testing.T) {
	for _, run := range pinnedRuns() {
		t.Run(run.name, func(t *testing.T) {
			t.Parallel()
			got := run.results(t)
			for _, name := range pinNames(t, run.name) {
				pin := readPin(t, run.name, name)
				for _, line := range []int{0, len(pin) - 1} {
					altered := slices.Clone(pin)
					altered[line] = slices.Clone(pin[line])
					altered[line][0] += "1"
					if len(got.differences(name, altered)) == 0 {
						t.Errorf("%s passes with line %d altered", name, line+1)
					}
				}
			}
		})
	}
}

func TestPinsAllowAdditionsAndNothingElse(t *testing.T) {
	t.Parallel()
	run := pinnedRuns()[0]
	original := run.results(t)
	saved := must(original.book.WriteToBuffer()).Bytes()
	set := func(sheet, cell string, value any) func(*results) {
		return func(r *results) { must(0, r.book.SetCellValue(sheet, cell, value)) }
	}
	replace := func(old, with string) func(*results) {
		return func(r *results) { r.json = bytes.ReplaceAll(r.json, []byte(old), []byte(with)) }
	}
	for _, c := range []struct {
		change, pin string
		edit        func(*results)
		passes      bool
	}{
		{"a new sheet", sheetNames, func(r *results) { must(r.book.NewSheet("More")) }, true},
		{"a column at the right", "Policies", set("Policies", "BZ4", "More"), true},
		{"other advice", "Policies", set("Policies", "Q5", "Buy some."), true},
		{"another line under the title", "Orders", set("Orders", "A2", "Buy these."), true},
		{"a Summary moved down", "Summary", func(r *results) { must(0, r.book.InsertRows("Summary", 3, 2)) }, true},
		{"a new field", "JSON policies", replace(`"model":`, `"more":{"a":1},"model":`), true},

		{"a renamed sheet", sheetNames, func(r *results) { must(0, r.book.SetSheetName("Cases", "Options")) }, false},
		{"a renamed column of prose", "Policies", set("Policies", "Q4", "Hint"), false},
		{"a column in between", "Cases", func(r *results) { must(0, r.book.InsertCols("Cases", "C", 1)) }, false},
		{"a figure off by a millionth", "Policies", set("Policies", "F5", 156.000156), false},
		{"a figure as text", "Policies", set("Policies", "F5", "156"), false},
		{"another status", "Policies", set("Policies", "E5", "error"), false},
		{"a lost row", "Payments", func(r *results) { must(0, r.book.RemoveRow("Payments", 9)) }, false},
		{"one more row", "Orders", set("Orders", "C900", "DA-101"), false},
		{"another total", "Summary", set("Summary", "A5", 1), false},
		{"a renamed field of prose", "JSON policies", replace(`"advice":`, `"hint":`), false},
		{"a field as text", "JSON policies", replace(`:156,`, `:"156",`), false},
	} {
		edited := results{must(excelize.OpenReader(bytes.NewReader(saved))), original.json}
		c.edit(&edited)
		if differences := edited.differences(c.pin, readPin(t, run.name, c.pin)); (len(differences) == 0) != c.passes {
			t.Errorf("%s: the differences are %q", c.change, differences[:min(len(differences), 3)])
		}
	}
}

func TestRewritingAPinChangesOnlyWhatMoved(t *testing.T) {
	pin := parseGrid("Item\tCost\nA\t1.000000001\nB\t2\n")
	got := parseGrid("Item\tCost\tMore\nA\t1\tx\nB\t3\ty\n")
	if text := got.asWideAs(pin).spelledLike(pin).String(); text != "Item\tCost\nA\t1.000000001\nB\t3\n" {
		t.Errorf("got %q", text)
	}
}
