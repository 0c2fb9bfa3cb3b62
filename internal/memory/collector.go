package memory

import (
	"runtime"
	"runtime/debug"
	"sync"
	"sync/atomic"
)

// ballastSize is in bytes. Benchmarks: tree-rare, indexed-rare.
const ballastSize = 8 << 20

// ballast is never touched, so it takes no pages.
var ballast atomic.Pointer[[ballastSize]byte]

// ballastOnce keeps a process that runs many searches, as a test does, from allocating a ballast for each.
var ballastOnce sync.Once

// TuneCollector sets up the garbage collector for a run.
func TuneCollector(hasSmallHeap bool) {
	if hasSmallHeap {
		raiseGCPercent()
	} else {
		ballastOnce.Do(collectLessOften)
	}
}

// collectLessOften makes the garbage collector wait for some megabytes more of garbage. That takes effect
// after the first collection, since it would otherwise bring on a collection that a short run never needs.
func collectLessOften() {
	runtime.AddCleanup(new(*byte), func(struct{}) { ballast.Store(new([ballastSize]byte)) }, struct{}{})
}

// raiseGCPercent makes the garbage collector wait for four times the usual garbage, unless GOGC already allows
// more. It suits only a run whose live heap is small. Benchmark: rg-large-files.
func raiseGCPercent() {
	const percent = 400
	chosen := debug.SetGCPercent(percent)
	if chosen < 0 || chosen > percent {
		debug.SetGCPercent(chosen)
	}
}
