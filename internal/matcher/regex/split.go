package regex

import "unicode/utf8"

// CanSplit reports whether a text can be split after the terminator at a position. That is so if no
// match can read that terminator and then end, whatever came before the text or comes after it. If
// isExact is set, a match that ends with the terminator does not count.
func (c *Cursor) CanSplit(text []byte, terminator int, isExact bool) bool {
	// The DFA starts this many bytes earlier with every thread alive, and most of those die on the way.
	const lookBack = 256
	from := max(terminator-lookBack, 0)
	for from < terminator && !utf8.RuneStart(text[from]) {
		from++
	}
	return c.canSplitAfter(run{state: c.unanchored().start(everywhere, anyNeighbour), at: from}, text, terminator, isExact)
}

// CanSplitFrom is CanSplit for a search that is known to start at from, with no match under way.
func (c *Cursor) CanSplitFrom(text []byte, from, terminator int, isExact bool) bool {
	return c.canSplitAfter(c.unanchored().begin(0, text, from), text, terminator, isExact)
}

// FinalEndAt returns the end of the match that starts at a position, if no text that might follow could
// change that match. Otherwise it returns -1.
func (c *Cursor) FinalEndAt(text []byte, at int) int {
	d := c.endingDFA()
	r := d.begin(0, text, at)
	d.forward(&r, text, len(text), 0)
	if !r.isOver {
		return -1
	}
	return r.matchAt
}

// canSplitAfter takes a run of the unanchored DFA that has not yet reached the terminator.
func (c *Cursor) canSplitAfter(r run, text []byte, terminator int, isExact bool) bool {
	unanchored := c.unanchored()
	unanchored.forward(&r, text, terminator, 0)

	d, key := c.anchored(), unanchored.stateAt(r.state).key
	endsAfter := func(text []byte, to, latest int) bool {
		r := run{state: d.restore(key) & rowBits, at: terminator, matchAt: -1}
		d.forward(&r, text, to, 0)
		return !r.isOver || r.matchAt > latest
	}
	if isExact {
		return !endsAfter(text, len(text), terminator+1)
	}
	// After a split the text ends there, so an assertion may hold that otherwise would not.
	return !endsAfter(text, len(text), terminator) && !endsAfter(text[:terminator+1], terminator+2, terminator)
}

// SplitAfterAttempts returns the start of a line that no attempt at a match reads on into, whatever came
// before the text. It returns 0 if it finds none early in the text.
//
// This serves a lazy pattern such as (?s)a.*?b. Any attempt that is under way ends at the next b, though a DFA
// that follows all attempts at once cannot tell that.
func (c *Cursor) SplitAfterAttempts(text []byte) int {
	// These bound the work, in bytes and instructions. Benchmarks: lazy-block, lazy-body.
	const maxRead, lookBack, maxProgram = 16 << 10, 64, 512
	d := c.endingDFA()
	if len(d.prog.insts) > maxProgram {
		return 0
	}
	text = text[:min(len(text), maxRead)]
	// Every attempt that starts before at has stopped reading by horizon.
	at, horizon := 0, c.firstPossibleEnd(text)
	for isFirst := true; horizon < len(text); at++ {
		if isFirst || horizon-at > 4*lookBack { // One run for each instruction is then cheaper than one for each byte.
			at, isFirst = max(horizon-lookBack, utf8.UTFMax), false
			for at < len(text) && !utf8.RuneStart(text[at]) {
				at++
			}
			if at >= len(text) {
				return 0
			}
			horizon = c.horizonOfAllUnderWay(text, at)
		}
		if at >= horizon && text[at-1] == c.re.Terminator() {
			return at
		}
		if at < len(text) && !c.re.Encoding.Splits(text, at) {
			horizon = max(horizon, d.horizon(d.begin(0, text, at), text))
		}
	}
	return 0
}

// firstPossibleEnd returns a position before which no match ends.
func (c *Cursor) firstPossibleEnd(text []byte) int {
	suffixes := c.re.literals.suffixes
	if hitRate(suffixes) >= maxHitRate {
		return 0
	}
	if c.suffixes == nil {
		c.suffixes = c.re.compileLiterals(suffixes).NewCursor()
	}
	c.suffixes.Reset(text)
	start, _ := c.suffixes.Find(0)
	if start < 0 {
		return len(text)
	}
	return start
}

// horizonOfAllUnderWay returns how far any attempt that is under way at a position can read. Each thread of
// such an attempt lives no longer than it would alone.
func (c *Cursor) horizonOfAllUnderWay(text []byte, at int) int {
	d, horizon := c.endingDFA(), at
	before, _ := d.alphabet.before(text, at)
	last := d.prog.relevant(d.alphabet.symbols[before].kind)
	for pc := range d.prog.insts {
		if d.prog.insts[pc].op == opChar && horizon < len(text) {
			d.threadSet = threadSet{threads: append(d.threads[:0], d.prog.insts[pc].next), pending: d.pending[:0], last: last}
			horizon = max(horizon, d.horizon(run{state: d.intern() & rowBits, at: at}, text))
		}
	}
	return horizon
}

// horizon returns the position after the last byte that a run reads.
func (d *dfa) horizon(r run, text []byte) int {
	d.forward(&r, text, len(text), 0)
	return r.at
}
