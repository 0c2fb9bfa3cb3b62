package search

import (
	"bmgrep/internal/simd"
)

// A sweep is the filter of a long pattern. It finds the candidates of a long stretch of text at once, from a
// sample of its grams, and then hands them out span by span. Shorter stretches would leave it waiting for memory.
type sweep struct {
	probes *probeFilter
	grams  *gramSet
	// pending holds the hits of the alignments before sweptTo that have not been handed out.
	pending, room []simd.Hit
	sweptTo       int
	// pause is how many more spans go straight to the probes. It doubles whenever a sweep finds too much.
	pause, nextPause int
}

const (
	// A sweep covers minSweep to maxSweep alignments. Benchmarks: long-english, long-code.
	minSweep, maxSweep = 128 << 10, 512 << 10
	// The pauses are in spans. The first spares a search that ends early.
	firstPause, longestPause = 32, 8 << 10
)

func newSweep(probes *probeFilter, grams *gramSet) *sweep {
	return &sweep{probes: probes, grams: grams, pause: firstPause}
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
	size := min(len(text)-len(s.probes.pattern)+1-from, maxSweep)
	s.pause = max(s.pause-1, 0)
	if s.pause > 0 || size < minSweep {
		return false
	}
	hits, isSparse := s.grams.sweep(&s.probes.probes, text, from, from+size, s.room)
	if !isSparse {
		s.nextPause = min(max(2*s.nextPause, firstPause), longestPause)
		s.pause = s.nextPause
		return false
	}
	s.pending, s.room = hits, hits
	s.sweptTo, s.nextPause = from+size, s.nextPause/2
	return true
}
