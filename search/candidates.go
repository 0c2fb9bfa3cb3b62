package search

import (
	"math/bits"

	"bmgrep/internal/simd"
)

// A filter passes every alignment at which a match starts, and few others.
type filter interface {
	Scan(text []byte, from, to int, hits *simd.Batch) int
}

// candidates hands out, one by one, the alignments that a filter passes a batch at a time.
type candidates struct {
	filter filter
	// shortest is the least length of a match, which the filter may read at each alignment.
	shortest int
	text     []byte
	scanned  int        // the filter has seen the alignments before this one
	pending  []simd.Hit // the part of batch that has not been passed
	batch    simd.Batch

	// misses counts the false candidates since the filter had scanned missesSince bytes in all.
	misses             int
	total, missesSince int64
}

func (c *candidates) reset(text []byte) {
	c.text, c.scanned, c.pending = text, 0, nil
}

// next returns the first candidate at or after from, or -1. from must never go back.
func (c *candidates) next(from int) int {
	for {
		for i, hit := range c.pending {
			passed := uint(max(from-hit.At, 0))
			if mask := hit.Mask >> passed; mask != 0 {
				c.pending = c.pending[i:]
				return hit.At + int(passed) + bits.TrailingZeros64(mask)
			}
		}
		from = max(from, c.scanned)
		span := min(simd.Span, len(c.text)-c.shortest+1-from)
		if span <= 0 {
			c.pending = nil
			return -1
		}
		c.scanned = from + span
		c.total += int64(span)
		c.pending = c.batch[:c.filter.Scan(c.text, from, c.scanned, &c.batch)]
	}
}

// missed notes a false candidate, and reports whether they have lately come so often that testing
// one more byte in the filter would cost less.
func (c *candidates) missed() bool {
	const sampleSize, breakEvenGap = 128, 2048
	if c.misses++; c.misses < sampleSize {
		return false
	}
	distance := c.total - c.missesSince
	c.misses, c.missesSince = 0, c.total
	// With no distance, all the misses come from a batch that is older than the last change.
	return distance > 0 && distance < sampleSize*breakEvenGap
}
