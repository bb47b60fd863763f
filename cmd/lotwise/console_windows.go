package main

import (
	"unsafe"

	"golang.org/x/sys/windows"
	"golang.org/x/term"
)

// ownsConsole reports whether Windows opened the console for this program, as
// it does for a double-click or a dropped file: no other process is attached.
func ownsConsole() bool {
	var ids [2]uint32
	list := windows.NewLazySystemDLL("kernel32.dll").NewProc("GetConsoleProcessList")
	attached, _, _ := list.Call(uintptr(unsafe.Pointer(&ids[0])), uintptr(len(ids)))
	return attached == 1 && term.IsTerminal(int(windows.Stdin))
}
