//go:build !unix

package main

import "os"

// peakMegabytes is 0: the system does not report it for a process that has ended.
func peakMegabytes(*os.ProcessState) float64 { return 0 }
