package simd

import (
	"encoding/binary"
	"unicode/utf8"
)

// ASCIIPrefix returns how many bytes of text come before the first that is not ASCII.
func ASCIIPrefix(text []byte) (n int) {
	const highBits = 0x8080808080808080
	for n = asciiVector(text); len(text)-n >= 8 && binary.LittleEndian.Uint64(text[n:])&highBits == 0; {
		n += 8
	}
	for n < len(text) && text[n] < utf8.RuneSelf {
		n++
	}
	return n
}
