package matcher

import (
	"bmgrep/internal/char"
	"bmgrep/internal/matcher/regex"
)

// A parter goes by an automaton that matches every stretch of text on which a match depends.
type parter struct {
	cursor     *regex.Cursor
	terminator byte
	// isExact says that a match and the text after it have no bearing on each other.
	isExact bool
	// longest bounds the automaton's matches if they are the pattern's own, and is otherwise -1.
	longest int
}

func (p *parter) Part(text []byte, startsRecord bool) int {
	const tries = 100
	at := char.LineStart(text, len(text), p.terminator)
	for range tries {
		if at == 0 || p.cursor.Parts(text, at-1, p.isExact) {
			break
		}
		at = char.LineStart(text, at-1, p.terminator)
	}
	if at > 0 && p.cursor.Parts(text, at-1, p.isExact) {
		return at
	}
	if startsRecord && p.longest >= 0 {
		return p.partBetweenMatches(text)
	}
	return 0
}

// partBetweenMatches is for where some match could span each line's end, as a\na could in lines of a,
// though the matches that are found need not.
func (p *parter) partBetweenMatches(text []byte) (part int) {
	limit := len(text) - p.longest - Margin // later matches may yet change
	lastEnd, endBefore := 0, 0
	p.cursor.Reset(text)
	for from := 0; from < limit; {
		start, end := p.cursor.Find(from)
		if start < 0 || start > limit {
			start, end = limit, limit
		}
		at := lastEnd + char.LineStart(text[lastEnd:], start-lastEnd, p.terminator)
		if startsLine := at > lastEnd || p.isExact && at > 0 && text[at-1] == p.terminator; startsLine {
			part, endBefore = at, lastEnd
		}
		lastEnd, from = end, max(end, start+1)
	}
	// The end of a block must not look like the end of a match.
	p.cursor.Reset(text[:part])
	if start, _ := p.cursor.Find(endBefore); start >= 0 && start < part {
		return 0
	}
	return part
}

// whole is the parter of a pattern that may depend on all of the text.
type whole struct{}

func (whole) Part([]byte, bool) int { return 0 }
