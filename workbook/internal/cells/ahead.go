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
			for n := 0; filled < len(block) && err == nil; filled += n {
				n, err = r.Read(block[filled:])
			}
			if _, closed := in.Write(block[:filled]); closed != nil {
				return
			}
		}
		in.CloseWithError(err)
	}()
	return out
}
