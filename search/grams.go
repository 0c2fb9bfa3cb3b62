package search

import (
	"unsafe"

	"bmgrep/internal/simd"
)

// A gramSet lets the skip loop of a long pattern pass most of the text without loading it. It is the
// bad-character rule for grams, which are stretches of simd.GramSize bytes: if a gram of the text is nowhere in
// the pattern, no alignment that covers that gram can match.
type gramSet struct {
	// filter has the first stride-simd.GramSize grams of the pattern.
	filter simd.Grams
	// stride is how many alignments the two grams of one cache line can rule out. The last of those
	// alignments is at the second gram.
	stride int
}

// Memory comes in cache lines, and often in pairs of them, so a shorter stride saves nothing. The strides are
// in bytes.
const minGramStride, maxGramStride = 3 * simd.CacheLine, 16 * simd.CacheLine

// newGramSet returns nil if the pattern is too short.
func newGramSet(pattern []byte) *gramSet {
	stride := min(len(pattern)+1, maxGramStride) &^ (simd.CacheLine - 1)
	if stride < minGramStride {
		return nil
	}
	s := &gramSet{stride: stride}
	for i := range stride - simd.GramSize {
		s.filter.Add(pattern[i:])
	}
	return s
}

// sweep returns in room the hits of the alignments in [from, to). It gives up if too many of the text's grams
// are in the pattern.
func (s *gramSet) sweep(probes *simd.Probes, text []byte, from, to int, room []simd.Hit) (hits []simd.Hit, isSparse bool) {
	const maxShare = 8 // At most one sample in this many may pass.
	var found simd.Batch
	allowed := (to - from) / s.stride / maxShare
	toSample := s.stride - 1 - simd.GramSize
	// The first few alignments are scanned, so that each sample then fills a cache line.
	end := from + int(-uintptr(unsafe.Pointer(&text[from+toSample]))%simd.CacheLine)
	for hits = room[:0]; allowed >= 0; allowed-- {
		hits = append(hits, found[:probes.Scan(text, from, end, &found)]...)
		if end == to {
			return hits, true
		}
		from = end + s.stride*s.filter.CountAbsent(text[end+toSample:], s.stride, (to-end)/s.stride)
		end = min(from+s.stride, to)
	}
	return hits, false
}
