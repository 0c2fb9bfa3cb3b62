package near

import "slices"

// edits is the metric of insertions, deletions and substitutions.
type edits struct {
	*bounds
	allowed int
	column  column
}

func (m *edits) appendEnds(ends []end, p *pattern, text []byte, from, to int) []end {
	m.column.start(p)
	for at := m.back(text, from, p.length+m.allowed); at < to; {
		if text[at] == m.terminator {
			m.column.start(p)
			at++
			continue
		}
		var r rune
		r, at = m.after(text, at)
		distance := m.column.advance(p.rows[p.rowOf(r):], startsAnywhere)
		if distance <= m.allowed && from < at && at <= to {
			ends = append(ends, end{at, distance, p})
		}
	}
	return ends
}

func (m *edits) leftmostStart(e end, text []byte, floor, allowed int) int {
	p, start := e.pattern, -1
	m.column.start(p)
	for at, limit := e.at, m.back(text, e.at, p.length+allowed); at > limit; {
		var r rune
		r, at = m.before(text, at)
		distance := m.column.advance(p.reversed[p.rowOf(r):], isAnchored)
		if distance <= allowed && at >= floor && m.AllowsStart(text, at) {
			start = at
		}
	}
	return start
}

func (m *edits) bestEnd(p *pattern, text []byte, start int) (best int) {
	least := m.allowed
	m.column.start(p)
	for at, limit := start, m.forward(text, start, p.length+m.allowed); at < limit; {
		var r rune
		r, at = m.after(text, at)
		distance := m.column.advance(p.rows[p.rowOf(r):], isAnchored)
		if distance <= least {
			best, least = at, distance
		}
	}
	return best
}

// A column is one column of the dynamic-programming table, in Myers's form: a bit for each cell that is
// one more than the cell above it, and a bit for each that is one less.
type column struct {
	words    []deltas
	lastBit  uint
	distance int // distance is the value of the last cell.
}

type deltas struct{ plus, minus uint64 }

// The table's first row grows by this much with each character.
const (
	startsAnywhere = 0
	isAnchored     = 1
)

func (c *column) start(p *pattern) {
	c.words, c.lastBit, c.distance = slices.Grow(c.words[:0], p.words)[:p.words], uint(p.length-1)%64, p.length
	for i := range c.words {
		c.words[i] = deltas{plus: ^uint64(0)}
	}
}

// advance moves the column on by one character, given that character's row of the pattern, and returns
// the last cell. The short names are those of Myers's paper: ph and mh mark the cells that have grown
// and shrunk.
func (c *column) advance(row []uint64, firstRow uint64) int {
	var ph, mh uint64
	above := deltas{plus: firstRow}
	for i := range c.words {
		pv, mv := c.words[i].plus, c.words[i].minus
		xv, eq := row[i]|mv, row[i]|above.minus
		xh := (eq&pv + pv) ^ pv | eq
		ph, mh = mv|^(xh|pv), pv&xh
		grown, shrunk := ph<<1|above.plus, mh<<1|above.minus
		c.words[i], above = deltas{shrunk | ^(xv | grown), grown & xv}, deltas{ph >> 63, mh >> 63}
	}
	c.distance += int(ph>>(c.lastBit%64)&1) - int(mh>>(c.lastBit%64)&1)
	return c.distance
}
