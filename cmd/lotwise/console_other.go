//go:build !windows

package main

// ownsConsole is false: elsewhere a terminal window outlives the program.
func ownsConsole() bool { return false }
