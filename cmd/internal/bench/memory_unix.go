//go:build unix

package main

import (
	"os"
	"runtime"
	"syscall"
)

func peakMegabytes(process *os.ProcessState) float64 {
	usage, ok := process.SysUsage().(*syscall.Rusage)
	switch {
	case !ok:
		return 0
	case runtime.GOOS == "darwin": // in bytes there, and in KiB elsewhere
		return float64(usage.Maxrss) / 1e6
	}
	return float64(usage.Maxrss) * 1024 / 1e6
}
