package near

// substitutions is the metric in which a match has as many characters as its pattern.
type substitutions struct {
	*bounds
	allowed int
}

func (m *substitutions) appendEnds(ends []end, p *pattern, text []byte, from, to int) []end {
	for at := from; at < to; {
		_, at = m.after(text, at)
		distance := m.distance(p, text, at)
		if distance <= m.allowed && at <= to {
			ends = append(ends, end{at, distance, p})
		}
	}
	return ends
}

// distance counts the mismatches of a pattern that ends at a position. It gives up at one more than is
// allowed.
func (m *substitutions) distance(p *pattern, text []byte, at int) (mismatches int) {
	for position := p.length - 1; position >= 0 && mismatches <= m.allowed; position-- {
		if at == 0 || text[at-1] == m.terminator {
			return m.allowed + 1
		}
		var r rune
		r, at = m.before(text, at)
		if !p.allows(position, r) {
			mismatches++
		}
	}
	return mismatches
}

func (m *substitutions) leftmostStart(e end, text []byte, floor, _ int) int {
	start := m.back(text, e.at, e.pattern.length)
	if start < floor || !m.AllowsStart(text, start) {
		return -1
	}
	return start
}

func (m *substitutions) bestEnd(p *pattern, text []byte, start int) int {
	return m.forward(text, start, p.length)
}
