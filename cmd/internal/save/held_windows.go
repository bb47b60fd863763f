package save

import (
	"errors"

	"golang.org/x/sys/windows"
)

// isHeld reports whether an error is the one for a file that another program has open.
func isHeld(err error) bool {
	return errors.Is(err, windows.ERROR_SHARING_VIOLATION) || errors.Is(err, windows.ERROR_LOCK_VIOLATION) || errors.Is(err, windows.ERROR_ACCESS_DENIED)
}
