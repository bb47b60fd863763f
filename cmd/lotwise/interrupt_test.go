//go:build unix

package main

import (
	"bytes"
	"fmt"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/xuri/excelize/v2"
)

// spillingWorkbook has a formula with no stored result, on a sheet of more than
// the 16 MB at which excelize turns to temporary files.
func spillingWorkbook() []byte {
	const items = 20_000
	book := excelize.NewFile()
	defer func() { _ = book.Close() }()
	rows := must(book.NewStreamWriter("Sheet1"))
	must(0, rows.SetRow("A1", []any{"Item", "Demand", "Order cost", "Holding cost", "Description"}))
	must(0, rows.SetRow("A2", []any{"Calculated", excelize.Cell{Formula: "B3*2"}, 50, 2}))
	description := strings.Repeat("long ", 180)
	for row := 3; row <= items; row++ {
		must(0, rows.SetRow(fmt.Sprint("A", row), []any{fmt.Sprint("SKU-", row), 1000 + row, 50, 2, description}))
	}
	must(0, rows.Flush())
	return must(book.WriteToBuffer()).Bytes()
}

// interrupt starts a command, sends it Ctrl-C once it is due, and waits for its end.
func interrupt(t *testing.T, command *exec.Cmd, due func() bool) {
	t.Helper()
	must(0, command.Start())
	ended := make(chan error)
	go func() { ended <- command.Wait() }()
	for !due() {
		select {
		case err := <-ended:
			t.Fatalf("the run ended before it made a temporary file: %v\n%s", err, command.Stderr)
		case <-time.After(time.Millisecond):
		}
	}
	_ = command.Process.Signal(os.Interrupt) // the exit status tells if it came too late
	err := <-ended
	if err == nil {
		t.Fatal("the run was not stopped")
	}
}

func TestCtrlCLeavesNoTemporaryFile(t *testing.T) {
	workbook := spillingWorkbook()
	for moment, watchTMPDIR := range map[string]bool{"at the first temporary file": true, "while the report is written": false} {
		t.Run(moment, func(t *testing.T) {
			folder := t.TempDir()
			temporary := t.TempDir()
			source := filepath.Join(folder, "a.xlsx")
			report := filepath.Join(folder, "a-plan.xlsx")
			must(0, os.WriteFile(source, workbook, 0o666))
			must(0, os.WriteFile(report, []byte("last month's"), 0o666))
			before := list(folder)

			var said bytes.Buffer
			// The page is written after the workbook, which keeps the run going long enough to be stopped.
			command := exec.Command("lotwise", source, "--html", "--charts=1", "--detail=1")
			command.Env = append(os.Environ(), "TMPDIR="+temporary)
			command.Stderr = &said
			interrupt(t, command, func() bool {
				return len(list(folder)) > len(before) || watchTMPDIR && len(list(temporary)) > 0
			})

			if command.ProcessState.ExitCode() != nothingWritten {
				t.Errorf("it ended with %v", command.ProcessState)
			}
			wantAll(t, said.String(), "stopped")
			if !slices.Equal(list(folder), before) || len(list(temporary)) > 0 {
				t.Errorf("the folder holds %v, and TMPDIR %v", list(folder), list(temporary))
			}
			if string(must(os.ReadFile(report))) != "last month's" {
				t.Error("the old report was changed")
			}
		})
	}
}
