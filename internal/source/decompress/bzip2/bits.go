package bzip2

import "encoding/binary"

// Bits is a position in some data, whose bytes are read from the most significant bit.
type Bits struct {
	Data []byte
	Bit  int
}

// peek returns at least 57 bits, at the high end, with zeros for those past the end of the data.
func (b *Bits) peek() uint64 {
	rest := b.Data[min(b.Bit>>3, len(b.Data)):]
	if len(rest) < 8 {
		var padded [8]byte
		copy(padded[:], rest)
		return binary.BigEndian.Uint64(padded[:]) << (b.Bit & 7)
	}
	return binary.BigEndian.Uint64(rest) << (b.Bit & 7)
}

// Take returns the next bits, 1 to 57 of them.
func (b *Bits) Take(count int) uint64 {
	value := b.peek() >> (64 - count)
	b.Bit += count
	return value
}

func (b *Bits) number(count int) int { return int(b.Take(count)) }

func (b *Bits) flag() bool { return b.Take(1) == 1 }

func (b *Bits) hasOverrun() bool { return b.Bit > 8*len(b.Data) }

// BlockMagic starts each block, and EndMagic follows the last. Both have 48 bits, and a 32-bit checksum
// comes after either.
const (
	BlockMagic = 0x314159265359
	EndMagic   = 0x177245385090
)

// FindBlock returns the first bit in [from, to) at which BlockMagic starts, or -1.
func FindBlock(data []byte, from, to int) int {
	// Wherever in a byte the magic starts, it covers the whole of the next byte. shifts has the
	// possible offsets for each value of that byte.
	var shifts [256]uint8
	for shift := range 8 {
		shifts[uint64(BlockMagic)>>(32+shift)&0xff] |= 1 << shift
	}
	for i := from/8 + 1; i < min(to/8+2, len(data)); i++ {
		for at, left := 8*(i-1), shifts[data[i]]; left != 0; at, left = at+1, left>>1 {
			if left&1 == 1 && from <= at && at < to && (&Bits{data, at}).Take(48) == BlockMagic {
				return at
			}
		}
	}
	return -1
}
