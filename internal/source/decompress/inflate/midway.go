package inflate

import "math/bits"

// Decoding can start midway, at a block whose history is not yet known. Each position of the history is
// then filled with a marker. Matches copy the markers into the text, where they are resolved once the
// history is known.

const firstMarker = 256

// FillMarkers fills the start of a text with the markers of an unknown history.
func FillMarkers(text []uint16) {
	for i := range text[:History] {
		text[i] = firstMarker + uint16(i)
	}
}

// A MarkerTable has the byte that each element of a marked text stands for.
type MarkerTable [1 << 16]byte

// SetHistory takes the History bytes that came before the marked text.
func (k *MarkerTable) SetHistory(history []byte) {
	for b := range firstMarker {
		k[b] = byte(b)
	}
	copy(k[firstMarker:], history[:History])
}

// Resolve turns a marked text into as many bytes.
func (k *MarkerTable) Resolve(text []byte, marked []uint16) {
	for ; len(marked) >= 8 && len(text) >= 8; text, marked = text[8:], marked[8:] {
		text[0], text[1], text[2], text[3] = k[marked[0]], k[marked[1]], k[marked[2]], k[marked[3]]
		text[4], text[5], text[6], text[7] = k[marked[4]], k[marked[5]], k[marked[6]], k[marked[7]]
	}
	for i, letter := range marked {
		text[i] = k[letter]
	}
}

// FindBlock returns the first bit in [from, to) at which a block seems to start, or -1. It finds only
// blocks with dynamic codes that are not the last.
func (d *Decoder) FindBlock(data []byte, from, to int) int {
	const atOnce = 48
	for ; from < to; from += atOnce {
		head := (&Bits{data, from}).peek()
		for starts := ^head & ^(head >> 1) & (head >> 2) & (1<<atOnce - 1); starts != 0; starts &= starts - 1 {
			at := from + bits.TrailingZeros64(starts)
			if at < to && hasCompleteLengths(Bits{data, at + 13}) && d.read(&Bits{data, at + 3}) {
				return at
			}
		}
	}
	return -1
}

// hasCompleteLengths quickly tests whether the code of a block's code lengths is complete.
func hasCompleteLengths(b Bits) bool {
	const shares = 0x01_02_04_08_10_20_40_00 // Byte n holds the share, out of 128, that a code of length n takes.
	count := 4 + b.take(4)
	sum := uint64(0)
	for lengths := b.peek() & (1<<(3*count) - 1); lengths != 0 && sum <= 128; lengths >>= 3 {
		sum += shares >> (lengths & 7 * 8) & 0xff
	}
	return sum == 128
}
