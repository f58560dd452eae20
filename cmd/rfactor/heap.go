package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// heapFloor is what the heap of a run may grow to before it is collected. A usual night keeps under 10 MiB alive while
// whole files pass through, so by Go's own pace it would spend a tenth of its time on dozens of collections.
const heapFloor = 40 << 20

// keepHeapFloor sets the collector's pace now, and again after each collection. It gives way to a GOGC that the user has set.
func keepHeapFloor() {
	if os.Getenv("GOGC") != "" {
		return
	}
	live := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(live)
	debug.SetGCPercent(growthPercent(int(live[0].Value.Uint64())))
	runtime.AddCleanup(new(*byte), func(struct{}) { keepHeapFloor() }, struct{}{})
}

// growthPercent says by how much a heap may grow. From half the floor on, that is Go's own pace.
func growthPercent(liveBytes int) int {
	const usual = 100
	const leastHeap = 4 << 20 // Go takes any smaller heap for this.
	return max(usual, 100*heapFloor/max(liveBytes, leastHeap)-100)
}
