package search

import (
	"encoding/binary"
	"unsafe"

	"bmgrep/internal/simd"
)

// A gramSet lets the skip loop of a long pattern pass most of the text without loading it. It is the
// bad-character rule for grams, which are stretches of gramSize bytes: if a gram of the text is nowhere in the
// pattern, no alignment that covers that gram can match.
type gramSet struct {
	// bits is a Bloom filter of the first grams of the pattern.
	bits [1 << gramHashBits / 64]uint64
	// stride is how many grams it has, and so how many alignments one gram of the text can rule out.
	stride int
}

const (
	// Shorter grams recur too often in indented text. Benchmarks: long-english, long-code.
	gramSize, gramHashBits = 32, 16
	// Memory comes in cache lines, and often in pairs of them, so a shorter stride saves nothing. The strides
	// are in bytes.
	minGramStride, maxGramStride = 3 * cacheLine, 16 * cacheLine
	cacheLine                    = 64
)

// newGramSet returns nil if the pattern is too short.
func newGramSet(pattern []byte) *gramSet {
	stride := min(len(pattern)-gramSize+1, maxGramStride) &^ (cacheLine - 1)
	if stride < minGramStride {
		return nil
	}
	s := &gramSet{stride: stride}
	for i := range stride {
		hash := gramHash(gramKey(&pattern[i]))
		s.bits[hash/64] |= 1 << (hash % 64)
	}
	return s
}

// gramKey mixes the two ends of the gram at a place, which tell as much as the whole.
func gramKey(place *byte) uint64 {
	gram := (*[gramSize]byte)(unsafe.Pointer(place))
	return 3*binary.LittleEndian.Uint64(gram[:]) + binary.LittleEndian.Uint64(gram[gramSize-8:])
}

func gramHash(key uint64) uint64 {
	const goldenRatio = 0x9E3779B97F4A7C15
	return key * goldenRatio >> (64 - gramHashBits)
}

// sweep returns in room the hits of the alignments in [from, to). It gives up if too many of the text's grams
// are in the pattern.
func (s *gramSet) sweep(probes *simd.Probes, text []byte, from, to int, room []simd.Hit) (hits []simd.Hit, isSparse bool) {
	const maxShare = 8 // At most one gram in this many may pass.
	var found simd.Batch
	var keys [256]uint64
	hits = room[:0]
	allowed := (to - from) / s.stride / maxShare
	// The first few alignments are scanned, so that each gram then starts a cache line.
	aligned := from + int(-uintptr(unsafe.Pointer(&text[from+s.stride-1]))%cacheLine)
	hits = append(hits, found[:probes.Scan(text, from, aligned, &found)]...)
	from = aligned
	for from+s.stride <= to {
		loaded := keys[:min((to-from)/s.stride, len(keys))]
		loadKeys(loaded, text[from+s.stride-1:], s.stride)
		for _, key := range loaded {
			hash := gramHash(key)
			if s.bits[hash/64]>>(hash%64)&1 == 1 {
				allowed--
				hits = append(hits, found[:probes.Scan(text, from, from+s.stride, &found)]...)
			}
			from += s.stride
		}
		if allowed < 0 {
			return nil, false
		}
	}
	return append(hits, found[:probes.Scan(text, from, to, &found)]...), true
}

// loadKeys takes a gram every stride bytes. It does nothing else, so that many loads are under way at once.
//
//go:noinline
func loadKeys(keys []uint64, text []byte, stride int) {
	for i := range keys {
		keys[i] = gramKey(&text[i*stride])
	}
}
