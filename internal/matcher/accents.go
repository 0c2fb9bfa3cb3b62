package matcher

import (
	"bytes"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/accent"
	"bmgrep/internal/matcher/required"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/search"
)

// withoutAccents returns the patterns as they are to be compiled. A literal loses its accents here. An
// expression keeps them for the parser, which has to know the letters in a range.
func withoutAccents(patterns [][]byte, dialect syntax.Dialect) [][]byte {
	var text accent.Text
	bare := make([][]byte, len(patterns))
	for i, pattern := range patterns {
		if dialect == syntax.Verbatim {
			text.Load(pattern)
			bare[i] = bytes.Clone(text.Stripped)
		} else {
			bare[i] = accent.Composed(pattern)
		}
	}
	return bare
}

// ignoringAccents wraps a pattern so that it sees each text without its accents.
func ignoringAccents(bare *Pattern) *Pattern {
	p, terminator := *bare, bare.LineEnding.Terminator()
	p.NeedsWholeLines, p.NewResumer = true, nil // A letter may have any number of accents.
	p.Required = func() required.Text { return required.Text{} }
	chunk := strippedChunk{terminator: terminator, isWholeText: bare.NewSplitter != nil}
	p.NewMatcher = func() Matcher { return &accentless{inner: bare.NewMatcher(), strippedChunk: chunk} }
	p.NewCapturer = func() Capturer { return &accentlessCapturer{inner: bare.NewCapturer(), strippedChunk: chunk} }
	if bare.NewSplitter != nil {
		p.NewSplitter = func(joinsLines bool) Splitter { return &accentlessSplitter{inner: bare.NewSplitter(joinsLines)} }
	}
	if bare.NewDistance != nil {
		p.NewDistance = func() func([]byte) int { return distanceWithoutAccents(bare.NewDistance()) }
	}
	p.Explain = func() []search.Fact { return append(bare.Explain(), search.Fact{Name: "accents", Value: "ignored"}) }
	return &p
}

func distanceWithoutAccents(measure func([]byte) int) func([]byte) int {
	var text accent.Text
	return func(match []byte) int {
		text.Load(match)
		return measure(text.Stripped)
	}
}

// A strippedChunk is the lines text[start:end] without their accents.
type strippedChunk struct {
	accent.Text
	terminator  byte
	isWholeText bool // Matches span lines, so the one chunk is the whole text.
	start, end  int
}

// load strips the lines that text[from:to] touches.
func (p *strippedChunk) load(text []byte, from, to int) {
	p.start, p.end = 0, len(text)
	if !p.isWholeText {
		p.start = char.LineStart(text, from, p.terminator)
		p.end = min(char.LineEnd(text, min(to, len(text)), p.terminator)+1, len(text))
	}
	p.Load(text[p.start:p.end])
}

func (p *strippedChunk) inText(place int) int {
	if place < 0 {
		return -1
	}
	return p.start + p.InOriginal(place)
}

func (p *strippedChunk) inPiece(place int) int { return p.InStripped(place - p.start) }

// accentless strips and searches a text a chunk at a time, so that each chunk is still in the cache.
type accentless struct {
	inner Matcher
	text  []byte
	strippedChunk
}

func (m *accentless) Reset(text []byte) { m.text, m.start, m.end = text, 0, -1 }

func (m *accentless) Stats() search.Stats { return m.inner.Stats() }

func (m *accentless) Find(from int) (start, end int, err error) {
	for ; m.loadChunkAt(from); from = m.end + m.pastLast() {
		start, end, err = m.inner.Find(m.inPiece(from))
		if m.holds(start) {
			return m.inText(start), m.inText(end), err
		}
	}
	return -1, -1, nil
}

func (m *accentless) FindLine(from int) (at int, err error) {
	for ; m.loadChunkAt(from); from = m.end + m.pastLast() {
		at, err = m.inner.FindLine(m.inPiece(from))
		if m.holds(at) {
			return m.inText(at), err
		}
	}
	return -1, nil
}

// pastLast is 1 in the last chunk and otherwise 0, because only the last chunk owns the position at its
// end.
func (m *accentless) pastLast() int {
	if m.end == len(m.text) {
		return 1
	}
	return 0
}

func (m *accentless) holds(place int) bool { return place >= 0 && place < len(m.Stripped)+m.pastLast() }

// loadChunkAt loads the chunk that holds a position, and reports whether there is one.
func (m *accentless) loadChunkAt(place int) bool {
	const pieceSize = 16 << 10
	if place > len(m.text) {
		return false
	}
	if place >= m.end+m.pastLast() {
		m.load(m.text, place, place+pieceSize)
		m.inner.Reset(m.Stripped)
	}
	return true
}

type accentlessCapturer struct {
	inner Capturer
	strippedChunk
}

func (c *accentlessCapturer) Reset() { c.end = -1 }

func (c *accentlessCapturer) Capture(text []byte, from, start, end int) error {
	if end >= c.end { // A line with many matches is loaded only once.
		c.load(text, start, end)
	}
	return c.inner.Capture(c.Stripped, c.inPiece(max(from, c.start)), c.inPiece(start), c.inPiece(end))
}

func (c *accentlessCapturer) Group(group int) (start, end int) {
	start, end = c.inner.Group(group)
	return c.inText(start), c.inText(end)
}

type accentlessSplitter struct {
	inner Splitter
	text  accent.Text
}

func (s *accentlessSplitter) Split(text []byte, startsAtSplit bool) int {
	s.text.Load(text)
	at := s.inner.Split(s.text.Stripped, startsAtSplit)
	if at == 0 {
		return 0
	}
	// The terminator is mapped, and not the position after it, which would pass over a stray accent there.
	return s.text.InOriginal(at-1) + 1
}
