package regex

import "unicode/utf8"

// AllMatchesEndIn reports whether every match that could be under way at the start of a text is seen to
// end within it. The text may start inside a character.
func (c *Cursor) AllMatchesEndIn(text []byte) bool {
	_, ok := c.longestUnderWay(text)
	return ok
}

// longestUnderWay is AllMatchesEndIn, and also returns how many bytes it takes for all those matches to
// end.
func (c *Cursor) longestUnderWay(text []byte) (size int, ok bool) {
	d := c.anchored()
	// Each leading continuation byte may end a character or be an invalid byte, so every start is
	// tried.
	for at := 0; at < min(len(text), utf8.UTFMax); at++ {
		r := run{state: d.start(everywhere, anyNeighbour), at: at}
		d.forward(&r, text, len(text), 0)
		size = max(size, r.at)
		if !r.isOver || utf8.RuneStart(text[at]) {
			return size, r.isOver
		}
	}
	return size, len(text) >= utf8.UTFMax
}

// Resume reads text[from:to] and reports whether a match ended there. If to is beyond the text, the
// line ends with the text. underWay is what the call for the preceding bytes returned, on any cursor of
// the expression. It is "" if no match that started before from matters.
func (c *Cursor) Resume(underWay string, text []byte, from, to int) (left string, isMatch bool) {
	d := c.unanchored()
	var r run
	if underWay == "" {
		r = d.begin(0, text, c.re.Encoding.Start(text, from))
	} else {
		r = run{state: d.restore(underWay), at: from, matchAt: -1}
	}
	d.forward(&r, text, to, matched)
	return d.stateAt(r.state).key, r.matchAt >= 0
}
