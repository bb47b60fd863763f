package main

import (
	"crypto/sha256"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"lotwise/cmd/internal/testenv"
)

func TestTheArchiveWorksOutsideTheRepository(t *testing.T) {
	if os.Getenv("CI") == "" || runtime.GOOS != "linux" {
		t.Skip("builds the Linux program from scratch, which is slow; set CI=true to run it")
	}
	t.Chdir(testenv.Root())
	folder, name := filepath.Join(t.TempDir(), "Mes données d'été"), "lotwise-9.8.7-linux-"+runtime.GOARCH
	if err := release("9.8.7", folder, []string{"linux/" + runtime.GOARCH}); err != nil {
		t.Fatal(err)
	}
	t.Chdir(folder)
	read := func(path string) string {
		data, err := os.ReadFile(path)
		if err != nil {
			t.Fatal(err)
		}
		return string(data)
	}
	if want := fmt.Sprintf("%x  %s.tar.gz\n", sha256.Sum256([]byte(read(name+".tar.gz"))), name); read("SHA256SUMS") != want {
		t.Errorf("want the checksum %s", want)
	}
	for _, step := range [][]string{
		{"", "tar", "xzf", name + ".tar.gz", "--strip-components=1"},
		{"lotwise 9.8.7", "./lotwise", "--version"},
		{"60 items planned", "./lotwise", "samples/wholesaler.xlsx", "--html"},
		{"13 items planned", "./lotwise", "check", "samples/published.xlsx"},
		{"1 item planned", "./lotwise", "template.xlsx"},
	} {
		if out, err := exec.Command(step[1], step[2:]...).CombinedOutput(); err != nil || !strings.Contains(string(out), step[0]) {
			t.Fatalf("%v: %v\n%s", step[1:], err, out)
		}
	}
	for path, want := range map[string]string{"samples/wholesaler-plan.html": "lotwise 9.8.7", "quick-start.txt": "double-click", "third-party-licences.txt": "excelize"} {
		if !strings.Contains(read(path), want) {
			t.Errorf("%s lacks %q", path, want)
		}
	}
}
