package cells

import "io"

// readAhead reads r on another core, a block ahead of its caller, so that a
// sheet is unpacked while it is scanned. Closing the result stops that.
func readAhead(r io.Reader) io.ReadCloser {
	out, in := io.Pipe()
	go func() {
		block := make([]byte, blockSize)
		var err error
		for err == nil {
			filled := 0
			for filled < len(block) && err == nil { // io.ReadFull would take a cut stream for a short one
				var n int
				n, err = r.Read(block[filled:])
				filled += n
			}
			if _, closed := in.Write(block[:filled]); closed != nil {
				return
			}
		}
		in.CloseWithError(err)
	}()
	return out
}
