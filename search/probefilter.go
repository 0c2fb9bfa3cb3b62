package search

import (
	"cmp"
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/simd"
)

// A probeFilter tests a few bytes of one pattern. It adds the bytes that tell false candidates from
// matches, and when it is full drops the oldest, so it drifts to the bytes that suit the text.
type probeFilter struct {
	probes  simd.Probes
	backend simd.Backend
	pattern []byte
	offsets []int // The oldest offset comes first.
}

func newProbeFilter(backend SIMD, pattern []byte, offsets []int) *probeFilter {
	f := &probeFilter{backend: simd.Backend(backend), pattern: pattern}
	f.setOffsets(slices.Clone(offsets))
	return f
}

// rarestPair returns the last offsets of the pattern's two rarest bytes. If all its bytes are the same,
// it returns both ends.
func rarestPair(pattern []byte) []int {
	var offsets []int
	var seen [256]bool
	for i, b := range slices.Backward(pattern) {
		if !seen[b] {
			seen[b], offsets = true, append(offsets, i)
		}
	}
	if len(offsets) == 1 {
		return slices.Compact([]int{0, len(pattern) - 1})
	}
	slices.SortStableFunc(offsets, func(i, j int) int { return cmp.Compare(char.Frequency(pattern[i]), char.Frequency(pattern[j])) })
	return offsets[:2]
}

func (f *probeFilter) Scan(text []byte, from, to int, hits *simd.Batch) int {
	return f.probes.Scan(text, from, to, hits)
}

// widen adds the rarest byte that a false candidate lacks, at or shortly before its last mismatch. Of
// equally rare bytes it takes the farthest, since neighbouring bytes in a text tend to come together.
func (f *probeFilter) widen(candidate []byte, mismatch int) {
	// This many bytes before the mismatch are considered. Benchmark: dna-64.
	const lookBack = 64
	offset := mismatch
	for i := mismatch - 1; i >= max(mismatch-lookBack, 0); i-- {
		if candidate[i] != f.pattern[i] && char.Frequency(f.pattern[i]) <= char.Frequency(f.pattern[offset]) {
			offset = i
		}
	}
	if slices.Contains(f.offsets, offset) {
		return
	}
	if len(f.offsets) == simd.MaxWidth {
		f.offsets = slices.Delete(f.offsets, 0, 1)
	}
	f.setOffsets(append(f.offsets, offset))
}

func (f *probeFilter) setOffsets(offsets []int) {
	f.offsets, f.probes = offsets, simd.NewProbes(f.backend, f.pattern, offsets...)
}
