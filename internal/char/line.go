package char

import (
	"bytes"
	"encoding/binary"
	"math/bits"
)

// LineStart returns the position after the last terminator before text[i], or 0.
func LineStart(text []byte, i int, terminator byte) int {
	// This loop reads eight bytes at a time, where bytes.LastIndexByte reads one.
	for ; i >= 8; i -= 8 {
		found := equalBytes(binary.LittleEndian.Uint64(text[i-8:i]), terminator)
		if found != 0 {
			return i - bits.LeadingZeros64(found)/8
		}
	}
	return bytes.LastIndexByte(text[:i], terminator) + 1
}

// LineEnd returns the position of the first terminator at or after text[i], or len(text).
func LineEnd(text []byte, i int, terminator byte) int {
	n := bytes.IndexByte(text[i:], terminator)
	if n >= 0 {
		return i + n
	}
	return len(text)
}

// LookBehind is the most bytes before the start of a match that a matcher may need, if it is to be given only a
// part of a line.
const LookBehind = 256
