package inflate

import "math/bits"

// Decoding can start midway, at a block whose history is not yet known. Each letter of the history
// then stands in for itself as a mark, and the marks that reach the text are resolved later.

const firstMarker = 256

// FillMarkers fills the start of a text with an unknown history.
func FillMarkers(text []uint16) {
	for i := range text[:History] {
		text[i] = firstMarker + uint16(i)
	}
}

// A MarkerTable has the byte for each letter of a marked text.
type MarkerTable [1 << 16]byte

// SetHistory takes the History bytes that came before the text.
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

// FindBlock returns the first bit from one up to another at which there seems to start a block that
// has codes of its own and is not the last; or -1.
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

// hasCompleteLengths is a quick test of the code in which a block's lengths are written.
func hasCompleteLengths(b Bits) bool {
	const shares = 0x01_02_04_08_10_20_40_00 // of 128, a byte for each length
	count := 4 + b.take(4)
	sum := uint64(0)
	for lengths := b.peek() & (1<<(3*count) - 1); lengths != 0 && sum <= 128; lengths >>= 3 {
		sum += shares >> (lengths & 7 * 8) & 0xff
	}
	return sum == 128
}
