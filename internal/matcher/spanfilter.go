package matcher

import "bmgrep/internal/char"

// A spanFilter keeps the matches of one pattern whose lines, taken together, have a match of each wanted term and
// of no unwanted one.
type spanFilter struct {
	Matcher
	wanted, unwanted []Matcher
	terminator       byte

	text []byte
	// isMet is the verdict on the lines of the last match, which end before end. If those are one line, the
	// verdict serves for all the matches in it.
	end              int
	isMet, isOneLine bool
}

func newSpanFilter(wanted, unwanted []*Pattern) *spanFilter {
	m := &spanFilter{Matcher: wanted[0].NewMatcher(), terminator: wanted[0].LineEnding.Terminator()}
	for _, p := range wanted[1:] {
		m.wanted = append(m.wanted, p.NewMatcher())
	}
	for _, p := range unwanted {
		m.unwanted = append(m.unwanted, p.NewMatcher())
	}
	return m
}

func (m *spanFilter) Reset(text []byte) {
	m.text, m.end = text, 0
	m.Matcher.Reset(text)
}

func (m *spanFilter) FindLine(from int) (at int, err error) {
	at, _, err = m.Find(from)
	return at, err
}

func (m *spanFilter) Find(from int) (start, end int, err error) {
	for ; from <= len(m.text); from = max(start+1, end) {
		start, end, err = m.Matcher.Find(from)
		if start < 0 || err != nil {
			return start, end, err
		}
		err = m.judgeLinesOf(start, end)
		if m.isMet || err != nil {
			return start, end, err
		}
	}
	return -1, -1, nil
}

// judgeLinesOf sets the verdict on the lines that a match touches.
func (m *spanFilter) judgeLinesOf(start, end int) (err error) {
	lastByte := max(start, end-1)
	isInLastLines := lastByte < m.end
	if isInLastLines && m.isOneLine {
		return nil
	}
	first := char.LineStart(m.text, start, m.terminator)
	firstEnd := char.LineEnd(m.text, start, m.terminator)
	m.isOneLine = lastByte <= firstEnd
	m.end = char.LineEnd(m.text, max(lastByte, firstEnd), m.terminator) + 1
	m.isMet, err = m.meetsTerms(m.text[first:min(m.end, len(m.text))])
	return err
}

func (m *spanFilter) meetsTerms(lines []byte) (bool, error) {
	for _, term := range m.wanted {
		isIn, err := HasMatch(term, lines, m.terminator)
		if !isIn || err != nil {
			return false, err
		}
	}
	for _, term := range m.unwanted {
		isIn, err := HasMatch(term, lines, m.terminator)
		if isIn || err != nil {
			return false, err
		}
	}
	return true, nil
}
