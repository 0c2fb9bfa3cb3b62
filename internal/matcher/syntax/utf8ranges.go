package syntax

import (
	"slices"
	"unicode/utf8"

	"bmgrep/internal/char"
)

// inUTF8 returns the tree that matches the UTF-8 of one character of the class, for the encoding char.Bytes.
func (c Class) inUTF8() *Node {
	var sequences []*Node
	for pair := range slices.Chunk(withoutInvalidBytes(c), 2) {
		sequences = appendSequences(sequences, pair[0], pair[1])
	}
	return Alternate(sequences...)
}

// appendSequences splits a range of characters until each part is a sequence of byte ranges.
func appendSequences(sequences []*Node, low, high rune) []*Node {
	last := lastOfSequence(low, high)
	first, final := []byte(string(low)), []byte(string(last))
	bytes := make([]*Node, len(first))
	for i := range bytes {
		from, _ := char.Decode(first[i : i+1])
		to, _ := char.Decode(final[i : i+1])
		bytes[i] = Class{from, to}.Node()
	}
	sequences = append(sequences, Concat(bytes...))
	if last == high {
		return sequences
	}
	return appendSequences(sequences, last+1, high)
}

// lastOfSequence returns the end of the longest start of a range that is one sequence of byte ranges. In
// such a range, the bytes after the first one that varies take all their values.
func lastOfSequence(low, high rune) rune {
	const bitsPerByte = 6
	size := utf8.RuneLen(low)
	high = min(high, [...]rune{0x7f, 0x7ff, 0xffff, utf8.MaxRune}[size-1])
	for trailing := 1; trailing < size; trailing++ {
		mask := rune(1)<<(bitsPerByte*trailing) - 1
		switch {
		case low&^mask == high&^mask:
		case low&mask != 0:
			high = low | mask
		case high&mask != mask:
			high = high&^mask - 1
		}
	}
	return high
}
