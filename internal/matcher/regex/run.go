package regex

import "unsafe"

// A run is an automaton's way through a text, in either direction.
type run struct {
	state transition
	at    int
	// matchAt is where the last match so far ended, or -1.
	matchAt int
	isOver  bool
	// skipped counts the bytes that were passed by vector, not by steps.
	skipped int
}

// lookUp is table[row+column], for the inner loops, in which a bounds check costs a quarter more.
// Each row has every column.
func lookUp(table *transition, row transition, column uint16) transition {
	return *(*transition)(unsafe.Add(unsafe.Pointer(table), 4*(uintptr(row)+uintptr(column))))
}

// begin starts a run at an entry, between two characters.
func (d *dfa) begin(entry int, text []byte, at int) run {
	return run{state: d.startAt(entry, text, at), at: at, matchAt: -1}
}

func (d *dfa) startAt(entry int, text []byte, at int) transition {
	if !d.prog.asserts {
		return d.start(entry, otherChar)
	}
	var letter int32
	if d.prog.backward {
		letter, _ = d.decoding.at(text, at)
	} else {
		letter, _ = d.decoding.before(text, at)
	}
	return d.start(entry, d.decoding.letters[letter].kind)
}

// gaveUp is what dash returns for a run that needs more care.
const gaveUp = -2

// dash is forward for the run that most hits need: one that is soon over, by transitions that are
// known. It returns where the match ended, or -1, or gaveUp; and how many steps it took.
func (d *dfa) dash(state transition, text []byte, at int, stopAt transition) (end, steps int) {
	table, columnOf := &d.table[0], &d.decoding.columnOf
	var last transition // into the last state in which a match ended
	for first := at; uint(at) < uint(len(text)); {
		next := lookUp(table, state, columnOf[text[at]])
		at++
		if next&matched != 0 {
			last, end = next, at
		}
		state = next
		if next&(notable|stopAt) == 0 {
			continue
		}
		switch {
		case next.is(unmade):
			return gaveUp, 0
		case next.is(loops) && next&stopAt == 0:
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
	return gaveUp, 0
}

// forward reads up to a position; one beyond the text takes in its end too. It stops when no thread
// is left and, if stopAt is matched, at the first match.
func (d *dfa) forward(r *run, text []byte, to int, stopAt transition) {
	limit := min(to, len(text))
	for !r.isOver && r.at < to {
		d.forwardPlain(r, text[:limit], stopAt)
		if r.at == to {
			return
		}
		column := edgeLetter
		if r.at < limit {
			column = int(d.decoding.columnOf[text[r.at]])
		}
		next := d.step(r.state, column)
		r.state = next & rowBits
		r.at++
		if next.is(loops) && next&stopAt == 0 && r.at < limit {
			end := d.skip(next, text, r.at, limit)
			r.at, r.skipped = end, r.skipped+end-r.at
		}
		if next.is(matched) {
			r.matchAt = r.at - int(d.stateAt(next).matchedBack)
		}
		r.isOver = next.is(dead) || next&stopAt != 0 || r.at > len(text)
	}
}

// forwardPlain follows transitions up to the first that needs attention.
func (d *dfa) forwardPlain(r *run, text []byte, stopAt transition) {
	table, columnOf := &d.table[0], &d.decoding.columnOf
	state, at, stop := r.state, r.at, notable|stopAt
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

// backward reads down to a position, and sees the character before that too. It stops as forward does.
func (d *dfa) backward(r *run, text []byte, to int, stopAt transition) {
	for !r.isOver {
		d.backwardPlain(r, text, to, stopAt)
		next := d.stepBack(r, text)
		r.isOver = next.is(dead) || next&stopAt != 0 || r.at < to
	}
}

// stepBack reads one character of any kind.
func (d *dfa) stepBack(r *run, text []byte) transition {
	letter, size := d.decoding.before(text, r.at)
	next := d.step(r.state, int(letter))
	if next.is(matched) {
		r.matchAt = r.at
	}
	r.state, r.at = next&rowBits, r.at-size
	return next
}

func (d *dfa) backwardPlain(r *run, text []byte, to int, stopAt transition) {
	table, letterOf := &d.table[0], &d.decoding.ofByte
	state, at, matchAt, stop := r.state, r.at, r.matchAt, notable|stopAt
	for at > to {
		letter, size := letterOf[text[at-1]], 1
		if letter == lookCloser && at-2 >= to {
			letter, size = d.decoding.pairBefore(text, at), 2
		}
		next := lookUp(table, state, letter)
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
