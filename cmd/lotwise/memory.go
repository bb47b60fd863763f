package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// spareMemory keeps a large run within about 1 GB for as long as its data allows. The collector would let the heap
// grow to twice that data, and under a fixed limit it would thrash once the data alone is over it.
func spareMemory() {
	if os.Getenv("GOGC") != "" {
		return
	}
	const goal, leastGrowth, usualGrowth = 820 << 20, 20, 100
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	growth := 100 * goal / max(live[0].Value.Uint64(), 1<<20) // in percent, with the data itself
	debug.SetGCPercent(int(min(max(growth, 100+leastGrowth), 100+usualGrowth)) - 100)
	runtime.AddCleanup(new([64]byte), func(struct{}) { spareMemory() }, struct{}{}) // after the next collection
}
