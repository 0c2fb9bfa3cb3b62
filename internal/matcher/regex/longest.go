package regex

import "slices"

// overrun is how far a run may go past its last match before it is asked whether that is in vain.
const overrun = 256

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
	d := c.ending()
	state := d.startAt(0, c.text, start)
	end, steps := d.dash(state, c.text[:min(start+overrun, len(c.text))], start, 0)
	c.cost += runCost + steps*stepCost
	if end != gaveUp {
		return end
	}
	r := run{state: state, at: start, matchAt: -1}
	d.forward(&r, c.text, start+overrun, 0)
	if !r.isOver {
		c.runFar(&r, start)
	}
	c.spend(&r, r.at-start)
	return r.matchAt
}

func (c *Cursor) runFar(r *run, start int) {
	d := c.ending()
	var inVain, known deadEnd // since the last match: where the run was first asked, and last
	for lastEnd := start; !r.isOver; {
		if r.matchAt > lastEnd {
			lastEnd, inVain = r.matchAt, deadEnd{}
		}
		if r.at >= lastEnd+overrun {
			here := deadEnd{d.stateAt(r.state).key, r.at}
			if inVain.key == "" {
				c.deadEnd = c.movedTo(c.deadEnd, r.at)
				known, inVain = c.deadEnd, c.joined(c.deadEnd, here)
			}
			known = c.movedTo(known, r.at)
			if c.takesIn(known, here) {
				break
			}
			r.state = d.restore(here.key) & rowBits
		}
		d.forward(r, c.text, lastEnd+max(2*(r.at-lastEnd)/overrun, 1)*overrun, 0)
	}
	if inVain.key != "" && r.matchAt < inVain.at-overrun+1 {
		c.deadEnd = inVain
	}
}

// movedTo returns what becomes of a dead end at a later position.
func (c *Cursor) movedTo(e deadEnd, to int) deadEnd {
	if e.key == "" || e.at >= to {
		return e
	}
	d := c.ending()
	r := run{state: d.restore(e.key) & rowBits, at: e.at}
	d.forward(&r, c.text, to, 0)
	c.spend(&r, r.at-e.at)
	if r.isOver {
		return deadEnd{}
	}
	return deadEnd{d.stateAt(r.state).key, to}
}

// joined returns a dead end with the threads of both, if they are at the same position, or else e.
func (c *Cursor) joined(other, e deadEnd) deadEnd {
	if other.key == "" || other.at != e.at {
		return e
	}
	var a, b config
	a.load(bytesOf(other.key))
	b.load(bytesOf(e.key))
	a.threads = append(a.threads, b.threads...)
	slices.Sort(a.threads)
	a.threads = slices.Compact(a.threads)
	return deadEnd{string(a.appendKey(nil)), e.at}
}

func (c *Cursor) takesIn(known, e deadEnd) bool {
	return known == e || known.at == e.at && known.key != "" && c.joined(known, e) == c.joined(known, known)
}

// EndAt returns the end of the match that starts at a position of any text, or -1, and how many steps
// that took. If anyEnd is set it stops at the first that it meets.
func (c *Cursor) EndAt(text []byte, at int, anyEnd bool) (end, steps int) {
	d, stopAt := c.ending(), transition(0)
	if anyEnd {
		stopAt = matched
	}
	state := d.startAt(0, text, at)
	end, steps = d.dash(state, text[:min(at+overrun, len(text))], at, stopAt)
	if end != gaveUp {
		return end, steps
	}
	r := run{state: state, at: at, matchAt: -1}
	d.forward(&r, text, len(text)+1, stopAt)
	return r.matchAt, r.at - at - r.skipped + r.skipped/32
}
