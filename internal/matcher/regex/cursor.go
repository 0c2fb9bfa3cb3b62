package regex

import "bmgrep/search"

// A Cursor finds matches in one text at a time, from left to right, in time linear in the text. Matches
// are leftmost-longest, or for Perl leftmost-first. Between two Resets, use Find or FindLine but not
// both.
type Cursor struct {
	re   *Regexp
	text []byte

	planChooser
	strategies []strategy // strategies has an entry for each plan, made when it is first needed.
	strategy   strategy
	starts     startSet
	deadEnd    deadEnd
	// StartsOnly says that Find need not give the right end.
	StartsOnly bool

	// The DFAs are made when they are first needed.
	anchoredDFA, leftmostFirstDFA, reverseAnchoredDFA, unanchoredDFA, reverseUnanchoredDFA *dfa
	literalCursors                                                                         []*search.Cursor
	prefixes, suffixes                                                                     affixFinder
}

// NewCursor returns a cursor over the empty text.
func (re *Regexp) NewCursor() *Cursor {
	c := &Cursor{re: re, planChooser: newPlanChooser(re.plans, len(re.forward.insts)), strategies: make([]strategy, len(re.plans))}
	c.prefixes.affixes, c.suffixes.affixes = re.prefixes, re.suffixes
	c.startPlan()
	return c
}

func (c *Cursor) startPlan() {
	if c.strategies[c.current] == nil {
		c.strategies[c.current] = c.re.plans[c.current].newStrategy(c)
	}
	c.strategy = c.strategies[c.current]
	c.strategy.reset()
}

// Reset moves the cursor to another text.
func (c *Cursor) Reset(text []byte) {
	c.text, c.starts.span, c.deadEnd = text, span{}, deadEnd{}
	c.position, c.restart, c.catchUpTo = 0, 0, 0
	c.strategy.reset()
}

// Find returns the first match that starts at or after from, or -1, -1. from must lie beyond the
// start of the last match.
func (c *Cursor) Find(from int) (start, end int) {
	for c.re.Encoding.Splits(c.text, from) {
		from++
	}
	if from < c.starts.to {
		start, end = c.findMarked(from)
		if start >= 0 {
			return start, end
		}
		from = c.starts.to
	}
	for from <= len(c.text) {
		c.reach(max(from, c.position))
		start, end = c.strategy.find(from)
		switch start {
		case none:
			from = len(c.text) + 1
		case paused:
			from = c.resumeAfterPause(from)
		default:
			return start, end
		}
	}
	c.reach(len(c.text))
	return -1, -1
}

// FindLine returns a position in the first matching line at or after from, or -1. from is the start of
// a line.
func (c *Cursor) FindLine(from int) int {
	at := c.findInLine(from)
	isPastLastLine := at == len(c.text) && (at == 0 || c.text[at-1] == c.re.alphabet.Terminator())
	if at == none || isPastLastLine {
		c.reach(len(c.text))
		return -1
	}
	return at
}

func (c *Cursor) findInLine(from int) int {
	// A strategy may give the end of a match, which is past the match's lines if it takes a terminator.
	if c.re.Multiline {
		start, _ := c.Find(from)
		return start
	}
	c.reach(max(from, c.position))
	at := c.strategy.findLine(from)
	for at == paused {
		from = c.resumeAfterPause(from)
		at = c.strategy.findLine(from)
	}
	return at
}

// resumeAfterPause reviews the choice of plan, and returns the position from which to go on.
func (c *Cursor) resumeAfterPause(from int) int {
	if !c.review(c.re.plans) {
		return from
	}
	c.startPlan()
	return c.restart
}

func (c *Cursor) anchored() *dfa {
	if c.anchoredDFA == nil {
		c.anchoredDFA = c.newDFA(c.re.forward, false, exitRateInMatch)
	}
	return c.anchoredDFA
}

// endingDFA returns the anchored DFA that tells where a match ends in the pattern's dialect.
func (c *Cursor) endingDFA() *dfa {
	if c.re.leftmostFirst == nil {
		return c.anchored()
	}
	if c.leftmostFirstDFA == nil {
		c.leftmostFirstDFA = c.newDFA(c.re.leftmostFirst, false, exitRateInMatch)
	}
	return c.leftmostFirstDFA
}

func (c *Cursor) reverseAnchored() *dfa {
	if c.reverseAnchoredDFA == nil {
		c.reverseAnchoredDFA = c.newDFA(c.re.reverse, false, unaccelerated)
	}
	return c.reverseAnchoredDFA
}

func (c *Cursor) unanchored() *dfa {
	if c.unanchoredDFA == nil {
		c.unanchoredDFA = c.newDFA(c.re.forward, true, exitRateBeforeMatch)
	}
	return c.unanchoredDFA
}

func (c *Cursor) reverseUnanchored() *dfa {
	if c.reverseUnanchoredDFA == nil {
		c.reverseUnanchoredDFA = c.newDFA(c.re.reverse, true, unaccelerated)
	}
	return c.reverseUnanchoredDFA
}

// Stats returns the work of the literal prefilters.
func (c *Cursor) Stats() (sum search.Stats) {
	for _, cursor := range c.literalCursors {
		stats := cursor.Stats()
		sum.Comparisons += stats.Comparisons
		sum.Shifts += stats.Shifts
		sum.Distance += stats.Distance
	}
	return sum
}
