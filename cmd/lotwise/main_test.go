package main

import (
	"bytes"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/rogpeppe/go-internal/testscript"
	"github.com/xuri/excelize/v2"

	"lotwise/cmd/internal/testenv"
)

func TestMain(m *testing.M) { testscript.Main(m, map[string]func(){"lotwise": main}) }

func TestScripts(t *testing.T) {
	testscript.Run(t, testscript.Params{
		Dir: "testdata",
		Setup: func(env *testscript.Env) error {
			env.Setenv("SAMPLES", testenv.Root("samples"))
			return nil
		},
		Cmds: map[string]func(*testscript.TestScript, bool, []string){
			// status N ARGS… runs lotwise and wants that exit status.
			"status": func(ts *testscript.TestScript, _ bool, args []string) {
				got := 0
				if exit, ok := errors.AsType[interface {
					error
					ExitCode() int
				}](ts.Exec("lotwise", args[1:]...)); ok {
					got = exit.ExitCode()
				}
				if strconv.Itoa(got) != args[0] {
					ts.Fatalf("exit status %d, want %s", got, args[0])
				}
			},
			// files NAME… wants the folder to hold exactly these.
			"files": func(ts *testscript.TestScript, _ bool, args []string) {
				got := slices.DeleteFunc(list(ts.MkAbs(".")), func(name string) bool { return name == ".tmp" })
				if !slices.Equal(got, slices.Sorted(slices.Values(args))) {
					ts.Fatalf("the folder holds %v", got)
				}
			},
			// sheet FILE NAME prints a sheet.
			"sheet": func(ts *testscript.TestScript, _ bool, args []string) {
				for _, row := range must(must(excelize.OpenFile(ts.MkAbs(args[0]))).GetRows(args[1])) {
					must(fmt.Fprintln(ts.Stdout(), strings.Join(row, "|")))
				}
			},
		},
	})
}

func must[T any](v T, err error) T {
	if err != nil {
		panic(err)
	}
	return v
}

func list(folder string) (names []string) {
	for _, entry := range must(os.ReadDir(folder)) {
		names = append(names, entry.Name())
	}
	return names
}

// lotwise runs a command in this process, and returns all that it says.
func lotwise(t *testing.T, wantStatus int, args ...string) string {
	t.Helper()
	var out bytes.Buffer
	status := run(t.Context(), args, console{&out, &out})
	if status != wantStatus {
		t.Fatalf("%v: exit status %d, want %d\n%s", args, status, wantStatus, &out)
	}
	return out.String()
}

// column returns the stored values under a header of a result sheet.
func column(path, sheet, header string) (values []string) {
	rows := must(must(excelize.OpenFile(path)).GetRows(sheet, excelize.Options{RawCellValue: true}))
	at := slices.Index(rows[3], header)
	for _, row := range rows[4:] {
		values = append(values, append(row, make([]string, at+1)...)[at])
	}
	return values
}

func number(text string) float64 { return must(strconv.ParseFloat(text, 64)) }

func wantAll(t *testing.T, got string, wanted ...string) {
	t.Helper()
	for _, want := range wanted {
		if !strings.Contains(got, want) {
			t.Errorf("want %q in:\n%.3000s", want, got)
		}
	}
}

// countdown is a context that ends after it has been asked some number of times.
type countdown struct {
	context.Context
	asked chan struct{}
}

func (c countdown) Err() error {
	select {
	case c.asked <- struct{}{}:
		return nil
	default:
		return context.Canceled
	}
}

func TestStoppingAtAnyPointLeavesEverythingAsItWas(t *testing.T) {
	folder := t.TempDir()
	source, report := filepath.Join(folder, "a.csv"), filepath.Join(folder, "a-plan.xlsx")
	must(0, os.WriteFile(source, []byte("Demand,Order cost,Holding cost\n20000,50,2\n"), 0o666))
	lotwise(t, 0, source, "--charts=0", "--detail=0")
	before := must(os.ReadFile(report))
	temporary := t.TempDir()
	t.Setenv("TMPDIR", temporary)
	stops := 0
	for patience := 0; ; patience += 1 + patience/20 {
		status := run(countdown{t.Context(), make(chan struct{}, patience)}, []string{source, "--html", "--charts=0", "--detail=1"}, console{io.Discard, io.Discard})
		if len(list(temporary)) > 0 {
			t.Fatalf("stopped at check %d: TMPDIR holds %v", patience, list(temporary))
		}
		if status == allPlanned {
			break
		}
		stops++
		if status != nothingWritten || len(list(folder)) != 2 || !bytes.Equal(must(os.ReadFile(report)), before) {
			t.Fatalf("stopped at check %d: exit status %d, and the folder holds %v", patience, status, list(folder))
		}
	}
	if stops < 30 {
		t.Errorf("the run could be stopped at only %d points", stops)
	}
}

func TestTheWindowWaitsForEnter(t *testing.T) {
	in, keyboard := io.Pipe()
	var out bytes.Buffer
	done := make(chan struct{})
	go func() {
		waitForEnter(in, &out)
		close(done)
	}()
	// A pipe's write returns only once it is read, so it was still waiting for both.
	must(io.WriteString(keyboard, "x"))
	must(io.WriteString(keyboard, "\r\n"))
	<-done
	wantAll(t, out.String(), "Press Enter")
}
