package near

import "iter"

// Sites returns all the matches in a text, overlapping or not, in the order of their ends. One more gap
// at either end of a match would give another candidate. So among the candidates of a pattern that
// share a start or an end, only the one with the fewest errors counts, and of those the longest.
func (c *Cursor) Sites(text []byte) iter.Seq[Match] {
	return func(yield func(Match) bool) {
		for c.Reset(text); c.has(0, len(text)); c.head++ {
			e := c.ends[c.head]
			start := c.metric.leftmostStart(e, text, 0, e.distance)
			if c.metric.bestEnd(e.pattern, text, start) == e.at && !yield(Match{start, e.at, e.distance, e.pattern.index}) {
				return
			}
		}
	}
}
