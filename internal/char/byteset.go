package char

import (
	"iter"
	"math/bits"
)

// A ByteSet has a bit for each byte.
type ByteSet [4]uint64

// ByteRange returns the bytes from first to last.
func ByteRange(first, last byte) (s ByteSet) {
	for word := first / 64; word <= last/64 && first <= last; word++ {
		low, high := max(int(first)-64*int(word), 0), min(int(last)-64*int(word), 63)
		s[word] = ^uint64(0) << low & (^uint64(0) >> (63 - high))
	}
	return s
}

// NonWordBytes returns the bytes that can be part of a character that is not a word's.
func NonWordBytes() ByteSet {
	word := ByteRange('0', '9').Union(ByteRange('A', 'Z')).Union(ByteRange('a', 'z'))
	word.Add('_')
	return word.Complement()
}

// Add puts b in the set.
func (s *ByteSet) Add(b byte) { s[b/64] |= 1 << (b % 64) }

// Has reports whether b is in the set.
func (s *ByteSet) Has(b byte) bool { return s[b/64]>>(b%64)&1 != 0 }

// Single returns the byte of a set that has exactly one.
func (s ByteSet) Single() (b byte, ok bool) {
	count := 0
	for b = range s.All() {
		count++
	}
	return b, count == 1
}

// Union returns the bytes that are in either set.
func (s ByteSet) Union(t ByteSet) ByteSet {
	return ByteSet{s[0] | t[0], s[1] | t[1], s[2] | t[2], s[3] | t[3]}
}

// Complement returns the other bytes.
func (s ByteSet) Complement() ByteSet { return ByteSet{^s[0], ^s[1], ^s[2], ^s[3]} }

// Intersects reports whether some byte is in both sets.
func (s ByteSet) Intersects(t ByteSet) bool { return s[0]&t[0]|s[1]&t[1]|s[2]&t[2]|s[3]&t[3] != 0 }

// ASCII returns the bytes of the set that are below 0x80.
func (s ByteSet) ASCII() ByteSet { return ByteSet{s[0], s[1]} }

// All returns the bytes in ascending order.
func (s ByteSet) All() iter.Seq[byte] {
	return func(yield func(byte) bool) {
		for i, word := range s {
			for ; word != 0; word &= word - 1 {
				if !yield(byte(64*i + bits.TrailingZeros64(word))) {
					return
				}
			}
		}
	}
}

// Frequency estimates the share of a text that the bytes make up. If the set has some ASCII, its other
// bytes count for little.
func (s ByteSet) Frequency() (share float64) {
	const beyondASCII = 0.02
	ascii := s.ASCII()
	if ascii != s && ascii != (ByteSet{}) {
		s, share = ascii, beyondASCII
	}
	for b := range s.All() {
		share += Frequency(b)
	}
	return min(share, 1)
}
