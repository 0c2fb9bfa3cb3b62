package matcher

import (
	"cmp"
	"slices"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/regex"
	"bmgrep/internal/matcher/syntax"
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
	// isEndless says that the pattern has a loop that reads anything. Some match could then be under way
	// anywhere, for all that the automaton knows.
	isEndless bool
	// finalEnds is nil unless the pattern is Perl's, and an automaton can tell which of its matches are final.
	finalEnds *finalEnds
}

// exactSplitters returns the constructor of the splitters of a regular expression.
func exactSplitters(e *syntax.Expression, re *regex.Regexp) func(joinsLines bool) Splitter {
	tree := e.Tree.Within(e.Boundary)
	looksAround := tree.Asserts(func(a syntax.Assertion) bool { return a != syntax.OutsideEnding })
	// An empty match counts only if no other match ends there, so it depends on the text before it.
	shortest, _ := tree.Length()
	newFinalEnds := finalEndsOf(tree, re.Pattern, nil)
	return func(joinsLines bool) Splitter {
		return &splitter{
			cursor: re.NewCursor(), terminator: e.Terminator(), isExact: !looksAround && shortest > 0 && !joinsLines,
			longest: re.Info().MaxLength, finalEnds: newFinalEnds(), isEndless: tree.Has((*syntax.Node).ReadsAnything),
		}
	}
}

// footprintSplitters returns the constructor of the splitters of an expression that is not regular.
func footprintSplitters(tree *syntax.Node, whole *regex.Pattern, p *Pattern) func(joinsLines bool) Splitter {
	never := func(bool) Splitter { return neverSplit{} }
	// No split comes after a terminator that the footprint can read, so the end of a block is never taken for \z.
	footprint := tree.WithoutFinalTextEnd().Footprint()
	if footprint == nil {
		return never
	}
	re, err := whole.Part(footprint).Compile()
	if err != nil {
		return never
	}
	newFinalEnds := finalEndsOf(tree, whole, p)
	return func(bool) Splitter {
		return &splitter{
			cursor: re.NewCursor(), terminator: whole.Terminator(),
			longest: -1, finalEnds: newFinalEnds(), isEndless: tree.Has((*syntax.Node).ReadsAnything),
		}
	}
}

func (p *splitter) Split(text []byte, startsAtSplit bool) int {
	// A long bound gives the DFA of all possible attempts too many states, so only real matches are looked at. The
	// exception is the little that is left of a stream, which must not wait for more.
	const longBound, little = 256, 16 << 10
	switch {
	case p.longest <= longBound:
	case !startsAtSplit:
		return p.splitFarFromMatches(text)
	case len(text) > little+p.longest:
		return p.splitBetweenMatches(text)
	}
	at := p.splitNearEnd(text, startsAtSplit)
	switch {
	case at > 0:
		return at
	case !startsAtSplit:
		return p.finalEnds.splitAfterAttempts(text)
	case p.longest >= 0:
		return p.splitBetweenMatches(text)
	}
	at = p.finalEnds.splitAfterLateAttempts(text)
	if at > 0 {
		return at
	}
	return p.splitAfterFinalMatches(text)
}

// splitFarFromMatches tries the first few lines that are far enough from both ends of the text for every match
// across their start to be seen whole.
func (p *splitter) splitFarFromMatches(text []byte) int {
	reach := p.longest + Margin
	at := min(reach, len(text))
	for range 8 {
		at = char.LineEnd(text, at, p.terminator) + 1
		if at+reach > len(text) {
			return 0
		}
		// After a split the text ends there, so an assertion may hold that otherwise would not.
		if !p.hasMatchAcross(text[:at+reach], at) && !p.hasMatchAcross(text[:at], at) {
			return at
		}
	}
	return 0
}

// hasMatchAcross reports whether any match, taken or not, starts at or before a position and reaches it.
func (p *splitter) hasMatchAcross(text []byte, at int) bool {
	p.cursor.Reset(text)
	start, end := p.cursor.Find(at - p.longest - 1)
	for start >= 0 && end < at {
		start, end = p.cursor.Find(start + 1)
	}
	return start >= 0 && start <= at
}

// splitNearEnd tries only the last few lines, since each try runs the automaton. In the middle of a file a
// failure only makes one block longer, so fewer are tried there.
func (p *splitter) splitNearEnd(text []byte, startsAtSplit bool) int {
	tries := 24
	switch {
	case p.isEndless:
		return 0
	case startsAtSplit:
		tries = 100
	}
	at := char.LineStart(text, len(text), p.terminator)
	for ; tries > 0 && at > 0; tries-- {
		if p.cursor.CanSplit(text, at-1, p.isExact) {
			return at
		}
		at = char.LineStart(text, at-1, p.terminator)
	}
	return 0
}

// splitAfterFinalMatches handles a pattern such as (?s)a.*?b, which could be under way anywhere. It follows
// the real search as far as more text could not change that, and splits where no other match has begun.
func (p *splitter) splitAfterFinalMatches(text []byte) int {
	limit := len(text)
	for _, restart := range slices.Backward(p.finalEnds.lastRestartsIn(text)) {
		first := char.LineEnd(text, restart.seenTo, p.terminator) + 1
		at := p.lastSplitIn(text, restart.from, first, limit)
		if at > 0 {
			return at
		}
		limit = restart.seenTo
	}
	return 0
}

// lastSplitIn returns a late split among the lines that start between first and limit, for a search that restarts
// at from. It tries the last line, and then bisects. An early split would be as valid, but the framer would then
// read the rest of the text again for every line.
func (p *splitter) lastSplitIn(text []byte, from, first, limit int) (split int) {
	// A footprint takes a look-ahead to be possible anywhere, and the attempts know what must come before it.
	cursor := cmp.Or(p.finalEnds.attemptCursor(), p.cursor)
	for at := char.LineStart(text, limit, p.terminator); first <= at && at <= limit; {
		if cursor.CanSplitFrom(text, from, at-1, p.isExact) && !p.finalEnds.endMakesMatch(text[:at], from) {
			split, first = at, char.LineEnd(text, at, p.terminator)+1
		} else {
			limit = at - 1
		}
		middle := min((first+limit)/2, limit)
		at = max(char.LineStart(text, middle, p.terminator), first)
	}
	return split
}

// splitBetweenMatches handles a text in which some match could span every line's end, as a\na could in
// lines of a. It finds the matches that are really taken, and splits between two of those.
func (p *splitter) splitBetweenMatches(text []byte) (split int) {
	limit := len(text) - p.longest - Margin // Matches that start later may change as more text arrives.
	if limit <= 0 {
		return 0
	}
	taken := p.matchesBefore(text, limit)
	lastEnd, takenBefore := 0, 0
	for i, next := range append(taken, span{limit, limit}) {
		at := lastEnd + char.LineStart(text[lastEnd:], max(next.start-lastEnd, 0), p.terminator)
		startsLine := at > lastEnd || p.isExact && at > 0 && at <= limit && text[at-1] == p.terminator
		if startsLine {
			split, takenBefore = at, i
		}
		lastEnd = next.end
	}
	// After a split the text ends there, so an assertion may hold that otherwise would not.
	if !p.isExact && !slices.Equal(p.matchesBefore(text[:split], split), taken[:takenBefore]) {
		return 0
	}
	return split
}

type span struct{ start, end int }

// matchesBefore returns the matches that a search of a text takes, of those that start before limit.
func (p *splitter) matchesBefore(text []byte, limit int) (taken []span) {
	p.cursor.Reset(text)
	start, end := p.cursor.Find(0)
	for start >= 0 && start < limit {
		taken = append(taken, span{start, end})
		start, end = p.cursor.Find(max(end, start+1))
	}
	return taken
}

// neverSplit is the splitter of a pattern that may depend on all of the text.
type neverSplit struct{}

func (neverSplit) Split([]byte, bool) int { return 0 }
