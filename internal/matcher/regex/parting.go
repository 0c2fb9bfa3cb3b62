package regex

import "unicode/utf8"

// CanSplit reports whether a text can be parted after the terminator at a position: no match reads that
// terminator and then ends, whatever came before the text or comes after it. If isExact is set, a
// match that ends with the terminator does not count.
func (c *Cursor) CanSplit(text []byte, terminator int, isExact bool) bool {
	const lookBack = 512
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
	// Once parted, the text ends there, and an assertion may then hold that would not have.
	return !endsAfter(text, len(text), terminator) && !endsAfter(text[:terminator+1], terminator+2, terminator)
}
