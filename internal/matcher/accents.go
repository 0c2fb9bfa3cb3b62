package matcher

import (
	"bytes"

	"bmgrep/internal/char"
	"bmgrep/internal/matcher/accent"
	"bmgrep/internal/matcher/syntax"
	"bmgrep/search"
)

// withoutAccents returns the patterns as they are to be compiled. The parser of an expression takes
// the accents off its letters itself, since it has to know what a range holds.
func withoutAccents(patterns [][]byte, dialect syntax.Dialect) [][]byte {
	var text accent.Text
	bare := make([][]byte, len(patterns))
	for i, pattern := range patterns {
		if dialect == syntax.Verbatim {
			text.Load(pattern)
			bare[i] = bytes.Clone(text.Bare)
		} else {
			bare[i] = accent.Composed(pattern)
		}
	}
	return bare
}

// ignoringAccents returns a pattern that gives another each text without its accents.
func ignoringAccents(bare *Pattern, terminator byte) *Pattern {
	p := *bare
	p.NeedsWholeLines, p.IsUnbounded = true, false // a letter may have any number of accents
	p.NewMatcher = func() Matcher {
		m := bare.NewMatcher()
		return &accentless{inner: m, lines: AsLineFinder(m), piece: piece{terminator: terminator, isAll: bare.CrossesLines}}
	}
	p.NewParter = func() Parter { return whole{} }
	p.NewCapturer = func() Capturer {
		return &accentlessCapturer{inner: bare.NewCapturer(), piece: piece{terminator: terminator, isAll: bare.CrossesLines}}
	}
	if bare.NewMeasure != nil {
		p.NewMeasure = func() func([]byte) int { return measureBare(bare.NewMeasure()) }
	}
	p.Explain = func() []search.Fact { return append(bare.Explain(), search.Fact{Name: "accents", Value: "ignored"}) }
	return &p
}

func measureBare(measure func([]byte) int) func([]byte) int {
	var text accent.Text
	return func(match []byte) int {
		text.Load(match)
		return measure(text.Bare)
	}
}

// A piece is the lines text[start:end], without their accents.
type piece struct {
	accent.Text
	terminator byte
	isAll      bool // matches span lines, so a piece is the whole text
	start, end int
}

// load takes the lines that text[from:to] touches.
func (p *piece) load(text []byte, from, to int) {
	p.start, p.end = 0, len(text)
	if !p.isAll {
		p.start = char.LineStart(text, from, p.terminator)
		p.end = min(char.LineEnd(text, min(to, len(text)), p.terminator)+1, len(text))
	}
	p.Load(text[p.start:p.end])
}

func (p *piece) inText(place int) int {
	if place < 0 {
		return -1
	}
	return p.start + p.InOriginal(place)
}

func (p *piece) inPiece(place int) int { return p.InBare(place - p.start) }

// accentless goes through a text a piece at a time, so that each is searched while it is in the cache.
type accentless struct {
	inner Matcher
	lines LineFinder
	text  []byte
	piece
}

func (m *accentless) Reset(text []byte) { m.text, m.start, m.end = text, 0, -1 }

func (m *accentless) Stats() search.Stats { return m.inner.Stats() }

func (m *accentless) Find(from int) (start, end int, err error) {
	for ; m.turnTo(from); from = m.end + m.pastLast() {
		start, end, err = m.inner.Find(m.inPiece(from))
		if m.holds(start) {
			return m.inText(start), m.inText(end), err
		}
	}
	return -1, -1, nil
}

func (m *accentless) FindLine(from int) (at int, err error) {
	for ; m.turnTo(from); from = m.end + m.pastLast() {
		at, err = m.lines.FindLine(m.inPiece(from))
		if m.holds(at) {
			return m.inText(at), err
		}
	}
	return -1, nil
}

// pastLast is 1 in the last piece, which alone has the place at its end.
func (m *accentless) pastLast() int {
	if m.end == len(m.text) {
		return 1
	}
	return 0
}

func (m *accentless) holds(place int) bool { return place >= 0 && place < len(m.Bare)+m.pastLast() }

// turnTo loads the piece that has a place, and reports whether there is one.
func (m *accentless) turnTo(place int) bool {
	const pieceSize = 16 << 10
	if place > len(m.text) {
		return false
	}
	if place >= m.end+m.pastLast() {
		m.load(m.text, place, place+pieceSize)
		m.inner.Reset(m.Bare)
	}
	return true
}

type accentlessCapturer struct {
	inner Capturer
	piece
}

func (c *accentlessCapturer) Forget() { c.end = -1 }

func (c *accentlessCapturer) Capture(text []byte, from, start, end int) error {
	if end >= c.end { // a line with many matches is loaded once
		c.load(text, start, end)
	}
	return c.inner.Capture(c.Bare, c.inPiece(max(from, c.start)), c.inPiece(start), c.inPiece(end))
}

func (c *accentlessCapturer) Group(group int) (start, end int) {
	start, end = c.inner.Group(group)
	return c.inText(start), c.inText(end)
}
