package matcher

import (
	"bmgrep/internal/char"
	"sync"
)

// Unshown is the end of a match that only selects its line. It has no text to print or replace.
const Unshown = -1

// ShowingOnly returns a pattern that selects the lines of one pattern, and has the matches of another in them.
// Neither may span lines.
func ShowingOnly(selecting, shown *Pattern) *Pattern {
	return showing(selecting, shown.NewMatcher, func([]byte, int) bool { return true })
}

// SparingEndings returns a pattern that selects the same lines as another, but whose matches never take only the
// first byte of a line ending. whole compiles the pattern with syntax.Options.WholeEndings.
func SparingEndings(selecting *Pattern, whole func() *Pattern) *Pattern {
	whole = sync.OnceValue(whole)
	return showing(selecting, func() Matcher { return whole().NewMatcher() }, selecting.LineEnding.InsideEnding)
}

func showing(selecting *Pattern, newShown func() Matcher, differsAt func(text []byte, end int) bool) *Pattern {
	p, terminator := *selecting, selecting.LineEnding.Terminator()
	p.NewMatcher = func() Matcher {
		return &showingOther{Matcher: selecting.NewMatcher(), shown: sync.OnceValue(newShown), differsAt: differsAt, terminator: terminator}
	}
	return &p
}

// showingOther gives the matches of its Matcher until one of them is not to be shown. For the rest of that line
// it gives those of the shown matcher.
type showingOther struct {
	Matcher
	shown      func() Matcher
	differsAt  func(text []byte, end int) bool
	terminator byte

	text []byte
	// The shown matcher has been given the line text[lineStart:lineEnd], with its terminator.
	lineStart, lineEnd int
}

func (m *showingOther) Reset(text []byte) {
	m.text, m.lineEnd = text, -1
	m.Matcher.Reset(text)
}

func (m *showingOther) Find(from int) (start, end int, err error) {
	if from <= m.lineEnd {
		start, end, err = m.findShown(from)
		if start >= 0 {
			return start, end, err
		}
		from = m.lineEnd + 1
	}
	if from > len(m.text) {
		return -1, -1, nil
	}
	selectedAt, end, err := m.Matcher.Find(from)
	if selectedAt < 0 || err != nil || !m.differsAt(m.text, end) {
		return selectedAt, end, err
	}

	m.lineStart, m.lineEnd = char.LineStart(m.text, selectedAt, m.terminator), char.LineEnd(m.text, selectedAt, m.terminator)
	m.shown().Reset(m.text[m.lineStart:min(m.lineEnd+1, len(m.text))])
	start, end, err = m.findShown(max(from, m.lineStart))
	if start < 0 {
		return selectedAt, Unshown, nil
	}
	return start, end, err
}

func (m *showingOther) findShown(from int) (start, end int, err error) {
	start, end, err = m.shown().Find(from - m.lineStart)
	if start < 0 || m.lineStart+start > m.lineEnd {
		return -1, -1, nil
	}
	return m.lineStart + start, m.lineStart + end, err
}

// attemptStart is AttemptStart for the matcher that found a match.
func (m *showingOther) attemptStart(start int) int {
	if start <= m.lineEnd {
		return m.lineStart + AttemptStart(m.shown(), start-m.lineStart)
	}
	return AttemptStart(m.Matcher, start)
}
