package memory

import (
	"runtime"
	"runtime/debug"
	"sync/atomic"
)

// ballastSize is in bytes. Benchmarks: tree-rare, indexed-rare.
const ballastSize = 8 << 20

// ballast is never touched, so it takes no pages.
var ballast atomic.Pointer[[ballastSize]byte]

// CollectLessOften makes the garbage collector wait for some megabytes more of garbage. That takes effect
// after the first collection, since it would otherwise bring on a collection that a short run never needs.
func CollectLessOften() {
	runtime.AddCleanup(new(*byte), func(struct{}) { ballast.Store(new([ballastSize]byte)) }, struct{}{})
}

// RaiseGCPercent makes the garbage collector wait for four times the usual garbage, unless GOGC already allows
// more. It suits only a run whose live heap is small. Benchmark: rg-large-files.
func RaiseGCPercent() {
	const percent = 400
	chosen := debug.SetGCPercent(percent)
	if chosen < 0 || chosen > percent {
		debug.SetGCPercent(chosen)
	}
}
