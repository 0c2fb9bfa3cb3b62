package regex

import "slices"

// maxOverrun is how many bytes a DFA may read past its last match before it is checked against the dead
// end.
const maxOverrun = 256

// A deadEnd is a set of threads that, from one position in the text, never reach a match. A run that
// has no other threads at that position can stop, so `a|a.*b` does not read a line again for each a.
// Each run that gets past the dead end adds a thread to it, which bounds how many runs can. The threads
// are kept as a key, so they outlive a flush.
type deadEnd struct {
	key string // The key is empty if no dead end is known.
	at  int
}

// endOfMatch returns the end of a match that is known to start at a position.
func (c *Cursor) endOfMatch(start int) int {
	if c.StartsOnly {
		return start
	}
	return c.endFrom(start)
}

// endFrom returns the end of the match that starts at a position, or -1. Calls must go from left to right.
func (c *Cursor) endFrom(start int) (end int) {
	d := c.endingDFA()
	state, at := d.startMatch(c.text, start)
	end, steps := d.quickForward(state, c.text[:min(start+maxOverrun, len(c.text))], at, 0)
	c.cost += runCost + steps*stepCost
	if end != needsSlowPath {
		return end
	}
	r := run{state: state, at: at, matchAt: -1}
	d.forward(&r, c.text, start+maxOverrun, 0)
	if !r.isOver {
		c.runFar(&r, start)
	}
	// Every plan has to read a match, so a long one is no reason to change the plan.
	isLongMatch := r.matchAt-start > maxOverrun && r.at-r.matchAt < maxOverrun
	if !isLongMatch {
		c.spend(&r, r.at-start)
	}
	return r.matchAt
}

// runFar continues a long run until it is over, or meets the known dead end. If the run's last stretch
// found no match, that stretch becomes the new dead end.
func (c *Cursor) runFar(r *run, start int) {
	d := c.endingDFA()
	// fruitless is where the run was first checked since its last match, and known is the dead end,
	// moved along with the run.
	var fruitless, known deadEnd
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

// subsumes reports whether the known dead end has every thread of e.
func (c *Cursor) subsumes(known, e deadEnd) bool {
	return known == e || known.at == e.at && known.key != "" && c.unionOf(known, e) == c.unionOf(known, known)
}
