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
