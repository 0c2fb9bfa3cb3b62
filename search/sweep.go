package search

import "bmgrep/internal/simd"

// A sweeper finds the candidates of a long stretch of text at once. Where candidates are few, a search waits
// mostly for memory, and a long stretch can be read in a better order than from left to right: only a sample
// of it (grams.go), or several parts at once (simd.Probes.Sweep).
type sweeper struct {
	filter *probeFilter
	grams  *gramSet // grams is nil unless the pattern is long.
	// These are reused from one sweep to the next.
	hits, room []simd.Hit
	// pause is how many more spans are left to the filter. It doubles whenever a sweep finds too much.
	pause, nextPause int
}

const (
	// A sweep covers minSweep to maxSweep alignments. Benchmarks: rare, long-english, long-code.
	minSweep, maxSweep = 128 << 10, 512 << 10
	// A sweep in parts is given up at one hit in hitGap alignments. Benchmarks: russian, common-letters.
	hitGap = 1 << 10
	// The pauses are in spans. The first spares a search that ends early.
	firstPause, longestPause = 32, 8 << 10
)

func newSweeper(filter *probeFilter, grams *gramSet) *sweeper {
	return &sweeper{filter: filter, grams: grams, pause: firstPause}
}

func (s *sweeper) Sweep(text []byte, from, to int) (hits []simd.Hit, sweptTo int) {
	size := min(to-from, maxSweep) / simd.SweepUnit * simd.SweepUnit
	s.pause = max(s.pause-1, 0)
	if s.pause > 0 || size < minSweep {
		return nil, from
	}
	if !s.findHits(text, from, from+size) {
		s.nextPause = min(max(2*s.nextPause, firstPause), longestPause)
		s.pause = s.nextPause
		return nil, from
	}
	s.nextPause /= 2
	return s.hits, from + size
}

// findHits fills hits for the alignments in [from, to), unless there are too many.
func (s *sweeper) findHits(text []byte, from, to int) (isSparse bool) {
	probes := s.filter.probesFor(to - from)
	if s.grams != nil {
		s.hits, isSparse = s.grams.sweep(probes, text, from, to, s.hits)
	}
	if isSparse {
		return true
	}
	if s.room == nil {
		s.room = make([]simd.Hit, maxSweep/hitGap)
	}
	s.hits, isSparse = probes.Sweep(text, from, to, s.hits[:0], s.room[:(to-from)/hitGap])
	return isSparse
}
