package save

import (
	"bytes"
	"errors"
	"io"
	"os"
	"path/filepath"
	"runtime"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func text(s string) func(io.Writer) error {
	return func(w io.Writer) error {
		_, err := io.WriteString(w, s)
		return err
	}
}

func wantFolder(t *testing.T, folder string, want map[string]string) {
	t.Helper()
	entries, err := os.ReadDir(folder)
	got := map[string]string{}
	for _, entry := range entries {
		data, _ := os.ReadFile(filepath.Join(folder, entry.Name())) // a folder reads as empty
		got[entry.Name()] = string(data)
	}
	if diff := cmp.Diff(want, got); diff != "" || err != nil {
		t.Error(err, diff)
	}
}

func withOld(t *testing.T) (folder, path string) {
	t.Helper()
	folder = t.TempDir()
	path = filepath.Join(folder, "a.xlsx")
	if err := errors.Join(os.WriteFile(path, []byte("old"), 0o600), os.WriteFile(filepath.Join(folder, "a.previous.xlsx"), []byte("older"), 0o600)); err != nil {
		t.Fatal(err)
	}
	return folder, path
}

func TestAFailedWriteLeavesTheOldFilesWhole(t *testing.T) {
	folder, path := withOld(t)
	halfway := func(w io.Writer) error {
		_, err := w.Write(bytes.Repeat([]byte("x"), 3<<20)) // more than is buffered
		return errors.Join(err, errors.New("no space left"))
	}
	for _, files := range [][]File{{{path, halfway}}, {{path, text("new")}, {filepath.Join(folder, "a.html"), halfway}}} {
		if _, err := Replace(t.Context(), files, nil); err == nil || !strings.Contains(err.Error(), "no space left") {
			t.Errorf("got %v", err)
		}
		wantFolder(t, folder, map[string]string{"a.xlsx": "old", "a.previous.xlsx": "older"})
	}
}

func TestNothingIsReplacedUnlessItCanBeKept(t *testing.T) {
	folder, path := withOld(t)
	backup := filepath.Join(folder, "a.previous.xlsx")
	if err := errors.Join(os.Remove(backup), os.MkdirAll(filepath.Join(backup, "full"), 0o777)); err != nil {
		t.Fatal(err)
	}
	if _, err := Replace(t.Context(), []File{{path, text("new")}}, nil); err == nil {
		t.Error("no error")
	}
	wantFolder(t, folder, map[string]string{"a.xlsx": "old", "a.previous.xlsx": ""})
}

func TestAReplacedFileKeepsItsPermissionsAndItsLink(t *testing.T) {
	if runtime.GOOS == "windows" {
		t.Skip("needs Unix permissions and links")
	}
	folder, path := withOld(t)
	link := filepath.Join(t.TempDir(), "link.xlsx")
	if err := os.Symlink(path, link); err != nil {
		t.Fatal(err)
	}
	if _, err := Replace(t.Context(), []File{{link, text("new")}}, nil); err != nil {
		t.Fatal(err)
	}
	wantFolder(t, folder, map[string]string{"a.xlsx": "new", "a.previous.xlsx": "old"})
	if info, err := os.Stat(path); err != nil || info.Mode().Perm() != 0o600 || !isLink(link) {
		t.Error(info.Mode(), err)
	}
}
