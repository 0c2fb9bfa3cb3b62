// Package prefilter finds, at vector speed, the few places in a text at which a match is worth looking
// for. It verifies nothing.
//
// Start reading here: Candidates turns any Filter into an iterator. shape.go describes the bytes that a
// match must have, and classes.go is the filter for such a shape.
package prefilter

import (
	"math/bits"

	"bmgrep/internal/simd"
)

// A Filter passes every alignment at which there is a match, and few others. An alignment is a position
// in the text at which a match could start.
type Filter interface {
	Scan(text []byte, from, to int, hits *simd.Batch) int
}

// Candidates hands out one by one the alignments that a filter passes in batches.
type Candidates struct {
	Filter Filter
	// Shortest is the least number of bytes in a match. The filter may read that many from each
	// alignment.
	Shortest int

	text    []byte
	scanned int        // The filter has seen the alignments before this one.
	pending []simd.Hit // pending holds the hits that have not been handed out.
	current simd.Hit   // current is the hit of the last candidate.
	batch   simd.Batch

	// misses counts the false candidates since total, the bytes scanned in all, was missesSince.
	misses             int
	total, missesSince int64
}

// Reset moves to another text.
func (c *Candidates) Reset(text []byte) {
	c.text, c.scanned, c.pending, c.current = text, 0, nil, simd.Hit{}
}

// Next returns the first candidate at or after from, or -1. from must never go back.
func (c *Candidates) Next(from int) int {
	// Where candidates are dense, most calls end here. An offset of 64 or more shifts every bit out.
	mask := c.current.Mask >> uint(from-c.current.At)
	if mask != 0 {
		return from + bits.TrailingZeros64(mask)
	}
	return c.nextInLaterHit(from)
}

func (c *Candidates) nextInLaterHit(from int) int {
	for {
		for i, hit := range c.pending {
			passed := uint(max(from-hit.At, 0))
			mask := hit.Mask >> passed
			if mask != 0 {
				c.current, c.pending = hit, c.pending[i:]
				return hit.At + int(passed) + bits.TrailingZeros64(mask)
			}
		}
		from = max(from, c.scanned)
		to := len(c.text) - c.Shortest + 1
		if from >= to {
			c.pending = nil
			return -1
		}
		c.scanned = min(from+simd.Span, to)
		c.pending = c.batch[:c.Filter.Scan(c.text, from, c.scanned, &c.batch)]
		c.total += int64(c.scanned - from)
	}
}

// Missed notes a false candidate, and reports whether they have lately come so often that testing
// one more byte in the filter would cost less.
func (c *Candidates) Missed() bool {
	// Testing one more byte pays if false candidates are less than breakEvenGap bytes apart, on average
	// over sampleSize of them. Benchmarks: dna-16, common-letters.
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
