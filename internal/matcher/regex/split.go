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
	unanchored := c.unanchored()
	r := run{state: unanchored.start(everywhere, anyNeighbour), at: from}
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
