package searcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/matcher"
)

// A span is a match in a block of under 2 GiB.
type span struct{ start, end int32 }

// matches iterates over the matches that start in one stretch of a text.
type matches struct {
	matcher    matcher.Matcher
	overlap    bool
	terminator byte

	text     []byte
	fresh    bool // The matcher has not been given text yet.
	from, to int
	lastEnd  int
	// passedOver is the position of the last empty match that next has left out, or -1.
	passedOver int
	failures   []failure
	// byAttempt judges whether a match is in the stretch by where its attempt started.
	byAttempt bool
}

// reset starts on the matches that begin in text[from:to].
func (m *matches) reset(text []byte, from, to int) {
	m.text, m.from, m.to, m.lastEnd, m.fresh, m.failures = text, from, to, -1, true, nil
	m.passedOver, m.byAttempt = -1, false
}

// next returns the next match, or -1, -1. An empty match that touches the match before it is passed
// over.
func (m *matches) next() (start, end int) {
	if m.fresh { // The matcher is reset this late because most reports never ask for a match.
		m.matcher.Reset(m.text)
		m.fresh = false
	}
	for m.from < m.to {
		start, end, err := m.matcher.Find(m.from)
		if start < 0 || start >= m.to && !m.wasAttemptedInStretch(start) {
			break
		}
		if err != nil {
			m.failures, m.from = append(m.failures, failure{start, err}), char.LineEnd(m.text, start, m.terminator)+1
			continue
		}
		m.from = m.after(start, end)
		if start != end || end != m.lastEnd {
			m.lastEnd = end
			return start, end
		}
		m.passedOver = start
	}
	m.from = m.to
	return -1, -1
}

// after returns the first position at which the match after text[start:end] may start.
func (m *matches) after(start, end int) int {
	if m.overlap {
		return start + 1
	}
	return max(start+1, end)
}

func (m *matches) wasAttemptedInStretch(start int) bool {
	return m.byAttempt && matcher.AttemptStart(m.matcher, start) < m.to
}
