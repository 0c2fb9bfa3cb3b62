package regex

import "slices"

// maxOverrun is how far a run may go past its last match before it is asked whether that is in vain.
const maxOverrun = 256

// A deadEnd is threads from which, at a position in the text, no match ever comes. A run that has
// no others there can stop, so `a|a.*b` does not read a line again for each a. It is kept as a key,
// so it outlives a flush. Each run that gets past it adds a thread, which bounds how many can.
type deadEnd struct {
	key string // "" if none is known
	at  int
}

// endOfMatch is endFrom for a place at which a match is known to start.
func (c *Cursor) endOfMatch(start int) int {
	if c.StartsOnly {
		return start
	}
	return c.endFrom(start)
}

// endFrom returns the end of the match that starts at a position, or -1. Calls must go from left to right.
func (c *Cursor) endFrom(start int) (end int) {
	d := c.endingDFA()
	r := d.begin(0, c.text, start)
	d.forward(&r, c.text, start+maxOverrun, 0)
	if !r.isOver {
		c.runFar(&r, start)
	}
	c.spend(&r, r.at-start)
	return r.matchAt
}

func (c *Cursor) runFar(r *run, start int) {
	d := c.endingDFA()
	var fruitless, known deadEnd // since the last match: where the run was first asked, and last
	for lastEnd := start; !r.isOver; {
		if r.matchAt > lastEnd {
			lastEnd, fruitless = r.matchAt, deadEnd{}
		}
		if r.at >= lastEnd+maxOverrun {
			here := deadEnd{d.stateAt(r.state).key, r.at}
			if fruitless.key == "" {
				c.deadEnd = c.advanceDeadEnd(c.deadEnd, r.at)
				known, fruitless = c.deadEnd, c.unionOf(c.deadEnd, here)
			}
			known = c.advanceDeadEnd(known, r.at)
			if c.subsumes(known, here) {
				break
			}
			r.state = d.restore(here.key) & rowBits
		}
		d.forward(r, c.text, lastEnd+max(2*(r.at-lastEnd)/maxOverrun, 1)*maxOverrun, 0)
	}
	if fruitless.key != "" && r.matchAt < fruitless.at-maxOverrun+1 {
		c.deadEnd = fruitless
	}
}

// advanceDeadEnd returns what becomes of a dead end at a later position.
func (c *Cursor) advanceDeadEnd(e deadEnd, to int) deadEnd {
	if e.key == "" || e.at >= to {
		return e
	}
	d := c.endingDFA()
	r := run{state: d.restore(e.key) & rowBits, at: e.at}
	d.forward(&r, c.text, to, 0)
	c.spend(&r, r.at-e.at)
	if r.isOver {
		return deadEnd{}
	}
	return deadEnd{d.stateAt(r.state).key, to}
}

// unionOf returns a dead end with the threads of both, if they are at the same position, or else e.
func (c *Cursor) unionOf(other, e deadEnd) deadEnd {
	if other.key == "" || other.at != e.at {
		return e
	}
	var a, b threadSet
	a.load(bytesOf(other.key))
	b.load(bytesOf(e.key))
	a.threads = append(a.threads, b.threads...)
	slices.Sort(a.threads)
	a.threads = slices.Compact(a.threads)
	return deadEnd{string(a.appendKey(nil)), e.at}
}

func (c *Cursor) subsumes(known, e deadEnd) bool {
	return known == e || known.at == e.at && known.key != "" && c.unionOf(known, e) == c.unionOf(known, known)
}

// EndAt returns the end of the match that starts at a position of any text, or -1, and how many steps
// that took. If anyEnd is set it stops at the first that it meets.
func (c *Cursor) EndAt(text []byte, at int, anyEnd bool) (end, steps int) {
	d, stopAt := c.endingDFA(), transition(0)
	if anyEnd {
		stopAt = matched
	}
	r := d.begin(0, text, at)
	d.forward(&r, text, len(text)+1, stopAt)
	return r.matchAt, r.at - at - r.skipped + r.skipped/32
}
