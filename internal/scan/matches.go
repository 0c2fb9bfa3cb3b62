package scan

import "bmgrep/search"

// A matchIterator goes through the matches that start in one stretch of a text.
type matchIterator struct {
	newCursor func() Cursor
	cursor    Cursor // made when first needed
	overlap   bool

	text     []byte
	fresh    bool // the cursor has not seen text
	origin   int  // positions are given out counting from here
	from, to int
	lastEnd  int
}

// start turns to the matches that start in text[from:to].
func (it *matchIterator) start(text []byte, origin, from, to int) {
	it.text, it.origin, it.from, it.to, it.lastEnd, it.fresh = text, origin, from, to, -1, true
}

// next returns the next match, or -1, -1. An empty match that touches the one before is no match.
func (it *matchIterator) next() (start, end int) {
	if it.fresh { // most formats never ask
		if it.fresh = false; it.cursor == nil {
			it.cursor = it.newCursor()
		}
		it.cursor.Reset(it.text)
	}
	for it.from < it.to {
		if start, end = it.cursor.Find(it.from); start < 0 || start >= it.to {
			break
		}
		if it.from = start + 1; !it.overlap {
			it.from = max(it.from, end)
		}
		if start < end || end != it.lastEnd {
			it.lastEnd = end
			return start - it.origin, end - it.origin
		}
	}
	return -1, -1
}

// count returns how many matches that are not empty remain, up to a limit.
func (it *matchIterator) count(limit int64) (count int64) {
	for count < limit {
		start, end := it.next()
		if start < 0 {
			break
		}
		if start < end {
			count++
		}
	}
	return count
}

func (it *matchIterator) stats() search.Stats {
	if it.cursor == nil {
		return search.Stats{}
	}
	return it.cursor.Stats()
}
