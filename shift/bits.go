package shift

import (
	"math/bits"

	"bmgrep/internal/simd"
)

// maxRounds is the longest repeated suffix that the bits strategy follows. An ordinary pattern
// needs about log m rounds. It is less than a word, so a shift spans two words at most.
const maxRounds = 40

// fewAlive is how many positions are sooner tested one by one than by a vector scan.
const fewAlive = 6

// bitSets are sets of positions of x, 64 to a word.
type bitSets struct {
	// alive is M(k), the positions before the last at which a suffix of length k or more ends.
	alive []uint64
	// letter is the positions that hold the byte being looked for.
	letter []uint64
}

// bits follows every occurrence of the suffixes of x at once. M(k+1) is the part of M(k) that has
// the right byte k places to its left, and the highest position that drops out gives the entry for
// length k. If M has not emptied after maxRounds, x is repetitive and ft3 takes over.
func (b *Builder) bits(x []byte, table []int32) {
	if len(x) <= shortLength {
		b.shortBits(x, table)
	} else {
		b.longBits(x, table)
	}
}

func (b *Builder) longBits(x []byte, table []int32) {
	m, sets := len(x), &b.sets
	sets.start(m)
	var dropped [maxRounds]int32
	var borders uint64 // bit j says that x[:j+1] is a suffix of x
	rounds := 0
	for alive := m - 1; alive > 0; rounds++ {
		if rounds == maxRounds {
			b.ft3(x, table)
			return
		}
		borders |= sets.alive[0] & (1 << rounds >> 1)
		if alive > fewAlive {
			sets.findLetter(x, m-1-rounds)
		} else {
			sets.testSurvivors(x, rounds)
		}
		var highest int
		highest, alive = sets.narrow(rounds)
		dropped[rounds] = int32(highest)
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
			table[m-1-k] = int32(m-1) - j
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
	simd.Places(simd.Best(), x, x[i], s.letter)
}

// testSurvivors is findLetter for round k, but only at the positions that narrow will look at.
func (s *bitSets) testSurvivors(x []byte, k int) {
	clear(s.letter)
	for w, alive := range s.alive {
		for ; alive != 0; alive &= alive - 1 {
			j := w*64 + bits.TrailingZeros64(alive) - k
			if j >= 0 && x[j] == x[len(x)-1-k] {
				s.letter[j/64] |= 1 << (j % 64)
			}
		}
	}
}

// narrow turns M(k) into M(k+1). It returns the highest position that dropped out, or -1, and
// how many are left.
func (s *bitSets) narrow(k int) (highest, left int) {
	var carry, topLost uint64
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
		left += bits.OnesCount64(after)
	}
	return topWord*64 + bits.Len64(topLost) - 1, left
}
