package matcher

import "bmgrep/internal/char"

// endingOnce keeps a pattern from matching the end of a line twice, once on each side of the first byte of
// a two-byte ending. That can happen only if the pattern can be empty, or asserts the end of a line.
func endingOnce(p *Pattern, edges *char.Edges, mayBeEmpty, assertsEnd bool) {
	_, hasPrefix := edges.Prefix()
	if !hasPrefix || p.NewSplitter != nil || !mayBeEmpty && !assertsEnd {
		return
	}
	newInner, ending := p.NewMatcher, edges.LineEnding
	p.NewMatcher = func() Matcher { return &oncePerEnding{Matcher: newInner(), ending: ending, assertsEnd: assertsEnd} }
}

type oncePerEnding struct {
	Matcher
	ending     char.LineEnding
	assertsEnd bool

	text    []byte
	lastEnd int
}

func (m *oncePerEnding) Reset(text []byte) {
	m.text, m.lastEnd = text, -1
	m.Matcher.Reset(text)
}

func (m *oncePerEnding) Find(from int) (start, end int, err error) {
	start, end, err = m.Matcher.Find(from)
	for err == nil && m.repeatsEnding(start, end) {
		start, end, err = m.Matcher.Find(start + 1)
	}
	m.lastEnd = end
	return start, end, err
}

// repeatsEnding reports whether a match ends inside the ending at which the last match ended.
func (m *oncePerEnding) repeatsEnding(start, end int) bool {
	return end == m.lastEnd+1 && m.ending.InsideEnding(m.text, end) && (m.assertsEnd || start == end)
}
