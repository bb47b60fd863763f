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
	if os.Getenv("GOMEMLIMIT") != "" {
		return
	}
	const goal = 880 << 20
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetMemoryLimit(max(goal, int64(live[0].Value.Uint64())*4/3))
	runtime.AddCleanup(new([64]byte), func(struct{}) { spareMemory() }, struct{}{}) // after the next collection
}
