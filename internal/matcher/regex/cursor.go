package regex

import "bmgrep/search"

// A Cursor finds matches in one text at a time, from left to right, in time linear in the text. Of
// those that start first it takes the longest, or for Perl the one that backtracking would. Between
// two Resets, use Find or FindLine but not both.
type Cursor struct {
	re   *Regexp
	text []byte

	choice
	methods []method // by plan
	method  method
	starts  starts
	deadEnd deadEnd
	// StartsOnly says that Find need not give the right end.
	StartsOnly bool

	// The automata are made when first needed.
	fromPlace, inOrder, backFromPlace, fromAnywhere, backFromAnywhere *dfa
	literalCursors                                                    []*search.Cursor
}

// NewCursor returns a cursor over the empty text.
func (re *Regexp) NewCursor() *Cursor {
	c := &Cursor{re: re, choice: newChoice(re.plans, len(re.forward.insts)), methods: make([]method, len(re.plans))}
	c.takeUpPlan()
	return c
}

func (c *Cursor) takeUpPlan() {
	if c.methods[c.current] == nil {
		c.methods[c.current] = c.re.plans[c.current].newMethod(c)
	}
	c.method = c.methods[c.current]
	c.method.reset()
}

// Reset moves the cursor to another text.
func (c *Cursor) Reset(text []byte) {
	c.text, c.starts.stretch, c.deadEnd = text, stretch{}, deadEnd{}
	c.position, c.restart, c.behind = 0, 0, 0
	c.method.reset()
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
		start, end = c.method.find(from)
		switch start {
		case none:
			from = len(c.text) + 1
		case paused:
			from = c.goOn(from)
		default:
			return start, end
		}
	}
	c.reach(len(c.text))
	return -1, -1
}

// FindLine returns a position in the first matching line from a line's start on, or -1.
func (c *Cursor) FindLine(from int) int {
	c.reach(max(from, c.position))
	at := c.method.findLine(from)
	for at == paused {
		from = c.goOn(from)
		at = c.method.findLine(from)
	}
	isPastLastLine := at == len(c.text) && (at == 0 || c.text[at-1] == c.re.decoding.terminator)
	if at == none || isPastLastLine {
		c.reach(len(c.text))
		return -1
	}
	return at
}

// goOn chooses the method after a pause, and returns where it is to go on from.
func (c *Cursor) goOn(from int) int {
	if !c.review(c.re.plans) {
		return from
	}
	c.takeUpPlan()
	return c.restart
}

func (c *Cursor) anchored() *dfa {
	if c.fromPlace == nil {
		c.fromPlace = c.newDFA(c.re.forward, false, skipInMatch)
	}
	return c.fromPlace
}

// ending returns the automaton that tells where a match ends.
func (c *Cursor) ending() *dfa {
	if c.re.ordered == nil {
		return c.anchored()
	}
	if c.inOrder == nil {
		c.inOrder = c.newDFA(c.re.ordered, false, skipInMatch)
	}
	return c.inOrder
}

func (c *Cursor) backwardAnchored() *dfa {
	if c.backFromPlace == nil {
		c.backFromPlace = c.newDFA(c.re.backward, false, neverSkip)
	}
	return c.backFromPlace
}

func (c *Cursor) seeking() *dfa {
	if c.fromAnywhere == nil {
		c.fromAnywhere = c.newDFA(c.re.forward, true, skipAwaitMatch)
	}
	return c.fromAnywhere
}

func (c *Cursor) backwardFromAnywhere() *dfa {
	if c.backFromAnywhere == nil {
		c.backFromAnywhere = c.newDFA(c.re.backward, true, neverSkip)
	}
	return c.backFromAnywhere
}

// Stats returns the work of the literal filters.
func (c *Cursor) Stats() (sum search.Stats) {
	for _, cursor := range c.literalCursors {
		stats := cursor.Stats()
		sum.Comparisons += stats.Comparisons
		sum.Shifts += stats.Shifts
		sum.Distance += stats.Distance
	}
	return sum
}
