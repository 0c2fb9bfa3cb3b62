package search

import (
	"bmgrep/internal/simd"
)

// A sweep finds the candidates of a long stretch of text at once, and then hands them out span by span. Where
// candidates are few, a search waits mostly for memory, and a long stretch can be read in a better order than
// from left to right: only a sample of it (grams.go), or several parts at once (simd.Probes.Sweep).
type sweep struct {
	probes   *probeFilter
	grams    *gramSet // grams is nil unless the pattern is long.
	shortest int
	// pending holds the hits of the alignments before sweptTo that have not been handed out.
	pending, room []simd.Hit
	sweptTo       int
	// pause is how many more spans go straight to the probes. It doubles whenever a sweep finds too much.
	pause, nextPause int
}

const (
	// A sweep covers minSweep to simd.MaxSweep alignments, and is given up at over one hit in sweepGap of them.
	// Benchmarks: rare, rare-fresh, common-letters.
	minSweep, sweepGap = 128 << 10, 2 << 10
	// The pauses are in spans. The first spares a search that ends early.
	firstPause, longestPause = 32, 8 << 10
)

func newSweep(probes *probeFilter, grams *gramSet) *sweep {
	return &sweep{probes: probes, grams: grams, shortest: len(probes.pattern), pause: firstPause}
}

func (s *sweep) reset() { s.sweptTo = 0 }

func (s *sweep) Scan(text []byte, from, to int, hits *simd.Batch) (count int) {
	if to > s.sweptTo && !s.start(text, from) {
		return s.probes.Scan(text, from, to, hits)
	}
	for len(s.pending) > 0 && s.pending[0].At+simd.Lanes <= from {
		s.pending = s.pending[1:]
	}
	for ; count < len(s.pending) && s.pending[count].At < to; count++ {
		hits[count] = s.pending[count]
	}
	return count
}

// start sweeps the text from an alignment on, and reports whether it did.
func (s *sweep) start(text []byte, from int) bool {
	size := min(len(text)-s.shortest+1-from, simd.MaxSweep)
	s.pause = max(s.pause-1, 0)
	if s.pause > 0 || size < minSweep {
		return false
	}
	if s.room == nil {
		s.room = make([]simd.Hit, simd.MaxSweep/simd.Lanes+1)
	}
	isSparse := false
	if s.grams != nil {
		s.pending, isSparse = s.grams.sweep(&s.probes.probes, text, from, from+size, s.room)
	}
	if !isSparse {
		size -= size % simd.SweepUnit
		s.pending, isSparse = s.probes.probes.Sweep(text, from, from+size, s.room, size/sweepGap)
	}
	if !isSparse {
		s.nextPause = min(max(2*s.nextPause, firstPause), longestPause)
		s.pause = s.nextPause
		return false
	}
	s.sweptTo, s.nextPause = from+size, s.nextPause/2
	return true
}
