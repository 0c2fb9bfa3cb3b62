package simd

import (
	"math/bits"

	"bmgrep/internal/char"
)

// ClassColumn returns a column in which some bucket allows each byte of a class. The bytes that share a
// high nibble form a row, and equal rows share a bucket. So the column allows no other bytes, unless
// the class has more than BucketCount different rows.
func ClassColumn(class char.ByteSet, offset int) Column {
	c := Column{Offset: offset}
	var buckets [BucketCount]uint16
	for high := range 16 {
		row := uint16(class[high/4] >> (high % 4 * 16))
		bucket := bucketFor(row, &buckets)
		buckets[bucket] |= row
		for ; row != 0; row &= row - 1 {
			c.Allow(bucket, byte(high<<4|bits.TrailingZeros16(row)))
		}
	}
	return c
}

// bucketFor returns the bucket that has a row already, or an empty one, or the one most like it.
func bucketFor(row uint16, buckets *[BucketCount]uint16) (nearest int) {
	for i, bucket := range buckets {
		if bucket == row || bucket == 0 {
			return i
		}
		if bits.OnesCount16(bucket^row) < bits.OnesCount16(buckets[nearest]^row) {
			nearest = i
		}
	}
	return nearest
}

// Classes passes the alignments at which each column allows the text's byte, in whichever bucket.
// So it finds a fixed sequence of classes, or a run of one.
type Classes Buckets

// NewClasses returns the filter made of the columns, of which there are 1 to MaxWidth.
func NewClasses(backend Backend, columns []Column) Classes {
	return Classes(NewBuckets(backend, columns))
}

// Scan fills hits for the alignments in [from, to), at most Span, and returns how many it filled.
func (c *Classes) Scan(text []byte, from, to int, hits *Batch) int {
	return scan(c, c.backend, c.reach, text, from, to, hits)
}

func (c *Classes) portable(text []byte, from, to int) uint64 {
	var mask uint64
	for at := from; at < to; at++ {
		passed := 0
		for passed < c.width && c.columns[passed].Lookup(text[at+c.columns[passed].Offset]) != 0 {
			passed++
		}
		if passed == c.width {
			mask |= 1 << (at - from)
		}
	}
	return mask
}

// A Skipper passes over a run of bytes.
type Skipper struct {
	stops    Column
	isVector bool
}

const skipLanes = 32

// NewSkipper returns a skipper that stops at the bytes of a class. It may stop at a few more, as
// ClassColumn explains.
func NewSkipper(backend Backend, stops char.ByteSet) *Skipper {
	return &Skipper{ClassColumn(stops, 0), backend != Portable}
}

// Skip returns how many bytes of text come before the first at which it stops.
func (s *Skipper) Skip(text []byte) (n int) {
	whole := len(text) &^ (skipLanes - 1)
	if whole > 0 && s.isVector {
		n = skipVector(&s.stops, &text[0], whole)
		if n < whole {
			return n
		}
	}
	for n < len(text) && s.stops.Lookup(text[n]) == 0 {
		n++
	}
	return n
}
