//go:build !windows

package save

// isHeld is false: only Windows keeps an open file from being replaced.
func isHeld(error) bool { return false }
