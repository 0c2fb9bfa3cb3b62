package search

import (
	"encoding/binary"
	"math/bits"

	"bmgrep/internal/prefilter"
	"bmgrep/internal/simd"
)

// newHashedSet returns the engine for many patterns: a hashed filter in front of the dictionary.
func newHashedSet(dict *dictionary, backend SIMD) *filtered {
	sieves, shape := newHashFilter(dict), commonShape(dict)
	newFilter := func() sharpFilter {
		if !backend.isVector() || shape.HitRate() == 1 {
			return sieves
		}
		return &classesFirst{classes: prefilter.NewClasses(shape, simd.Backend(backend)), sieves: sieves}
	}
	return &filtered{
		label: "hashed set", dict: dict, allowance: 128, fallback: newAutomaton(dict.patternSet, dict.bounds),
		newParts: func() (sharpFilter, lookup) { return newFilter(), dict.matchAt },
	}
}

// A hashFilter passes the alignments that any of its sieves does. Patterns are sieved by length,
// so that one short pattern does not blunt the filter for all the long ones.
type hashFilter struct{ sieves []sieve }

// A sieve tests stride alignments at once, by hashing bytes that a match at any of them covers:
// those from the last alignment on. The hash leads to stride bits, of which bit k is set if some
// pattern would have those bytes there when it starts at alignment k.
type sieve struct {
	stride int
	keep   uint64 // masks the bytes of a word that are hashed
	bits   []uint64
	shift  uint
}

func newHashFilter(dict *dictionary) *hashFilter {
	f := new(hashFilter)
	for i, t := range dict.tiers {
		shortest, longest := t.lengths[0], t.lengths[len(t.lengths)-1]
		if shortest > 4 || i == len(dict.tiers)-1 { // sharp enough for all longer patterns too
			f.sieves = append(f.sieves, newSieve(dict.patternSet, shortest, dict.longest))
			break
		}
		f.sieves = append(f.sieves, newSieve(dict.patternSet, shortest, longest))
	}
	return f
}

func newSieve(set *patternSet, shortest, longest int) sieve {
	const sharpWidth = 8 // fewer bytes tell too little of a word
	strideBits := min(bits.Len(uint(max(shortest-sharpWidth+1, 1)))-1, 2)
	// One bit in 256 is set while that fits the first-level cache, and never more than one in 32.
	countBits := bits.Len(uint(set.count())) + strideBits
	hashBits := min(max(min(countBits+8, 18), countBits+5), 30)
	s := sieve{stride: 1 << strideBits, bits: make([]uint64, 1<<hashBits/64), shift: uint(64 - hashBits)}
	s.keep = 1<<(8*min(shortest-s.stride+1, 8)) - 1
	for i := range set.count() {
		pattern := set.pattern(i)
		if shortest <= len(pattern) && len(pattern) <= longest {
			for k := range s.stride {
				hash := s.hash(firstWord(pattern[s.stride-1-k:]))
				s.bits[hash/64] |= bits.RotateLeft64(1<<k, int(hash))
			}
		}
	}
	return s
}

func (s *sieve) hash(word uint64) uint64 { return word & s.keep * golden >> (s.shift & 63) }

// firstWord returns the first eight bytes, padded with zeros.
func firstWord(text []byte) uint64 {
	var word [8]byte
	copy(word[:], text)
	return binary.LittleEndian.Uint64(word[:])
}

// A window is the text that one mask's alignments read.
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
		for i := range f.sieves {
			mask |= f.sieves[i].pass(w)
		}
		mask &= 1<<(to-from) - 1
		if mask != 0 {
			hits[count] = simd.Hit{At: from, Mask: mask}
			count++
		}
	}
	return count
}

// Inlined, this loop runs out of registers and takes half as long again.
//
//go:noinline
func (s *sieve) pass(w *window) (mask uint64) {
	set, stride := s.bits, s.stride
	scale := uint64(1) << stride
	for i := simd.Lanes - 1; uint(i) < simd.Lanes; i -= stride {
		hash := s.hash(binary.LittleEndian.Uint64(w[i:]))
		mask = mask*scale + bits.RotateLeft64(set[hash/64], -int(hash))&(scale-1)
	}
	return mask
}

// among returns the alignments of a hit that pass, testing each as the last of a stride.
func (f *hashFilter) among(text []byte, hit simd.Hit) (mask uint64) {
	if len(text)-hit.At < len(window{}) {
		return hit.Mask
	}
	w := (*window)(text[hit.At:])
	for i := range f.sieves {
		s := &f.sieves[i]
		for rest := hit.Mask; rest != 0; rest &= rest - 1 {
			at := bits.TrailingZeros64(rest) % simd.Lanes
			hash := s.hash(binary.LittleEndian.Uint64(w[at:]))
			mask |= bits.RotateLeft64(s.bits[hash/64], 1-s.stride-int(hash)) & 1 << at
		}
	}
	return mask
}

func (*hashFilter) sharpen() {}
