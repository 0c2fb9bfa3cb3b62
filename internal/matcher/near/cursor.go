package near

import "bmgrep/internal/char"

// A Cursor searches one text at a time, from left to right. It is not safe for concurrent use.
type Cursor struct{ scanner }

// NewCursor returns a cursor over the empty text.
func (s *Set) NewCursor() *Cursor {
	c := new(Cursor)
	c.prepare(s)
	return c
}

// NewDistance returns a function that gives the distance of a match from its text alone. For a text
// that is no match, the distance is more than is allowed.
func (s *Set) NewDistance() func(match []byte) int {
	c := s.NewCursor()
	c.bounds.Boundary, c.bounds.LineEnding = char.WholeLines, c.bounds.WithoutPrefix()
	return func(match []byte) int {
		c.Reset(match)
		whole, found := c.Find(0)
		if !found {
			return s.Errors + 1
		}
		return whole.Distance
	}
}

// FindLine returns a position in the first matching line at or after from, or -1. from is the start of
// a line.
func (c *Cursor) FindLine(from int) int {
	if !c.seekCandidate(from, c.bounds.Boundary == char.Anywhere) {
		return -1
	}
	return c.ends[c.head].at - 1
}

// seekCandidate moves the head to the first end that has a start at or after from, and reports whether
// there is one.
func (c *Cursor) seekCandidate(from int, anyHasStart bool) bool {
	for c.skipTo(from); c.has(0, len(c.text)); c.head++ {
		if anyHasStart || c.metric.leftmostStart(c.ends[c.head], c.text, from, c.Errors) >= 0 {
			return true
		}
	}
	return false
}

// Find returns the first match at or after from. Candidates are ranked by fewest errors, then leftmost
// start, then greatest length, and each displaces the lower ones that it overlaps. So Find takes the
// leftmost candidate at each distance in turn, in the text before the one that it took last.
func (c *Cursor) Find(from int) (first Match, found bool) {
	if !c.seekCandidate(from, false) {
		return Match{}, false
	}
	competitors, limit := c.competitors(), len(c.text)
	for distance := 0; distance <= c.Errors && competitors[0].at <= limit; distance++ {
		match := c.leftmost(competitors, from, limit, distance)
		if match.Start >= 0 {
			first, limit, found = match, match.Start, true
		}
	}
	return first, found
}

// competitors returns the end at the head, and the later ends whose candidates could displace its
// candidate, directly or through one another.
func (c *Cursor) competitors() []end {
	horizon := int(min(int64(c.ends[c.head].at)+c.Reach(), int64(len(c.text))))
	n := 1
	for c.has(n, min(c.ends[c.head+n-1].at+c.longest, horizon)) {
		n++
	}
	return c.ends[c.head:][:n]
}

// leftmost returns the leftmost-longest candidate in text[from:limit] within a distance. Its Start is
// -1 if there is none.
func (c *Cursor) leftmost(ends []end, from, limit, distance int) Match {
	best := Match{Start: -1}
	for _, e := range ends {
		if e.at > limit {
			break
		}
		if e.distance > distance {
			continue
		}
		start := c.metric.leftmostStart(e, c.text, from, distance)
		if start >= 0 && (best.Start < 0 || start <= best.Start) {
			best, limit = Match{start, e.at, distance, e.pattern.index}, min(limit, start+c.longest)
		}
	}
	return best
}
