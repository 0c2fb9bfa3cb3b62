package shift

import (
	"math/bits"

	"bmgrep/internal/simd"
)

// maxRounds is the longest repeated suffix that the bits strategy follows. An ordinary pattern
// needs about log m rounds. It is less than a word, so a shift spans two words at most.
const maxRounds = 40

// minBitsLength is the length from which the bit sets repay what it costs to set them up.
const minBitsLength = 128

// bitSets are sets of positions of x, 64 to a word.
type bitSets struct {
	// alive is M(k), the positions before the last at which a suffix of length k or more ends.
	alive []uint64
	// letter is the positions that hold the byte being looked for.
	letter []uint64
	probes simd.Probes
	hits   simd.Batch
}

// bits follows every occurrence of the suffixes of x at once. M(k+1) is the part of M(k) that has
// the right byte k places to its left, and the highest position that drops out gives the entry for
// length k. If M has not emptied after maxRounds, x is repetitive and ft3 takes over.
func (b *Builder) bits(x []byte, table []int32) {
	m, sets := len(x), &b.sets
	sets.start(m)
	var dropped [maxRounds]int
	var borders uint64 // bit j says that x[:j+1] is a suffix of x
	rounds := 0
	for alive := m > 1; alive; rounds++ {
		if rounds == maxRounds {
			b.ft3(x, table)
			return
		}
		borders |= sets.alive[0] & (1 << rounds >> 1)
		sets.findLetter(x, m-1-rounds)
		dropped[rounds], alive = sets.narrow(rounds)
		b.steps += len(sets.alive)
	}

	filled := 0
	for borders != 0 {
		j := bits.Len64(borders) - 1
		borders &^= 1 << j
		fill(table[filled:m-1-j], m-1-j)
		filled = m - 1 - j
	}
	fill(table[filled:], m)
	for k, j := range dropped[:rounds] {
		if j >= 0 {
			table[m-1-k] = int32(m - 1 - j)
		}
	}
}

// start makes alive M(0).
func (s *bitSets) start(m int) {
	words := (m + 63) / 64
	s.alive, s.letter = resize(s.alive, words), resize(s.letter, words)
	for w := range s.alive {
		s.alive[w] = ^uint64(0)
	}
	s.alive[words-1] = 1<<((m-1)%64) - 1
}

// findLetter sets letter to the positions that hold x[i].
func (s *bitSets) findLetter(x []byte, i int) {
	clear(s.letter)
	s.probes = simd.NewProbes(simd.Best(), x[i:], 0)
	for from := 0; from < len(x); from += simd.Span {
		count := s.probes.Scan(x, from, min(from+simd.Span, len(x)), &s.hits)
		for _, hit := range s.hits[:count] {
			s.letter[uint(hit.At)/64] = hit.Mask
		}
	}
}

// narrow turns M(k) into M(k+1). It returns the highest position that dropped out, or -1, and
// whether any are left.
func (s *bitSets) narrow(k int) (highest int, anyLeft bool) {
	var carry, left, topLost uint64
	topWord := 0
	letter := s.letter[:len(s.alive)]
	for w, before := range s.alive {
		rotated := bits.RotateLeft64(letter[w], k)
		wrapped := rotated & (1<<(k&63) - 1)
		after := before & (rotated ^ wrapped | carry)
		if after != before {
			topWord, topLost = w, before^after
		}
		s.alive[w], carry = after, wrapped
		left |= after
	}
	return topWord*64 + bits.Len64(topLost) - 1, left != 0
}
