package source

import (
	"runtime"
	"sync/atomic"
	"time"
)

// stripes decides which parts of a mapping are better searched in place than read.
//
// That depends on the machine's page faults, and on the size of the pages in which the part is
// cached. One file can have several sizes, so a sample of each stripe is timed.
type stripes struct {
	bytes      []byte
	states     []atomic.Int32
	affordable time.Duration // A stripe is fast if touching its sample takes less than affordable.
	// diskWaits counts the samples in a row that had to come from the disk.
	diskWaits atomic.Int32
	touched   atomic.Uint32 // touched keeps the compiler from dropping the loads.
}

const (
	// stripeSize is the size of the largest page in the page cache.
	stripeSize = 2 << 20
	// faultSpan is how many bytes of small pages Linux maps at one fault.
	faultSpan = 64 << 10
	// largePage is the smallest page that always repays its fault.
	largePage = 256 << 10
	pageSize  = 4 << 10
	// Only a fault that goes to the disk takes longer than diskWait.
	diskWait = 200 * time.Microsecond
)

const (
	untried = iota
	fast
	slow
)

// Timing a stripe has a cost too. So after a slow stripe, a run of stripes in any file is taken to be
// slow, and that run doubles each time.
var slowRun, leftInSlowRun atomic.Int64

func newStripes(bytes []byte) *stripes {
	// All cores can copy, but one has to unmap, so with many cores only a sample that takes no fault is worth
	// mapping. Benchmarks: rare, rare-fresh.
	const copyTime, faultless = 10 * time.Microsecond, 2 * time.Microsecond
	affordable := max(copyTime/time.Duration(runtime.GOMAXPROCS(0)), faultless)
	return &stripes{bytes: bytes, states: make([]atomic.Int32, (len(bytes)-1)/stripeSize+1), affordable: affordable}
}

// isFast reports whether the range at a position is better mapped than read.
func (s *stripes) isFast(position int64) bool {
	// Reads and faults have a read-ahead each, and the two disturb each other. Benchmark: rare-cold.
	const coldAfter = 2
	if s.diskWaits.Load() >= coldAfter {
		return true
	}
	stripe := int(position / stripeSize)
	s.try(stripe)
	if position%stripeSize == 0 { // One worker takes the next stripe's fault early, before several can meet at it.
		s.try(stripe + 1)
	}
	return s.states[stripe].Load() == fast
}

func (s *stripes) try(stripe int) {
	const maxSlowRun = 64
	if stripe == len(s.states) || !s.states[stripe].CompareAndSwap(untried, slow) || leftInSlowRun.Add(-1) >= 0 {
		return
	}
	bytes := s.bytes[stripe*stripeSize:]
	beforeFault := time.Now()
	s.touched.Store(uint32(bytes[0])) // This load maps a large page whole.
	sample := sampleOf(bytes)
	start, sum := time.Now(), byte(0)
	for i := 0; i < len(sample); i += pageSize {
		sum += sample[i]
	}
	s.touched.Store(uint32(sum))
	end := time.Now()
	hasWaited := end.Sub(beforeFault) > diskWait
	if hasWaited {
		s.diskWaits.Add(1)
	} else {
		s.diskWaits.Store(0)
	}
	if hasWaited || end.Sub(start) < s.affordable {
		s.states[stripe].Store(fast)
		slowRun.Store(0)
		return
	}
	run := min(max(2*slowRun.Load(), 1), maxSlowRun)
	slowRun.Store(run)
	leftInSlowRun.Store(run - 1)
}

// sampleOf returns the bytes to time. They lie in the stripe's first page if that is large. Further on,
// the sample could start another large page, and be charged for all of it.
func sampleOf(stripe []byte) []byte {
	end := min(len(stripe), largePage)
	return stripe[max(end-faultSpan, 0):end]
}
