package regex

import "unsafe"

// A run is one pass of a DFA through a text, in either direction.
type run struct {
	state transition
	at    int
	// matchAt is where the last match so far ended, or -1.
	matchAt int
	isOver  bool
	// skipped counts the bytes that an accelerator has passed over.
	skipped int
}

// lookUp returns table[row+column] without a bounds check, which would add a quarter to the inner
// loops. It is safe because every row has every column.
func lookUp(table *transition, row transition, column uint16) transition {
	return *(*transition)(unsafe.Add(unsafe.Pointer(table), 4*(uintptr(row)+uintptr(column))))
}

// begin starts a run at an entry of the NFA and a position between two characters.
func (d *dfa) begin(entry int, text []byte, at int) run {
	return run{state: d.startAt(entry, text, at), at: at, matchAt: -1}
}

func (d *dfa) startAt(entry int, text []byte, at int) transition {
	if !d.prog.asserts {
		return d.start(entry, otherChar)
	}
	var sym int32
	if d.prog.reverse {
		sym, _ = d.alphabet.at(text, at)
	} else {
		sym, _ = d.alphabet.before(text, at)
	}
	return d.start(entry, d.alphabet.symbols[sym].kind)
}

// startMatch returns the state in which to read a match that starts at a position, and where to read on. That is
// past the program's prefix, if the text has it.
func (d *dfa) startMatch(text []byte, at int) (state transition, next int) {
	prefix := d.prog.prefix
	next = at + len(prefix)
	if prefix != "" && next <= len(text) && string(text[at:next]) == prefix {
		return d.startAt(1, text, next), next
	}
	return d.startAt(0, text, at), at
}

// needsSlowPath is what quickForward returns for a run that it cannot finish.
const needsSlowPath = -2

// quickForward is forward for the run that most hits need: one that is soon over, and takes only
// transitions that are known. It returns where the match ended, or -1, or needsSlowPath, and how many
// steps it took. Benchmark: five-words.
func (d *dfa) quickForward(state transition, text []byte, at int, stopAt transition) (end, steps int) {
	table, columnOf := &d.table[0], &d.alphabet.columnOf
	var last transition // last leads into the latest state in which a match ended.
	for first := at; uint(at) < uint(len(text)); {
		next := lookUp(table, state, columnOf[text[at]])
		at++
		if next&matched != 0 {
			last, end = next, at
		}
		state = next
		if next&(special|stopAt) == 0 {
			continue
		}
		switch {
		case next.is(uncomputed):
			return needsSlowPath, 0
		case next.is(accelerated) && next&stopAt == 0:
			skipped := d.skip(next, text, at, len(text)) - at
			state, at, first = next&rowBits, at+skipped, first+skipped
			if last == next {
				end = at
			}
		case last == 0:
			return -1, at - first
		default:
			return end - int(d.stateAt(last).matchedBack), at - first
		}
	}
	return needsSlowPath, 0
}

// forward reads up to a position. A position beyond the text includes the end of the text. The run is
// over when no thread is left or, if stopAt is matched, at the first match.
func (d *dfa) forward(r *run, text []byte, to int, stopAt transition) {
	limit := min(to, len(text))
	for !r.isOver && r.at < to {
		d.forwardPlain(r, text[:limit], stopAt)
		if r.at == to {
			return
		}
		column := edgeSymbol
		if r.at < limit {
			column = int(d.alphabet.columnOf[text[r.at]])
		}
		next := d.step(r.state, column)
		r.state = next & rowBits
		r.at++
		if next.is(accelerated) && next&stopAt == 0 && r.at < limit {
			end := d.skip(next, text, r.at, limit)
			r.at, r.skipped = end, r.skipped+end-r.at
		}
		if next.is(matched) {
			r.matchAt = r.at - int(d.stateAt(next).matchedBack)
		}
		r.isOver = next.is(dead) || next&stopAt != 0 || r.at > len(text)
	}
}

// forwardPlain is the inner loop of forward. It stops before the first transition that needs attention.
func (d *dfa) forwardPlain(r *run, text []byte, stopAt transition) {
	table, columnOf := &d.table[0], &d.alphabet.columnOf
	state, at, stop := r.state, r.at, special|stopAt
	var lastMatch transition
	lastMatchAt := 0
	for ; uint(at) < uint(len(text)); at++ {
		next := lookUp(table, state, columnOf[text[at]])
		if next&stop != 0 {
			break
		}
		if next&matched != 0 {
			lastMatch, lastMatchAt = next, at
		}
		state = next
	}
	r.state, r.at = state, at
	if lastMatch != 0 {
		r.matchAt = lastMatchAt + 1 - int(d.stateAt(lastMatch).matchedBack)
	}
}

// backward reads down to a position, and also looks at the character before it. It stops as forward
// does.
func (d *dfa) backward(r *run, text []byte, to int, stopAt transition) {
	for !r.isOver {
		d.backwardPlain(r, text, to, stopAt)
		next := d.stepBack(r, text)
		r.isOver = next.is(dead) || next&stopAt != 0 || r.at < to
	}
}

// stepBack reads one character of any kind.
func (d *dfa) stepBack(r *run, text []byte) transition {
	sym, size := d.alphabet.before(text, r.at)
	next := d.step(r.state, int(sym))
	if next.is(matched) {
		r.matchAt = r.at
	}
	r.state, r.at = next&rowBits, r.at-size
	return next
}

func (d *dfa) backwardPlain(r *run, text []byte, to int, stopAt transition) {
	table, symbolOf := &d.table[0], &d.alphabet.ofByte
	state, at, matchAt, stop := r.state, r.at, r.matchAt, special|stopAt
	for at > to {
		sym, size := symbolOf[text[at-1]], 1
		if sym == needsDecoding && at-2 >= to {
			sym, size = d.alphabet.pairBefore(text, at), 2
		}
		next := lookUp(table, state, sym)
		if next&stop != 0 {
			break
		}
		if next&matched != 0 {
			matchAt = at
		}
		state, at = next, at-size
	}
	r.state, r.at, r.matchAt = state, at, matchAt
}
