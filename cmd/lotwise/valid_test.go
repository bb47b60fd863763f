package main

import (
	"archive/zip"
	"bytes"
	"io"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lotwise/cmd/internal/testenv"
)

// validate runs Microsoft's Open XML validator. It calls the npm package's
// wrapper, because the program inside it exits 0 whatever it finds.
func validate(t *testing.T, path string) (findings string, err error) {
	t.Helper()
	command := exec.Command(testenv.Program(t, "ooxml-validator"), path)
	command.Env = append(os.Environ(), "DOTNET_SYSTEM_GLOBALIZATION_INVARIANT=1") // so that it needs no ICU
	out, err := command.CombinedOutput()
	return string(out), err
}

func wantValid(t *testing.T, path string) {
	t.Helper()
	findings, err := validate(t, path)
	if err != nil || !strings.Contains(findings, `"ok": true`) {
		t.Errorf("%s: %v\n%.3000s", filepath.Base(path), err, findings)
	}
}

func TestReportsAreValidOpenXML(t *testing.T) {
	testenv.Program(t, "ooxml-validator")
	for input, status := range map[string]int{
		testenv.Root("samples", "wholesaler.xlsx"):            allPlanned,
		testenv.Root("samples", "published.xlsx"):             allPlanned,
		testenv.Root("workbook", "testdata", "reference.csv"): allPlanned,
		filepath.Join(pinFolder, "mistakes.csv"):              someErrors,
	} {
		t.Run(filepath.Base(input), func(t *testing.T) {
			t.Parallel()
			report := filepath.Join(t.TempDir(), "plan.xlsx")
			lotwise(t, status, input, "-o", report, "--detail=3", "--charts=2")
			wantValid(t, report)
		})
	}
}

// These workbooks tempt a writer into what the format forbids: columns wider
// than 255, and sheet ids past 65,534. Two are zip64 archives, where the
// validator shows only that the report opens: it forgives inconsistent entries.
func TestReportsOfAwkwardWorkbooksAreValidOpenXML(t *testing.T) {
	testenv.Program(t, "ooxml-validator")
	for _, name := range []string{"column-width.xlsx", "sheetid.xlsx", "zip64.xlsx", "zip64-poi-style.xlsx"} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			report := filepath.Join(t.TempDir(), "plan.xlsx")
			lotwise(t, allPlanned, filepath.Join("testdata", "awkward", name), "-o", report)
			wantValid(t, report)
		})
	}
}

func TestARerunIsValidOpenXML(t *testing.T) {
	t.Parallel()
	testenv.Program(t, "ooxml-validator")
	report := filepath.Join(t.TempDir(), "stock-plan.xlsx")
	lotwise(t, allPlanned, testenv.Root("samples", "wholesaler.xlsx"), "-o", report, "--detail=2", "--charts=2")
	lotwise(t, allPlanned, report, "--detail=1", "--charts=1", "--set=Interest charged=20%")
	if len(column(report, "Changes", "Item")) == 0 {
		t.Error("the second run lists no changes")
	}
	wantValid(t, report)
}

func TestATemplateIsValidOpenXML(t *testing.T) {
	t.Parallel()
	template := filepath.Join(t.TempDir(), "template.xlsx")
	lotwise(t, allPlanned, "template", template)
	wantValid(t, template)
}

func TestTheValidatorRejectsABadWorkbook(t *testing.T) {
	t.Parallel()
	sample := must(zip.OpenReader(filepath.Join(pinFolder, "wholesaler.xlsx")))
	defer func() { _ = sample.Close() }()
	var spoilt bytes.Buffer
	archive := zip.NewWriter(&spoilt)
	for _, part := range sample.File {
		xml := must(io.ReadAll(must(part.Open())))
		xml = bytes.ReplaceAll(xml, []byte(` width="`), []byte(` width="300`))
		must(must(archive.Create(part.Name)).Write(xml))
	}
	must(0, archive.Close())
	path := filepath.Join(t.TempDir(), "wide.xlsx")
	must(0, os.WriteFile(path, spoilt.Bytes(), 0o666))

	findings, err := validate(t, path)
	if err == nil {
		t.Error("columns wider than 255 passed")
	}
	wantAll(t, findings, `"ok": false`, "'width' has invalid value")
}
