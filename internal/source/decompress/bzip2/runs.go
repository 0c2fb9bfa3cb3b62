package bzip2

import (
	"encoding/binary"
	"hash/crc32"
	"math/bits"
)

// NextRun undoes the first run-length encoding. plain is the bytes up to and including the first four
// equal ones, and more is how many further copies of that byte follow. If there are no four equal
// bytes, plain is everything.
func NextRun(encoded []byte) (plain []byte, more int, rest []byte) {
	const ones = 0x0101010101010101
	for at := 0; at+4 < len(encoded); at++ {
		// This loop skips eight positions at a time while none starts four equal bytes.
		for ; at+12 < len(encoded); at += 8 {
			word := func(n int) uint64 { return binary.LittleEndian.Uint64(encoded[at+n : at+n+8]) }
			differ := (word(0) ^ word(1)) | (word(0) ^ word(2)) | (word(0) ^ word(3))
			zeros := (differ - ones) &^ differ & (ones << 7)
			if zeros != 0 {
				at += bits.TrailingZeros64(zeros) / 8
				break
			}
		}
		if binary.LittleEndian.Uint32(encoded[at:]) == uint32(encoded[at])*0x01010101 {
			return encoded[:at+4], int(encoded[at+4]), encoded[at+5:]
		}
	}
	return encoded, 0, nil
}

// A Checksum is the CRC of a block's text. It is the IEEE CRC with the bits of each byte reversed, so
// the processor's instructions can still compute it.
type Checksum struct{ reversed uint32 }

// Write never fails.
func (c *Checksum) Write(text []byte) (int, error) {
	var room [4096]byte
	for rest := text; len(rest) > 0; {
		n := copy(room[:], rest)
		for i := 0; i < n; i += 8 {
			binary.BigEndian.PutUint64(room[i:], bits.Reverse64(binary.LittleEndian.Uint64(room[i:])))
		}
		c.reversed, rest = crc32.Update(c.reversed, crc32.IEEETable, room[:n]), rest[n:]
	}
	return len(text), nil
}

// Sum32 returns the checksum so far.
func (c *Checksum) Sum32() uint32 { return bits.Reverse32(c.reversed) }
