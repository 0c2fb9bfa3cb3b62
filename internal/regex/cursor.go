package regex

import (
	"math/bits"
	"slices"

	"bmgrep/internal/char"
	"bmgrep/search"
)

// A Cursor finds leftmost-longest matches. One pass backwards over a line marks where matches
// start, and from such a place the automaton runs forwards for as long as it can.
type Cursor struct {
	lines             *LineCursor
	alphabet          *alphabet
	forward, backward *dfa
	text              []byte

	// Bit i of starts says that a match starts at base+i, for positions up to lineEnd.
	starts        []uint64
	base, lineEnd int

	// deadEnds holds places where forward runs on this line were, with no match ever to come. A
	// run that gets to one can stop, so `a|a.*b` does not read a line again for each a.
	deadEnds map[checkpoint]bool
	trail    []checkpoint
}

type checkpoint struct {
	at, flushes int
	state       transition
}

const checkpointGap = 128

// NewCursor returns a cursor over the empty text.
func (re *Regexp) NewCursor() *Cursor {
	return &Cursor{
		lines: re.NewLineCursor(), alphabet: re.alphabet, lineEnd: -1, deadEnds: map[checkpoint]bool{},
		forward:  newDFA(re.forward, re.alphabet, true, false),
		backward: newDFA(re.backward(), re.alphabet, false, true),
	}
}

// Reset moves the cursor to another text.
func (c *Cursor) Reset(text []byte) {
	c.text, c.lineEnd = text, -1
	c.lines.Reset(text)
}

// Find returns the first match that starts at or after from, or -1, -1. from must not go back.
func (c *Cursor) Find(from int) (start, end int) {
	for char.Splits(c.text, from) {
		from++
	}
	for ; from <= len(c.text); from = c.lineEnd + 1 {
		if from > c.lineEnd {
			from = c.skipLines(from)
			c.markStarts(from)
		}
		if start = c.nextStart(from); start >= 0 {
			return start, c.longestFrom(start)
		}
	}
	return -1, -1
}

// skipLines passes over text that cheaper means show to have no match.
func (c *Cursor) skipLines(from int) int {
	const longLine = 256
	terminator := c.alphabet.terminator
	lineEnd := char.LineEnd(c.text, from, terminator)
	switch {
	case lineEnd < len(c.text) && (from == 0 || c.text[from-1] == terminator):
		if at, _ := c.lines.Find(from); at >= 0 {
			return char.LineStart(c.text, at, terminator)
		}
		return len(c.text)
	case lineEnd-from > longLine && c.lines.filter != nil:
		if hit, _ := c.lines.filter.Find(from); hit < 0 {
			return len(c.text)
		}
	}
	return from
}

func (c *Cursor) markStarts(from int) {
	c.base, c.lineEnd = from, char.LineEnd(c.text, from, c.alphabet.terminator)
	words := (c.lineEnd-from)/64 + 1
	c.starts = slices.Grow(c.starts[:0], words)[:words]
	clear(c.starts)
	clear(c.deadEnds)
	state := c.backward.start(lineEdge)
	for at := c.lineEnd; at >= from; {
		class, size := c.alphabet.before(c.text, at)
		if state = c.backward.step(state, class); state&matched != 0 {
			c.starts[(at-from)/64] |= 1 << (uint(at-from) % 64)
		}
		at -= size
	}
}

func (c *Cursor) nextStart(from int) int {
	for i := from - c.base; i/64 < len(c.starts); i = i&^63 + 64 {
		if rest := c.starts[i/64] >> (i % 64); rest != 0 {
			return c.base + i + bits.TrailingZeros64(rest)
		}
	}
	return -1
}

func (c *Cursor) longestFrom(start int) (end int) {
	before, _ := c.alphabet.before(c.text, start)
	state := c.forward.start(c.alphabet.classes[before].kind)
	end, c.trail = start, c.trail[:0]
	for at := start; at <= c.lineEnd && state&dead == 0; {
		class, size := c.alphabet.at(c.text, at)
		if state = c.forward.step(state, class); state&matched != 0 {
			end, c.trail = at, c.trail[:0]
		}
		if at += size; uint(at)%checkpointGap < uint(size) && at-end > checkpointGap {
			here := checkpoint{at, c.forward.flushes, state}
			if c.deadEnds[here] {
				break
			}
			c.trail = append(c.trail, here)
		}
	}
	for _, passed := range c.trail {
		c.deadEnds[passed] = true
	}
	return end
}

// Stats returns the work of the literal filter.
func (c *Cursor) Stats() search.Stats { return c.lines.Stats() }
