package inflate

import "encoding/binary"

// Bits is a position in some data, whose bytes are read from the least significant bit.
type Bits struct {
	Data []byte
	Bit  int
}

// peek returns at least 57 bits, with zeros for those past the end.
func (b *Bits) peek() uint64 {
	rest := b.Data[min(b.Bit/8, len(b.Data)):]
	if len(rest) >= 8 {
		return binary.LittleEndian.Uint64(rest) >> (b.Bit & 7)
	}
	var padded [8]byte
	copy(padded[:], rest)
	return binary.LittleEndian.Uint64(padded[:]) >> (b.Bit & 7)
}

func (b *Bits) take(count int) int {
	value := int(b.peek() & (1<<count - 1))
	b.Bit += count
	return value
}

// next reads a code and its extra bits.
func (b *Bits) next(table []entry, firstBits int) (e entry, value int) {
	bits := b.peek()
	e = table[bits&(1<<firstBits-1)]
	if e&isLink != 0 {
		e = table[e.value(bits)]
	}
	b.Bit += int(e.size())
	return e, e.value(bits)
}

func (b *Bits) hasOverrun() bool { return b.Bit > 8*len(b.Data) }

func (b *Bits) align() { b.Bit = (b.Bit + 7) &^ 7 }
