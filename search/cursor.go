package search

// A Cursor searches one text at a time from places of the caller's choosing. Between calls it
// keeps the candidates it has found and what it has learnt about the text, so a pass from left to
// right takes linear time however often it stops. It is not safe for concurrent use.
type Cursor struct {
	finder finder
	text   []byte
	// start and end are the answer of Find for every position from asked up to start.
	asked, start, end int
	stats             Stats
}

// Stats counts the work of Boyer-Moore outside its skip loop, which with SIMD Off is all of it.
type Stats struct {
	Comparisons int64 // Each compares a byte of the pattern with one of the text.
	Shifts      int64
	Distance    int64 // Distance is the sum of the shifts.

	lookupCost int64 // lookupCost lets tests show that sets of patterns stay linear too.
}

const neverAsked = int(^uint(0) >> 1)

// NewCursor returns a cursor over the empty text.
func (m *Matcher) NewCursor() *Cursor {
	c := &Cursor{asked: neverAsked}
	c.finder = m.engine.newFinder(&c.stats)
	return c
}

// Reset moves the cursor to another text.
func (c *Cursor) Reset(text []byte) {
	c.text, c.asked = text, neverAsked
	c.finder.reset(nil)
}

// Find returns the first match that starts at or after from, or -1, -1. The text before from still
// counts for word and line boundaries. Going on from a match's start+1 gives overlapping matches.
func (c *Cursor) Find(from int) (start, end int) {
	from = max(from, 0)
	switch {
	case from > len(c.text):
		return -1, -1
	case from < c.asked:
		c.finder.reset(c.text)
	case from <= c.start || c.start < 0:
		return c.start, c.end
	}
	c.asked = from
	c.start, c.end = c.finder.find(from)
	return c.start, c.end
}

// Stats returns the work done since the cursor was made.
func (c *Cursor) Stats() Stats { return c.stats }
