package regex

import (
	"math/bits"
	"slices"
)

// A span is a part of the text. The matches that start in text[from:to] end at or before limit.
type span struct{ from, to, limit int }

// A startSet marks where matches start in a span of one line. One pass of the reverse unanchored DFA
// finds them all, so that takes linear time whatever the pattern.
type startSet struct {
	span
	bits []uint64 // Bit i stands for the position from+i.
}

func (c *Cursor) markStarts(s span) {
	words := (s.limit-s.from)/64 + 1
	marks := slices.Grow(c.starts.bits[:0], words)[:words]
	clear(marks)
	c.starts = startSet{s, marks}

	d, text := c.reverseUnanchored(), c.text
	r := d.begin(len(c.re.items), text, s.limit)
	for r.at >= s.from {
		table, symbolOf := &d.table[0], &d.alphabet.ofByte
		state, at := r.state, r.at
		for ; at > s.from; at-- {
			next := lookUp(table, state, symbolOf[text[at-1]])
			if next&special != 0 {
				break
			}
			i := uint(at - s.from)
			marks[i/64] |= uint64(next&matched) << (i % 64)
			state = next
		}
		r.state, r.at = state, at
		i := uint(at - s.from)
		marks[i/64] |= uint64(d.stepBack(&r, text)&matched) << (i % 64)
	}
	c.spend(&r, s.limit-s.from)
}

// next returns the first start at or after from, or -1.
func (s *startSet) next(from int) int {
	for i := max(from-s.from, 0); s.from+i < s.to; i = i&^63 + 64 {
		rest := s.bits[i/64] >> (i % 64)
		start := s.from + i + bits.TrailingZeros64(rest)
		if rest != 0 && start < s.to {
			return start
		}
	}
	return -1
}

// findIn returns the first match that starts in a span, or none.
func (c *Cursor) findIn(s span) (start, end int) {
	if s.from >= s.to {
		return none, none
	}
	c.markStarts(s)
	return c.findMarked(s.from)
}

func (c *Cursor) findMarked(from int) (start, end int) {
	start = c.starts.next(from)
	if start < 0 {
		return none, none
	}
	return start, c.endOfMatch(start)
}

// lineAround returns the part of a span that is in the same line as a position.
func (c *Cursor) lineAround(at int, s span) span {
	start := s.from + c.re.alphabet.SubjectStart(c.text[s.from:], at-s.from)
	end := c.re.alphabet.SubjectEnd(c.text[:s.limit], at)
	return span{start, min(end+1, s.to), end}
}

// restFrom returns the span of all the text from a position on.
func (c *Cursor) restFrom(from int) span { return span{from, len(c.text) + 1, len(c.text)} }
