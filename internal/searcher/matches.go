package searcher

import "bmgrep/internal/matcher"

// A span is a match, in a block of under 2 GiB.
type span struct{ start, end int32 }

// matches goes through the matches that start in one stretch of a text.
type matches struct {
	matcher matcher.Matcher
	overlap bool

	text     []byte
	fresh    bool // the matcher has not seen text
	from, to int
	lastEnd  int
	err      error
}

// turnTo starts on the matches that start in text[from:to].
func (m *matches) turnTo(text []byte, from, to int) {
	m.text, m.from, m.to, m.lastEnd, m.fresh, m.err = text, from, to, -1, true, nil
}

// next returns the next match, or -1, -1. An empty match that touches the one before is no match.
func (m *matches) next() (start, end int) {
	if m.fresh { // most formats never ask
		m.matcher.Reset(m.text)
		m.fresh = false
	}
	for m.from < m.to {
		start, end, m.err = m.matcher.Find(m.from)
		if start < 0 || start >= m.to {
			break
		}
		m.from = m.after(start, end)
		if start < end || end != m.lastEnd {
			m.lastEnd = end
			return start, end
		}
	}
	m.from = m.to
	return -1, -1
}

// after returns the first place at which the match after one may start.
func (m *matches) after(start, end int) int {
	if m.overlap {
		return start + 1
	}
	return max(start+1, end)
}

// lineMatches deals out matches to the lines that they are in. Lines must come in order.
type lineMatches struct {
	// The matches come from recorded if it is not nil, else from matches.
	recorded []span
	given    int
	matches  *matches
	// aheadStart and aheadEnd are a match that has been found and belongs to a later line, or -1.
	aheadStart, aheadEnd int
	start, end           int // of the line
}

// next returns the line's next match, counted from its start, or -1, -1.
func (l *lineMatches) next() (start, end int) {
	if l.recorded != nil {
		return l.nextRecorded()
	}
	start, end = l.aheadStart, l.aheadEnd
	for start < l.start {
		start, end = l.matches.next()
		if start < 0 {
			return -1, -1
		}
	}
	if end > l.end {
		l.aheadStart, l.aheadEnd = start, end
		return -1, -1
	}
	l.aheadStart = -1
	return start - l.start, end - l.start
}

func (l *lineMatches) nextRecorded() (start, end int) {
	for ; l.given < len(l.recorded); l.given++ {
		start, end = int(l.recorded[l.given].start), int(l.recorded[l.given].end)
		if end > l.end {
			break
		}
		if start >= l.start {
			l.given++
			return start - l.start, end - l.start
		}
	}
	return -1, -1
}
