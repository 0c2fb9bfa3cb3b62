package regex

import (
	"math/bits"
	"slices"
)

// A stretch is part of the text. The matches that start in text[from:to] end by seenTo.
type stretch struct{ from, to, seenTo int }

// starts is where matches start in a stretch of one line. One pass backwards finds them all, so it takes linear
// time whatever the pattern.
type starts struct {
	stretch
	bits []uint64 // bit i stands for from+i
}

func (c *Cursor) markStarts(s stretch) {
	words := (s.seenTo-s.from)/64 + 1
	marks := slices.Grow(c.starts.bits[:0], words)[:words]
	clear(marks)
	c.starts = starts{s, marks}

	d, text := c.backwardFromAnywhere(), c.text
	r := d.begin(len(c.re.items), text, s.seenTo)
	for r.at >= s.from {
		table, letterOf := &d.table[0], &d.decoding.ofByte
		state, at := r.state, r.at
		for ; at > s.from; at-- {
			next := lookUp(table, state, letterOf[text[at-1]])
			if next&notable != 0 {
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
	c.spend(&r, s.seenTo-s.from)
}

// next returns the first start at or after from, or -1.
func (s *starts) next(from int) int {
	for i := max(from-s.from, 0); s.from+i < s.to; i = i&^63 + 64 {
		rest := s.bits[i/64] >> (i % 64)
		start := s.from + i + bits.TrailingZeros64(rest)
		if rest != 0 && start < s.to {
			return start
		}
	}
	return -1
}

// findIn returns the first match that starts in a stretch, or none.
func (c *Cursor) findIn(s stretch) (start, end int) {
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

// lineAround returns the part of a stretch that is in the same line as a position.
func (c *Cursor) lineAround(at int, s stretch) stretch {
	start := s.from + c.re.decoding.lineStart(c.text[s.from:], at-s.from)
	end := c.re.decoding.lineEnd(c.text[:s.seenTo], at)
	return stretch{start, min(end+1, s.to), end}
}

// restFrom returns the stretch of all the text from a position on.
func (c *Cursor) restFrom(from int) stretch { return stretch{from, len(c.text) + 1, len(c.text)} }
