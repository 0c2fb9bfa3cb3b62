//go:build !amd64

package simd

import "encoding/binary"

// asciiVector returns the size of the leading 32-byte groups that are all ASCII.
func asciiVector(text []byte) (n int) {
	for word := binary.LittleEndian.Uint64; len(text)-n >= 32; n += 32 {
		group := text[n : n+32]
		if (word(group)|word(group[8:])|word(group[16:])|word(group[24:]))&0x8080808080808080 != 0 {
			break
		}
	}
	return n
}
