// Package prefilter finds, at vector speed, the few places in a text at which a match is worth
// looking for. It takes what the bytes of a match must be, and gives places. It verifies nothing.
package prefilter

import (
	"math/bits"

	"bmgrep/internal/simd"
)

// A Filter passes every alignment at which there is a match, and few others.
type Filter interface {
	Scan(text []byte, from, to int, hits *simd.Batch) int
}

// Candidates hands out, one by one, the alignments that a filter passes a batch at a time.
type Candidates struct {
	Filter Filter
	// Shortest is how many bytes a match has from its alignment on, all of which the filter may read.
	Shortest int

	text    []byte
	scanned int        // the filter has seen the alignments before this one
	pending []simd.Hit // the part of batch that has not been passed
	batch   simd.Batch

	// misses counts the false candidates since the filter had scanned missesSince bytes in all.
	misses             int
	total, missesSince int64
}

// Reset moves to another text.
func (c *Candidates) Reset(text []byte) { c.text, c.scanned, c.pending = text, 0, nil }

// Next returns the first candidate at or after from, or -1. from must never go back.
func (c *Candidates) Next(from int) int {
	for {
		for i, hit := range c.pending {
			passed := uint(max(from-hit.At, 0))
			if mask := hit.Mask >> passed; mask != 0 {
				c.pending = c.pending[i:]
				return hit.At + int(passed) + bits.TrailingZeros64(mask)
			}
		}
		from = max(from, c.scanned)
		span := min(simd.Span, len(c.text)-c.Shortest+1-from)
		if span <= 0 {
			c.pending = nil
			return -1
		}
		c.scanned = from + span
		c.total += int64(span)
		c.pending = c.batch[:c.Filter.Scan(c.text, from, c.scanned, &c.batch)]
	}
}

// Missed notes a false candidate, and reports whether they have lately come so often that testing
// one more byte in the filter would cost less.
func (c *Candidates) Missed() bool {
	const sampleSize, breakEvenGap = 128, 2048
	c.misses++
	if c.misses < sampleSize {
		return false
	}
	distance := c.total - c.missesSince
	c.misses, c.missesSince = 0, c.total
	// With no distance, all the misses come from a batch that is older than the last change.
	return distance > 0 && distance < sampleSize*breakEvenGap
}
