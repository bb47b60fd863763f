package cells

import (
	"errors"
	"io"
	"strings"
	"testing"
	"testing/iotest"
)

func TestReadAheadDeliversEveryByteAndThenTheError(t *testing.T) {
	for _, size := range []int{0, 1, blockSize, 2*blockSize + 1} {
		for _, want := range []error{nil, io.ErrUnexpectedEOF} {
			text := strings.Repeat("abcdefg", size)[:size]
			source := io.Reader(strings.NewReader(text))
			if want != nil {
				source = io.MultiReader(source, iotest.ErrReader(want))
			}
			if got, err := io.ReadAll(readAhead(source)); string(got) != text || !errors.Is(err, want) {
				t.Errorf("got %d bytes and %v, want %d and %v", len(got), err, size, want)
			}
		}
	}
}

type panicking struct{}

func (panicking) Read([]byte) (int, error) { panic("broken") }

func TestReadAheadTurnsAPanicIntoAnError(t *testing.T) {
	if _, err := io.ReadAll(readAhead(panicking{})); err == nil || !strings.Contains(err.Error(), "broken") {
		t.Errorf("got %v, want the cause of the panic", err)
	}
}

func TestScanAheadDeliversEveryRowAndThenTheError(t *testing.T) {
	const rows = 30_000
	running := false
	scan := scanAhead(func(visit func(*Row) bool) (Whole, error) {
		running = true
		defer func() { running = false }()
		row := Row{Cells: make([]Cell, 3)}
		for ; row.Index < rows; row.Index++ {
			if row.Cells[2].Number = float64(row.Index); !visit(&row) {
				return Whole{}, nil
			}
		}
		return Whole{Digest: 7}, io.ErrUnexpectedEOF
	})
	for _, wanted := range []int{1, 5000, rows + 1} {
		seen := 0
		whole, err := scan(func(row *Row) bool {
			if row.Index != seen || row.Cells[2].Number != float64(seen) {
				t.Fatalf("row %d is %v", seen, row)
			}
			row.Cells = append(row.Cells, Cell{}) // as a reader may
			seen++
			return seen < wanted
		})
		isWhole := whole.Digest == 7 && errors.Is(err, io.ErrUnexpectedEOF)
		if seen != min(wanted, rows) || isWhole != (wanted > rows) || running {
			t.Errorf("for %d rows: got %d, %v and %v; still running: %v", wanted, seen, whole, err, running)
		}
	}
}
