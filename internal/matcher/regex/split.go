package regex

import (
	"slices"
	"unicode/utf8"
)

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
	from = c.FirstPossibleStart(text[:max(terminator, from)], from)
	return c.canSplitAfter(c.unanchored().begin(0, text, from), text, terminator, isExact)
}

// FinalEndAt returns the end of the match that starts at a position, if no text that might follow could
// change that match. Otherwise end is -1. lastRead is the position of the last byte that the DFA read.
func (c *Cursor) FinalEndAt(text []byte, at int) (end, lastRead int) {
	if !c.mayEndIn(text[at:]) {
		return -1, -1
	}
	d := c.endingDFA()
	r := d.begin(0, text, at)
	d.forward(&r, text, len(text), 0)
	if !r.isOver {
		return -1, -1
	}
	return r.matchAt, r.at - 1
}

// canSplitAfter takes a run of the unanchored DFA that has not yet reached the terminator.
func (c *Cursor) canSplitAfter(r run, text []byte, terminator int, isExact bool) bool {
	unanchored := c.unanchored()
	if !unanchored.forwardUnlessEndless(&r, text, terminator) {
		return false
	}

	d, key := c.anchored(), unanchored.stateAt(r.state).key
	endsAfter := func(text []byte, to, latest int) bool {
		r := run{state: d.restore(key) & rowBits, at: terminator, matchAt: -1}
		d.forwardUnlessEndless(&r, text, to)
		return !r.isOver || r.matchAt > latest
	}
	if isExact {
		return !endsAfter(text, len(text), terminator+1)
	}
	// After a split the text ends there, so an assertion may hold that otherwise would not.
	return !endsAfter(text, len(text), terminator) && !endsAfter(text[:terminator+1], terminator+2, terminator)
}

// forwardUnlessEndless is forward, but may give up on a run that has a thread in a loop such as (?s).*,
// since such a thread seldom ends before the text does. It returns false if it gave up.
func (d *dfa) forwardUnlessEndless(r *run, text []byte, to int) bool {
	const stage = 4 << 10 // The run is checked after this many bytes.
	for r.at+stage < to && !r.isOver {
		d.forward(r, text, r.at+stage, 0)
		if !r.isOver && d.hasEndlessThread(r.state) {
			return false
		}
	}
	d.forward(r, text, to, 0)
	return true
}

func (d *dfa) hasEndlessThread(t transition) bool {
	d.loadState(t)
	return slices.ContainsFunc(d.threads, func(pc int32) bool { return d.prog.insts[pc].isEndless })
}

// maxRead is how many bytes SplitAfterAttempts looks at. Benchmarks: lazy-block, lazy-body.
const maxRead = 16 << 10

// SplitAfterLateAttempts is SplitAfterAttempts for a line that is late in a long text.
func (c *Cursor) SplitAfterLateAttempts(text []byte) int {
	tries := 4
	for from := len(text) - maxRead; from > 0 && tries > 0; from -= maxRead {
		part := text[from:][:maxRead]
		if !c.mayEndIn(part) {
			continue
		}
		at := c.SplitAfterAttempts(part)
		if at > 0 {
			return from + at
		}
		tries--
	}
	return 0
}

// SplitAfterAttempts returns the start of a line that no attempt at a match reads on into, whatever came
// before the text. It returns 0 if it finds none early in the text.
//
// This serves a lazy pattern such as (?s)a.*?b. Any attempt that is under way ends at the next b, though a DFA
// that follows all attempts at once cannot tell that.
func (c *Cursor) SplitAfterAttempts(text []byte) int {
	// lookBack is in bytes and maxProgram in instructions. With maxAttempts, they bound the work.
	const lookBack, maxProgram, maxAttempts = 64, 512, 2048
	d := c.endingDFA()
	if len(d.prog.insts) > maxProgram {
		return 0
	}
	text = text[:min(len(text), maxRead)]
	// Every attempt that starts before at has stopped reading by horizon.
	at, horizon := 0, c.suffixes.firstIn(text)
	for attempts := 0; attempts < maxAttempts && horizon < len(text); attempts, at = attempts+1, at+1 {
		if attempts == 0 || horizon-at > 4*lookBack { // One run for each instruction is then cheaper than one for each byte.
			at = max(horizon-lookBack, utf8.UTFMax)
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
