package matcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/matcher/regex"
)

// A splitter asks an automaton that matches every stretch of text on which a match depends. A text can
// be split after a terminator that no match of this automaton can read.
type splitter struct {
	cursor     *regex.Cursor
	terminator byte
	// isExact says that a match and the text after it have no bearing on each other.
	isExact bool
	// longest is the most bytes in a match, or -1 if there is no limit or the automaton is only
	// approximate.
	longest int
}

func (p *splitter) Split(text []byte, startsAtSplit bool) int {
	// Only the last few lines are tried, since each try runs the automaton.
	const tries = 100
	at := char.LineStart(text, len(text), p.terminator)
	for try := 0; try < tries && at > 0; try++ {
		if p.cursor.CanSplit(text, at-1, p.isExact) {
			return at
		}
		at = char.LineStart(text, at-1, p.terminator)
	}
	if startsAtSplit && p.longest >= 0 {
		return p.splitBetweenMatches(text)
	}
	return 0
}

// splitBetweenMatches handles a text in which some match could span every line's end, as a\na could in
// lines of a. It finds the matches that are really taken, and splits between two of those.
func (p *splitter) splitBetweenMatches(text []byte) (split int) {
	limit := len(text) - p.longest - Margin // Matches that start later may change as more text arrives.
	lastEnd, endBefore := 0, 0
	p.cursor.Reset(text)
	for from := 0; from < limit; {
		start, end := p.cursor.Find(from)
		if start < 0 || start > limit {
			start, end = limit, limit
		}
		at := lastEnd + char.LineStart(text[lastEnd:], start-lastEnd, p.terminator)
		startsLine := at > lastEnd || p.isExact && at > 0 && text[at-1] == p.terminator
		if startsLine {
			split, endBefore = at, lastEnd
		}
		lastEnd, from = end, max(end, start+1)
	}
	// The end of a block must not look like the end of a match.
	p.cursor.Reset(text[:split])
	start, _ := p.cursor.Find(endBefore)
	if start >= 0 && start < split {
		return 0
	}
	return split
}

// neverSplit is the splitter of a pattern that may depend on all of the text.
type neverSplit struct{}

func (neverSplit) Split([]byte, bool) int { return 0 }
