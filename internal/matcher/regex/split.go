package regex

import "unicode/utf8"

// CanSplit reports whether a text can be split after the terminator at a position. That is so if no
// match can read that terminator and then end, whatever came before the text or comes after it. If
// isExact is set, a match that ends with the terminator does not count.
func (c *Cursor) CanSplit(text []byte, terminator int, isExact bool) bool {
	// The DFA starts this many bytes earlier with every thread alive, and most of those die on the way.
	const lookBack = 256
	from := max(terminator-lookBack, 0)
	for from < terminator && !utf8.RuneStart(text[from]) {
		from++
	}
	return c.canSplitAfter(run{state: c.unanchored().start(everywhere, anyNeighbour), at: from}, text, terminator, isExact)
}

// CanSplitFrom is CanSplit for a search that is known to start at from, with no match under way.
func (c *Cursor) CanSplitFrom(text []byte, from, terminator int, isExact bool) bool {
	return c.canSplitAfter(c.unanchored().begin(0, text, from), text, terminator, isExact)
}

// FinalEndAt returns the end of the match that starts at a position, if no text that might follow could
// change that match. Otherwise it returns -1.
func (c *Cursor) FinalEndAt(text []byte, at int) int {
	d := c.endingDFA()
	r := d.begin(0, text, at)
	d.forward(&r, text, len(text), 0)
	if !r.isOver {
		return -1
	}
	return r.matchAt
}

// canSplitAfter takes a run of the unanchored DFA that has not yet reached the terminator.
func (c *Cursor) canSplitAfter(r run, text []byte, terminator int, isExact bool) bool {
	unanchored := c.unanchored()
	unanchored.forward(&r, text, terminator, 0)

	d, key := c.anchored(), unanchored.stateAt(r.state).key
	endsAfter := func(text []byte, to, latest int) bool {
		r := run{state: d.restore(key) & rowBits, at: terminator, matchAt: -1}
		d.forward(&r, text, to, 0)
		return !r.isOver || r.matchAt > latest
	}
	if isExact {
		return !endsAfter(text, len(text), terminator+1)
	}
	// After a split the text ends there, so an assertion may hold that otherwise would not.
	return !endsAfter(text, len(text), terminator) && !endsAfter(text[:terminator+1], terminator+2, terminator)
}
