package search

import (
	"encoding/binary"
	"math/bits"

	"bmgrep/internal/prefilter"
	"bmgrep/internal/simd"
)

// newHashedSet returns the engine for many patterns: a hashed filter in front of the dictionary.
func newHashedSet(dict *dictionary, backend SIMD) *filtered {
	hashes, shape := newHashFilter(dict), commonShape(dict)
	newFilter := func() adaptiveFilter {
		if !backend.isVector() || shape.HitRate() == 1 {
			return hashes
		}
		return &classesFirst{classes: prefilter.NewClasses(shape, simd.Backend(backend)), hashes: hashes}
	}
	return &filtered{
		label: "hashed set", dict: dict, budgetPerByte: automatonCostPerByte, fallback: newAutomaton(dict.patternSet, dict.bounds),
		newParts: func() (adaptiveFilter, lookup) { return newFilter(), dict.matchAt },
	}
}

// A hashFilter passes the alignments that any of its Bloom filters does. Patterns of different lengths
// have different filters, so that one short pattern does not blunt the filter of all the long ones.
type hashFilter struct{ filters []bloomFilter }

// A bloomFilter has a bit for each hash of the first bytes of its patterns.
type bloomFilter struct {
	keep  uint64 // keep masks the bytes of a word that are hashed.
	bits  []uint64
	shift uint
}

func newHashFilter(dict *dictionary) *hashFilter {
	f := new(hashFilter)
	for i, t := range dict.tiers {
		shortest, longest := t.lengths[0], t.lengths[len(t.lengths)-1]
		// This many bytes are selective enough for all longer patterns too.
		if shortest > 4 || i == len(dict.tiers)-1 {
			f.filters = append(f.filters, newBloomFilter(dict.patternSet, shortest, dict.longest))
			break
		}
		f.filters = append(f.filters, newBloomFilter(dict.patternSet, shortest, longest))
	}
	return f
}

func newBloomFilter(set *patternSet, shortest, longest int) bloomFilter {
	// One bit in 256 is set while that fits the first-level cache, and never more than one in 32.
	// Benchmarks: words-1000, words-38660.
	const cacheBits, sparseBits, denseBits, maxBits = 18, 8, 5, 30
	countBits := bits.Len(uint(set.count()))
	hashBits := min(max(min(countBits+sparseBits, cacheBits), countBits+denseBits), maxBits)
	s := bloomFilter{keep: 1<<(8*min(shortest, 8)) - 1, bits: make([]uint64, 1<<hashBits/64), shift: uint(64 - hashBits)}
	for i := range set.count() {
		pattern := set.pattern(i)
		if shortest <= len(pattern) && len(pattern) <= longest {
			hash := s.hash(firstWord(pattern))
			s.bits[hash/64] |= 1 << (hash % 64)
		}
	}
	return s
}

func (s *bloomFilter) hash(word uint64) uint64 { return word & s.keep * golden >> (s.shift & 63) }

// firstWord returns the first eight bytes, padded with zeros.
func firstWord(text []byte) uint64 {
	var word [8]byte
	copy(word[:], text)
	return binary.LittleEndian.Uint64(word[:])
}

// A window is the text that the alignments of one mask read.
type window [simd.Lanes + 8]byte

func (f *hashFilter) Scan(text []byte, from, to int, hits *simd.Batch) int {
	count := 0
	var padded window
	for ; from < to; from += simd.Lanes {
		w := &padded
		if len(text)-from >= len(w) {
			w = (*window)(text[from:])
		} else {
			copy(padded[:], text[from:])
		}
		var mask uint64
		for i := range f.filters {
			mask |= f.filters[i].pass(w)
		}
		mask &= 1<<(to-from) - 1
		if mask != 0 {
			hits[count] = simd.Hit{At: from, Mask: mask}
			count++
		}
	}
	return count
}

// pass returns the mask of the alignments that pass. Inlined, its loop would run out of registers and
// take half as long again.
//
//go:noinline
func (s *bloomFilter) pass(w *window) (mask uint64) {
	set := s.bits
	for i := simd.Lanes - 1; i >= 0; i-- {
		hash := s.hash(binary.LittleEndian.Uint64(w[i:]))
		mask = 2*mask + bits.RotateLeft64(set[hash/64], -int(hash))&1
	}
	return mask
}

// among returns those alignments of a hit that pass the filter.
func (f *hashFilter) among(text []byte, hit simd.Hit) (mask uint64) {
	if len(text)-hit.At < len(window{}) {
		return hit.Mask
	}
	w := (*window)(text[hit.At:])
	for i := range f.filters {
		s := &f.filters[i]
		for rest := hit.Mask; rest != 0; rest &= rest - 1 {
			at := bits.TrailingZeros64(rest) % simd.Lanes
			hash := s.hash(binary.LittleEndian.Uint64(w[at:]))
			mask |= bits.RotateLeft64(s.bits[hash/64], -int(hash)) & 1 << at
		}
	}
	return mask
}

func (*hashFilter) widen() {}
