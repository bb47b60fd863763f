package cells

import (
	"bufio"
	"cmp"
	"fmt"
	"io"
)

// readAhead reads r on another core, a block ahead of its caller, so that a
// sheet is unpacked while it is scanned. Closing the result stops that.
func readAhead(r io.Reader) io.ReadCloser {
	out, in := io.Pipe()
	go func() {
		defer func() { // no caller could catch a panic on this goroutine
			if cause := recover(); cause != nil {
				in.CloseWithError(fmt.Errorf("a fault in lotwise itself: %v", cause))
			}
		}()
		blocks := bufio.NewWriterSize(in, blockSize)
		_, err := blocks.ReadFrom(r)
		in.CloseWithError(cmp.Or(err, blocks.Flush()))
	}()
	return out
}
