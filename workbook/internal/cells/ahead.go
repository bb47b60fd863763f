package cells

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
	"slices"
)

// readAhead reads r on another core, a block ahead of its caller, so that a
// sheet is unpacked while it is scanned. Closing the result stops that.
func readAhead(r io.Reader) io.ReadCloser {
	out, in := io.Pipe()
	go func() {
		var err error
		defer func() { in.CloseWithError(err) }()
		defer guard(&err)
		blocks := bufio.NewWriterSize(in, blockSize)
		_, err = blocks.ReadFrom(r)
		err = cmp.Or(err, blocks.Flush())
	}()
	return out
}

// guard turns a panic, which no caller could catch on another goroutine, into an error. Defer it.
func guard(err *error) {
	if cause := recover(); cause != nil {
		*err = fmt.Errorf("a fault in lotwise itself: %v", cause)
	}
}

// batch is some rows with their cells.
type batch struct {
	rows  []Row
	cells []Cell
}

type scanFunc = func(visit func(*Row) bool) (Whole, error)

// scanAhead returns a scan that finds its rows on another core, a few batches ahead of visit.
func scanAhead(scan scanFunc) scanFunc {
	return func(visit func(*Row) bool) (Whole, error) { return visitBatches(scan, visit) }
}

// visitBatches returns only once the scan has stopped.
func visitBatches(scan scanFunc, visit func(*Row) bool) (Whole, error) {
	const batches, cellsInOne = 4, 4096
	full, free := make(chan batch, batches), make(chan batch, batches)
	for range batches {
		free <- batch{}
	}
	var whole Whole
	var err error
	go func() {
		defer close(full)
		defer guard(&err)
		b, goesOn := <-free
		whole, err = scan(func(row *Row) bool {
			from := len(b.cells)
			b.rows, b.cells = append(b.rows, *row), append(b.cells, row.Cells...)
			b.rows[len(b.rows)-1].Cells = slices.Clip(b.cells[from:])
			if len(b.cells) >= cellsInOne {
				full <- b
				b, goesOn = <-free
			}
			return goesOn
		})
		full <- b
	}()
	defer func() {
		close(free)
		for range full { // until the scan has stopped
		}
	}()
	for b := range full {
		for i := range b.rows {
			if !visit(&b.rows[i]) {
				return Whole{}, nil
			}
		}
		free <- batch{b.rows[:0], b.cells[:0]}
	}
	return whole, err
}
