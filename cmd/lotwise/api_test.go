package main

import (
	"bytes"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"

	"lotwise/cmd/internal/testenv"
)

// brokenPromises returns what apidiff finds incompatible between the record of a
// release's Go API and that of the module in a folder.
func brokenPromises(t *testing.T, record, module string) string {
	t.Helper()
	output := func(folder, program string, args ...string) string {
		var said bytes.Buffer
		command := exec.Command(program, args...)
		command.Dir = folder
		command.Stderr = &said
		out, err := command.Output()
		if err != nil {
			t.Fatalf("%s: %v\n%s", program, err, &said)
		}
		return strings.TrimSpace(string(out))
	}
	apidiff := output(testenv.Root(), "go", "tool", "-modfile=.ci/apidiff.mod", "-n", "apidiff")
	released := must(filepath.Abs(filepath.Join(pinFolder, record)))
	return output(module, apidiff, "-m", "-incompatible", released, "lotwise")
}

func TestTheReleasedGoAPIStillHolds(t *testing.T) {
	t.Parallel()
	// go test reuses a result until a file that the test itself looked at changes.
	for _, source := range must(filepath.Glob(testenv.Root("*", "*.go"))) {
		must(os.Stat(source))
	}
	for _, record := range []string{"api.zip", "api-2.zip"} {
		if broken := brokenPromises(t, record, testenv.Root()); broken != "" {
			t.Errorf("programs written for the release in %s would break:\n%s", record, broken)
		}
	}
}

func TestABrokenGoAPIIsFound(t *testing.T) {
	t.Parallel()
	module := t.TempDir()
	must(0, os.Mkdir(filepath.Join(module, "solver"), 0o777))
	for name, text := range map[string]string{
		"go.mod":           "module lotwise\n",
		"solver/solver.go": "package solver\n\nconst DaysPerYear = 360\n\nfunc Solve() {}\n",
	} {
		must(0, os.WriteFile(filepath.Join(module, name), []byte(text), 0o666))
	}
	wantAll(t, brokenPromises(t, "api.zip", module),
		"DaysPerYear: value changed from 365 to 360", "Solve: changed from", "Item: removed",
		"lotwise/report: removed", "lotwise/samples: removed", "lotwise/templates: removed", "lotwise/workbook: removed")
	wantAll(t, brokenPromises(t, "api-2.zip", module), "Reserve: removed", "lotwise/solver/buying: removed", "lotwise/solver/forecast: removed")
}
